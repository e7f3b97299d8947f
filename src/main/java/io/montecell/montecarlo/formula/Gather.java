package io.montecell.montecarlo.formula;

import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Picks one of several nodes by a position that may differ from path to path. */
final class Gather {
  private static final Mapping WHOLE =
      Mapping.jumping("INDEX", x -> x < 0 ? Double.NaN : Rounding.floor(x));

  /** Equal tables are equal functions, so that the graph records a repeated look-up once. */
  private static final class Entries implements DoubleBinaryOperator {
    private final double[] values;
    private final int hash;

    Entries(double[] values) {
      this.values = values;
      this.hash = Arrays.hashCode(values);
    }

    @Override
    public double applyAsDouble(double position, double unused) {
      return position >= 1 && position <= values.length ? values[(int) position - 1] : Double.NaN;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Entries entries && Arrays.equals(values, entries.values);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private Gather() {}

  /** The whole part of a position that the user gave; undefined if it is negative. */
  static Node whole(Node position) {
    return position.map(WHOLE);
  }

  /** Whether the node is one number on every path and under every change of a parameter. */
  static boolean isFixed(Node node) {
    return !node.random() && !node.active();
  }

  /** The node at a whole position, counted from 1; undefined if there is none. */
  static UnaryOperator<Node> of(List<Node> nodes) {
    if (nodes.stream().allMatch(Gather::isFixed)) {
      return of(nodes.stream().mapToDouble(Node::value).toArray());
    }
    return position -> {
      Node result = position.graph().constant(Double.NaN);
      if (isFixed(position)) {
        double at = position.value();
        return at >= 1 && at <= nodes.size() ? nodes.get((int) at - 1) : result;
      }
      Node none = result;
      for (int i = 0; i <= nodes.size(); i++) {
        result =
            position
                .minus(i + 0.5)
                .positive()
                .select(i < nodes.size() ? nodes.get(i) : none, result);
      }
      return result;
    };
  }

  static UnaryOperator<Node> of(double[] values) {
    Mapping table = new Mapping("INDEX", new Entries(values), null, null);
    return position -> position.map(table);
  }
}
