package io.montecell.finance.analytic;

import io.montecell.finance.market.Market;
import io.montecell.finance.path.Corridor;
import io.montecell.finance.path.Lognormal;
import io.montecell.finance.path.LognormalDynamics;
import io.montecell.finance.product.European;
import io.montecell.finance.product.OptionType;
import io.montecell.finance.product.barrier.Barrier;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;

/**
 * Continuous barriers and touches under constant coefficients, by the method of images (for two
 * levels, Kunitomo and Ikeda's series). Distances are in ln S from the spot, and the drift, the
 * variance and the interest are those of the whole time to expiry.
 */
final class BarrierFormulas {
  /** Images are summed until they fall below exp(-2·DIGITS). */
  private static final double DIGITS = 20;

  /** Past this variance over the squared width, staying inside is less likely than 10⁻¹⁴. */
  private static final double HOPELESS = 7;

  /**
   * Past this many standard deviations Φ is about to underflow, and its expansion has 10 digits.
   */
  private static final double FAR = 30;

  private final Barrier barrier;
  private final Corridor levels;
  private final Graph graph;
  private final Node spot;
  private final Node drift;
  private final Node variance;
  private final Node interest;
  private final Lognormal finalPrice;

  private BarrierFormulas(LognormalDynamics dynamics, Barrier barrier, Market market) {
    Node expiry = market.time(barrier.expiry());
    this.barrier = barrier;
    levels = barrier.corridor().logarithm();
    graph = market.graph();
    spot = dynamics.spot(market, 0);
    drift = dynamics.logDrift(market, 0, market.now(), expiry);
    interest = dynamics.carry().interest(market, market.now(), expiry);
    finalPrice = dynamics.distribution(market, spot, market.now(), expiry);
    variance = finalPrice.variance();
  }

  /** Undiscounted: a rebate at the hit is carried to the expiry. */
  static Node price(LognormalDynamics dynamics, Barrier barrier, Market market) {
    BarrierFormulas formulas = new BarrierFormulas(dynamics, barrier, market);
    Node zero = market.graph().constant(0);
    Node plain = barrier.option().map(option -> option.mean(formulas.finalPrice)).orElse(zero);
    double finalRebate = barrier.paysAtHit() ? 0 : barrier.rebate();
    Node ifTouched = barrier.out() ? zero.plus(finalRebate) : plain;
    Node ifUntouched = barrier.out() ? plain : zero.plus(finalRebate);
    Node atExpiry;
    Node atHit = zero;
    if (barrier.wasHit()) {
      return ifTouched;
    } else if (barrier.isHitNow(dynamics.quote(0), formulas.spot.value(), market)) {
      atExpiry = ifTouched;
      atHit = zero.plus(1);
    } else if (!barrier.schedule().hasFuture()) {
      atExpiry = ifUntouched;
    } else if (formulas.variance.value() == 0) {
      boolean inside = barrier.corridor().contains(formulas.finalPrice.forward().value());
      atExpiry = inside ? ifUntouched : ifTouched;
      atHit = inside ? zero : formulas.certainExit();
    } else {
      atExpiry = formulas.isHopeless() ? ifTouched : formulas.atExpiry(finalRebate);
      atHit = barrier.paysAtHit() ? formulas.exit(true).plus(formulas.exit(false)) : zero;
    }
    return barrier.paysAtHit()
        ? atExpiry.plus(atHit.times(formulas.interest.exp()).times(barrier.rebate()))
        : atExpiry;
  }

  private double width() {
    return levels.upper() - levels.lower();
  }

  /** How many images on each side count; none with one level. */
  private int images(double upToVariance) {
    return (int) Math.ceil(Math.sqrt(DIGITS * upToVariance) / width());
  }

  private Node distance(double level) {
    return spot.log().from(level);
  }

  private boolean isHopeless() {
    return variance.value() > HOPELESS * width() * width();
  }

  /** The option on the paths that keep it, and the rebate on the others. */
  private Node atExpiry(double rebate) {
    boolean in = !barrier.out();
    Node mean =
        rebate == 0
            ? graph.constant(0)
            : ending(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, !in, false).times(rebate);
    if (barrier.option().isEmpty()) {
      return mean;
    }
    European option = barrier.option().get();
    double strike = StrictMath.log(option.strike());
    boolean call = option.type() == OptionType.CALL;
    double from = call ? strike : Double.NEGATIVE_INFINITY;
    double to = call ? Double.POSITIVE_INFINITY : strike;
    Node gain =
        ending(from, to, in, true).minus(ending(from, to, in, false).times(option.strike()));
    return mean.plus(gain.times(option.type().sign()).max(0));
  }

  /**
   * The probability of ending between two values of ln S, having touched a level or not; or, with
   * {@code weighted}, the mean of S over those paths. Neither is taken from the other, which would
   * lose the digits of a small one.
   */
  private Node ending(double from, double to, boolean touched, boolean weighted) {
    Node direct = graph.constant(0);
    double low = Math.max(from, levels.lower());
    double high = Math.min(to, levels.upper());
    Node returned = returned(low, high, weighted);
    return touched
        ? returned
            .plus(image(direct, from, Math.min(to, levels.lower()), weighted))
            .plus(image(direct, Math.max(from, levels.upper()), to, weighted))
        : image(direct, low, high, weighted).minus(returned).max(0);
  }

  /** The same for paths that touch a level, and yet end between these two values inside. */
  private Node returned(double from, double to, boolean weighted) {
    Node sum = graph.constant(0);
    if (levels.hasUpper()) {
      sum = sum.plus(image(distance(levels.upper()).times(2), from, to, weighted));
    }
    if (levels.hasLower()) {
      sum = sum.plus(image(distance(levels.lower()).times(2), from, to, weighted));
    }
    for (int k = 1; k <= images(variance.value()); k++) {
      for (int side : new int[] {1, -1}) {
        double shift = 2 * side * k * width();
        Node mirrored = distance(side > 0 ? levels.upper() : levels.lower()).times(2).plus(shift);
        sum =
            sum.plus(image(mirrored, from, to, weighted))
                .minus(image(graph.constant(shift), from, to, weighted));
      }
    }
    return sum;
  }

  /**
   * The same for free paths that start at a distance c, with the weight exp(c·drift / variance).
   */
  private Node image(Node c, double from, double to, boolean weighted) {
    if (from >= to) {
      return graph.constant(0);
    }
    Node logWeight = c.times(drift).over(variance);
    Node centre = spot.log().plus(c).plus(drift);
    if (weighted) {
      logWeight = logWeight.plus(centre).plus(variance.times(0.5));
      centre = centre.plus(variance);
    }
    // A far image has a huge weight and a tiny tail, so the tail is never taken from 1.
    int side = centre.value() < from || (Double.isInfinite(to) && Double.isFinite(from)) ? 1 : -1;
    return beyond(logWeight, centre, side > 0 ? from : to, side)
        .minus(beyond(logWeight, centre, side > 0 ? to : from, side));
  }

  /** The weighted probability of ending above an edge (1) or below it (-1). */
  private Node beyond(Node logWeight, Node centre, double edge, int side) {
    if (Double.isInfinite(edge)) {
      return side * edge > 0 ? graph.constant(0) : logWeight.exp();
    }
    return tail(logWeight, centre.from(edge).times(side).over(variance.sqrt()));
  }

  /** exp(logWeight)·Φ(-x), also where the first factor overflows and the second underflows. */
  private static Node tail(Node logWeight, Node x) {
    if (x.value() < FAR) {
      return logWeight.exp().times(x.negate().normalCdf());
    }
    Node u = x.square().reciprocal();
    Node series = u.times(u.times(u.times(15).from(3)).from(1)).from(1);
    return logWeight
        .minus(x.square().times(0.5))
        .exp()
        .times(series)
        .over(x.times(Math.sqrt(2 * Math.PI)));
  }

  /** The value of 1 paid when a path with no variance reaches its level. */
  private Node certainExit() {
    Node share = distance(drift.value() > 0 ? levels.upper() : levels.lower()).over(drift);
    return interest.times(share).negate().exp();
  }

  /** The value of 1 paid on first leaving through the upper level, or the lower one. */
  private Node exit(boolean upper) {
    if (!(upper ? levels.hasUpper() : levels.hasLower())) {
      return graph.constant(0);
    }
    Node distance = distance(upper ? levels.upper() : levels.lower());
    Node logWeight = distance.times(drift).over(variance);
    // Once staying inside is hopeless, the rest of the time adds nothing.
    double share = Math.min(1, HOPELESS * width() * width() / variance.value());
    Node stdDev = variance.times(share).sqrt();
    Node decay = drift.square().over(variance.times(2)).plus(interest).times(share);
    Node gap = distance.times(upper ? 1 : -1);
    Node sum = passage(logWeight, gap.over(stdDev), decay);
    for (int k = 1; k <= images(share * variance.value()); k++) {
      sum =
          sum.plus(passage(logWeight, gap.plus(2 * k * width()).over(stdDev), decay))
              .minus(passage(logWeight, gap.from(2 * k * width()).over(stdDev), decay));
    }
    return sum;
  }

  /**
   * exp(logWeight) times the mean of exp(-c·s) over s ≤ 1, where s is when a standard Brownian
   * motion first reaches h. With l = √(2c) that mean is exp(-lh)·Φ(l - h) + exp(lh)·Φ(-l - h).
   */
  private static Node passage(Node logWeight, Node h, Node c) {
    if (c.value() > 0.25) {
      Node l = c.times(2).sqrt();
      return tail(logWeight.minus(l.times(h)), h.minus(l))
          .plus(tail(logWeight.plus(l.times(h)), h.plus(l)));
    }
    // A negative rate can make l imaginary, so a small c takes the series in the moments of s.
    Node density =
        logWeight.minus(h.square().times(0.5)).exp().times(h).times(2 / Math.sqrt(2 * Math.PI));
    Node moment = tail(logWeight, h).times(2);
    Node factor = h.graph().constant(1);
    Node sum = moment;
    for (int n = 1; n < 16 + 4 * Math.abs(c.value()); n++) {
      moment = density.minus(h.square().times(moment)).over(2 * n - 1);
      factor = factor.times(c).over(-n);
      sum = sum.plus(factor.times(moment));
    }
    return sum;
  }
}
