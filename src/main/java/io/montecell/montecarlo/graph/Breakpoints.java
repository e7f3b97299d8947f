package io.montecell.montecarlo.graph;

import java.util.stream.DoubleStream;

/**
 * Where a parameter would switch a comparison, a maximum or a minimum that is the same on every
 * path: today's spot against a barrier, say. The mean outcome has a kink or a jump there, which no
 * difference may span.
 */
public final class Breakpoints {
  private Breakpoints() {}

  /** The moves of the parameter that reach each one, by a secant over {@code nudge}. */
  public static double[] of(Node parameter, double nudge) {
    Graph graph = parameter.graph;
    double[] moved = new double[graph.size()];
    DoubleStream.Builder moves = DoubleStream.builder();
    for (int id = 0; id < moved.length; id++) {
      Node node = graph.node(id);
      if (node.random || !node.active || node.arity() == 0) {
        moved[id] = node.value + (node == parameter ? nudge : 0);
        continue;
      }
      Node a = node.operand(0);
      Node b = node.operand(1 % node.arity());
      moved[id] =
          node.op == Op.MAP
              ? node.mapping()
                  .apply(moved[a.id], moved[b.id], moved[node.operand(node.arity() - 1).id])
              : node.op.apply(moved[a.id], moved[b.id], 0);
      if (node.op == Op.MAX || node.op == Op.MIN) {
        moves.add(root(a.value - b.value, moved[a.id] - moved[b.id], nudge));
      } else if (node.op == Op.ABS) {
        moves.add(root(a.value, moved[a.id], nudge));
      }
    }
    graph.foldedComparisons.forEach(
        tested -> moves.add(root(tested.value, moved[tested.id], nudge)));
    return moves.build().filter(move -> Double.isFinite(move) && move != 0).distinct().toArray();
  }

  private static double root(double now, double nudged, double nudge) {
    return nudge * now / (now - nudged);
  }
}
