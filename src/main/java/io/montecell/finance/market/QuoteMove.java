package io.montecell.finance.market;

import io.montecell.base.Numbers;
import java.util.Optional;

/** How far a fit moves a quote: the model's implied vol less the quoted one. */
public record QuoteMove(VolQuote quote, double change) {
  /** Noise and slight arbitrage move a quote by less than this. */
  private static final double DOUBTFUL = 0.02;

  /** For a report's note, if this is the largest. */
  public String note() {
    return Math.abs(change) < 5e-5
        ? "the fit moves no quote by as much as 0.005 vol points"
        : "the largest move of a quote in the fit is " + describe();
  }

  public Optional<String> warning() {
    return Math.abs(change) > DOUBTFUL
        ? Optional.of(
            "the quotes allow so much arbitrage that the fit moves one by "
                + describe()
                + ": check the quotes around it with MC.FIT")
        : Optional.empty();
  }

  private String describe() {
    int asset = quote.input().asset();
    return "%s vol points, at expiry %s and strike %s%s"
        .formatted(
            Numbers.rounded(100 * change, 2),
            Numbers.rounded(quote.expiry(), 3),
            Numbers.brief(quote.strike().orElseThrow()),
            asset > 0 ? " of asset " + (asset + 1) : "");
  }
}
