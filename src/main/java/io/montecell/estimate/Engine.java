package io.montecell.estimate;

import io.montecell.graph.Graph;
import io.montecell.graph.Program;
import io.montecell.numeric.Moments;
import io.montecell.numeric.Refusal;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** Plain Monte Carlo on the shared pool, with the same bits for any number of threads. */
public final class Engine {
  private Engine() {}

  public static Program compile(Problem problem) {
    return Program.of(List.of(problem.outcome(new Graph())));
  }

  public static Estimate estimate(Program program, Settings settings) {
    return estimate(program, settings, new Deadline(settings.seconds())::check);
  }

  /** The mean of the first output; {@code progress} hears the fraction done and may throw. */
  public static Estimate estimate(Program program, Settings settings, DoubleConsumer progress) {
    Batches batches = Batches.of(program, settings.paths());
    Moments[] totals = {Moments.EMPTY, Moments.EMPTY};
    run(
        program,
        batches,
        settings,
        progress,
        (outcomes, first, n) -> {},
        batch -> {
          totals[0] = totals[0].plus(batch);
          totals[1] = totals[1].plus(Moments.of(batch.mean()));
        });
    Moments paths = totals[0];
    Moments units = batches.chained() ? totals[1] : paths;
    if (!Double.isFinite(paths.mean()) || !Double.isFinite(paths.squares())) {
      throw new Refusal("the outcomes are too large for a finite variance: scale them down");
    }
    return new Estimate(
        paths.mean(), units.standardError(), paths.count(), units.count(), paths.variance());
  }

  /** Every output on every path, as {@code [output][path]}. */
  public static double[][] sample(Program program, Settings settings) {
    int count = Math.toIntExact(settings.paths());
    double[][] sample = new double[program.outputs()][count];
    BatchRunner.Sink keep =
        (outcomes, first, n) -> {
          for (int i = 0; i < sample.length && first < count; i++) {
            System.arraycopy(
                outcomes[i], 0, sample[i], (int) first, (int) Math.min(n, count - first));
          }
        };
    Deadline deadline = new Deadline(settings.seconds());
    run(program, Batches.of(program, count), settings, deadline::check, keep, batch -> {});
    return sample;
  }

  private static void run(
      Program program,
      Batches batches,
      Settings settings,
      DoubleConsumer progress,
      BatchRunner.Sink sink,
      Consumer<Moments> merge) {
    AtomicLong done = new AtomicLong();
    OrderedJob.run(
        batches.count(),
        settings.threads(),
        () -> {
          BatchRunner runner = new BatchRunner(program, batches, settings);
          return batch -> {
            Moments[] tally = {Moments.EMPTY};
            runner.run(
                batch,
                (outcomes, first, n) -> {
                  Moments block = Moments.of(outcomes[0], n);
                  if (outcomes.length > 1 || !Double.isFinite(block.mean())) {
                    runner.requireFinite(outcomes, first, n);
                  }
                  sink.accept(outcomes, first, n);
                  tally[0] = tally[0].plus(block);
                  progress.accept((double) done.addAndGet(n) / (double) batches.paths());
                });
            return tally[0];
          };
        },
        merge);
  }
}
