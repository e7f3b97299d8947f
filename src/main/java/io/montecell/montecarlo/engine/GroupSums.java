package io.montecell.montecarlo.engine;

import io.montecell.montecarlo.graph.Program;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/**
 * Runs a program for sums that are too many to be its outputs, such as a derivative in each entry
 * of a table. Each group of a design is summed on one thread, so the bits do not depend on the
 * threads.
 */
public final class GroupSums {
  /**
   * Adds what a block's outcomes, by output and path, give to a group's sums. It serves one thread.
   */
  public interface Adder {
    void add(double[][] outcomes, int n, double[] sums);
  }

  private GroupSums() {}

  /** The means over each group's points, as {@code [group][sum]}. */
  public static double[][] means(
      Program program,
      SamplingDesign design,
      RunSettings settings,
      int sums,
      Supplier<Adder> adders) {
    Batches batches = new Batches(program, design);
    int pack = batches.pack();
    double[][] totals = new double[design.groups()][sums];
    DoubleConsumer progress = settings.deadline().stage();
    AtomicLong finished = new AtomicLong();
    OrderedJob.run(
        (design.groups() + pack - 1L) / pack,
        settings.threads(),
        () -> {
          BatchRunner runner = new BatchRunner(program, design, settings);
          Adder adder = adders.get();
          BatchRunner.Sink sink =
              (batch, outcomes, done, n) -> {
                adder.add(outcomes, n, totals[batch.group()]);
                progress.accept((double) finished.addAndGet(n) / (double) design.size());
              };
          return task -> {
            long end = batches.batchesBefore((int) Math.min(design.groups(), (task + 1) * pack));
            for (long next = batches.batchesBefore((int) task * pack); next < end; next += pack) {
              runner.run(batches.between(next, Math.min(end, next + pack)), sink);
            }
            return task;
          };
        },
        (Long task) -> {});
    for (int group = 0; group < totals.length; group++) {
      double size = (double) design.sizes()[group];
      double[] total = totals[group];
      Arrays.setAll(total, i -> total[i] / size);
    }
    return totals;
  }
}
