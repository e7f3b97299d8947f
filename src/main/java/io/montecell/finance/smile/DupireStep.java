package io.montecell.finance.smile;

import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.Fused;
import java.util.Arrays;
import org.hipparchus.util.FastMath;

/**
 * Option prices carried through a period in which the local vol does not change with time.
 *
 * <p>One implicit Euler step of 1/γ of the period is a matrix R with eigenvalues in (0, 1], and the
 * exact solution is exp(γ - γ/R). Its Chebyshev series in R converges as (√2 - 1)ⁿ for γ = n/√2
 * (Andersson, 1981), so a few dozen solves with one matrix leave no error in time.
 */
final class DupireStep {
  private static final int DEGREE = 26;
  private static final double GAMMA = DEGREE / Math.sqrt(2);
  private static final double[] SERIES = series();

  /** The state at the end of the period. */
  final double[] end;

  /** W of {@link StrikeGrid}. */
  private final double[] mass;

  private final Numerov implicit;

  /** For each Chebyshev term t, W·(t - R·t). */
  private final double[][] changes;

  /** {@code vols} are the local vols at the grid's strikes. */
  DupireStep(StrikeGrid grid, double[] vols, double period, double[] start) {
    int n = start.length;
    double tau = period / GAMMA;
    mass = new double[n];
    double[] diagonal = new double[n];
    for (int i = 0; i < n; i++) {
      mass[i] = 2 * grid.stretch[i] * grid.stretch[i] / (vols[i] * vols[i]);
      diagonal[i] = mass[i] + tau * grid.potential[i];
    }
    implicit = new Numerov(diagonal, tau);
    changes = new double[DEGREE][];
    end = new double[n];
    double[] before = new double[n];
    double[] term = start.clone();
    double[] stepped = new double[n];
    for (int k = 0; k < DEGREE; k++) {
      double[] change = new double[n];
      changes[k] = change;
      Block.multiply(mass, term, change, n);
      implicit.solve(change, stepped);
      Block.linear(1, end, SERIES[k], term, 0, end, n);
      Fused.multiplyAdd(-1, mass, 0, stepped, change, change, n);
      recur(recurrence(k), stepped, term, before);
      double[] next = before;
      before = term;
      term = next;
    }
    Block.linear(1, end, SERIES[DEGREE], term, 0, end, n);
  }

  /** Writes the next term over the one before, given R times this one. */
  private static void recur(double factor, double[] stepped, double[] term, double[] before) {
    for (int i = 0; i < term.length; i++) {
      before[i] = factor * (2 * stepped[i] - term[i]) - before[i];
    }
  }

  /** T(k+1) = recurrence·(2R - 1)·T(k) - T(k-1). */
  private static double recurrence(int k) {
    return k == 0 ? 1 : 2;
  }

  /**
   * The derivative of weights·end in the logarithm of each local vol, by one sweep back. A change
   * of W moves R·t by (W - τ·(d² - Q))⁻¹·dW·(t - R·t), and that inverse is symmetric.
   */
  double[] gradient(double[] weights) {
    int n = weights.length;
    double[] gradient = new double[n];
    double[] later = new double[n];
    double[] adjoint = new double[n];
    double[] solved = new double[n];
    for (int i = 0; i < n; i++) {
      adjoint[i] = SERIES[DEGREE] * weights[i];
    }
    for (int k = DEGREE - 1; k >= 0; k--) {
      implicit.solve(adjoint, solved);
      double factor = recurrence(k);
      double[] change = changes[k];
      double weight = SERIES[k];
      // Two loops, since the JIT vectorises only short ones.
      for (int i = 0; i < n; i++) {
        gradient[i] -= 4 * factor * solved[i] * change[i];
      }
      for (int i = 0; i < n; i++) {
        later[i] = weight * weights[i] + factor * (2 * mass[i] * solved[i] - adjoint[i]) - later[i];
      }
      double[] earlier = later;
      later = adjoint;
      adjoint = earlier;
    }
    return gradient;
  }

  /**
   * Chebyshev's coefficients, scaled so that prices which no path reaches stay exactly the same.
   */
  private static double[] series() {
    int points = 256;
    double[] series = new double[DEGREE + 1];
    for (int j = 0; j < points; j++) {
      double angle = Math.PI * (j + 0.5) / points;
      double value = FastMath.exp(GAMMA - 2 * GAMMA / (1 + FastMath.cos(angle)));
      for (int k = 0; k <= DEGREE; k++) {
        series[k] += recurrence(k) * value * FastMath.cos(k * angle);
      }
    }
    double sum = Arrays.stream(series).sum();
    return Arrays.stream(series).map(term -> term / sum).toArray();
  }
}
