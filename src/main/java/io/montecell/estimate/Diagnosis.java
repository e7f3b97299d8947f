package io.montecell.estimate;

import io.montecell.graph.Program;
import io.montecell.numeric.Numbers;
import java.util.Arrays;

/** Reasons to doubt an error bar. */
public final class Diagnosis {
  private static final int MOST_PATHS = 65_536;
  private static final int FEW = 30;

  /** A variance needs a tail index above 2; the estimate of it is good to about a tenth. */
  private static final double HEAVY = 2.1;

  private Diagnosis() {}

  /** A warning about the run that gave the estimate, from its first paths; empty if none. */
  public static String note(Program program, Settings settings, Estimate estimate) {
    if (estimate.pathVariance() == 0) {
      return estimate.value() == 0
          ? "no path paid: every outcome was 0, so a rare one may have been missed"
          : "";
    }
    int n = (int) Math.min(settings.paths(), MOST_PATHS);
    double[] gaps = Engine.sample(program, settings.with(n, settings.seed()))[0];
    Arrays.sort(gaps);
    double median = gaps[n / 2];
    Arrays.setAll(gaps, i -> Math.abs(gaps[i] - median));
    Arrays.sort(gaps);
    long unusual = Arrays.stream(gaps).filter(gap -> gap > 0).count();
    if (unusual * 2 < n && unusual * settings.paths() < (long) FEW * n) {
      return "few paths differ from the rest, so the error bar is rough: use more paths";
    }
    // Hill's estimator, on the far end of the outcomes that differ from the median.
    int tail = (int) Math.min(unusual / 50, 250);
    double logExcess = 0;
    for (int i = n - tail; i < n; i++) {
      logExcess += StrictMath.log(gaps[i] / gaps[n - tail - 1]);
    }
    return tail >= 10 && tail < HEAVY * logExcess
        ? "heavy tails (index about %s): the variance may be infinite, so do not trust the error bar"
            .formatted(Numbers.rounded(tail / logExcess, 2))
        : "";
  }
}
