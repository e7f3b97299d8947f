package io.montecell.montecarlo.engine;

import io.montecell.base.Intractable;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.Program.DrawSupplier;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.points.PointSet;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs batches of a program on one thread. */
final class BatchRunner {
  /** Receives each block's outcomes, by output and path, with the paths before it in its batch. */
  interface Sink {
    void accept(Batches.Batch batch, double[][] outcomes, long done, int n);
  }

  private final Program program;
  private final SamplingDesign design;
  private final @Nullable PointDraws points;
  private final long seed;
  private final PathSharing sharing;
  private final Program.Machine machine;
  private final RandomDraws random;
  private final double[][] scratch = new double[2][Block.SIZE / 4];

  BatchRunner(Program program, SamplingDesign design, RunSettings settings, PathSharing sharing) {
    this.program = program;
    this.design = design;
    PointSet set = design.points();
    this.points =
        set == null ? null : new PointDraws(program.draws(), set, design.size(), settings.seed());
    this.seed = settings.seed();
    this.sharing = sharing;
    this.machine = sharing.program().machine();

    this.random = new RandomDraws(program.draws(), settings);
  }

  /** One batch, or as many as {@link Batches#pack} lets share a block. */
  void run(List<Batches.Batch> batches, Sink sink) {
    if (batches.size() == 1) {
      run(batches.get(0), machine, (index, out, n) -> {}, sink);
      return;
    }
    int size = (int) batches.get(0).size();
    DrawSupplier packed =
        (index, out, n) -> Objects.requireNonNull(points).fillPacked(index, batches, out, n);
    double[][] outcomes =
        machine.run(packed, sharing.at(batches.get(0).block()), batches.size() * size);
    double[][] slices = new double[outcomes.length][];

    for (int i = 0; i < batches.size(); i++) {
      for (int output = 0; output < outcomes.length; output++) {
        slices[output] = Arrays.copyOfRange(outcomes[output], i * size, (i + 1) * size);
      }
      sink.accept(batches.get(i), slices, 0, size);
    }
  }

  /** {@code watcher} is shown each draw once it is made. */
  private void run(Batches.Batch batch, Program.Machine on, DrawSupplier watcher, Sink sink) {
    for (long done = 0; done < batch.size(); done += Block.SIZE) {
      long first = batch.first() + done;
      DrawSupplier draws =
          (index, out, n) -> {
            if (points == null || !points.covers(index)) {
              random.fill(index, out, n);
            } else {
              points.fill(index, batch.group(), first, out, n);
            }
            watcher.fill(index, out, n);
          };
      int n = (int) Math.min(Block.SIZE, batch.size() - done);
      long block = batch.block() + done / Block.SIZE;
      random.seek(seed, block, done == 0);
      sink.accept(batch, on.run(draws, sharing.at(block), n), done, n);
    }
  }

  /** Sums up each output of a block that a {@link Sink} is given. All must be finite. */
  Tally[] tally(Batches.Batch batch, double[][] outcomes, long done, int n) {
    Tally[] tallies = new Tally[outcomes.length];
    for (int i = 0; i < tallies.length; i++) {
      tallies[i] = design.tally(outcomes[i], batch.first() + done, n, program.jumps(i), scratch);
      if (!Double.isFinite(tallies[i].moments().mean())) {
        requireFinite(batch, i, outcomes[i], done, n);
      }
    }
    return tallies;
  }

  /** Refuses a block in which an output is not finite, replaying its batch to find out why. */
  private void requireFinite(Batches.Batch batch, int output, double[] outcomes, long done, int n) {
    for (int lane = 0; lane < n; lane++) {
      if (!Double.isFinite(outcomes[lane])) {
        explain(batch, output, done, lane);
      }
    }
  }

  private void explain(Batches.Batch batch, int output, long failedBlock, int lane) {
    double[] drawn = new double[program.draws().size()];
    // The whole program, since a shortened one does not make every draw.
    run(
        batch,
        program.machine(),
        (index, out, n) -> drawn[index] = out[lane],
        (same, outcomes, done, n) -> {
          if (done == failedBlock) {
            throw new Intractable(
                "the outcome is not finite on some draw: " + program.explain(output, drawn));
          }
        });
  }
}
