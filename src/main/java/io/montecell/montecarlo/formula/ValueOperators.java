package io.montecell.montecarlo.formula;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Comparing and joining values of any kind. Numbers come before texts, and texts before logical
 * values. Texts compare in any case, and a blank is 0, "" or FALSE to suit the other side.
 */
final class ValueOperators {
  static final List<String> COMPARISONS = List.of("<=", ">=", "<>", "<", ">", "=");

  /** The most texts that joining two random ones may give. */
  private static final int MOST_TEXTS = 10_000;

  private ValueOperators() {}

  /** The flag that the comparison holds; undefined if either side is an error. */
  static Node compare(Comparison ties, String operator, Scalar a, Scalar b) {
    return switch (operator) {
      case ">" -> ordered(a, b, ties::above);
      case "<" -> ordered(b, a, ties::above);
      case ">=" -> ordered(b, a, ties::above).not();
      case "<=" -> ordered(a, b, ties::above).not();
      case "<>" -> ordered(a, b, ties::differ);
      default -> ordered(a, b, ties::differ).not();
    };
  }

  /** The flag that both are numbers, both texts or both logical values. */
  static Node sameType(Scalar a, Scalar b) {
    return ScalarFunctions.truth(rank(a).minus(rank(b))).not();
  }

  private static Node rank(Scalar value) {
    return value.byKind(
        kind ->
            switch (kind.type()) {
              case NUMBER -> 0;
              case TEXT, JOINED -> 1;
              case LOGICAL -> 2;
              case BLANK -> 3;
            });
  }

  private static Node ordered(Scalar a, Scalar b, BinaryOperator<Node> test) {
    if (a.is(ValueKind.NUMBER) && b.is(ValueKind.NUMBER)) {
      return test.apply(a.number(), b.number());
    }
    a.refuseJoined();
    b.refuseJoined();
    // A text stands for its place in the alphabet, where "" is 0 like a blank.
    TreeMap<String, Integer> places = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    places.put("", 0);
    Stream.concat(a.kinds().stream(), b.kinds().stream())
        .forEach(kind -> places.put(kind.text(), 0));
    int place = 0;
    for (Map.Entry<String, Integer> entry : places.entrySet()) {
      entry.setValue(place++);
    }
    Function<Scalar, Node> key =
        value -> value.number().plus(value.byKind(kind -> places.getOrDefault(kind.text(), 0)));
    Node within = test.apply(key.apply(a), key.apply(b));
    Node alike =
        sameType(a, b).max(a.has(ValueKind.BLANK::equals)).max(b.has(ValueKind.BLANK::equals));
    // Adding 0 times the other result passes on an error in either side.
    return alike.select(within, test.apply(rank(a), rank(b)).plus(within.times(0)));
  }

  /** The operator &amp;. */
  static Scalar join(Scalar left, Scalar right) {
    Scalar a = spelt(left);
    Scalar b = spelt(right);
    a.refuseJoined();
    b.refuseJoined();
    if (a.kinds().contains(ValueKind.NUMBER)) {
      throw new Refusal("a random number cannot be turned into text");
    }
    if ((long) a.kinds().size() * b.kinds().size() > MOST_TEXTS) {
      throw new Refusal("it could give more than the limit of " + MOST_TEXTS + " texts");
    }
    List<Scalar> joined =
        a.kinds().stream()
            .map(
                head ->
                    b.recast(
                        tail ->
                            new ValueKind(
                                tail.equals(ValueKind.NUMBER)
                                    ? ValueKind.Type.JOINED
                                    : ValueKind.Type.TEXT,
                                head.text() + tail.text())))
            .toList();
    Scalar text = Grid.array(joined.size(), 1, (row, column) -> joined.get(row)).pick(a.kind());
    return new Scalar(text.number().plus(a.number()), text.kinds(), text.kind(), text.missing())
        .missingIf(left.missing());
  }

  /** With a fixed number, and any logical value, as its text. */
  private static Scalar spelt(Scalar value) {
    Graph graph = value.graph();
    if (value.isFixed() && value.is(ValueKind.NUMBER)) {
      double number = value.number().value();
      return Double.isFinite(number)
          ? Scalar.constant(graph, Numbers.rounded(number, 15))
          : value.recast(kind -> ValueKind.BLANK);
    }
    if (!value.kinds().contains(ValueKind.LOGICAL)) {
      return value;
    }
    Scalar word =
        Scalar.choose(
            ScalarFunctions.truth(value.number()),
            Scalar.constant(graph, "TRUE"),
            Scalar.constant(graph, "FALSE"));
    return Scalar.choose(value.has(ValueKind.LOGICAL::equals), word, value);
  }
}
