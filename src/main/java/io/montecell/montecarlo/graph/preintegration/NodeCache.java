package io.montecell.montecarlo.graph.preintegration;

import io.montecell.montecarlo.graph.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * A result for each node, worked out once from the results of its operands. A path can be far
 * longer than the call stack, so it does not recurse.
 */
final class NodeCache<T> {
  private final Map<Node, T> results = new HashMap<>();
  private final Predicate<Node> readsOperands;
  private final BiFunction<Node, List<T>, T> rule;

  /** The rule is given no operands for a node that is not random, or that fails the test. */
  NodeCache(Predicate<Node> readsOperands, BiFunction<Node, List<T>, T> rule) {
    this.readsOperands = readsOperands;
    this.rule = rule;
  }

  T of(Node wanted) {
    Deque<Node> waiting = new ArrayDeque<>();
    if (!results.containsKey(wanted)) {
      waiting.push(wanted);
    }
    for (Node node; (node = waiting.peek()) != null; ) {
      int arity = node.random() && readsOperands.test(node) ? node.arity() : 0;
      List<T> operands = new ArrayList<>(arity);
      for (T known;
          operands.size() < arity
              && (known = results.get(node.operand(operands.size()))) != null; ) {
        operands.add(known);
      }
      if (operands.size() < arity) {
        waiting.push(node.operand(operands.size()));
      } else {
        results.put(waiting.pop(), rule.apply(node, operands));
      }
    }
    return Objects.requireNonNull(results.get(wanted));
  }
}
