package io.montecell.risk;

import io.montecell.model.Input;
import io.montecell.pricing.Pricing;
import io.montecell.product.Barrier;
import io.montecell.product.Exercisable;

/**
 * How the user wants Greeks estimated.
 *
 * @param bump 0 for each input's own; a share of the spot, and otherwise absolute
 * @param common whether bumped prices use the same draws
 */
public record Differencing(Way way, double bump, boolean common) {
  /** The estimators. */
  public enum Way {
    AUTO,
    BUMP,
    PATHWISE,
    LIKELIHOOD
  }

  /** The size of a Greek's bump, given whether the outcome jumps as its input moves. */
  double step(Greek greek, Pricing pricing, boolean jumps) {
    Input input = greek.input();
    boolean spot = input.name().equals(Input.SPOT);
    double quote = pricing.model().quote(Math.max(0, input.asset()));
    if (bump > 0) {
      return spot && quote != 0 ? bump * Math.abs(quote) : bump;
    }
    if (Greek.crossesNodes(pricing.model(), input)) {
      return greek.nodeStep();
    }
    double step = input.step() * stretch(greek, pricing, jumps);
    return spot ? Math.min(step, Math.max(0.9 * pricing.product().room(quote), 1e-6 * step)) : step;
  }

  /** A short step has little bias, and a long one little noise where the outcome jumps. */
  private static double stretch(Greek greek, Pricing pricing, boolean jumps) {
    boolean barrier = pricing.product() instanceof Barrier;
    if (pricing.conditional() && !barrier) {
      // Black's formula is smooth. Only the model may jump, as QE does between its two laws.
      return jumps ? 0.5 : 0.125;
    }
    // A barrier's chance of survival falls so steeply that, to a second difference, it jumps.
    boolean steep = (greek.second() && barrier) || pricing.product() instanceof Exercisable;
    double stretch = jumps && !pricing.conditional() ? 3 : jumps || steep ? 2 : 1;
    return greek.second() && stretch > 1 ? 2 * stretch : stretch;
  }
}
