package io.montecell.host.poi;

import io.montecell.base.Refusal;
import io.montecell.host.poi.builtin.Grids;
import java.util.HashSet;
import java.util.Set;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;

/** Fits dynamic arrays to their results, as Excel does. */
final class Spills {
  private Spills() {}

  /**
   * Gives the formula the size of its outcome in the workbook.
   *
   * @return whether the size changed
   * @throws Refusal if the result would cover cells that are in use
   */
  static boolean fit(StoredValues stored, CellFormula formula, FormulaResult outcome) {
    CellFormula fitted =
        formula.resized(Grids.height(outcome.value()), Grids.width(outcome.value()));
    if (formula.extent() != CellFormula.Extent.SPILL || fitted.equals(formula)) {
      return false;
    }
    CellRangeAddress block = fitted.block();
    Set<Position> before = new HashSet<>(formula.cells());
    SpreadsheetVersion grid = SpreadsheetVersion.EXCEL2007;
    if (block.getLastRow() > grid.getLastRowIndex()
        || block.getLastColumn() > grid.getLastColumnIndex()
        || !fitted.cells().stream().allMatch(c -> before.contains(c) || isFree(stored, c))) {
      throw new Refusal("the result needs " + block.formatAsString() + ", which is not free");
    }
    before.forEach(cell -> stored.write(cell, BlankEval.instance));
    fitted.cells().forEach(cell -> stored.write(cell, fitted.valueAt(cell, outcome)));
    stored.cell(formula.anchor()).getCTCell().getF().setRef(block.formatAsString());
    return true;
  }

  private static boolean isFree(StoredValues stored, Position position) {
    XSSFCell cell = stored.find(position);
    return cell == null
        || (!cell.getCTCell().isSetF() && stored.read(position) instanceof BlankEval);
  }
}
