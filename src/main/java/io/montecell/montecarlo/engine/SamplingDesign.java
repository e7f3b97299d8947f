package io.montecell.montecarlo.engine;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.numeric.Moments;
import io.montecell.montecarlo.points.CellGrid;
import io.montecell.montecarlo.points.PointSet;
import io.montecell.montecarlo.points.RandomlyShifted;
import io.montecell.montecarlo.random.Fingerprint;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a run's points are laid out, in groups, and where its error bar comes from.
 *
 * @param sizes the points in each group
 * @param weights each group's share of the mean
 * @param points null if every draw is pseudo-random
 */
public record SamplingDesign(
    long[] sizes, double[] weights, @Nullable PointSet points, Spread spread) {
  /** What the error is measured from. */
  public enum Spread {
    /** Independent points inside each group. */
    WITHIN,
    /** Independent groups, each of which estimates the whole. */
    BETWEEN,
    /** Differences between neighbouring cells, which overstate it. */
    NEIGHBOURS,
    NONE
  }

  public static SamplingDesign independent(long size) {
    return single(size, null, Spread.WITHIN);
  }

  public static SamplingDesign single(long size, @Nullable PointSet points, Spread spread) {
    return new SamplingDesign(new long[] {size}, new double[] {1}, points, spread);
  }

  public static SamplingDesign replicated(int groups, long size, @Nullable PointSet points) {
    long[] sizes = new long[groups];
    double[] weights = new double[groups];
    Arrays.fill(sizes, size);
    Arrays.fill(weights, 1.0 / groups);
    return new SamplingDesign(sizes, weights, points, Spread.BETWEEN);
  }

  public int groups() {
    return sizes.length;
  }

  public long size() {
    long size = 0;
    for (long group : sizes) {
      size += group;
    }
    return size;
  }

  /** Of how its points are numbered. */
  Fingerprint fingerprint() {
    Fingerprint all = Fingerprint.of("design");
    for (long size : sizes) {
      all = all.with(size);
    }
    return all;
  }

  /** Sums up a block of one output, which starts at this index in its group. */
  Tally tally(double[] y, long first, int n, boolean jumps, double[][] scratch) {
    Moments neighbourDifferences = Moments.EMPTY;
    if (spread == Spread.NEIGHBOURS && points instanceof CellGrid cells) {
      double[] differences = new double[n];
      int count = 0;
      for (int i = 1; i < n; i++) {
        if ((first + i) % cells.counts()[0] != 0) {
          differences[count++] = y[i] - y[i - 1];
        }
      }
      neighbourDifferences = count > 0 ? Moments.of(differences, count) : neighbourDifferences;
    }
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    // A shift on the only axis already makes the replicates differ across a jump.
    boolean shifted = points instanceof RandomlyShifted && points.axes() == 1;
    boolean bounded = jumps && points != null && first == 0 && !shifted;
    for (int i = 0; bounded && i < n; i++) {
      low = y[i] < low ? y[i] : low;
      high = y[i] > high ? y[i] : high;
    }
    Moments moments = Moments.ofBlock(y, n, scratch[0], scratch[1]);
    return new Tally(moments, low, high, neighbourDifferences, moments.norm());
  }

  /** One output's estimate from its tally in each group. */
  public Estimate combine(Tally[] groups) {
    Estimate estimate =
        switch (spread) {
          case WITHIN -> within(groups);
          case BETWEEN -> Estimate.ofReplicates(means(groups), size());
          case NEIGHBOURS -> neighbours(groups[0]);
          case NONE -> new Estimate(groups[0].moments().mean(), Double.NaN, size(), 1);
        };
    if (!Double.isFinite(estimate.value())
        || (spread != Spread.NONE && !Double.isFinite(estimate.stderr()))) {
      throw new Refusal("the outcomes are too large for a finite mean and error: scale them down");
    }
    if (points != null && points.precision() > 0) {
      estimate = estimate.floored(points.precision() * Tally.pooled(groups).standardDeviation());
    }
    // Regular points can fall on the same side of a jump in every replicate, which then all agree.
    // So the error is at least what moving one point across the jump would change.
    double range = Tally.range(groups);
    if (spread != Spread.WITHIN || range == 0) {
      return estimate.floored(Tally.jump(groups) / (double) size());
    }
    // In the stratum that holds a jump, the mean is a proportion of few points. As in Agresti and
    // Coull's interval, its variance allows for two more points.
    IntToDoubleFunction pointWeight = g -> weights[g] / (double) sizes[g];
    int stratum =
        IntStream.range(0, groups.length)
            .boxed()
            .max(
                Comparator.comparingDouble((Integer g) -> groups[g].moments().standardDeviation())
                    .thenComparingDouble(pointWeight::applyAsDouble))
            .orElseThrow();
    double point = range * pointWeight.applyAsDouble(stratum);
    return estimate.floored(StrictMath.hypot(estimate.sampling(), Math.sqrt(2) * point));
  }

  public static double[] means(Tally[] groups) {
    double[] means = new double[groups.length];
    Arrays.setAll(means, g -> groups[g].moments().mean());
    return means;
  }

  /** The variance is Σ weight²·s²/n over the groups. */
  private Estimate within(Tally[] groups) {
    return IntStream.range(0, groups.length)
        .mapToObj(
            g -> {
              Moments m = groups[g].moments();
              return new Estimate(
                      m.mean(), m.standardError(), m.count(), (double) Math.max(1, m.count() - 1))
                  .times(weights[g]);
            })
        .reduce(Estimate::plus)
        .orElseThrow();
  }

  /** Half the mean square of the differences between neighbours bounds the variance in a cell. */
  private Estimate neighbours(Tally tally) {
    Moments steps = tally.neighbourDifferences();
    double rootMeanSquare = StrictMath.hypot(steps.standardDeviation(), steps.mean());
    return new Estimate(
        tally.moments().mean(),
        rootMeanSquare / Math.sqrt(2.0 * (double) size()),
        size(),
        (double) steps.count());
  }
}
