package io.montecell.montecarlo.engine;

import io.montecell.montecarlo.numeric.Block;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Blocks of low-discrepancy normals, kept for later runs. The trades of a book and the cells of a
 * sheet use one seed, and so the very same points. A block is the same whether it is kept or made.
 */
final class SharedNormals {
  /** In numbers: 24 MB, or a sixteenth of a small heap. */
  private static final long CAPACITY =
      Math.min(3 << 20, Runtime.getRuntime().maxMemory() / 16 / Double.BYTES);

  private static final int MOST_SEEDS = 1024;

  /** {@code seed} is that of the replicate and the axis. */
  record BlockKey(Object sequence, long seed, int axis, long first, int count, boolean quick) {}

  private static final Map<BlockKey, double[]> BLOCKS = new ConcurrentHashMap<>();
  private static final Set<Long> SEEDS = ConcurrentHashMap.newKeySet();

  private SharedNormals() {}

  /**
   * How many of a run's first axes to share. A seed's first run shares none, since it may be its
   * only one. No run takes more than half the memory, or it would push out its own blocks.
   */
  static int axes(long seed, long points) {
    if (SEEDS.size() > MOST_SEEDS) {
      SEEDS.clear();
    }
    return SEEDS.add(seed) ? 0 : (int) (CAPACITY / 2 / Math.max(Block.SIZE, points));
  }

  /** Copies the block to {@code out}, or else has it made there and keeps a copy. */
  static void fill(BlockKey key, double[] out, Runnable make) {
    double[] kept = BLOCKS.get(key);
    if (kept != null) {
      System.arraycopy(kept, 0, out, 0, kept.length);
      return;
    }
    make.run();
    if ((long) BLOCKS.size() * Block.SIZE >= CAPACITY) {
      BLOCKS.clear();
    }
    BLOCKS.put(key, Arrays.copyOf(out, key.count()));
  }
}
