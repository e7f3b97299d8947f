package io.montecell.montecarlo.summary;

import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Problem;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.numeric.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.FastMath;

/**
 * The shape of an outcome's distribution.
 *
 * @param skewness NaN if the outcome does not vary, like the kurtosis
 * @param kurtosis less 3, as in Excel's KURT, so that a normal distribution has 0
 * @param quantiles at each of {@link #LEVELS}
 * @param sorted the outcomes, least first
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of outcomes are too many to box.
public record Profile(
    Estimate sd, Estimate skewness, Estimate kurtosis, List<Estimate> quantiles, double[] sorted) {
  public static final List<Double> LEVELS = List.of(0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99);

  /** A moment is in doubt if one outcome gives more than this share of it. */
  private static final double LARGEST_SHARE = 0.25;

  /** For a problem that has been prepared. */
  public static Profile of(Problem problem, MethodOptions methods, RunSettings settings) {
    EstimationPlan plan = ReplicatedSample.plan(problem, methods, settings);
    double[] y = ReplicatedSample.of(List.of(plan.integrand(new Graph())), plan, settings)[0];
    double[] sorted = y.clone();
    Arrays.sort(sorted);
    List<Estimate> quantiles = LEVELS.stream().map(level -> quantile(y, sorted, level)).toList();
    int n = y.length;
    if (sorted[0] == sorted[n - 1]) {
      Estimate none = new Estimate(Double.NaN, Double.NaN, n, 1);
      return new Profile(new Estimate(0, 0, n, 1), none, none, quantiles, sorted);
    }
    // In units of the largest distance from the mean, no power can overflow.
    double mean = Moments.of(y).mean();
    double unit = Math.max(mean - sorted[0], sorted[n - 1] - mean);
    double[][] powers = new double[4][];
    Arrays.setAll(
        powers,
        k -> ReplicatedSample.groupMeans(n, i -> FastMath.pow((y[i] - mean) / unit, k + 1)));
    List<String> ofSd = doubt(1 / (Moments.of(powers[1]).mean() * n), "standard deviation");
    List<String> ofShape = doubt(1 / (Moments.of(powers[3]).mean() * n), "skewness and kurtosis");
    double farthest = mean - sorted[0] > sorted[n - 1] - mean ? -1 : 1;
    return new Profile(
        shape(m -> Math.sqrt(variance(m)), 1, powers, n, farthest).times(unit).withWarnings(ofSd),
        shape(Profile::skewness, 2, powers, n, farthest).withWarnings(ofShape),
        shape(Profile::kurtosis, 3, powers, n, farthest).withWarnings(ofShape),
        quantiles,
        sorted);
  }

  /**
   * A function of the means of the powers. A sample that happens to lack extreme outcomes gives too
   * small a moment and too small an error at once. So the error also allows for so many more
   * outcomes like the farthest, as Agresti and Coull's does for a proportion.
   */
  private static Estimate shape(
      ToDoubleFunction<double[]> function,
      int extremes,
      double[][] powers,
      int n,
      double farthest) {
    Estimate estimate = ReplicatedSample.jackknife(n, function, powers);
    double[] more = new double[powers.length];
    Arrays.setAll(
        more,
        k ->
            (n * Moments.of(powers[k]).mean() + extremes * FastMath.pow(farthest, k + 1))
                / (n + extremes));
    return estimate.floored(
        StrictMath.hypot(estimate.sampling(), function.applyAsDouble(more) - estimate.value()));
  }

  private static double skewness(double[] m) {
    return (m[2] - 3 * m[0] * m[1] + 2 * m[0] * m[0] * m[0])
        / (variance(m) * Math.sqrt(variance(m)));
  }

  private static double kurtosis(double[] m) {
    double fourth = m[3] - 4 * m[0] * m[2] + 6 * m[0] * m[0] * m[1] - 3 * FastMath.pow(m[0], 4);
    return fourth / (variance(m) * variance(m)) - 3;
  }

  /** From the means of the first powers. */
  static double variance(double[] moments) {
    return Math.max(0, moments[1] - moments[0] * moments[0]);
  }

  /** A warning if the farthest outcome's share of a moment is large. */
  static List<String> doubt(double share, String figures) {
    return share > LARGEST_SHARE
        ? List.of(
            "a few extreme outcomes decide the "
                + figures
                + ", so the error bar may be far too small")
        : List.of();
  }

  /**
   * The error of the share of outcomes below the quantile, over the density there. Where the
   * outcomes jump, two errors must also reach the quantiles at two of the share's errors either
   * way.
   */
  private static Estimate quantile(double[] y, double[] sorted, double level) {
    int n = y.length;
    int rank = (int) Math.ceil(level * n * (1 - 1e-12)) - 1;
    double value = sorted[rank];
    IntToDoubleFunction at = offset -> sorted[Math.max(0, Math.min(n - 1, rank + offset))];
    double atOrBelow =
        Estimate.ofReplicates(ReplicatedSample.groupMeans(n, i -> y[i] <= value ? 1 : 0), n)
            .stderr();
    double below =
        Estimate.ofReplicates(ReplicatedSample.groupMeans(n, i -> y[i] < value ? 1 : 0), n)
            .stderr();
    double ranks = Math.max(1, n * Math.max(atOrBelow, below));
    int reach = (int) Math.ceil(2 * Math.sqrt(n * Math.min(level, 1 - level)));
    double smooth = (at.applyAsDouble(reach) - at.applyAsDouble(-reach)) / (2 * reach) * ranks;
    int two = (int) Math.ceil(2 * ranks);
    double across = Math.max(at.applyAsDouble(two) - value, value - at.applyAsDouble(-two)) / 2;
    return new Estimate(value, Math.max(smooth, across), n, ReplicatedSample.GROUPS - 1);
  }

  /** The least outcome with at least this share of the outcomes at or below it. */
  public double outcomeAt(double share) {
    return sorted[Math.max(0, (int) Math.ceil(share * sorted.length) - 1)];
  }
}
