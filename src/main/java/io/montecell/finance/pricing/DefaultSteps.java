package io.montecell.finance.pricing;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.finance.model.Model;
import io.montecell.finance.path.Scheme;
import io.montecell.finance.product.Exercisable;
import io.montecell.finance.product.Monitoring;
import io.montecell.finance.product.Product;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.estimate.Outcome;
import io.montecell.montecarlo.estimate.TransformedDraws;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.points.Sobol;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Chooses the steps, and the extrapolation that removes their bias, when the user gives no steps.
 */
final class DefaultSteps {
  private static final int BOUNDARY_STEPS = 64;
  private static final int MONITORING_STEPS = 64;

  /** An exercise rule's training paths must fit in memory. */
  private static final int MOST_EXERCISE_STEPS = 512;

  /** The most steps, over all assets, that a trial run may ask for. */
  private static final int MOST_TRIED_STEPS = 2048;

  /**
   * Past so many operations on a product's own dates, a finer path could pass the graph's limit.
   */
  private static final int MOST_OPERATIONS = 32_000;

  private static final int TRIAL_REPLICATES = 16;
  private static final int TRIAL_POINTS = 256;

  /** The bias that a trial run aims at, as a share of the price. */
  private static final double BIAS = 5e-4;

  private DefaultSteps() {}

  static Discretisation of(Pricing pricing, RunSettings settings) {
    Model model = pricing.model();
    Discretisation asked = pricing.discretisation();
    int own = model.steps(pricing.product().expiry(), CoupledPaths.readsExtremes(pricing));
    if (model.hasFixedGrid() || pricing.product().expiry() == 0) {
      return asked.settled(own, Extrapolation.NONE).aimedAt(Discretisation.Target.THESE_STEPS);
    }
    if (asked.target() == Discretisation.Target.TRUE_PRICE_ON_BOUNDARY) {
      // The loss is of second order in the boundary's error, so at most a quarter of the change.
      return asked.settled(BOUNDARY_STEPS, Extrapolation.measured(0.3));
    }
    Discretisation chosen = asked.scheme() == null ? asked.using(model.automaticScheme()) : asked;
    int steps =
        Math.max(
            own,
            pricing
                .products()
                .mapToInt(product -> forMonitoring(product, model))
                .max()
                .orElseThrow());
    boolean trial = !pricing.scheme().keepsForwards();
    steps = trial ? Math.max(steps, model.assets() > 32 ? 32 : 64) : steps;
    if (asked.target() == Discretisation.Target.THESE_STEPS) {
      // Single outcomes cannot be extrapolated, so the steps alone must make the bias small.
      Discretisation plain =
          trial
              ? tried(pricing.with(chosen.settled(steps, Extrapolation.measured(1))), 1, settings)
              : chosen.settled(steps, Extrapolation.NONE);
      return plain.settled(plain.steps().orElseThrow(), Extrapolation.NONE);
    }
    Extrapolation extrapolation = extrapolation(pricing, steps);
    Discretisation settled = chosen.settled(steps, extrapolation);
    // A run that is smaller than the trial gains nothing from it, unless the scheme may blow up.
    boolean needless =
        CoupledPaths.strides(pricing) && settings.paths() < (long) TRIAL_REPLICATES * TRIAL_POINTS;
    return trial
            && !needless
            && extrapolation.levels() > 1
            && !exercisesAtAnyTime(pricing.product())
        ? tried(pricing.with(settled), 2, settings)
        : settled;
  }

  /** Twice the steps, if their bias is measured and the limits allow. */
  static Optional<Discretisation> doubled(Pricing pricing) {
    Discretisation now = pricing.discretisation();
    int steps = 2 * pricing.grid().steps();
    int most =
        pricing.product() instanceof Exercisable
            ? MOST_EXERCISE_STEPS
            : Math.min(Limits.STEPS, 2 * MOST_OPERATIONS / pricing.model().operations());
    return now.extrapolation().indicators().isEmpty() || steps > most
        ? Optional.empty()
        : Optional.of(now.settled(steps, now.extrapolation()));
  }

  /** Whether even exact steps leave a bias. */
  static boolean approximatesTime(Pricing pricing) {
    Model model = pricing.model();
    boolean jumps =
        model.motion() == Model.Motion.JUMP_DIFFUSION && CoupledPaths.readsExtremes(pricing);
    return !model.hasFixedGrid()
        && (jumps || pricing.products().anyMatch(product -> forMonitoring(product, model) > 1));
  }

  static boolean exercisesAtAnyTime(Product product) {
    return product instanceof Exercisable && product.schedule().continuous();
  }

  /** The source of bias with the lowest order decides. */
  private static Extrapolation extrapolation(Pricing pricing, int steps) {
    Scheme scheme = pricing.scheme();
    boolean extremes = CoupledPaths.readsExtremes(pricing);
    if (scheme == Scheme.EXACT && !approximatesTime(pricing)) {
      return Extrapolation.NONE;
    }
    if (exercisesAtAnyTime(pricing.product())) {
      return Extrapolation.richardson(1, 0.2);
    }
    if (CoupledPaths.strides(pricing)) {
      return Extrapolation.CHECKED_ROMBERG;
    }
    // The coarsest path needs a step for each date, so close dates make the fine path long.
    int dated = CoupledPaths.grid(pricing.with(Discretisation.of(1, scheme)), 1).steps();
    if ((long) dated * pricing.model().operations() > MOST_OPERATIONS / 4) {
      return Extrapolation.NONE;
    }
    if (!scheme.keepsForwards()) {
      return 2 * dated > steps || pricing.model().assets() > 32
          ? Extrapolation.richardson(1, 0.2)
          : Extrapolation.CHECKED_ROMBERG;
    }
    if (scheme != Scheme.EXACT) {
      // The less sure the order, the more of the correction may be wrong.
      double order = extremes ? 1 : pricing.model().weakOrder();
      return Extrapolation.richardson(order, 0.15 + 0.3 * (2 - order));
    }
    if (extremes) {
      return jointExtremesAreExact(pricing) ? Extrapolation.NONE : Extrapolation.measured(1);
    }
    // The trapezium rule of a continuous average.
    return Extrapolation.richardson(2, 0.05);
  }

  /**
   * One diffusing asset's maximum and minimum are wrong only if both fall in the same step. After a
   * quarter of the default steps, the probability of that is far below any sampling error.
   */
  private static boolean jointExtremesAreExact(Pricing pricing) {
    return pricing.model().assets() == 1
        && pricing.model().motion() == Model.Motion.DIFFUSION
        && pricing
            .products()
            .allMatch(
                product ->
                    product.dependence().monitoring() != Monitoring.EVERY_STEP
                        && 4 * product.schedule().shortestPeriod() >= pricing.product().expiry());
  }

  private static int forMonitoring(Product product, Model model) {
    if (exercisesAtAnyTime(product)) {
      // Waiting for the next date costs interest on the strike, against a price that grows as √T.
      return (int)
          Math.max(
              32, Math.min(256, 1000 * model.carry().largestRate() * Math.sqrt(product.expiry())));
    }
    return switch (product.dependence().monitoring()) {
      case NOTHING -> 1;
      case EXTREME -> model.assets() > 1 && product.takesManyAssets() ? MONITORING_STEPS : 1;
      case EXTREMES, EVERY_STEP -> MONITORING_STEPS;
    };
  }

  /**
   * Adds steps until a trial run finds the bias small, or finds outcomes that are finite.
   *
   * @param order with which the bias indicators fall
   */
  private static Discretisation tried(Pricing pricing, int order, RunSettings settings) {
    Discretisation now = pricing.discretisation();
    int steps = now.steps().orElseThrow();
    int most = MOST_TRIED_STEPS / pricing.model().assets();
    if (2 * steps > most) {
      return now;
    }
    double factor;
    try {
      factor = StrictMath.pow(excessBias(pricing, settings), 1.0 / order);
    } catch (Deadline.Exceeded e) {
      throw e;
    } catch (Refusal e) {
      factor = 4;
    }
    if (factor <= 1) {
      return now;
    }
    // By a power of two, so that nearby inputs mostly share their steps.
    int multiple =
        Integer.highestOneBit((int) Math.min((double) most / steps, Math.min(8, 2 * factor)));
    return tried(pricing.with(now.settled(steps * multiple, now.extrapolation())), order, settings);
  }

  /** The bias that the trial is sure of, over what is allowed. Early exercise is left out of it. */
  private static double excessBias(Pricing pricing, RunSettings settings) {
    CoupledPaths paths =
        new CoupledPaths(
            pricing, TransformedDraws.building(pricing.construction()), List.of(), false);
    Outcome outcome =
        pricing
            .discretisation()
            .extrapolation()
            .combine(level -> Outcome.of(pricing.product().value(paths.level(level))), false);
    Program program =
        Program.of(
            Stream.concat(Stream.of(outcome.value()), outcome.biasIndicators().get().stream())
                .toList());
    // A fixed seed, so that the steps, and with them the bias, are the same for every seed.
    List<Estimate> means =
        Engine.estimate(
            program,
            SamplingDesign.replicated(
                TRIAL_REPLICATES, TRIAL_POINTS, new Sobol(program.draws().size(), true)),
            settings.with(TRIAL_POINTS, 0));
    double bias =
        means.stream()
            .skip(1)
            .mapToDouble(mean -> Math.abs(mean.value()) - 2 * mean.stderr())
            .max()
            .orElse(0);
    return bias <= 0
        ? 0
        : bias / Math.max(BIAS * Math.abs(means.get(0).value()), means.get(0).stderr() / 8);
  }
}
