package io.montecell.montecarlo.estimate.importance;

import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.points.Strata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * A density of equal-width bins on each uniform axis, fitted in rounds as VEGAS does. Every bin
 * keeps some probability, so nothing that the pilot missed is left out.
 *
 * @param probabilities as {@code [axis][bin]}
 */
public record HistogramProposal(List<Draw> axes, double[][] probabilities)
    implements ImportanceProposal {
  private static final int MOST_AXES = 32;
  private static final int MOST_ROUNDS = 10;

  /** The probability, over all axes, that is spread evenly. */
  private static final double REGULARISER = 0.1;

  /** The histogram that changes nothing, from which a fit starts. */
  static HistogramProposal flat(Pilot pilot, OptionalInt asked) {
    List<Draw> axes = pilot.leading(MOST_AXES);
    int bins = asked.orElse(axes.size() == 1 ? 128 : 32);
    double[][] uniform = new double[axes.size()][bins];
    Arrays.stream(uniform).forEach(row -> Arrays.fill(row, 1.0 / bins));
    return new HistogramProposal(axes, uniform);
  }

  public static HistogramProposal fit(Pilot pilot, OptionalInt asked) {
    HistogramProposal histogram = flat(pilot, asked);
    List<Draw> axes = histogram.axes();
    int bins = histogram.probabilities()[0].length;
    int paths = Integer.highestOneBit(Math.max(Math.min(axes.size(), 8) * Pilot.PATHS, 16 * bins));
    for (int round = 0, settled = 0; round < MOST_ROUNDS && settled < 2; round++) {
      Pilot.Sample sample = pilot.run(histogram, paths);
      double[] terms = sample.weighted();
      double largest = Arrays.stream(terms).max().orElseThrow();
      if (largest == 0) {
        break;
      }
      Arrays.setAll(terms, i -> (terms[i] / largest) * (terms[i] / largest));
      // While a few points dominate, roots of their terms move the bins more gently.
      int roots = 0;
      for (; roots < 5 && axes.size() > 1 && EffectiveSize.of(terms) < 4.0 * bins; roots++) {
        Arrays.setAll(terms, i -> Math.sqrt(terms[i]));
      }
      settled += roots == 0 ? 1 : 0;
      histogram = histogram.refitted(sample.draws(), terms);
    }
    return histogram;
  }

  /** The variance is least with each bin's probability in proportion to √E[f² | bin]. */
  private HistogramProposal refitted(double[][] u, double[] squares) {
    int bins = probabilities[0].length;
    double floor = REGULARISER / axes.size();
    double[][] next = new double[axes.size()][bins];
    for (int axis = 0; axis < next.length; axis++) {
      double[] row = next[axis];
      double[] before = probabilities[axis];
      for (int i = 0; i < squares.length; i++) {
        row[Math.min(bins - 1, (int) (u[axis][i] * bins))] += squares[i];
      }
      Arrays.setAll(row, bin -> Math.sqrt(row[bin] * before[bin]));
      // A bin beside a full one may hold a sliver that no pilot point fell in.
      double[] seen = row.clone();
      Arrays.setAll(
          row,
          bin ->
              Math.max(
                  seen[bin],
                  Math.max(seen[Math.max(0, bin - 1)], seen[Math.min(bins - 1, bin + 1)]) / 4));
      double total = Arrays.stream(row).sum();
      Arrays.setAll(row, bin -> (1 - floor) * row[bin] / total + floor / bins);
    }
    return new HistogramProposal(axes, next);
  }

  @Override
  public Draw.Kind scale() {
    return Draw.Kind.UNIFORM;
  }

  @Override
  public Moved move(List<Node> draws, DrawSource source) {
    List<Node> moved = new ArrayList<>();
    Node weight = source.graph().constant(1);
    for (int axis = 0; axis < probabilities.length; axis++) {
      double[] probability = probabilities[axis];
      int bins = probability.length;
      double[] edges = Strata.of(probability).edges();
      Node x =
          draws
              .get(axis)
              .map(
                  Mapping.continuous(
                      "the histogram",
                      u -> {
                        int found = Arrays.binarySearch(edges, u);
                        int bin = Math.min(bins - 1, found >= 0 ? found : -found - 2);
                        return (bin + (u - edges[bin]) / probability[bin]) / bins;
                      }))
              .max(0x1p-53)
              .min(Math.nextDown(1.0));
      moved.add(x);
      weight =
          weight.times(
              x.map(
                  Mapping.jumping(
                      "the histogram",
                      u -> 1 / (bins * probability[Math.min(bins - 1, (int) (u * bins))]))));
    }
    return new Moved(moved, weight);
  }

  @Override
  public String summary() {
    return "the proposal is a histogram of " + probabilities[0].length + " bins";
  }
}
