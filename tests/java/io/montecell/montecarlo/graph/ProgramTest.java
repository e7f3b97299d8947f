package io.montecell.montecarlo.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ProgramTest {
  @Test
  void fusedPassesRoundExactlyAsPlainArithmeticDoes() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 500; trial++) {
      Graph graph = new Graph();
      double[][] columns = {{random.nextDouble()}, {random.nextDouble()}};
      List<Node> nodes =
          new ArrayList<>(List.of(graph.uniform(0), graph.uniform(1), graph.constant(0.3)));
      List<Double> values = new ArrayList<>(List.of(columns[0][0], columns[1][0], 0.3));
      for (int step = 0; step < 20; step++) {
        int i = nodes.size() - 1 - random.nextInt(2);
        int j = random.nextInt(nodes.size());
        Node a = nodes.get(i);
        Node b = nodes.get(j);
        double x = values.get(i);
        double y = values.get(j);
        int op = random.nextInt(6);
        nodes.add(
            List.of(
                    a.plus(b),
                    a.minus(b),
                    b.minus(a),
                    a.product(b),
                    a.product(graph.constant(1.7)),
                    a.max(b))
                .get(op));
        values.add(List.of(x + y, x - y, y - x, x * y, x * 1.7, Math.max(x, y)).get(op));
      }
      double got = Program.of(nodes.subList(22, 23)).machine().apply(columns, 1)[0][0];
      assertThat(got + 0.0).isEqualTo(values.get(22) + 0.0);
    }
  }

  @Test
  void sumsAndExtremesAlongAPathStream() {
    Graph graph = new Graph();
    List<Node> path = new ArrayList<>(List.of(graph.normal(0)));
    for (int step = 1; step < 5000; step++) {
      path.add(path.get(step - 1).plus(graph.normal(step)).abs());
    }
    Node highest = path.stream().reduce(Node::max).orElseThrow();
    assertThat(Program.of(List.of(graph.sum(path), highest)).registers()).isLessThan(12);
  }

  /**
   * Random graphs of every operation, whose selects guard costly sides that some paths cannot take.
   */
  @Test
  void everyPathIsAsIfComputedAlone() {
    for (int seed = 0; seed < 150; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Graph graph = new Graph();
      double[][] columns = {random.doubles(300).toArray(), random.doubles(300).toArray()};
      List<Node> nodes =
          new ArrayList<>(List.of(graph.uniform(0), graph.uniform(1), graph.constant(0.3)));
      for (int step = 0; step < 8; step++) {
        Node a = nodes.get(nodes.size() - 1 - random.nextInt(2));
        Node b = nodes.get(random.nextInt(nodes.size()));
        Node line = a.product(graph.constant(1.7)).minus(0.4);
        Node flag =
            graph.uniform(random.nextInt(2)).minus(1.2 * random.nextDouble() - 0.1).positive();
        Node costly = line.log().normalCdf().over(b).max(0.1);
        nodes.add(
            List.of(
                    flag.select(costly, b),
                    flag.not().select(a, costly),
                    flag.select(graph.constant(2), costly),
                    line.min(b),
                    line.product(b).plus(a),
                    b.over(line),
                    line.above(b),
                    line.positive().select(line.sqrt(), graph.constant(0)))
                .get(random.nextInt(8)));
      }
      Node last = nodes.get(nodes.size() - 1);
      double[] got = Program.of(List.of(last)).machine().apply(columns, 300)[0];
      for (int path = 0; path < 300; path++) {
        double want = alone(last, columns, path);
        if (!(Math.abs(got[path] - want) <= 1e-9 * (1 + Math.abs(want)))) {
          assertThat(Double.valueOf(got[path])).as("seed %s", seed).isEqualTo(Double.valueOf(want));
        }
      }
    }
  }

  private static double alone(Node output, double[][] columns, int path) {
    double[] values = new double[output.id + 1];
    for (int id = 0; id < values.length; id++) {
      Node node = output.graph.node(id);
      double[] in = new double[3];
      for (int i = 0; i < node.arity(); i++) {
        in[i] = values[node.operand(i).id];
      }
      values[id] =
          !node.random
              ? node.value
              : node.op == Op.DRAW
                  ? columns[node.draw().dimension()][path]
                  : node.op.apply(in[0], in[1], in[2]);
    }
    return values[output.id];
  }

  /** Ranges that are wide, narrow or empty, or end at 0, with points on and beside their ends. */
  @Test
  void aRangeHoldsJustWhereBothOfItsComparisonsDo() {
    double[] ends = {-3, 0, 1e-200, 90, Math.nextUp(90.0), 110};
    double[] points =
        DoubleStream.concat(
                Arrays.stream(ends)
                    .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x))),
                DoubleStream.of(100, 1e300, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
            .toArray();
    for (double low : ends) {
      for (double high : ends) {
        Node x = new Graph().normal(0);
        Node above = x.minus(low).positive();
        Node below = x.from(high).positive();
        for (Node both :
            List.of(
                above.times(below), below.min(above), above.select(below, x.graph().constant(0)))) {
          Program program = Program.of(List.of(both));
          assertThat(program.machine().apply(new double[][] {points}, points.length)[0])
              .as("from %s to %s", low, high)
              .startsWith(Arrays.stream(points).map(p -> p > low && p < high ? 1 : 0).toArray());
          if (low == 90 && high == 110) {
            assertThat(program.length()).isEqualTo(2);
          }
        }
      }
    }
  }
}
