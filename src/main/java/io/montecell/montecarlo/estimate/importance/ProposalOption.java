package io.montecell.montecarlo.estimate.importance;

import io.montecell.montecarlo.distribution.Distribution;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Where importance sampling takes its draws. */
public sealed interface ProposalOption {
  /** The user's own distribution of x. */
  record Given(Distribution distribution) implements ProposalOption {}

  /** A given drift of every Brownian motion, or shift of every normal draw. */
  record Drift(double rate) implements ProposalOption {}

  /** A histogram fitted to a pilot; with no count of bins, the default one. */
  record Bins(OptionalInt bins) implements ProposalOption {}

  /**
   * A histogram of one pilot's outcomes, with {@code epsilon} added to each bin's height.
   *
   * @param pool the weight of the pilot's own mean in the result
   */
  record RegularisedBins(OptionalInt bins, double epsilon, double pool) implements ProposalOption {}

  /** So many Gaussian kernels, fitted to a pilot; with no width, the pilot chooses it too. */
  record GaussianKernels(int count, OptionalDouble width) implements ProposalOption {
    public static final GaussianKernels DEFAULT = new GaussianKernels(16, OptionalDouble.empty());
  }

  /** The mixture that a search of the outcome finds. */
  record Found() implements ProposalOption {}
}
