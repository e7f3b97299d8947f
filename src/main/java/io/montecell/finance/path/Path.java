package io.montecell.finance.path;

import io.montecell.finance.market.Market;
import io.montecell.montecarlo.estimate.Outcome;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Conditioning;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One simulated path, as products read it. Dates are years from today, and a date between two
 * simulated times reads the earlier one.
 */
public final class Path {
  private record Extreme(int asset, int firstStep, boolean highest) {}

  final PathBuilder simulated;
  final Simulation simulation;

  /** Each running maximum or minimum, step by step, as far as it has been asked for. */
  private final Map<Extreme, List<Node>> extremes = new HashMap<>();

  Path(PathBuilder simulated, Simulation simulation) {
    this.simulated = simulated;
    this.simulation = simulation;
  }

  /** The same prices, with another market's times, rates and vols. */
  public Path underMarket(Market market) {
    return market.equals(market()) ? this : new Path(simulated, simulation.under(market));
  }

  public Graph graph() {
    return market().graph();
  }

  public Market market() {
    return simulation.market;
  }

  public int assets() {
    return simulated.underlying.assets();
  }

  /** An asset's price today as quoted, before any shock. */
  public double quote(int asset) {
    return simulated.underlying.quote(asset);
  }

  /** See {@link Underlying#hasAuxiliaryComponents}. */
  public boolean hasAuxiliaryComponents() {
    return simulated.underlying.hasAuxiliaryComponents();
  }

  /** See {@link Underlying#comparison}. */
  public Comparison comparison() {
    return simulated.underlying.comparison();
  }

  /** Whether the simulated prices have exactly the forwards as their means. */
  public boolean keepsForwards() {
    return simulated.underlying.keepsForwards(simulation.scheme)
        && simulated.underlying.carry().knowsDrift();
  }

  /** Present if the simulated prices are exactly lognormal. */
  public Optional<LognormalDynamics> lognormal() {
    return simulation.scheme == Scheme.EXACT ? simulated.underlying.lognormal() : Optional.empty();
  }

  /** The simulated times from 0 up to the date. */
  public double[] times(double date) {
    return Arrays.copyOf(simulation.grid.times(), index(date) + 1);
  }

  /** The simulated times from one date to another. */
  public double[] times(double from, double to) {
    return Arrays.copyOfRange(simulation.grid.times(), index(from), index(to) + 1);
  }

  /** The date's time as a node. It differs from the date only if the market has let time pass. */
  public Node time(double date) {
    return simulation.time(index(date));
  }

  public List<Node> prices(double date) {
    return simulated.states.get(index(date)).prices();
  }

  /** The first asset's price. */
  public Node price(double date) {
    return prices(date).get(0);
  }

  /** State that is not a price, such as a variance. */
  public List<Node> hiddenState(double date) {
    return simulated.states.get(index(date)).hidden();
  }

  /** The value now of 1 paid on the date. */
  public Node discount(double date) {
    return simulated.underlying.carry().discount(market(), simulation.time(0), time(date));
  }

  /**
   * The asset's forward price for the date, net of the cash dividends that this path has paid. A
   * low price cannot pay them in full, so it may be random; the price less it has a mean of exactly
   * 0.
   */
  public Node forward(int asset, double date) {
    return prices(0)
        .get(asset)
        .minus(simulated.cashPaid(asset, index(date)))
        .times(growth(asset, 0, date));
  }

  /**
   * A martingale that starts at 1: the price, with its cash dividends added back, over its mean.
   */
  public Node overForward(int asset, double date) {
    Node spot = prices(0).get(asset);
    Node paid = simulated.cashPaid(asset, index(date));
    Node ratio = prices(date).get(asset).times(spot.times(growth(asset, 0, date)).reciprocal());
    return paid.is(0) ? ratio : ratio.plus(paid.over(spot));
  }

  private Node growth(int asset, double from, double to) {
    return simulated.underlying.carry().growth(market(), asset, time(from), time(to)).exp();
  }

  /**
   * Gains between two dates whose mean is 0, given the path up to the first: those of a forward on
   * each asset if the scheme keeps forwards, and then the model's innovations.
   */
  public List<Node> martingaleIncrements(double from, double to) {
    List<Node> increments = new ArrayList<>();
    for (int asset = 0; keepsForwards() && asset < assets(); asset++) {
      Node gain =
          prices(to).get(asset).minus(prices(from).get(asset).times(growth(asset, from, to)));
      Node before = simulated.cashPaid(asset, index(from));
      Node after = simulated.cashPaid(asset, index(to));
      increments.add(
          after == before ? gain : gain.plus(after.minus(before).times(growth(asset, 0, to))));
    }
    int first = increments.size();
    for (int step = index(from) + 1; step <= index(to); step++) {
      List<Node> surprises = simulated.innovations.getOrDefault(step, List::of).get();
      for (int k = 0; k < surprises.size(); k++) {
        if (first + k < increments.size()) {
          increments.set(first + k, increments.get(first + k).plus(surprises.get(k)));
        } else {
          increments.add(surprises.get(k));
        }
      }
    }
    return increments;
  }

  /** The highest or lowest price at any moment from one date to another. */
  public Node extreme(int asset, double from, double to, boolean highest) {
    simulation.require(Simulation.Need.EXTREMES);
    int first = index(from);
    Node start = prices(from).get(asset);
    List<Node> running =
        extremes.computeIfAbsent(
            new Extreme(asset, first, highest),
            unused -> new ArrayList<>(List.of(simulated.scale.of(start))));
    while (first + running.size() <= index(to)) {
      Node extreme = running.get(running.size() - 1);
      for (BrownianBridge bridge :
          simulated.states.get(first + running.size()).bridges().get(asset)) {
        // The first bridge's extreme already includes the price at the start.
        Node reach = bridge.extreme(highest);
        extreme =
            extreme == bridge.from() ? reach : highest ? extreme.max(reach) : extreme.min(reach);
      }
      running.add(extreme);
    }
    Node extreme = running.get(index(to) - first);
    if (extreme == running.get(0)) {
      return start;
    }
    // One asset's maximum and minimum have draws of their own, but several assets' share theirs.
    int group = assets() == 1 && highest ? 1 : 0;
    return Conditioning.declare(
        simulated.scale.toPrice(extreme),
        new Conditioning.Known(
            group,
            level ->
                highest
                    ? survival(asset, from, to, level, true)
                    : survival(asset, from, to, level, false).not()));
  }

  /** Whether a product may replace draws by their expectations: conditional Monte Carlo. */
  public boolean conditional() {
    return simulation.needs(Simulation.Need.CONDITIONAL);
  }

  /** The probability, given the simulated prices, of staying below the level, or above it. */
  private Node survival(int asset, double from, double to, Node level, boolean below) {
    Node scaled =
        simulated.scale.of(
            simulated.scale == PathBuilder.Scale.LOG_PRICE ? level.max(Double.MIN_NORMAL) : level);
    Node probability = graph().constant(1);
    for (PathBuilder.State state : simulated.states.subList(index(from) + 1, index(to) + 1)) {
      for (BrownianBridge bridge : state.bridges().get(asset)) {
        probability = probability.times(bridge.survival(scaled, below));
      }
    }
    return probability;
  }

  /**
   * The distribution of the price given the path's variances and jumps. Present only on the last
   * date of a conditional path, under a model that knows it.
   */
  public Optional<Lognormal> conditionalDistribution(double date) {
    return index(date) == simulation.grid.steps()
        ? Optional.ofNullable(simulated.finalDistribution)
        : Optional.empty();
  }

  /**
   * The density of the values that the path keeps fixed as inputs move, over their density before
   * any move. Its value is 1, and its derivatives are the scores of the likelihood-ratio method.
   */
  public Node likelihoodRatio() {
    return simulated.likelihoodRatio;
  }

  /** See {@link PathBuilder#knows}. */
  public List<Outcome.Control> varianceControls() {
    return simulated.varianceControls.get();
  }

  int index(double date) {
    return simulation.grid.index(date);
  }
}
