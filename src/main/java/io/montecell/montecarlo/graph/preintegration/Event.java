package io.montecell.montecarlo.graph.preintegration;

import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.stream.Stream;

/** Where a comparison holds, in terms of nodes that are linear in the normal draws. */
sealed interface Event {
  /** A linear node is above a fixed level, or below it. */
  record Crossing(Node linear, Node level, boolean above) implements Event {}

  /** All the parts hold, or else any one of them: what a minimum or a maximum compares. */
  record Joint(List<Event> parts, boolean all) implements Event {}

  default Stream<Crossing> crossings() {
    return this instanceof Joint joint
        ? joint.parts().stream().flatMap(Event::crossings)
        : Stream.of((Crossing) this);
  }
}
