package io.montecell.pricing;

import io.montecell.graph.Graph;
import io.montecell.graph.Node;
import io.montecell.graph.Program;
import io.montecell.numeric.Block;
import io.montecell.numeric.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A least-squares polynomial in a few variables, level beyond the range that it was fitted on.
 *
 * @param terms each but the first, which is 1, is an earlier term times a variable
 */
record Polynomial(List<Variable> variables, List<Term> terms, double[] coefficients) {
  /** Variables beyond so many get only their own first two powers. */
  private static final int MIXED = 4;

  /** Fewer points than this for each term would mostly fit noise. */
  static final int POINTS_A_TERM = 24;

  record Variable(int index, double low, double high) {
    /** Onto the interval from -1 to 1. */
    double scale() {
      return 2 / (high - low);
    }

    double offset() {
      return -(high + low) / (high - low);
    }
  }

  record Term(int parent, int variable, int degree) {}

  /** Fits y to the columns, of which it drops any that are constant or collinear. */
  static Polynomial fit(double[][] columns, double[] y, int n) {
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    List<Variable> candidates = new ArrayList<>();
    List<double[]> scaled = new ArrayList<>(List.of(ones));
    for (int i = 0; i < columns.length; i++) {
      var range = Arrays.stream(columns[i], 0, n).summaryStatistics();
      if (range.getMax() - range.getMin() > 1e-12 * Math.abs(range.getMax())) {
        Variable variable = new Variable(i, range.getMin(), range.getMax());
        double[] x = new double[n];
        Block.linear(variable.scale(), columns[i], variable.offset(), x, n);
        candidates.add(variable);
        scaled.add(x);
      }
    }
    int[] kept =
        Arrays.stream(Cholesky.independent(scaled.toArray(double[][]::new), n)).skip(1).toArray();
    List<Term> terms = terms(kept.length, n / POINTS_A_TERM);
    double[][] basis = new double[terms.size()][];
    basis[0] = ones;
    for (int k = 1; k < basis.length; k++) {
      basis[k] = new double[n];
      Block.multiply(
          basis[terms.get(k).parent()], scaled.get(kept[terms.get(k).variable()]), basis[k], n);
    }
    return new Polynomial(
        Arrays.stream(kept).mapToObj(i -> candidates.get(i - 1)).toList(),
        terms,
        Cholesky.regress(basis, y, n));
  }

  /** Monomials by rising degree, each once. */
  private static List<Term> terms(int variables, int most) {
    int degree = variables <= 1 ? 5 : variables == 2 ? 4 : 3;
    List<Term> terms = new ArrayList<>(List.of(new Term(0, 0, 0)));
    for (int parent = 0; parent < terms.size() && terms.get(parent).degree() < degree; parent++) {
      Term base = terms.get(parent);
      for (int v = base.variable(); v < variables && terms.size() < most; v++) {
        if (v < MIXED || parent == 0 || (base.degree() == 1 && base.variable() == v)) {
          terms.add(new Term(parent, v, base.degree() + 1));
        }
      }
    }
    return terms;
  }

  Node at(List<Node> state) {
    List<Node> x =
        variables.stream()
            .map(v -> state.get(v.index()).times(v.scale()).plus(v.offset()).max(-1).min(1))
            .toList();
    List<Node> basis = new ArrayList<>(List.of(state.get(0).graph().constant(1)));
    Node sum = basis.get(0).graph().constant(0);
    for (int k = 1; k < terms.size(); k++) {
      basis.add(basis.get(terms.get(k).parent()).times(x.get(terms.get(k).variable())));
      sum = sum.plus(basis.get(k).times(coefficients[k]));
    }
    return sum.plus(coefficients[0]);
  }

  /** The same on the first {@code n} values of the columns. */
  double[] at(double[][] columns, int n) {
    Graph graph = new Graph();
    Program.Machine machine =
        Program.of(
                List.of(at(IntStream.range(0, columns.length).mapToObj(graph::uniform).toList())))
            .machine();
    double[] values = new double[n];
    for (int from = 0; from < n; from += Block.SIZE) {
      int size = Math.min(Block.SIZE, n - from);
      System.arraycopy(machine.apply(columns, from, size)[0], 0, values, from, size);
    }
    return values;
  }
}
