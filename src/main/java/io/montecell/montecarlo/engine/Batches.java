package io.montecell.montecarlo.engine;

import io.montecell.base.Limits;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.points.PointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a design's points are cut into batches, the tasks that threads take. The cut depends on the
 * program and the design alone.
 */
final class Batches {
  /**
   * Some of one group's points.
   *
   * @param first the index of its first point in the group
   * @param block the index of its first block in the run, which seeds its pseudo-random draws
   * @param offset the index of its first point in the run
   */
  record Batch(int group, long first, long size, long block, long offset) {}

  private final SamplingDesign design;
  private final long size;
  private final int pack;
  private final long[] batchesBefore;
  private final long[] blocksBefore;
  private final long[] pointsBefore;

  Batches(Program program, SamplingDesign design) {
    this.design = design;
    // Long enough to hide the cost of handing out a task, short enough to share out a default run.
    // A Markov chain cannot be cut.
    long blocks = Math.max(1, Math.min(16, 1024 / program.length()));
    this.size = Engine.chained(program) ? Limits.PATHS : blocks * Block.SIZE;
    PointSet points = design.points();
    boolean covered =
        design.spread() == SamplingDesign.Spread.BETWEEN
            && points != null
            && points.axes() >= program.draws().size();
    this.pack = covered ? (int) Math.max(1, Block.SIZE / design.sizes()[0]) : 1;
    this.batchesBefore = cumulativeCounts(size);
    this.blocksBefore = cumulativeCounts(Block.SIZE);
    this.pointsBefore = cumulativeCounts(1);
  }

  /** For each group, how many pieces of the given size the groups before it are cut into. */
  private long[] cumulativeCounts(long unit) {
    long[] before = new long[design.groups() + 1];
    for (int g = 0; g < design.groups(); g++) {
      before[g + 1] = before[g] + (design.sizes()[g] + unit - 1) / unit;
    }
    return before;
  }

  /**
   * How many batches share a block, which small replicates do. Short blocks are slow, and a JIT
   * that profiles them compiles the kernels without long vector loops, which slows every later run.
   */
  int pack() {
    return pack;
  }

  long batchesBefore(int group) {
    return batchesBefore[group];
  }

  long blocksBefore(int group) {
    return blocksBefore[group];
  }

  long pointsBefore(int group) {
    return pointsBefore[group];
  }

  List<Batch> between(long from, long to) {
    List<Batch> batches = new ArrayList<>();
    for (long index = from; index < to; index++) {
      batches.add(get(index));
    }
    return batches;
  }

  private Batch get(long index) {
    int found = Arrays.binarySearch(batchesBefore, index);
    int group = found >= 0 ? found : -found - 2;
    long first = (index - batchesBefore[group]) * size;
    return new Batch(
        group,
        first,
        Math.min(size, design.sizes()[group] - first),
        blocksBefore[group] + first / Block.SIZE,
        pointsBefore[group] + first);
  }
}
