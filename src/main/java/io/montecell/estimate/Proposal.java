package io.montecell.estimate;

import io.montecell.distribution.Distribution;

/** Where importance sampling takes its draws. */
public sealed interface Proposal {
  /** The user's own distribution of x. */
  record Law(Distribution distribution) implements Proposal {}

  /** A given drift of every Brownian motion, or shift of every normal draw. */
  record Drift(double rate) implements Proposal {}

  /** A histogram fitted to a pilot; 0 bins for the default. */
  record Histogram(int bins) implements Proposal {}

  /** Gaussian kernels fitted to a pilot. */
  record Kernels() implements Proposal {}

  /** Whichever of a drift and a histogram a pilot favours. */
  record Found() implements Proposal {}
}
