package io.montecell.call.smile;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.Described;
import io.montecell.call.request.Contract;
import io.montecell.call.request.Execution;
import io.montecell.call.request.Problems;
import io.montecell.call.request.Request;
import io.montecell.call.request.Warned;
import io.montecell.finance.analytic.ClosedForms;
import io.montecell.finance.calibration.ImpliedVols;
import io.montecell.finance.product.European;
import io.montecell.montecarlo.engine.Estimate;
import java.util.List;

/** MC.IMPLIED: the Black-Scholes vol of a European option. */
public final class ImpliedRequest {
  /** A simulated price whose error is more than this in vol gets a warning. */
  private static final double DOUBTFUL_ERROR = 1e-3;

  private ImpliedRequest() {}

  /** At the price if one is given, and else at the model's own. */
  public static double vol(Contract contract, Argument price) {
    if (!(contract.product() instanceof European option)) {
      throw new Refusal(
          "product is not a live European option, and only those have an implied vol: use MC.EUROPEAN, or MC.SOLVE for the vol of another product");
    }
    ImpliedVols vols = new ImpliedVols(contract.model());
    Execution execution = new Execution(contract.warnings(), false);
    if (price.given()) {
      Described<Double> given = price.describe(cell -> cell.warnIfZero(cell.nonNegative()));
      return execution.uncached(
          () -> new Warned<>(vols.at(option, given.value()), given.warnings()));
    }
    ImpliedVols.requireOptionality(option);
    if (ClosedForms.covers(contract.model(), option)) {
      return execution.uncached(
          () -> {
            ImpliedVols.Fitted own = vols.own(option.strike(), option.expiry(), 0);
            if (!own.measured()) {
              throw new Refusal(
                  "the option's time value under this model is too small to show a vol: use a strike nearer the forward");
            }
            return Warned.none(own.vol());
          });
    }
    European cheaper = vols.outOfTheMoney(option.strike(), option.expiry());
    Estimate simulated =
        Request.of(
                Problems.price(
                    contract.text().model(),
                    contract.text().with("type", cheaper.type().name()).product()),
                null)
            .estimate();
    double vol = vols.at(cheaper, Math.max(0, simulated.value()));
    double error = vols.at(cheaper, Math.max(0, simulated.value()) + simulated.stderr()) - vol;
    return execution.uncached(
        () ->
            new Warned<>(
                vol,
                error > DOUBTFUL_ERROR
                    ? List.of(
                        "the price is simulated, and its standard error is %s vol points"
                            .formatted(Numbers.rounded(100 * error, 2)))
                    : List.of()));
  }
}
