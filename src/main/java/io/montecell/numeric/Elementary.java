package io.montecell.numeric;

/**
 * Exponentials and logarithms of blocks, by polynomials that are good to a few units in the last
 * place. Unlike {@link Math#exp} they vectorise and give the same bits on every machine. Inputs,
 * outputs and scratch arrays must be distinct.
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
  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

  private Elementary() {}

  /** exp(x); 0 below about 1e-308 and infinite above about 1e308. */
  public static void exp(double[] x, double[] out, double[] scratch, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.max(-709.0, Math.min(710.0, x[i]));
    }
    for (int i = 0; i < n; i++) {
      double rounded = out[i] * (1 / LN2) + ROUNDER;
      double k = rounded - ROUNDER;
      scratch[i] = rounded;
      out[i] = out[i] - k * LN2_HIGH - k * LN2_LOW;
    }
    expReduced(out, n);
    for (int i = 0; i < n; i++) {
      out[i] *= Double.longBitsToDouble(Double.doubleToRawLongBits(scratch[i]) << 52);
    }
  }

  private static void expReduced(double[] x, int n) {
    for (int i = 0; i < n; i++) {
      double r = x[i];
      double p = 1.0 / 3628800 + r * (1.0 / 39916800 + r * (1.0 / 479001600));
      p = 1.0 / 720 + r * (1.0 / 5040 + r * (1.0 / 40320 + r * (1.0 / 362880 + r * p)));
      x[i] = 1 + r * (1 + r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120 + r * p)))));
    }
  }

  /** level exp(a x + c) for a small exponent: one short step of a lognormal path, in one pass. */
  public static void grow(double[] level, double a, double[] x, double c, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double r = a * x[i] + c;
      double p =
          1.0 / 120 + r * (1.0 / 720 + r * (1.0 / 5040 + r * (1.0 / 40320 + r * (1.0 / 362880))));
      out[i] = level[i] * (1 + r * (1 + r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * p)))));
    }
  }

  /** The natural logarithm. */
  public static void log(double[] x, double[] out, double[] scratch, int n) {
    for (int i = 0; i < n; i++) {
      double value = x[i];
      if (value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE) {
        long bits = Double.doubleToRawLongBits(value);
        long exponent = (bits - SQRT_HALF_BITS) >> 52;
        out[i] = Double.longBitsToDouble(bits - (exponent << 52));
        scratch[i] = Double.longBitsToDouble(ROUNDER_BITS + exponent) - ROUNDER;
      } else {
        out[i] = 1;
        scratch[i] = value < 0 ? Double.NaN : StrictMath.log(value) / LN2;
      }
    }
    for (int i = 0; i < n; i++) {
      out[i] = (out[i] - 1) / (out[i] + 1);
    }
    logReduced(scratch, out, n);
  }

  private static void logReduced(double[] exponent, double[] ratio, int n) {
    for (int i = 0; i < n; i++) {
      double s = ratio[i];
      double q = s * s;
      double p = 2.0 / 11 + q * (2.0 / 13 + q * (2.0 / 15 + q * (2.0 / 17 + q * (2.0 / 19))));
      p = 2 + q * (2.0 / 3 + q * (2.0 / 5 + q * (2.0 / 7 + q * (2.0 / 9 + q * p))));
      ratio[i] = exponent[i] * LN2 + s * p;
    }
  }
}
