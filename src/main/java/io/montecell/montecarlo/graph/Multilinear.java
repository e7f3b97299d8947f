package io.montecell.montecarlo.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces comparisons by probabilities, in an outcome that is linear in each of them.
 *
 * <p>If the comparisons are independent given everything else, the result is the outcome's mean
 * given everything else. That holds for IF, AND, OR, sums and products, so long as no comparison
 * meets itself in a product. It fails for a function of a count, such as MAX(SUM(S>100) - 3, 0).
 */
public final class Multilinear {
  /**
   * What stands in for one comparison.
   *
   * @param group comparisons of one group may depend on each other, and so must not be multiplied
   */
  public record Replacement(Node probability, int group) {}

  /** A node that takes two values, and the probability of {@code high}. */
  private record TwoValued(double low, double high, Node probability) {}

  /**
   * A node after the replacement.
   *
   * @param groups those that it depends on
   */
  private record Averaged(Node node, BitSet groups, @Nullable TwoValued values) {
    static Averaged of(Node node) {
      return new Averaged(node, NO_GROUPS, null);
    }

    boolean affected() {
      return !groups.isEmpty();
    }
  }

  private static final BitSet NO_GROUPS = new BitSet();

  private Multilinear() {}

  /**
   * The random comparisons that the outcome depends on. Their order follows its structure alone, so
   * it is the same for a bumped copy.
   */
  public static List<Node> comparisons(Node outcome) {
    List<Node> cone = cone(outcome);
    // A step of other flags, which is how IF reads its condition, compares nothing new.
    BitSet logical = new BitSet();
    for (Node node : inOrder(cone)) {
      boolean ofFlags = node.arity() > 0;
      for (int i = 0; i < node.arity(); i++) {
        ofFlags &= node.operand(i).op == Op.CONSTANT || logical.get(node.operand(i).id);
      }
      if (node.op.isFlag() || ofFlags) {
        logical.set(node.id);
      }
    }
    return cone.stream()
        .filter(node -> node.op == Op.STEP && !logical.get(node.operand(0).id))
        .toList();
  }

  /** What a comparison tests to be above 0. */
  public static Node argument(Node comparison) {
    return comparison.operand(0);
  }

  /** Each after its operands. */
  private static List<Node> inOrder(List<Node> nodes) {
    BitSet ids = new BitSet();
    nodes.forEach(node -> ids.set(node.id));
    return ids.stream().mapToObj(id -> nodes.get(0).graph.node(id)).toList();
  }

  /** The random nodes that lead to the outcome, depth first. */
  public static List<Node> cone(Node outcome) {
    List<Node> found = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Node> waiting = new ArrayDeque<>(List.of(outcome));
    for (Node node; (node = waiting.poll()) != null; ) {
      if (node.random && !seen.get(node.id)) {
        seen.set(node.id);
        found.add(node);
        for (int i = 0; i < node.arity(); i++) {
          waiting.push(node.operand(i));
        }
      }
    }
    return found;
  }

  /**
   * Empty if the outcome is not linear in each replaced comparison, or one of them tests another.
   */
  public static Optional<Node> mean(Node outcome, Map<Node, Replacement> replacements) {
    Map<Node, Averaged> means = new HashMap<>();
    for (Node node : inOrder(cone(outcome))) {
      List<Averaged> operands =
          IntStream.range(0, node.arity())
              .mapToObj(node::operand)
              .map(operand -> means.getOrDefault(operand, Averaged.of(operand)))
              .toList();
      boolean affected = operands.stream().anyMatch(Averaged::affected);
      Replacement replacement = replacements.get(node);
      Averaged mean;
      if (replacement != null) {
        BitSet group = new BitSet();
        group.set(replacement.group());
        mean =
            affected
                ? null
                : new Averaged(
                    replacement.probability(),
                    group,
                    new TwoValued(0, 1, replacement.probability()));
      } else {
        mean = affected ? combined(node, operands) : unaffected(node, operands);
      }
      if (mean == null) {
        return Optional.empty();
      }
      means.put(node, mean);
    }
    return Optional.of(means.getOrDefault(outcome, Averaged.of(outcome)).node());
  }

  /**
   * The node as it is, noting if it takes two values: it may yet be combined with a replaced one.
   */
  private static Averaged unaffected(Node node, List<Averaged> operands) {
    if (node.op.isFlag()) {
      return new Averaged(node, NO_GROUPS, new TwoValued(0, 1, node));
    }
    return new Averaged(node, NO_GROUPS, node.arity() == 0 ? null : twoValued(node, operands));
  }

  private static @Nullable Averaged combined(Node node, List<Averaged> operands) {
    BitSet groups = new BitSet();
    operands.forEach(operand -> groups.or(operand.groups()));
    Averaged first = operands.get(0);
    boolean independent =
        operands.stream().skip(1).noneMatch(other -> other.groups().intersects(first.groups()));
    boolean allIndependent =
        independent
            && (node.arity() < 3 || !operands.get(1).groups().intersects(operands.get(2).groups()));
    TwoValued values = allIndependent ? twoValued(node, operands) : null;
    if (values != null) {
      return new Averaged(
          values.probability().times(values.high() - values.low()).plus(values.low()),
          groups,
          values);
    }
    boolean sum = node.op.isSum();
    Node mean = sum || independent ? expanded(node, operands) : null;
    return mean == null ? null : new Averaged(mean, groups, null);
  }

  /** The mean of the operation: as it stands if it is linear, and else by cases of an operand. */
  private static @Nullable Node expanded(Node node, List<Averaged> operands) {
    boolean linear =
        switch (node.op) {
          case ADD, SUBTRACT, MULTIPLY -> true;
          case DIVIDE -> !operands.get(1).affected();
          case SELECT -> !operands.get(0).affected();
          default -> operands.stream().noneMatch(Averaged::affected);
        };
    if (linear) {
      return node.with(operands.stream().map(Averaged::node).toList());
    }
    for (int i = 0; i < (node.op == Op.SELECT ? 1 : operands.size()); i++) {
      TwoValued values = operands.get(i).values();
      if (values != null && operands.get(i).affected()) {
        Node low = expanded(node, fixing(operands, i, values.low()));
        Node high = expanded(node, fixing(operands, i, values.high()));
        return low == null || high == null
            ? null
            : low.plus(values.probability().times(high.minus(low)));
      }
    }
    return null;
  }

  /** Null unless every operand is constant or takes two values, and so does the result. */
  private static @Nullable TwoValued twoValued(Node node, List<Averaged> operands) {
    if (operands.stream()
        .anyMatch(
            operand ->
                operand.values() == null
                    && (operand.affected() || operand.node().op != Op.CONSTANT))) {
      return null;
    }
    Map<Double, Node> probabilities = new TreeMap<>();
    enumerate(node, operands, node.graph.constant(1), probabilities);
    if (probabilities.size() > 2 || !probabilities.keySet().stream().allMatch(Double::isFinite)) {
      return null;
    }
    double low = Collections.min(probabilities.keySet());
    double high = Collections.max(probabilities.keySet());
    return new TwoValued(low, high, Objects.requireNonNull(probabilities.get(high)));
  }

  private static void enumerate(
      Node node, List<Averaged> operands, Node probability, Map<Double, Node> into) {
    for (int i = 0; i < operands.size(); i++) {
      TwoValued values = operands.get(i).values();
      if (values != null) {
        enumerate(
            node,
            fixing(operands, i, values.low()),
            probability.times(values.probability().not()),
            into);
        enumerate(
            node,
            fixing(operands, i, values.high()),
            probability.times(values.probability()),
            into);
        return;
      }
    }
    into.merge(
        node.with(operands.stream().map(Averaged::node).toList()).value, probability, Node::plus);
  }

  private static List<Averaged> fixing(List<Averaged> operands, int index, double value) {
    List<Averaged> fixed = new ArrayList<>(operands);
    fixed.set(index, Averaged.of(operands.get(index).node().graph.constant(value)));
    return fixed;
  }

  /**
   * Whether some IF may be what keeps a logarithm, root or division within its domain. A mean
   * evaluates both branches on every path, and would then not be finite.
   */
  public static boolean guardsDomain(Node outcome) {
    List<Node> nodes = inOrder(cone(outcome));
    BitSet tested = new BitSet();
    BitSet chosen = new BitSet();
    for (int k = nodes.size() - 1; k >= 0; k--) {
      Node node = nodes.get(k);
      for (int i = 0; i < node.arity(); i++) {
        int operand = node.operand(i).id;
        tested.set(operand, tested.get(operand) || tested.get(node.id) || node.op == Op.STEP);
        chosen.set(
            operand, chosen.get(operand) || chosen.get(node.id) || (node.op == Op.SELECT && i > 0));
      }
    }
    return nodes.stream()
        .filter(node -> chosen.get(node.id) && !tested.get(node.id))
        .anyMatch(
            node ->
                switch (node.op) {
                  case LOG, SQRT, NORMAL_QUANTILE -> true;
                  case MAP -> node.table() == null;
                  case DIVIDE -> node.operand(1).random;
                  default -> false;
                });
  }
}
