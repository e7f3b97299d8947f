package io.montecell.engine;

import io.montecell.random.Generator;
import io.montecell.random.Seeds;

/** How to sample. Of these, only {@code threads} and {@code deadline} never affect a result. */
public record Settings(long paths, long seed, Generator generator, int threads, Deadline deadline) {
  public Settings with(long otherPaths, long otherSeed) {
    return new Settings(otherPaths, otherSeed, generator, threads, deadline);
  }

  /**
   * For a side run, such as a pilot, whose draws are independent of this run's and each other's.
   */
  public Settings aside(String purpose) {
    return with(paths, Seeds.derive(~seed, purpose.hashCode()));
  }
}
