package io.montecell.finance.risk;

import java.util.OptionalDouble;

/**
 * How the user wants Greeks estimated.
 *
 * @param bump empty for each input's own; a share of the spot, and otherwise absolute
 * @param common whether bumped prices use the same draws
 */
public record GreekOptions(Technique technique, OptionalDouble bump, boolean common) {
  static final GreekOptions AUTOMATIC =
      new GreekOptions(Technique.AUTO, OptionalDouble.empty(), true);

  /** The estimators. */
  public enum Technique {
    AUTO,
    BUMP,
    PATHWISE,
    LIKELIHOOD
  }
}
