package io.montecell.risk;

import io.montecell.engine.Design;
import io.montecell.engine.Engine;
import io.montecell.engine.Settings;
import io.montecell.estimate.Bundle;
import io.montecell.estimate.Plan;
import io.montecell.estimate.Planner;
import io.montecell.estimate.Recipe;
import io.montecell.graph.Graph;
import io.montecell.graph.Node;
import io.montecell.model.Shock;
import io.montecell.pricing.Pricing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * One trade's work in a book: the {@code part}-th of {@code parts} equal shares of its replicates.
 */
public record Revaluation(Pricing pricing, Recipe recipe, Settings settings, int part, int parts) {
  /** Its value, and then the five main Greeks. */
  public List<Replicates> valueAndGreeks(Differencing differencing) {
    Plan plan = Planner.plan(pricing, recipe.replicated(), settings);
    Sensitivities greeks =
        new Sensitivities(
            plan, Greek.main(pricing.model(), pricing.product()), differencing, settings);
    // On its own, the value is the very number that a price gives.
    List<Replicates> values =
        new ArrayList<>(run(plan, List.of(graph -> List.of(plan.integrand(graph)))));
    values.addAll(run(plan, greeks.jobs()));
    return values;
  }

  /** Its change of value under each scenario, on common random numbers. */
  public List<Replicates> profits(List<List<Shock>> scenarios) {
    Plan plan = Planner.plan(pricing, recipe.replicated(), settings, false);
    Pricing today = (Pricing) plan.problem();
    List<Function<Graph, List<Node>>> jobs = new ArrayList<>();
    for (List<Shock> shocks : scenarios) {
      jobs.add(
          graph ->
              List.of(
                  plan.integrand(graph, today.refitted(shocks, settings)::trace)
                      .minus(plan.integrand(graph))));
    }
    return run(plan, jobs);
  }

  private List<Replicates> run(Plan plan, List<Function<Graph, List<Node>>> jobs) {
    return Bundle.run(
        jobs,
        settings.deadline(),
        program -> {
          Design design = plan.design(program, settings.paths());
          return Arrays.stream(
                  Engine.tally(
                      program,
                      design,
                      settings,
                      part * design.groups() / parts,
                      (part + 1) * design.groups() / parts))
              .map(Replicates::of)
              .toList();
        });
  }
}
