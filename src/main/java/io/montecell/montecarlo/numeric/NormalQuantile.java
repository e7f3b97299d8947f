package io.montecell.montecarlo.numeric;

import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * The inverse of the standard normal distribution function of a block, to about 1e-14.
 *
 * <p>The smaller tail probability's own bits index a table of Taylor polynomials, 64 to each
 * halving of the probability, so centre and tail cost the same and nothing branches.
 */
public final class NormalQuantile {
  private static final int OCTAVES = 32;
  private static final int SEGMENTS = OCTAVES * 64;
  private static final int SHIFT = 52 - 6;
  private static final long FIRST = (Double.doubleToRawLongBits(0.5) >> SHIFT) - SEGMENTS;
  private static final int STRIDE = 8;
  private static final double[] TABLE = table();

  private NormalQuantile() {}

  public static double of(double p) {
    return p > 0.5 ? -lower(1 - p) : lower(p);
  }

  /** Φ⁻¹(p); {@code out} may be {@code p} itself. */
  public static void apply(double[] p, double[] out, double[] scratch, int n) {
    for (int i = 0; i < n; i++) {
      scratch[i] = 0.5 - p[i];
      out[i] = Math.min(p[i], 1 - p[i]);
    }
    for (int i = 0; i < n; i++) {
      long flip = Double.doubleToRawLongBits(scratch[i]) & Long.MIN_VALUE;
      out[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(lookUp(out[i])) ^ flip);
    }
  }

  /** One number as {@link #apply} gives it. */
  static double tabled(double p) {
    return Math.copySign(lookUp(Math.min(p, 1 - p)), p - 0.5);
  }

  private static double lookUp(double tail) {
    long segment = (Double.doubleToRawLongBits(tail) >> SHIFT) - FIRST;
    if (segment < 0 || segment >= SEGMENTS) {
      return tail == 0.5 ? 0 : lower(tail);
    }
    double[] table = TABLE;
    int at = ((int) segment & (SEGMENTS - 1)) * STRIDE;
    double d = tail - table[at];
    double d2 = d * d;
    return (table[at + 1] + d * table[at + 2])
        + d2 * ((table[at + 3] + d * table[at + 4]) + d2 * (table[at + 5] + d * table[at + 6]));
  }

  private static double lower(double tail) {
    return -Math.sqrt(2) * InverseErfc.value(2 * tail);
  }

  private static double[] table() {
    double[] table = new double[SEGMENTS * STRIDE];
    for (int segment = 0; segment < SEGMENTS; segment++) {
      double middle = Double.longBitsToDouble(((FIRST + segment) << SHIFT) | (1L << (SHIFT - 1)));
      double z = lower(middle);
      double q = z * z;
      // The slope s is 1/φ(z); the higher derivatives follow from s' = z s².
      double s = Math.sqrt(2 * Math.PI) * StrictMath.exp(q / 2);
      int at = segment * STRIDE;
      table[at] = middle;
      table[at + 1] = z;
      table[at + 2] = s;
      table[at + 3] = s * s * z / 2;
      table[at + 4] = s * s * s * (1 + 2 * q) / 6;
      table[at + 5] = s * s * s * s * z * (7 + 6 * q) / 24;
      table[at + 6] = s * s * s * s * s * (7 + q * (46 + 24 * q)) / 120;
    }
    return table;
  }
}
