package io.montecell.finance.analytic;

import io.montecell.base.Refusal;
import io.montecell.finance.market.Market;
import io.montecell.finance.model.Bates;
import io.montecell.finance.model.Heston;
import io.montecell.finance.model.Jumps;
import io.montecell.finance.model.Merton;
import io.montecell.finance.product.European;
import io.montecell.montecarlo.graph.Node;

/** Undiscounted European prices under Heston's and Bates's models, by {@link FourierPrices}. */
final class HestonPrices {
  private HestonPrices() {}

  static Node heston(Heston model, European option, Market market) {
    return bates(new Bates(model, new Jumps(0, 0, 0)), option, market);
  }

  static Node bates(Bates model, European option, Market market) {
    Heston.HestonParameters heston = model.heston().parameters(market);
    Jumps.JumpParameters jumps = model.jumps().parameters(market);
    double forward = number(model.forward(market, option.expiry()));
    double time = number(market.time(option.expiry()).minus(market.now()));
    double v0 = number(heston.v0());
    double kappa = number(heston.kappa());
    double theta = number(heston.theta());
    Jumps jumped = new Jumps(number(jumps.intensity()), number(jumps.mean()), number(jumps.vol()));
    double strike = option.strike();
    if (v0 + kappa * theta * time < 1e-14) {
      // With no variance φ does not decay, but Merton's series has the price.
      return MertonSeries.price(
          new Merton(model.heston().spot(), model.carry(), 0, model.jumps()), option, market);
    }
    LogPriceTransform transform =
        LogPriceTransform.heston(v0, kappa, theta, number(heston.xi()), number(heston.rho()))
            .plus(LogPriceTransform.jumps(jumped.intensity(), jumped.mean(), jumped.vol()));
    // Jumps turn the phase of φ by their drift, and by the size of each.
    double spread =
        Math.sqrt((Math.max(v0, theta) + jumped.variance()) * time)
            + Math.abs(jumped.mean()) * Math.min(2, 2e3 * jumped.intensity() * time)
            + Math.abs(number(jumps.compensator())) * time;
    double timeValue =
        strike == 0
            ? 0
            : new FourierPrices(
                    time,
                    new double[] {StrictMath.log(strike / forward)},
                    spread,
                    FourierPrices.Effort.FULL)
                .timeValues(transform)[0];
    return market
        .graph()
        .constant(
            Math.max(0, option.type().sign() * (forward - strike))
                + Math.max(0, forward * timeValue));
  }

  private static double number(Node node) {
    if (node.active()) {
      throw new Refusal(
          "Heston's closed form cannot be differentiated along a path: use greeks=bump, or leave the control out");
    }
    return node.value();
  }
}
