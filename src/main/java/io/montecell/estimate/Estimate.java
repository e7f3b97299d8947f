package io.montecell.estimate;

import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A mean with its error bar.
 *
 * @param units how many independent values the error was measured from
 * @param pathVariance the variance of one path's outcome
 */
public record Estimate(double value, double stderr, long paths, long units, double pathVariance) {
  /** Half the width of the two-sided Student interval. */
  public double halfWidth(double confidence) {
    return stderr
        * TDistribution.of((double) Math.max(1, units - 1))
            .inverseSurvivalProbability((1 - confidence) / 2);
  }

  /** The variance of independent draws over this estimate's, at equal evaluations. */
  public double varianceRatio() {
    return units == paths || stderr == 0 ? 1 : pathVariance / (double) paths / (stderr * stderr);
  }
}
