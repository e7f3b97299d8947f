package io.montecell.montecarlo.numeric;

import java.util.Arrays;

/**
 * Arithmetic on blocks of paths. Each loop is short and free of branches so that the JIT turns it
 * into SIMD code, and uses only IEEE operations so that every JIT tier gives the same bits.
 */
public final class Block {
  /** Paths in a full block: a few arrays of this length fit the first-level cache. */
  public static final int SIZE = 512;

  private static final double[] ZEROS = new double[SIZE];

  private Block() {}

  public static void linear(double a, double[] x, double c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * x[i] + c;
    }
  }

  public static void linear(
      double a, double[] x, double b, double[] y, double c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * x[i] + b * y[i] + c;
    }
  }

  public static void linear(
      double[] k, double[] x, double[] y, double[] z, double c, double[] out, int n) {
    double k0 = k[0];
    double k1 = k[1];
    double k2 = k[2];
    for (int i = 0; i < n; i++) {
      out[i] = k0 * x[i] + k1 * y[i] + k2 * z[i] + c;
    }
  }

  public static void linear(
      double[] k, double[] x, double[] y, double[] z, double[] w, double c, double[] out, int n) {
    double k0 = k[0];
    double k1 = k[1];
    double k2 = k[2];
    double k3 = k[3];
    for (int i = 0; i < n; i++) {
      out[i] = k0 * x[i] + k1 * y[i] + k2 * z[i] + k3 * w[i] + c;
    }
  }

  public static void multiply(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] * y[i];
    }
  }

  public static void multiplyAdd(double[] x, double[] y, double[] z, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] * y[i] + z[i];
    }
  }

  public static void divide(double[] x, double[] y, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] / y[i];
    }
  }

  public static void abs(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.abs(x[i]);
    }
  }

  /** 1 where x is above zero, else 0; NaN stays NaN. A comparison would not vectorise. */
  public static void step(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = step(x[i]);
    }
  }

  static double step(double x) {
    return Math.min(1.0, Math.max(0.0, x * 1e300 * 1e300));
  }

  /**
   * The first place from {@code from} on that holds anything but +0, or else n. The JDK compares
   * arrays with SIMD code, which no loop with an exit gets.
   */
  static int nextNonZero(double[] x, int from, int n) {
    int found = Arrays.mismatch(x, from, n, ZEROS, from, n);
    return found < 0 ? n : from + found;
  }

  /** Whether a·x + c is within the radius of 0 on a whole block. It may say no though it is. */
  static boolean allSmall(double a, double[] x, double c, double radius, double[] scratch, int n) {
    if (n > SIZE) {
      return false;
    }
    // Where a few numbers come near the radius, one of the many is likely to pass it.
    for (int i = 0; i < Math.min(n, 8); i++) {
      if (!(Math.abs(a * x[i] + c) <= radius / 2)) {
        return false;
      }
    }
    for (int i = 0; i < n; i++) {
      double excess = Math.abs(a * x[i] + c) - radius;
      scratch[i] = excess + Math.abs(excess);
    }
    return nextNonZero(scratch, 0, n) == n;
  }

  /** The sum of x[i] y[i], in four interleaved parts so that the additions overlap. */
  public static double dot(double[] x, double[] y, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < n; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < n; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
