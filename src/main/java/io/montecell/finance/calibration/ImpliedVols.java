package io.montecell.finance.calibration;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.finance.analytic.ClosedForms;
import io.montecell.finance.market.Market;
import io.montecell.finance.model.Model;
import io.montecell.finance.product.European;
import io.montecell.finance.product.OptionType;
import io.montecell.finance.product.Schedule;
import io.montecell.finance.smile.Black;
import io.montecell.montecarlo.graph.Graph;
import java.util.List;
import org.hipparchus.util.FastMath;

/** Black's vols of European options on a model of one asset, on the model's own forward. */
public final class ImpliedVols {
  /** A price within this share of its intrinsic value may equal that but for rounding. */
  private static final double ROUNDING = 1e-14;

  private final Model model;
  private final Market market = new Market(new Graph(), List.of(), List.of());

  /**
   * A model's vol at a quote.
   *
   * @param measured false if both prices are too small to show a vol, which is then near the quote
   */
  public record Fitted(double vol, boolean measured) {}

  public ImpliedVols(Model model) {
    if (model.assets() > 1 || !model.keepsForwards(model.schemes().get(0))) {
      throw new Refusal(
          model.assets() > 1
              ? "model has "
                  + model.assets()
                  + " assets, and an implied vol is that of one: give one asset's model"
              : "model has no known forward to measure an implied vol on: use another model than MC.SDE");
    }
    if (!model.carry().knowsDrift()) {
      throw new Refusal(
          "model is a quanto whose vol is random, so its forward is not known: give the model inside MC.QUANTO");
    }
    this.model = model;
  }

  /** With cash dividends taken to be paid in full. */
  double forward(double expiry) {
    double forward =
        model
            .forward(market, expiry)
            .minus(model.carry().cashDividends(market, 0, market.now(), market.time(expiry)))
            .value();
    if (forward <= 0) {
      throw new Refusal(
          "the cash dividends up to "
              + Numbers.brief(expiry)
              + " years leave a forward of 0 or less: check their amounts");
    }
    return forward;
  }

  private double discount(double expiry) {
    return model.carry().discount(market, market.now(), market.time(expiry)).value();
  }

  /**
   * The option of the same strike and expiry that is out of the money, whose price has every digit
   * of the time value.
   */
  public European outOfTheMoney(double strike, double expiry) {
    return new European(
        strike < forward(expiry) ? OptionType.PUT : OptionType.CALL,
        strike,
        Schedule.even(1, expiry));
  }

  /** The vol that gives this price today. */
  public double at(European option, double price) {
    double expiry = option.expiry();
    requireOptionality(option);
    double forward = forward(expiry);
    double least =
        discount(expiry) * Math.max(0, option.type().sign() * (forward - option.strike()));
    double most = discount(expiry) * (option.type() == OptionType.CALL ? forward : option.strike());
    if (price < least * (1 - ROUNDING) || price >= most) {
      throw new Refusal(
          "price is %s, which no vol gives: it must be at least %s and below %s"
              .formatted(Numbers.brief(price), Numbers.brief(least), Numbers.brief(most)));
    }
    return price <= least * (1 + ROUNDING)
        ? 0
        : black(option.strike(), expiry).impliedVol((price - least) / (discount(expiry) * forward));
  }

  public static void requireOptionality(European option) {
    if (option.expiry() <= 0 || option.strike() <= 0) {
      throw new Refusal(
          "an option whose "
              + (option.expiry() <= 0 ? "expiry" : "strike")
              + " is 0 has the same price at every vol");
    }
  }

  Black black(double strike, double expiry) {
    return new Black(FastMath.log(strike / forward(expiry)), expiry);
  }

  /**
   * The model's own vol, from its closed form. Where that is too small to show one, it tends to
   * {@code near}.
   */
  public Fitted own(double strike, double expiry, double near) {
    European option = outOfTheMoney(strike, expiry);
    double timeValue =
        ClosedForms.price(model, option, market).value() / (discount(expiry) * forward(expiry));
    Black black = black(strike, expiry);
    double vol = timeValue > 0 ? black.impliedVol(timeValue) : 0;
    // A formula keeps its digits far out of the money, where an integral or a grid does not.
    if (black.showsVol(vol)
        || (ClosedForms.differentiable(model, option) && timeValue > Double.MIN_NORMAL)) {
      return new Fitted(vol, true);
    }
    return new Fitted(black.impliedVol(timeValue, near), black.showsVol(near));
  }
}
