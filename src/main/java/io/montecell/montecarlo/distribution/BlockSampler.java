package io.montecell.montecarlo.distribution;

import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.random.Generator;
import io.montecell.montecarlo.random.RandomStreams;
import java.util.List;

/** Runs a program on pseudo-random draws, block after block, for a sampler on one thread. */
public final class BlockSampler {
  private final List<Draw> draws;
  private final Program.Machine machine;
  private final RandomStreams streams;
  private final long seed;
  private long block;

  public BlockSampler(Program program, Generator generator, long seed) {
    this.draws = program.draws();
    this.machine = program.machine();
    this.streams = generator.open();
    this.seed = seed;
  }

  /** Whether all the program's draws are normal or uniform. */
  static boolean canRun(Program program) {
    return program.draws().stream().allMatch(draw -> draw.sampler() == null);
  }

  /** The next block of outcomes, by output and path. It is valid until the next call. */
  public double[][] next() {
    streams.seek(seed, block++);
    return machine.run(this::fill, Block.SIZE);
  }

  private void fill(int index, double[] out, int n) {
    if (draws.get(index).kind() == Draw.Kind.NORMAL) {
      streams.normals(index, out, n);
    } else {
      streams.uniforms(index, out, n);
    }
  }
}
