package io.montecell.montecarlo.formula;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The operators and functions of numbers alone. {@link ValueLibrary} has those that need more. */
final class FunctionLibrary {
  static final int MAX_ARGUMENTS = 255;
  private static final Map<String, Entry> ENTRIES = new TreeMap<>();

  /** Where a formula is traced, and which numbers it takes as equal. */
  record Context(Graph graph, Comparison ties) {}

  /** Takes a function that is applied cell by cell, under names separated by spaces. */
  interface Elementwise {
    void add(String names, int minArguments, int maxArguments, Function<List<Node>, Node> function);
  }

  private interface TieAwareOperator {
    Node apply(Comparison ties, Node a, Node b);
  }

  private record Entry(
      int minArguments, int maxArguments, BiFunction<Context, List<NodeArray>, NodeArray> body) {}

  static {
    withTies("+", Comparison::sum);
    withTies("-", Comparison::difference);
    binary("*", Node::product);
    binary("/", Node::over);
    binary("^", ScalarFunctions::power);
    withTies(">", Comparison::above);
    withTies("<", (ties, a, b) -> ties.above(b, a));
    withTies(">=", (ties, a, b) -> ties.above(b, a).not());
    withTies("<=", (ties, a, b) -> ties.above(a, b).not());
    withTies("<>", Comparison::differ);
    withTies("=", (ties, a, b) -> ties.differ(a, b).not());

    unary("ABS", Node::abs);
    ENTRIES.put(
        "SIGN",
        new Entry(
            1, 1, (context, in) -> NodeArray.broadcast(in, x -> sign(context.ties(), x.get(0)))));
    ENTRIES.put(
        "PI", new Entry(0, 0, (context, in) -> NodeArray.of(context.graph().constant(Math.PI))));
    unary("SQRT", Node::sqrt);
    unary("EXP", Node::exp);
    unary("LN", Node::log);
    unary("LOG10", ScalarFunctions::log10);
    unary("NOT", x -> ScalarFunctions.truth(x).not());
    unary("NORM.S.INV", Node::normalQuantile);
    unary("NORMSINV", Node::normalQuantile);
    unary("NORMSDIST", Node::normalCdf);
    for (Mapping mapping :
        List.of(
            ScalarFunctions.SIN,
            ScalarFunctions.COS,
            ScalarFunctions.TAN,
            ScalarFunctions.ASIN,
            ScalarFunctions.ACOS,
            ScalarFunctions.ATAN,
            ScalarFunctions.SINH,
            ScalarFunctions.COSH,
            ScalarFunctions.TANH,
            ScalarFunctions.GAMMA,
            ScalarFunctions.GAMMALN,
            ScalarFunctions.INT)) {
      unary(mapping.name(), x -> x.map(mapping));
    }
    for (Mapping mapping :
        List.of(
            ScalarFunctions.MOD,
            ScalarFunctions.ROUND,
            ScalarFunctions.ROUNDUP,
            ScalarFunctions.ROUNDDOWN,
            ScalarFunctions.FLOOR,
            ScalarFunctions.CEILING)) {
      binary(mapping.name(), (a, b) -> a.map(mapping, b));
    }
    binary("POWER", ScalarFunctions::power);
    elementwise(
        "LOG",
        1,
        2,
        x ->
            x.size() == 1
                ? ScalarFunctions.log10(x.get(0))
                : ScalarFunctions.log(x.get(0), x.get(1)));
    binary(
        "NORM.S.DIST",
        (z, cumulative) ->
            ScalarFunctions.truth(cumulative).select(z.normalCdf(), z.normalDensity()));
    elementwise("NORM.DIST NORMDIST", 4, 4, FunctionLibrary::normal);
    elementwise(
        "TRUNC",
        1,
        2,
        x ->
            x.get(0)
                .map(
                    ScalarFunctions.ROUNDDOWN,
                    x.size() > 1 ? x.get(1) : x.get(0).graph().constant(0)));
    Quantiles.addTo(FunctionLibrary::elementwise);
    for (String name : List.of("PMT", "FV", "PV")) {
      elementwise(name, 3, 5, x -> FinancialFunctions.annuity(name, x));
    }
    elementwise(
        "IF",
        2,
        3,
        x ->
            ScalarFunctions.truth(x.get(0))
                .select(x.get(1), x.size() > 2 ? x.get(2) : x.get(0).graph().constant(0)));
    elementwise("IFS", 2, MAX_ARGUMENTS, FunctionLibrary::ifs);

    aggregate("MIN", x -> x.get(0).graph().extreme(x, false));
    aggregate("MAX", x -> x.get(0).graph().extreme(x, true));
    aggregate("PRODUCT", x -> x.stream().reduce(Node::product).orElseThrow());
    aggregate("AND", x -> x.stream().map(ScalarFunctions::truth).reduce(Node::min).orElseThrow());
    aggregate("OR", x -> x.stream().map(ScalarFunctions::truth).reduce(Node::max).orElseThrow());
    aggregate("SUM", ArrayFunctions::sum);
    aggregate("SUMSQ", x -> ArrayFunctions.sum(x.stream().map(Node::square).toList()));
    aggregate("AVERAGE", ArrayFunctions::average);
    aggregate("GEOMEAN", x -> ArrayFunctions.average(x.stream().map(Node::log).toList()).exp());
    aggregate("MEDIAN", ArrayFunctions::median);
    aggregate("STDEV.S", ArrayFunctions::standardDeviation);
    aggregate("STDEV", ArrayFunctions::standardDeviation);
    aggregate("COUNT", x -> x.get(0).graph().constant(x.size()));
    arrays("SUMPRODUCT", 1, MAX_ARGUMENTS, FunctionLibrary::sumProduct);
    arrays("SMALL", 2, 2, in -> ranked(in, k -> k));
    arrays("LARGE", 2, 2, in -> ranked(in, k -> k.from(in.get(0).cells().size() + 1.0)));
    arrays("INDEX", 2, 3, ArrayFunctions::index);
    arrays("TAKE", 2, 3, in -> ArrayFunctions.cut(in, true));
    arrays("DROP", 2, 3, in -> ArrayFunctions.cut(in, false));
  }

  private FunctionLibrary() {}

  static Set<String> names() {
    return ENTRIES.keySet();
  }

  /** Calls one of the functions that {@link #names} lists. */
  static NodeArray call(String name, Context context, List<NodeArray> arguments) {
    Entry entry = Objects.requireNonNull(ENTRIES.get(name));
    ValueLibrary.requireArguments(entry.minArguments(), entry.maxArguments(), arguments.size());
    return entry.body().apply(context, arguments);
  }

  private static Node sign(Comparison ties, Node x) {
    Node zero = x.graph().constant(0);
    return ties.above(x, zero).minus(ties.above(zero, x));
  }

  private static Node normal(List<Node> x) {
    Node sd = x.get(2).positive().select(x.get(2), x.get(2).graph().constant(Double.NaN));
    Node z = x.get(0).minus(x.get(1)).over(sd);
    return ScalarFunctions.truth(x.get(3)).select(z.normalCdf(), z.normalDensity().over(sd));
  }

  private static Node ifs(List<Node> x) {
    if (x.size() % 2 != 0) {
      throw new Refusal("it takes pairs of a condition and a value");
    }
    return ScalarFunctions.firstTrue(x);
  }

  static NodeArray sumProduct(List<NodeArray> in) {
    if (in.stream().anyMatch(array -> array.cells().size() != in.get(0).cells().size())) {
      throw new Refusal("its arrays must be of one size");
    }
    List<NodeArray> columns = in.stream().map(array -> NodeArray.column(array.cells())).toList();
    return NodeArray.of(
        ArrayFunctions.sum(
            NodeArray.broadcast(columns, x -> x.stream().reduce(Node::product).orElseThrow())
                .cells()));
  }

  private static NodeArray ranked(List<NodeArray> in, UnaryOperator<Node> place) {
    List<Node> sorted = ArrayFunctions.sorted(in.get(0).cells());
    return NodeArray.broadcast(
        in.subList(1, 2), k -> ArrayFunctions.pick(sorted, place.apply(k.get(0))));
  }

  private static void withTies(String name, TieAwareOperator operator) {
    ENTRIES.put(
        name,
        new Entry(
            2,
            2,
            (context, in) ->
                NodeArray.broadcast(in, x -> operator.apply(context.ties(), x.get(0), x.get(1)))));
  }

  private static void unary(String name, UnaryOperator<Node> function) {
    elementwise(name, 1, 1, x -> function.apply(x.get(0)));
  }

  private static void binary(String name, BinaryOperator<Node> function) {
    elementwise(name, 2, 2, x -> function.apply(x.get(0), x.get(1)));
  }

  private static void elementwise(
      String names, int minArguments, int maxArguments, Function<List<Node>, Node> function) {
    for (String name : names.split(" ", -1)) {
      arrays(name, minArguments, maxArguments, in -> NodeArray.broadcast(in, function));
    }
  }

  private static void aggregate(String name, Function<List<Node>, Node> function) {
    arrays(
        name,
        1,
        MAX_ARGUMENTS,
        in ->
            NodeArray.of(
                function.apply(in.stream().flatMap(array -> array.cells().stream()).toList())));
  }

  private static void arrays(
      String name, int minArguments, int maxArguments, Function<List<NodeArray>, NodeArray> body) {
    ENTRIES.put(name, new Entry(minArguments, maxArguments, (context, in) -> body.apply(in)));
  }
}
