package io.montecell.finance.risk;

import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.estimate.Integrand;
import io.montecell.montecarlo.estimate.JointRun;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How long a Greek's bump and smoothing widths are, as a multiple of the defaults.
 *
 * @param bias what they leave, as one standard deviation
 * @param settled whether that was brought down to the sampling error
 */
record GreekScale(double multiple, double bias, boolean settled) {
  static final GreekScale DEFAULT = new GreekScale(1, 0, true);

  private static final int MOST_ROUNDS = 5;

  /** A jump in slope below this share of the slope is not told apart from curvature. */
  private static final double KINK = 0.01;

  /** Up to so many draws a path, the run measures an extrapolated Greek's bias itself. */
  private static final int FEW_DRAWS = 48;

  /** The same for the others, which need new paths to do so. */
  private static final int FEWEST_DRAWS = 4;

  /** A bias below this share of a Greek is not worth another round. */
  private static final double NEGLIGIBLE = 1e-4;

  /**
   * Shrinks each Greek's scale until its bias is lost in the sampling error of the run. A pilot of
   * a sixteenth of the paths measures the bias, by the change when the scale doubles. So a bump
   * that spans a level or a near date, and gives a confident wrong number, is found out.
   */
  static Map<Greek, GreekScale> choose(
      Sensitivities sensitivities, List<Greek> greeks, EstimationPlan plan, RunSettings settings) {
    RunSettings pilot =
        settings.with(
            Math.max(1024, Math.min(65_536, settings.paths() / 16)),
            settings.aside("scale").seed());
    // The error falls as 1/√paths, or nearly as 1/paths on few low-discrepancy draws.
    double shrinkage =
        StrictMath.pow(
            (double) pilot.paths() / (double) settings.paths(),
            plan.quasi() && sensitivities.draws() <= FEW_DRAWS ? 0.75 : 0.5);
    Map<Greek, GreekScale> scales = new HashMap<>();
    greeks.forEach(greek -> scales.put(greek, DEFAULT));
    List<Greek> open =
        greeks.stream()
            .filter(greek -> sensitivities.estimators().order(greek).isPresent())
            .toList();
    for (int round = 1; !open.isEmpty(); round++) {
      List<Function<Graph, List<Integrand>>> jobs = new ArrayList<>();
      for (Greek greek : open) {
        double multiple = Objects.requireNonNull(scales.get(greek)).multiple();
        jobs.add(
            graph -> {
              Node own = sensitivities.integrand(graph, greek, multiple).value();
              Node change = sensitivities.integrand(graph, greek, 2 * multiple).value().minus(own);
              Node kink =
                  sensitivities.spannedKink(graph, greek, multiple).orElse(graph.constant(0));
              return Stream.of(own, change, kink).map(Integrand::of).toList();
            });
      }
      List<Estimate> means = new JointRun(plan, jobs).means(pilot);
      double[] divisors = new double[open.size()];
      double shared = 1;
      for (int i = 0; i < open.size(); i++) {
        Greek greek = open.get(i);
        int order = sensitivities.estimators().order(greek).orElseThrow();
        Estimate own = means.get(3 * i);
        double bias =
            Math.max(
                Objects.requireNonNull(scales.get(greek)).bias(),
                bias(means.get(3 * i + 1), order));
        double kink = Math.abs(means.get(3 * i + 2).value());
        // A smooth price also shows a little of this, and noise more, so only a clear kink counts.
        bias =
            kink > 2.5 * noise(means.get(3 * i + 2)) + KINK * Math.abs(own.value())
                ? Math.max(bias, kink)
                : bias;
        // Halving the scale raises the noise of a second derivative across a jump by √8.
        double allowed =
            Math.max(
                NEGLIGIBLE * Math.abs(own.value()),
                shrinkage
                    * noise(own)
                    * (greek.second() && sensitivities.estimators().jumps(greek) ? 2 : 1));
        divisors[i] =
            bias <= allowed || round == MOST_ROUNDS
                ? 1
                : Integer.highestOneBit(
                    (int) Math.min(8, 2 * StrictMath.pow(bias / allowed, 1.0 / order)));
        shared =
            sensitivities.estimators().of(greek) == GreekEstimator.SMOOTHED
                ? Math.max(shared, divisors[i])
                : shared;
        scales.put(
            greek,
            new GreekScale(
                Objects.requireNonNull(scales.get(greek)).multiple(), bias, bias <= allowed));
      }
      List<Greek> still = new ArrayList<>();
      for (int i = 0; i < open.size(); i++) {
        Greek greek = open.get(i);
        // Smoothed first derivatives come from one sweep, so they share a scale.
        double divisor =
            sensitivities.estimators().of(greek) == GreekEstimator.SMOOTHED ? shared : divisors[i];
        if (divisor > 1) {
          // The next pilot may lose the bias in its noise, so it is expected to fall one order
          // slower.
          GreekScale longer = Objects.requireNonNull(scales.get(greek));
          double expected =
              longer.bias()
                  / StrictMath.pow(
                      divisor,
                      Math.max(2, sensitivities.estimators().order(greek).orElseThrow() - 1));
          scales.put(greek, new GreekScale(longer.multiple() / divisor, expected, false));
          still.add(greek);
        }
      }
      open = still;
    }
    return scales;
  }

  /** Only what stands clear of the pilot's noise counts. */
  private static double bias(Estimate change, int order) {
    double noise = 2 * noise(change);
    return Math.sqrt(Math.max(0, change.value() * change.value() - noise * noise))
        / divisor(2, order);
  }

  /**
   * The change is ratio^order - 1 times the bias while the scale is short, and less when it is
   * long.
   */
  private static double divisor(double ratio, int order) {
    return 0.7 * (StrictMath.pow(ratio, order) - 1);
  }

  /**
   * The Greek at this scale, with its bias. With few draws a run is far more precise than its
   * pilot, and also cheap, so it measures the bias again.
   */
  Integrand integrand(Sensitivities sensitivities, Graph graph, Greek greek) {
    Integrand own = sensitivities.integrand(graph, greek, multiple);
    OptionalInt order = sensitivities.estimators().order(greek);
    if (order.isPresent() && sensitivities.estimators().jumps(greek)) {
      // Where outcomes jump, the pilot is too noisy to rule out a kink.
      Optional<Node> kink = sensitivities.spannedKink(graph, greek, multiple);
      own = kink.isPresent() ? own.withBiasIndicator(kink.get().times(0.5)) : own;
    }
    if (order.isPresent()
        && sensitivities.draws() <= (order.getAsInt() > 2 ? FEW_DRAWS : FEWEST_DRAWS)) {
      // Not at twice the scale again: two terms of the bias can cancel at one ratio, but not at
      // both.
      Node change =
          sensitivities.integrand(graph, greek, 1.5 * multiple).value().minus(own.value());
      own = own.withBiasIndicator(change.times(1 / divisor(1.5, order.getAsInt())));
      if (settled) {
        return own;
      }
    }
    return bias > 0 ? own.withBiasIndicator(graph.constant(bias)) : own;
  }

  /** The grid rule has no sampling error. */
  private static double noise(Estimate estimate) {
    return Double.isNaN(estimate.sampling()) ? 0 : estimate.sampling();
  }
}
