package io.montecell.montecarlo.graph.adjoint;

import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The derivatives of nodes that are the same on every path, such as a step's drift. */
final class FixedGradients {
  /** Past so many parameters, it is cheaper to sweep on through a fixed node's operands. */
  private static final int FEW_PARAMETERS = 5;

  private FixedGradients() {}

  /**
   * By id, those that an output needs. They are worked out once, where a sweep through those nodes
   * would repeat the work on each path. Null for one that has many, or one that is not finite.
   */
  static List<@Nullable Map<Node, Node>> of(Node output) {
    List<@Nullable Map<Node, Node>> gradients =
        new ArrayList<>(Collections.nCopies(output.id() + 1, null));
    boolean[] needed = needed(output);
    for (int id = 0; id <= output.id(); id++) {
      Node node = output.graph().node(id);
      if (needed[id] && node.active() && !node.random() && node.table() == null) {
        gradients.set(
            id,
            node.op() == Op.PARAMETER
                ? Map.of(node, output.graph().constant(1))
                : gradient(node, gradients));
      }
    }
    return gradients;
  }

  private static @Nullable Map<Node, Node> gradient(
      Node node, List<@Nullable Map<Node, Node>> gradients) {
    Map<Node, Node> sum = new LinkedHashMap<>();
    for (int i = 0; i < node.arity(); i++) {
      if (node.operand(i).active() && !ChainRule.jumps(node, i)) {
        Map<Node, Node> own = gradients.get(node.operand(i).id());
        if (own == null) {
          return null;
        }
        for (Map.Entry<Node, Node> part : own.entrySet()) {
          Node derivative = ChainRule.of(node, i, part.getValue(), false);
          if (!Double.isFinite(derivative.value())) {
            return null;
          }
          sum.merge(part.getKey(), derivative, Node::plus);
        }
      }
    }
    return sum.size() <= FEW_PARAMETERS ? sum : null;
  }

  /** By id, the nodes through which a parameter may reach the output. */
  static boolean[] needed(Node output) {
    boolean[] needed = new boolean[output.id() + 1];
    needed[output.id()] = true;
    for (int id = output.id(); id >= 0; id--) {
      Node node = output.graph().node(id);
      for (int i = 0; needed[id] && node.active() && i < node.arity(); i++) {
        needed[node.operand(i).id()] = true;
      }
    }
    return needed;
  }
}
