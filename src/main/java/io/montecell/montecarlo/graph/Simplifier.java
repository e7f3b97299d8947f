package io.montecell.montecarlo.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites derivatives and differences of outcomes to take fewer passes. Parameters become numbers,
 * so copies of a path that differ only in those become one. Fixed factors and offsets are carried
 * along until a pass can apply them at no cost, and common factors are taken out of sums.
 *
 * <p>That changes the rounding. So whatever decides a jump, or may lie at the edge of a domain, is
 * copied as it is.
 */
public final class Simplifier {
  /** A factor beyond this or its reciprocal is applied where it stands, so nothing overflows. */
  private static final double LARGEST_SLOPE = 1e50;

  /** slope·base + offset. A number has a slope of 0. */
  private record Affine(double slope, Node base, double offset) {
    static Affine of(Node node) {
      return node.random ? new Affine(1, node, 0) : new Affine(0, node, node.value);
    }

    boolean fixed() {
      return slope == 0;
    }

    Affine times(double factor) {
      return new Affine(slope * factor, base, offset * factor);
    }

    Affine plus(double number) {
      return new Affine(slope, base, offset + number);
    }

    /** The same with no offset. */
    Affine scaled() {
      return offset == 0 ? this : of(node());
    }

    Node node() {
      Node number = base.graph.constant(offset);
      return fixed() ? number : base.graph.constant(slope).product(base).plus(number);
    }

    boolean moderate() {
      double size = Math.abs(slope);
      return Double.isFinite(offset)
          && (size == 0 || (size < LARGEST_SLOPE && size > 1 / LARGEST_SLOPE));
    }
  }

  private record Exponential(double offset, Node node) {}

  private final Graph graph = new Graph();

  /** Each node of the old graph, by its id. */
  private final Affine[] lines;

  /** Likewise, for those that keep their rounding or cannot be simplified. */
  private final Node[] copies;

  /** By the exponent without its offset. */
  private final Map<Affine, Exponential> exponentials = new HashMap<>();

  private Simplifier(int size) {
    lines = new Affine[size];
    copies = new Node[size];
  }

  /** The outputs on a new graph. Those that are {@code exact} keep every bit. */
  public static List<Node> of(List<Node> outputs, Predicate<Node> exact) {
    Graph old = outputs.get(0).graph;
    boolean[] needed = new boolean[old.size()];
    boolean[] kept = new boolean[old.size()];
    for (Node output : outputs) {
      needed[output.id] = true;
      kept[output.id] = exact.test(output);
    }
    for (int id = old.size() - 1; id >= 0; id--) {
      Node node = old.node(id);

      for (int i = 0; needed[id] && node.random && i < node.arity(); i++) {
        needed[node.operand(i).id] = true;
        kept[node.operand(i).id] |= kept[id] || isDelicate(node, i);
      }
    }
    Simplifier simplifier = new Simplifier(old.size());
    for (int id = 0; id < old.size(); id++) {
      if (needed[id]) {
        simplifier.rewrite(old.node(id), kept[id]);
      }
    }
    return outputs.stream().map(output -> simplifier.node(output, kept[output.id])).toList();
  }

  /** Whether the last bit of this operand can move a jump, or leave the operation's domain. */
  private static boolean isDelicate(Node node, int operand) {
    return switch (node.op) {
      case STEP, DECISION, SQRT, LOG, NORMAL_QUANTILE -> true;
      case SELECT -> operand == 0;
      case DIVIDE -> operand == 1;
      case MAP -> node.table() == null;
      default -> false;
    };
  }

  private Node node(Node old, boolean exact) {
    return exact && old.random ? copies[old.id] : line(old).node();
  }

  private Affine line(Node old) {
    return lines[old.id];
  }

  private void rewrite(Node old, boolean exact) {
    if (!old.random) {
      lines[old.id] = Affine.of(graph.constant(old.value));
      return;
    }
    Affine line = exact ? lineInOne(old) : simplified(old);
    if (line != null && line.moderate()) {
      lines[old.id] = line;
      if (exact) {
        copies[old.id] = copy(old, true);
      }
      return;
    }
    copies[old.id] = copy(old, exact);
    lines[old.id] = Affine.of(copies[old.id]);
    if (old.op == Op.EXP) {
      Affine exponent = line(old.operand(0));
      exponentials.putIfAbsent(
          exponent.plus(-exponent.offset), new Exponential(exponent.offset, copies[old.id]));
    }
  }

  /** The same operation. A look-up has no more use for the parameters that move its table. */
  private Node copy(Node old, boolean exact) {
    if (old.op == Op.DRAW) {
      return graph.draw(old.draw());
    }
    int arity = old.table() == null ? old.arity() : 1;
    List<Node> operands = new ArrayList<>(arity);
    for (int i = 0; i < arity; i++) {
      operands.add(node(old.operand(i), exact || isDelicate(old, i)));
    }
    return old.with(operands);
  }

  /** Null unless the node adds a number to one other node, or multiplies or divides it by one. */
  private @Nullable Affine lineInOne(Node old) {
    if (old.arity() != 2) {
      return null;
    }
    Affine p = line(old.operand(0));
    Affine q = line(old.operand(1));
    if (!p.fixed() && !q.fixed()) {
      return null;
    }
    return switch (old.op) {
      case ADD -> p.fixed() ? q.plus(p.offset) : p.plus(q.offset);
      case SUBTRACT -> p.fixed() ? q.times(-1).plus(p.offset) : p.plus(-q.offset);
      case MULTIPLY -> p.fixed() ? q.times(p.offset) : p.times(q.offset);
      case DIVIDE -> q.fixed() ? new Affine(p.slope / q.offset, p.base, p.offset / q.offset) : null;
      default -> null;
    };
  }

  /** Null if the operation must stay as it is. */
  private @Nullable Affine simplified(Node old) {
    Affine line = lineInOne(old);
    if (line != null || old.op == Op.DRAW) {
      return line;
    }
    Affine p = line(old.operand(0));
    Affine q = line(old.operand(old.arity() - 1));
    return switch (old.op) {
      case ADD -> sum(p, q);
      case SUBTRACT -> sum(p, q.times(-1));
      case MULTIPLY -> product(p.scaled(), q.scaled());
      case EXP -> knownExponential(p);
      default -> null;
    };
  }

  private Affine sum(Affine p, Affine q) {
    double offset = p.offset + q.offset;
    if (p.base == q.base) {
      return new Affine(p.slope + q.slope, p.base, offset);
    }
    if (p.base.op == Op.MULTIPLY && q.base.op == Op.MULTIPLY) {
      for (int sides = 0; sides < 4; sides++) {
        Node factor = p.base.operand(sides / 2);
        if (factor.random && factor == q.base.operand(sides % 2)) {
          Affine rest =
              linear(
                  Affine.of(p.base.operand(1 - sides / 2)).times(p.slope),
                  Affine.of(q.base.operand(1 - sides % 2)).times(q.slope));
          return product(Affine.of(factor), rest).plus(offset);
        }
      }
    }
    return linear(p, q).plus(offset);
  }

  /** The sum without its offsets. */
  private Affine linear(Affine p, Affine q) {
    if (p.slope == q.slope) {
      return new Affine(p.slope, p.base.plus(q.base), 0);
    }
    return Affine.of(
        graph.constant(p.slope).product(p.base).plus(graph.constant(q.slope).product(q.base)));
  }

  private static Affine product(Affine p, Affine q) {
    Node both = p.base.id < q.base.id ? p.base.product(q.base) : q.base.product(p.base);
    return new Affine(p.slope * q.slope, both, 0);
  }

  /** exp(x + c) from exp(x), as bumps of a spot need it. */
  private @Nullable Affine knownExponential(Affine exponent) {
    Exponential known = exponentials.get(exponent.plus(-exponent.offset));
    return known == null || !(Math.abs(exponent.offset - known.offset) < 1)
        ? null
        : Affine.of(known.node).times(StrictMath.exp(exponent.offset - known.offset));
  }
}
