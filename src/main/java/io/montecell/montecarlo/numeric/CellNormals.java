package io.montecell.montecarlo.numeric;

/**
 * Normals straight from scrambled binary digits, on one thread, sooner than by a uniform and its
 * quantile. The first ten digits pick one of 1,024 cells of equal probability, and the rest give a
 * place in it, where the normal quantile is a quadratic.
 *
 * <p>Points keep their stratification down to a cell, and are random within it. The distribution
 * function is off by under 1e-6, and the variance by under 1e-9.
 */
public final class CellNormals {
  /** Up to so many points, a run loses nothing by these normals. */
  public static final long MOST_POINTS = 1 << 18;

  private static final int DIGITS = 10;
  private static final int CELLS = 1 << DIGITS;

  /** So many cells at each end bend too much for a quadratic. Their level is NaN. */
  private static final int TAIL_CELLS = 4;

  /** A place is this plus the signed word over 2³², so that it is a double's own digits. */
  private static final double MIDDLE = 1.5;

  /**
   * The coefficients of each power of the place. They are listed by the cell's digits in reverse,
   * which is how they come.
   */
  private static final double[] LEVELS = new double[CELLS];

  private static final double[] SLOPES = new double[CELLS];
  private static final double[] BENDS = new double[CELLS];

  static {
    // Through the three Gauss points, so that each cell's low moments are right.
    double reach = Math.sqrt(0.15);
    for (int cell = 0; cell < CELLS; cell++) {
      double below = NormalQuantile.of((cell + 0.5 - reach) / CELLS);
      double at = NormalQuantile.of((cell + 0.5) / CELLS);
      double above = NormalQuantile.of((cell + 0.5 + reach) / CELLS);
      double slope = (above - below) / (2 * reach);
      double bend = (above - 2 * at + below) / (2 * reach * reach);
      int listed = Integer.reverse(cell) >>> (Integer.SIZE - DIGITS);
      boolean tail = Math.min(cell, CELLS - 1 - cell) < TAIL_CELLS;
      LEVELS[listed] = tail ? Double.NaN : at - MIDDLE * (slope - MIDDLE * bend);
      SLOPES[listed] = slope - 2 * MIDDLE * bend;
      BENDS[listed] = bend;
    }
  }

  private final int[] tails = new int[Block.SIZE];

  /** Each of {@code digits} has a point's first digit in its lowest bit. */
  public void apply(int[] digits, double[] out, int n) {
    int count = quadratics(digits, out, tails, n & -4);
    for (int k = 0; k < count; k++) {
      finish(digits, out, tails[k], tails[k] + 4);
    }
    finish(digits, out, n & -4, n);
  }

  /**
   * Four points at a time. It lists the fours that have one in a tail, and returns their number.
   */
  private static int quadratics(int[] digits, double[] out, int[] tails, int n) {
    int count = 0;
    for (int i = 0; i < n - 3; i += 4) {
      double a = quadratic(digits[i]);
      double b = quadratic(digits[i + 1]);
      double c = quadratic(digits[i + 2]);
      double d = quadratic(digits[i + 3]);
      out[i] = a;
      out[i + 1] = b;
      out[i + 2] = c;
      out[i + 3] = d;
      if (Double.isNaN((a + b) + (c + d))) {
        tails[count++] = i;
      }
    }
    return count;
  }

  private static void finish(int[] digits, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double z = quadratic(digits[i]);
      out[i] =
          Double.isNaN(z)
              ? NormalQuantile.tabled(((Integer.reverse(digits[i]) & 0xffffffffL) + 0.5) * 0x1p-32)
              : z;
    }
  }

  private static double quadratic(int word) {
    int cell = word & (CELLS - 1);
    double place = Double.longBitsToDouble(0x3ff8000000000000L + ((long) word << 20));
    return LEVELS[cell] + place * (SLOPES[cell] + place * BENDS[cell]);
  }
}
