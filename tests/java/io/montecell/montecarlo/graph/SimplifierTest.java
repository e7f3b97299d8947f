package io.montecell.montecarlo.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.montecarlo.graph.adjoint.Adjoints;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SimplifierTest {
  private static final int PATHS = 64;

  private static double[][] run(List<Node> outputs, double[][] columns) {
    return Program.of(outputs).machine().apply(columns, columns[0].length);
  }

  /** Random outcomes with their derivatives, against the same graphs as they were traced. */
  @Test
  void valuesAgreeToRoundingAndExactOnesToTheBit() {
    int before = 0;
    int after = 0;
    for (int seed = 0; seed < 400; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Graph graph = new Graph();
      Node parameter = graph.parameter("p", random.nextDouble(-1, 1));
      List<Node> nodes = new ArrayList<>(List.of(graph.uniform(0), graph.uniform(1), parameter));
      for (int step = 0; step < 14; step++) {
        Node a = nodes.get(nodes.size() - 1 - random.nextInt(3));
        Node b = nodes.get(random.nextInt(nodes.size()));
        Node c = nodes.get(random.nextInt(nodes.size()));
        double k = random.nextDouble(-1, 1);
        nodes.add(
            List.of(
                    a.plus(b.times(k)),
                    a.minus(b),
                    a.from(k),
                    a.over(2 + k),
                    a.times(0).plus(b),
                    a.times(b).times(k).plus(c.times(a)),
                    a.min(2).exp().minus(a.min(2).plus(k).exp()),
                    a.max(b),
                    a.over(b.square().plus(1)),
                    a.above(b).select(c, a.plus(k)))
                .get(random.nextInt(10)));
      }
      Node outcome = nodes.get(nodes.size() - 1);
      Node exact = nodes.get(random.nextInt(nodes.size()));
      List<Node> outputs = List.of(exact, outcome, new Adjoints(outcome).of(parameter));
      List<Node> simplified = Simplifier.of(outputs, exact::equals);
      double[][] columns = {random.doubles(PATHS).toArray(), random.doubles(PATHS).toArray()};
      double[][] want = run(outputs, columns);
      double[][] got = run(simplified, columns);
      for (int output = 0; output < outputs.size(); output++) {
        for (int path = 0; path < PATHS; path++) {
          double allowed = output == 0 ? 0 : 1e-11 * (1 + Math.abs(want[output][path]));
          assertThat(got[output][path] + 0.0)
              .as("seed %s, output %s", seed, output)
              .isCloseTo(want[output][path] + 0.0, within(allowed));
        }
      }
      before += Program.of(outputs).length();
      after += Program.of(simplified).length();
    }
    assertThat(after).isLessThan(before);
  }

  /** Around x = 0.3, adding up the three numbers first would move the tie. */
  @Test
  void aComparisonKeepsItsRounding() {
    Graph graph = new Graph();
    Node flag = graph.uniform(0).plus(0.1).plus(0.2).minus(0.6).positive();
    double[] xs = {Math.nextDown(0.3), 0.3, Math.nextUp(0.3), Math.nextDown(Math.nextDown(0.3))};
    double[] got =
        run(Simplifier.of(List.of(flag.times(3)), node -> false), new double[][] {xs})[0];
    for (int i = 0; i < xs.length; i++) {
      assertThat(got[i]).isEqualTo(xs[i] + 0.1 + 0.2 - 0.6 > 0 ? 3 : 0);
    }
  }

  @Test
  void aPathAndItsCopyWithAParameterBecomeOne() {
    Graph graph = new Graph();
    Node plain = graph.normal(0).times(0.2).exp();
    Node open = graph.normal(0).times(graph.parameter("vol", 0.2)).exp();
    List<Node> simplified = Simplifier.of(List.of(plain, open), node -> true);
    assertThat(simplified.get(0)).isSameAs(simplified.get(1));
  }

  @Test
  void hugeFactorsStayWhereTheyAre() {
    Graph graph = new Graph();
    Node tiny = graph.uniform(0).times(1e-200).abs();
    Node product = tiny.product(graph.constant(1e200)).square();
    double[][] got = run(Simplifier.of(List.of(product), node -> false), new double[][] {{0.5}});
    assertThat(got[0][0]).isCloseTo(0.25, within(1e-15));
  }

  /** 49/49 is 1, but 49 times the reciprocal of 49 is less. */
  @Test
  void aRootAtTheEdgeOfItsDomainStaysDefined() {
    Graph graph = new Graph();
    Node root = graph.uniform(0).max(49).over(49).minus(1).sqrt();
    double[][] got = run(Simplifier.of(List.of(root), node -> false), new double[][] {{0.5}});
    assertThat(got[0][0]).isZero();
  }
}
