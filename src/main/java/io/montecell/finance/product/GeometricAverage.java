package io.montecell.finance.product;

import io.montecell.finance.market.Dividends;
import io.montecell.finance.market.Market;
import io.montecell.finance.path.Lognormal;
import io.montecell.finance.path.LognormalDynamics;
import io.montecell.finance.path.Path;
import io.montecell.finance.path.TimeGrid;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/**
 * Options on geometric averages, which are lognormal under geometric Brownian motion. Undiscounted.
 */
public final class GeometricAverage {
  private final LognormalDynamics dynamics;
  private final Market market;
  private final double expiry;
  private Node mean;
  private Node variance;

  /** The variance of the logarithm of the final price over the average. */
  private Node gapVariance;

  private GeometricAverage(LognormalDynamics dynamics, Market market, Asian option) {
    this.dynamics = dynamics;
    this.market = market;
    this.expiry = option.expiry();
    mean = dynamics.spot(market, 0).log().times(1 - option.fixedShare()).plus(option.fixedPart());
    variance = market.graph().constant(0);
    gapVariance = variance;
  }

  /** The exact price of the option, whose average must be geometric. */
  public static Node asian(LognormalDynamics dynamics, Asian option, Market market) {
    GeometricAverage average = new GeometricAverage(dynamics, market, option);
    Node from = market.now();
    if (option.schedule().continuous()) {
      Schedule window = option.schedule();
      // A move counts in full before the window opens, and ever less until it closes.
      UnaryOperator<Node> share =
          time ->
              time.value() < window.from()
                  ? market.graph().constant(1)
                  : time.minus(window.from()).over(window.to() - window.from()).from(1);
      for (double knot :
          TimeGrid.of(new double[] {window.from(), window.to()}, dynamics.knots(), 1, 1).times()) {
        Node to = market.time(knot);
        average.span(from, to, share.apply(from), share.apply(to));
        from = to;
      }
    } else {
      double[] times = option.schedule().times();
      for (int i = 0; i < times.length; i++) {
        Node share =
            market
                .graph()
                .constant((times.length - i) / (double) (times.length + option.past().length));
        average.span(from, market.time(times[i]), share, share);
        from = market.time(times[i]);
      }
    }
    return average.toExpiry(from).option(option.type(), option.strike());
  }

  /** The option's geometric average over the very fixings that a path averages. */
  static GeometricAverage onPath(LognormalDynamics dynamics, Asian option, Path path) {
    GeometricAverage average = new GeometricAverage(dynamics, path.market(), option);
    List<Asian.Fixing> fixings = option.fixings(path);
    Node share = path.graph().sum(fixings.stream().map(Asian.Fixing::weight).toList());
    Node from = path.time(0);
    for (Asian.Fixing fixing : fixings) {
      average.span(from, path.time(fixing.date()), share, share);
      from = path.time(fixing.date());
      share = share.minus(fixing.weight());
    }
    return average.toExpiry(from);
  }

  /**
   * Adds the moves of ln S over an interval, whose weight in the average falls linearly from a to
   * b.
   */
  private void span(Node from, Node to, Node a, Node b) {
    if (to.value() > from.value()) {
      Node own = dynamics.stdDev(market, 0, from, to).square();
      mean = mean.plus(dynamics.logDrift(market, 0, from, to).times(a.plus(b)).times(0.5));
      for (Dividends.Payment payment : dynamics.carry().payments(market, 0, from, to)) {
        // A drop has the weight of its own moment, not the interval's mean weight.
        Node fromMiddle = from.from(payment.time()).over(to.minus(from)).minus(0.5);
        mean = mean.plus(payment.retained().log().times(b.minus(a)).times(fromMiddle));
      }
      variance = variance.plus(own.times(meanSquare(a, b)));
      gapVariance = gapVariance.plus(own.times(meanSquare(a.from(1), b.from(1))));
    }
  }

  private static Node meanSquare(Node a, Node b) {
    return a == b ? a.square() : a.square().plus(a.times(b)).plus(b.square()).over(3);
  }

  /** Adds the time after the last fixing, which moves only the final price. */
  private GeometricAverage toExpiry(Node lastFixing) {
    Node zero = market.graph().constant(0);
    span(lastFixing, market.time(expiry), zero, zero);
    return this;
  }

  /** The mean of the average. */
  Node forward() {
    return mean.plus(variance.times(0.5)).exp();
  }

  /** The price of an option on it, whose strike floats if none is given. */
  Node option(OptionType type, OptionalDouble strike) {
    if (strike.isPresent()) {
      return new Lognormal(forward(), variance)
          .option(type.sign(), market.graph().constant(strike.getAsDouble()));
    }
    Node last =
        dynamics
            .distribution(market, dynamics.spot(market, 0), market.now(), market.time(expiry))
            .forward();
    return new Lognormal(last, gapVariance).option(type.sign(), forward());
  }

  /** The distribution on a path's date of the product of the assets' prices, each to its power. */
  static Lognormal basket(LognormalDynamics dynamics, double[] powers, Path path, double date) {
    Market market = path.market();
    Node mean = path.graph().constant(0);
    Node variance = mean;
    for (int i = 0; i < powers.length; i++) {
      mean =
          mean.plus(
              dynamics
                  .spot(market, i)
                  .log()
                  .plus(dynamics.logDrift(market, i, path.time(0), path.time(date)))
                  .times(powers[i]));
    }
    // The path stops wherever a vol changes.
    double[] times = dynamics.knots().length > 0 ? path.times(date) : new double[] {0, date};
    for (int step = 1; step < times.length; step++) {
      List<Node> stdDevs = new ArrayList<>();
      for (int i = 0; i < powers.length; i++) {
        stdDevs.add(
            dynamics
                .stdDev(market, i, path.time(times[step - 1]), path.time(times[step]))
                .times(powers[i]));
        for (int j = 0; j <= i; j++) {
          variance =
              variance.plus(
                  stdDevs
                      .get(i)
                      .times(stdDevs.get(j))
                      .times(dynamics.correlation(market, i, j).times(i == j ? 1 : 2)));
        }
      }
    }
    return new Lognormal(mean.plus(variance.times(0.5)).exp(), variance);
  }
}
