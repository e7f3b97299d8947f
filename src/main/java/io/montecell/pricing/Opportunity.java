package io.montecell.pricing;

import io.montecell.graph.Node;
import io.montecell.model.Gbm;
import io.montecell.model.Path;
import io.montecell.model.Scheme;
import io.montecell.product.American;
import io.montecell.product.Exercisable;
import io.montecell.product.Typed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * One chance to exercise on a path. Amounts are discounted to today.
 *
 * @param floor what waiting is worth at least
 * @param anchor a martingale near the value of waiting, or 0: only the rest is fitted
 * @param hedge the gains of a rough delta hedge so far, which have mean 0 and cancel much noise
 * @param state what that rest is regressed on, the most telling first
 */
record Opportunity(double date, Node gain, Node floor, Node anchor, Node hedge, List<Node> state) {
  private static final int RANKED = 3;
  private static final int LISTED_ASSETS = 5;

  static List<Opportunity> along(Pricing pricing, Path path) {
    Exercisable product = (Exercisable) pricing.product();
    double[] dates = product.exercises(path);
    List<Opportunity> all = new ArrayList<>();
    Node hedge = path.graph().constant(0);
    for (int i = 0; i < dates.length; i++) {
      double date = dates[i];
      Node gain = product.gain(path, i, date).times(path.discount(date));
      Node zero = path.graph().constant(0);
      List<Node> state = new ArrayList<>(List.of(gain));
      Node floor = zero;
      if (product instanceof American option && pricing.scheme().keepsForwards()) {
        floor = european(pricing, path, option, date);
        hedge =
            anchored(pricing)
                ? hedge
                : hedge.plus(hedged(pricing, path, option, i == 0 ? 0 : dates[i - 1], date));
      }
      if (product instanceof Typed typed) {
        state.addAll(summary(path.prices(date)));
        if (typed.mentions("SMAX") || typed.mentions("SMIN")) {
          state.add(path.extreme(0, date, typed.mentions("SMAX")));
        }
      } else {
        state.addAll(path.prices(date).subList(1, path.assets()));
      }
      state.addAll(path.latent(date));
      all.add(new Opportunity(date, gain, floor, anchored(pricing) ? floor : zero, hedge, state));
    }
    return all;
  }

  /** The flag that exercise is worth more than waiting, given what that adds to the anchor. */
  Node beats(Polynomial premium) {
    return gain.minus(floor.max(anchor.plus(premium.at(state)))).decision();
  }

  /** Whether the European value is known at every date. */
  static boolean anchored(Pricing pricing) {
    return pricing.product() instanceof American
        && pricing.model() instanceof Gbm
        && pricing.scheme() == Scheme.EXACT;
  }

  /** The European option's value, or where that is not known the forward contract's. */
  private static Node european(Pricing pricing, Path path, American option, double date) {
    double expiry = option.expiry();
    Node value;
    if (pricing.model() instanceof Gbm gbm) {
      value =
          gbm.law(path.market(), path.price(date), path.clock(date), path.clock(expiry))
              .option(option.type().sign(), path.graph().constant(option.strike()));
    } else {
      value =
          option
              .type()
              .gain(
                  path.price(date).times(path.forward(0, expiry).over(path.forward(0, date))),
                  option.strike())
              .max(0);
    }
    return value.times(path.discount(expiry));
  }

  /** The gain between two dates of holding about the option's delta in forward contracts. */
  private static Node hedged(Pricing pricing, Path path, American option, double from, double to) {
    double expiry = option.expiry();
    int sign = option.type().sign();
    double spread = pricing.model().roughVol(0, expiry) * Math.sqrt(expiry - from) + 1e-6;
    Node delta =
        path.price(from)
            .log()
            .minus(StrictMath.log(Math.max(option.strike(), 1e-300)))
            .times(sign / spread)
            .normalCdf();
    DoubleFunction<Node> forward =
        date ->
            path.price(date)
                .times(
                    path.forward(0, expiry)
                        .over(path.forward(0, date))
                        .times(path.discount(expiry))
                        .times(sign));
    return delta.times(forward.apply(to).minus(forward.apply(from)));
  }

  /** The highest few prices, the lowest, their sum, and each of a few. */
  private static List<Node> summary(List<Node> prices) {
    List<Node> ranked = new ArrayList<>();
    for (Node price : prices) {
      Node lower = price;
      for (int place = 0; place < ranked.size(); place++) {
        Node holder = ranked.get(place);
        ranked.set(place, holder.max(lower));
        lower = holder.min(lower);
      }
      if (ranked.size() < RANKED) {
        ranked.add(lower);
      }
    }
    if (prices.size() > RANKED) {
      ranked.add(prices.get(0).graph().sum(prices));
      ranked.add(prices.stream().reduce(Node::min).orElseThrow());
    }
    if (prices.size() <= LISTED_ASSETS) {
      ranked.addAll(prices.subList(1, prices.size()));
    }
    return ranked;
  }
}
