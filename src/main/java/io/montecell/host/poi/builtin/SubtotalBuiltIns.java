package io.montecell.host.poi.builtin;

import static io.montecell.host.poi.builtin.Operands.require;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.FunctionEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.function.FunctionMetadataRegistry;

/** SUBTOTAL and AGGREGATE, which leave out hidden rows, errors and each other. */
final class SubtotalBuiltIns {

  /** The statistics in the order of their codes, from 1. */
  private static final List<String> CODES =
      List.of(
          ("AVERAGE COUNT COUNTA MAX MIN PRODUCT STDEV STDEVP SUM VAR VARP MEDIAN MODE LARGE SMALL"
                  + " PERCENTILE.INC QUARTILE.INC PERCENTILE.EXC QUARTILE.EXC")
              .split(" ", -1));

  private static final int LAST_OF_SUBTOTAL = 11;
  private static final int FIRST_WITH_A_RANK = 14;
  private static final Pattern NESTED = Pattern.compile("(?i)\\b(SUBTOTAL|AGGREGATE)\\(");

  /** What is left out. */
  private record Skipped(
      boolean hiddenRows, boolean filteredRows, boolean errors, boolean subtotals) {}

  private SubtotalBuiltIns() {}

  static void addTo(BuiltInTable table) {
    table.add(
        "SUBTOTAL",
        "v|r",
        a -> {
          int code = a.integer(0, 0);
          require(
              code > 0 && code < 200 && code % 100 >= 1 && code % 100 <= LAST_OF_SUBTOTAL,
              ErrorEval.VALUE_INVALID);
          return statistic(
              a, code % 100, kept(a, 1, a.count(), new Skipped(code > 100, true, false, true)));
        });
    table.add(
        "AGGREGATE",
        "vv|r",
        a -> {
          int code = a.integer(0, 0);
          int options = a.integer(1, 0);
          require(
              code >= 1
                  && code <= CODES.size()
                  && options >= 0
                  && options <= 7
                  && (code < FIRST_WITH_A_RANK || a.count() == 4),
              ErrorEval.VALUE_INVALID);
          Skipped skipped = new Skipped((options & 1) != 0, false, (options & 2) != 0, options < 4);
          return statistic(a, code, kept(a, 2, code < FIRST_WITH_A_RANK ? a.count() : 3, skipped));
        });
  }

  private static List<ValueEval> kept(Operands a, int from, int to, Skipped skipped) {
    List<ValueEval> kept = new ArrayList<>();
    for (ValueEval operand : a.values().subList(from, to)) {
      AreaEval range = Operands.range(operand);
      if (range == null) {
        kept.addAll(a.cells(operand));
        continue;
      }
      Surroundings workbook = a.workbook();
      int sheet = range.getFirstSheetIndex();
      for (int row = range.getFirstRow();
          row <= Math.min(range.getLastRow(), workbook.lastRow(sheet));
          row++) {
        if ((skipped.hiddenRows && workbook.isHidden(sheet, row))
            || (skipped.filteredRows && workbook.isFilteredOut(sheet, row))) {
          continue;
        }
        for (int column = range.getFirstColumn(); column <= range.getLastColumn(); column++) {
          String formula = workbook.formula(sheet, row, column);
          if (!skipped.subtotals || formula == null || !NESTED.matcher(formula).find()) {
            kept.add(range.getAbsoluteValue(row, column));
          }
        }
      }
    }
    kept.removeIf(
        cell -> cell instanceof BlankEval || (skipped.errors && cell instanceof ErrorEval));
    return kept;
  }

  private static ValueEval statistic(Operands a, int code, List<ValueEval> cells)
      throws EvaluationException {
    String name = CODES.get(code - 1);
    ValueEval data = Grids.column(cells.isEmpty() ? List.of(BlankEval.instance) : cells);
    List<ValueEval> arguments =
        code < FIRST_WITH_A_RANK ? List.of(data) : List.of(data, a.single(3));
    BuiltIn own = BuiltInTable.named(name);
    return own != null
        ? own.apply(a.with(arguments))
        : FunctionEval.getBasicFunction(FunctionMetadataRegistry.lookupIndexByName(name))
            .evaluate(arguments.toArray(ValueEval[]::new), 0, 0);
  }
}
