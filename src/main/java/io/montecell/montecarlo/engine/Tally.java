package io.montecell.montecarlo.engine;

import io.montecell.montecarlo.numeric.Moments;
import java.util.Arrays;

/**
 * What is kept of one output over some paths.
 *
 * @param low the least outcome seen, where the design asks for it, as {@code high} is the greatest
 * @param neighbourDifferences the moments of differences between neighbours, likewise
 * @param largestBlock the largest {@link Moments#norm} of any one block
 */
public record Tally(
    Moments moments, double low, double high, Moments neighbourDifferences, double largestBlock) {
  static final Tally EMPTY =
      new Tally(
          Moments.EMPTY, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Moments.EMPTY, 0);

  /** How far the outcomes spread, which bounds a jump among them; 0 if that was not measured. */
  static double range(Tally[] groups) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (Tally group : groups) {
      low = Math.min(low, group.low);
      high = Math.max(high, group.high);
    }
    return Math.max(0, high - low);
  }

  /**
   * A likely size of a jump: the range, but at most two standard deviations, since the range may be
   * mostly a long, smooth tail.
   */
  public static double jump(Tally[] groups) {
    double range = range(groups);
    return range == 0 ? 0 : Math.min(range, 2 * pooled(groups).standardDeviation());
  }

  /** The moments of all the groups' outcomes together. */
  public static Moments pooled(Tally[] groups) {
    return Arrays.stream(groups).map(Tally::moments).reduce(Moments.EMPTY, Moments::plus);
  }

  Tally plus(Tally other) {
    return new Tally(
        moments.plus(other.moments),
        Math.min(low, other.low),
        Math.max(high, other.high),
        neighbourDifferences.plus(other.neighbourDifferences),
        Math.max(largestBlock, other.largestBlock));
  }
}
