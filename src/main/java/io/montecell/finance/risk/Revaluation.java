package io.montecell.finance.risk;

import io.montecell.finance.market.Shock;
import io.montecell.finance.pricing.Pricing;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.estimate.Integrand;
import io.montecell.montecarlo.estimate.JointRun;
import io.montecell.montecarlo.estimate.Method;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Planner;
import io.montecell.montecarlo.estimate.Tolerance;
import io.montecell.montecarlo.graph.Graph;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One trade's work in a book: the {@code part}-th of {@code parts} equal shares of its replicates.
 */
public record Revaluation(
    Pricing pricing, MethodOptions methods, RunSettings settings, int part, int parts) {
  /** From so many paths on, a price on low-discrepancy points has the full count of replicates. */
  private static final int FULL_PATHS = 64;

  /** Greeks on a lattice are never cut to fewer paths than this. */
  private static final int LATTICE_PATHS = 8192;

  /** A price whose run has no replicates. An antithetic pair is one of its {@code points}. */
  public record OwnPrice(double value, double stderr, double bias, long points)
      implements Serializable {}

  /**
   * What a share of the work gives.
   *
   * @param price stands in for the first value; null if the replicates themselves make up the
   *     price, and in every part but the first
   */
  public record Share(List<Replicates> values, @Nullable OwnPrice price, List<String> warnings)
      implements Serializable {}

  /**
   * Its value, which is the very number that a price gives, and then the five main Greeks. A book
   * shows no errors for those, so their bias is not measured.
   */
  public Share valueAndGreeks(GreekOptions greekOptions) {
    MethodOptions replicated = methods.replicated().constructed(methods.construction());
    EstimationPlan plan =
        Planner.plan(pricing, priceIsReplicated() ? methods : replicated, settings);
    List<Greek> greeks = Greek.main(pricing.model(), pricing.product());
    JointRun run = GreekRun.valuesOnly(plan, greeks, methods, greekOptions, settings).run();
    List<JointRun.Tallies> tallies =
        run.plan().isOnLattice()
            ? Stream.concat(
                    price(plan).tally(settings, part, parts).stream(),
                    run.tally(forLattice(), part, parts).stream())
                .toList()
            : run.tallyAfterOwn(settings, part, parts);
    List<String> warnings = tallies.get(0).warnings();
    OwnPrice own = null;
    if (!priceIsReplicated() && part == 0) {
      Estimate price =
          price(Planner.plan(pricing, methods, settings)).estimate(settings, Tolerance.NONE).get(0);
      own =
          new OwnPrice(
              price.value(),
              price.stderr(),
              price.bias(),
              price.paths() / (methods.has(Method.ANTITHETIC) ? 2 : 1));
      warnings = price.warnings();
    }
    List<String> all = new ArrayList<>(warnings);
    for (int i = 1; i < tallies.size(); i++) {
      for (String warning : tallies.get(i).warnings()) {
        if (!warnings.contains(warning)) {
          all.add(Greek.MAIN.get(i - 1) + ": " + warning);
        }
      }
    }
    return new Share(tallies.stream().map(Replicates::of).toList(), own, all);
  }

  /** An eighth of the paths on a lattice give the Greeks about six digits. */
  private RunSettings forLattice() {
    long paths = settings.paths();
    return settings.with(Math.max(Math.min(paths, LATTICE_PATHS), paths / 8), settings.seed());
  }

  /** Whether a price with these options runs in the very replicates that a book needs. */
  private boolean priceIsReplicated() {
    boolean lowDiscrepancy =
        methods.methods().stream()
            .filter(Method::isLayout)
            .findAny()
            .map(Method::isQuasi)
            .orElse(methods.has(Method.AUTO));
    return methods.replicates().isPresent() || (lowDiscrepancy && settings.paths() >= FULL_PATHS);
  }

  private static JointRun price(EstimationPlan plan) {
    return new JointRun(plan, List.of(graph -> List.of(plan.integrandWithBias(graph))));
  }

  /** Its change of value under each scenario, on common random numbers. */
  public Share profits(List<List<Shock>> scenarios) {
    EstimationPlan plan = Planner.plan(pricing, methods.replicated(), settings, false);
    Pricing today = (Pricing) plan.problem();
    List<Pricing> shocked =
        WhatIf.inParallel(
            scenarios.size(),
            i -> {
              Pricing moved = today.refitted(scenarios.get(i), settings);
              moved.fitSmile(settings);
              return moved;
            },
            settings);
    List<Function<Graph, List<Integrand>>> jobs = new ArrayList<>();
    for (Pricing moved : shocked) {
      jobs.add(
          graph ->
              List.of(
                  plan.integrandWithBias(graph, moved::trace)
                      .minus(plan.integrandWithBias(graph))));
    }
    List<JointRun.Tallies> tallies = new JointRun(plan, jobs).tally(settings, part, parts);
    return new Share(
        tallies.stream().map(Replicates::of).toList(),
        null,
        tallies.stream().flatMap(each -> each.warnings().stream()).distinct().toList());
  }
}
