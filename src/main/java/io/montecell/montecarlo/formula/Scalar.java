package io.montecell.montecarlo.formula;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What one cell holds on each path: a number, a logical value, a text, nothing or an error.
 *
 * @param number 1 or 0 for a logical value, 0 for text or a blank, and NaN for an error
 * @param kinds those that it can have, in order
 * @param kind the position among them of the one that it has, from 1
 * @param missing the flag that its error is #N/A
 */
public record Scalar(Node number, List<ValueKind> kinds, Node kind, Node missing) {
  private static final List<ValueKind> NUMBER = List.of(ValueKind.NUMBER);
  private static final Mapping IS_ERROR =
      Mapping.jumping("ISERROR", x -> Double.isFinite(x) ? 0 : 1);

  public static Scalar of(Node number) {
    return new Scalar(number, NUMBER, number.graph().constant(1), number.graph().constant(0));
  }

  public static Scalar of(ValueKind kind, Node number) {
    return new Scalar(
        number, List.of(kind), number.graph().constant(1), number.graph().constant(0));
  }

  /** From a Double, a Boolean, a String, an error value, or null for a blank. */
  public static Scalar constant(Graph graph, @Nullable Object value) {
    if (value instanceof Double number) {
      return of(graph.constant(number));
    }
    if (value instanceof Boolean flag) {
      return of(ValueKind.LOGICAL, graph.constant(flag ? 1 : 0));
    }
    if (value instanceof SyntaxTree.ErrorValue error) {
      return of(graph.constant(Double.NaN))
          .missingIf(graph.constant(error.text().equals("#N/A") ? 1 : 0));
    }
    return of(value == null ? ValueKind.BLANK : ValueKind.of((String) value), graph.constant(0));
  }

  Graph graph() {
    return number.graph();
  }

  /** Whether it has this kind on every path where it is no error. */
  public boolean is(ValueKind only) {
    return kinds.size() == 1 && kinds.get(0).equals(only);
  }

  /** Whether it is the same on every path. */
  public boolean isFixed() {
    return Gather.isFixed(number) && kinds.size() == 1;
  }

  /** A number that depends on its kind alone. */
  Node byKind(ToDoubleFunction<ValueKind> function) {
    double[] values = new double[kinds.size()];
    boolean same = true;
    boolean positions = true;
    for (int i = 0; i < values.length; i++) {
      values[i] = function.applyAsDouble(kinds.get(i));
      same &= Double.compare(values[i], values[0]) == 0;
      positions &= values[i] == i + 1;
    }
    if (same) {
      return graph().constant(values[0]);
    }
    return positions ? kind : Gather.of(values).apply(kind);
  }

  /** The flag that its kind passes the test. */
  Node has(Predicate<ValueKind> test) {
    return byKind(each -> test.test(each) ? 1 : 0);
  }

  /** On each path, the node that the function gives for its kind there. */
  public Node byCase(Function<ValueKind, Node> function) {
    return kinds.size() == 1
        ? function.apply(kinds.get(0))
        : Gather.of(kinds.stream().map(function).toList()).apply(kind);
  }

  /** The same value with each kind replaced by another. */
  public Scalar recast(UnaryOperator<ValueKind> function) {
    if (kinds.stream().allMatch(each -> function.apply(each).equals(each))) {
      return this;
    }
    List<ValueKind> others = kinds.stream().map(function).distinct().sorted().toList();
    return new Scalar(number, others, byKind(each -> place(others, function.apply(each))), missing);
  }

  /** As arithmetic reads it: text is an error unless it spells a number. */
  public Node asNumber() {
    refuseJoined();
    if (kinds.equals(NUMBER)) {
      return number;
    }
    Predicate<ValueKind> isWord = each -> each.isText() && Double.isNaN(each.numeral());
    return ScalarFunctions.where(
        has(isWord.negate()),
        number.plus(byKind(each -> each.isText() && !isWord.test(each) ? each.numeral() : 0)));
  }

  /** As IF reads it: a flag, or an error for text. */
  public Node asFlag() {
    refuseJoined();
    return is(ValueKind.LOGICAL)
        ? number
        : ScalarFunctions.where(has(each -> !each.isText()), ScalarFunctions.truth(number));
  }

  void refuseJoined() {
    if (kinds.get(kinds.size() - 1).type() == ValueKind.Type.JOINED) {
      throw new Refusal("text that holds a random number can serve only as a criterion");
    }
  }

  /** The flag that it is an error. */
  Node isError() {
    return number.map(IS_ERROR);
  }

  /** The flag where this is no error, and 0 where it is. */
  Node unlessError(Node flag) {
    return flag.is(0) ? flag : isError().select(graph().constant(0), flag);
  }

  /** The same value, which is an error because of #N/A where the flag is set. */
  Scalar missingIf(Node flag) {
    return flag.is(0) ? this : new Scalar(number, kinds, kind, either(flag, missing));
  }

  /** The flag that either is set. The second may be undefined where the first is set. */
  static Node either(Node first, Node second) {
    if (first.is(0) || first.equals(second)) {
      return second;
    }
    return second.is(0) ? first : first.select(first.graph().constant(1), second);
  }

  /** By a flag, one value or the other. */
  static Scalar choose(Node flag, Scalar whenSet, Scalar whenClear) {
    if (!flag.random()) {
      return Double.isNaN(flag.value()) ? of(flag) : flag.value() != 0 ? whenSet : whenClear;
    }
    return picker(List.of(whenSet, whenClear), nodes -> by -> by.select(nodes.get(0), nodes.get(1)))
        .apply(flag);
  }

  /** Picks among values in the way that {@code picker} picks among nodes. */
  static Function<Node, Scalar> picker(
      List<Scalar> values, Function<List<Node>, UnaryOperator<Node>> picker) {
    List<ValueKind> all =
        values.stream().flatMap(value -> value.kinds.stream()).distinct().sorted().toList();
    UnaryOperator<Node> numbers = picker.apply(values.stream().map(Scalar::number).toList());
    UnaryOperator<Node> kinds =
        pickerOfPart(values, value -> value.byKind(each -> place(all, each)), picker);
    UnaryOperator<Node> missing = pickerOfPart(values, Scalar::missing, picker);
    return by -> new Scalar(numbers.apply(by), all, kinds.apply(by), missing.apply(by));
  }

  /** A part that all share needs no picking, since the number alone carries any error. */
  private static UnaryOperator<Node> pickerOfPart(
      List<Scalar> values,
      Function<Scalar, Node> part,
      Function<List<Node>, UnaryOperator<Node>> picker) {
    List<Node> nodes = values.stream().map(part).toList();
    return nodes.stream().allMatch(nodes.get(0)::equals) ? by -> nodes.get(0) : picker.apply(nodes);
  }

  private static int place(List<ValueKind> sorted, ValueKind kind) {
    return Collections.binarySearch(sorted, kind) + 1;
  }
}
