package io.montecell.montecarlo.cells;

import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Subgraph;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws a sum of independent normals as one normal, where nothing else reads its terms, and
 * likewise a product of lognormals. The outputs keep their joint distribution exactly. A price that
 * moves daily but is read only at the end then takes one draw, which Sobol points also serve far
 * better.
 */
final class MergedNormals {
  /**
   * A normal, or a factor times the exponential of one.
   *
   * @param draw the first of the uniforms that it is made of
   * @param merged whether there are several
   */
  private record NormalSum(
      boolean exponential, double factor, double mean, double sd, Node draw, boolean merged) {
    NormalSum times(double k) {
      return exponential
          ? new NormalSum(true, factor * k, mean, sd, draw, merged)
          : new NormalSum(false, 1, mean * k, sd * Math.abs(k), draw, merged);
    }

    NormalSum plus(double k) {
      return new NormalSum(false, 1, mean + k, sd, draw, merged);
    }

    /** The sum of two normals, or the product of two exponentials. */
    NormalSum and(NormalSum other) {
      return new NormalSum(
          exponential,
          factor * other.factor,
          mean + other.mean,
          StrictMath.hypot(sd, other.sd),
          draw,
          true);
    }

    boolean isFinite() {
      return Double.isFinite(factor + mean + sd) && factor != 0;
    }
  }

  private final Graph graph = new Graph();
  private final int[] readers;
  private final @Nullable NormalSum[] forms;
  private final @Nullable Node[] copies;
  private final IdentityHashMap<Node, Node> originals = new IdentityHashMap<>();
  private final List<Node> outputs;

  MergedNormals(List<Node> given) {
    int size = given.stream().mapToInt(Node::id).max().orElseThrow() + 1;
    readers = new int[size];
    forms = new NormalSum[size];
    copies = new Node[size];
    Graph source = given.get(0).graph();
    given.forEach(output -> readers[output.id()]++);
    for (int id = size - 1; id >= 0; id--) {
      Node node = source.node(id);
      for (int i = 0; readers[id] > 0 && node.random() && i < node.arity(); i++) {
        readers[node.operand(i).id()]++;
      }
    }
    boolean any = false;
    for (int id = 0; id < size; id++) {
      NormalSum form = readers[id] > 0 && source.node(id).random() ? form(source.node(id)) : null;
      forms[id] = form != null && form.isFinite() ? form : null;
      any |= isMerged(id);
    }
    for (int id = 0; any && id < size; id++) {
      // What has a form is copied only if a reader needs it.
      if (readers[id] > 0 && forms[id] == null) {
        copy(source.node(id));
      }
    }
    outputs = any ? given.stream().map(this::copy).toList() : given;
  }

  List<Node> outputs() {
    return outputs;
  }

  /** The node that one of those behind {@link #outputs} stands for. */
  Node original(Node node) {
    return originals.getOrDefault(node, node);
  }

  private boolean isMerged(int id) {
    NormalSum form = forms[id];
    return form != null && form.merged();
  }

  /** The form of an operand that nothing else reads. */
  private @Nullable NormalSum own(Node operand) {
    return readers[operand.id()] == 1 ? forms[operand.id()] : null;
  }

  private @Nullable NormalSum form(Node node) {
    if (node.arity() == 0) {
      return null;
    }
    Node left = node.operand(0);
    Node right = node.operand(node.arity() - 1);
    NormalSum a = own(left);
    NormalSum b = own(right);
    return switch (node.op()) {
      case NORMAL_QUANTILE ->
          Subgraph.isUniformDraw(left) && readers[left.id()] == 1
              ? new NormalSum(false, 1, 0, 1, left, false)
              : null;
      case EXP ->
          a == null || a.exponential()
              ? null
              : new NormalSum(true, 1, a.mean(), a.sd(), a.draw(), a.merged());
      case DIVIDE -> a == null || right.random() ? null : a.times(1 / right.value());
      case MULTIPLY ->
          b != null && !left.random()
              ? b.times(left.value())
              : a != null && b != null && a.exponential() && b.exponential() ? a.and(b) : null;
      case ADD -> sum(left, right, 1);
      case SUBTRACT -> sum(left, right, -1);
      default -> null;
    };
  }

  private @Nullable NormalSum sum(Node left, Node right, int sign) {
    NormalSum a = own(left);
    NormalSum b = own(right);
    if ((a != null && a.exponential()) || (b != null && b.exponential())) {
      return null;
    }
    if (b == null) {
      return a == null || right.random() ? null : a.plus(sign * right.value());
    }
    return a != null
        ? a.and(b.times(sign))
        : left.random() ? null : b.times(sign).plus(left.value());
  }

  /** Operands with no form have been copied already, so this never recurses far. */
  private Node copy(Node node) {
    Node copy = copies[node.id()];
    if (copy == null) {
      int first = graph.size();
      NormalSum form = forms[node.id()];
      if (!node.random()) {
        copy = graph.constant(node.value());
      } else if (node.arity() == 0) {
        copy = graph.uniform(Subgraph.dimension(node));
      } else if (form != null) {
        Node normal = copy(form.draw()).normalQuantile().times(form.sd()).plus(form.mean());
        copy = form.exponential() ? normal.exp().times(form.factor()) : normal;
      } else {
        copy =
            Subgraph.repeated(
                node,
                copy(node.operand(0)),
                node.arity() > 1 ? copy(node.operand(1)) : null,
                node.arity() > 2 ? copy(node.operand(2)) : null);
      }
      copies[node.id()] = copy;
      IntStream.range(first, graph.size())
          .forEach(id -> originals.putIfAbsent(graph.node(id), node));
    }
    return copy;
  }
}
