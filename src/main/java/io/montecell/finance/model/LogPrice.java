package io.montecell.finance.model;

import io.montecell.finance.path.Lognormal;
import io.montecell.finance.path.PathBuilder;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.numeric.Elementary;
import java.util.List;

/** A price kept as spot·exp(sum of moves), so that paths from different spots share the sum. */
final class LogPrice {
  /** A step is short if a draw of this size keeps it within {@link Elementary#SMALL_EXPONENT}. */
  private static final double WIDEST_DRAW = 4;

  private Node spot;
  private Node factor;
  private Node log;
  private Node latest;

  LogPrice(Node spot) {
    this.spot = spot;
    this.factor = spot.graph().constant(1);
    this.log = spot.graph().constant(0);
    this.latest = spot;
  }

  /**
   * The distribution of a path's final price, given the drifts and variances of its steps and the
   * price after its last dividend.
   */
  static Lognormal mixture(PathBuilder path, List<Node> drifts, List<Node> variances) {
    int first = Math.max(0, drifts.size() - path.stepsSinceDividend());
    Graph graph = path.graph();
    return new Lognormal(
        new LogPrice(path.priceAfterDividend())
            .move(graph.sum(drifts.subList(first, drifts.size()))),
        graph.sum(variances.subList(first, variances.size())));
  }

  /** Goes on from the path's price, which a dividend may have lowered since the last move. */
  LogPrice from(Node price) {
    if (price != latest) {
      spot = price;
      factor = spot.graph().constant(1);
      log = spot.graph().constant(0);
    }
    return this;
  }

  /**
   * Moves the logarithm by a normal with a fixed mean and standard deviation, and returns the
   * price.
   */
  Node move(Node mean, Node stdDev, Node normal) {
    boolean small =
        Math.abs(mean.value()) + WIDEST_DRAW * stdDev.value() <= Elementary.SMALL_EXPONENT;
    Node move = stdDev.times(normal).plus(mean);
    // Importance sampling can put dozens of standard deviations into a lone step.
    if (!small || log.is(0)) {
      return move(move);
    }
    log = log.plus(move);
    factor = factor.grow(move);
    return price();
  }

  Node move(Node by) {
    log = log.plus(by);
    factor = log.exp();
    return price();
  }

  /**
   * The same by {@code by} plus the logarithm of {@code multiple}, from the price before. That
   * logarithm is taken only if the price's own is read, but every step takes an exponential.
   */
  Node compound(Node by, Node multiple) {
    log = log.plus(by.plus(multiple.log()));
    factor = factor.times(multiple).times(by.exp());
    return price();
  }

  private Node price() {
    latest = spot.times(factor).withLog(spot.log().plus(log));
    return latest;
  }
}
