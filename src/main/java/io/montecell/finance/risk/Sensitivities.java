package io.montecell.finance.risk;

import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.market.Shock;
import io.montecell.finance.path.LognormalDynamics;
import io.montecell.finance.pricing.Pricing;
import io.montecell.montecarlo.engine.OrderedJob;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.estimate.Integrand;
import io.montecell.montecarlo.estimate.Outcome;
import io.montecell.montecarlo.graph.Dimensions;
import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.adjoint.Adjoints;
import io.montecell.montecarlo.graph.preintegration.Reflection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes each Greek an integrand, under the same variance reduction as the price. */
final class Sensitivities {
  /** What has been traced on one graph, and is shared by the Greeks on it. */
  private record Shared(
      Graph graph,
      Map<List<Shock>, Integrand> prices,
      Map<Double, Integrand> smoothed,
      Map<List<Input>, Integrand> likelihood,
      Map<Node, Adjoints> sweeps,
      Map<Node, Map<Input, Node>> tangents) {
    Shared(Graph graph) {
      this(
          graph,
          new HashMap<>(),
          new HashMap<>(),
          new HashMap<>(),
          new HashMap<>(),
          new HashMap<>());
    }
  }

  /**
   * A reverse sweep over more draws than this outgrows the processor's caches, and soon its limit.
   */
  private static final int REVERSE_DRAWS = 1000;

  /** Up to so many draws a path, a sweep through four copies of it fits the caches. */
  private static final int REFLECTED_DRAWS = 128;

  /** With more inputs than this, forward sweeps would take too many operations. */
  private static final int FORWARD_INPUTS = 16;

  /** A graph of up to so many operations leaves a run room for its own. */
  private static final int SMALL_GRAPH = 30_000;

  private final EstimationPlan plan;
  private final Pricing pricing;
  private final int draws;
  private final Bumps bumps;
  private final RunSettings settings;
  private final Estimators estimators;
  private final List<Input> parameters;

  private OptionalDouble baseline = OptionalDouble.empty();
  private Shared traced = new Shared(new Graph());

  Sensitivities(EstimationPlan plan, Estimators estimators, RunSettings settings) {
    this.plan = plan;
    this.pricing = (Pricing) plan.problem();

    this.draws = pricing.grid().steps() * pricing.model().factors();
    this.settings = settings;
    this.estimators = estimators;
    this.bumps = estimators.bumps();
    this.parameters = estimators.parameters();
    boolean weighted =
        estimators.byGreek().containsValue(GreekEstimator.LIKELIHOOD)
            || parameters.stream().anyMatch(pricing.model()::usesLikelihoodRatio);
    if (weighted && (plan.isOnLattice() || !plan.weighted())) {
      Program price = Program.of(List.of(plan.integrand(new Graph())));
      baseline =
          OptionalDouble.of(
              plan.run(price, settings.with(1024, settings.aside("baseline").seed()))
                  .get(0)
                  .value());
    }
  }

  /**
   * Refuses a sweep that is too large, which no pilot would show since it has no scale to choose.
   */
  void requireTractable() {
    Graph graph = new Graph();
    estimators.greeks().stream()
        .filter(greek -> estimators.of(greek) == GreekEstimator.PREINTEGRATED)
        .findFirst()
        .ifPresent(
            greek -> {
              var unused = Program.of(List.of(integrand(graph, greek, 1).value()));
            });
  }

  /** The Brownian normals of one path. */
  int draws() {
    return draws;
  }

  /** Keeps what has been traced for as long as the graph stays the same. */
  private void traceOn(Graph graph) {
    traced = traced.graph() == graph ? traced : new Shared(graph);
  }

  /** The latest graph, with the paths that a pilot traced on it, unless it has grown large. */
  Graph graph() {
    return traced.graph().size() < SMALL_GRAPH ? traced.graph() : new Graph();
  }

  Estimators estimators() {
    return estimators;
  }

  /** The scale multiplies its bump and its smoothing widths, and is at most 2. */
  Integrand integrand(Graph graph, Greek greek, double scale) {
    traceOn(graph);

    return switch (estimators.of(greek)) {
      case PATHWISE -> derivative(price(List.of()), greek.inputs());
      case SMOOTHED -> derivative(withoutJumps(scale), greek.inputs());
      case PREINTEGRATED -> reflected(derivative(withoutJumps(scale), greek.inputs()), greek);
      case LIKELIHOOD ->
          derivative(
              traced
                  .likelihood()
                  .computeIfAbsent(
                      estimators.inputs(GreekEstimator.LIKELIHOOD),
                      inputs ->
                          plan.integrandWithBias(
                              graph,
                              source -> pricing.traceLikelihoodRatio(source, inputs, baseline))),
              greek.inputs());
      case PATHWISE_BUMP -> differenceOfSlopes(greek, scale);
      case BUMP -> bump(greek, estimators.outcomes(greek), scale);
      case SMOOTHED_BUMP, PREINTEGRATED_BUMP -> bump(greek, Bumps.Outcomes.SMOOTHED, scale);
      case EQUATION -> theta(scale);
    };
  }

  /**
   * For a bumped delta, half the jump in slope that the bump spans, if any. A kink very near the
   * spot gives every central difference the same wrong value, but makes second differences grow as
   * 1/h.
   */
  Optional<Node> spannedKink(Graph graph, Greek greek, double scale) {
    if (estimators.of(greek) != GreekEstimator.BUMP
        || greek.second()
        || !Bumps.isExtrapolated(greek)) {
      return Optional.empty();
    }
    traceOn(graph);
    return bumps
        .kink(greek, estimators.outcomes(greek), scale)
        .map(kink -> kink.apply((i, shocks) -> price(shocks)).value());
  }

  /** The price that one sweep differentiates. */
  private Integrand withoutJumps(double scale) {
    return traced
        .smoothed()
        .computeIfAbsent(
            scale,
            unused -> estimators.jumpRemoval().orElseThrow().apply(price(List.of()), false, scale));
  }

  /**
   * What pre-integration leaves of a delta's noise depends on signs, such as whether the path later
   * falls and which asset is the worst. So on a short path it is averaged with three antithetic
   * copies, which need neither new draws nor most of the sweep.
   */
  private Integrand reflected(Integrand slope, Greek greek) {
    if (!greek.input().name().equals(Input.SPOT) || draws() > REFLECTED_DRAWS) {
      return slope;
    }
    int factors = pricing.model().factors();
    IntPredicate leading = dimension -> factors > 1 ? dimension % factors == 0 : dimension == 0;
    return Stream.of(leading, leading.negate(), (IntPredicate) dimension -> true)
        .map(chosen -> slope.map(node -> Reflection.of(node, chosen)))
        .reduce(slope, Integrand::plus)
        .times(0.25);
  }

  /** One reverse sweep gives the first derivatives in every input. */
  private Integrand derivative(Integrand integrand, List<Input> inputs) {
    Integrand derivative = integrand;
    for (Input input : inputs) {
      derivative = derivative.map(node -> derivative(node, input));
    }
    return derivative;
  }

  private Node derivative(Node node, Input input) {
    Node parameter = Market.parameter(traced.graph(), input);
    if (draws() <= REVERSE_DRAWS || parameters.size() > FORWARD_INPUTS) {
      return traced.sweeps().computeIfAbsent(node, Adjoints::new).of(parameter);
    }
    // All at once, so that they go into one program and share their path.
    Map<Input, Node> tangents =
        traced
            .tangents()
            .computeIfAbsent(
                node,
                unused ->
                    parameters.stream()
                        .collect(
                            Collectors.toMap(
                                each -> each,
                                each ->
                                    Adjoints.forward(
                                        node, Market.parameter(traced.graph(), each)))));
    return tangents.computeIfAbsent(input, unused -> Adjoints.forward(node, parameter));
  }

  private Integrand differenceOfSlopes(Greek greek, double scale) {
    List<Input> last = greek.inputs().subList(1, 2);
    return fitted(
            bumps.of(
                new Greek(greek.name(), List.of(greek.input())), Bumps.Outcomes.CONTINUOUS, scale))
        .apply((i, shocks) -> derivative(trace(traced.graph(), shocks, last), last));
  }

  private Integrand bump(Greek greek, Bumps.Outcomes outcomes, double scale) {
    return fitted(bumps.of(greek, outcomes, scale))
        .apply(
            (i, shocks) -> {
              if (!bumps.asked().common()) {
                return trace(traced.graph().from(Dimensions.independentCopy(i)), shocks, List.of());
              }
              return outcomes == Bumps.Outcomes.SMOOTHED
                  ? estimators
                      .jumpRemoval()
                      .orElseThrow()
                      .apply(price(shocks), greek.second(), scale)
                  : price(shocks);
            });
  }

  /** Fits any local vol at all the points together, since tracing would take them one by one. */
  private FiniteDifference fitted(FiniteDifference difference) {
    if (pricing.model().smile().isPresent()) {
      List<Pricing> points = difference.weights().keySet().stream().map(pricing::shocked).toList();
      OrderedJob.run(points.size(), settings.threads(), i -> points.get(i).fitSmile(settings));
    }
    return difference;
  }

  private Integrand price(List<Shock> shocks) {
    return traced
        .prices()
        .computeIfAbsent(shocks, unused -> trace(traced.graph(), shocks, parameters));
  }

  private Integrand trace(DrawSource base, List<Shock> shocks, List<Input> inputs) {
    // A tree's exercise rule knows only the nodes that it was fitted on, and a bump moves them.
    Pricing moved =
        pricing.model().hasFixedGrid() && !shocks.isEmpty()
            ? pricing.refitted(shocks, settings)
            : pricing.shocked(shocks);
    // Controls were fitted to the noise of the jumps, which pre-integration removes.
    boolean controlled =
        estimators.jumpRemoval().filter(JumpRemoval.Preintegrated.class::isInstance).isEmpty();
    return plan.integrandWithBias(
        base,
        source -> {
          Outcome outcome = moved.trace(source, inputs, baseline);
          return controlled ? outcome : outcome.withoutControls();
        });
  }

  /** θ = r·V - (r - q)·S·Δ - σ²S²Γ/2, with the coefficients of the first instant. */
  private Integrand theta(double scale) {
    LognormalDynamics dynamics = pricing.lognormal().orElseThrow();
    Graph graph = new Graph();
    Market market = new Market(graph, pricing.shocks(), List.of());
    Node now = graph.constant(0);
    Node instant = graph.constant(1e-6);
    double spot = dynamics.quote(0);
    Bumps.Outcomes outcomes =
        estimators.jumpRemoval().isPresent() ? Bumps.Outcomes.SMOOTHED : Bumps.Outcomes.JUMPING;
    Integrand delta = bump(new Greek("delta", Greek.spot(pricing), false), outcomes, scale);
    Integrand gamma = bump(new Greek("gamma", Greek.spot(pricing), true), outcomes, scale);
    return price(List.of())
        .times(dynamics.carry().interest(market, now, instant).value())
        .minus(delta.times(spot * dynamics.carry().growth(market, 0, now, instant).value()))
        .minus(
            gamma.times(
                spot * spot * dynamics.stdDev(market, 0, now, instant).square().value() / 2))
        .times(1 / instant.value());
  }
}
