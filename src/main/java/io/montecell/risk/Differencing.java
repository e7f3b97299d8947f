package io.montecell.risk;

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
}
