package io.montecell.montecarlo.engine;

import io.montecell.montecarlo.graph.Program;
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

  /** Adds to each group's row of {@code totals}. */
  public static void add(
      Program program,
      SamplingDesign design,
      RunSettings settings,
      double[][] totals,
      Supplier<Adder> adders) {
    Batches batches = new Batches(program, design);
    int pack = batches.pack();

    DoubleConsumer progress = settings.deadline().stage();
    AtomicLong finished = new AtomicLong();
    try (PathSharing sharing =
        new PathSharing(
            KeptPaths.SHARED, program, design, batches, settings.seed(), 0, design.groups())) {
      OrderedJob.run(
          (design.groups() + pack - 1L) / pack,
          settings.threads(),
          () -> {
            BatchRunner runner = new BatchRunner(program, design, settings, sharing);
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
      sharing.finish();
    }
  }
}
