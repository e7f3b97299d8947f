package io.montecell.host.calc;

import static com.sun.star.uno.UnoRuntime.queryInterface;

import com.sun.star.document.XUndoManager;
import com.sun.star.document.XUndoManagerSupplier;
import com.sun.star.sheet.CellFlags;
import com.sun.star.sheet.XArrayFormulaRange;
import com.sun.star.sheet.XCellAddressable;
import com.sun.star.sheet.XCellRangesQuery;
import com.sun.star.sheet.XSheetCellRange;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.CellAddress;
import com.sun.star.table.CellRangeAddress;
import com.sun.star.table.XCell;
import com.sun.star.table.XCellRange;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spills a table, which Calc would cut down to its first cell, by making it an array formula. */
final class TypedTable {
  private static final Pattern CALL = Pattern.compile("(?is)=\\s*(_xll\\.(MC\\.\\w+)\\(.*\\))\\s*");
  private static final short ANY_CONTENT =
      CellFlags.VALUE | CellFlags.DATETIME | CellFlags.STRING | CellFlags.FORMULA;

  private TypedTable() {}

  /**
   * Does nothing unless the cell's whole formula is a call of one of the named functions.
   *
   * @return why the table could not be shown in full, or empty
   */
  static String spill(XSpreadsheetDocument document, XCell cell, Set<String> tableFunctions)
      throws com.sun.star.uno.Exception {
    String formula = cell.getFormula();
    Matcher call = CALL.matcher(formula);
    if (!call.matches()
        || !tableFunctions.contains(call.group(2).toUpperCase(Locale.ROOT))
        || !isOneCall(call.group(1))
        || cell.getError() != 0) {
      return "";
    }
    XUndoManager undo = queryInterface(XUndoManagerSupplier.class, document).getUndoManager();
    int rows;
    int columns;
    undo.lock();
    try {
      // The list of errors grows, so it gets room for more.
      rows =
          call.group(2).equalsIgnoreCase("MC.ERRORS")
              ? CalcValues.ERROR_ROWS
              : size(cell, "ROWS", call.group(1));
      columns = size(cell, "COLUMNS", call.group(1));
    } finally {
      cell.setFormula(formula);
      undo.unlock();
    }
    if (rows * columns <= 1) {
      return "";
    }
    String blocked =
        "%s gives a table of %s by %s cells, but there is no room for it: clear the cells below and to the right, and enter the formula again"
            .formatted(call.group(2).toUpperCase(Locale.ROOT), rows, columns);
    CellAddress at = queryInterface(XCellAddressable.class, cell).getCellAddress();
    XCellRange block;
    try {
      block =
          queryInterface(XSheetCellRange.class, cell)
              .getSpreadsheet()
              .getCellRangeByPosition(
                  at.Column, at.Row, at.Column + columns - 1, at.Row + rows - 1);
    } catch (com.sun.star.lang.IndexOutOfBoundsException pastTheEdge) {
      return blocked;
    }
    CellRangeAddress[] used =
        queryInterface(XCellRangesQuery.class, block)
            .queryContentCells(ANY_CONTENT)
            .getRangeAddresses();
    if (Arrays.stream(used)
        .anyMatch(range -> range.EndRow > at.Row || range.EndColumn > at.Column)) {
      return blocked;
    }
    queryInterface(XArrayFormulaRange.class, block).setArrayFormula(formula);
    return "";
  }

  private static int size(XCell cell, String direction, String call) {
    cell.setFormula("=" + direction + "(" + call + ")");
    return (int) cell.getValue();
  }

  /** Whether the first bracket closes only at the end. */
  private static boolean isOneCall(String text) {
    String bare = text.replaceAll("\"[^\"]*+\"|'[^']*+'", "");
    int depth = 0;
    for (int i = 0; i < bare.length() - 1; i++) {
      if (bare.charAt(i) == '(') {
        depth++;
      } else if (bare.charAt(i) == ')' && --depth == 0) {
        return false;
      }
    }
    return true;
  }
}
