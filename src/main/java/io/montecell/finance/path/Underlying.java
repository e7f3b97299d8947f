package io.montecell.finance.path;

import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Node;
import java.util.Optional;

/** What a path must know of the assets that it follows. */
public interface Underlying {
  default int assets() {
    return 1;
  }

  /** An asset's price today as quoted, before any shock. */
  double quote(int asset);

  /** The same under a market. */
  default Node spot(Market market, int asset) {
    return market.positive(Input.SPOT, asset, quote(asset));
  }

  Carry carry();

  /**
   * How its prices are compared with levels, so that one which is on a level but for rounding ties.
   */
  default Comparison comparison() {
    return Comparison.SPREADSHEET;
  }

  /** The first asset's forward price for a date, if it pays no cash dividend by then. */
  default Node forward(Market market, double date) {
    return spot(market, 0).times(carry().growth(market, 0, market.now(), market.time(date)).exp());
  }

  /** Whether a product on one asset may read the first component and ignore the others. */
  default boolean hasAuxiliaryComponents() {
    return false;
  }

  /** The times at which its coefficients change, in no order. */
  default double[] knots() {
    return new double[0];
  }

  /** Whether the scheme gives its prices exactly the forwards as their means. */
  default boolean keepsForwards(Scheme scheme) {
    return scheme.keepsForwards();
  }

  /** Present if the prices are jointly lognormal, which brings closed forms and densities. */
  default Optional<LognormalDynamics> lognormal() {
    return Optional.empty();
  }
}
