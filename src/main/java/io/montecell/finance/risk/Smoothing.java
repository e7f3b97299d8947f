package io.montecell.finance.risk;

import io.montecell.base.Intractable;
import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.estimate.Integrand;
import io.montecell.montecarlo.graph.Multilinear;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.adjoint.Adjoints;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Replaces each comparison that an input moves by a smooth step, so that derivatives along the path
 * see the jumps.
 *
 * <p>The step is the integral of the fourth-order kernel 105/64·(1 - u²)²·(1 - 3u²) on [-1, 1]. Its
 * second moment is 0, which extrapolates away the bias of order width², and leaves one of order
 * width⁴. Each comparison has its own width, from the spread of what it tests. So a near date gets
 * a narrow step, and a distant one a wide step with less noise.
 *
 * @param tested in the order of {@link Multilinear#comparisons}
 */
record Smoothing(List<Tested> tested) {
  /**
   * The distribution of what a comparison tests.
   *
   * @param edge the distance from the level to any hard edge, such as a running minimum has at the
   *     spot
   */
  record Tested(double stdDev, double edge) {
    static Tested of(double[] sorted) {
      double stdDev = (sorted[PATHS * 3 / 4] - sorted[PATHS / 4]) / 1.35;
      double edge = Double.POSITIVE_INFINITY;
      for (int end : new int[] {0, PATHS - 1}) {
        boolean hard =
            Math.abs(sorted[end] - sorted[end == 0 ? PATHS / 20 : end - PATHS / 20])
                < 0.25 * stdDev;
        edge = hard ? Math.min(edge, Math.abs(sorted[end])) : edge;
      }
      return new Tested(stdDev, edge);
    }

    /** At a scale of 1. A second derivative has more noise, and so can afford more bias. */
    double halfWidth(boolean second) {
      return Math.min((second ? 1.1 : 0.7) * stdDev, edge / 2);
    }
  }

  private static final int PATHS = 512;

  /** With fewer paths than this on one side, a pilot may not meet what that side guards against. */
  private static final int RARE = 5;

  /** Empty if the outcome is not linear in its comparisons, or would still jump with an input. */
  static Optional<Smoothing> fit(Integrand integrand, List<Node> parameters, RunSettings settings) {
    List<Node> comparisons = comparisons(integrand);
    Optional<Integrand> trial =
        new Smoothing(Collections.nCopies(comparisons.size(), new Tested(1, 1)))
            .tryOn(integrand, false, 1);
    if (comparisons.isEmpty()
        || trial.isEmpty()
        || parameters.stream().anyMatch(Adjoints.jumpsWith(trial.get().value()))) {
      return Optional.empty();
    }
    double[][] sample =
        Engine.sample(
            Program.of(comparisons.stream().map(Multilinear::argument).toList()),
            SamplingDesign.independent(PATHS),
            settings.aside("smoothing"));
    Arrays.stream(sample).forEach(Arrays::sort);
    List<Tested> tested = Arrays.stream(sample).map(Tested::of).toList();
    boolean unsafe =
        Arrays.stream(sample).anyMatch(sorted -> sorted[RARE] > 0 || sorted[PATHS - 1 - RARE] <= 0)
            && Multilinear.guardsDomain(integrand.value());
    return unsafe || !tested.stream().allMatch(each -> each.halfWidth(false) > 0)
        ? Optional.empty()
        : Optional.of(new Smoothing(tested));
  }

  private static List<Node> comparisons(Integrand integrand) {
    Node all = integrand.biasIndicators().stream().reduce(integrand.value(), Node::plus);
    return Multilinear.comparisons(all).stream()
        .filter(comparison -> Multilinear.argument(comparison).active())
        .toList();
  }

  /** The integrand that this was fitted to, or a bumped copy, with the widths times the scale. */
  Integrand apply(Integrand integrand, boolean second, double scale) {
    return tryOn(integrand, second, scale)
        .orElseThrow(
            () ->
                new Intractable(
                    "a bump changes which comparisons the payoff makes: use greeks=bump"));
  }

  private Optional<Integrand> tryOn(Integrand integrand, boolean second, double scale) {
    List<Node> comparisons = comparisons(integrand);
    if (comparisons.size() != tested.size()) {
      return Optional.empty();
    }
    Map<Node, Multilinear.Replacement> steps = new HashMap<>();
    for (int i = 0; i < tested.size(); i++) {
      Node u =
          Multilinear.argument(comparisons.get(i))
              .times(1 / (scale * tested.get(i).halfWidth(second)))
              .max(-1)
              .min(1);
      Node square = u.square();
      Node even =
          square
              .times(-45.0 / 64)
              .plus(147.0 / 64)
              .times(square)
              .minus(175.0 / 64)
              .times(square)
              .plus(105.0 / 64);
      steps.put(comparisons.get(i), new Multilinear.Replacement(u.times(even).plus(0.5), i));
    }
    List<Node> means =
        integrand.nodes().flatMap(node -> Multilinear.mean(node, steps).stream()).toList();
    return means.size() <= integrand.biasIndicators().size()
        ? Optional.empty()
        : Optional.of(
            new Integrand(
                means.get(0), means.subList(1, means.size()), integrand.warnings(), true));
  }
}
