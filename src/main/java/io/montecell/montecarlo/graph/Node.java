package io.montecell.montecarlo.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A number on each path, as a formula in the draws. Arithmetic on nodes computes nothing random: it
 * records the operation in the {@link Graph}, which a {@link Program} later runs on blocks.
 *
 * <p>A <em>flag</em> is a node that is 1 or 0 on each path.
 */
public final class Node {
  final Graph graph;
  final int id;
  final Op op;
  final @Nullable Node a;
  final @Nullable Node b;
  final @Nullable Node c;

  /** A DRAW's {@link Draw}, a MAP's {@link Mapping}, or a PARAMETER's name. */
  final @Nullable Object detail;

  final double value;
  final boolean random;

  /** Whether it depends on a parameter, and so may have a derivative. */
  final boolean active;

  /** Whether it may be discontinuous in the draws. */
  final boolean jumps;

  private final boolean flag;

  Node(
      Graph graph,
      int id,
      Op op,
      @Nullable Node a,
      @Nullable Node b,
      @Nullable Node c,
      @Nullable Object detail,
      double value) {
    this.graph = graph;
    this.id = id;
    this.op = op;
    this.a = a;
    this.b = b;
    this.c = c;
    this.detail = detail;
    this.value = value;
    this.random = op == Op.DRAW || isRandom(a) || isRandom(b) || isRandom(c);
    this.active =
        op == Op.PARAMETER || (op != Op.DECISION && (isActive(a) || isActive(b) || isActive(c)));
    this.jumps =
        random
            && (op.isFlag()
                || (op == Op.MAP && !mapping().continuous())
                || jumps(a)
                || jumps(b)
                || jumps(c));
    this.flag =
        switch (op) {
          case CONSTANT -> value == 0 || value == 1;
          case STEP, DECISION -> true;
          case MULTIPLY, MIN, MAX -> operand(0).flag && operand(1).flag;
          case SUBTRACT -> operand(0).is(1) && operand(1).flag;
          default -> false;
        };
  }

  static boolean isRandom(@Nullable Node node) {
    return node != null && node.random;
  }

  static boolean isActive(@Nullable Node node) {
    return node != null && node.active;
  }

  private static boolean jumps(@Nullable Node node) {
    return node != null && node.jumps;
  }

  public Op op() {
    return op;
  }

  /** Its place in the graph, which is after those of its operands. */
  public int id() {
    return id;
  }

  /** What it draws; its operation must be DRAW. */
  public Draw draw() {
    return (Draw) Objects.requireNonNull(detail);
  }

  /** Its operation on other operands, which may be of another graph. */
  public Node with(List<Node> in) {
    Graph target = in.get(0).graph;
    return switch (op) {
      case ADD -> in.get(0).plus(in.get(1));
      case SUBTRACT ->
          in.get(1).is(0) ? in.get(0) : target.apply(op, in.get(0), in.get(1), null, null);
      case SELECT -> in.get(0).select(in.get(1), in.get(2));
      case MULTIPLY -> in.get(0).product(in.get(1));
      default ->
          target.apply(
              op,
              in.get(0),
              in.size() > 1 ? in.get(1) : null,
              in.size() > 2 ? in.get(2) : null,
              op == Op.MAP ? mapping() : null);
    };
  }

  /** The operands of a run of its own operation, such as the terms of a long sum. */
  public List<Node> chain() {
    List<Node> operands = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(this));
    for (Node next; (next = pending.poll()) != null; ) {
      if (!seen.add(next.id)) {
        continue;
      }
      if (next.random && next.op == op) {
        pending.push(next.operand(1));
        pending.push(next.operand(0));
      } else {
        operands.add(next);
      }
    }
    return operands;
  }

  public int arity() {
    return a == null ? 0 : b == null ? 1 : c == null ? 2 : 3;
  }

  public Node operand(int index) {
    return Objects.requireNonNull(index == 0 ? a : index == 1 ? b : c);
  }

  /** Its operation must be PARAMETER. */
  public Object name() {
    return Objects.requireNonNull(detail);
  }

  /** Its operation must be MAP. */
  public Mapping mapping() {
    return (Mapping) Objects.requireNonNull(detail);
  }

  /** Nodes are equal only if they are the same object. The id is cheaper than the default hash. */
  @Override
  public int hashCode() {
    return id;
  }

  public Graph graph() {
    return graph;
  }

  /** Whether it differs from path to path. */
  public boolean random() {
    return random;
  }

  /** Whether its form shows that it is a flag. */
  public boolean isFlag() {
    return flag;
  }

  /** Whether it depends on a parameter. */
  public boolean active() {
    return active;
  }

  /** Whether it is this number on every path and under every change of a parameter. */
  public boolean is(double constant) {
    return op == Op.CONSTANT && value == constant;
  }

  /** Its value, which it must have on every path. */
  public double value() {
    if (random) {
      throw new IllegalStateException("a random node has no single value");
    }
    return value;
  }

  public Node plus(Node other) {
    return is(0) ? other : other.is(0) ? this : graph.apply(Op.ADD, this, other, null, null);
  }

  public Node plus(double other) {
    return plus(graph.constant(other));
  }

  public Node minus(Node other) {
    Node known = is(1) ? graph.complements.get(other) : null;
    if (known != null) {
      return known;
    }
    return other.is(0) ? this : graph.apply(Op.SUBTRACT, this, other, null, null);
  }

  public Node minus(double other) {
    return minus(graph.constant(other));
  }

  /** {@code other} minus this. */
  public Node from(double other) {
    return graph.constant(other).minus(this);
  }

  public Node negate() {
    return times(-1);
  }

  /** The product. It merges a·(b·x) into (a·b)·x for fixed a and b, which may round differently. */
  public Node times(Node other) {
    Node fixed = random ? other : this;
    Node rest = random ? this : other;
    if (!fixed.random && rest.scaled()) {
      Node factor = fixed.product(rest.operand(0));
      if (Double.isFinite(factor.value) && factor.value != 0) {
        return factor.product(rest.operand(1));
      }
    }
    return product(other);
  }

  /** The product with no factors merged, so that it rounds as in a spreadsheet. */
  public Node product(Node other) {
    if (is(1) || other.is(1)) {
      return is(1) ? other : this;
    }
    // The factor that is the same on every path goes first, where sums and fusion look for it.
    boolean swap = random && !other.random;
    return graph.apply(Op.MULTIPLY, swap ? other : this, swap ? this : other, null, null);
  }

  /** Whether it is a fixed factor times something random. */
  public boolean scaled() {
    return random && op == Op.MULTIPLY && !operand(0).random;
  }

  public Node times(double other) {
    return times(graph.constant(other));
  }

  public Node square() {
    return times(this);
  }

  public Node over(Node other) {
    return other.is(1) ? this : graph.apply(Op.DIVIDE, this, other, null, null);
  }

  public Node over(double other) {
    return over(graph.constant(other));
  }

  public Node reciprocal() {
    return graph.constant(1).over(this);
  }

  public Node max(Node other) {
    return graph.apply(Op.MAX, this, other, null, null);
  }

  public Node max(double other) {
    return max(graph.constant(other));
  }

  /** The x of which this is max(x, 0), or else this itself. */
  public Node unfloored() {
    return op != Op.MAX
        ? this
        : operand(1).is(0) ? operand(0) : operand(0).is(0) ? operand(1) : this;
  }

  public Node min(Node other) {
    return graph.apply(Op.MIN, this, other, null, null);
  }

  public Node min(double other) {
    return min(graph.constant(other));
  }

  public Node abs() {
    return flag ? this : unary(Op.ABS);
  }

  public Node sqrt() {
    return unary(Op.SQRT);
  }

  public Node exp() {
    return unary(Op.EXP);
  }

  /** This times exp(exponent), faster, for an exponent within Elementary.SMALL_EXPONENT. */
  public Node grow(Node exponent) {
    return graph.apply(Op.GROW, this, exponent, null, null);
  }

  public Node log() {
    Node known = Logarithms.known(this);
    return known != null ? known : unary(Op.LOG);
  }

  /** Declares this node's logarithm, so that {@link #log} costs nothing. Returns this node. */
  public Node withLog(Node log) {
    graph.logs.put(this, log);
    return this;
  }

  public boolean hasKnownLog() {
    return graph.logs.containsKey(this);
  }

  /** Declares 1 minus this node, which a subtraction would lose near 1. Returns this node. */
  public Node withComplement(Node complement) {
    graph.complements.put(this, complement);
    return this;
  }

  public boolean hasKnownComplement() {
    return graph.complements.containsKey(this);
  }

  public Node normalCdf() {
    return unary(Op.NORMAL_CDF);
  }

  public Node normalDensity() {
    return times(-0.5).times(this).exp().times(1 / Math.sqrt(2 * Math.PI));
  }

  public Node normalQuantile() {
    Node known = graph.normalQuantiles.get(this);
    if (known != null) {
      return known;
    }
    return hasKnownComplement()
        ? min(from(1)).unary(Op.NORMAL_QUANTILE).times(minus(0.5).positive().times(2).from(1))
        : unary(Op.NORMAL_QUANTILE);
  }

  /**
   * Φ of this standard normal: a uniform strictly between 0 and 1. Its complement and its normal
   * quantile are declared, so both tails keep their digits out to 37 standard deviations.
   */
  public Node toUniform() {
    Node u =
        normalCdf().insideUnitInterval().withComplement(negate().normalCdf().insideUnitInterval());
    graph.normalQuantiles.put(u, this);
    return u;
  }

  /** This probability, kept off 0 and 1. */
  public Node insideUnitInterval() {
    return max(Double.MIN_NORMAL).min(Math.nextDown(1.0));
  }

  /** The flag that this is above zero; NaN stays NaN. */
  public Node positive() {
    return flag ? this : unary(Op.STEP);
  }

  /**
   * The same flag, for a choice made optimally: moving such a boundary has no first-order effect,
   * so derivatives hold it still.
   */
  public Node decision() {
    return unary(Op.DECISION);
  }

  /** The flag that this is strictly above the other. */
  public Node above(Node other) {
    return minus(other).positive();
  }

  /** The opposite of this flag. */
  public Node not() {
    return op == Op.SUBTRACT && operand(0).is(1) ? operand(1) : from(1);
  }

  /** By this flag, one node or the other. The one not taken may be NaN or infinite. */
  public Node select(Node whenSet, Node whenClear) {
    if (!random) {
      return Double.isNaN(value) ? this : value != 0 ? whenSet : whenClear;
    }
    if (flag && whenSet.is(1) && whenClear.is(0)) {
      return this;
    }
    if (flag && whenSet.is(0) && whenClear.is(1)) {
      return not();
    }
    return graph.apply(Op.SELECT, this, whenSet, whenClear, null);
  }

  /** The table's value at this node. */
  public Node lookUp(Table table) {
    return map(table.mapping());
  }

  /** The same for a table that moves with these parameters, which are {@link Graph#parameter}s. */
  public Node lookUp(Table table, List<Node> parameters) {
    return parameters.stream()
        .reduce(Node::plus)
        .map(sum -> map(table.mapping(), sum))
        .orElseGet(() -> lookUp(table));
  }

  /** The table that this node reads, if it is a look-up. */
  public @Nullable Table table() {
    return op == Op.MAP && mapping().function() instanceof Table table ? table : null;
  }

  public Node map(Mapping mapping) {
    return graph.apply(Op.MAP, this, null, null, mapping);
  }

  public Node map(Mapping mapping, Node second) {
    return graph.apply(Op.MAP, this, second, null, mapping);
  }

  private Node unary(Op operation) {
    return graph.apply(operation, this, null, null, null);
  }
}
