package io.montecell.finance.risk;

import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.pricing.Pricing;
import io.montecell.finance.product.Exercisable;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.estimate.Integrand;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.adjoint.Adjoints;
import io.montecell.montecarlo.graph.preintegration.Preintegration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How a price's jumps are removed, so that it can be differentiated along the path: by
 * pre-integration, which has no bias, or else by smoothing.
 */
sealed interface JumpRemoval {
  /**
   * The price, or a bumped copy, without its jumps.
   *
   * @param second whether it is for a second derivative
   * @param scale multiplies any smoothing widths
   */
  Integrand apply(Integrand price, boolean second, double scale);

  /** The estimator of a first derivative, or of a second one. */
  GreekEstimator estimator(boolean second);

  /** The bumps, with what this knows of how near the jumps are. */
  default Bumps sized(Bumps bumps) {
    return bumps;
  }

  /** Empty if some jump would still move with one of the inputs. */
  static Optional<JumpRemoval> fit(EstimationPlan plan, List<Input> inputs, RunSettings settings) {
    Pricing pricing = (Pricing) plan.problem();
    Graph graph = new Graph();
    Integrand price =
        plan.integrandWithBias(
            graph, source -> pricing.trace(source, inputs, OptionalDouble.empty()));
    List<Node> parameters = inputs.stream().map(input -> Market.parameter(graph, input)).toList();
    Optional<JumpRemoval> exact =
        plan.changesDraws() || pricing.product() instanceof Exercisable
            ? Optional.empty()
            : Preintegration.fit(price.value())
                .filter(
                    line ->
                        price
                            .map(line::mean)
                            .nodes()
                            .map(Adjoints::jumpsWith)
                            .noneMatch(jumps -> parameters.stream().anyMatch(jumps)))
                .map(Preintegrated::new);
    return exact.or(() -> Smoothing.fit(price, parameters, settings).map(Smoothed::new));
  }

  /** See {@link Preintegration}. */
  record Preintegrated(Preintegration line) implements JumpRemoval {
    @Override
    public Integrand apply(Integrand price, boolean second, double scale) {
      return price.map(line::mean);
    }

    @Override
    public Bumps sized(Bumps bumps) {
      return bumps.withSharpness(Math.max(bumps.sharpness(), line.sharpness()));
    }

    @Override
    public GreekEstimator estimator(boolean second) {
      return second ? GreekEstimator.PREINTEGRATED_BUMP : GreekEstimator.PREINTEGRATED;
    }
  }

  /** See {@link Smoothing}. */
  record Smoothed(Smoothing smoothing) implements JumpRemoval {
    @Override
    public Integrand apply(Integrand price, boolean second, double scale) {
      return smoothing.apply(price, second, scale);
    }

    @Override
    public GreekEstimator estimator(boolean second) {
      return second ? GreekEstimator.SMOOTHED_BUMP : GreekEstimator.SMOOTHED;
    }
  }
}
