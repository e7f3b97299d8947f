package io.montecell.montecarlo.estimate.importance;

import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;

/**
 * The textbook histogram proposal, from one pilot. A bin's density is (h + ε) / (H + ε), where h is
 * the mean absolute outcome in the bin and H is that over all bins.
 *
 * @param pilotMean the pilot's own estimate of the problem's mean
 * @param pool its weight in the result
 */
public record RegularisedHistogram(HistogramProposal histogram, Estimate pilotMean, double pool)
    implements ImportanceProposal {
  /** In standard errors of the difference between the pilot and the main run. */
  private static final double DISAGREEMENT = 4;

  /** {@code design} lays out the pilot's points for a program and a number of bins. */
  public static RegularisedHistogram fit(
      Pilot pilot,
      OptionalInt asked,
      double epsilon,
      double pool,
      BiFunction<Program, Integer, SamplingDesign> design) {
    HistogramProposal flat = HistogramProposal.flat(pilot, asked);
    int bins = flat.probabilities()[0].length;
    Pilot.Measured run = pilot.measure(flat, program -> design.apply(program, bins));
    double[] outcomes = run.sample().magnitudes();
    double[][] probabilities = new double[flat.axes().size()][bins];
    for (int axis = 0; axis < probabilities.length; axis++) {
      double[] row = probabilities[axis];
      int[] counts = new int[bins];
      for (int i = 0; i < outcomes.length; i++) {
        int bin = Math.min(bins - 1, (int) (run.sample().draws()[axis][i] * bins));
        row[bin] += (outcomes[i] - row[bin]) / ++counts[bin];
      }
      double mean = Arrays.stream(row).average().orElseThrow();
      Arrays.setAll(row, bin -> (row[bin] + epsilon) / (mean + epsilon) / bins);
    }
    return new RegularisedHistogram(
        new HistogramProposal(flat.axes(), probabilities), run.mean(), pool);
  }

  @Override
  public List<Draw> axes() {
    return histogram.axes();
  }

  @Override
  public Draw.Kind scale() {
    return histogram.scale();
  }

  @Override
  public Moved move(List<Node> draws, DrawSource source) {
    return histogram.move(draws, source);
  }

  /**
   * The main run is unbiased whatever the pilot saw, so the two errors are uncorrelated and their
   * squares add. A pilot that missed a peak also understates its own error, which only the main run
   * can show.
   */
  @Override
  public Estimate pooled(Estimate main) {
    if (pool == 0) {
      return main;
    }
    Estimate pilot =
        new Estimate(
            pilotMean.value(),
            pilotMean.sampling(),
            main.bias(),
            pilotMean.paths(),
            pilotMean.samplingDegrees(),
            List.of());
    Estimate both = main.times(1 - pool).plus(pilot.times(pool));
    double allowed =
        DISAGREEMENT * StrictMath.hypot(main.sampling(), pilot.sampling())
            + 1e-12 * Math.abs(main.value());
    return Math.abs(main.value() - pilot.value()) > allowed
        ? both.withWarnings(
            List.of(
                "the pilot disagrees with the main run, so the pooled error bar is too small: leave pool out, or use more bins"))
        : both;
  }

  @Override
  public String summary() {
    return histogram.summary() + (pool > 0 ? ", and its pilot is pooled with the main run" : "");
  }
}
