package io.montecell.finance.path;

import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;

/** The probability that a Brownian bridge stays inside a corridor, on the bridge's own scale. */
final class BridgeSurvival {
  /** The series is cut where its terms fall below exp(-2·DIGITS), about 10⁻¹⁵. */
  private static final double DIGITS = 17;

  /**
   * The largest variance, over the squared width, for which images are summed. Past it the slowest
   * eigenfunction is all that is left, to 12 digits.
   */
  private static final double WIDEST = 2;

  /** The same where the variance is random, and the steps are short: two images, and 3 digits. */
  private static final double WIDEST_IF_RANDOM = 0.6;

  private final Corridor corridor;
  private final Comparison comparison;

  BridgeSurvival(Corridor corridor, Comparison comparison) {
    this.corridor = corridor;
    this.comparison = comparison;
  }

  Node of(BrownianBridge bridge) {
    return of(bridge, bridge.variance());
  }

  /** For a part of a bridge, whose variance is at most {@code bound}. */
  Node of(BrownianBridge bridge, Node bound) {
    Graph graph = bound.graph();
    if (bound.is(0)) {
      return corridor
          .contains(comparison, bridge.from())
          .times(corridor.contains(comparison, bridge.to()));
    }
    if (corridor.hasLower() && corridor.hasUpper()) {
      return between(bridge, bound);
    }
    return corridor.hasUpper()
        ? bridge.survival(graph.constant(corridor.upper()), true)
        : corridor.hasLower()
            ? bridge.survival(graph.constant(corridor.lower()), false)
            : graph.constant(1);
  }

  /**
   * The method of images. With the ends at x and y above the lower level, a width w and a variance
   * v, it is the sum over all whole k of exp(-2kw(kw + y - x)/v) - exp(-2(kw + x)(kw + y)/v).
   */
  private Node between(BrownianBridge bridge, Node bound) {
    double w = corridor.upper() - corridor.lower();
    double widest = w * w * (bound.random() ? WIDEST_IF_RANDOM : WIDEST);
    boolean capped = bound.random() || bound.value() > widest;
    int images =
        bound.random()
            ? 2
            : (int) Math.max(1, Math.ceil(Math.sqrt(DIGITS * Math.min(bound.value(), widest)) / w));
    Node x = bridge.from().minus(corridor.lower()).max(0).min(w);
    Node y = bridge.to().minus(corridor.lower()).max(0).min(w);
    Node variance = bridge.variance().max(1e-30);
    Node summed = capped ? variance.min(widest) : variance;
    Node scale = summed.reciprocal().times(-2);
    Node move = y.minus(x);
    Node sum = x.graph().constant(1);
    for (int k = -images; k <= images; k++) {
      if (k != 0) {
        sum = sum.plus(scale.times(k * w).times(move.plus(k * w)).exp());
      }
      if (k < images) {
        sum = sum.minus(scale.times(x.plus(k * w).times(y.plus(k * w))).exp());
      }
    }
    if (capped) {
      // That eigenfunction's part is proportional to √v·exp((y - x)²/2v - π²v/2w²).
      Node exponent =
          move.square()
              .times(0.5)
              .times(variance.reciprocal().minus(summed.reciprocal()))
              .minus(variance.minus(summed).times(Math.PI * Math.PI / (2 * w * w)));
      sum = sum.times(variance.over(summed).sqrt()).times(exponent.exp());
    }
    // Rounding leaves a little of the series at a level, where the probability is exactly 0.
    // A clamp would deny gamma a likelihood ratio, so only the rough series has one.
    return (bound.random() ? sum.max(0) : sum).times(inside(x, w)).times(inside(y, w));
  }

  /** 1, but for the last 10⁻¹² of the width at each side, over which it falls to 0. */
  private static Node inside(Node end, double width) {
    return end.min(end.from(width)).times(1e12 / width).min(1);
  }
}
