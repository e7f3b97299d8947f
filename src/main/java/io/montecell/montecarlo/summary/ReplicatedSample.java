package io.montecell.montecarlo.summary;

import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.estimate.Method;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Planner;
import io.montecell.montecarlo.estimate.Problem;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.PathConstruction;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.numeric.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Outcomes kept one by one, in independent groups of equal size whose spread gives the errors. */
final class ReplicatedSample {
  /** The outcomes are held and sorted. */
  static final int MOST_PATHS = 1 << 22;

  /** Fewer would leave under ten outcomes beyond the 1% quantile. */
  static final int FEWEST_PATHS = 1024;

  static final int GROUPS = 32;

  private ReplicatedSample() {}

  /** Sobol points, unless the options ask for other points that weight each outcome alike. */
  static EstimationPlan plan(Problem problem, MethodOptions asked, RunSettings settings) {
    boolean sampled =
        Program.of(List.of(problem.trace(new Graph()).value())).draws().stream()
            .anyMatch(draw -> draw.sampler() != null);
    Method layout =
        Stream.of(Method.PLAIN, Method.LHS, Method.HALTON, Method.FAURE)
            .filter(asked::has)
            .findFirst()
            .orElse(sampled ? Method.PLAIN : Method.SOBOL);
    PathConstruction construction =
        Objects.requireNonNullElse(asked.construction(), problem.construction());
    // Only its trace is passed on, so that the planner does not prepare it again.
    return Planner.plan(
        source -> problem.trace(source),
        MethodOptions.of(layout).constructed(construction).replicated(),
        settings);
  }

  /** As {@code [output][point]}, group after group. */
  static double[][] of(List<Node> outputs, EstimationPlan plan, RunSettings settings) {
    Program program = Program.of(outputs);
    long paths = Math.max(FEWEST_PATHS, Math.min(MOST_PATHS, settings.paths()));
    return Engine.sample(program, plan.design(program, paths), settings);
  }

  /** In each group, the mean of a function of the point's index. */
  static double[] groupMeans(int points, IntToDoubleFunction term) {
    int size = points / GROUPS;
    double[] means = new double[GROUPS];
    for (int group = 0; group < GROUPS; group++) {
      double sum = 0;
      for (int i = group * size; i < (group + 1) * size; i++) {
        sum += term.applyAsDouble(i);
      }
      means[group] = sum / size;
    }
    return means;
  }

  /**
   * A smooth function of some means, with the jackknife's error: it is worked out again without
   * each group in turn.
   */
  static Estimate jackknife(
      int points, ToDoubleFunction<double[]> function, double[]... groupMeans) {
    double[] sums =
        Arrays.stream(groupMeans).mapToDouble(means -> Arrays.stream(means).sum()).toArray();
    double[] without = new double[GROUPS];
    Arrays.setAll(
        without,
        g ->
            function.applyAsDouble(
                IntStream.range(0, sums.length)
                    .mapToDouble(k -> (sums[k] - groupMeans[k][g]) / (GROUPS - 1))
                    .toArray()));
    double value = function.applyAsDouble(Arrays.stream(sums).map(sum -> sum / GROUPS).toArray());
    double error = Moments.of(without).standardError() * (GROUPS - 1);
    // Where one group holds all the variation, the others give no value to compare with.
    return new Estimate(
        value, Double.isFinite(error) ? error : Math.abs(value), points, GROUPS - 1);
  }
}
