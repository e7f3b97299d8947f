package io.montecell.graph;

import io.montecell.numeric.Block;
import io.montecell.numeric.Elementary;
import io.montecell.numeric.NormalCdf;
import io.montecell.numeric.NormalQuantile;

/** The operations that every integrand is made of. */
enum Op {
  CONSTANT,
  PARAMETER,
  DRAW,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  MAX,
  MIN,
  ABS,
  SQRT,
  EXP,
  GROW,
  LOG,
  STEP,
  DECISION,
  SELECT,
  NORMAL_CDF,
  NORMAL_QUANTILE,
  MAP;

  boolean isFlag() {
    return this == STEP || this == DECISION;
  }

  /** Applies this operation, which is neither a leaf nor a MAP, to blocks. */
  void apply(double[] a, double[] b, double[] c, double[] out, double[][] scratch, int n) {
    switch (this) {
      case ADD -> Block.linear(1, a, 1, b, 0, out, n);
      case SUBTRACT -> Block.linear(1, a, -1, b, 0, out, n);
      case MULTIPLY -> Block.multiply(a, b, out, n);
      case DIVIDE -> Block.divide(a, b, out, n);
      case MAX -> Block.max(a, b, out, n);
      case MIN -> Block.min(a, b, out, n);
      case ABS -> Block.abs(a, out, n);
      case SQRT -> Block.sqrt(a, out, n);
      case EXP -> Elementary.exp(a, out, scratch[0], n);
      case GROW -> Elementary.grow(a, 1, b, 0, out, n);
      case LOG -> Elementary.log(a, out, scratch[0], n);
      case STEP, DECISION -> Block.step(a, out, n);
      case SELECT -> Block.select(a, b, c, out, n);
      case NORMAL_CDF -> NormalCdf.apply(a, out, scratch[0], scratch[1], n);
      case NORMAL_QUANTILE -> NormalQuantile.apply(a, out, scratch[0], n);
      default -> throw new IllegalStateException(this + " has no block form");
    }
  }

  /** The same arithmetic on single numbers, with the same bits. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      default -> {
        double[] out = new double[1];
        double[][] scratch = {new double[1], new double[1]};
        apply(new double[] {a}, new double[] {b}, new double[] {c}, out, scratch, 1);
        yield out[0];
      }
    };
  }
}
