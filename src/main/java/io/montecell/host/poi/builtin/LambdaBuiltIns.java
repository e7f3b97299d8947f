package io.montecell.host.poi.builtin;

import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.MissingArgEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** Functions whose last argument is a LAMBDA, which they call for each element, row or column. */
final class LambdaBuiltIns {

  private LambdaBuiltIns() {}

  static void addTo(BuiltInTable table) {
    table.add(
        "MAKEARRAY",
        "vvr",
        a -> {
          LambdaValue function = function(a);
          return ArrayBuiltIns.sized(
              a.integer(0, 0),
              a.integer(1, 0),
              (r, c) -> single(function.call(new NumberEval(r + 1), new NumberEval(c + 1))));
        });
    table.add(
        "MAP",
        "r|r",
        a -> {
          LambdaValue function = function(a);
          List<ValueEval> grids = a.values().subList(0, a.count() - 1);
          return Grids.of(
              grids.stream().mapToInt(Grids::height).max().orElseThrow(),
              grids.stream().mapToInt(Grids::width).max().orElseThrow(),
              (r, c) ->
                  single(
                      function.call(
                          grids.stream()
                              .map(grid -> Grids.at(grid, r, c))
                              .toArray(ValueEval[]::new))));
        });
    table.add(
        "BYROW",
        "rr",
        a -> {
          LambdaValue function = function(a);
          ValueEval grid = a.grid(0);
          return Grids.of(
              Grids.height(grid),
              1,
              (row, unused) -> single(function.call(LookupBuiltIns.line(grid, row, true))));
        });
    table.add(
        "BYCOL",
        "rr",
        a -> {
          LambdaValue function = function(a);
          ValueEval grid = a.grid(0);
          return Grids.of(
              1,
              Grids.width(grid),
              (unused, column) -> single(function.call(LookupBuiltIns.line(grid, column, false))));
        });
    table.add(
        "REDUCE",
        "rrr",
        a -> {
          LambdaValue function = function(a);
          ValueEval total = a.values().get(0);
          for (ValueEval cell : Grids.elements(a.grid(1))) {
            total = total instanceof MissingArgEval ? cell : function.call(total, cell);
          }
          return total;
        });
    table.add(
        "SCAN",
        "rrr",
        a -> {
          LambdaValue function = function(a);
          ValueEval grid = a.grid(1);
          List<ValueEval> totals = new ArrayList<>();
          ValueEval total = a.values().get(0);
          for (ValueEval cell : Grids.elements(grid)) {
            total = total instanceof MissingArgEval ? cell : single(function.call(total, cell));
            totals.add(total);
          }
          return Grids.of(
              Grids.height(grid),
              Grids.width(grid),
              (r, c) -> totals.get(r * Grids.width(grid) + c));
        });
    table.add("ISOMITTED", "r", a -> BoolEval.valueOf(!a.has(0)));
  }

  private static LambdaValue function(Operands a) throws EvaluationException {
    if (a.grid(a.count() - 1) instanceof LambdaValue function) {
      return function;
    }
    throw new EvaluationException(ErrorEval.VALUE_INVALID);
  }

  /** An array cannot hold arrays. */
  private static ValueEval single(ValueEval value) {
    return Grids.isSingle(value) ? Grids.first(value) : ErrorEval.VALUE_INVALID;
  }
}
