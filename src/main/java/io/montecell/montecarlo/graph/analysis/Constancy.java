package io.montecell.montecarlo.graph.analysis;

import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import java.util.function.IntPredicate;

/** Finds nodes that depend on draws only in form, such as a payoff times a factor of 0. */
public final class Constancy {
  private Constancy() {}

  /** Whether the node's operations alone show that it is the same on every path. */
  public static boolean isConstant(Node output) {
    boolean[] zero = new boolean[output.id() + 1];
    boolean[] constant = new boolean[output.id() + 1];
    for (int id = 0; id <= output.id(); id++) {
      Node node = output.graph().node(id);
      boolean operandsConstant = node.op() != Op.DRAW;
      for (int i = 0; i < node.arity(); i++) {
        operandsConstant &= constant[node.operand(i).id()];
      }
      zero[id] = node.random() ? isZero(node, zero) : node.value() == 0;
      constant[id] = zero[id] || operandsConstant;
    }
    return constant[output.id()];
  }

  private static boolean isZero(Node node, boolean[] zero) {
    IntPredicate at = i -> zero[node.operand(i).id()];
    return switch (node.op()) {
      case MULTIPLY -> at.test(0) || at.test(1);
      case ADD, MAX, MIN -> at.test(0) && at.test(1);
      case SUBTRACT -> node.operand(0).id() == node.operand(1).id() || (at.test(0) && at.test(1));
      case DIVIDE, ABS, SQRT, GROW, STEP, DECISION -> at.test(0);
      case SELECT -> at.test(2) && (at.test(0) || at.test(1));
      default -> false;
    };
  }
}
