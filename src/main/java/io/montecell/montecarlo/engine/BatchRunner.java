package io.montecell.montecarlo.engine;

import io.montecell.base.Intractable;
import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.DrawSupplier;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.CellNormals;
import io.montecell.montecarlo.numeric.NormalInverter;
import io.montecell.montecarlo.points.PointSet;
import io.montecell.montecarlo.random.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs batches of a program on one thread. */
final class BatchRunner {
  /** Receives each block's outcomes, by output and path, with the paths before it in its batch. */
  interface Sink {
    void accept(Batches.Batch batch, double[][] outcomes, long done, int n);
  }

  private final Program program;
  private final @Nullable PointSet points;
  private final long seed;
  private final int sharedAxes;
  private final boolean shortRun;
  private final Program.Machine machine;
  private final RandomDraws random;
  private final int[] bits = new int[Block.SIZE];
  private final double[] part = new double[Block.SIZE];
  private final NormalInverter inverter = new NormalInverter();
  private final CellNormals cells = new CellNormals();

  /** See {@link SharedNormals#axes}. */
  BatchRunner(Program program, SamplingDesign design, RunSettings settings, int sharedAxes) {
    this.sharedAxes = sharedAxes;
    this.shortRun = design.size() <= CellNormals.MOST_POINTS;
    this.program = program;
    this.points = design.points();
    this.seed = settings.seed();
    this.machine = program.machine();

    this.random = new RandomDraws(program.draws(), settings);
  }

  /** One batch, or as many as {@link Batches#pack} lets share a block. */
  void run(List<Batches.Batch> batches, Sink sink) {
    if (batches.size() == 1) {
      run(batches.get(0), (index, out, n) -> {}, sink);
      return;
    }
    int size = (int) batches.get(0).size();
    DrawSupplier packed =
        (index, out, n) -> {
          for (int i = 0; i < batches.size(); i++) {
            fillCoordinates(index, batches.get(i).group(), 0, part, size);
            System.arraycopy(part, 0, out, i * size, size);
          }
          invertIfNeeded(index, out, n);
        };
    double[][] outcomes = machine.run(packed, batches.size() * size);
    double[][] slices = new double[outcomes.length][];

    for (int i = 0; i < batches.size(); i++) {
      for (int output = 0; output < outcomes.length; output++) {
        slices[output] = Arrays.copyOfRange(outcomes[output], i * size, (i + 1) * size);
      }
      sink.accept(batches.get(i), slices, 0, size);
    }
  }

  /** {@code watcher} is shown each draw once it is made. */
  private void run(Batches.Batch batch, DrawSupplier watcher, Sink sink) {
    for (long done = 0; done < batch.size(); done += Block.SIZE) {
      long first = batch.first() + done;
      DrawSupplier draws =
          (index, out, n) -> {
            if (points == null || index >= points.axes()) {
              random.fill(index, out, n);
            } else {
              fillFromPoints(index, batch.group(), first, out, n);
            }
            watcher.fill(index, out, n);
          };
      int n = (int) Math.min(Block.SIZE, batch.size() - done);
      random.seek(seed, batch.block() + done / Block.SIZE, done == 0);
      sink.accept(batch, machine.run(draws, n), done, n);
    }
  }

  private void fillFromPoints(int axis, int group, long first, double[] out, int n) {
    Runnable make =
        () -> {
          fillCoordinates(axis, group, first, out, n);
          invertIfNeeded(axis, out, n);
        };
    Optional<Object> sequence =
        axis < sharedAxes && isNormal(axis)
            ? Objects.requireNonNull(points).sequence(axis)
            : Optional.empty();
    if (sequence.isPresent()) {
      SharedNormals.fill(
          new SharedNormals.BlockKey(
              sequence.get(), seed(group, axis), axis, first, n, isQuick(axis)),
          out,
          make);
    } else {
      make.run();
    }
  }

  /** Uniforms, or else normals if the axis {@link #isQuick}. */
  private void fillCoordinates(int axis, int group, long first, double[] out, int n) {
    PointSet set = Objects.requireNonNull(points);
    if (isQuick(axis)) {
      set.fillDigits(seed(group, axis), axis, first, bits, n);
      cells.apply(bits, out, n);
    } else {
      set.fill(seed(group, axis), group, axis, first, out, bits, n);
    }
  }

  private boolean isNormal(int axis) {
    return program.draws().get(axis).kind() == Draw.Kind.NORMAL;
  }

  /** Not on the first two axes, where a smooth integrand gains from every digit. */
  private boolean isQuick(int axis) {
    return shortRun
        && axis >= 2
        && isNormal(axis)
        && Objects.requireNonNull(points).hasDigits(axis);
  }

  /** Blocks derive their seeds from indices of 0 and up, so groups take negative ones. */
  private long seed(int group, int axis) {
    return Seeds.derive(Seeds.derive(seed, -1L - group), axis);
  }

  private void invertIfNeeded(int index, double[] uniforms, int n) {
    if (isNormal(index) && !isQuick(index)) {
      inverter.apply(uniforms, n);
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
    run(
        batch,
        (index, out, n) -> drawn[index] = out[lane],
        (same, outcomes, done, n) -> {
          if (done == failedBlock) {
            throw new Intractable(
                "the outcome is not finite on some draw: " + program.explain(output, drawn));
          }
        });
  }
}
