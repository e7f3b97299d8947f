package io.montecell.finance.pricing;

import io.montecell.base.Refusal;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.model.Model;
import io.montecell.finance.path.BrownianMotion;
import io.montecell.finance.path.Noise;
import io.montecell.finance.path.Path;
import io.montecell.finance.path.Scheme;
import io.montecell.finance.path.Simulation;
import io.montecell.finance.path.TimeGrid;
import io.montecell.finance.pricing.exercise.BoundaryRule;
import io.montecell.finance.pricing.exercise.ExercisePaths;
import io.montecell.finance.product.Exercisable;
import io.montecell.finance.product.Monitoring;
import io.montecell.montecarlo.graph.DrawSource;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A pricing's path, and coarser ones driven by the same Brownian motions. */
public final class CoupledPaths {
  /** Near enough to 1 to leave no bias, and far enough for the step between to keep its digits. */
  private static final double JUST_BEFORE = 1 - 1e-8;

  private final Pricing pricing;
  private final Market market;
  private final Set<Simulation.Need> needs = EnumSet.noneOf(Simulation.Need.class);
  private final TimeGrid grid;
  private final Noise noise;

  public CoupledPaths(
      Pricing pricing, DrawSource source, List<Input> parameters, boolean likelihoodRatio) {
    this.pricing = pricing;
    this.market = new Market(source.graph(), pricing.shocks(), parameters);
    this.grid = pricing.grid();
    this.noise = new BrownianMotion(source, grid.times(), pricing.model().factors());
    if (readsExtremes(pricing)) {
      needs.add(Simulation.Need.EXTREMES);
    }
    if (pricing.conditional()) {
      needs.add(Simulation.Need.CONDITIONAL);
    }

    if (likelihoodRatio) {
      needs.add(Simulation.Need.LIKELIHOOD_RATIO);
    }
  }

  static boolean readsExtremes(Pricing pricing) {
    return pricing
        .products()
        .anyMatch(product -> product.dependence().monitoring().readsExtremes());
  }

  /** The pricing's times, or every so many of them. */
  static TimeGrid grid(Pricing pricing, int coarsening) {
    Model model = pricing.model();
    Discretisation discretisation = pricing.discretisation();
    double[] dates = pricing.product().schedule().withExpiry();
    for (ControlChoice.Own control : pricing.controls().own()) {
      dates = TimeGrid.joined(dates, control.product().schedule().withExpiry());
    }
    if (model.hasFixedGrid()) {
      // A tree keeps its own steps, and a date between them reads the one before.
      if (Arrays.stream(dates).anyMatch(date -> date > pricing.product().expiry())) {
        throw new Refusal(
            "control expires after the tree's last step: use one that ends with the product");
      }
      dates = new double[] {pricing.product().expiry()};
    }
    // One asset's steps are exact across a knot, but its bridges and several assets' covariances
    // are not.
    double[] knots =
        model.assets() > 1 || readsExtremes(pricing) || model.stepsOnKnots()
            ? TimeGrid.joined(model.knots(), dividendTimes(pricing))
            : dividendTimes(pricing);
    // Strides fit between sparse dates. Dense ones are near enough evenly spaced for strides to
    // cross them.
    boolean dense = strides(pricing) && 2 * dates.length > discretisation.steps().orElseThrow();
    int unit = dense ? 1 : discretisation.extrapolation().coarsening();
    int coarsest = discretisation.steps().orElseThrow() / unit;
    int refinement = (unit << discretisation.level()) / coarsening;
    if (discretisation.target() == Discretisation.Target.TRUE_PRICE_ON_BOUNDARY) {
      double[] times =
          BoundaryRule.suitableTimes(model.carry(), pricing.product().expiry(), coarsest);
      return TimeGrid.of(dates, TimeGrid.joined(times, model.knots()), 1, refinement);
    }
    return TimeGrid.of(dates, knots, coarsest, refinement, model::clock);
  }

  /**
   * The ex-dates. A product that reads every step, to average or to exercise, also gets the moment
   * before each.
   */
  private static double[] dividendTimes(Pricing pricing) {
    double[] exDates = pricing.model().carry().exDates();
    boolean everyStep =
        exDates.length > 0
            && pricing
                .products()
                .anyMatch(
                    product ->
                        product.dependence().monitoring() == Monitoring.EVERY_STEP
                            || DefaultSteps.exercisesAtAnyTime(product));
    return everyStep
        ? TimeGrid.joined(exDates, Arrays.stream(exDates).map(date -> date * JUST_BEFORE).toArray())
        : exDates;
  }

  /** The path with its steps doubled in length so many times. */
  Path level(int level) {
    if (level > 0 && strides(pricing)) {
      return pricing
          .model()
          .simulate(new Simulation(market, grid, noise, pricing.scheme(), needs, 1 << level));
    }
    return level == 0 ? fine() : coarse(1 << level);
  }

  /**
   * Whether coarser paths keep the fine one's times. They cannot if the product itself reads every
   * step.
   */
  static boolean strides(Pricing pricing) {
    return pricing.model().holdsCoefficients()
        && pricing
            .products()
            .noneMatch(
                product ->
                    product instanceof Exercisable
                        || product.dependence().monitoring() == Monitoring.EVERY_STEP);
  }

  /** See {@link ExercisePaths#trace}. */
  Path dispersed(int level, double dispersion) {
    Model model = pricing.model();
    TimeGrid own = grid(pricing, 1 << level);
    Noise plain = new BrownianMotion(noise.source(), own.times(), model.factors());
    Noise spread =
        dispersion == 0
            ? plain
            : plain.leaping(
                dispersion * Math.sqrt(pricing.product().expiry() / own.times()[1]),
                model.factors() - model.assets());
    return model.simulate(new Simulation(market, own, spread, pricing.scheme(), needs));
  }

  public Path fine() {
    return fine(pricing.scheme());
  }

  public Path fine(Scheme scheme) {
    return pricing.model().simulate(new Simulation(market, grid, noise, scheme, needs));
  }

  public Path coarse(int by) {
    return pricing
        .model()
        .simulate(
            new Simulation(
                market, grid(pricing, by), noise.coarsened(by), pricing.scheme(), needs));
  }
}
