package io.montecell.montecarlo.numeric;

import java.util.Arrays;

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

  private static final int[] NO_TAILS = new int[Block.SIZE];

  /** A place runs from 1 to 2, so that it is a double's own digits. */
  private static final double MIDDLE = 1.5 - 0x1p-23;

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
      LEVELS[listed] = at - MIDDLE * (slope - MIDDLE * bend);
      SLOPES[listed] = slope - 2 * MIDDLE * bend;
      BENDS[listed] = bend;
    }
  }

  private final int[] tails = new int[Block.SIZE];

  /** Each of {@code digits} has a point's first digit in its lowest bit. */
  public void apply(int[] digits, double[] out, int n) {
    quadratics(digits, out, n);
    markTails(digits, tails, n);
    for (int i = nextTail(0, n); i < n; i = nextTail(i + 1, n)) {
      out[i] = NormalQuantile.tabled(((Integer.reverse(digits[i]) & 0xffffffffL) + 0.5) * 0x1p-32);
    }
  }

  /** Four cells at each end bend too much. Their points' first eight digits are all 0 or all 1. */
  private static void markTails(int[] digits, int[] tails, int n) {
    for (int i = 0; i < n; i++) {
      tails[i] = (((digits[i] + 1) & 0xfe) - 1) >>> 31;
    }
  }

  private int nextTail(int from, int n) {
    int found = Arrays.mismatch(tails, from, n, NO_TAILS, from, n);
    return found < 0 ? n : from + found;
  }

  private static void quadratics(int[] digits, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      int word = digits[i];
      int cell = word & (CELLS - 1);
      double place =
          Double.longBitsToDouble(0x3ff0000000000000L | ((long) (word >>> DIGITS) << 30));
      out[i] = LEVELS[cell] + place * (SLOPES[cell] + place * BENDS[cell]);
    }
  }
}
