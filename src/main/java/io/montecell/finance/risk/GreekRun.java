package io.montecell.finance.risk;

import io.montecell.base.Intractable;
import io.montecell.finance.path.LognormalDynamics;
import io.montecell.finance.pricing.Pricing;
import io.montecell.finance.product.Exercisable;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.estimate.Integrand;
import io.montecell.montecarlo.estimate.JointRun;
import io.montecell.montecarlo.estimate.Method;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Planner;
import io.montecell.montecarlo.graph.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Some Greeks of one contract, ready to run.
 *
 * @param run has a job for each Greek, and can move to finer steps to meet a tolerance
 * @param estimators the name of each Greek's estimator
 */
public record GreekRun(JointRun run, List<String> estimators) {
  /**
   * A regression rule's loss is of second order in the error of its boundary, but a Greek's error
   * is of first order. As a share of the Greek, it is about this times the root of the loss.
   */
  private static final double RULE_ERROR = 0.2;

  /** The Greeks under a plan that was made for the price with these methods. */
  public static GreekRun of(
      EstimationPlan plan,
      List<Greek> greeks,
      MethodOptions methods,
      GreekOptions asked,
      RunSettings settings) {
    return new Preparation(greeks, methods, asked, settings, true).under(plan);
  }

  /** The same values without a measure of their bias, for work that shows no error bar. */
  static GreekRun valuesOnly(
      EstimationPlan plan,
      List<Greek> greeks,
      MethodOptions methods,
      GreekOptions asked,
      RunSettings settings) {
    return new Preparation(greeks, methods, asked, settings, false).under(plan);
  }

  /** The share of a Greek by which a fitted exercise rule may bias it. */
  static double ruleShare(Pricing pricing) {
    return RULE_ERROR * Math.sqrt(pricing.ruleError());
  }

  private record Preparation(
      List<Greek> greeks,
      MethodOptions methods,
      GreekOptions asked,
      RunSettings settings,
      boolean withBias) {
    GreekRun under(EstimationPlan priced) {
      EstimationPlan plan =
          mayUseLattice((Pricing) priced.problem())
              ? priced.onLattice(settings.paths()).orElse(priced)
              : priced;
      EstimatorChoice choice = new EstimatorChoice(plan, greeks, asked);
      Estimators estimators = choice.removingJumps(settings);
      try {
        return with(plan, estimators);
      } catch (Intractable e) {
        if (estimators.jumpRemoval().isEmpty()) {
          throw e;
        }
        // Removing jumps evaluates both branches of an IF, and its sweep holds the whole path.
        // Bumps do neither.
        return with(plan, choice.keepingJumps());
      }
    }

    /**
     * Only where the user has left every choice open. A typed payoff may not be defined as far out
     * as a lattice reaches.
     */
    private boolean mayUseLattice(Pricing pricing) {
      return asked.equals(GreekOptions.AUTOMATIC)
          && methods.methods().equals(Set.of(Method.AUTO))
          && !methods.ownControls()
          && pricing.lognormal().filter(LognormalDynamics::hasDensity).isPresent()
          && !(pricing.product() instanceof Exercisable || pricing.mayHideRareTerms())
          && pricing.grid().steps() == 1;
    }

    private GreekRun with(EstimationPlan plan, Estimators estimators) {
      Sensitivities sensitivities = new Sensitivities(plan, estimators, settings);
      sensitivities.requireTractable();
      Map<Greek, GreekScale> scales = GreekScale.choose(sensitivities, greeks, plan, settings);
      double ruleShare = ruleShare((Pricing) plan.problem());
      List<Function<Graph, List<Integrand>>> jobs = new ArrayList<>();
      for (Greek greek : greeks) {
        GreekScale scale = Objects.requireNonNull(scales.get(greek));
        jobs.add(
            graph -> {
              if (!withBias) {
                return List.of(
                    sensitivities.integrand(graph, greek, scale.multiple()).withoutBias());
              }
              Integrand integrand = scale.integrand(sensitivities, graph, greek);
              return List.of(
                  ruleShare > 0
                      ? integrand.withBiasIndicator(integrand.value().times(ruleShare))
                      : integrand);
            });
      }
      Supplier<Optional<JointRun>> refined =
          () ->
              plan.problem()
                  .refined(settings)
                  .map(finer -> under(Planner.plan(finer, methods, settings)).run);
      // A lone Greek is not simplified, since a what-if cell that holds it is not.
      return new GreekRun(
          new JointRun(plan, jobs, refined, greeks.size() > 1, sensitivities::graph),
          greeks.stream().map(estimators::method).toList());
    }
  }
}
