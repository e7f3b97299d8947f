package io.montecell.montecarlo.cells;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.formula.Grid;
import io.montecell.montecarlo.formula.Scalar;
import io.montecell.montecarlo.formula.SyntaxTree;
import io.montecell.montecarlo.formula.SyntaxTree.Call;
import io.montecell.montecarlo.formula.SyntaxTree.Reference;
import io.montecell.montecarlo.formula.ValueLibrary;
import io.montecell.montecarlo.formula.ValueLibrary.ParameterShape;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Graph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Walks the formulas of cells, recording their arithmetic in a graph. */
final class CellTracer {
  /** The calls whose result is an area that their text does not show. */
  static final Set<String> COMPUTE_AREAS = Set.of("OFFSET", "INDIRECT", ":", "ANCHORARRAY");

  /** A value, or cells that have not been read yet. */
  sealed interface Operand {}

  record Value(Grid grid) implements Operand {}

  record Range(Area area) implements Operand {}

  /**
   * How a piece of formula is read.
   *
   * @param array whether a range in place of one value is worked through cell by cell
   * @param variables those that LET has bound, in capitals
   */
  record Scope(Place place, boolean array, Map<String, Operand> variables) {
    Scope inArray() {
      return array ? this : new Scope(place, true, variables);
    }
  }

  private final Graph graph;
  private final CellValues cells;
  private final DrawFunctions draws;
  private final RunningTotals totals;
  private final AreaFunctions areas;

  CellTracer(Graph graph, CellValues cells, DrawFunctions draws, AreaFunctions areas) {
    this.graph = graph;
    this.cells = cells;
    this.draws = draws;
    this.totals = new RunningTotals(graph, cells);
    this.areas = areas;
  }

  /** The result of a cell's whole formula. */
  Grid trace(Place place) {
    Scope scope =
        new Scope(place, place.formula().mode() == SheetFormula.EntryMode.ARRAY, Map.of());
    return argument(SyntaxTree.ofCell(place.formula().text()), ParameterShape.VALUE, scope);
  }

  /** The cells that a call such as OFFSET stands for. */
  Area resolve(Precedents.Computed computed) {
    return area(computed.call(), new Scope(computed.place(), true, Map.of()));
  }

  Area area(SyntaxTree tree, Scope scope) {
    if (operand(tree, scope) instanceof Range range) {
      return range.area();
    }
    throw new Refusal(
        "it needs cells that are the same on every draw: to add up a random number of them, use SUMIF");
  }

  /** The argument as a function with this kind of parameter takes it. */
  Grid argument(SyntaxTree tree, ParameterShape parameter, Scope scope) {
    return grid(
        operand(tree, parameter == ParameterShape.ARRAY ? scope.inArray() : scope),
        parameter,
        scope);
  }

  private Grid grid(Operand operand, ParameterShape parameter, Scope scope) {
    if (!(operand instanceof Range range)) {
      return ((Value) operand).grid();
    }
    boolean whole = parameter != ParameterShape.VALUE || scope.array();
    return cells.range(
        whole ? range.area() : AreaFunctions.intersection(range.area(), scope.place().cell()));
  }

  Operand operand(SyntaxTree tree, Scope scope) {
    cells.countWork();
    if (tree instanceof Reference reference) {
      return reference(reference, scope);
    }
    if (tree instanceof Call call) {
      return callOrConstant(call, scope);
    }
    if (tree instanceof SyntaxTree.Chain chain) {
      Grid result = argument(chain.first(), ParameterShape.VALUE, scope);
      for (SyntaxTree.Link link : chain.links()) {
        result =
            apply(
                link.operator(),
                List.of(result, argument(link.operand(), ParameterShape.VALUE, scope)));
      }
      return new Value(result);
    }
    if (tree instanceof SyntaxTree.Array array) {
      int columns = array.elements().size() / array.rows();
      return new Value(
          Grid.array(
              array.rows(),
              columns,
              (row, column) ->
                  argument(
                          array.elements().get(row * columns + column), ParameterShape.VALUE, scope)
                      .single()));
    }
    if (tree instanceof SyntaxTree.Omitted) {
      return new Value(Grid.omitted(graph));
    }
    return constant(
        tree instanceof SyntaxTree.Literal number
            ? number.values().get(0)
            : tree instanceof SyntaxTree.Text text ? text.text() : tree);
  }

  private Value constant(Object value) {
    return new Value(Grid.of(cells.inHost(Scalar.constant(graph, value))));
  }

  private Operand reference(Reference reference, Scope scope) {
    String text = Place.text(reference);
    String key = text.toUpperCase(Locale.ROOT);
    Operand variable = scope.variables().get(key);
    if (variable != null) {
      return variable;
    }
    if (key.equals("TRUE") || key.equals("FALSE")) {
      return constant(key.equals("TRUE"));
    }
    List<Area> found = scope.place().areas(reference);
    if (found.size() == 1) {
      return new Range(found.get(0));
    }
    if (found.size() > 1) {
      throw new Refusal(
          text + " spans several sheets, which is not supported: name each sheet's cells");
    }
    SyntaxTree definition =
        scope
            .place()
            .definition(reference)
            .orElseThrow(
                () ->
                    new Refusal(
                        text
                            + " cannot be followed: it is undefined, in another workbook, or outside the block of MC.CELLS. Put it in a cell of its own"));
    return operand(definition, new Scope(scope.place().inName(text), true, Map.of()));
  }

  /** A part of a formula that depends on no draw may use any function that the host has. */
  private Operand callOrConstant(Call call, Scope scope) {
    try {
      return call(call, scope);
    } catch (Refusal refusal) {
      if (cells.isExhausted() || scope.place().names() > 0) {
        throw refusal;
      }
      Precedents precedents = Precedents.of(call, scope.place());
      if (precedents.draws
          || precedents.readsUnknown
          || !precedents.computed.isEmpty()
          || !precedents.areas.stream().allMatch(cells::isConstant)) {
        throw refusal;
      }
      SheetFormula formula = scope.place().formula();
      List<List<@Nullable Object>> rows =
          scope
              .place()
              .source()
              .calculate(
                  new SheetFormula(
                      Area.of(formula.anchor()),
                      formula.text().substring(call.position() - 1, call.end()),
                      formula.origin(),
                      scope.array()
                          ? SheetFormula.EntryMode.ARRAY
                          : SheetFormula.EntryMode.ORDINARY))
              .orElseThrow(() -> refusal);
      Grid result =
          Grid.array(
              rows.size(),
              rows.get(0).size(),
              (row, column) -> Scalar.constant(graph, rows.get(row).get(column)));
      return new Value(result.isSingle() ? Grid.of(result.single()) : result);
    }
  }

  private Operand call(Call call, Scope scope) {
    String name = call.name();
    List<SyntaxTree> parts = call.arguments();
    if (name.equals("LET")) {
      return let(parts, scope);
    }
    if (AreaFunctions.NAMES.contains(name)) {
      return named(name, () -> areas.call(call, this, scope));
    }
    if (DrawFunctions.handles(name)) {
      return new Value(
          named(
              name,
              () ->
                  draws.call(
                      call,
                      (tree, parameter) -> argument(tree, parameter, scope),
                      scope.place().formula())));
    }
    if (!ValueLibrary.has(name)) {
      throw new Refusal(name + " is not supported between a draw and an output");
    }
    List<Operand> operands = new ArrayList<>();
    List<Grid> arguments = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      ParameterShape parameter = ValueLibrary.parameter(name, i);
      operands.add(
          operand(parts.get(i), parameter == ParameterShape.ARRAY ? scope.inArray() : scope));
      arguments.add(grid(operands.get(i), parameter, scope));
      int branch = i == 0 ? fixedBranch(name, arguments.get(0)) : 0;
      if (branch > 0 && branch < parts.size()) {
        return operand(parts.get(branch), scope);
      }
    }
    if (!operands.isEmpty() && operands.get(0) instanceof Range range) {
      Optional<? extends Operand> special =
          name.equals("INDEX")
              ? AreaFunctions.index(range.area(), arguments.subList(1, arguments.size()))
                  .map(Range::new)
              : parts.size() == 1
                  ? totals.of(name, range.area()).map(Grid::of).map(Value::new)
                  : Optional.empty();
      if (special.isPresent()) {
        return special.get();
      }
    }
    return new Value(apply(name, arguments));
  }

  /** The argument that IF or CHOOSE takes on every trial, so that the rest are not read; or 0. */
  private static int fixedBranch(String name, Grid test) {
    if (!(name.equals("IF") || name.equals("CHOOSE"))
        || !test.isSingle()
        || !test.single().isFixed()) {
      return 0;
    }
    double value =
        (name.equals("IF") ? test.single().asFlag().from(2) : test.single().asNumber()).value();
    return value == Math.rint(value) ? (int) value : 0;
  }

  private Operand let(List<SyntaxTree> parts, Scope outer) {
    Scope scope = new Scope(outer.place(), true, new HashMap<>(outer.variables()));
    int i = 0;
    for (; i + 2 < parts.size() && parts.get(i) instanceof Reference name; i += 2) {
      scope.variables().put(name.item().toUpperCase(Locale.ROOT), operand(parts.get(i + 1), scope));
    }
    if (i == 0 || i + 1 != parts.size()) {
      throw new Refusal("LET takes pairs of a name and a value, then a result");
    }
    return operand(parts.get(i), scope);
  }

  private Grid apply(String name, List<Grid> arguments) {
    Grid result =
        named(name, () -> ValueLibrary.call(name, graph, Comparison.SPREADSHEET, arguments));
    return cells.inHost(result);
  }

  /** Puts the function's name before a refusal that is its own. */
  private static <T> T named(String name, Supplier<T> call) {
    try {
      return call.get();
    } catch (CellRefusal e) {
      throw e;
    } catch (Refusal e) {
      throw new Refusal(name + ": " + e.reason());
    }
  }
}
