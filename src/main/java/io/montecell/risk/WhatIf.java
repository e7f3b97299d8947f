package io.montecell.risk;

import io.montecell.engine.Estimate;
import io.montecell.engine.OrderedJob;
import io.montecell.engine.Settings;
import io.montecell.estimate.Bundle;
import io.montecell.estimate.Plan;
import io.montecell.estimate.Planner;
import io.montecell.estimate.Recipe;
import io.montecell.estimate.Tolerance;
import io.montecell.graph.Graph;
import io.montecell.graph.Node;
import io.montecell.pricing.Pricing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Many nearby contracts, each with its own plan, run together on the same draws. */
public final class WhatIf {
  private WhatIf() {}

  /** Each contract's price, or the named Greek of it unless that is empty. */
  public static List<Estimate> run(
      List<Pricing> contracts,
      String measure,
      Recipe recipe,
      Differencing differencing,
      Settings settings,
      Tolerance tolerance) {
    List<Plan> plans = new ArrayList<>();
    List<Function<Graph, List<Node>>> jobs = new ArrayList<>();
    DoubleConsumer progress = settings.deadline().stage();
    OrderedJob.run(
        contracts.size(),
        settings.threads(),
        () ->
            i -> {
              Pricing pricing = contracts.get((int) i);
              Plan plan = Planner.plan(pricing, recipe, settings);
              Function<Graph, List<Node>> job =
                  measure.isEmpty()
                      ? graph -> List.of(plan.integrand(graph))
                      : new Sensitivities(
                              plan,
                              List.of(Greek.named(measure, pricing.model(), pricing.product())),
                              differencing,
                              settings)
                          .jobs()
                          .get(0);
              progress.accept((i + 1.0) / contracts.size());
              return Map.entry(plan, job);
            },
        cell -> {
          plans.add(cell.getKey());
          jobs.add(cell.getValue());
        });
    return Bundle.estimate(jobs, plans.get(0), settings, tolerance);
  }
}
