package io.montecell.engine;

import io.montecell.graph.Draw;
import io.montecell.graph.Draws;
import io.montecell.graph.Program;
import io.montecell.numeric.Block;
import io.montecell.numeric.NormalInverter;
import io.montecell.numeric.Refusal;
import io.montecell.random.PointSet;
import io.montecell.random.Seeds;
import org.jspecify.annotations.Nullable;

/** Runs batches of a program on one thread. */
final class BatchRunner {
  /** Receives each block's outcomes, by output and path, with the paths before it in the batch. */
  interface Sink {
    void accept(double[][] outcomes, long done, int n);
  }

  private final Program program;
  private final @Nullable PointSet points;
  private final long seed;
  private final Program.Machine machine;
  private final RandomDraws random;
  private final int[] bits = new int[Block.SIZE];
  private final NormalInverter inverter = new NormalInverter();
  private int group;
  private long first;

  BatchRunner(Program program, Design design, Settings settings) {
    this.program = program;
    this.points = design.points();
    this.seed = settings.seed();
    this.machine = program.machine();
    this.random = new RandomDraws(program.draws(), settings.generator());
  }

  void run(Batches.Batch batch, Sink sink) {
    run(batch, this::fill, sink);
  }

  private void run(Batches.Batch batch, Draws source, Sink sink) {
    group = batch.group();
    for (long done = 0; done < batch.size(); done += Block.SIZE) {
      int n = (int) Math.min(Block.SIZE, batch.size() - done);
      first = batch.first() + done;
      random.seek(seed, batch.block() + done / Block.SIZE, done == 0);
      sink.accept(machine.run(source, n), done, n);
    }
  }

  private void fill(int index, double[] out, int n) {
    if (points == null || index >= points.axes()) {
      random.fill(index, out, n);
      return;
    }
    // Negative parts keep these seeds apart from those of the blocks.
    points.fill(
        Seeds.derive(Seeds.derive(seed, -1L - group), index), group, index, first, out, bits, n);
    if (program.draws().get(index).kind() == Draw.Kind.NORMAL) {
      inverter.apply(out, n);
    }
  }

  /** Refuses a block in which an output is not finite, replaying its batch to find out why. */
  void requireFinite(Batches.Batch batch, int output, double[] outcomes, long done, int n) {
    for (int lane = 0; lane < n; lane++) {
      if (!Double.isFinite(outcomes[lane])) {
        explain(batch, output, done, lane);
      }
    }
  }

  private void explain(Batches.Batch batch, int output, long failedBlock, int lane) {
    double[] drawn = new double[program.draws().size()];
    Draws recording =
        (index, out, n) -> {
          fill(index, out, n);
          drawn[index] = out[lane];
        };
    run(
        batch,
        recording,
        (outcomes, done, n) -> {
          if (done == failedBlock) {
            throw new Refusal(
                "the outcome is not finite on some draw: " + program.explain(output, drawn));
          }
        });
  }
}
