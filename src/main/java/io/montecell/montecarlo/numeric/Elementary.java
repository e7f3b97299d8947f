package io.montecell.montecarlo.numeric;

import java.util.Arrays;

/**
 * Exponentials and logarithms of blocks, by rational functions that are good to a few units in the
 * last place, or for {@link #grow} as it says. Unlike {@link Math#exp} they vectorise and give the
 * same bits on every machine. Except in {@link #grow}, inputs, outputs and scratch arrays must be
 * distinct.
 *
 * <p>Each short cut leaves out only steps that would change nothing, so a path's bits do not depend
 * on the others in its block.
 */
public final class Elementary {
  /** Exponents up to this size, just under (ln 2)/2, need no reduction. */
  public static final double SMALL_EXPONENT = 0.34;

  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  private static final double LN2 = LN2_HIGH + LN2_LOW;

  /** Adding this rounds to a whole number and leaves its biased exponent in the low bits. */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  private static final long SQRT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  private static final long LEAST_BITS = Double.doubleToRawLongBits(Double.MIN_NORMAL);
  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

  private static final double[] ONES = new double[Block.SIZE];
  private static final double[] NO_EXPONENTS = new double[Block.SIZE];

  static {
    Arrays.fill(ONES, 1);
    Arrays.fill(NO_EXPONENTS, ROUNDER);
  }

  private Elementary() {}

  /** exp(a·x + c); 0 below about 1e-308 and infinite above about 1e308. */
  public static void exp(double a, double[] x, double c, double[] out, double[] scratch, int n) {
    if (Block.allSmall(a, x, c, SMALL_EXPONENT, scratch, n)) {
      expReduced(ONES, a, x, c, out, n);
      return;
    }
    reduce(a, x, c, out, scratch, n);
    if (!toPowersOfTwo(scratch, n)) {
      for (int i = 0; i < n; i++) {
        out[i] = Math.max(-709.0, Math.min(710.0, a * x[i] + c));
      }
      reduce(1, out, 0, out, scratch, n);
      var unused = toPowersOfTwo(scratch, n);
    }
    expReduced(scratch, 1, out, 0, out, n);
  }

  /** Splits a·x + c into k·ln 2 and a rest. {@code whole} gets k plus {@link #ROUNDER}. */
  private static void reduce(double a, double[] x, double c, double[] rest, double[] whole, int n) {
    for (int i = 0; i < n; i++) {
      double value = a * x[i] + c;
      double rounded = value * (1 / LN2) + ROUNDER;
      double k = rounded - ROUNDER;
      whole[i] = rounded;
      rest[i] = value - k * LN2_HIGH - k * LN2_LOW;
    }
  }

  /** Makes each k plus {@link #ROUNDER} into 2^k, and says whether every exponent had room. */
  private static boolean toPowersOfTwo(double[] whole, int n) {
    long every = 0;
    for (int i = 0; i < n; i++) {
      long exponent = Double.doubleToRawLongBits(whole[i]) - (ROUNDER_BITS - 1023);
      every |= exponent;
      whole[i] = Double.longBitsToDouble(exponent << 52);
    }
    return every >>> 11 == 0;
  }

  /**
   * level·exp(a·x + c) for a small exponent: one short step of a lognormal path, in one pass. It is
   * Padé's [4/4] approximant, whose relative error is 4e-8 times the exponent's ninth power: 1e-16
   * at 0.11, and 2e-12 at {@link #SMALL_EXPONENT}.
   */
  public static void grow(double[] level, double a, double[] x, double c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double r = a * x[i] + c;
      double q = r * r;
      double even = 1680 + q * (180 + q);
      double odd = r * (840 + q * 20);
      out[i] = level[i] * ((even + odd) / (even - odd));
    }
  }

  /** The same at full precision, by a [5/5] ratio fitted at Chebyshev points. */
  private static void expReduced(
      double[] level, double a, double[] x, double c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double r = a * x[i] + c;
      double q = r * r;
      double even = 30260.646360187053 + q * (3362.2120572757617 + q * 30.01228510719916);
      double odd = r * (15130.323180093526 + q * (420.24576363009794 + q));
      out[i] = level[i] * ((even + odd) / (even - odd));
    }
  }

  /** The natural logarithm. */
  public static void log(double[] x, double[] out, double[] scratch, int n) {
    if (Block.allSmall(1, x, -1.06, 0.35, scratch, n)) {
      logReduced(NO_EXPONENTS, x, out, n);
      return;
    }
    // Integer work only: mixed with floating-point steps, this loop takes over twice as long.
    long unusual = 0;
    for (int i = 0; i < n; i++) {
      long bits = Double.doubleToRawLongBits(x[i]);
      long exponent = (bits - SQRT_HALF_BITS) >> 52;
      unusual |= (bits - LEAST_BITS) | (bits + LEAST_BITS);
      out[i] = Double.longBitsToDouble(bits - (exponent << 52));
      scratch[i] = Double.longBitsToDouble(ROUNDER_BITS + exponent);
    }
    logReduced(scratch, out, out, n);
    for (int i = 0; unusual < 0 && i < n; i++) {
      if (!(x[i] >= Double.MIN_NORMAL && x[i] <= Double.MAX_VALUE)) {
        out[i] = x[i] < 0 ? Double.NaN : StrictMath.log(x[i]);
      }
    }
  }

  /**
   * ln m = 2·artanh((m - 1)/(m + 1)) for m from √½ to √2, by a ratio fitted at Chebyshev points.
   */
  private static void logReduced(double[] exponent, double[] m, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double s = (m[i] - 1) / (m[i] + 1);
      double q = s * s;
      double top = -90.5198796515692 + q * (93.73411225261877 + q * -18.351713404096095);
      double bottom = -45.2599398257846 + q * (61.95370273490839 + q * (q - 20.775102984664013));
      out[i] = (exponent[i] - ROUNDER) * LN2 + s * top / bottom;
    }
  }
}
