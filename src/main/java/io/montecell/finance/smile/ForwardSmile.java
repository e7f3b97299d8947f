package io.montecell.finance.smile;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * One expiry's quotes, measured against the forward F. The price then is (F - D)·X + D, as {@link
 * Escrow} splits it.
 *
 * @param term in years from now
 * @param strikes as shares of F
 * @param dividends D / F
 */
record ForwardSmile(double term, List<Double> strikes, List<Double> vols, double dividends) {
  /** Where a strike that the price cannot fall to still has a knot, as a share of itself. */
  private static final double UNREACHED = 0.05;

  int size() {
    return strikes.size();
  }

  /** The logarithm of a quote's strike for X; minus infinity if the price cannot fall to it. */
  double logStrike(int quote) {
    return FastMath.log(Math.max(0, strikes.get(quote) - dividends) / (1 - dividends));
  }

  /** The same, kept finite and increasing. */
  double[] knots() {
    return IntStream.range(0, size())
        .mapToDouble(i -> Math.max(logStrike(i), FastMath.log(UNREACHED * strikes.get(i))))
        .toArray();
  }

  /** About that of ln X. */
  double stdDev() {
    return vols.stream().mapToDouble(vol -> vol).average().orElseThrow()
        * Math.sqrt(term)
        / (1 - dividends);
  }

  /**
   * A mean of the vols, weighted towards those within half a standard deviation of a log-strike.
   */
  double smoothedVol(double logStrike) {
    double[] knots = knots();
    double scale = 2 / stdDev();
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < knots.length; i++) {
      double distance = (knots[i] - logStrike) * scale;
      double weight = 1 / FastMath.pow(1 + distance * distance, 3);
      sum += weight * vols.get(i);
      weights += weight;
    }
    return sum / weights;
  }
}
