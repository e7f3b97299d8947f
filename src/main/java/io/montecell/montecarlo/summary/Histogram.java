package io.montecell.montecarlo.summary;

import io.montecell.base.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sorts a profile's outcomes into bins with round edges. */
public final class Histogram {
  /**
   * This share at each end does not count for the bins' range, so that no outlier squeezes them.
   */
  private static final double TAIL = 0.002;

  /**
   * The share of outcomes from {@code low} up to but not including {@code high}. The two are equal
   * for a bin of one value, and one is infinite for a tail.
   */
  public record Bin(double low, double high, double share) {
    public String label() {
      if (Double.isInfinite(low) || Double.isInfinite(high)) {
        return Double.isInfinite(low) ? "below " + text(high) : text(low) + " and up";
      }
      return low == high ? text(low) : text(low) + " to " + text(high);
    }

    private static String text(double edge) {
      return Numbers.rounded(edge, 12);
    }
  }

  private Histogram() {}

  /** About so many bins, or one for each value if there are no more values than that. */
  public static List<Bin> of(Profile profile, int most) {
    double[] sorted = profile.sorted();
    int n = sorted.length;
    List<Bin> bins = new ArrayList<>();
    for (int from = 0; from < n && bins.size() <= most; ) {
      double value = sorted[from];
      int to = countBelow(sorted, Math.nextUp(value + 1e-12 * Math.abs(value)));
      bins.add(new Bin(value, value, (double) (to - from) / n));
      from = to;
    }
    if (bins.size() <= most) {
      return bins;
    }
    boolean spread =
        profile.outcomeAt(1 - TAIL) - profile.outcomeAt(TAIL)
            > 1e-9 * Math.abs(profile.outcomeAt(TAIL));
    double low = spread ? profile.outcomeAt(TAIL) : sorted[0];
    double high = spread ? profile.outcomeAt(1 - TAIL) : sorted[n - 1];
    boolean whole = Arrays.stream(sorted).allMatch(x -> x == Math.rint(x));
    double width = round(Math.max(whole ? 1 : 0, (high - low) / most));
    bins.clear();
    double first = Math.floor(low / width);
    int count = (int) (Math.floor(high / width) - first) + 1;
    for (int i = -1; i <= count; i++) {
      double from = i < 0 ? Double.NEGATIVE_INFINITY : edge(first + i, width);
      double to = i == count ? Double.POSITIVE_INFINITY : edge(first + i + 1, width);
      double share = (double) (countBelow(sorted, to) - countBelow(sorted, from)) / n;
      if (share > 0 || (i >= 0 && i < count)) {
        bins.add(new Bin(from, to, share));
      }
    }
    return bins;
  }

  /** In decimal, so that the edge 3 × 0.1 is the outcome 0.3. */
  private static double edge(double index, double width) {
    return Double.parseDouble(Numbers.rounded(index * width, 15));
  }

  /** The least of 1, 2 and 5 times a power of ten that is at least x. */
  private static double round(double x) {
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(x)));
    return power * (x <= power ? 1 : x <= 2 * power ? 2 : x <= 5 * power ? 5 : 10);
  }

  private static int countBelow(double[] sorted, double limit) {
    int low = 0;
    for (int step = Integer.highestOneBit(sorted.length); step > 0; step /= 2) {
      low += low + step <= sorted.length && sorted[low + step - 1] < limit ? step : 0;
    }
    return low;
  }
}
