package io.montecell.finance.model;

import io.montecell.finance.market.QuoteMove;
import io.montecell.finance.market.Shock;
import io.montecell.finance.path.Path;
import io.montecell.montecarlo.estimate.Outcome;
import java.util.List;

/** What a model offers if it is fitted to a surface of implied vols. */
public interface SmileModel {
  /**
   * Does the slow fitting under some shocks now. {@code check} is run now and then, and may stop it
   * by throwing.
   */
  void fit(List<Shock> shocks, Runnable check);

  /** The quote that the fit is furthest from. */
  QuoteMove largestMove();

  /**
   * European options on the path, with their prices in continuous time, to serve as controls.
   *
   * @param levels strikes worth having, such as a product's barriers
   */
  List<Outcome.Control> vanillas(Path path, double expiry, List<Double> levels);
}
