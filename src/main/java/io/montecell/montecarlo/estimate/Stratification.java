package io.montecell.montecarlo.estimate;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.distribution.Distribution;
import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.engine.Tally;
import io.montecell.montecarlo.estimate.importance.Pilot;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Program;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Cuts the first draw into strata, and shares the points out among them. */
final class Stratification {
  private static final int DEFAULT_STRATA = 32;

  /** With fewer points than this, a stratum's own standard deviation is a poor estimate. */
  private static final int FEW_POINTS = 30;

  private Stratification() {}

  /** The strata, with the user's allocation or else a proportional one. */
  static PointLayout layout(MethodOptions options, RunSettings settings) {
    double[] probabilities = probabilities(options, settings);
    double[] allocation = array(options.placement().allocation());
    if (allocation.length > 0 && allocation.length != probabilities.length) {
      throw new Refusal(
          "allocation has %s shares for %s strata: give one for each"
              .formatted(allocation.length, probabilities.length));
    }
    return new PointLayout.Stratified(
        probabilities, allocation.length > 0 ? allocation : probabilities);
  }

  /**
   * The plan with Neyman's allocation if that was asked for, and with a warning if a stratum is
   * starved.
   */
  static EstimationPlan allocated(
      EstimationPlan plan,
      PointLayout.Stratified layout,
      MethodOptions.Placement placement,
      RunSettings settings) {
    PointLayout.Stratified chosen =
        placement.optimalAllocation() ? neymanAllocation(plan, layout, settings) : layout;
    boolean unequal =
        !placement.allocation().isEmpty() || Set.copyOf(placement.strata()).size() > 1;
    double least = Arrays.stream(chosen.allocation()).min().orElseThrow();
    double needed = Math.ceil(FEW_POINTS * plan.pathsPerPoint() / least - 1e-6);
    return unequal && (double) settings.paths() < needed
        ? plan.with(chosen)
            .withWarnings(
                List.of(
                    "a stratum has under %s points, so the error bar is unreliable: give it a larger share, or use paths=%s"
                        .formatted(FEW_POINTS, (long) needed)))
        : plan.with(chosen);
  }

  /**
   * The user's own, or else the components of a mixture given as the proposal, or else equal ones.
   */
  private static double[] probabilities(MethodOptions options, RunSettings settings) {
    MethodOptions.Placement placement = options.placement();
    if (!placement.strata().isEmpty()) {
      return array(placement.strata());
    }
    int count =
        placement.allocation().isEmpty()
            ? (int) Math.max(1, Math.min(DEFAULT_STRATA, settings.paths() / 256))
            : placement.allocation().size();
    return options
        .givenProposal()
        .map(Distribution::shares)
        .filter(shares -> shares.length > 0)
        .orElseGet(() -> array(Collections.nCopies(count, 1.0 / count)));
  }

  private static double[] array(List<Double> numbers) {
    return numbers.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /**
   * Points in proportion to probability times standard deviation. A tenth stay in proportion to
   * probability alone, in case the pilot overlooks a rare outcome.
   */
  private static PointLayout.Stratified neymanAllocation(
      EstimationPlan plan, PointLayout.Stratified layout, RunSettings settings) {
    double[] probabilities = layout.probabilities();
    Program program = Program.of(List.of(plan.integrand(new Graph())));
    SamplingDesign design =
        layout.design(program, Math.max(Pilot.PATHS, 32L * probabilities.length));
    Tally[] strata =
        Engine.tally(program, design, settings.aside("allocation"), 0, probabilities.length)[0];
    double[] shares = new double[probabilities.length];
    Arrays.setAll(shares, i -> probabilities[i] * strata[i].moments().standardDeviation());
    double total = Arrays.stream(shares).sum();
    if (!(total > 0)) {
      return layout;
    }
    Arrays.setAll(shares, i -> 0.9 * shares[i] / total + 0.1 * probabilities[i]);
    return new PointLayout.Stratified(probabilities, shares);
  }
}
