package io.montecell.montecarlo.points;

import io.montecell.montecarlo.numeric.NormalQuantile;

/**
 * Normals straight from scrambled binary digits, sooner than by a uniform and its quantile. The
 * first ten digits pick one of 1,024 cells of equal probability, and the rest give a place in it,
 * where the normal quantile is a quadratic.
 *
 * <p>Points keep their stratification down to a cell, and are random within it. The distribution
 * function is off by under 1e-6, and the variance by under 1e-9.
 */
final class CellNormals {
  private static final int DIGITS = 10;
  private static final int CELLS = 1 << DIGITS;

  /** So many cells at each end bend too much, and take the exact quantile. */
  private static final int TAIL_CELLS = 4;

  /** A place runs from 1 to 2, so that it is a double's own digits. */
  private static final double MIDDLE = 1.5 - 0x1p-23;

  /**
   * The coefficients of each power of the place. They are listed by the cell's digits in reverse,
   * which is how they come.
   */
  private static final double[] LEVELS = new double[CELLS];

  private static final double[] SLOPES = new double[CELLS];
  private static final double[] BENDS = new double[CELLS];
  private static final boolean[] TAILS = new boolean[CELLS];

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
      LEVELS[listed] = at - MIDDLE * (slope - MIDDLE * bend);
      SLOPES[listed] = slope - 2 * MIDDLE * bend;
      BENDS[listed] = bend;
      TAILS[listed] = cell < TAIL_CELLS || cell >= CELLS - TAIL_CELLS;
    }
  }

  private CellNormals() {}

  /**
   * Each of the first n {@code digits} has a point's first digit in its lowest bit. The n after
   * them are scratch.
   */
  static void apply(int[] digits, double[] out, int n) {
    int end = quadratics(digits, out, n);
    for (int k = n; k < end; k++) {
      int i = digits[k];
      out[i] = NormalQuantile.tabled(((Integer.reverse(digits[i]) & 0xffffffffL) + 0.5) * 0x1p-32);
    }
  }

  /** Only lists the points in a tail, since a call in this loop would slow all of it. */
  private static int quadratics(int[] digits, double[] out, int n) {
    int end = n;
    for (int i = 0; i < n; i++) {
      int word = digits[i];
      int cell = word & (CELLS - 1);
      if (TAILS[cell]) {
        digits[end++] = i;
      }
      double place =
          Double.longBitsToDouble(0x3ff0000000000000L | ((long) (word >>> DIGITS) << 30));
      out[i] = LEVELS[cell] + place * (SLOPES[cell] + place * BENDS[cell]);
    }
    return end;
  }
}
