package io.montecell.finance.path;

import io.montecell.montecarlo.graph.Dimensions;
import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.PathConstruction;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Independent Brownian motions, built from a source's draws as its construction says. An interval
 * is split only when a step inside it is asked for, so the bridge construction needs little more
 * memory than plain steps.
 */
public final class BrownianMotion implements Noise {
  /** Principal components are taken of at most so many times, and bridges fill in between. */
  private static final int MOST_COMPONENTS = 32;

  /**
   * The steps after {@code from} up to {@code to}, with each factor's move over them once known.
   */
  private final class Span {
    final int from;
    final int to;
    final @Nullable Span parent;
    final @Nullable Node[] moves = new Node[factors];

    /** The position, in the construction's order, of the draw that decides its midpoint. */
    int rank;

    Span(int from, int to, @Nullable Span parent) {
      this.from = from;
      this.to = to;
      this.parent = parent;
    }

    int middle() {
      return (from + to) / 2;
    }
  }

  private final DrawSource source;
  private final double[] times;
  private final int factors;
  private final Span[] steps;
  private final int[] knots;

  /** What each leading draw adds to the move up to each knot, as {@code [knot][draw]}. */
  private final double[][] components;

  /** The times increase from 0. */
  public BrownianMotion(DrawSource source, double[] times, int factors) {
    this.source = source;
    this.times = times;
    this.factors = factors;
    int count = times.length - 1;
    int roots =
        source.construction() == PathConstruction.INCREMENTAL
            ? 0
            : Math.min(count, source.construction() == PathConstruction.PCA ? MOST_COMPONENTS : 1);
    knots = new int[roots];
    double[] knotTimes = new double[roots];
    for (int k = 0; k < roots; k++) {
      knots[k] = (k + 1) * count / roots;
      knotTimes[k] = times[knots[k]];
    }
    components = PrincipalComponents.of(knotTimes);
    steps = new Span[roots == 0 ? 0 : count];
    Deque<Span> waiting = new ArrayDeque<>();
    for (int k = 0; k < roots; k++) {
      waiting.add(new Span(k == 0 ? 0 : knots[k - 1], knots[k], null));
    }
    int rank = roots;
    for (Span span; (span = waiting.poll()) != null; ) {
      if (span.to - span.from == 1) {
        steps[span.from] = span;
      } else {
        span.rank = rank++;
        waiting.add(new Span(span.from, span.middle(), span));
        waiting.add(new Span(span.middle(), span.to, span));
      }
    }
  }

  @Override
  public DrawSource source() {
    return source;
  }

  @Override
  public Node normal(int step, int factor) {
    double root = Math.sqrt(times[step] - times[step - 1]);
    return steps.length <= 1
        ? draw(step - 1, factor, root)
        : move(steps[step - 1], factor).times(1 / root);
  }

  private Node draw(int rank, int factor, double loading) {
    return source.normal(Dimensions.brownian(rank, factor, factors), loading);
  }

  private Node move(Span span, int factor) {
    Node move = span.moves[factor];
    if (move == null) {
      Span parent = span.parent;
      if (parent == null) {
        move = leading(Arrays.binarySearch(knots, span.to), factor);
      } else {
        double left = times[parent.middle()] - times[parent.from];
        double right = times[parent.to] - times[parent.middle()];
        double noise = Math.sqrt(left * right / (left + right));
        boolean first = span.from == parent.from;
        move =
            move(parent, factor)
                .times((first ? left : right) / (left + right))
                .plus(draw(parent.rank, factor, 0).times(first ? noise : -noise));
      }
      span.moves[factor] = move;
    }
    return move;
  }

  private Node leading(int knot, int factor) {
    Node move = source.graph().constant(0);
    for (int k = 0; k < knots.length; k++) {
      double weight = components[knot][k] - (knot == 0 ? 0 : components[knot - 1][k]);
      move = move.plus(draw(k, factor, components[knots.length - 1][k]).times(weight));
    }
    return move;
  }
}
