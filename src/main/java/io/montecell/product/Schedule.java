package io.montecell.product;

import io.montecell.numeric.Numbers;
import io.montecell.numeric.Refusal;
import java.util.Arrays;

/** Fixing times in increasing order, none after the expiry. */
public record Schedule(double[] times, double expiry) {
  /** The dates i·expiry/count for i from 1 to count. */
  public static Schedule even(int count, double expiry) {
    double[] times = new double[count];
    Arrays.setAll(times, i -> i + 1 == count ? expiry : (i + 1) * expiry / count);
    return new Schedule(times, expiry);
  }

  /** Given times. One that passes the expiry only by a sheet's rounding is taken as the expiry. */
  public static Schedule of(String name, double[] given, double expiry) {
    double[] times = new double[given.length];
    for (int i = 0; i < given.length; i++) {
      String time = Numbers.brief(given[i]);
      if (given[i] < 0 || given[i] > expiry * (1 + 1e-12)) {
        throw new Refusal(
            "%s holds the time %s: times are years from 0 to the expiry, %s"
                .formatted(name, time, Numbers.brief(expiry)));
      }
      if (i > 0 && given[i] <= given[i - 1]) {
        throw new Refusal(
            "%s holds %s after %s: times must increase"
                .formatted(name, time, Numbers.brief(given[i - 1])));
      }
      times[i] = Math.min(given[i], expiry);
    }
    return new Schedule(times, expiry);
  }

  public int size() {
    return times.length;
  }

  /** The fixing times and then the expiry. */
  double[] withExpiry() {
    double[] dates = Arrays.copyOf(times, times.length + 1);
    dates[times.length] = expiry;
    return dates;
  }
}
