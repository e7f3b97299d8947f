package io.montecell.montecarlo.graph.analysis;

import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Multiplies out sums of sums, such as the mean logarithm along a Brownian bridge. */
public final class LinearForm {
  private LinearForm() {}

  /**
   * The node as one weighted sum of its draws and of its terms that are not linear, which takes a
   * third of a pass for each. It rounds differently.
   */
  public static Node of(Node node) {
    if (!node.random()) {
      return node;
    }
    // Bumps of a spot change only what is outside the sum, and so share the rest.
    if (node.scaled()) {
      return node.operand(0).times(of(node.operand(1)));
    }
    if (node.op() == Op.ADD && !node.operand(0).random()) {
      return node.operand(0).plus(of(node.operand(1)));
    }
    return node.graph().linearForm(node, LinearForm::multipliedOut);
  }

  private static Node multipliedOut(Node node) {
    Graph graph = node.graph();
    Map<Node, Node> weights = new HashMap<>(Map.of(node, graph.constant(1)));
    Node fixed = graph.constant(0);
    Deque<Node> terms = new ArrayDeque<>();
    for (Node part : parts(node)) {
      Node weight = Objects.requireNonNull(weights.get(part));
      if (!part.random()) {
        fixed = fixed.plus(weight.times(part));
      } else if (part.scaled()) {
        weights.merge(part.operand(1), weight.times(part.operand(0)), Node::plus);
      } else if (isSum(part)) {
        weights.merge(part.operand(0), weight, Node::plus);
        weights.merge(part.operand(1), part.op() == Op.ADD ? weight : weight.negate(), Node::plus);
      } else {
        terms.push(weight.product(part));
      }
    }
    return fixed.plus(terms.stream().reduce(graph.constant(0), Node::plus));
  }

  /**
   * The node and what it is linear in, each before its operands. The order follows the node's form
   * alone, so the rounding does not depend on what else the graph holds.
   */
  private static Deque<Node> parts(Node node) {
    Deque<Node> parts = new ArrayDeque<>();
    BitSet seen = new BitSet(node.id());
    Deque<Node> open = new ArrayDeque<>(List.of(node));
    for (Node top; (top = open.peek()) != null; ) {
      if (isSum(top) && isNew(top.operand(0), seen)) {
        open.push(top.operand(0));
      } else if ((isSum(top) || top.scaled()) && isNew(top.operand(1), seen)) {
        open.push(top.operand(1));
      } else {
        parts.push(open.pop());
      }
    }
    return parts;
  }

  private static boolean isNew(Node node, BitSet seen) {
    boolean fresh = !seen.get(node.id());
    seen.set(node.id());
    return fresh;
  }

  private static boolean isSum(Node node) {
    return node.random() && node.op().isSum();
  }
}
