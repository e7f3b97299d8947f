package io.montecell.pricing;

import io.montecell.numeric.Block;
import io.montecell.numeric.Cholesky;
import io.montecell.numeric.Moments;
import java.util.Arrays;

/**
 * Takes the noise out of what waiting brings, by hedging it with a martingale from each date to the
 * next. The gains have mean 0 given the state, so they leave the value of waiting as it is.
 *
 * <p>A price hardly feels a slightly misplaced exercise boundary, but rho moves with it.
 */
final class FittedHedge {
  /** The terms of the polynomial that gives the amount held. */
  private static final int TERMS = 5;

  /** A rough hedge will do, so it is fitted on no more paths than this. */
  private static final int FITTED = 2048;

  private final double[] growth;
  private final double[] weight;
  private final double[] gains;
  private final double[] target = new double[FITTED];

  /** The powers of the centred weight, and then each times the martingale's weighted move. */
  private final double[][] columns;

  FittedHedge(int paths) {
    growth = new double[paths];
    weight = new double[paths];
    gains = new double[paths];
    columns = new double[2 * TERMS][paths];
    Arrays.fill(columns[0], 1);
  }

  /** Subtracts from {@code excess} the gains of one move, on an amount that follows the level. */
  void apply(double[] level, double[] move, double[] excess) {
    int n = excess.length;
    int fitted = Math.min(n, FITTED);
    Block.abs(level, growth, n);
    double typical = Moments.of(growth, fitted).mean();
    if (typical < Double.MIN_NORMAL) {
      return;
    }
    // The weight falls as the noise grows, so that a few huge prices cannot decide the fit.
    Block.linear(1 / typical, growth, 1, growth, n);
    Block.divide(columns[0], growth, weight, n);
    Moments spread = Moments.of(weight, fitted);
    double scale = spread.variance() > 0 ? 1 / Math.sqrt(spread.variance()) : 0;
    Block.linear(scale, weight, -scale * spread.mean(), columns[1], n);
    Block.multiply(move, weight, columns[TERMS], n);
    for (int k = 1; k < TERMS; k++) {
      Block.multiply(columns[k - 1], columns[1], columns[k], fitted);
      Block.multiply(columns[TERMS + k - 1], columns[1], columns[TERMS + k], n);
    }
    Block.multiply(excess, weight, target, fitted);
    double[] amounts = Cholesky.regress(columns, target, fitted);
    Arrays.fill(gains, 0);
    for (int k = TERMS; k < 2 * TERMS; k++) {
      Block.linear(1, gains, amounts[k], columns[k], 0, gains, n);
    }
    Block.multiply(gains, growth, gains, n);
    Block.linear(1, excess, -1, gains, 0, excess, n);
  }
}
