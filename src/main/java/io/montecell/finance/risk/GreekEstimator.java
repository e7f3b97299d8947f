package io.montecell.finance.risk;

/** How one Greek is estimated. */
enum GreekEstimator {
  PATHWISE("pathwise"),
  LIKELIHOOD("likelihood"),
  BUMP("bump"),
  /** Pathwise, through comparisons that are smoothed. */
  SMOOTHED("pathwise+smoothing"),
  /** A difference of prices whose comparisons are smoothed. */
  SMOOTHED_BUMP("bump+smoothing"),
  /** Pathwise, through the mean along a line in the draws, which has no jumps. */
  PREINTEGRATED("pathwise+preintegration"),
  /** A difference of such means. */
  PREINTEGRATED_BUMP("bump+preintegration"),
  /** A difference of pathwise deltas. */
  PATHWISE_BUMP("pathwise+bump"),
  /** Theta from the price, delta and gamma, by Black and Scholes's equation. */
  EQUATION("bump+equation");

  /** As the Greeks table names it. */
  final String label;

  GreekEstimator(String label) {
    this.label = label;
  }

  /** Whether it is a first derivative along the path. */
  boolean isPathwise() {
    return this == PATHWISE || this == SMOOTHED || this == PREINTEGRATED;
  }

  /** Whether it has a bump or a smoothing width, and so a bias. */
  boolean hasScale() {
    return this != PATHWISE && this != PREINTEGRATED && this != LIKELIHOOD;
  }
}
