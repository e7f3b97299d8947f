package io.montecell.host.poi.builtin;

import static io.montecell.host.poi.builtin.Operands.require;

import java.util.List;
import java.util.function.Predicate;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** XLOOKUP and XMATCH. */
final class LookupBuiltIns {

  private static final int WILDCARDS = 2;

  private LookupBuiltIns() {}

  static void addTo(BuiltInTable table) {
    table.numeric(
        "XMATCH",
        "vrVV",
        a -> {
          int index = find(a, 2);
          require(index >= 0, ErrorEval.NA);
          return index + 1;
        });
    table.add("XLOOKUP", "vrrRVV", LookupBuiltIns::lookUp);
  }

  private static ValueEval lookUp(Operands a) throws EvaluationException {
    ValueEval keys = a.grid(1);
    ValueEval results = a.grid(2);
    boolean down = ArrayBuiltIns.runsDown(keys, results);
    int index = find(a, 4);
    if (index < 0) {
      return a.has(3) ? a.values().get(3) : ErrorEval.NA;
    }
    return line(results, index, down);
  }

  /** One row or column, which stays a reference if the grid is one. */
  static ValueEval line(ValueEval grid, int index, boolean isRow) {
    if (Operands.range(grid) != null && grid instanceof AreaEval range) {
      return isRow ? range.getRow(index) : range.getColumn(index);
    }
    return isRow
        ? Grids.of(1, Grids.width(grid), (row, column) -> Grids.at(grid, index, column))
        : Grids.of(Grids.height(grid), 1, (row, column) -> Grids.at(grid, row, index));
  }

  /** The index of the match, or -1. Modes 1 and -1 settle for the next larger or smaller key. */
  private static int find(Operands a, int modeAt) throws EvaluationException {
    ValueEval wanted = a.single(0);
    int mode = a.integer(modeAt, 0);
    boolean backwards = a.integer(modeAt + 1, 1) == -1;
    require(
        mode >= -1
            && mode <= WILDCARDS
            && (Grids.width(a.grid(1)) == 1 || Grids.height(a.grid(1)) == 1),
        ErrorEval.VALUE_INVALID);
    Predicate<String> pattern =
        mode == WILDCARDS && wanted instanceof StringEval text
            ? Wildcards.whole(text.getStringValue())
            : unused -> false;
    List<ValueEval> keys = a.cells(a.grid(1));
    int nearest = -1;
    for (int step = 0; step < keys.size(); step++) {
      int i = backwards ? keys.size() - 1 - step : step;
      ValueEval key = keys.get(i);
      int order = Integer.signum(Values.compare(key, wanted));
      if (order == 0 || (key instanceof StringEval text && pattern.test(text.getStringValue()))) {
        return i;
      }
      if (order == mode
          && Values.kind(key) == Values.kind(wanted)
          && (nearest < 0 || mode * Values.compare(key, keys.get(nearest)) < 0)) {
        nearest = i;
      }
    }
    return nearest;
  }
}
