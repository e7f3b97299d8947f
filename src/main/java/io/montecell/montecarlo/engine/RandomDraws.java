package io.montecell.montecarlo.engine;

import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.Program.DrawSupplier;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.random.Generator;
import io.montecell.montecarlo.random.RandomStreams;
import io.montecell.montecarlo.random.Seeds;
import io.montecell.montecarlo.random.VectorSampler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Plain pseudo-random draws for one thread, addressed by seed and block. */
final class RandomDraws implements DrawSupplier {
  private final List<Draw> draws;
  private final Generator generator;
  private final Deadline deadline;
  private final RandomStreams streams;
  private final Map<Slot, Feed> feeds = new HashMap<>();
  private long seed;
  private long block;

  private record Slot(VectorSampler sampler, int dimension) {}

  /** A sampler's cursor, and the block of vectors it last gave. */
  private final class Feed {
    final VectorSampler.Cursor cursor;
    final double[][] vectors;
    boolean current;

    Feed(Slot slot) {
      // A block's streams derive their seeds from indices of 0 and up, so samplers take negative
      // ones.
      long start = Seeds.derive(Seeds.derive(seed, block), -1L - slot.dimension());
      cursor = slot.sampler().open(generator, start, deadline::check);
      vectors = new double[slot.sampler().dimension()][Block.SIZE];
    }
  }

  RandomDraws(List<Draw> draws, RunSettings settings) {
    this.draws = draws;
    this.generator = settings.generator();
    this.deadline = settings.deadline();
    this.streams = generator.open();
  }

  /** Moves to a block. Samplers start afresh if {@code restart}, and otherwise carry on. */
  void seek(long runSeed, long index, boolean restart) {
    seed = runSeed;
    block = index;
    streams.seek(runSeed, index);
    if (restart) {
      feeds.clear();
    }
    for (Feed feed : feeds.values()) {
      feed.current = false;
    }
  }

  @Override
  public void fill(int index, double[] out, int n) {
    Draw draw = draws.get(index);
    VectorSampler sampler = draw.sampler();
    if (sampler != null) {
      Feed feed = feeds.computeIfAbsent(new Slot(sampler, draw.dimension()), Feed::new);
      if (!feed.current) {
        feed.cursor.next(feed.vectors, n);
        feed.current = true;
      }
      System.arraycopy(feed.vectors[draw.component()], 0, out, 0, n);
    } else if (draw.kind() == Draw.Kind.NORMAL) {
      streams.normals(2L * draw.dimension(), out, n);
    } else {
      streams.uniforms(2L * draw.dimension() + 1, out, n);
    }
  }
}
