package io.montecell.finance.analytic;

import io.montecell.finance.market.Market;
import io.montecell.finance.model.Jumps;
import io.montecell.finance.model.Merton;
import io.montecell.finance.path.Lognormal;
import io.montecell.finance.product.TerminalPayoff;
import io.montecell.montecarlo.graph.Node;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Merton's (1976) series: a lognormal price for each number of jumps, weighted by its probability.
 */
final class MertonSeries {
  private MertonSeries() {}

  /** Undiscounted. */
  static Node price(Merton model, TerminalPayoff payoff, Market market) {
    Node forward = model.forward(market, payoff.expiry());
    Jumps.JumpParameters jumps = model.jumps().parameters(market);
    Node time = market.time(payoff.expiry()).minus(market.now());
    Node expected = jumps.intensity().times(time).max(1e-300);
    // A call's terms peak at the mean count with the asset as numeraire; ten standard deviations
    // more.
    double peak = expected.value() * Math.max(1, StrictMath.exp(jumps.logMeanJump().value()));
    Node sum = market.graph().constant(0);
    for (int n = 0; n < peak + 10 * Math.sqrt(peak) + 20; n++) {
      Node probability =
          expected.log().times(n).minus(expected).minus(LogGamma.value(n + 1.0)).exp();
      Node mean =
          forward.times(
              jumps
                  .logMeanJump()
                  .times(n)
                  .minus(jumps.compensator().times(time))
                  .max(-600)
                  .min(600)
                  .exp());
      Node variance = model.vol(market).square().times(time).plus(jumps.vol().square().times(n));
      sum = sum.plus(probability.times(payoff.mean(new Lognormal(mean, variance))));
    }
    return sum;
  }
}
