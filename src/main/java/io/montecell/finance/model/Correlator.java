package io.montecell.finance.model;

import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.path.Simulation;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.PathConstruction;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.Cholesky;
import io.montecell.montecarlo.numeric.Correlation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns independent normals into correlated ones. A shock or a derivative moves every correlation
 * by the same amount.
 */
final class Correlator {
  private static final double STEP = 0.01;

  private final double[][] root;
  private final Node shift;

  /**
   * The unit vector of a Householder reflection that makes the first draw move the assets' average,
   * where low-discrepancy points do most good. Empty if the draws are left alone.
   */
  private final double[] reflection;

  Correlator(Correlation quoted, Simulation simulation) {
    int n = quoted.matrix().length;
    shift = n > 1 ? shift(simulation.market) : simulation.market.graph().constant(0);
    root = shift.value() == 0 ? quoted.root() : Correlation.of(moved(quoted, shift.value())).root();
    boolean ordered =
        n > 1 && simulation.noise.source().construction() != PathConstruction.INCREMENTAL;
    reflection = ordered ? reflection(quoted.root()) : new double[0];
  }

  static Node shift(Market market) {
    return market.value(Input.CORRELATION, Input.ALL, 0);
  }

  /** The input, unless the matrix is too near singular to be moved both ways. */
  static List<Input> input(Correlation quoted) {
    boolean movable =
        quoted.matrix().length > 1
            && Cholesky.root(moved(quoted, STEP)) != null
            && Cholesky.root(moved(quoted, -STEP)) != null
            && !quoted.singular();
    return movable ? List.of(new Input(Input.CORRELATION, Input.ALL, STEP, STEP, STEP)) : List.of();
  }

  private static double[][] moved(Correlation quoted, double by) {
    double[][] matrix = new double[quoted.matrix().length][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = Arrays.stream(quoted.matrix()[i]).map(rho -> rho + by).toArray();
      matrix[i][i] = 1;
    }
    return matrix;
  }

  private static double[] reflection(double[][] root) {
    int n = root.length;
    double[] v = new double[n];
    Arrays.setAll(v, j -> Arrays.stream(root).mapToDouble(row -> row[j]).sum());
    v[0] -= Math.sqrt(Block.dot(v, v, n));
    double length = Math.sqrt(Block.dot(v, v, n));
    return length < 1e-6 ? new double[0] : Arrays.stream(v).map(x -> x / length).toArray();
  }

  /** If {@code frozen}, the result has no derivative in the correlation. */
  List<Node> correlate(List<Node> draws, boolean frozen) {
    List<Node> z = draws;
    if (reflection.length > 0) {
      Node along = combine(reflection, draws, 0, reflection.length);
      z =
          IntStream.range(0, reflection.length)
              .mapToObj(i -> draws.get(i).minus(along.times(2 * reflection[i])))
              .toList();
    }
    List<Node> w = new ArrayList<>();
    for (int i = 0; i < root.length; i++) {
      w.add(combine(root[i], z, 0, i + 1));
    }
    if (shift.active() && !frozen) {
      // To first order, w moves by half of dC·C⁻¹w.
      List<Node> q = precision(z);
      Node total = shift.graph().sum(q);
      Node half = shift.minus(shift.value()).times(0.5);
      for (int i = 0; i < root.length; i++) {
        w.set(i, w.get(i).plus(half.times(total.minus(q.get(i)))));
      }
    }
    return w;
  }

  /**
   * The logarithm of the density at {@code w} over that at {@code frozen}, where no input has
   * moved.
   */
  Node logRatio(List<Node> w, List<Node> frozen) {
    if (w.equals(frozen) && !shift.active()) {
      return shift.graph().constant(0);
    }
    List<Node> z = independent(frozen);
    Node log = squares(z).minus(squares(independent(w))).times(0.5);
    if (!shift.active()) {
      return log;
    }
    Node trace = shift.graph().constant(0);
    for (int i = 0; i < root.length; i++) {
      List<Node> unit =
          new ArrayList<>(Collections.nCopies(root.length, shift.graph().constant(0)));
      unit.set(i, shift.graph().constant(1));
      trace = trace.plus(crossProducts(precision(unit)));
    }
    return log.plus(
        shift.minus(shift.value()).times(0.5).times(crossProducts(precision(z)).minus(trace)));
  }

  private List<Node> independent(List<Node> w) {
    List<Node> z = new ArrayList<>();
    for (int i = 0; i < root.length; i++) {
      z.add(w.get(i).minus(combine(root[i], z, 0, i)).times(1 / root[i][i]));
    }
    return z;
  }

  /** C⁻¹w, given the independent normals behind w. */
  private List<Node> precision(List<Node> z) {
    List<Node> q = new ArrayList<>(z);
    for (int i = root.length - 1; i >= 0; i--) {
      int column = i;
      double[] below = Arrays.stream(root).mapToDouble(row -> row[column]).toArray();
      q.set(i, z.get(i).minus(combine(below, q, i + 1, root.length)).times(1 / root[i][i]));
    }
    return q;
  }

  private Node crossProducts(List<Node> x) {
    return shift.graph().sum(x).square().minus(squares(x));
  }

  private Node squares(List<Node> x) {
    return shift.graph().sum(x.stream().map(Node::square).toList());
  }

  /**
   * Term by term, so that rows which begin alike, as a uniform correlation's do, share the work.
   */
  private Node combine(double[] weights, List<Node> x, int from, int to) {
    Node sum = shift.graph().constant(0);
    for (int j = from; j < to; j++) {
      sum = weights[j] == 0 ? sum : sum.plus(x.get(j).times(weights[j]));
    }
    return sum;
  }
}
