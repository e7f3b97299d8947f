package io.montecell.montecarlo.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.montecell.montecarlo.graph.adjoint.Adjoints;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  private static final double[] SQUARES = {1, 4, 9, 16};
  private static final double[] POINTS = {
    -1e300, 0.5, 1, 1.25, 2, 3.5, 4, 7, Double.POSITIVE_INFINITY
  };

  private static double[] run(Node node) {
    return Arrays.copyOf(
        Program.of(List.of(node)).machine().apply(new double[][] {POINTS}, POINTS.length)[0],
        POINTS.length);
  }

  @Test
  void itIsLinearBetweenItsPointsAndLevelBeyondThem() {
    Table table = new Table(1, 1, SQUARES);
    double[] expected = {1, 1, 1, 1.75, 4, 12.5, 16, 16, 16};
    assertThat(run(new Graph().normal(0).lookUp(table))).containsExactly(expected);
    assertThat(
            Arrays.stream(POINTS).map(x -> new Graph().constant(x).lookUp(table).value()).toArray())
        .containsExactly(expected);
    // A block with no infinite point takes a quicker way.
    Program program = Program.of(List.of(new Graph().normal(0).lookUp(table)));
    assertThat(program.machine().apply(new double[][] {POINTS}, 8)[0])
        .startsWith(Arrays.copyOf(expected, 8));
    assertThat(new Graph().constant(Double.NaN).lookUp(table).value()).isNaN();
  }

  @Test
  void bothSweepsFollowTheArgumentAndTheEntries() {
    Graph graph = new Graph();
    Node shift = graph.parameter("shift", 0);
    Node scale = graph.parameter("scale", 0);
    Table table =
        new Table(
            1,
            1,
            SQUARES,
            name -> new Table(1, 1, name.equals("scale") ? SQUARES : new double[] {1, 1, 1, 1}));
    Node value = graph.normal(0).plus(shift).lookUp(table, List.of(shift, scale)).times(2);
    double[] byShift = {2, 2, 8, 8, 12, 16, 2, 2, 2};
    assertThat(run(new Adjoints(value).of(shift))).containsExactly(byShift);
    assertThat(run(Adjoints.forward(value, shift))).containsExactly(byShift);
    assertThat(run(new Adjoints(value).of(scale))).containsExactly(run(value));
    assertThat(run(Adjoints.forward(value, scale))).containsExactly(run(value));
    assertThat(Adjoints.jumpsWith(value).test(scale)).isFalse();
    assertThat(new Adjoints(value).lookUps())
        .singleElement()
        .matches(read -> read.table() == table && read.adjoint().is(2));
  }

  @Test
  void scatterGivesTheDerivativeInEachEntry() {
    double[] weights = {1, 2, 3, 4, 5, 6, 7, 8, 9};
    double[] sums = new double[6];
    new Table(1, 1, SQUARES)
        .scatter(POINTS, weights, POINTS.length, sums, 0, new double[2][POINTS.length]);
    double[] byEntry = {1 + 2 + 3 + 3, 1 + 5, 3, 3 + 7 + 8 + 9};
    for (int entry = 0; entry < 4; entry++) {
      double[] unit = new double[4];
      unit[entry] = 1;
      assertThat(new Table(1, 1, unit).dot(sums, 0)).isEqualTo(byEntry[entry]);
    }
  }
}
