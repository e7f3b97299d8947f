package io.montecell.estimate;

import io.montecell.graph.Program;
import io.montecell.numeric.Block;

/**
 * How a run's paths are cut into independent batches, the tasks that threads take. The cut depends
 * on the program and the paths alone.
 *
 * @param size the paths in a batch; the last may have fewer
 * @param chained whether paths within a batch are correlated, as a Markov chain's are
 */
record Batches(long paths, long size, boolean chained) {
  private static final int CHAINS = 32;

  static Batches of(Program program, long paths) {
    boolean chained =
        program.draws().stream().anyMatch(d -> d.sampler() != null && d.sampler().dependent());
    if (chained) {
      long size = (paths + CHAINS - 1) / CHAINS;
      return new Batches(size * CHAINS, size, true);
    }
    // Long enough to hide the cost of handing out a task, short enough to share out a default run.
    int blocks = Math.max(1, Math.min(16, 1024 / program.length()));
    return new Batches(paths, (long) blocks * Block.SIZE, false);
  }

  long count() {
    return (paths + size - 1) / size;
  }

  long pathsIn(long batch) {
    return Math.min(size, paths - batch * size);
  }

  long firstBlock(long batch) {
    return batch * ((size + Block.SIZE - 1) / Block.SIZE);
  }
}
