package io.montecell.montecarlo.estimate;

import io.montecell.base.Intractable;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.Tally;
import io.montecell.montecarlo.graph.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Many integrands run together, so that they share their draws and whatever else they can.
 *
 * @param plan lays out the points
 * @param jobs each traces some integrands on the graph that it is given
 * @param refined the same jobs with a smaller bias, if a tolerance needs that and it can be had
 */
public record JointRun(
    EstimationPlan plan,
    List<Function<Graph, List<Integrand>>> jobs,
    Supplier<Optional<JointRun>> refined) {
  /**
   * The most operations that later jobs add to a program, unless its first job has more: past it,
   * sharing saves less than the memory costs.
   */
  private static final int MOST_OPERATIONS = 40_000;

  private static final int MOST_INTEGRANDS = 512;

  /**
   * One integrand's tallies in each group of a design.
   *
   * @param warnings all that apply, those from these tallies included
   */
  public record Tallies(Tally[] value, List<Tally[]> biasIndicators, List<String> warnings) {}

  /** Jobs whose bias cannot be cut. */
  public JointRun(EstimationPlan plan, List<Function<Graph, List<Integrand>>> jobs) {
    this(plan, jobs, Optional::empty);
  }

  /** The same values, for work that shows no error bar. */
  public JointRun withoutBias() {
    return new JointRun(
        plan,
        jobs.stream()
            .map(job -> job.andThen(each -> each.stream().map(Integrand::withoutBias).toList()))
            .toList());
  }

  /** The mean of each integrand, with its bias and its warnings. */
  public List<Estimate> estimate(RunSettings settings, Tolerance tolerance) {
    return tolerance.meet(
        settings,
        new Tolerance.Work() {
          private JointRun current = JointRun.this;

          @Override
          public List<Estimate> run(RunSettings sized) {
            return inPrograms(
                current.jobs, sized.deadline(), program -> program.estimate(current.plan, sized));
          }

          @Override
          public boolean quasi() {
            return current.plan.quasi();
          }

          @Override
          public boolean refine(RunSettings sized) {
            Optional<JointRun> finer = current.refined.get();
            current = finer.orElse(current);
            return finer.isPresent();
          }
        });
  }

  /** The bare mean of each integrand's value, as a pilot needs it. */
  public List<Estimate> means(RunSettings settings) {
    return inPrograms(
        jobs,
        settings.deadline(),
        program -> plan.run(program.program(), settings).subList(0, program.integrands().size()));
  }

  /** Each integrand's tallies in one of so many equal shares of the replicates, numbered from 0. */
  public List<Tallies> tally(RunSettings settings, int part, int parts) {
    return inPrograms(
        jobs, settings.deadline(), program -> program.tally(plan, settings, part, parts));
  }

  /** Traces the jobs on as few graphs as are efficient, and runs each graph's outputs together. */
  private static <T> List<T> inPrograms(
      List<Function<Graph, List<Integrand>>> jobs,
      Deadline deadline,
      Function<IntegrandProgram, List<T>> run) {
    List<T> results = new ArrayList<>();
    DoubleConsumer progress = deadline.stage();
    int most = jobs.size();
    for (int next = 0; next < jobs.size(); ) {
      Graph graph = new Graph();
      List<Integrand> outputs = new ArrayList<>(jobs.get(next).apply(graph));
      int limit = graph.size() + Math.max(graph.size(), MOST_OPERATIONS);
      int taken = 1;
      IntegrandProgram program;
      try {
        while (next + taken < jobs.size()
            && taken < most
            && graph.size() < limit
            && outputs.size() < MOST_INTEGRANDS) {
          outputs.addAll(jobs.get(next + taken++).apply(graph));
        }
        program = new IntegrandProgram(outputs);
      } catch (Intractable e) {
        if (taken == 1) {
          throw e;
        }
        // They are too large together, but may not be apart.
        most = taken / 2;
        continue;
      }
      results.addAll(run.apply(program));
      next += taken;
      progress.accept((double) next / jobs.size());
    }
    return results;
  }
}
