package io.montecell.montecarlo.formula;

import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The numbers among a function's arguments. Text, logical values and blanks in a range are passed
 * over, so whether a cell counts may differ from path to path, as with IF(alive, cost, "").
 *
 * @param values each 0 where it does not count
 * @param counted the flag that each counts
 * @param missing the flag that some cell is #N/A
 */
public record Aggregates(List<Node> values, List<Node> counted, Node missing) {
  /** The functions that {@link #apply} knows, besides those that take a position or a rate. */
  static final List<String> NAMES =
      List.of(
          "SUM", "SUMSQ", "PRODUCT", "MIN", "MAX", "AVERAGE", "GEOMEAN", "MEDIAN", "STDEV",
          "STDEV.S", "STDEVP", "STDEV.P", "VAR", "VAR.S", "VARP", "VAR.P");

  public static Aggregates of(Graph graph, List<Grid> arguments) {
    List<Node> values = new ArrayList<>();
    List<Node> counted = new ArrayList<>();
    Node missing = graph.constant(0);
    for (Grid argument : arguments) {
      for (Scalar cell : argument.cells()) {
        boolean direct = argument.source() != Grid.GridSource.CELLS;
        Node value = direct ? cell.asNumber() : numberOrZero(cell);
        Node flag =
            cell.has(
                kind ->
                    direct
                        ? argument.isOmitted() || !kind.equals(ValueKind.BLANK)
                        : kind.equals(ValueKind.NUMBER));
        missing = Scalar.either(missing, cell.missing());
        // A cell that never counts is kept only if it may be an error.
        if (!flag.is(0) || !value.is(0)) {
          values.add(value);
          counted.add(flag.is(0) ? value : flag);
        }
      }
    }
    return new Aggregates(values, counted, missing);
  }

  /** A cell's number, 0 if it holds anything else, and undefined for an error. */
  static Node numberOrZero(Scalar cell) {
    cell.refuseJoined();
    return cell.kinds().contains(ValueKind.LOGICAL)
        ? cell.number().product(cell.has(ValueKind.NUMBER::equals))
        : cell.number();
  }

  /** Whether every value counts on every path. */
  public boolean allCount() {
    return counted.stream().allMatch(flag -> flag.is(1));
  }

  /** One of the functions in {@link #NAMES}. */
  public Scalar apply(String name) {
    return result(values.isEmpty() ? ofNone(name) : ofSome(name));
  }

  Scalar result(Node number) {
    return Scalar.of(number).missingIf(missing);
  }

  private Node ofNone(String name) {
    return missing.graph().constant(name.matches("SUM.*|PRODUCT|MIN|MAX") ? 0 : Double.NaN);
  }

  private Node ofSome(String name) {
    Graph graph = missing.graph();
    Node count = graph.sum(counted);
    UnaryOperator<Node> orZero = result -> count.positive().select(result, graph.constant(0));
    return switch (name) {
      case "SUM" -> graph.sum(values);
      case "SUMSQ" -> graph.sum(values.stream().map(Node::square).toList());
      case "PRODUCT" ->
          orZero.apply(filled(value -> value, 1).stream().reduce(Node::product).orElseThrow());
      case "MIN" -> orZero.apply(graph.extreme(filled(value -> value, Double.MAX_VALUE), false));
      case "MAX" -> orZero.apply(graph.extreme(filled(value -> value, -Double.MAX_VALUE), true));
      case "AVERAGE" -> graph.sum(values).over(count);
      case "GEOMEAN" ->
          graph.sum(filled(value -> ScalarFunctions.finite(value.log()), 0)).over(count).exp();
      case "MEDIAN" -> percentile(graph.constant(0.5));
      default -> {
        Node mean = graph.sum(values).over(count);
        Node squares = graph.sum(filled(value -> value.minus(mean).square(), 0));
        Node variance = squares.over(name.endsWith("P") ? count : count.minus(1).max(0));
        yield name.startsWith("VAR") ? variance : variance.sqrt();
      }
    };
  }

  /** A function of each value that counts, and the filler in place of each other. */
  private List<Node> filled(UnaryOperator<Node> function, double filler) {
    return IntStream.range(0, values.size())
        .mapToObj(
            i ->
                counted
                    .get(i)
                    .select(function.apply(values.get(i)), missing.graph().constant(filler)))
        .toList();
  }

  /** SMALL or LARGE, as a function of the position. */
  UnaryOperator<Node> ranked(boolean fromLargest) {
    Node count = missing.graph().sum(counted);
    Node undefined = missing.graph().constant(Double.NaN);
    UnaryOperator<Node> sorted = sorted();
    return position -> {
      Node whole = Gather.whole(fromLargest ? count.plus(1).minus(position) : position);
      return whole.above(count).select(undefined, sorted.apply(whole));
    };
  }

  /** PERCENTILE, which interpolates between the sorted values. */
  Node percentile(Node probability) {
    UnaryOperator<Node> sorted = ranked(false);
    Node count = missing.graph().sum(counted);
    Node position = probability.times(count.minus(1)).plus(1);
    Node whole = Gather.whole(position);
    Node low = sorted.apply(whole);
    Node value =
        low.plus(position.minus(whole).times(sorted.apply(whole.plus(1).min(count)).minus(low)));
    return ScalarFunctions.where(
        probability.negate().max(probability.minus(1)).positive().not(), value);
  }

  /** Picks among the values in rising order, with those that do not count last. */
  private UnaryOperator<Node> sorted() {
    List<Node> all = filled(value -> value, Double.MAX_VALUE);
    if (!all.stream().allMatch(Gather::isFixed)) {
      return Gather.of(ArrayFunctions.sorted(all));
    }
    double[] numbers = all.stream().mapToDouble(Node::value).sorted().toArray();
    return Gather.of(Arrays.stream(numbers).anyMatch(Double::isNaN) ? new double[0] : numbers);
  }
}
