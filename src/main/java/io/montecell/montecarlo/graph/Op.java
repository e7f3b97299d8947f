package io.montecell.montecarlo.graph;

import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.Elementary;
import io.montecell.montecarlo.numeric.NormalCdf;
import io.montecell.montecarlo.numeric.NormalQuantile;

/** The operations that every integrand is made of. */
public enum Op {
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
  /** a·exp(b), for a small b. */
  GROW,
  LOG,
  /** 1 if a is above 0, else 0. */
  STEP,
  /** A STEP that derivatives hold still. */
  DECISION,
  /** b if the flag a is set, else c. */
  SELECT,
  NORMAL_CDF,
  NORMAL_QUANTILE,
  /** A {@link Mapping}. */
  MAP;

  public boolean isFlag() {
    return this == STEP || this == DECISION;
  }

  public boolean isSum() {
    return this == ADD || this == SUBTRACT;
  }

  /** The time that it takes on a block, in simple passes. */
  int cost() {
    return switch (this) {
      case NORMAL_CDF -> 28;
      case LOG, NORMAL_QUANTILE, MAP -> 15;
      case EXP, DRAW -> 10;
      case DIVIDE, SQRT, GROW, STEP, SELECT -> 3;
      default -> 1;
    };
  }

  /** Applies this function of one number, which is not a MAP, a flag, EXP or SQRT, to a block. */
  void apply(double[] a, double[] out, double[][] scratch, int n) {
    switch (this) {
      case ABS -> Block.abs(a, out, n);

      case LOG -> Elementary.log(a, out, scratch[0], n);

      case NORMAL_CDF -> NormalCdf.apply(a, out, scratch[0], scratch[1], n);
      case NORMAL_QUANTILE -> NormalQuantile.apply(a, out, scratch[0], n);
      default -> throw new IllegalStateException(this + " has no block form");
    }
  }

  /**
   * The arithmetic of the kernels on single numbers. Calling the kernels would teach the JIT that
   * their loops are short, and it would not vectorise them.
   */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case MAX -> Math.max(a, b);
      case MIN -> Math.min(a, b);
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case EXP -> StrictMath.exp(a);
      case GROW -> a * StrictMath.exp(b);
      case LOG -> StrictMath.log(a);
      case STEP, DECISION -> Math.max(0, Math.signum(a));
      case SELECT -> Double.isNaN(a) ? a : a != 0 ? b : c;
      case NORMAL_CDF -> NormalCdf.of(a);
      case NORMAL_QUANTILE -> NormalQuantile.of(a);
      default -> throw new IllegalStateException(this + " is no operation on numbers");
    };
  }
}
