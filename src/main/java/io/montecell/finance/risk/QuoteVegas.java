package io.montecell.finance.risk;

import io.montecell.base.Intractable;
import io.montecell.base.Refusal;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.market.VolQuote;
import io.montecell.finance.model.Model;
import io.montecell.finance.pricing.Pricing;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.estimate.Integrand;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Planner;
import io.montecell.montecarlo.estimate.Tolerance;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Table;
import io.montecell.montecarlo.graph.adjoint.Adjoints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The derivative of a price in each implied vol that its model is built from.
 *
 * <p>A curve's vols are few, and each is a Greek like any other. A surface's reach the path only
 * through tables. So one reverse sweep gives the derivative in every entry of those, and the fit's
 * own derivatives turn that into one for each quote.
 */
public final class QuoteVegas {
  /**
   * The scale of any smoothing. A quote's vega sees the price's shape between two strikes, so it
   * needs narrower steps than a Greek does.
   */
  private static final double SCALE = 0.4;

  /** The share of the change, when that scale doubles, that is taken for the bias left. */
  private static final double SMOOTHING_BIAS = 0.2;

  /**
   * Up to so many steps, the sweeps of the fine path and the coarse ones fit in memory together.
   */
  private static final int SHARED_STEPS = 400;

  /**
   * The bias takes over three times the sweeps that the vegas do. So it is measured on a quarter of
   * the paths, but on no fewer than these.
   */
  private static final int FEWEST_BIAS_PATHS = 8192;

  private final EstimationPlan plan;
  private final Pricing pricing;
  private final RunSettings settings;

  private QuoteVegas(EstimationPlan plan, RunSettings settings) {
    this.plan = plan;
    this.pricing = (Pricing) plan.problem();
    this.settings = settings;
  }

  /** One for each of {@link Model#volQuotes}. */
  public static List<Estimate> of(
      Pricing pricing, MethodOptions methods, GreekOptions asked, RunSettings settings) {
    List<VolQuote> quotes = pricing.model().volQuotes();
    if (quotes.isEmpty()) {
      throw new Refusal(
          "model is not built from implied vols: use MC.LOCALVOL or MC.GBM, or MC.GREEKS for this model's parameters");
    }
    boolean surface = quotes.get(0).strike().isPresent();
    EstimationPlan plan = Planner.plan(pricing, surface ? methods.replicated() : methods, settings);
    boolean swept =
        surface
            && (asked.technique() == GreekOptions.Technique.AUTO
                || asked.technique() == GreekOptions.Technique.PATHWISE);
    Optional<List<Estimate>> vegas =
        swept ? new QuoteVegas(plan, settings).swept(quotes, asked) : Optional.empty();
    if (vegas.isPresent()) {
      return vegas.get();
    }
    List<Greek> greeks =
        quotes.stream().map(quote -> new Greek("vega", quote.input(), false)).toList();
    GreekOptions fallback =
        swept && asked.technique() == GreekOptions.Technique.AUTO
            ? new GreekOptions(GreekOptions.Technique.BUMP, asked.bump(), asked.common())
            : asked;
    return GreekRun.of(plan, greeks, methods, fallback, settings)
        .run()
        .estimate(settings, Tolerance.NONE);
  }

  /** Empty if the outcome has jumps that cannot be removed, or the sweep does not fit in memory. */
  private Optional<List<Estimate>> swept(List<VolQuote> quotes, GreekOptions asked) {
    List<Estimate> vegas = new ArrayList<>();
    for (Input vol : pricing.model().inputs(pricing.product().expiry())) {
      if (!vol.name().equals(Input.VOL)) {
        continue;
      }
      List<Input> own =
          quotes.stream()
              .map(VolQuote::input)
              .filter(input -> input.asset() == vol.asset())
              .toList();
      try {
        Optional<Integrand> price = withoutJumps(vol, asked);
        if (price.isEmpty()) {
          return Optional.empty();
        }
        vegas.addAll(estimates(price.get(), own));
      } catch (Intractable e) {
        return Optional.empty();
      }
    }
    return Optional.of(vegas);
  }

  /** The price with one asset's tables open to differentiation. */
  private Optional<Integrand> withoutJumps(Input vol, GreekOptions asked) {
    Graph graph = new Graph();
    Integrand price =
        plan.integrandWithBias(
            graph, source -> pricing.trace(source, List.of(vol), OptionalDouble.empty()));
    if (!Adjoints.jumpsWith(price.value()).test(Market.parameter(graph, vol))) {
      return Optional.of(price);
    }
    if (asked.technique() == GreekOptions.Technique.PATHWISE) {
      return Optional.empty();
    }
    return JumpRemoval.fit(plan, List.of(vol), settings)
        .map(
            removal -> {
              Integrand narrow = removal.apply(price, false, SCALE);
              return narrow.withBiasIndicator(
                  removal
                      .apply(price, false, 2 * SCALE)
                      .value()
                      .minus(narrow.value())
                      .times(SMOOTHING_BIAS));
            });
  }

  private List<Estimate> estimates(Integrand price, List<Input> quotes) {
    boolean pathByPath = pricing.grid().steps() > SHARED_STEPS;
    List<TableGradient> gradients =
        new ArrayList<>(TableGradient.of(List.of(price.value()), plan, settings, pathByPath));
    if (!price.biasIndicators().isEmpty()) {
      RunSettings fewer =
          settings.with(
              Math.max(settings.paths() / 4, Math.min(settings.paths(), FEWEST_BIAS_PATHS)),
              settings.seed());
      gradients.addAll(TableGradient.of(price.biasIndicators(), plan, fewer, pathByPath));
    }
    double ruleShare = GreekRun.ruleShare(pricing);
    return WhatIf.inParallel(
        quotes.size(),
        i -> {
          Map<Table, Table> derivatives = new HashMap<>();
          List<Estimate> each =
              gradients.stream()
                  .map(
                      gradient ->
                          Estimate.ofReplicates(
                              gradient.along(
                                  table ->
                                      derivatives.computeIfAbsent(
                                          table, unused -> table.derivative(quotes.get(i)))),
                              settings.paths()))
                  .toList();
          Estimate vega = each.get(0);
          return vega.withBias(each.subList(1, each.size()))
              .withBias(List.of(vega.times(ruleShare)))
              .withWarnings(price.warnings());
        },
        settings);
  }
}
