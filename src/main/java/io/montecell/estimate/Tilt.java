package io.montecell.estimate;

import io.montecell.graph.Draw;
import io.montecell.graph.Node;
import io.montecell.graph.Source;
import java.util.List;

/** A change of the law of a problem's leading draws, for importance sampling. */
interface Tilt {
  /** The new draws, and the old density over the new one there. */
  record Moved(List<Node> draws, Node weight) {}

  /** The draws that it changes. */
  List<Draw> axes();

  /** Whether it takes and gives the draws as normals or as uniforms. */
  Draw.Kind scale();

  /** {@code source} has any further randomness that it needs. */
  Moved move(List<Node> draws, Source source);

  /** For the report's note. */
  String summary();
}
