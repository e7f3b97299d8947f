package io.montecell.montecarlo.graph;

import java.util.Optional;

/** That a random node is above a fixed level, or below it. */
public record Inequality(Node node, Node level, boolean above) {
  /** The same inequality with one shift or scaling undone; empty if the node is neither. */
  public Optional<Inequality> isolated() {
    if (node.arity() != 2 || node.operand(0).random == node.operand(1).random) {
      return Optional.empty();
    }
    boolean first = node.operand(0).random;
    Node inner = node.operand(first ? 0 : 1);
    Node fixed = node.operand(first ? 1 : 0);
    boolean kept = above == (fixed.value > 0);
    return Optional.ofNullable(
        switch (node.op) {
          case ADD -> new Inequality(inner, level.minus(fixed), above);
          case SUBTRACT ->
              first
                  ? new Inequality(inner, level.plus(fixed), above)
                  : new Inequality(inner, fixed.minus(level), !above);
          case MULTIPLY -> fixed.value == 0 ? null : new Inequality(inner, level.over(fixed), kept);
          case DIVIDE ->
              first && fixed.value != 0 ? new Inequality(inner, level.times(fixed), kept) : null;
          default -> null;
        });
  }
}
