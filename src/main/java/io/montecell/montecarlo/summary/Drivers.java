package io.montecell.montecarlo.summary;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.distribution.Domain;
import io.montecell.montecarlo.distribution.RandomInput;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.estimate.Expectation;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Outcome;
import io.montecell.montecarlo.estimate.Problem;
import io.montecell.montecarlo.formula.Formula;
import io.montecell.montecarlo.graph.Dimensions;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Subgraph;
import io.montecell.montecarlo.numeric.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.util.KthSelector;

/**
 * How much each random input moves an outcome. An input's share is Sobol's total index: the part of
 * the variance that would be left if all the other inputs were known. Jansen's estimator finds it
 * by drawing that input alone again, as half the mean square of the outcome's change.
 */
public final class Drivers {
  /**
   * One input's row.
   *
   * @param low the outcome's mean when the input is in its lowest tenth
   */
  public record Driver(String input, Estimate share, double low, double high) {}

  /** Operations times paths, over all inputs, that take a second or two. */
  private static final double BUDGET = 4e9;

  private static final int FEWEST_PATHS = 2048;
  private static final int DEFAULT_PATHS = 65_536;

  /** Bounds on what one run holds: the outcomes kept, and the operations of its program. */
  private static final int MOST_KEPT = 1 << 22;

  private static final int MOST_OPERATIONS = 200_000;
  private static final int MOST_TOGETHER = 64;

  private final Node outcome;
  private final List<RandomInput> inputs;
  private final int operations;

  private Drivers(Node outcome, List<RandomInput> inputs) {
    this.outcome = outcome;
    this.inputs = inputs;
    this.operations = new Subgraph(List.of(outcome)).size();
  }

  /** For a prepared problem. Its inputs are its domain's, or else its draws. */
  public static Drivers of(Problem problem) {
    Graph graph = new Graph();
    if (problem instanceof Expectation expectation) {
      List<RandomInput> inputs = new ArrayList<>();
      Domain.Point point = expectation.domain().point(graph, inputs);
      return new Drivers(
          expectation.formula().trace(graph, Formula.point(point.x())).times(point.weight()),
          inputs);
    }
    Node outcome = problem.trace(graph).value();
    return new Drivers(outcome, RandomInput.drawsOf(outcome));
  }

  public int inputs() {
    return inputs.size();
  }

  /** Every input needs a run of its own, so many inputs get fewer paths each. */
  public long defaultPaths() {
    long affordable = Long.highestOneBit((long) (BUDGET / Math.max(1, inputs.size()) / operations));
    return Math.max(FEWEST_PATHS, Math.min(DEFAULT_PATHS, affordable));
  }

  /** These, or if a run for each input would take long, only about so many that seem to lead. */
  public Drivers screened(int count, RunSettings settings) {
    if (inputs.size() <= Screening.SPLIT * count
        || (double) inputs.size() * operations * FEWEST_PATHS <= 2 * BUDGET) {
      return this;
    }
    return new Drivers(
        outcome, new Screening(outcome, inputs, settings.aside("screening")).leading(count));
  }

  /** Largest share first. An outcome that does not vary has none. */
  public List<Driver> run(MethodOptions methods, RunSettings settings) {
    if (settings.paths() > MOST_KEPT / 4) {
      throw new Refusal(
          "paths is %s: the limit for drivers is %s".formatted(settings.paths(), MOST_KEPT / 4));
    }
    Subgraph alone = new Subgraph(List.of(outcome));
    EstimationPlan plan =
        ReplicatedSample.plan(
            source -> Outcome.of(alone.copy(source, Subgraph::dimension).get(0)),
            methods,
            settings);
    long room = Math.min(MOST_KEPT / (2 * settings.paths()), MOST_OPERATIONS / operations);
    int together = (int) Math.max(1, Math.min(MOST_TOGETHER, room));
    DoubleConsumer progress = settings.deadline().stage();
    List<Driver> drivers = new ArrayList<>();
    for (int from = 0; from < inputs.size(); from += together) {
      List<RandomInput> batch = inputs.subList(from, Math.min(inputs.size(), from + together));
      double[][] sample = ReplicatedSample.of(trace(batch), plan, settings);
      if (Arrays.stream(sample[0]).allMatch(y -> y == sample[0][0])) {
        return List.of();
      }
      Function<double[], Estimate> share = shares(sample[0]);
      for (int i = 0; i < batch.size(); i++) {
        double[] value = sample[1 + i];
        drivers.add(
            new Driver(
                batch.get(i).name(),
                share.apply(sample[1 + batch.size() + i]),
                meanOfTenth(sample[0], value, 1),
                meanOfTenth(sample[0], value, -1)));
      }
      progress.accept((double) drivers.size() / inputs.size());
    }
    drivers.sort(Comparator.comparingDouble(driver -> -driver.share().value()));
    return drivers;
  }

  /** The outcome, each input's value, and then the outcome with each input drawn again. */
  private List<Node> trace(List<RandomInput> batch) {
    Subgraph trial =
        new Subgraph(
            Stream.concat(Stream.of(outcome), batch.stream().map(RandomInput::value)).toList());
    Graph graph = new Graph();
    List<Node> outputs = new ArrayList<>(trial.copy(graph, Subgraph::dimension));
    for (RandomInput input : batch) {
      Set<Node> again = Set.copyOf(input.draws());
      outputs.add(
          trial
              .copy(
                  graph,
                  draw ->
                      Subgraph.dimension(draw)
                          + Dimensions.independentCopy(again.contains(draw) ? 1 : 0))
              .get(0));
    }
    return outputs;
  }

  /** An input's share, as a function of the outcomes when it is drawn again. */
  private static Function<double[], Estimate> shares(double[] y) {
    Moments moments = Moments.of(y);
    double unit = moments.standardDeviation();
    double[] z = Arrays.stream(y).map(x -> (x - moments.mean()) / unit).toArray();
    int n = y.length;
    double[] means = ReplicatedSample.groupMeans(n, i -> z[i]);
    double[] squares = ReplicatedSample.groupMeans(n, i -> z[i] * z[i]);
    List<String> doubt =
        Profile.doubt(
            Arrays.stream(z).map(x -> x * x / n).max().orElseThrow(), "shares of the variance");
    return again -> {
      double[] changes =
          ReplicatedSample.groupMeans(
              n, i -> (y[i] - again[i]) / unit * ((y[i] - again[i]) / unit));
      return ReplicatedSample.jackknife(
              n, m -> m[2] / 2 / Profile.variance(m), means, squares, changes)
          .withWarnings(doubt);
    };
  }

  /**
   * Of the tenth with the least sign × value. Points that tie at its edge share what is left of it.
   */
  private static double meanOfTenth(double[] y, double[] value, int sign) {
    double tenth = y.length / 10.0;
    double[] signed = new double[value.length];
    for (int i = 0; i < value.length; i++) {
      signed[i] = sign * value[i];
    }
    double edge = new KthSelector().select(signed.clone(), null, (int) tenth);
    double inside = 0;
    double insideSum = 0;
    double ties = 0;
    double tiesSum = 0;
    for (int i = 0; i < y.length; i++) {
      if (signed[i] < edge) {
        inside++;
        insideSum += y[i];
      } else if (signed[i] == edge) {
        ties++;
        tiesSum += y[i];
      }
    }
    return (insideSum + (tenth - inside) * tiesSum / ties) / tenth;
  }
}
