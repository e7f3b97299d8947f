package io.montecell.montecarlo.graph.preintegration;

import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import java.util.List;
import java.util.function.IntPredicate;

/** Antithetic copies of a traced outcome, in which some normal draws change their sign. */
public final class Reflection {
  /**
   * factor·node + offset. Numbers are kept outside a node for as long as they can be, so that
   * copies of opposite sign share their sums.
   */
  private record AffineNode(double factor, Node node, double offset) {
    Node value() {
      return factor == 0 ? node.graph().constant(offset) : node.times(factor).plus(offset);
    }

    AffineNode times(double k) {
      return new AffineNode(k * factor, node, k * offset);
    }

    AffineNode plus(AffineNode other) {
      if (factor == 0 || other.factor == 0) {
        return new AffineNode(
            factor + other.factor, factor == 0 ? other.node : node, offset + other.offset);
      }
      return new AffineNode(
          factor, node.plus(other.node.times(other.factor / factor)), offset + other.offset);
    }
  }

  private Reflection() {}

  /**
   * The outcome with the normal draws of the chosen dimensions negated. It has the same mean, but
   * its parameters have become constants, so it cannot be differentiated.
   */
  public static Node of(Node outcome, IntPredicate chosen) {
    return new NodeCache<AffineNode>(
            node -> true,
            (node, operands) -> {
              if (!operands.isEmpty()) {
                return apply(node, operands);
              }
              if (!node.random()) {
                return new AffineNode(0, node, node.value());
              }
              boolean negated =
                  node.draw().kind() == Draw.Kind.NORMAL && chosen.test(node.draw().dimension());
              return new AffineNode(negated ? -1 : 1, node, 0);
            })
        .of(outcome)
        .value();
  }

  private static AffineNode apply(Node node, List<AffineNode> operands) {
    AffineNode first = operands.get(0);
    AffineNode last = operands.get(operands.size() - 1);
    if (node.scaled() && Double.isFinite(first.offset())) {
      return last.times(first.offset());
    }
    if (node.op().isSum()) {
      return first.plus(last.times(node.op() == Op.ADD ? 1 : -1));
    }
    Node result = node.with(operands.stream().map(AffineNode::value).toList());
    return result.random()
        ? new AffineNode(1, result, 0)
        : new AffineNode(0, result, result.value());
  }
}
