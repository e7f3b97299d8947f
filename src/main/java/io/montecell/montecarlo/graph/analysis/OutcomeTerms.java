package io.montecell.montecarlo.graph.analysis;

import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Splits an outcome into {@link OutcomeTerm}s, by multiplying out its sums, choices and
 * comparisons. Only terms that can be concentrated in a small region are kept apart: those with a
 * condition, an exponential, a normal distribution function or a random divisor.
 */
public final class OutcomeTerms {

  /** A term, and whether it is of a kind that can be concentrated. */
  private record Summand(Node shortfall, Node logSize, boolean concentrated) {}

  private final Graph graph;
  private final Conditions conditions;

  private OutcomeTerms(Node outcome) {
    this.graph = outcome.graph();
    this.conditions = new Conditions(graph);
  }

  /**
   * Terms, at most so many, such that the outcome is 0 wherever all are. There are none if it is 0
   * everywhere. They are recorded in the outcome's graph.
   */
  public static List<OutcomeTerm> of(Node outcome, int most) {
    List<Summand> terms = new OutcomeTerms(outcome).terms(outcome, 0);
    List<OutcomeTerm> parts =
        terms.stream()
            .map(term -> new OutcomeTerm(term.shortfall(), term.logSize()))
            .distinct()
            .toList();
    if (parts.size() > most) {
      Map<Node, List<Node>> bySize = new LinkedHashMap<>();
      parts.forEach(
          b -> bySize.computeIfAbsent(b.logSize(), unused -> new ArrayList<>()).add(b.shortfall()));
      parts =
          bySize.entrySet().stream()
              .map(alike -> new OutcomeTerm(Conditions.any(alike.getValue()), alike.getKey()))
              .toList();
    }
    return parts.size() <= most ? parts : List.of(envelope(parts));
  }

  /** One term that holds where any does, with the size of the largest that holds. */
  private static OutcomeTerm envelope(List<OutcomeTerm> parts) {
    Node none = parts.get(0).logSize().graph().constant(Double.NEGATIVE_INFINITY);
    return new OutcomeTerm(
        Conditions.any(parts.stream().map(OutcomeTerm::shortfall).toList()),
        parts.stream()
            .map(b -> b.shortfall().positive().select(none, b.logSize()))
            .reduce(Node::max)
            .orElseThrow());
  }

  private List<Summand> terms(Node node, int depth) {
    if (!node.random()) {
      return node.value() == 0 ? List.of() : opaque(node);
    }
    if (node.isFlag()) {
      return where(conditions.beyond(node, 0, true, depth));
    }
    if (conditions.exhausted(depth)) {
      return opaque(node);
    }
    int next = depth + 1;
    return switch (node.op()) {
      case ADD -> sum(node, node.chain(), next);
      case SUBTRACT -> sum(node, List.of(node.operand(0), node.operand(1)), next);
      case MAX, MIN -> extreme(node, next);
      case MULTIPLY ->
          node.operand(0).id() == node.operand(1).id()
              ? power(terms(node.operand(0), next), 2)
              : product(terms(node.operand(0), next), terms(node.operand(1), next));
      case DIVIDE ->
          product(
              terms(node.operand(0), next),
              sized(node.operand(1).abs().log().negate(), node.operand(1).random()));
      case ABS -> terms(node.operand(0), next);
      case SQRT -> power(terms(node.operand(0), next), 0.5);
      case EXP -> sized(node.operand(0), true);
      case NORMAL_CDF -> sized(logNormalCdf(node.operand(0)), true);
      case SELECT ->
          Stream.concat(choice(node, true, next).stream(), choice(node, false, next).stream())
              .toList();
      default -> opaque(node);
    };
  }

  /** The parts that cannot be concentrated make one term together. */
  private List<Summand> sum(Node whole, List<Node> parts, int depth) {
    List<Summand> terms = new ArrayList<>();
    List<Node> smooth = new ArrayList<>();
    for (Node part : parts) {
      List<Summand> own = terms(part, depth);
      if (own.stream().anyMatch(Summand::concentrated)) {
        terms.addAll(own);
      } else if (!own.isEmpty()) {
        smooth.add(part.abs());
      }
    }
    if (smooth.isEmpty()) {
      return terms;
    }
    terms.addAll(opaque(terms.isEmpty() ? whole : graph.sum(smooth)));
    return terms;
  }

  /** MAX(x, 0) is x where that is positive. Any other extreme is at most the sum of the sizes. */
  private List<Summand> extreme(Node node, int depth) {
    List<Node> parts = node.chain();
    if (parts.stream().noneMatch(part -> !part.random() && part.value() == 0)) {
      return sum(node, parts, depth);
    }
    boolean up = node.op() == Op.MAX;
    return product(
        where(conditions.beyond(node, up ? 0 : -Double.MIN_VALUE, up, depth)), opaque(node));
  }

  private List<Summand> choice(Node select, boolean set, int depth) {
    return product(
        where(conditions.beyond(select.operand(0), 0, set, depth)),
        terms(select.operand(set ? 1 : 2), depth));
  }

  private List<Summand> product(List<Summand> first, List<Summand> second) {
    boolean few = Conditions.multipliesOut(first, second);
    List<Summand> products = new ArrayList<>();
    for (Summand a : few ? first : merged(first)) {
      for (Summand b : few ? second : merged(second)) {
        products.add(
            new Summand(
                a.shortfall().plus(b.shortfall()),
                a.logSize().plus(b.logSize()),
                a.concentrated() || b.concentrated()));
      }
    }
    return products;
  }

  private static List<Summand> merged(List<Summand> terms) {
    OutcomeTerm all =
        envelope(
            terms.stream().map(term -> new OutcomeTerm(term.shortfall(), term.logSize())).toList());
    return List.of(new Summand(all.shortfall(), all.logSize(), true));
  }

  private static List<Summand> power(List<Summand> terms, double exponent) {
    return terms.stream()
        .map(
            term ->
                new Summand(term.shortfall(), term.logSize().times(exponent), term.concentrated()))
        .toList();
  }

  /** ln Φ(x), continued as a parabola from x = -30, before Φ underflows. */
  private static Node logNormalCdf(Node x) {
    return x.max(-30).normalCdf().log().minus(x.min(-30).square().minus(900).times(0.5));
  }

  private List<Summand> where(List<Node> shortfalls) {
    return shortfalls.stream()
        .map(shortfall -> new Summand(shortfall, graph.constant(0), shortfall.random()))
        .toList();
  }

  private List<Summand> opaque(Node node) {
    return sized(node.abs().log(), false);
  }

  private List<Summand> sized(Node logSize, boolean concentrated) {
    return List.of(new Summand(graph.constant(0), logSize, concentrated));
  }
}
