package io.montecell.montecarlo.numeric;

import java.util.stream.DoubleStream;

/**
 * Exponentials and logarithms of blocks, by rational functions that are good to a few units in the
 * last place. Unlike {@link Math#exp} they vectorise and give the same bits on every machine.
 * Inputs, outputs and scratch arrays must be distinct.
 */
public final class Elementary {
  /** {@link #grow} is at full precision for exponents up to this size. */
  public static final double SMALL_EXPONENT = 0.125;

  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  private static final double LN2 = LN2_HIGH + LN2_LOW;

  /** Adding this rounds to a whole number and leaves its biased exponent in the low bits. */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  private static final long SQRT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  private static final long LEAST_BITS = Double.doubleToRawLongBits(Double.MIN_NORMAL);
  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

  private static final double[] ONES = DoubleStream.generate(() -> 1).limit(Block.SIZE).toArray();
  private static final double[] NO_EXPONENTS =
      DoubleStream.generate(() -> ROUNDER).limit(Block.SIZE).toArray();

  private Elementary() {}

  /** exp(x); 0 below about 1e-308 and infinite above about 1e308. */
  public static void exp(double[] x, double[] out, double[] scratch, int n) {
    // Each short cut leaves out only steps that would change nothing, so the bits are the same.
    if (Block.allWithin(x, 0, 0.34, scratch, n)) {
      expReduced(ONES, x, out, n);
      return;
    }
    if (Block.allWithin(x, 0, 709, scratch, n)) {
      reduce(x, out, scratch, n);
    } else {
      for (int i = 0; i < n; i++) {
        out[i] = Math.max(-709.0, Math.min(710.0, x[i]));
      }
      reduce(out, out, scratch, n);
    }
    for (int i = 0; i < n; i++) {
      scratch[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(scratch[i]) << 52);
    }
    expReduced(scratch, out, out, n);
  }

  /** Splits x into k·ln 2 and a rest. {@code whole} gets k plus {@link #ROUNDER}. */
  private static void reduce(double[] x, double[] rest, double[] whole, int n) {
    for (int i = 0; i < n; i++) {
      double value = x[i];
      double rounded = value * (1 / LN2) + ROUNDER;
      double k = rounded - ROUNDER;
      whole[i] = rounded;
      rest[i] = value - k * LN2_HIGH - k * LN2_LOW;
    }
  }

  /**
   * Padé's [6/6] approximant: its two short chains overlap, where a Taylor series is one long one.
   */
  private static void expReduced(double[] scale, double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double r = x[i];
      double q = r * r;
      double even = 1 + q * (5.0 / 44 + q * (1.0 / 792 + q * (1.0 / 665280)));
      double odd = r * (0.5 + q * (1.0 / 66 + q * (1.0 / 15840)));
      out[i] = scale[i] * ((even + odd) / (even - odd));
    }
  }

  /** level exp(a x + c) for a small exponent: one short step of a lognormal path, in one pass. */
  public static void grow(double[] level, double a, double[] x, double c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double r = a * x[i] + c;
      double q = r * r;
      double even = 1 + q * (3.0 / 28 + q * (1.0 / 1680));
      double odd = r * (0.5 + q * (1.0 / 84));
      out[i] = level[i] * ((even + odd) / (even - odd));
    }
  }

  /** The natural logarithm. */
  public static void log(double[] x, double[] out, double[] scratch, int n) {
    if (Block.allWithin(x, 1.06, 0.35, scratch, n)) {
      ratios(x, out, n);
      logReduced(NO_EXPONENTS, out, n);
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
    ratios(out, out, n);
    logReduced(scratch, out, n);
    for (int i = 0; unusual < 0 && i < n; i++) {
      if (!(x[i] >= Double.MIN_NORMAL && x[i] <= Double.MAX_VALUE)) {
        out[i] = x[i] < 0 ? Double.NaN : StrictMath.log(x[i]);
      }
    }
  }

  private static void ratios(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = (x[i] - 1) / (x[i] + 1);
    }
  }

  private static void logReduced(double[] exponent, double[] ratio, int n) {
    for (int i = 0; i < n; i++) {
      double s = ratio[i];
      double q = s * s;
      double w = q * q;
      double even = 2 + w * (2.0 / 5 + w * (2.0 / 9 + w * (2.0 / 13 + w * (2.0 / 17))));
      double odd = 2.0 / 3 + w * (2.0 / 7 + w * (2.0 / 11 + w * (2.0 / 15 + w * (2.0 / 19))));
      ratio[i] = (exponent[i] - ROUNDER) * LN2 + s * (even + q * odd);
    }
  }
}
