package io.montecell.finance.analytic;

import io.montecell.base.Refusal;
import io.montecell.finance.market.Curve;
import io.montecell.finance.market.Market;
import io.montecell.finance.model.Binomial;
import io.montecell.finance.path.Lognormal;
import io.montecell.finance.product.TerminalPayoff;
import io.montecell.montecarlo.graph.Node;
import org.apache.commons.numbers.combinatorics.LogBinomialCoefficient;

/** A price on a binomial tree: the payoff at each final node, weighted by its probability. */
final class BinomialSum {
  private BinomialSum() {}

  /** Undiscounted. */
  static Node price(Binomial tree, TerminalPayoff payoff, Market market) {
    int steps = tree.steps().orElseThrow();
    Node now = market.now();
    if (!tree.carry().curves().allMatch(Curve::isFlat)) {
      throw new Refusal("a tree with a curve of rates has no closed form: use MC.PRICE");
    }
    Binomial.Branching branch =
        tree.branch(
            market, now, now.plus(now.from(payoff.expiry()).over(steps)), payoff.expiry() / steps);
    Node zero = market.graph().constant(0);
    Node sum = zero;
    for (int ups = 0; ups <= steps; ups++) {
      Node probability =
          branch
              .probability()
              .log()
              .times(ups)
              .plus(branch.probability().from(1).log().times(steps - ups))
              .plus(LogBinomialCoefficient.value(steps, ups))
              .exp();
      Node factor =
          branch.up().log().times(ups).plus(branch.down().log().times(steps - ups)).min(600).exp();
      sum =
          sum.plus(
              probability.times(
                  payoff.mean(new Lognormal(tree.spot(market, 0).times(factor), zero))));
    }
    return sum;
  }
}
