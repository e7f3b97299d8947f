package io.montecell.formula;

import io.montecell.graph.Graph;
import io.montecell.graph.Mapping;
import io.montecell.graph.Node;
import io.montecell.numeric.Refusal;
import io.montecell.numeric.Spelling;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Every operator and function that a formula can name. */
final class Library {
  private static final int MANY = 255;
  private static final Map<String, Entry> ENTRIES = new TreeMap<>();

  private record Entry(int least, int most, BiFunction<Graph, List<Grid>, Grid> body) {}

  static {
    binary("+", Node::plus);
    binary("-", Node::minus);
    binary("*", Node::product);
    binary("/", Node::over);
    binary("^", Scalars::power);
    binary(">", Node::above);
    binary("<", (a, b) -> b.above(a));
    binary(">=", (a, b) -> b.above(a).not());
    binary("<=", (a, b) -> a.above(b).not());
    binary("<>", (a, b) -> Scalars.truth(a.minus(b)));
    binary("=", (a, b) -> Scalars.truth(a.minus(b)).not());

    ENTRIES.put("PI", new Entry(0, 0, (graph, in) -> Grid.of(graph.constant(Math.PI))));
    unary("ABS", Node::abs);
    unary("SIGN", x -> x.positive().minus(x.negate().positive()));
    unary("SQRT", Node::sqrt);
    unary("EXP", Node::exp);
    unary("LN", Node::log);
    unary("NOT", x -> Scalars.truth(x).not());
    unary("NORM.S.INV", Node::normalQuantile);
    unary("NORMSINV", Node::normalQuantile);
    unary("NORMSDIST", Node::normalCdf);
    for (Mapping mapping :
        List.of(
            Scalars.SIN,
            Scalars.COS,
            Scalars.TAN,
            Scalars.ASIN,
            Scalars.ACOS,
            Scalars.ATAN,
            Scalars.SINH,
            Scalars.COSH,
            Scalars.TANH,
            Scalars.LOG10,
            Scalars.GAMMA,
            Scalars.GAMMALN,
            Scalars.INT)) {
      unary(mapping.name(), x -> x.map(mapping));
    }
    for (Mapping mapping : List.of(Scalars.MOD, Scalars.ROUND, Scalars.FLOOR, Scalars.CEILING)) {
      binary(mapping.name(), (a, b) -> a.map(mapping, b));
    }
    binary("POWER", Scalars::power);
    each(
        "LOG",
        1,
        2,
        x -> x.size() == 1 ? x.get(0).map(Scalars.LOG10) : x.get(0).log().over(x.get(1).log()));
    binary(
        "NORM.S.DIST",
        (z, cumulative) -> Scalars.truth(cumulative).select(z.normalCdf(), z.normalDensity()));
    each("NORM.DIST", 4, 4, Library::normal);
    each(
        "IF",
        2,
        3,
        x ->
            Scalars.truth(x.get(0))
                .select(x.get(1), x.size() > 2 ? x.get(2) : x.get(0).graph().constant(0)));
    each("IFS", 2, MANY, Library::ifs);

    all("MIN", x -> x.get(0).graph().extreme(x, false));
    all("MAX", x -> x.get(0).graph().extreme(x, true));
    all("PRODUCT", x -> x.stream().reduce(Node::product).orElseThrow());
    all("AND", x -> x.stream().map(Scalars::truth).reduce(Node::min).orElseThrow());
    all("OR", x -> x.stream().map(Scalars::truth).reduce(Node::max).orElseThrow());
    all("SUM", Lists::sum);
    all("SUMSQ", x -> Lists.sum(x.stream().map(Node::square).toList()));
    all("AVERAGE", Lists::average);
    all("GEOMEAN", x -> Lists.average(x.stream().map(Node::log).toList()).exp());
    all("MEDIAN", Lists::median);
    all("STDEV.S", Lists::standardDeviation);
    all("STDEV", Lists::standardDeviation);
    all("COUNT", x -> x.get(0).graph().constant(x.size()));
    arrays("SUMPRODUCT", 1, MANY, Library::sumProduct);
    arrays("SMALL", 2, 2, in -> ranked(in, k -> k));
    arrays("LARGE", 2, 2, in -> ranked(in, k -> k.from(in.get(0).cells().size() + 1.0)));
    arrays("INDEX", 2, 3, Lists::index);
    arrays("TAKE", 2, 3, in -> Lists.cut(in, true));
    arrays("DROP", 2, 3, in -> Lists.cut(in, false));
  }

  private Library() {}

  static Grid call(String name, Graph graph, List<Grid> arguments) {
    Entry entry = ENTRIES.get(name);
    if (entry == null) {
      throw new Refusal("there is no such function" + Spelling.suggestion(name, ENTRIES.keySet()));
    }
    if (arguments.size() < entry.least() || arguments.size() > entry.most()) {
      String most = entry.most() > entry.least() ? " to " + entry.most() : "";
      throw new Refusal("it takes " + entry.least() + most + " arguments, not " + arguments.size());
    }
    return entry.body().apply(graph, arguments);
  }

  private static Node normal(List<Node> x) {
    Node sd = x.get(2).positive().select(x.get(2), x.get(2).graph().constant(Double.NaN));
    Node z = x.get(0).minus(x.get(1)).over(sd);
    return Scalars.truth(x.get(3)).select(z.normalCdf(), z.normalDensity().over(sd));
  }

  private static Node ifs(List<Node> x) {
    if (x.size() % 2 != 0) {
      throw new Refusal("it takes pairs of a condition and a value");
    }
    return Scalars.firstTrue(x);
  }

  private static Grid sumProduct(List<Grid> in) {
    if (in.stream().anyMatch(grid -> grid.cells().size() != in.get(0).cells().size())) {
      throw new Refusal("its arrays must be of one size");
    }
    List<Grid> columns = in.stream().map(grid -> Grid.column(grid.cells())).toList();
    return Grid.of(
        Lists.sum(
            Grid.broadcast(columns, x -> x.stream().reduce(Node::product).orElseThrow()).cells()));
  }

  private static Grid ranked(List<Grid> in, UnaryOperator<Node> place) {
    List<Node> sorted = Lists.sorted(in.get(0).cells());
    return Grid.broadcast(in.subList(1, 2), k -> Lists.pick(sorted, place.apply(k.get(0))));
  }

  private static void unary(String name, UnaryOperator<Node> function) {
    each(name, 1, 1, x -> function.apply(x.get(0)));
  }

  private static void binary(String name, BinaryOperator<Node> function) {
    each(name, 2, 2, x -> function.apply(x.get(0), x.get(1)));
  }

  private static void each(String name, int least, int most, Function<List<Node>, Node> function) {
    arrays(name, least, most, in -> Grid.broadcast(in, function));
  }

  private static void all(String name, Function<List<Node>, Node> function) {
    arrays(
        name,
        1,
        MANY,
        in -> Grid.of(function.apply(in.stream().flatMap(grid -> grid.cells().stream()).toList())));
  }

  private static void arrays(String name, int least, int most, Function<List<Grid>, Grid> body) {
    ENTRIES.put(name, new Entry(least, most, (graph, in) -> body.apply(in)));
  }
}
