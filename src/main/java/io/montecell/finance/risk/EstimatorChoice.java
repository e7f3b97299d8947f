package io.montecell.finance.risk;

import io.montecell.base.Refusal;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.path.LognormalDynamics;
import io.montecell.finance.path.Path;
import io.montecell.finance.path.TimeGrid;
import io.montecell.finance.pricing.CoupledPaths;
import io.montecell.finance.pricing.Discretisation;
import io.montecell.finance.pricing.Pricing;
import io.montecell.finance.product.Exercisable;
import io.montecell.finance.product.Monitoring;
import io.montecell.finance.product.Product;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.graph.Breakpoints;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.adjoint.Adjoints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses an estimator that is valid for each Greek, or refuses the user's choice if it is not. */
final class EstimatorChoice {
  /** Past so many draws a path, a likelihood ratio is noisier than a bump. */
  private static final int LIKELIHOOD_DRAWS = 24;

  private final EstimationPlan plan;
  private final Pricing pricing;
  private final TimeGrid grid;
  private final GreekOptions asked;
  private final Set<Input> jumping = new HashSet<>();
  private final List<Greek> greeks;
  private final Bumps bumps;
  private final Map<Greek, GreekEstimator> chosen = new HashMap<>();

  /** Traced when it is first needed, for every Greek's inputs. */
  private @Nullable Node likelihoodOutcome;

  EstimatorChoice(EstimationPlan plan, List<Greek> greeks, GreekOptions asked) {
    this.plan = plan;
    this.pricing = (Pricing) plan.problem();
    this.grid = pricing.grid();
    this.greeks = greeks;
    this.asked = asked;
    List<Input> inputs = inputs(greeks.stream());
    Graph graph = new Graph();
    Predicate<Node> jumps =
        Adjoints.jumpsWith(
            plan.integrand(graph, source -> pricing.trace(source, inputs, OptionalDouble.empty())));
    inputs.stream()
        .filter(
            input ->
                survivalJumps()
                    || jumps.test(Market.parameter(graph, input))
                    || Greek.crossesNodes(pricing.model(), input))
        .forEach(jumping::add);
    // The moves of a spot at which the price has a kink or a jump, as far as the payoff shows them.
    Map<Input, double[]> breakpoints = new HashMap<>();
    for (Input input : inputs) {
      if (input.name().equals(Input.SPOT)) {
        breakpoints.put(input, Breakpoints.of(Market.parameter(graph, input), 1e-6 * input.step()));
      }
    }
    // A jump on the first date bends the price over that date's standard deviation.
    bumps =
        new Bumps(
            pricing,
            asked,
            breakpoints,
            Math.sqrt(Greek.firstDate(pricing.product()) / pricing.product().expiry()));
    greeks.forEach(greek -> chosen.put(greek, choose(greek)));
  }

  private static List<Input> inputs(Stream<Greek> greeks) {
    return greeks.flatMap(greek -> greek.inputs().stream()).distinct().toList();
  }

  /** The estimators that take the outcome as it is. */
  Estimators keepingJumps() {
    return estimators(chosen, List.of(), Optional.empty());
  }

  /** The same, but with derivatives along the path in place of bumps where jumps can be removed. */
  Estimators removingJumps(RunSettings settings) {
    if (asked.technique() != GreekOptions.Technique.AUTO
        || !bumps.adjustable()
        || regressed()
        || survivalJumps()) {
      return keepingJumps();
    }
    List<Greek> bumped =
        greeks.stream()
            .filter(
                greek ->
                    Objects.requireNonNull(chosen.get(greek)).hasScale()
                        && greek.inputs().stream().anyMatch(jumping::contains)
                        && greek.inputs().stream().allMatch(input -> input.distanceToBound() > 0))
            .toList();
    return removingJumps(bumped, settings)
        .or(
            () ->
                Optional.of(withContinuousPaths(bumped))
                    .filter(fewer -> !fewer.equals(bumped))
                    .flatMap(fewer -> removingJumps(fewer, settings)))
        .orElseGet(this::keepingJumps);
  }

  /**
   * Those whose inputs move no jump of the model's own, such as QE's switch between its formulas.
   */
  private List<Greek> withContinuousPaths(List<Greek> some) {
    if (some.isEmpty()) {
      return some;
    }
    Graph graph = new Graph();
    Path path = new CoupledPaths(pricing, graph, inputs(some.stream()), false).fine();
    Predicate<Node> jumps = Adjoints.jumpsWith(graph.sum(path.prices(pricing.product().expiry())));
    return some.stream()
        .filter(
            greek ->
                greek.inputs().stream()
                    .noneMatch(input -> jumps.test(Market.parameter(graph, input))))
        .toList();
  }

  private Optional<Estimators> removingJumps(List<Greek> bumped, RunSettings settings) {
    List<Input> inputs =
        bumped.stream()
            .flatMap(
                greek ->
                    chosen.get(greek) == GreekEstimator.EQUATION
                        ? Stream.of(Greek.spot(pricing))
                        : greek.inputs().stream())
            .distinct()
            .toList();
    Optional<JumpRemoval> removal =
        inputs.isEmpty() ? Optional.empty() : JumpRemoval.fit(plan, inputs, settings);
    if (removal.isEmpty()) {
      return Optional.empty();
    }
    // One sweep then serves every first derivative.
    boolean swept = bumped.stream().anyMatch(greek -> !greek.second());
    Map<Greek, GreekEstimator> changed = new HashMap<>(chosen);
    changed.replaceAll(
        (greek, estimator) ->
            (estimator == GreekEstimator.BUMP && bumped.contains(greek))
                    || (estimator == GreekEstimator.PATHWISE && swept && !greek.second())
                ? removal.get().estimator(greek.second())
                : estimator);
    return Optional.of(estimators(changed, inputs, removal));
  }

  private Estimators estimators(
      Map<Greek, GreekEstimator> byGreek, List<Input> traced, Optional<JumpRemoval> removal) {
    List<Input> pathwise =
        inputs(
            greeks.stream()
                .filter(greek -> Objects.requireNonNull(byGreek.get(greek)).isPathwise()));
    // A regression's boundary is a jump that the graph does not show.
    return new Estimators(
        greeks,
        byGreek,
        removal.map(each -> each.sized(bumps)).orElse(bumps),
        regressed() ? Set.copyOf(inputs(greeks.stream())) : jumping,
        Stream.concat(traced.stream(), pathwise.stream()).distinct().toList(),
        removal);
  }

  /**
   * Where a step's variance can be about 0, the probability of surviving a barrier is a step
   * function.
   */
  private boolean survivalJumps() {
    return pricing.product().dependence().monitoring().readsExtremes()
        && pricing.conditional()
        && !pricing.model().alwaysDiffuses();
  }

  private GreekEstimator choose(Greek greek) {
    boolean jumps = greek.inputs().stream().anyMatch(jumping::contains);
    switch (asked.technique()) {
      case BUMP -> {
        return GreekEstimator.BUMP;
      }
      case PATHWISE -> {
        if (jumps || (greek.second() && pricing.product() instanceof Exercisable)) {
          throw new Refusal(
              "pathwise cannot give %s: the outcome or its slope jumps as %s moves, which a derivative along each path misses. Use greeks=auto, bump or likelihood"
                  .formatted(greek.name(), greek.input().name()));
        }
        return greek.second() ? GreekEstimator.PATHWISE_BUMP : GreekEstimator.PATHWISE;
      }
      case LIKELIHOOD -> {
        if (!hasLikelihood(greek)) {
          throw new Refusal(
              "likelihood cannot give %s: the payoff itself jumps or bends as %s moves. Use greeks=auto or bump"
                  .formatted(greek.name(), greek.input().name()));
        }
        return GreekEstimator.LIKELIHOOD;
      }
      default -> {
        if (greek.inputs().stream().allMatch(input -> input.name().equals(Input.SPOT))
            && certain()) {
          return GreekEstimator.PATHWISE;
        }

        // A likelihood ratio keeps a strike's kink, where a slope along the path has a jump.
        if (plan.isOnLattice() && hasLikelihood(greek)) {
          return GreekEstimator.LIKELIHOOD;
        }
        // A derivative along the path is off by as much as the fitted boundary is; a bump is not.
        // At the edge of an input's range a path's slope may be infinite, as a root's is at 0.
        return regressed()
                || greek.inputs().stream().anyMatch(input -> input.distanceToBound() == 0)
            ? GreekEstimator.BUMP
            : !jumps && !greek.second() ? continuous() : automatic(greek, jumps);
      }
    }
  }

  /**
   * A first derivative of an outcome that does not jump. Its slope along a path does, at a strike,
   * and with a single draw low-discrepancy points integrate a short difference far better than
   * that.
   */
  private GreekEstimator continuous() {
    boolean singleDraw =
        pricing.conditional()
            && pricing.lognormal().isPresent()
            && grid.steps() * pricing.model().assets() == 1;
    return singleDraw ? GreekEstimator.BUMP : GreekEstimator.PATHWISE;
  }

  /** Whether exercise follows a fitted regression, whose boundary is only near the best one. */
  private boolean regressed() {
    return pricing.product() instanceof Exercisable
        && pricing.discretisation().target() != Discretisation.Target.TRUE_PRICE_ON_BOUNDARY;
  }

  private GreekEstimator automatic(Greek greek, boolean jumps) {
    LognormalDynamics dynamics = pricing.lognormal().orElse(null);
    if (dynamics == null || pricing.product() instanceof Exercisable) {
      return GreekEstimator.BUMP;
    }
    double[] times = grid.times();
    // The score of a spot comes from the first step alone, however many follow. That
    // gives a gamma as little noise as smoothing does, at less cost.
    boolean spots =
        jumps
            && greek.second()
            && greek.inputs().stream().allMatch(input -> input.name().equals(Input.SPOT));
    int draws = (spots ? Math.min(1, times.length - 1) : times.length - 1) * dynamics.assets();
    boolean few =
        draws > 0
            && draws <= (jumps || pricing.conditional() ? LIKELIHOOD_DRAWS : 1)
            && times[1] * LIKELIHOOD_DRAWS >= pricing.product().expiry();
    if (few && dynamics.hasDensity() && hasLikelihood(greek)) {
      return GreekEstimator.LIKELIHOOD;
    }
    // Time cannot be bumped past the first date, which with many dates leaves mostly noise.
    Product product = pricing.product();
    boolean markov =
        dynamics.assets() == 1
            && dynamics.agesAlongForwards()
            && !product.dependence().readsSpot()
            && product.dependence().monitoring() == Monitoring.NOTHING
            && Arrays.stream(product.schedule().withExpiry()).allMatch(date -> date > 0);
    return greek.input().name().equals(Input.TIME)
            && markov
            && Greek.firstDate(product) * LIKELIHOOD_DRAWS < product.expiry()
        ? GreekEstimator.EQUATION
        : GreekEstimator.BUMP;
  }

  /**
   * With no time or no vol the price is the payoff itself, and a bump across its kink says nothing.
   */
  private boolean certain() {
    Market market = new Market(new Graph(), pricing.shocks(), List.of());
    Node expiry = market.time(pricing.product().expiry());
    return expiry.value() == 0
        || pricing
            .lognormal()
            .filter(
                dynamics ->
                    IntStream.range(0, dynamics.assets())
                        .allMatch(
                            asset ->
                                dynamics.stdDev(market, asset, market.now(), expiry).value() == 0))
            .isPresent();
  }

  private boolean hasLikelihood(Greek greek) {
    if (likelihoodOutcome == null) {
      List<Input> inputs = inputs(greeks.stream());
      likelihoodOutcome =
          plan.integrand(
              new Graph(),
              source -> pricing.traceLikelihoodRatio(source, inputs, OptionalDouble.empty()));
    }
    Node outcome = likelihoodOutcome;
    List<Node> parameters =
        greek.inputs().stream().map(each -> Market.parameter(outcome.graph(), each)).toList();
    return parameters.stream().noneMatch(Adjoints.jumpsWith(outcome))
        && (!greek.second()
            || parameters.stream()
                .noneMatch(Adjoints.jumpsWith(Adjoints.forward(outcome, parameters.get(0)))));
  }
}
