package io.montecell.montecarlo.graph.preintegration;

import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.random.Seeds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A line in the space of the normal draws. The position along it is itself a standard normal, Z,
 * which is independent of the position across it.
 *
 * @param components of a unit vector, by the draws' dimensions
 * @param sharpness the shortest move over which a crossing's probability bends, as a share of the
 *     largest standard deviation of any
 */
record Direction(SortedMap<Integer, Double> components, double sharpness) {
  /**
   * A crossing with less correlation than this with Z is so nearly a jump still that smoothing has
   * less noise.
   */
  private static final double LEAST_CORRELATION = 0.2;

  /** Past so many draws, a variance is estimated by adding the draws up in this many groups. */
  private static final int GROUPS = 64;

  /** A linear node's mean, and the standard deviation that each group of draws gives it. */
  private record Normal(double mean, double[] loadings) {
    double stdDev() {
      return Math.sqrt(Block.dot(loadings, loadings, GROUPS));
    }
  }

  /**
   * A crossing's spread.
   *
   * @param distance from its mean to its level, in standard deviations
   */
  private record LinearPart(Node linear, double stdDev, double distance) {}

  /**
   * The line along which the crossings move most. Near dates have the sharpest Greeks, so they
   * count for as much as the later ones allow. Empty if some crossing that matters hardly moves
   * along the line, or if they move along nothing else and so nothing would be left to simulate.
   */
  static Optional<Direction> fit(List<Event.Crossing> crossings) {
    NodeCache<Normal> normals = new NodeCache<>(node -> true, Direction::normal);
    List<LinearPart> spreads = new ArrayList<>();
    for (Event.Crossing crossing : crossings) {
      Normal normal = normals.of(crossing.linear());
      spreads.add(
          new LinearPart(
              crossing.linear(),
              normal.stdDev(),
              Math.abs(crossing.level().value() - normal.mean()) / normal.stdDev()));
    }
    double nearest = spreads.stream().mapToDouble(LinearPart::distance).min().orElseThrow();
    // Its density at its level, over the greatest such density.
    ToDoubleFunction<LinearPart> relevance =
        spread -> StrictMath.exp((nearest * nearest - spread.distance() * spread.distance()) / 2);
    for (int power = 4; power >= 1; power--) {
      Direction direction = weighted(spreads, relevance, power);
      NodeCache<Node> slopes = direction.slopes();
      ToDoubleFunction<LinearPart> correlation =
          spread -> Math.abs(slopes.of(spread.linear()).value()) / spread.stdDev();
      if (spreads.stream()
          .allMatch(
              spread ->
                  correlation.applyAsDouble(spread)
                      > LEAST_CORRELATION * Math.max(1e-6, relevance.applyAsDouble(spread)))) {
        List<LinearPart> relevant =
            spreads.stream().filter(spread -> relevance.applyAsDouble(spread) > 0.01).toList();
        boolean leavesNoise =
            relevant.stream().map(LinearPart::linear).distinct().count() > 1
                && relevant.stream().anyMatch(spread -> correlation.applyAsDouble(spread) < 0.99);
        return leavesNoise ? Optional.of(direction) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  /**
   * The gradient of the crossings' sum, each weighted by its relevance over a power of its spread.
   */
  private static Direction weighted(
      List<LinearPart> spreads, ToDoubleFunction<LinearPart> relevance, int power) {
    NavigableMap<Node, Double> weights = new TreeMap<>(Comparator.comparingInt(Node::id));
    double shortest = Double.POSITIVE_INFINITY;
    double widest = 0;
    for (LinearPart spread : spreads) {
      weights.merge(
          spread.linear(),
          relevance.applyAsDouble(spread) / StrictMath.pow(spread.stdDev(), power),
          Double::sum);
      shortest = Math.min(shortest, spread.stdDev() * Math.max(1, spread.distance() / 2));
      widest = Math.max(widest, spread.stdDev());
    }
    SortedMap<Integer, Double> gradient = gradient(weights);
    double length = Math.sqrt(gradient.values().stream().mapToDouble(x -> x * x).sum());
    gradient.replaceAll((dimension, x) -> x / length);
    return new Direction(gradient, shortest / widest);
  }

  private static Normal normal(Node node, List<Normal> operands) {
    double[] loadings = new double[GROUPS];
    if (operands.isEmpty()) {
      if (node.random()) {
        int dimension = node.draw().dimension();
        loadings[dimension % GROUPS] = Seeds.derive(0, dimension) < 0 ? -1 : 1;
      }
      return new Normal(node.random() ? 0 : node.value(), loadings);
    }
    Normal a = operands.get(0);
    Normal b = operands.get(1);
    Block.linear(
        partial(node, 0), a.loadings(), partial(node, 1), b.loadings(), 0, loadings, GROUPS);
    return new Normal(node.op().apply(a.mean(), b.mean(), 0), loadings);
  }

  /** The derivative of a linear operation in an operand; 0 in one that is not random. */
  private static double partial(Node node, int operand) {
    if (!node.operand(operand).random()) {
      return 0;
    }
    return switch (node.op()) {
      case MULTIPLY -> node.operand(1 - operand).value();
      case DIVIDE -> 1 / node.operand(1).value();
      default -> node.op() == Op.SUBTRACT && operand == 1 ? -1 : 1;
    };
  }

  /** The derivative in each draw of a weighted sum of linear nodes, which this uses up. */
  private static SortedMap<Integer, Double> gradient(NavigableMap<Node, Double> weights) {
    SortedMap<Integer, Double> gradient = new TreeMap<>();
    for (Map.Entry<Node, Double> last; (last = weights.pollLastEntry()) != null; ) {
      Node node = last.getKey();
      if (node.op() == Op.DRAW) {
        gradient.put(node.draw().dimension(), last.getValue());
      }
      for (int i = 0; i < node.arity(); i++) {
        if (node.operand(i).random()) {
          weights.merge(node.operand(i), last.getValue() * partial(node, i), Double::sum);
        }
      }
    }
    return gradient;
  }

  /** Z. */
  Node position(Graph graph) {
    Node sum = graph.constant(0);
    // In the order in which the graph makes its draws, so that none is kept waiting.
    List<Node> draws =
        components.keySet().stream()
            .map(graph::normal)
            .sorted(Comparator.comparingInt(Node::id))
            .toList();
    for (Node draw : draws) {
      sum = sum.plus(draw.times(component(draw)));
    }
    return sum;
  }

  private double component(Node draw) {
    return components.getOrDefault(draw.draw().dimension(), 0.0);
  }

  /**
   * The derivative in Z of each linear node. It is the same on every path, but parameters move it.
   */
  NodeCache<Node> slopes() {
    return new NodeCache<>(
        node -> true,
        (node, operands) -> {
          if (operands.isEmpty()) {
            return node.graph().constant(node.random() ? component(node) : 0);
          }
          boolean sum = node.op().isSum();
          return node.with(
              IntStream.range(0, 2)
                  .mapToObj(
                      i -> sum || node.operand(i).random() ? operands.get(i) : node.operand(i))
                  .toList());
        });
  }
}
