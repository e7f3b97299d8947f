package io.montecell.montecarlo.graph.preintegration;

import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import java.util.List;
import java.util.Optional;

/** Finds the nodes that are linear in the normal draws, and those that are exponentials of such. */
final class GaussianNodes {
  private final NodeCache<Boolean> linear =
      new NodeCache<>(
          GaussianNodes::isLinearOperation,
          (node, operands) ->
              !node.random()
                  || (node.op() == Op.DRAW
                      ? node.draw().kind() == Draw.Kind.NORMAL
                      : isLinearOperation(node) && !operands.contains(false)));

  private final NodeCache<Optional<Node>> logs =
      new NodeCache<>(
          node -> node.op() == Op.MULTIPLY || node.op() == Op.DIVIDE || node.op() == Op.GROW,
          this::log);

  /** Whether it is a sum, a difference or a fixed multiple. */
  static boolean isLinearOperation(Node node) {
    return switch (node.op()) {
      case ADD, SUBTRACT -> true;
      case MULTIPLY -> !node.operand(0).random() || !node.operand(1).random();
      case DIVIDE -> !node.operand(1).random();
      default -> false;
    };
  }

  /** Whether it is a fixed number plus fixed multiples of normal draws. */
  boolean isLinear(Node node) {
    return linear.of(node);
  }

  /** Whether it is normal or lognormal, so that its operands need no further look. */
  boolean isGaussian(Node node) {
    return isLinear(node) || log(node).isPresent();
  }

  /** Its logarithm, if that is linear. */
  Optional<Node> log(Node node) {
    return logs.of(node);
  }

  private Optional<Node> log(Node node, List<Optional<Node>> operands) {
    if (!node.random()) {
      return node.value() > 0 ? Optional.of(node.log()) : Optional.empty();
    }
    return switch (node.op()) {
      case EXP -> Optional.of(node.operand(0)).filter(this::isLinear);
      case GROW ->
          operands
              .get(0)
              .filter(unused -> isLinear(node.operand(1)))
              .map(log -> log.plus(node.operand(1)));
      case MULTIPLY -> operands.get(0).flatMap(a -> operands.get(1).map(a::plus));
      case DIVIDE -> operands.get(0).flatMap(a -> operands.get(1).map(a::minus));
      default -> Optional.empty();
    };
  }
}
