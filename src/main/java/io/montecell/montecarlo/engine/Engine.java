package io.montecell.montecarlo.engine;

import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.random.VectorSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a program over a design on the shared pool, with the same bits for any number of threads.
 */
public final class Engine {

  /** The tallies of some of one group's points. */
  private record GroupTallies(int group, Tally[] byOutput) {}

  private Engine() {}

  /** Whether successive points are correlated, so that only whole chains are independent. */
  public static boolean chained(Program program) {
    return program.draws().stream().anyMatch(d -> d.sampler() != null && d.sampler().dependent());
  }

  /** The mean of each output. */
  public static List<Estimate> estimate(
      Program program, SamplingDesign design, RunSettings settings) {
    return Arrays.stream(tally(program, design, settings, 0, design.groups()))
        .map(design::combine)
        .toList();
  }

  /** Tallies as {@code [output][group - from]}. A group's do not depend on which others are run. */
  public static Tally[][] tally(
      Program program, SamplingDesign design, RunSettings settings, int from, int to) {
    return run(program, design, settings, from, to, (batch, outcomes, done, n) -> {});
  }

  /**
   * The tallies of every group, while the first outputs at every point are put in {@code sample}.
   */
  public static Tally[][] tally(
      Program program, SamplingDesign design, RunSettings settings, double[][] sample) {
    return keep(program, IntStream.range(0, sample.length).toArray(), design, settings, sample);
  }

  /** Every output at every point, as {@code [output][point]}, group after group. */
  public static double[][] sample(Program program, SamplingDesign design, RunSettings settings) {
    return sample(program, IntStream.range(0, program.outputs()).toArray(), design, settings);
  }

  /** The same for the listed outputs only. */
  public static double[][] sample(
      Program program, int[] outputs, SamplingDesign design, RunSettings settings) {
    double[][] sample = new double[outputs.length][Math.toIntExact(design.size())];
    var unused = keep(program, outputs, design, settings, sample);
    return sample;
  }

  private static Tally[][] keep(
      Program program,
      int[] outputs,
      SamplingDesign design,
      RunSettings settings,
      double[][] sample) {
    return run(
        program,
        design,
        settings,
        0,
        design.groups(),
        (batch, outcomes, done, n) -> {
          for (int i = 0; i < sample.length; i++) {
            System.arraycopy(outcomes[outputs[i]], 0, sample[i], (int) (batch.offset() + done), n);
          }
        });
  }

  /** The doubts of the program's rejection and Metropolis samplers about their own draws. */
  public static List<String> samplerWarnings(Program program, Deadline deadline) {
    return samplers(program)
        .flatMap(sampler -> sampler.warnings(deadline::check).stream())
        .distinct()
        .toList();
  }

  /**
   * Blocks are added up one by one, so an output's rounding does not depend on the batches' size.
   */
  private static Tally[][] run(
      Program program,
      SamplingDesign design,
      RunSettings settings,
      int from,
      int to,
      BatchRunner.Sink sink) {
    Batches batches = new Batches(program, design);
    boolean chained = chained(program);
    double points = (double) (batches.pointsBefore(to) - batches.pointsBefore(from));
    // A sampler's set-up comes first, or the deadline would take it for the pace of the run.
    samplers(program).forEach(sampler -> sampler.prepare(settings.deadline()::check));
    DoubleConsumer progress = settings.deadline().stage();
    AtomicLong finished = new AtomicLong();
    Tally[][] totals = new Tally[program.outputs()][];
    Arrays.setAll(totals, output -> empty(to - from));
    long start = batches.batchesBefore(from);
    long end = batches.batchesBefore(to);
    int pack = batches.pack();
    try (PathSharing sharing =
        new PathSharing(KeptPaths.SHARED, program, design, batches, settings.seed(), from, to)) {
      OrderedJob.run(
          (end - start + pack - 1) / pack,
          settings.threads(),
          () -> {
            BatchRunner runner = new BatchRunner(program, design, settings, sharing);
            return task -> {
              List<GroupTallies> blocks = new ArrayList<>();
              runner.run(
                  batches.between(start + task * pack, Math.min(end, start + (task + 1) * pack)),
                  (batch, outcomes, done, n) -> {
                    Tally[] tallies = runner.tally(batch, outcomes, done, n);
                    append(blocks, new GroupTallies(batch.group(), tallies), chained && done > 0);
                    sink.accept(batch, outcomes, done, n);
                    progress.accept((double) finished.addAndGet(n) / points);
                  });
              return blocks;
            };
          },
          (List<GroupTallies> blocks) -> blocks.forEach(block -> add(block, totals, from)));
      sharing.finish();
    }
    return totals;
  }

  /** A Markov chain is one batch of any length, so its blocks are added up as they come. */
  private static void append(
      List<GroupTallies> blocks, GroupTallies block, boolean continuesChain) {
    if (continuesChain) {
      Tally[] before = blocks.get(blocks.size() - 1).byOutput();
      Arrays.setAll(before, i -> before[i].plus(block.byOutput()[i]));
    } else {
      blocks.add(block);
    }
  }

  /** The totals start at the group {@code from}. */
  private static void add(GroupTallies block, Tally[][] totals, int from) {
    int group = block.group() - from;
    for (int i = 0; i < totals.length; i++) {
      totals[i][group] = totals[i][group].plus(block.byOutput()[i]);
    }
  }

  private static Stream<VectorSampler> samplers(Program program) {
    return program.draws().stream().map(Draw::sampler).filter(Objects::nonNull).distinct();
  }

  private static Tally[] empty(int count) {
    Tally[] tallies = new Tally[count];
    Arrays.fill(tallies, Tally.EMPTY);
    return tallies;
  }
}
