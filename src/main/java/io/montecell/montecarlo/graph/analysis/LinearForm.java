package io.montecell.montecarlo.graph.analysis;

import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Multiplies out sums of sums, such as the mean logarithm along a Brownian bridge. */
public final class LinearForm {
  private LinearForm() {}

  /**
   * The node as one weighted sum of its draws and of its terms that are not linear, which takes a
   * third of a pass for each. It rounds differently.
   */
  public static Node of(Node node) {
    Graph graph = node.graph();
    NavigableMap<Node, Node> weights = new TreeMap<>(Comparator.comparingInt(Node::id));
    weights.put(node, graph.constant(1));
    Node fixed = graph.constant(0);
    Deque<Node> terms = new ArrayDeque<>();
    for (Map.Entry<Node, Node> last; (last = weights.pollLastEntry()) != null; ) {
      Node part = last.getKey();
      Node weight = last.getValue();
      if (!part.random()) {
        fixed = fixed.plus(weight.times(part));
      } else if (part.scaled()) {
        weights.merge(part.operand(1), weight.times(part.operand(0)), Node::plus);
      } else if (part.op() == Op.ADD || part.op() == Op.SUBTRACT) {
        weights.merge(part.operand(0), weight, Node::plus);
        weights.merge(part.operand(1), part.op() == Op.ADD ? weight : weight.negate(), Node::plus);
      } else {
        terms.push(weight.product(part));
      }
    }
    return fixed.plus(terms.stream().reduce(graph.constant(0), Node::plus));
  }
}
