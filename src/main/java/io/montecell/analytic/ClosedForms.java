package io.montecell.analytic;

import io.montecell.model.Gbm;
import io.montecell.model.Model;
import io.montecell.numeric.Refusal;
import io.montecell.product.Asian;
import io.montecell.product.Digital;
import io.montecell.product.European;
import io.montecell.product.OptionType;
import io.montecell.product.Product;
import org.apache.commons.numbers.gamma.Erfc;

/** Exact prices, for the pairs of model and product that have one. */
public final class ClosedForms {
  private ClosedForms() {}

  public static double price(Model model, Product product) {
    if (model instanceof Gbm gbm) {
      double expiry = product.expiry();
      double discount = gbm.discount(expiry);
      double forward = gbm.spot() * StrictMath.exp((gbm.rate() - gbm.dividend()) * expiry);
      double variance = gbm.vol() * gbm.vol() * expiry;
      if (product instanceof European option) {
        return discount * black(option.type(), forward, option.strike(), variance);
      }
      if (product instanceof Digital option) {
        return discount
            * option.cash()
            * chance(option.type(), forward, option.strike(), variance, -1);
      }
      if (product instanceof Asian option && option.average() == Asian.Average.GEOMETRIC) {
        return discount * geometricAsian(gbm, option, forward);
      }
    }
    throw new Refusal("this product has no closed form under this model: use MC.PRICE");
  }

  /** The geometric average is lognormal, and jointly so with the price at expiry. */
  private static double geometricAsian(Gbm gbm, Asian option, double forward) {
    double[] times = option.fixings().times();
    double count = times.length + option.past().length;
    double logMean = 0;
    for (double fixing : option.past()) {
      logMean += StrictMath.log(fixing) / count;
    }
    double variance = 0;
    double ratioVariance = 0;
    double now = 0;
    for (int i = 0; i < times.length; i++) {
      logMean += (StrictMath.log(gbm.spot()) + gbm.logDrift() * times[i]) / count;
      double share = (times.length - i) / count;
      variance += share * share * (times[i] - now);
      ratioVariance += (1 - share) * (1 - share) * (times[i] - now);
      now = times[i];
    }
    double vol2 = gbm.vol() * gbm.vol();
    double average = StrictMath.exp(logMean + vol2 * variance / 2);
    return option.strike().isPresent()
        ? black(option.type(), average, option.strike().getAsDouble(), vol2 * variance)
        : black(option.type(), forward, average, vol2 * (ratioVariance + option.expiry() - now));
  }

  /** Black's formula, undiscounted; {@code variance} is that of ln(underlying / strike). */
  private static double black(OptionType type, double forward, double strike, double variance) {
    double asset = forward * chance(type, forward, strike, variance, 1);
    return Math.max(
        0, type.sign() * (asset - strike * chance(type, forward, strike, variance, -1)));
  }

  /** The chance of exercise: Φ(±d1) for {@code side} 1 and Φ(±d2) for -1. */
  private static double chance(
      OptionType type, double forward, double strike, double variance, int side) {
    if (variance == 0) {
      return type.sign() * (forward - strike) > 0 ? 1 : 0;
    }
    double d = (StrictMath.log(forward / strike) + side * variance / 2) / Math.sqrt(variance);
    return Erfc.value(-type.sign() * d / Math.sqrt(2)) / 2;
  }
}
