package io.montecell.montecarlo.graph.preintegration;

import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The means of one graph's outcomes over Z, the position along a {@link Direction}. */
final class LineIntegral {
  /**
   * A sample of Z stays within about 8 standard deviations, so that it and its slope are finite.
   */
  private static final double LEAST_PROBABILITY = 1e-15;

  /**
   * The most steps of the decision diagrams. An autocallable takes about twice its dates squared.
   */
  private static final int MOST_STEPS = 100_000;

  /** Each interval takes a normal probability, so there may be only so many for each comparison. */
  private static final int INTERVALS = 4;

  /** The most operations to repeat for the intervals, for each draw or comparison. */
  private static final int OPERATIONS = 32;

  /** Where a comparison holds: above an offset from the path's own Z, or below it. */
  private record HalfLine(Node offset, boolean above) {}

  /** The outcome between two values of Z; a null end is infinite. */
  private record Piece(@Nullable Node low, @Nullable Node high, Node value) {
    Piece within(Node bound, boolean above) {
      return above
          ? new Piece(low == null ? bound : low.max(bound), high, value)
          : new Piece(low, high == null ? bound : high.min(bound), value);
    }
  }

  final Graph graph;
  private final GaussianNodes gaussian = new GaussianNodes();
  private final EventReader reader = new EventReader(gaussian);
  private final NodeCache<Node> slopes;
  private final Node position;
  private final int draws;
  private final Map<Node, HalfLine> halfLines = new HashMap<>();

  /** Outcomes with one spot bumped share the events of the other assets. */
  private final IdentityHashMap<Event, Optional<HalfLine>> shared = new IdentityHashMap<>();

  private final Map<DecisionDiagram, List<Piece>> pieces = new HashMap<>();

  LineIntegral(Direction direction, Graph graph) {
    this.graph = graph;
    this.slopes = direction.slopes();
    this.position = direction.position(graph);
    this.draws = direction.components().size();
  }

  /** Empty if no comparison is a half-line, or the outcome has too many cases. */
  Optional<Node> mean(Node outcome) {
    halfLines.clear();
    pieces.clear();
    reader
        .events(outcome)
        .forEach(
            (comparison, event) ->
                halfLine(event).ifPresent(line -> halfLines.put(comparison, line)));
    if (halfLines.isEmpty()) {
      return Optional.empty();
    }
    Budget steps = new Budget(MOST_STEPS);
    Budget intervals = new Budget(INTERVALS * (halfLines.size() + 1L));
    Budget operations = new Budget(OPERATIONS * (draws + halfLines.size() + 10L));
    NodeCache<Boolean> jumps =
        new NodeCache<>(
            node -> !halfLines.containsKey(node) && !gaussian.isGaussian(node),
            (node, operands) -> halfLines.containsKey(node) || operands.contains(true));
    DecisionDiagram.Maker diagrams =
        new DecisionDiagram.Maker(halfLines::containsKey, jumps::of, steps);
    // A sum is taken term by term, since the cases of its terms would multiply.
    NodeCache<Node> means =
        new NodeCache<>(
            node -> GaussianNodes.isLinearOperation(node) && jumps.of(node),
            (node, operands) -> {
              if (!operands.isEmpty() || !jumps.of(node)) {
                return operands.isEmpty() ? node : node.with(operands);
              }
              List<Piece> cases = pieces(diagrams.of(node), steps);
              intervals.spend(cases.size());
              return cases.stream()
                  .map(piece -> integral(piece, operations))
                  .reduce(graph.constant(0), Node::plus);
            });
    try {
      return Optional.of(means.of(outcome));
    } catch (Budget.Spent e) {
      return Optional.empty();
    }
  }

  private Optional<HalfLine> halfLine(Event event) {
    if (event instanceof Event.Crossing crossing) {
      Node slope = slopes.of(crossing.linear());
      Node scale = slope.reciprocal();
      return Double.isFinite(scale.value())
          ? Optional.of(
              new HalfLine(
                  crossing.linear().product(scale.negate()).plus(crossing.level().times(scale)),
                  crossing.above() == (slope.value() > 0)))
          : Optional.empty();
    }
    Optional<HalfLine> line = shared.get(event);
    if (line == null) {
      line = joined((Event.Joint) event);
      shared.put(event, line);
    }
    return line;
  }

  private Optional<HalfLine> joined(Event.Joint joint) {
    List<HalfLine> parts = joint.parts().stream().flatMap(part -> halfLine(part).stream()).toList();
    if (parts.size() < joint.parts().size()
        || parts.stream().anyMatch(part -> part.above() != parts.get(0).above())) {
      return Optional.empty();
    }
    boolean above = parts.get(0).above();
    return parts.stream()
        .map(HalfLine::offset)
        .reduce(above == joint.all() ? Node::max : Node::min)
        .map(offset -> new HalfLine(offset, above));
  }

  /** One for each way through the diagram that does not end in 0. */
  private List<Piece> pieces(DecisionDiagram diagram, Budget steps) {
    if (diagram.isLeaf()) {
      return diagram.node.is(0) ? List.of() : List.of(new Piece(null, null, diagram.node));
    }
    List<Piece> found = pieces.get(diagram);
    if (found == null) {
      HalfLine line = Objects.requireNonNull(halfLines.get(diagram.node));
      Node bound = line.offset().plus(position);
      found = new ArrayList<>();
      for (boolean holds : new boolean[] {false, true}) {
        for (Piece piece : pieces(diagram.branch(holds), steps)) {
          steps.spend(1);
          found.add(piece.within(bound, holds == line.above()));
        }
      }
      pieces.put(diagram, found);
    }
    return found;
  }

  /** The interval's probability, times the value at a Z that is moved into it by inversion. */
  private Node integral(Piece piece, Budget operations) {
    Node low = piece.low();
    Node high = piece.high();
    Node zero = graph.constant(0);
    if (low == null && high == null) {
      return piece.value();
    }
    // An upper tail is taken as the lower tail of -Z, where probabilities keep their digits.
    double sign = high == null ? -1 : 1;
    Node end = high == null ? Objects.requireNonNull(low).negate() : high;
    Node before = low == null || high == null ? zero : high.min(low).normalCdf();
    Node probability = end.normalCdf().minus(before);
    Node moved =
        before
            .plus(probability.times(position.times(sign).normalCdf()))
            .max(LEAST_PROBABILITY)
            .min(1 - LEAST_PROBABILITY)
            .normalQuantile()
            .times(sign);
    return probability.times(shifted(piece.value(), moved.minus(position), operations));
  }

  /** The value on the path whose Z is greater by the shift. */
  private Node shifted(Node value, Node shift, Budget operations) {
    return new NodeCache<Node>(
            node -> !gaussian.isGaussian(node),
            (node, operands) -> {
              if (!node.random()) {
                return node;
              }
              operations.spend(1);
              if (gaussian.isLinear(node)) {
                return node.plus(slopes.of(node).times(shift));
              }
              return gaussian
                  .log(node)
                  .map(log -> log.plus(slopes.of(log).times(shift)).exp())
                  .orElseGet(() -> operands.isEmpty() ? node : node.with(operands));
            })
        .of(value);
  }
}
