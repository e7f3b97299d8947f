package io.montecell.montecarlo.graph.adjoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import io.montecell.montecarlo.graph.Program;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AdjointsTest {
  private static final Mapping CUBE_TIMES =
      new Mapping(
          "a³b",
          (a, b) -> a * a * a * b,
          (a, b) -> a.square().times(b).times(3),
          (a, b) -> a.square().times(a));

  /** A function of two numbers in (0.1, 0.9) for each operation that takes operands. */
  private static BinaryOperator<Node> using(Op op) {
    return switch (op) {
      case ADD -> Node::plus;
      case SUBTRACT -> Node::minus;
      case MULTIPLY -> Node::times;
      case DIVIDE -> Node::over;
      case MAX -> Node::max;
      case MIN -> Node::min;
      case ABS -> (a, b) -> a.minus(b).abs();
      case SQRT -> (a, b) -> a.times(b).sqrt();
      case EXP -> (a, b) -> a.times(b).exp();
      case GROW ->
          (a, b) -> {
            Node first = a.grow(b.times(0.1));
            return first.plus(first.grow(a.times(0.1))).plus(b.exp().grow(a.times(-0.1)));
          };
      case LOG -> (a, b) -> a.plus(b).log();
      case STEP -> (a, b) -> a.above(b).times(a);
      case DECISION -> (a, b) -> a.minus(b).decision().times(b);
      case SELECT -> (a, b) -> a.above(b).select(a.square(), b.exp());
      case NORMAL_CDF -> (a, b) -> a.minus(b).normalCdf();
      case NORMAL_QUANTILE -> (a, b) -> a.times(b).normalQuantile();
      case MAP -> (a, b) -> a.map(CUBE_TIMES, b);
      case CONSTANT, PARAMETER, DRAW -> throw new IllegalArgumentException(op + " is a leaf");
    };
  }

  /** The function of (p u, q v), its derivatives in p and q, and its second in p, at p and q. */
  private static double[] evaluate(Op op, double p, double q, double u, double v) {
    Graph graph = new Graph();
    Node first = graph.parameter("p", p);
    Node second = graph.parameter("q", q);
    Node f = using(op).apply(first.times(graph.uniform(0)), second.times(graph.uniform(1)));
    Adjoints adjoints = new Adjoints(f);
    Node slope = adjoints.of(first);
    Program program =
        Program.of(List.of(f, slope, adjoints.of(second), new Adjoints(slope).of(first)));
    return Arrays.stream(program.machine().apply(new double[][] {{u}, {v}}, 1))
        .mapToDouble(row -> row[0])
        .toArray();
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"CONSTANT", "PARAMETER", "DRAW"})
  void everyOperationMatchesCentralDifferences(Op op) {
    double h = 1e-5;
    for (double[] at : new double[][] {{0.2, 0.7}, {0.8, 0.3}}) {
      double[] exact = evaluate(op, 1, 1, at[0], at[1]);
      double[] up = evaluate(op, 1 + h, 1, at[0], at[1]);
      double[] down = evaluate(op, 1 - h, 1, at[0], at[1]);
      double inQ =
          evaluate(op, 1, 1 + h, at[0], at[1])[0] - evaluate(op, 1, 1 - h, at[0], at[1])[0];
      assertThat(exact[1]).isCloseTo((up[0] - down[0]) / (2 * h), within(1e-8));
      assertThat(exact[2]).isCloseTo(inQ / (2 * h), within(1e-8));
      assertThat(exact[3]).isCloseTo((up[1] - down[1]) / (2 * h), within(1e-8));
    }
  }

  @Test
  void anInfiniteSlopeOnABranchNotTakenDoesNotSpoilTheDerivative() {
    Graph graph = new Graph();
    Node p = graph.parameter("p", 0.5);
    Node root = graph.uniform(0).minus(p).max(0).sqrt();
    double[] slopes =
        Program.of(List.of(new Adjoints(root).of(p)))
            .machine()
            .apply(new double[][] {{0.25, 0.75}}, 2)[0];
    assertThat(slopes).startsWith(0, -1);
  }

  @Test
  void onlyAParameterThatMovesAStepMovesAJump() {
    Graph graph = new Graph();
    Node strike = graph.parameter("strike", 0.5);
    Node cash = graph.parameter("cash", 2);
    Node boundary = graph.parameter("boundary", 0.1);
    Node u = graph.uniform(0);
    Node digital = u.above(strike).times(cash).times(u.minus(boundary).decision());
    assertThat(Adjoints.jumpsWith(digital)).accepts(strike).rejects(cash, boundary);
  }

  /** A call on the average of a path, less one on its mean logarithm. The rate also discounts. */
  private static Node twoAverages(Graph graph, double vol, double rate) {
    Node sigma = graph.parameter("vol", vol);
    Node r = graph.parameter("rate", rate);
    Node price = graph.constant(1);
    Node sum = graph.constant(0);
    Node logs = sum;
    for (int step = 0; step < 20; step++) {
      Node z = graph.normal(step);
      price = price.times(sigma.times(z).plus(r).exp());
      sum = sum.plus(price);
      logs = logs.plus(sigma.times(1 - step / 21.0 - 0.01).times(z));
    }
    return sum.times(0.05)
        .minus(1)
        .max(0)
        .minus(logs.exp().minus(1).max(0))
        .plus(sum)
        .times(r.negate().exp());
  }

  @Test
  void aSweepSplitAtAveragesMatchesCentralDifferences() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] draws = new double[20][];
    Arrays.setAll(draws, i -> random.doubles(50, -2, 2).toArray());
    Function<Node, double[]> run =
        node -> Arrays.copyOf(Program.of(List.of(node)).machine().apply(draws, 50)[0], 50);
    Graph graph = new Graph();
    Node payoff = twoAverages(graph, 0.05, 0.002);
    assertThat(Bottlenecks.of(payoff)).hasSize(2);
    for (String name : List.of("vol", "rate")) {
      double dv = name.equals("vol") ? 1e-7 : 0;
      double dr = 1e-7 - dv;
      double[] up = run.apply(twoAverages(new Graph(), 0.05 + dv, 0.002 + dr));
      double[] down = run.apply(twoAverages(new Graph(), 0.05 - dv, 0.002 - dr));
      Arrays.setAll(up, i -> (up[i] - down[i]) / 2e-7);
      assertThat(run.apply(new Adjoints(payoff).of(graph.parameter(name, dv > 0 ? 0.05 : 0.002))))
          .containsExactly(up, within(1e-6));
    }
  }
}
