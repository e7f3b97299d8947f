package io.montecell.montecarlo.estimate;

import io.montecell.base.Limits;
import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import java.util.List;
import java.util.OptionalDouble;

/**
 * When to stop: once an interval's half-width, bias included, is within either bound.
 *
 * @param absolute in the units of the value
 * @param relative as a share of the value's size
 */
public record Tolerance(OptionalDouble absolute, OptionalDouble relative, double confidence) {
  public static final Tolerance NONE =
      new Tolerance(OptionalDouble.empty(), OptionalDouble.empty(), 0.95);

  /**
   * The share of the allowed error, about 1/√2, past which a bias is cut rather than sampled
   * around.
   */
  private static final double BIAS_SHARE = 0.7;

  /** Work that can be run at any number of paths, and perhaps with less bias. */
  interface Work {
    List<Estimate> run(RunSettings settings);

    /** Whether the sampling error falls faster than 1/√paths. */
    boolean quasi();

    /** Cuts the bias of later runs; false if it can be cut no further. */
    boolean refine(RunSettings settings);
  }

  /** The two parts of a half-width, each as a multiple of the half-width allowed. */
  private record Usage(double sampling, double bias) {
    boolean met() {
      return StrictMath.hypot(sampling, bias) <= 1;
    }

    boolean needsRefining() {
      return !met() && bias > Math.max(BIAS_SHARE, sampling);
    }

    /**
     * The factor by which the sampling error must fall. Beside a bias that cannot be cut, it is not
     * worth taking below half of that bias.
     */
    double excess(boolean refinable) {
      double kept = Math.min(bias, refinable ? BIAS_SHARE : 1);
      return sampling / Math.max(Math.sqrt(1 - kept * kept), refinable ? 0 : bias / 2);
    }
  }

  public boolean given() {
    return absolute.isPresent() || relative.isPresent();
  }

  /** The largest half-width allowed about this value. */
  double allowed(double value) {
    return Math.max(absolute.orElse(0), relative.orElse(0) * Math.abs(value));
  }

  /**
   * Adds paths and refines until every estimate is within the tolerance; runs once if there is
   * none. An estimate whose bias keeps it outside gets a warning.
   */
  List<Estimate> meet(RunSettings settings, Work work) {
    RunSettings sized = settings;
    List<Estimate> estimates = work.run(sized);
    boolean refinable = true;
    while (given()) {
      List<Usage> usages = estimates.stream().map(this::usage).toList();
      if (refinable && usages.stream().anyMatch(Usage::needsRefining)) {
        refinable = refine(work, settings);
        estimates = refinable ? work.run(sized) : estimates;
        continue;
      }
      double excess = 0;
      for (Usage usage : usages) {
        excess = Math.max(excess, usage.met() ? 0 : usage.excess(refinable));
      }
      if (excess <= 1) {
        return estimates.stream().map(this::warnedIfUnmet).toList();
      }
      long paths = estimates.stream().mapToLong(Estimate::paths).max().orElseThrow();
      sized = settings.with(morePaths(paths, excess, work.quasi()), settings.seed());
      estimates = work.run(sized);
    }
    return estimates;
  }

  private static boolean refine(Work work, RunSettings settings) {
    try {
      return work.refine(settings);
    } catch (Deadline.Exceeded e) {
      throw e;
    } catch (Refusal e) {
      // The coarser problem ran, so the finer one has passed a limit on its size.
      return false;
    }
  }

  private Usage usage(Estimate estimate) {
    if (Double.isNaN(estimate.stderr())) {
      throw new Refusal(
          "grid has no error bar to hold to a tolerance, nor has scramble=FALSE: use another method");
    }
    if (estimate.stderr() == 0) {
      return new Usage(0, 0);
    }
    double whole =
        Math.min(Double.MAX_VALUE, estimate.halfWidth(confidence) / allowed(estimate.value()));
    return new Usage(
        whole * (estimate.sampling() / estimate.stderr()),
        whole * (estimate.bias() / estimate.stderr()));
  }

  private static long morePaths(long paths, double excess, boolean quasi) {
    // The error falls as paths^-1/2, and with low-discrepancy points at best as paths^-3/2.
    if ((double) paths * (quasi ? StrictMath.pow(excess, 2.0 / 3) : excess * excess)
        > Limits.PATHS) {
      throw new Refusal(
          "the tolerance would take more than the limit of " + Limits.PATHS + " paths: loosen it");
    }
    double growth = Math.min(64, quasi ? Math.max(2, excess) : 1.05 * excess * excess);
    return (long) Math.ceil((double) paths * growth);
  }

  private Estimate warnedIfUnmet(Estimate estimate) {
    return usage(estimate).met()
        ? estimate
        : estimate.withWarnings(
            List.of(
                "the tolerance is not met: a bias of about %s cannot be cut further, so the interval's half-width is %s"
                    .formatted(
                        Numbers.rounded(estimate.bias(), 2),
                        Numbers.rounded(estimate.halfWidth(confidence), 2))));
  }
}
