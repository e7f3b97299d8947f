package io.montecell.host.calc;

import static com.sun.star.uno.UnoRuntime.queryInterface;

import com.sun.star.sheet.CellFlags;
import com.sun.star.sheet.XCellRangeData;
import com.sun.star.sheet.XCellRangeFormula;
import com.sun.star.sheet.XCellRangesQuery;
import com.sun.star.sheet.XSpreadsheet;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.CellRangeAddress;
import com.sun.star.table.XCell;
import com.sun.star.table.XCellRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** A rectangle of cells that all hold formulas, with their text as Calc's API spells it. */
final class FormulaBlock {
  private final XCellRange cells;
  private final String[][] formulas;

  private FormulaBlock(XCellRange cells) {
    this.cells = cells;
    formulas = queryInterface(XCellRangeFormula.class, cells).getFormulaArray();
  }

  /** Every formula of a document. Listing them calculates nothing. */
  static List<FormulaBlock> allIn(XSpreadsheetDocument document) throws com.sun.star.uno.Exception {
    List<FormulaBlock> blocks = new ArrayList<>();
    for (String name : document.getSheets().getElementNames()) {
      XSpreadsheet sheet = queryInterface(XSpreadsheet.class, document.getSheets().getByName(name));
      for (CellRangeAddress at :
          queryInterface(XCellRangesQuery.class, sheet)
              .queryContentCells((short) CellFlags.FORMULA)
              .getRangeAddresses()) {
        XCellRange cells =
            sheet.getCellRangeByPosition(at.StartColumn, at.StartRow, at.EndColumn, at.EndRow);
        blocks.add(new FormulaBlock(cells));
      }
    }
    return blocks;
  }

  /** The cells whose formula, in capitals, passes a test. */
  List<XCell> where(Predicate<String> test) throws com.sun.star.uno.Exception {
    List<XCell> found = new ArrayList<>();
    for (int row = 0; row < formulas.length; row++) {
      for (int column = 0; column < formulas[row].length; column++) {
        if (test.test(formulas[row][column].toUpperCase(Locale.ROOT))) {
          found.add(cells.getCellByPosition(column, row));
        }
      }
    }
    return found;
  }

  /** Calculates those of the cells that need it. */
  void read() {
    queryInterface(XCellRangeData.class, cells).getDataArray();
  }

  boolean any(Predicate<String> test) {
    return Arrays.stream(formulas)
        .flatMap(Arrays::stream)
        .anyMatch(formula -> test.test(formula.toUpperCase(Locale.ROOT)));
  }
}
