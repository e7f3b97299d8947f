package io.montecell.montecarlo.graph.adjoint;

import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The few nodes through which a whole path reaches a payoff's kinks, such as an Asian's average.
 * The chain rule can be split there: the payoff's slope in the average, times the average's own
 * derivative. The slope then multiplies once, and not at every step. The derivative does not depend
 * on the strike, so trades can share it.
 */
final class Bottlenecks {
  /** With fewer nodes behind it, a split saves less than its product for each parameter costs. */
  private static final int FEWEST_NODES = 16;

  /** A node behind two bottlenecks is swept twice, so only this share of all nodes may be. */
  private static final double MOST_OVERLAP = 0.1;

  /** Each has a sweep of its own, whose tracing takes as long as the graph is. */
  private static final int MOST = 16;

  private Bottlenecks() {}

  /** Those of an output. Any choice gives the same derivatives, but for rounding. */
  static List<Node> of(Node output) {
    BitSet kinked = kinked(output);
    BitSet reached = new BitSet();
    reached.set(output.id(), kinked.get(output.id()));
    BitSet swept = new BitSet();
    List<Node> found = new ArrayList<>();
    int overlap = 0;
    for (int id = output.id() + 1; (id = reached.previousSetBit(id - 1)) >= 0; ) {
      Node node = output.graph().node(id);
      if (kinked.get(id)
          || !node.op().isSum()
          || !node.operand(0).random()
          || !node.operand(1).random()) {
        reachOperands(node, reached);
        continue;
      }
      BitSet behind = behind(node);
      int size = behind.cardinality();
      int before = swept.cardinality();
      swept.or(behind);
      overlap += size - (swept.cardinality() - before);
      if (size >= FEWEST_NODES) {
        found.add(node);
      }
      if (overlap > MOST_OVERLAP * swept.cardinality() || found.size() > MOST) {
        return List.of();
      }
    }
    return found;
  }

  /** By id, the nodes that depend on a kink or a jump in the draws. */
  private static BitSet kinked(Node output) {
    BitSet kinked = new BitSet();
    for (int id = 0; id <= output.id(); id++) {
      Node node = output.graph().node(id);
      boolean bends =
          switch (node.op()) {
            case MAX, MIN, ABS, STEP, DECISION -> true;
            default -> false;
          };
      for (int i = 0; node.random() && i < node.arity(); i++) {
        if (bends || kinked.get(node.operand(i).id())) {
          kinked.set(id);
        }
      }
    }
    return kinked;
  }

  /** By id, the random nodes that a sweep from this one passes. */
  private static BitSet behind(Node node) {
    BitSet behind = new BitSet();
    behind.set(node.id());
    for (int id = node.id() + 1; (id = behind.previousSetBit(id - 1)) >= 0; ) {
      reachOperands(node.graph().node(id), behind);
    }
    return behind;
  }

  private static void reachOperands(Node node, BitSet reached) {
    for (int i = 0; i < node.arity(); i++) {
      if (node.operand(i).random() && node.operand(i).active()) {
        reached.set(node.operand(i).id());
      }
    }
  }
}
