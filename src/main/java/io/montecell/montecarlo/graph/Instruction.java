package io.montecell.montecarlo.graph;

import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.Elementary;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * One pass over a block.
 *
 * @param node what it computes
 * @param in the registers it reads; for a draw, the draw's index
 * @param factors what LINEAR multiplies each input by, or GROW its exponent
 * @param constant what FILL writes, LINEAR adds, or GROW adds to its exponent
 */
record Instruction(Form form, Node node, int out, int[] in, double[] factors, double constant) {
  /** The kinds of pass. LINEAR, MULTIPLY_ADD and GROW each stand for several nodes. */
  enum Form {
    FILL,
    DRAW,
    LINEAR,
    MULTIPLY_ADD,
    GROW,
    PLAIN
  }

  void run(double[][] r, double[][] scratch, DrawSupplier draws, int n) {
    switch (form) {
      case FILL -> Arrays.fill(r[out], 0, n, constant);
      case DRAW -> draws.fill(in[0], r[out], n);
      case LINEAR -> linear(r, n);
      case MULTIPLY_ADD -> Block.multiplyAdd(r[in[0]], r[in[1]], r[in[2]], r[out], n);
      case GROW -> Elementary.grow(r[in[0]], factors[0], r[in[1]], constant, r[out], n);
      case PLAIN -> plain(r[in[0]], r[in[1 % in.length]], r[in[in.length - 1]], r[out], scratch, n);
    }
  }

  private void linear(double[][] r, int n) {
    switch (in.length) {
      case 1 -> Block.linear(factors[0], r[in[0]], constant, r[out], n);
      case 2 -> Block.linear(factors[0], r[in[0]], factors[1], r[in[1]], constant, r[out], n);
      case 3 -> Block.linear(factors, r[in[0]], r[in[1]], r[in[2]], constant, r[out], n);
      default -> Block.linear(factors, r[in[0]], r[in[1]], r[in[2]], r[in[3]], constant, r[out], n);
    }
  }

  private void plain(
      double[] a, double[] b, double[] c, double[] result, double[][] scratch, int n) {
    Table table = node.table();
    if (table != null) {
      table.apply(a, result, n);
    } else if (node.op == Op.MAP && node.mapping().function() instanceof Mapping.OfThree function) {
      for (int i = 0; i < n; i++) {
        result[i] = function.apply(a[i], b[i], c[i]);
      }
    } else if (node.op == Op.MAP) {
      DoubleBinaryOperator function = node.mapping().function();
      for (int i = 0; i < n; i++) {
        result[i] = function.applyAsDouble(a[i], b[i]);
      }
    } else {
      node.op.apply(a, b, c, result, scratch, n);
    }
  }
}
