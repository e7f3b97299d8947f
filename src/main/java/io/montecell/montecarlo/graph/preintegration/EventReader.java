package io.montecell.montecarlo.graph.preintegration;

import io.montecell.montecarlo.graph.Inequality;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads comparisons as {@link Event}s, by undoing shifts, scalings, extremes and exponentials. */
final class EventReader {
  private static final int MOST_DEPTH = 32;

  /** A running minimum that is tested on every date has far more terms than the path has prices. */
  private static final int MOST_VISITS = 100_000;

  private final GaussianNodes gaussian;
  private final Map<Inequality, Optional<Event>> extremes = new HashMap<>();
  private int visits;

  EventReader(GaussianNodes gaussian) {
    this.gaussian = gaussian;
  }

  /** The outcome's comparisons that can be read. */
  Map<Node, Event> events(Node outcome) {
    Map<Node, Event> events = new LinkedHashMap<>();
    Node zero = outcome.graph().constant(0);
    visits = 0;
    Predicate<Node> unread =
        node -> {
          if (node.op() == Op.STEP && !events.containsKey(node)) {
            beyond(node.operand(0), zero, true, 0).ifPresent(event -> events.put(node, event));
          }
          return !events.containsKey(node) && !gaussian.isGaussian(node);
        };
    new NodeCache<Node>(unread, (node, operands) -> node).of(outcome);
    return events;
  }

  /** The event that x is above the level, or below it. */
  private Optional<Event> beyond(Node x, Node level, boolean above, int depth) {
    if (!x.random()
        || depth > MOST_DEPTH
        || ++visits > MOST_VISITS
        || !Double.isFinite(level.value())) {
      return Optional.empty();
    }
    if (gaussian.isLinear(x)) {
      return Optional.of(new Event.Crossing(x, level, above));
    }
    Optional<Node> log = gaussian.log(x);
    if (log.isPresent()) {
      return log.filter(unused -> level.value() > 0)
          .map(linear -> new Event.Crossing(linear, level.log(), above));
    }
    if (x.op() != Op.MIN && x.op() != Op.MAX) {
      return new Inequality(x, level, above)
          .isolated()
          .flatMap(inner -> beyond(inner.node(), inner.level(), inner.above(), depth + 1));
    }
    Inequality inequality = new Inequality(x, level, above);
    Optional<Event> event = extremes.get(inequality);
    if (event == null) {
      event = joint(x, level, above, depth);
      extremes.put(inequality, event);
    }
    return event;
  }

  /** The same for a minimum or a maximum. */
  private Optional<Event> joint(Node x, Node level, boolean above, int depth) {
    List<Event> parts = new ArrayList<>();
    boolean all = (x.op() == Op.MIN) == above;
    for (Node term : x.chain()) {
      // Today's price among the terms changes nothing, unless it settles the comparison.
      if (term.random() || (above ? term.above(level) : level.above(term)).is(all ? 0 : 1)) {
        Optional<Event> part = beyond(term, level, above, depth + 1);
        if (part.isEmpty()) {
          return part;
        }
        parts.add(part.get());
      }
    }
    return Optional.of(new Event.Joint(parts, all));
  }
}
