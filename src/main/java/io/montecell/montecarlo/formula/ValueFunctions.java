package io.montecell.montecarlo.formula;

import static io.montecell.montecarlo.formula.FunctionLibrary.MAX_ARGUMENTS;
import static io.montecell.montecarlo.formula.LogicFunctions.logical;

import io.montecell.montecarlo.formula.FunctionLibrary.Context;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The table of the functions that take text, blanks, errors or whole ranges. */
final class ValueFunctions {
  /** The parameters are V, R or A for each argument; those in brackets repeat. */
  record ValueFunction(
      int least, int most, String parameters, BiFunction<Context, List<Grid>, Grid> body) {}

  static final Map<String, ValueFunction> ENTRIES = new TreeMap<>();

  static {
    for (String operator : ValueOperators.COMPARISONS) {
      each(
          operator,
          2,
          2,
          "VV",
          (ties, x) ->
              logical(ValueOperators.compare(ties, operator, x.get(0), x.get(1)))
                  .missingIf(missing(x)));
    }
    each(
        "& CONCATENATE",
        1,
        MAX_ARGUMENTS,
        "(V)",
        (ties, x) ->
            x.stream().reduce(Scalar.constant(x.get(0).graph(), ""), ValueOperators::join));
    each("IF", 2, 3, "VRR", (ties, x) -> LogicFunctions.branch(x));
    each("IFS", 2, MAX_ARGUMENTS, "(VR)", (ties, x) -> LogicFunctions.firstTrue(x));
    each("SWITCH", 3, MAX_ARGUMENTS, "(V)", LogicFunctions::firstEqual);
    each("CHOOSE", 2, MAX_ARGUMENTS, "V(R)", (ties, x) -> LookupFunctions.choose(x));
    each("IFERROR", 2, 2, "VV", (ties, x) -> Scalar.choose(x.get(0).isError(), x.get(1), x.get(0)));
    each(
        "IFNA",
        2,
        2,
        "VV",
        (ties, x) -> Scalar.choose(LogicFunctions.isMissing(x.get(0)), x.get(1), x.get(0)));
    each("NOT", 1, 1, "V", (ties, x) -> logical(x.get(0).asFlag().not()).missingIf(missing(x)));
    each("N", 1, 1, "V", (ties, x) -> Scalar.of(x.get(0).number()).missingIf(missing(x)));
    test("ISERROR", Scalar::isError);
    test("ISNA", LogicFunctions::isMissing);
    test("ISNUMBER", value -> value.unlessError(value.has(ValueKind.NUMBER::equals)));
    test(
        "ISTEXT",
        value ->
            value.unlessError(
                value.has(kind -> kind.isText() || kind.type() == ValueKind.Type.JOINED)));
    test("ISBLANK", value -> value.unlessError(value.has(ValueKind.BLANK::equals)));
    single("TRUE", 0, 0, "", (graph, in) -> Scalar.constant(graph, true));
    single("FALSE", 0, 0, "", (graph, in) -> Scalar.constant(graph, false));
    single("NA", 0, 0, "", (graph, in) -> LogicFunctions.notAvailable(graph));
    single("AND", 1, MAX_ARGUMENTS, "(R)", (graph, in) -> LogicFunctions.combined(graph, in, true));
    single("OR", 1, MAX_ARGUMENTS, "(R)", (graph, in) -> LogicFunctions.combined(graph, in, false));

    single(
        "COUNT",
        1,
        MAX_ARGUMENTS,
        "(R)",
        (graph, in) -> Scalar.of(LogicFunctions.count(graph, in, true)));
    single(
        "COUNTA",
        1,
        MAX_ARGUMENTS,
        "(R)",
        (graph, in) -> Scalar.of(LogicFunctions.count(graph, in, false)));
    for (String name : Aggregates.NAMES) {
      single(name, 1, MAX_ARGUMENTS, "(R)", (graph, in) -> Aggregates.of(graph, in).apply(name));
    }
    ofSorted("SMALL", numbers -> numbers.ranked(false));
    ofSorted("LARGE", numbers -> numbers.ranked(true));
    ofSorted("PERCENTILE PERCENTILE.INC", numbers -> numbers::percentile);
    add(
        "SUMPRODUCT",
        1,
        MAX_ARGUMENTS,
        "(A)",
        (context, in) -> ofArrays(in, Aggregates::numberOrZero, FunctionLibrary::sumProduct));
    add(
        "MMULT",
        2,
        2,
        "AA",
        (context, in) ->
            ofArrays(
                in,
                ValueFunctions::numberOnly,
                x -> ArrayFunctions.matrixProduct(x.get(0), x.get(1))));
    add("TRANSPOSE", 1, 1, "A", (context, in) -> in.get(0).transposed());
    add("TAKE", 2, 3, "AVV", (context, in) -> cut(context, "TAKE", in));
    add("DROP", 2, 3, "AVV", (context, in) -> cut(context, "DROP", in));

    add(
        "VLOOKUP",
        3,
        4,
        "VRVV",
        (context, in) -> LookupFunctions.tableLookup(context.ties(), in, true));
    add(
        "HLOOKUP",
        3,
        4,
        "VRVV",
        (context, in) -> LookupFunctions.tableLookup(context.ties(), in, false));
    add("XLOOKUP", 3, 6, "VAAVVV", (context, in) -> LookupFunctions.xlookup(context.ties(), in));
    add("LOOKUP", 2, 3, "VAA", (context, in) -> LookupFunctions.lookup(context.ties(), in));
    add("MATCH", 2, 3, "VRV", (context, in) -> LookupFunctions.match(context.ties(), in));
    add("INDEX", 2, 3, "AVV", (context, in) -> LookupFunctions.index(in));
    add("COUNTIF", 2, 2, "RV", (context, in) -> CriteriaFunctions.count(context.ties(), in));
    add(
        "COUNTIFS",
        2,
        MAX_ARGUMENTS,
        "(RV)",
        (context, in) -> CriteriaFunctions.count(context.ties(), in));
    add(
        "SUMIF",
        2,
        3,
        "RVR",
        (context, in) -> CriteriaFunctions.totalIf(context.ties(), in, false));
    add(
        "AVERAGEIF",
        2,
        3,
        "RVR",
        (context, in) -> CriteriaFunctions.totalIf(context.ties(), in, true));
    add(
        "SUMIFS",
        3,
        MAX_ARGUMENTS,
        "R(RV)",
        (context, in) -> CriteriaFunctions.total(context.ties(), in, false));
    add(
        "AVERAGEIFS",
        3,
        MAX_ARGUMENTS,
        "R(RV)",
        (context, in) -> CriteriaFunctions.total(context.ties(), in, true));

    add(
        "NPV",
        2,
        MAX_ARGUMENTS,
        "V(R)",
        (context, in) -> {
          Aggregates flows = Aggregates.of(context.graph(), in.subList(1, in.size()));
          return Grid.broadcast(
              in.subList(0, 1),
              x ->
                  flows
                      .result(FinancialFunctions.netPresentValue(x.get(0).asNumber(), flows))
                      .missingIf(missing(x)));
        });
    add(
        "XNPV",
        3,
        3,
        "VAA",
        (context, in) ->
            ofArrays(
                in,
                Scalar::asNumber,
                x ->
                    NodeArray.of(
                        FinancialFunctions.datedPresentValue(
                            x.get(0).single(), x.get(1).cells(), x.get(2).cells()))));
    single(
        "IRR",
        1,
        2,
        "AV",
        (graph, in) -> {
          Aggregates flows = Aggregates.of(graph, in.subList(0, 1));
          Node guess =
              in.size() > 1 && !in.get(1).isOmitted()
                  ? in.get(1).single().asNumber()
                  : graph.constant(0.1);
          return flows.result(FinancialFunctions.internalRate(flows, guess));
        });
  }

  private ValueFunctions() {}

  /** The flag that one of the values is #N/A. */
  static Node missing(List<Scalar> x) {
    return x.stream().map(Scalar::missing).reduce(Scalar::either).orElseThrow();
  }

  private static Node numberOnly(Scalar cell) {
    return ScalarFunctions.where(cell.has(ValueKind.NUMBER::equals), cell.number());
  }

  private static Grid ofArrays(
      List<Grid> in, Function<Scalar, Node> read, Function<List<NodeArray>, NodeArray> function) {
    Node missing = missing(in.stream().flatMap(grid -> grid.cells().stream()).toList());
    NodeArray result =
        function.apply(
            in.stream()
                .map(
                    grid ->
                        new NodeArray(
                            grid.rows(), grid.columns(), grid.cells().stream().map(read).toList()))
                .toList());
    return Grid.broadcast(List.of(Grid.of(result)), x -> x.get(0).missingIf(missing));
  }

  /** Cuts an array of the cells' positions, so that the cells keep their kinds. */
  private static Grid cut(Context context, String name, List<Grid> in) {
    Grid table = in.get(0);
    List<NodeArray> arguments = new ArrayList<>();
    arguments.add(
        Grid.array(
                table.rows(),
                table.columns(),
                (row, column) ->
                    Scalar.constant(context.graph(), row * table.columns() + column + 1.0))
            .asNumbers());
    for (Grid count : in.subList(1, in.size())) {
      boolean all = count.isOmitted() && name.equals("TAKE");
      arguments.add(
          all ? NodeArray.of(context.graph().constant(Integer.MAX_VALUE)) : count.asNumbers());
    }
    Grid kept = Grid.of(FunctionLibrary.call(name, context, arguments));
    return Grid.array(
        kept.rows(), kept.columns(), (row, column) -> table.pick(kept.at(row, column).number()));
  }

  private static void test(String name, Function<Scalar, Node> flag) {
    each(name, 1, 1, "V", (ties, x) -> logical(flag.apply(x.get(0))));
  }

  private static void ofSorted(String names, Function<Aggregates, UnaryOperator<Node>> function) {
    add(
        names,
        2,
        2,
        "RV",
        (context, in) -> {
          Aggregates numbers = Aggregates.of(context.graph(), in.subList(0, 1));
          UnaryOperator<Node> at = function.apply(numbers);
          return Grid.broadcast(
              in.subList(1, 2),
              x -> numbers.result(at.apply(x.get(0).asNumber())).missingIf(missing(x)));
        });
  }

  private static void each(
      String names,
      int least,
      int most,
      String parameters,
      BiFunction<Comparison, List<Scalar>, Scalar> body) {
    add(
        names,
        least,
        most,
        parameters,
        (context, in) -> Grid.broadcast(in, x -> body.apply(context.ties(), x)));
  }

  private static void single(
      String names,
      int least,
      int most,
      String parameters,
      BiFunction<Graph, List<Grid>, Scalar> body) {
    add(names, least, most, parameters, (context, in) -> Grid.of(body.apply(context.graph(), in)));
  }

  private static void add(
      String names,
      int least,
      int most,
      String parameters,
      BiFunction<Context, List<Grid>, Grid> body) {
    for (String name : names.split(" ", -1)) {
      ENTRIES.put(name, new ValueFunction(least, most, parameters, body));
    }
  }
}
