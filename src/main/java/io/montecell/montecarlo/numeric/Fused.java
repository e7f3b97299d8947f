package io.montecell.montecarlo.numeric;

/**
 * Block operations whose first operand is a·x + c, which saves a pass over the block. Each rounds
 * exactly as the separate operations would. A select's output must not be an input.
 */
public final class Fused {
  private Fused() {}

  /** (a·x + c)·y. */
  public static void multiply(double a, double[] x, double c, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = (a * x[i] + c) * y[i];
    }
  }

  /** (a·x + c)·y + z. */
  public static void multiplyAdd(
      double a, double[] x, double c, double[] y, double[] z, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = (a * x[i] + c) * y[i] + z[i];
    }
  }

  /** y / (a·x + c). */
  public static void divide(double a, double[] x, double c, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = y[i] / (a * x[i] + c);
    }
  }

  public static void sqrt(double a, double[] x, double c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.sqrt(a * x[i] + c);
    }
  }

  public static void max(double a, double[] x, double c, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(a * x[i] + c, y[i]);
    }
  }

  public static void min(double a, double[] x, double c, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(a * x[i] + c, y[i]);
    }
  }

  public static void max(double a, double[] x, double c, double y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(a * x[i] + c, y);
    }
  }

  public static void min(double a, double[] x, double c, double y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(a * x[i] + c, y);
    }
  }

  /** As {@link Block#step}, of a·x + c. */
  public static void step(double a, double[] x, double c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Block.step(a * x[i] + c);
    }
  }

  /** The same of a·x + b·y. */
  public static void step(double a, double[] x, double b, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Block.step(a * x[i] + b * y[i]);
    }
  }

  /** The same of (a·x + c)·(b·x + d). */
  public static void between(
      double a, double[] x, double c, double b, double d, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Block.step((a * x[i] + c) * (b * x[i] + d));
    }
  }

  /**
   * y where the flag a·x + c is 1 and z where it is 0, whatever the other holds; NaN where the flag
   * is. Only arithmetic vectorises, so the rare block with a number that is not finite is mended
   * afterwards: 0 times such a number is NaN.
   */
  public static void select(
      double a,
      double[] x,
      double c,
      double[] y,
      double[] z,
      double[] out,
      double[] scratch,
      int n) {
    for (int i = 0; i < n; i++) {
      double flag = a * x[i] + c;
      double mixed = flag * y[i] + (1 - flag) * z[i];
      out[i] = mixed;
      scratch[i] = 0 * mixed + 0.0;
    }
    for (int i = Block.nextNonZero(scratch, 0, n); i < n; i++) {
      out[i] = chosen(a * x[i] + c, y[i], z[i]);
    }
  }

  /** The same with a fixed z. */
  public static void select(
      double a, double[] x, double c, double[] y, double z, double[] out, double[] scratch, int n) {
    for (int i = 0; i < n; i++) {
      double flag = a * x[i] + c;
      double mixed = flag * y[i] + (1 - flag) * z;
      out[i] = mixed;
      scratch[i] = 0 * mixed + 0.0;
    }
    for (int i = Block.nextNonZero(scratch, 0, n); i < n; i++) {
      out[i] = chosen(a * x[i] + c, y[i], z);
    }
  }

  /** By a mask, since a branch would be mispredicted on every other path. */
  private static double chosen(double flag, double y, double z) {
    long mask = (Double.doubleToRawLongBits(flag) << 2) >> 63;
    long bits = (Double.doubleToRawLongBits(y) & mask) | (Double.doubleToRawLongBits(z) & ~mask);
    return Double.longBitsToDouble(bits) + 0 * flag;
  }
}
