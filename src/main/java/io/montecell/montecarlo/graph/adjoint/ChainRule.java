package io.montecell.montecarlo.graph.adjoint;

import io.montecell.montecarlo.graph.Multilinear;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import io.montecell.montecarlo.graph.Table;
import java.util.Objects;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The derivative of each operation, which {@link Adjoints} applies along a graph. */
final class ChainRule {
  private ChainRule() {}

  /** Whether the node jumps as this operand moves. */
  static boolean jumps(Node node, int operand) {
    return switch (node.op()) {
      case STEP -> true;
      case SELECT -> operand == 0;
      case MAP -> node.table() == null && partial(node, operand) == null;
      default -> false;
    };
  }

  private static @Nullable BinaryOperator<Node> partial(Node node, int operand) {
    return operand == 0 ? node.mapping().slopeA() : node.mapping().slopeB();
  }

  /** The node's adjoint times its partial derivative in one operand. */
  static Node of(Node node, int operand, Node adjoint, boolean finite) {
    Node a = node.operand(0);
    Node b = node.operand(1 % node.arity());
    boolean first = operand == 0;
    return switch (node.op()) {
      case ADD -> adjoint;
      case SUBTRACT -> first ? adjoint : adjoint.negate();
      case MULTIPLY -> adjoint.times(first ? b : a);
      case DIVIDE -> first ? adjoint.over(b) : adjoint.over(b).times(node).negate();
      case MAX -> masked(a.above(b), first, adjoint, finite);
      case MIN -> masked(b.above(a), first, adjoint, finite);
      case SELECT -> masked(a, operand == 1, adjoint, finite);
      case ABS -> adjoint.times(a.positive().times(2).minus(1));
      case SQRT -> adjoint.over(node).times(0.5);
      case EXP -> adjoint.times(node);
      case GROW -> first ? adjoint.grow(b) : adjoint.times(node);
      case LOG -> adjoint.over(a);
      case NORMAL_CDF -> adjoint.times(a.normalDensity());
      case NORMAL_QUANTILE -> adjoint.over(node.normalDensity());
      case MAP -> adjoint.times(Objects.requireNonNull(partial(node, operand)).apply(a, b));
      default -> throw new IllegalStateException(node.op() + " has no derivative");
    };
  }

  /**
   * The adjoint on paths where the flag is as wanted, and 0 on the others. Unless it is known to be
   * finite this selects, because 0 times an infinite one is NaN.
   */
  private static Node masked(Node flag, boolean whenSet, Node adjoint, boolean finite) {
    Node zero = adjoint.graph().constant(0);
    if (adjoint.random() ? finite && flag.random() : Double.isFinite(adjoint.value())) {
      Node mask = whenSet ? flag : flag.not();
      // Outside, a fixed factor joins a later sum at no cost.
      return adjoint.scaled()
          ? adjoint.operand(0).times(adjoint.operand(1).times(mask))
          : adjoint.times(mask);
    }

    return whenSet ? flag.select(adjoint, zero) : flag.select(zero, adjoint);
  }

  /** Whether the operand is the sum of the parameters that move a look-up's table. */
  static boolean movesTable(Node node, int operand) {
    return operand == 1 && node.table() != null;
  }

  static Node tableDerivative(Node lookUp, Node parameter) {
    Table table = Objects.requireNonNull(lookUp.table());
    return lookUp.operand(0).lookUp(table.derivative(parameter.name()));
  }

  /** Whether no operation of a path has a singular slope, or is guarded as if it had. */
  static boolean hasFiniteSlopes(Node output) {
    return Multilinear.cone(output).stream()
        .allMatch(
            node ->
                switch (node.op()) {
                  case SQRT, LOG, MAP, SELECT -> false;
                  case DIVIDE -> !node.operand(1).random() && node.operand(1).value() != 0;
                  case NORMAL_QUANTILE -> isKeptInside(node.operand(0));
                  default -> true;
                });
  }

  /** Whether it is MIN(MAX(x, low), high), with bounds that keep it well off 0 and 1. */
  private static boolean isKeptInside(Node probability) {
    if (probability.op() != Op.MIN || probability.operand(0).op() != Op.MAX) {
      return false;
    }
    Node low = probability.operand(0).operand(1);
    Node high = probability.operand(1);
    return !low.random() && low.value() > 1e-30 && !high.random() && high.value() < 1;
  }
}
