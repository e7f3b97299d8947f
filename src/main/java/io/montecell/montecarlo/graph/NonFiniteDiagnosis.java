package io.montecell.montecarlo.graph;

import io.montecell.base.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the operation at which one path first stopped being finite. */
final class NonFiniteDiagnosis {
  private NonFiniteDiagnosis() {}

  static String cause(Node output, List<Draw> draws, double[] drawn) {
    double[] values = replay(output, draws, drawn);
    List<Node> trail = trail(output, values);
    String cause = cause(trail.get(trail.size() - 1), values);
    return output.graph.copies.stream()
        .flatMap(copy -> copy.explain(trail, cause).stream())
        .findFirst()
        .orElse(cause);
  }

  private static String cause(Node node, double[] values) {
    if (node.arity() == 0) {
      return "a part of it that is the same on every draw is " + describe(values[node.id]);
    }
    String a = Numbers.brief(values[node.operand(0).id]);
    String b = node.arity() > 1 ? Numbers.brief(values[node.operand(1).id]) : "";
    String operation =
        switch (node.op) {
          case ADD -> a + " + " + b;
          case SUBTRACT -> a + " - " + b;
          case MULTIPLY, GROW -> a + " * " + b;
          case DIVIDE -> a + " / " + b;
          case LOG -> "LN(" + a + ")";
          case NORMAL_QUANTILE -> "NORM.S.INV(" + a + ")";
          case MAP -> node.mapping().name() + "(" + a + (b.isEmpty() ? "" : ", " + b) + ")";
          default -> node.op + "(" + a + ")";
        };
    return operation + " is " + describe(values[node.id]);
  }

  /** The nodes that pass the failure on, down to the one whose own operands are all finite. */
  private static List<Node> trail(Node output, double[] values) {
    List<Node> trail = new ArrayList<>();
    for (Node node = output; node != null; node = nonFiniteOperand(node, values)) {
      trail.add(node);
    }
    return trail;
  }

  private static @Nullable Node nonFiniteOperand(Node node, double[] values) {
    for (int i = 0; i < node.arity(); i++) {
      boolean untaken = node.op == Op.SELECT && i == (values[node.operand(0).id] == 0 ? 1 : 2);
      if (!untaken && !Double.isFinite(values[node.operand(i).id])) {
        return node.operand(i);
      }
    }
    return null;
  }

  private static String describe(double value) {
    return Double.isNaN(value) ? "undefined" : "infinite";
  }

  private static double[] replay(Node output, List<Draw> draws, double[] drawn) {
    Map<Draw, Double> byDraw = new HashMap<>();
    for (int i = 0; i < drawn.length; i++) {
      byDraw.put(draws.get(i), drawn[i]);
    }
    double[] values = new double[output.id + 1];
    for (int id = 0; id <= output.id; id++) {
      Node node = output.graph.node(id);
      if (!node.random) {
        values[id] = node.value;
      } else if (node.op == Op.DRAW) {
        // The graph may hold draws that the program does not use; any value serves for them.
        values[id] = byDraw.getOrDefault(node.draw(), 0.5);
      } else {
        double a = values[node.operand(0).id];
        double b = values[node.operand(1 % node.arity()).id];
        double c = values[node.operand(node.arity() - 1).id];
        values[id] = node.op == Op.MAP ? node.mapping().apply(a, b, c) : node.op.apply(a, b, c);
      }
    }
    return values;
  }
}
