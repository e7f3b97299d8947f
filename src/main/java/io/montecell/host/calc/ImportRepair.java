package io.montecell.host.calc;

import static com.sun.star.uno.UnoRuntime.queryInterface;

import com.sun.star.beans.XPropertySet;
import com.sun.star.container.XNameAccess;
import com.sun.star.document.XEmbeddedObjectSupplier;
import com.sun.star.document.XUndoManager;
import com.sun.star.document.XUndoManagerSupplier;
import com.sun.star.sheet.XArrayFormulaTokens;
import com.sun.star.sheet.XCalculatable;
import com.sun.star.sheet.XCellAddressable;
import com.sun.star.sheet.XCellRangeAddressable;
import com.sun.star.sheet.XNamedRange;
import com.sun.star.sheet.XSheetCellCursor;
import com.sun.star.sheet.XSheetCellRange;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.CellAddress;
import com.sun.star.table.CellRangeAddress;
import com.sun.star.table.XCell;
import com.sun.star.table.XTableChartsSupplier;
import com.sun.star.util.XModifiable;
import com.sun.star.util.XProtectable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Keeps the cells of an Excel workbook from going stale.
 *
 * <p>Calc loads the saved value of an ordinary formula, but leaves an array formula, or one whose
 * saved value it cannot use, to be calculated when it is first shown. A cell in that state does not
 * pass an edit on, as Calc assumes that its readers are waiting too. So a cell that reads an array
 * on a sheet that nobody has looked at keeps its saved value for good.
 */
final class ImportRepair {
  /** These describe the session, so a saved result is never right. */
  private static final Pattern OF_THE_SESSION =
      Pattern.compile("(?s).*MC\\.(ABOUT|ERRORS|LIVE)\\(.*");

  private ImportRepair() {}

  /** Leaves a document alone unless it calls Montecell, and does not mark it as changed. */
  static void apply(XSpreadsheetDocument document, boolean fromExcel)
      throws com.sun.star.uno.Exception {
    List<FormulaBlock> blocks = FormulaBlock.allIn(document);
    if (blocks.stream().noneMatch(block -> block.any(formula -> formula.contains("_XLL.MC.")))
        && !namesCallMontecell(document)) {
      return;
    }
    XModifiable modifiable = queryInterface(XModifiable.class, document);
    XUndoManager undo = queryInterface(XUndoManagerSupplier.class, document).getUndoManager();
    forgetChartUpdates(document);
    boolean modified = modifiable.isModified();
    undo.lock();
    try {
      if (!enterAgain(blocks, fromExcel)) {
        queryInterface(XCalculatable.class, document).calculateAll();
      }
    } finally {
      undo.unlock();
      forgetChartUpdates(document);
      modifiable.setModified(modified);
    }
  }

  /**
   * A chart whose cells were calculated on loading counts as changed, and so then does its
   * workbook.
   */
  private static void forgetChartUpdates(XSpreadsheetDocument document)
      throws com.sun.star.uno.Exception {
    for (String sheet : document.getSheets().getElementNames()) {
      XNameAccess charts =
          queryInterface(XTableChartsSupplier.class, document.getSheets().getByName(sheet))
              .getCharts();
      for (String chart : charts.getElementNames()) {
        XModifiable model =
            queryInterface(
                XModifiable.class,
                queryInterface(XEmbeddedObjectSupplier.class, charts.getByName(chart))
                    .getEmbeddedObject());
        if (model != null) {
          model.setModified(false);
        }
      }
    }
  }

  private static boolean namesCallMontecell(XSpreadsheetDocument document)
      throws com.sun.star.uno.Exception {
    XNameAccess names =
        queryInterface(
            XNameAccess.class,
            queryInterface(XPropertySet.class, document).getPropertyValue("NamedRanges"));
    for (String name : names.getElementNames()) {
      if (queryInterface(XNamedRange.class, names.getByName(name))
          .getContent()
          .toUpperCase(Locale.ROOT)
          .contains("_XLL.MC.")) {
        return true;
      }
    }
    return false;
  }

  /**
   * Entering an array again tells its readers to wait for it. That is better than calculating
   * everything, which would lose the saved values of other add-ins' functions.
   *
   * @return false if a protected sheet forbids it
   */
  private static boolean enterAgain(List<FormulaBlock> blocks, boolean fromExcel)
      throws com.sun.star.uno.Exception {
    List<XCell> cells = new ArrayList<>();
    for (FormulaBlock block : blocks) {
      cells.addAll(
          block.where(
              formula ->
                  (fromExcel && isArray(formula)) || OF_THE_SESSION.matcher(formula).matches()));
      // Reading an ordinary cell costs nothing unless it is one of those that wait.
      if (block.any(ImportRepair::isArray)) {
        block.where(formula -> !isArray(formula)).forEach(XCell::getError);
      } else {
        block.read();
      }
    }
    Set<List<Integer>> done = new HashSet<>();
    for (XCell cell : cells) {
      CellAddress at = queryInterface(XCellAddressable.class, cell).getCellAddress();
      if (done.contains(List.of((int) at.Sheet, at.Row, at.Column))) {
        continue;
      }
      XSheetCellRange range = queryInterface(XSheetCellRange.class, cell);
      if (queryInterface(XProtectable.class, range.getSpreadsheet()).isProtected()) {
        return false;
      }
      if (!isArray(cell.getFormula())) {
        cell.setFormula(cell.getFormula());
        continue;
      }
      XSheetCellCursor array = range.getSpreadsheet().createCursorByRange(range);
      array.collapseToCurrentArray();
      CellRangeAddress block = queryInterface(XCellRangeAddressable.class, array).getRangeAddress();
      for (int row = block.StartRow; row <= block.EndRow; row++) {
        for (int column = block.StartColumn; column <= block.EndColumn; column++) {
          done.add(List.of((int) at.Sheet, row, column));
        }
      }
      XArrayFormulaTokens formula = queryInterface(XArrayFormulaTokens.class, array);
      formula.setArrayTokens(formula.getArrayTokens());
    }
    return true;
  }

  private static boolean isArray(String formula) {
    return formula.startsWith("{");
  }
}
