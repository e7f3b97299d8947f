package io.montecell.montecarlo.graph.preintegration;

import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import java.util.List;
import java.util.function.IntPredicate;

/** Antithetic copies of a traced outcome, in which some normal draws change their sign. */
public final class Reflection {
  /** A sign is kept outside a linear node, so that the copies share the work on it. */
  private record Signed(Node node, boolean negated) {
    Node value() {
      return negated ? node.negate() : node;
    }
  }

  private Reflection() {}

  /** The outcome with the normal draws of the chosen dimensions negated. It has the same mean. */
  public static Node of(Node outcome, IntPredicate chosen) {
    return new NodeCache<Signed>(
            node -> true,
            (node, operands) ->
                operands.isEmpty()
                    ? new Signed(
                        node,
                        node.op() == Op.DRAW
                            && node.draw().kind() == Draw.Kind.NORMAL
                            && chosen.test(node.draw().dimension()))
                    : apply(node, operands))
        .of(outcome)
        .value();
  }

  private static Signed apply(Node node, List<Signed> operands) {
    if (!GaussianNodes.isLinearOperation(node)) {
      return new Signed(node.with(operands.stream().map(Signed::value).toList()), false);
    }
    Signed a = operands.get(0);
    Signed b = operands.get(1);
    if (node.op() == Op.MULTIPLY || node.op() == Op.DIVIDE) {
      return new Signed(node.with(List.of(a.node(), b.node())), a.negated() != b.negated());
    }
    boolean adds = (node.op() == Op.ADD) == (a.negated() == b.negated());
    return new Signed(adds ? a.node().plus(b.node()) : a.node().minus(b.node()), a.negated());
  }
}
