package io.montecell.montecarlo.estimate.importance;

import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Node;
import java.util.List;

/** A new distribution for a problem's leading draws, for importance sampling. */
public interface ImportanceProposal {
  /** The new draws, and the likelihood ratio there: the old density over the new one. */
  record Moved(List<Node> draws, Node weight) {}

  /** The draws that it changes. */
  List<Draw> axes();

  /** Whether it takes and gives the draws as normals or as uniforms. */
  Draw.Kind scale();

  /** Turns standard draws into its own. {@code source} has any further randomness that it needs. */
  Moved move(List<Node> draws, DrawSource source);

  /** An outcome times the weight of its path. */
  default Node weighted(Node outcome, Node weight) {
    return outcome.times(weight);
  }

  /** The main run's estimate, combined with the pilot's if the user asked for that. */
  default Estimate pooled(Estimate main) {
    return main;
  }

  /** For the report's note. */
  String summary();
}
