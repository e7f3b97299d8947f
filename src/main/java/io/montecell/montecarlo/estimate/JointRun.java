package io.montecell.montecarlo.estimate;

import io.montecell.base.Intractable;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.Tally;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Simplifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Many integrands run together, so that they share their draws and whatever else they can.
 *
 * @param plan lays out the points
 * @param jobs each traces some integrands on the graph that it is given
 * @param refined the same jobs with a smaller bias, if a tolerance needs that and it can be had
 * @param simplified whether derived integrands go through the {@link Simplifier}. Their last bits
 *     then depend on which others run with them.
 * @param graphs gives one to trace on, which may hold what a pilot has traced already
 */
public record JointRun(
    EstimationPlan plan,
    List<Function<Graph, List<Integrand>>> jobs,
    Supplier<Optional<JointRun>> refined,
    boolean simplified,
    Supplier<Graph> graphs) {
  /**
   * The most operations that later jobs add to a program, unless its first job has more: past it,
   * sharing saves less than the memory costs.
   */
  private static final int MOST_OPERATIONS = 40_000;

  private static final int MOST_INTEGRANDS = 512;

  /** In operations. So short a path leaves room for all its bumped copies in one program. */
  private static final int SHORT_PATH = 5_000;

  /**
   * One integrand's tallies in each group of a design.
   *
   * @param warnings all that apply, those from these tallies included
   */
  public record Tallies(Tally[] value, List<Tally[]> biasIndicators, List<String> warnings) {}

  /** Jobs whose bias cannot be cut. */
  public JointRun(EstimationPlan plan, List<Function<Graph, List<Integrand>>> jobs) {
    this(plan, jobs, Optional::empty, false, Graph::new);
  }

  /** The mean of each integrand, with its bias and its warnings. */
  public List<Estimate> estimate(RunSettings settings, Tolerance tolerance) {
    return tolerance.meet(
        settings,
        new Tolerance.Work() {
          private JointRun current = JointRun.this;

          @Override
          public List<Estimate> run(RunSettings sized) {
            return current.inPrograms(
                sized.deadline(), program -> program.estimate(current.plan, sized));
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
        settings.deadline(),
        program -> plan.run(program.program(), settings).subList(0, program.integrands().size()));
  }

  /** Each integrand's tallies in one of so many equal shares of the replicates, numbered from 0. */
  public List<Tallies> tally(RunSettings settings, int part, int parts) {
    return inPrograms(settings.deadline(), program -> program.tally(plan, settings, part, parts));
  }

  /**
   * The same, after those of the plan's own problem, which keeps the points and the bits of a run
   * by itself. If its path is short, the jobs share that path.
   */
  public List<Tallies> tallyAfterOwn(RunSettings settings, int part, int parts) {
    Graph graph = graphs.get();
    int before = graph.size();
    IntegrandProgram alone = new IntegrandProgram(List.of(plan.integrandWithBias(graph)));
    Optional<IntegrandProgram> joint =
        graph.size() - before < SHORT_PATH ? joined(alone, graph) : Optional.empty();
    if (joint.isPresent()) {
      EstimationPlan shared = plan.with(new PointLayout.Borrowed(plan.layout(), alone.program()));
      return joint.get().tally(shared, settings, part, parts);
    }
    return Stream.concat(
            alone.tally(plan, settings, part, parts).stream(),
            tally(settings, part, parts).stream())
        .toList();
  }

  /** A program with the jobs added. Empty if they need other draws, or are too large together. */
  private Optional<IntegrandProgram> joined(IntegrandProgram first, Graph graph) {
    try {
      List<Integrand> all = new ArrayList<>(first.integrands());
      jobs.forEach(job -> all.addAll(job.apply(graph)));
      return Optional.of(new IntegrandProgram(all, simplified))
          .filter(joint -> joint.program().draws().equals(first.program().draws()));
    } catch (Intractable e) {
      return Optional.empty();
    }
  }

  /** Traces the jobs on as few graphs as are efficient, and runs each graph's outputs together. */
  private <T> List<T> inPrograms(Deadline deadline, Function<IntegrandProgram, List<T>> run) {
    List<T> results = new ArrayList<>();
    DoubleConsumer progress = deadline.stage();
    int most = jobs.size();
    for (int next = 0; next < jobs.size(); ) {
      Graph graph = graphs.get();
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
        program = new IntegrandProgram(outputs, simplified);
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
