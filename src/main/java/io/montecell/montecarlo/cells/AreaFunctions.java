package io.montecell.montecarlo.cells;

import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.montecarlo.cells.CellTracer.Operand;
import io.montecell.montecarlo.cells.CellTracer.Range;
import io.montecell.montecarlo.cells.CellTracer.Scope;
import io.montecell.montecarlo.cells.CellTracer.Value;
import io.montecell.montecarlo.formula.Grid;
import io.montecell.montecarlo.formula.Scalar;
import io.montecell.montecarlo.formula.SyntaxTree;
import io.montecell.montecarlo.formula.SyntaxTree.Call;
import io.montecell.montecarlo.formula.ValueLibrary.ParameterShape;
import io.montecell.montecarlo.graph.Graph;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The functions that take or give addresses. No address may depend on a draw. */
final class AreaFunctions {
  static final Set<String> NAMES =
      Set.of(
          "OFFSET", "INDIRECT", ":", "ANCHORARRAY", "SINGLE", "ROW", "COLUMN", "ROWS", "COLUMNS");

  private final Graph graph;
  private final Function<Address, @Nullable SheetFormula> formulas;

  AreaFunctions(Graph graph, Function<Address, @Nullable SheetFormula> formulas) {
    this.graph = graph;
    this.formulas = formulas;
  }

  Operand call(Call call, CellTracer tracer, Scope scope) {
    List<SyntaxTree> parts = call.arguments();
    String name = call.name();
    if (name.equals("ROW") || name.equals("COLUMN")) {
      Area area =
          parts.isEmpty() ? scope.place().formula().area() : tracer.area(parts.get(0), scope);
      return new Value(numbers(scope.array() ? area : Area.of(area.first()), name.equals("ROW")));
    }
    if (parts.isEmpty()) {
      throw new Refusal("it needs an argument");
    }
    Operand first = tracer.operand(parts.get(0), scope);
    return switch (name) {
      case "ROWS", "COLUMNS" ->
          new Value(Grid.of(Scalar.constant(graph, (double) extent(first, name.equals("ROWS")))));
      case "SINGLE" ->
          first instanceof Range range
              ? new Range(intersection(range.area(), scope.place().cell()))
              : new Value(Grid.of(((Value) first).grid().at(0, 0)));
      case "INDIRECT" -> new Range(indirect(parts, tracer, scope));
      case "ANCHORARRAY" -> new Range(spill(tracer.area(parts.get(0), scope).first()));
      case "OFFSET" ->
          new Range(
              offset(
                  tracer.area(parts.get(0), scope),
                  parts.stream()
                      .skip(1)
                      .map(part -> tracer.argument(part, ParameterShape.VALUE, scope))
                      .toList()));
      default ->
          new Range(
              parts.stream()
                  .map(part -> tracer.area(part, scope))
                  .reduce(AreaFunctions::hull)
                  .orElseThrow());
    };
  }

  /** The cell of a row or column that lies in line with the given one. */
  static Area intersection(Area area, Address cell) {
    Address first = area.first();
    Address found =
        new Address(
            first.sheet(),
            area.rows() == 1 ? first.row() : cell.row(),
            area.columns() == 1 ? first.column() : cell.column());
    if (!area.contains(found)) {
      throw new Refusal(
          area.text() + " stands where one value is needed: enter the formula as an array formula");
    }
    return Area.of(found);
  }

  /** The cells that INDEX gives, if its places are whole numbers inside the area on every trial. */
  static Optional<Area> index(Area area, List<Grid> places) {
    if (places.isEmpty()
        || places.size() > 2
        || !places.stream().allMatch(place -> place.isSingle() && place.single().isFixed())) {
      return Optional.empty();
    }
    double[] at = new double[2];
    for (int i = 0; i < places.size(); i++) {
      at[places.size() == 1 && area.rows() == 1 ? 1 : i] =
          places.get(i).single().asNumber().value();
    }
    if (Arrays.stream(at).anyMatch(x -> x < 0 || x != Math.rint(x))
        || at[0] > area.rows()
        || at[1] > area.columns()) {
      return Optional.empty();
    }
    return Optional.of(
        new Area(
            area.first().plus((int) Math.max(0, at[0] - 1), (int) Math.max(0, at[1] - 1)),
            at[0] == 0 ? area.rows() : 1,
            at[1] == 0 ? area.columns() : 1));
  }

  private static int extent(Operand operand, boolean rows) {
    if (operand instanceof Range range) {
      return rows ? range.area().rows() : range.area().columns();
    }
    Grid grid = ((Value) operand).grid();
    return rows ? grid.rows() : grid.columns();
  }

  private Grid numbers(Area area, boolean ofRows) {
    int first = ofRows ? area.first().row() : area.first().column();
    return Grid.array(
        ofRows ? area.rows() : 1,
        ofRows ? 1 : area.columns(),
        (row, column) -> Scalar.constant(graph, first + row + column + 1.0));
  }

  private Area spill(Address anchor) {
    SheetFormula formula = formulas.apply(anchor);
    if (formula == null || !formula.anchor().equals(anchor) || formula.area().isSingle()) {
      throw new Refusal(
          "no array is known to spill from " + anchor.text() + ": write its range in full");
    }
    return formula.area();
  }

  private static Area hull(Area a, Area b) {
    if (a.first().sheet() != b.first().sheet()) {
      throw new Refusal("a range must lie on one sheet");
    }
    return Area.between(
        Area.between(a.first(), b.first()).first(), Area.between(a.last(), b.last()).last());
  }

  private static Area offset(Area start, List<Grid> arguments) {
    if (arguments.size() < 2 || arguments.size() > 4) {
      throw new Refusal("it takes 3 to 5 arguments");
    }
    long[] moves = {0, 0, start.rows(), start.columns()};
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).single().asNumber().random()) {
        throw new Refusal(
            "a random move or size is not supported: pick a cell with INDEX, or add up cells with SUMIF");
      }
      moves[i] =
          arguments.get(i).isOmitted() ? moves[i] : (int) arguments.get(i).fixed("a move or size");
    }
    long row = start.first().row() + moves[0];
    long column = start.first().column() + moves[1];
    if (row < 0
        || column < 0
        || moves[2] < 1
        || moves[3] < 1
        || row + moves[2] > Address.ROWS
        || column + moves[3] > Address.COLUMNS) {
      throw new Refusal("its cells must lie on the sheet, with a height and width of at least 1");
    }
    return new Area(
        new Address(start.first().sheet(), (int) row, (int) column),
        (int) moves[2],
        (int) moves[3]);
  }

  private static Area indirect(List<SyntaxTree> parts, CellTracer tracer, Scope scope) {
    Scalar text = tracer.argument(parts.get(0), ParameterShape.VALUE, scope).single();
    if (!text.isFixed()) {
      throw new Refusal("a random address is not supported: pick a cell with INDEX");
    }
    if (parts.size() > 1
        && tracer.argument(parts.get(1), ParameterShape.VALUE, scope).fixed("the style") == 0) {
      throw new Refusal("addresses in the R1C1 style are not supported");
    }
    Place place = scope.place();
    SyntaxTree address = SyntaxTree.ofCell(text.kinds().get(0).text());
    if (!(address instanceof SyntaxTree.Reference)) {
      throw new Refusal(Spelling.quoted(text.kinds().get(0).text()) + " is not an address");
    }
    // An address in a text does not move when its formula is copied.
    Place unmoved =
        new Place(place.source(), place.formula(), 0, 0, place.inName("INDIRECT").names());
    return tracer.area(address, new Scope(unmoved, true, Map.of()));
  }
}
