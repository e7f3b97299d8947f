package io.montecell.montecarlo.graph.preintegration;

import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * An outcome as a choice among nodes that hold no comparison: Bryant's ordered decision diagram.
 * The last comparison is tested first, so the diagram of a date extends that of the date before.
 */
final class DecisionDiagram {
  /** A leaf's own node, or else the comparison that chooses between two diagrams. */
  final Node node;

  private final List<DecisionDiagram> branches;

  private DecisionDiagram(Node node, List<DecisionDiagram> branches) {
    this.node = node;
    this.branches = branches;
  }

  boolean isLeaf() {
    return branches.isEmpty();
  }

  DecisionDiagram branch(boolean holds) {
    return branches.get(holds ? 1 : 0);
  }

  private boolean is(double constant) {
    return isLeaf() && node.is(constant);
  }

  /** Makes the diagrams of one graph. Equal diagrams are the same object. */
  static final class Maker {
    private record DiagramParts(Node node, List<DecisionDiagram> diagrams) {}

    private final Map<DiagramParts, DecisionDiagram> made = new HashMap<>();
    private final Map<DiagramParts, DecisionDiagram> applied = new HashMap<>();
    private final NodeCache<DecisionDiagram> diagrams;
    private final Budget budget;

    /** {@code jumps} tells the nodes that depend on any of the comparisons. */
    Maker(Predicate<Node> comparisons, Predicate<Node> jumps, Budget budget) {
      this.budget = budget;

      diagrams =
          new NodeCache<>(
              node -> jumps.test(node) && !comparisons.test(node),
              (node, operands) -> {
                if (comparisons.test(node)) {
                  return make(
                      node,
                      List.of(leaf(node.graph().constant(0)), leaf(node.graph().constant(1))));
                }
                return operands.isEmpty() ? leaf(node) : apply(node, operands);
              });
    }

    DecisionDiagram of(Node node) {
      return diagrams.of(node);
    }

    private DecisionDiagram leaf(Node node) {
      return make(node, List.of());
    }

    private DecisionDiagram make(Node node, List<DecisionDiagram> branches) {
      return !branches.isEmpty() && branches.get(0) == branches.get(1)
          ? branches.get(0)
          : made.computeIfAbsent(
              new DiagramParts(node, branches), unused -> new DecisionDiagram(node, branches));
    }

    /** The node's operation, case by case. */
    private DecisionDiagram apply(Node node, List<DecisionDiagram> operands) {
      DecisionDiagram first = operands.get(0);
      if (node.op() == Op.SELECT && (first.is(0) || first.is(1))) {
        return operands.get(first.is(1) ? 1 : 2);
      }
      if (node.op() == Op.MULTIPLY && (first.is(0) || operands.get(1).is(0))) {
        return leaf(node.graph().constant(0));
      }
      Node last = null;
      for (DecisionDiagram operand : operands) {
        last =
            !operand.isLeaf() && (last == null || operand.node.id() > last.id())
                ? operand.node
                : last;
      }
      if (last == null) {
        return leaf(node.with(operands.stream().map(operand -> operand.node).toList()));
      }
      DiagramParts parts = new DiagramParts(node, operands);
      DecisionDiagram result = applied.get(parts);
      if (result == null) {
        budget.spend(1);
        result =
            make(
                last,
                List.of(
                    apply(node, given(operands, last, false)),
                    apply(node, given(operands, last, true))));
        applied.put(parts, result);
      }
      return result;
    }

    private static List<DecisionDiagram> given(
        List<DecisionDiagram> operands, Node comparison, boolean holds) {
      return operands.stream()
          .map(
              operand ->
                  !operand.isLeaf() && operand.node == comparison ? operand.branch(holds) : operand)
          .toList();
    }
  }
}
