package io.montecell.montecarlo.estimate.importance;

import io.montecell.montecarlo.distribution.Distributions;
import io.montecell.montecarlo.graph.Dimensions;
import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.PivotSelectionRule;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;

/**
 * A mixture of Gaussian kernels in the space of the normal draws. The last is the standard normal
 * itself, which bounds the weights.
 *
 * @param centres as {@code [kernel][axis]}, like {@code widths}
 */
public record KernelProposal(
    List<Draw> axes, double[][] centres, double[][] widths, double[] probabilities)
    implements ImportanceProposal {
  private static final int MOST_AXES = 8;
  private static final double DEFENSIVE = 0.1;

  /** So many kernels. With no width given, each axis gets one from the spread of the probes. */
  public static ImportanceProposal fit(Pilot pilot, int count, OptionalDouble givenWidth) {
    List<Draw> axes = pilot.leading(MOST_AXES);
    WideProposal wide = new WideProposal(axes);
    Pilot.Sample sample = pilot.run(wide, 4 * Pilot.PATHS);
    double[] terms = sample.weighted();
    double total = Arrays.stream(terms).sum();
    if (total == 0) {
      return wide;
    }
    // Probes fall where the integrand is large; every third is a centre.
    double[][] probes = new double[3 * count][];
    double[] target = new double[probes.length];
    double reached = 0;
    int taken = 0;
    // Systematic resampling, sorted first: equal strides would follow the period of Sobol's order.
    for (int i :
        IntStream.range(0, terms.length)
            .boxed()
            .sorted(Comparator.comparingDouble(p -> sample.draws()[0][p]))
            .toList()) {
      for (reached += terms[i];
          taken < probes.length && reached >= (taken + 0.5) * total / probes.length;
          taken++) {
        probes[taken] = Arrays.stream(sample.draws()).mapToDouble(axis -> axis[i]).toArray();
        target[taken] =
            sample.magnitudes()[i]
                * StrictMath.exp(-Block.dot(probes[taken], probes[taken], axes.size()) / 2);
      }
    }
    double[] width = new double[axes.size()];
    double narrowing = StrictMath.pow(count, -1.0 / (axes.size() + 6));
    Arrays.setAll(
        width,
        axis ->
            givenWidth.isPresent()
                ? givenWidth.getAsDouble()
                : Math.max(
                    0.02,
                    narrowing
                        * Math.sqrt(
                            Moments.of(Arrays.stream(probes).mapToDouble(z -> z[axis]).toArray())
                                .variance())));
    double[][] centres = new double[count + 1][];
    double[][] widths = new double[count + 1][];
    Arrays.setAll(centres, k -> k < count ? probes[3 * k + 1] : new double[width.length]);
    Arrays.setAll(widths, k -> k < count ? width : Arrays.stream(width).map(w -> 1).toArray());
    double[] probabilities = Arrays.copyOf(minimax(probes, target, centres, width), count + 1);
    double sum = Arrays.stream(probabilities).sum();
    Arrays.setAll(
        probabilities, k -> k < count ? (1 - DEFENSIVE) * probabilities[k] / sum : DEFENSIVE);
    return new KernelProposal(axes, centres, widths, probabilities);
  }

  /** The weights, none negative, with the least maximum error at the probes: a linear program. */
  private static double[] minimax(
      double[][] probes, double[] target, double[][] centres, double[] width) {
    int count = centres.length - 1;
    double top = Arrays.stream(target).max().orElseThrow();
    List<LinearConstraint> constraints = new ArrayList<>();
    for (int i = 0; i < probes.length; i++) {
      double[] row = new double[count + 1];
      for (int k = 0; k < count; k++) {
        double squares = 0;
        for (int axis = 0; axis < width.length; axis++) {
          double gap = (probes[i][axis] - centres[k][axis]) / width[axis];
          squares += gap * gap;
        }
        // Entries near the solver's own tolerance would make poor pivots.
        row[k] = squares > 16 ? 0 : StrictMath.exp(-squares / 2);
      }
      // The last unknown is 1 less the maximum error, so that the origin is a feasible start.
      double[] negated = Arrays.stream(row).map(entry -> -entry).toArray();
      row[count] = 1;
      negated[count] = 1;
      constraints.add(new LinearConstraint(row, Relationship.LEQ, 1 + target[i] / top));
      constraints.add(new LinearConstraint(negated, Relationship.LEQ, 1 - target[i] / top));
    }
    double[] objective = new double[count + 1];
    objective[count] = -1;
    double[] weights = new double[count];
    try {
      double[] best =
          new SimplexSolver()
              .optimize(
                  new MaxIter(2000),
                  new LinearObjectiveFunction(objective, 0),
                  new LinearConstraintSet(constraints),
                  new NonNegativeConstraint(true),
                  PivotSelectionRule.DANTZIG)
              .getPoint();
      Arrays.setAll(weights, k -> Math.max(1e-9, best[k]));
    } catch (MathRuntimeException e) {
      // Any weights give an unbiased estimate, and the centres already follow the integrand.
      Arrays.fill(weights, 1);
    }
    return weights;
  }

  @Override
  public Draw.Kind scale() {
    return Draw.Kind.NORMAL;
  }

  @Override
  public Moved move(List<Node> draws, DrawSource source) {
    double[] indices = IntStream.range(0, probabilities.length).asDoubleStream().toArray();
    Node kernel =
        Distributions.discrete(indices, probabilities)
            .draw(source, Dimensions.PROPOSAL_COMPONENT)
            .get(0);
    List<Node> z = new ArrayList<>();
    for (int axis = 0; axis < draws.size(); axis++) {
      z.add(
          draws.get(axis).times(lookUp(kernel, widths, axis)).plus(lookUp(kernel, centres, axis)));
    }
    Node[] densities = new Node[probabilities.length];
    for (int k = 0; k < probabilities.length; k++) {
      Node squares = source.graph().constant(0);
      double height = probabilities[k];
      for (int axis = 0; axis < z.size(); axis++) {
        squares =
            squares.plus(z.get(axis).minus(centres[k][axis]).times(1 / widths[k][axis]).square());
        height /= widths[k][axis];
      }
      densities[k] = squares.times(-0.5).exp().times(height);
    }
    return new Moved(
        z,
        densities[densities.length - 1]
            .times(1 / DEFENSIVE)
            .over(source.graph().sum(List.of(densities))));
  }

  private static Node lookUp(Node kernel, double[][] table, int axis) {
    return kernel.map(Mapping.jumping("the kernel", k -> table[(int) k][axis]));
  }

  @Override
  public String summary() {
    return "the proposal mixes " + (centres.length - 1) + " Gaussian kernels";
  }
}
