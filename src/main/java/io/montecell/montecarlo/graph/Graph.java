package io.montecell.montecarlo.graph;

import io.montecell.base.Limits;
import io.montecell.montecarlo.random.VectorSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The record of what one path computes, built by one thread. Constants fold as they are met, and an
 * operation met twice is recorded once, so products traced on the same draws share their paths.
 */
public final class Graph implements DrawSource {
  private Node[] nodes = new Node[64];
  private int size;

  /** What was tested by flags that became constants, though a parameter moves it. */
  final List<Node> foldedComparisons = new ArrayList<>();

  /** See {@link Conditioning#declare}. */
  final Map<Node, Conditioning.Known> distributions = new HashMap<>();

  /**
   * Functions of nodes that were declared, because they are known better than they can be computed.
   */
  final Map<Node, Node> logs = new HashMap<>();

  final Map<Node, Node> complements = new HashMap<>();
  final Map<Node, Node> normalQuantiles = new HashMap<>();

  private final Map<Node, Node> linearForms = new HashMap<>();

  /** The parts that were copied here, and can say where a failure in them comes from. */
  final List<Subgraph.Copy> copies = new ArrayList<>();

  /**
   * An open-addressing hash table. A slot holds a node's hash in its high half and its id plus 1 in
   * its low half, or else 0. A table of references would be scanned by the garbage collector again
   * and again.
   */
  private long[] table = new long[128];

  public Node constant(double value) {
    // Adding zero turns -0 into 0, which no spreadsheet tells apart.
    return intern(Op.CONSTANT, null, null, null, null, value + 0.0);
  }

  /** A 0 that shares no later work with one of another label. */
  public Node zero(Object label) {
    return intern(Op.CONSTANT, null, null, null, label, 0);
  }

  /** A number that {@code Adjoints} can differentiate with respect to. */
  public Node parameter(Object name, double value) {
    return intern(Op.PARAMETER, null, null, null, name, value);
  }

  @Override
  public Graph graph() {
    return this;
  }

  @Override
  public Node normal(int dimension) {
    return draw(new Draw(Draw.Kind.NORMAL, dimension, null, 0));
  }

  @Override
  public Node uniform(int dimension) {
    return draw(new Draw(Draw.Kind.UNIFORM, dimension, null, 0));
  }

  /** One vector from a sampler, independent of those at other dimensions. */
  public List<Node> sampled(VectorSampler sampler, int dimension) {
    List<Node> vector = new ArrayList<>();
    for (int component = 0; component < sampler.dimension(); component++) {
      vector.add(draw(new Draw(Draw.Kind.SAMPLED, dimension, sampler, component)));
    }
    return vector;
  }

  /**
   * The sum of the terms. Factors and offsets that they share are taken outside, so paths that
   * differ only in a spot share their running sums.
   */
  public Node sum(List<Node> terms) {
    Node one = constant(1);
    Node fixed = constant(0);
    Map<Node, Node> byFactor = new LinkedHashMap<>();
    for (Node term : terms) {
      Node rest = term;
      if (term.random && term.op == Op.ADD && !term.operand(0).random) {
        fixed = fixed.plus(term.operand(0));
        rest = term.operand(1);
      }
      if (!rest.random) {
        fixed = fixed.plus(rest);
      } else if (rest.scaled()) {
        byFactor.merge(rest.operand(0), rest.operand(1), Node::plus);
      } else {
        byFactor.merge(one, rest, Node::plus);
      }
    }
    Node sum = constant(0);
    for (Map.Entry<Node, Node> part : byFactor.entrySet()) {
      sum = sum.plus(part.getKey().times(part.getValue()));
    }
    return fixed.plus(sum);
  }

  /**
   * The greatest or least term. A positive factor that some share is taken outside, which is exact.
   */
  public Node extreme(List<Node> terms, boolean greatest) {
    BinaryOperator<Node> pick = greatest ? Node::max : Node::min;
    Node one = constant(1);
    Map<Node, Node> byFactor = new LinkedHashMap<>();
    for (Node term : terms) {
      boolean shared = term.scaled() && term.operand(0).value > 0;
      byFactor.merge(shared ? term.operand(0) : one, shared ? term.operand(1) : term, pick);
    }
    return byFactor.entrySet().stream()
        .map(part -> part.getKey().product(part.getValue()))
        .reduce(pick)
        .orElseThrow();
  }

  /** The node multiplied out, which is done once for each. */
  public Node linearForm(Node node, UnaryOperator<Node> multiplyOut) {
    return linearForms.computeIfAbsent(node, multiplyOut);
  }

  /** Records an operation, or folds it to a constant if it depends on no draw or parameter. */
  Node apply(Op op, Node a, @Nullable Node b, @Nullable Node c, @Nullable Mapping mapping) {
    if (a.random || Node.isRandom(b) || Node.isRandom(c)) {
      return intern(op, a, b, c, mapping, 0);
    }
    double second = b == null ? 0 : b.value;
    double value =
        mapping == null
            ? op.apply(a.value, second, 0)
            : mapping.apply(a.value, second, c == null ? 0 : c.value);
    if (op.isFlag() && a.active) {
      foldedComparisons.add(a);
    }
    boolean varies = !op.isFlag() && (a.active || Node.isActive(b) || Node.isActive(c));
    return varies ? intern(op, a, b, c, mapping, value) : constant(value);
  }

  /** The node with this {@link Node#id}. */
  public Node node(int id) {
    return nodes[Objects.checkIndex(id, size)];
  }

  /** The operations recorded so far. */
  public int size() {
    return size;
  }

  Node draw(Draw draw) {
    return intern(Op.DRAW, null, null, null, draw, 0);
  }

  /**
   * The node with these parts, which is made only if the graph does not hold it yet. The method is
   * left long, so that the JIT does not copy it into each of its thousands of callers.
   */
  private Node intern(
      Op op,
      @Nullable Node a,
      @Nullable Node b,
      @Nullable Node c,
      @Nullable Object detail,
      double value) {
    long mixed = Double.doubleToLongBits(value) * 31 + op.hashCode();
    mixed = (mixed ^ (mixed >>> 32)) * 1_000_003 + (a == null ? 0 : a.id);
    mixed = mixed * 1_000_003 + (b == null ? 0 : b.id);
    mixed = mixed * 1_000_003 + (c == null ? 0 : c.id);
    mixed = mixed * 1_000_003 + (detail == null ? 0 : detail.hashCode());
    int hash = (int) ((mixed * 0x9e3779b97f4a7c15L) >>> 33);
    int slot = hash & (table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      Node seen = table[slot] >>> 32 == hash ? nodes[(int) table[slot] - 1] : null;
      if (seen != null
          && seen.op == op
          && seen.a == a
          && seen.b == b
          && seen.c == c
          && Double.compare(seen.value, value) == 0
          && Objects.equals(seen.detail, detail)) {
        return seen;
      }
    }
    Limits.requireOperations(size + 1L);
    Node node = new Node(this, size, op, a, b, c, detail, value);
    nodes[size++] = node;
    table[slot] = (long) hash << 32 | size;
    if (size == nodes.length) {
      enlarge();
    }
    return node;
  }

  /** The table stays at most half full. */
  private void enlarge() {
    nodes = Arrays.copyOf(nodes, size * (size < 1 << 16 ? 4 : 2));
    long[] entries = table;
    table = new long[2 * nodes.length];
    for (long entry : entries) {
      int slot = (int) (entry >>> 32) & (table.length - 1);
      while (entry != 0 && table[slot] != 0) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] |= entry;
    }
  }
}
