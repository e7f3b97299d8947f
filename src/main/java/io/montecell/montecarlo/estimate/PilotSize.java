package io.montecell.montecarlo.estimate;

/** How many paths fit the coefficients of the control variates. */
public sealed interface PilotSize {
  int MOST_PATHS = 1 << 18;

  /** A size that suits the run. */
  record Automatic() implements PilotSize {}

  /** A small pilot that doubles until it exceeds √(paths / (1 - R²)), Magdon-Ismail's rule. */
  record Sequential() implements PilotSize {}

  /** The user's own number of paths, at least 1. */
  record Fixed(int paths) implements PilotSize {}

  /** No pilot: every coefficient is 1. */
  record NoPilot() implements PilotSize {}
}
