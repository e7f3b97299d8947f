package io.montecell.estimate;

import io.montecell.graph.Draws;
import io.montecell.graph.Program;
import io.montecell.numeric.Block;
import io.montecell.numeric.Refusal;

/** Runs batches of a program on one thread. */
final class BatchRunner {
  /** Receives each block's outcomes, by output and path, with the index of its first path. */
  interface Sink {
    void accept(double[][] outcomes, long first, int n);
  }

  private final Program program;
  private final Batches batches;
  private final long seed;
  private final Program.Machine machine;
  private final RandomDraws draws;

  BatchRunner(Program program, Batches batches, Settings settings) {
    this.program = program;
    this.batches = batches;
    this.seed = settings.seed();
    this.machine = program.machine();
    this.draws = new RandomDraws(program.draws(), settings.generator());
  }

  void run(long batch, Sink sink) {
    run(batch, draws, sink);
  }

  private void run(long batch, Draws source, Sink sink) {
    long paths = batches.pathsIn(batch);
    for (long done = 0; done < paths; done += Block.SIZE) {
      int n = (int) Math.min(Block.SIZE, paths - done);
      draws.seek(seed, batches.firstBlock(batch) + done / Block.SIZE, done == 0);
      sink.accept(machine.run(source, n), batch * batches.size() + done, n);
    }
  }

  /** Refuses a block in which an outcome is not finite, replaying its batch to find out why. */
  void requireFinite(double[][] outcomes, long first, int n) {
    for (int output = 0; output < outcomes.length; output++) {
      for (int lane = 0; lane < n; lane++) {
        if (!Double.isFinite(outcomes[output][lane])) {
          explain(output, first, lane);
        }
      }
    }
  }

  private void explain(int output, long failedBlock, int lane) {
    double[] drawn = new double[program.draws().size()];
    Draws recording =
        (index, out, n) -> {
          draws.fill(index, out, n);
          drawn[index] = out[lane];
        };
    run(
        failedBlock / batches.size(),
        recording,
        (outcomes, first, n) -> {
          if (first == failedBlock) {
            throw new Refusal(
                "the outcome is not finite on some draw: " + program.explain(output, drawn));
          }
        });
  }
}
