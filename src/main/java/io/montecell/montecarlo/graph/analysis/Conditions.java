package io.montecell.montecarlo.graph.analysis;

import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Rewrites a condition as alternatives, each with a <em>shortfall</em>: a node that is 0 where the
 * alternative holds, and elsewhere says how far it is from holding. A search can follow a shortfall
 * down to an event that is too rare to be met by chance.
 */
final class Conditions {
  /** Past this depth, or so many visits, a node is taken as it is and not looked into. */
  private static final int DEPTH = 48;

  private static final int VISITS = 50_000;

  /** The most combinations that two lists of several items each are multiplied out to. */
  private static final int MOST_COMBINATIONS = 16;

  /** Past this level, distances are measured between logarithms. */
  private static final double HUGE = 1e9;

  private final Graph graph;

  private int visits;

  Conditions(Graph graph) {
    this.graph = graph;
  }

  /** Whether there is no effort left to look into a node at this depth. Each call counts. */
  boolean exhausted(int depth) {
    return depth > DEPTH || ++visits > VISITS;
  }

  /** The ways in which a node can be above a level or, if not {@code up}, at or below it. */
  List<Node> beyond(Node node, double level, boolean up, int depth) {
    if (!node.random()) {
      return certain(node.value() > level == up);
    }
    if (node.isFlag() && (level < 0 || level >= 1)) {
      return certain(level < 0 == up);
    }
    if (exhausted(depth) || node.arity() == 0) {
      return distance(node, level, up);
    }
    Node a = node.operand(0);
    Node b = node.operand(node.arity() - 1);
    int next = depth + 1;
    if (node.op() == Op.MAX || node.op() == Op.MIN || (node.op() == Op.MULTIPLY && node.isFlag())) {
      List<List<Node>> parts =
          node.chain().stream().map(part -> beyond(part, level, up, next)).toList();
      return (node.op() == Op.MAX) == up
          ? parts.stream().flatMap(List::stream).toList()
          : parts.stream().reduce(this::both).orElseThrow();
    }
    if (node.op().isFlag()) {
      return beyond(a, 0, up, next);
    }
    if (node.op() == Op.ABS && up) {
      return Stream.concat(beyond(a, level, true, next).stream(), below(a, -level, next).stream())
          .toList();
    }
    if (node.op() == Op.EXP && level > 0) {
      return beyond(a, StrictMath.log(level), up, next);
    }
    if (node.op() == Op.ADD && a.random() != b.random()) {
      return a.random()
          ? beyond(a, level - b.value(), up, next)
          : beyond(b, level - a.value(), up, next);
    }
    if (node.op() == Op.SUBTRACT && a.random() != b.random()) {
      return a.random()
          ? beyond(a, level + b.value(), up, next)
          : reversed(b, a.value() - level, up, next);
    }
    if (node.scaled() && a.value() != 0) {
      return a.value() > 0
          ? beyond(b, level / a.value(), up, next)
          : reversed(b, level / a.value(), up, next);
    }
    return distance(node, level, up);
  }

  /** Strictly below the level if {@code up}, and otherwise at or above it. */
  private List<Node> reversed(Node node, double level, boolean up, int depth) {
    return beyond(node, Math.nextDown(level), !up, depth);
  }

  private List<Node> below(Node node, double level, int depth) {
    return reversed(node, level, true, depth);
  }

  /** The alternatives under which one of each list holds. */
  List<Node> both(List<Node> first, List<Node> second) {
    boolean few = multipliesOut(first, second);
    List<Node> sums = new ArrayList<>();
    for (Node a : few ? first : List.of(any(first))) {
      for (Node b : few ? second : List.of(any(second))) {
        sums.add(a.plus(b));
      }
    }
    return sums;
  }

  static boolean multipliesOut(List<?> first, List<?> second) {
    return Math.min(first.size(), second.size()) <= 1
        || (long) first.size() * second.size() <= MOST_COMBINATIONS;
  }

  /** One shortfall for several alternatives, of which there is at least one. */
  static Node any(List<Node> alternatives) {
    return alternatives.stream().reduce(Node::min).orElseThrow();
  }

  private List<Node> certain(boolean holds) {
    return holds ? List.of(graph.constant(0)) : List.of();
  }

  private static List<Node> distance(Node node, double level, boolean up) {
    if (Math.abs(level) > HUGE) {
      // Beside so large a level every ordinary value would round to the same distance.
      Node gap = signedLog(node).minus(signedLog(node.graph().constant(level)));
      return List.of((up ? gap.negate() : gap).max(0));
    }
    return List.of((up ? node.from(Math.nextUp(level)) : node.minus(level)).max(0));
  }

  /** ln(1 + |x|), with the sign of x. */
  private static Node signedLog(Node x) {
    return x.max(0).plus(1).log().minus(x.negate().max(0).plus(1).log());
  }
}
