package io.montecell.estimate;

import io.montecell.random.Generator;

/** How to sample. Of these, only {@code threads} and {@code seconds} never affect a result. */
public record Settings(long paths, long seed, Generator generator, int threads, double seconds) {
  public Settings with(long otherPaths, long otherSeed) {
    return new Settings(otherPaths, otherSeed, generator, threads, seconds);
  }
}
