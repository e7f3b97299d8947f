package io.montecell.montecarlo.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Conditional Monte Carlo for comparisons: one between a fixed level and a node whose distribution
 * is known, such as a continuous maximum, is replaced by its probability.
 */
public final class Conditioning {
  /**
   * A node's distribution, given every draw but some that reach an outcome through its group alone.
   *
   * @param group nodes that share any of those draws have the same one
   * @param below the probability that the node is below a level
   */
  public record Known(int group, UnaryOperator<Node> below) {}

  private Conditioning() {}

  /** Declares the node's distribution, and returns the node. */
  public static Node declare(Node node, Known distribution) {
    node.graph.distributions.put(node, distribution);
    return node;
  }

  /** An outcome with the same mean and fewer jumps; empty if no comparison can be replaced. */
  public static Optional<Node> of(Node outcome) {
    Map<Node, Multilinear.Replacement> replacements = new HashMap<>();
    for (Node comparison : Multilinear.comparisons(outcome)) {
      exceeds(comparison.operand(0), outcome.graph.constant(0), true)
          .ifPresent(replacement -> replacements.put(comparison, replacement));
    }
    Set<Integer> groups =
        replacements.values().stream()
            .map(Multilinear.Replacement::group)
            .collect(Collectors.toSet());
    // An outcome that also reads such a node in another way is not independent of the comparison.
    return groups.isEmpty()
        ? Optional.empty()
        : Multilinear.mean(outcome, replacements)
            .filter(
                mean ->
                    Multilinear.cone(mean).stream()
                        .map(outcome.graph.distributions::get)
                        .noneMatch(known -> known != null && groups.contains(known.group())));
  }

  /**
   * The probability that x is above the level, or below it, found by undoing shifts and scalings.
   */
  private static Optional<Multilinear.Replacement> exceeds(Node x, Node level, boolean above) {
    Known known = x.graph.distributions.get(x);
    if (known != null) {
      Node below = known.below().apply(level);
      return Optional.of(new Multilinear.Replacement(above ? below.not() : below, known.group()));
    }
    return new Inequality(x, level, above)
        .isolated()
        .flatMap(inner -> exceeds(inner.node(), inner.level(), inner.above()));
  }
}
