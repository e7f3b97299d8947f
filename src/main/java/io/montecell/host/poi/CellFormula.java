package io.montecell.host.poi;

import io.montecell.base.Refusal;
import io.montecell.host.poi.builtin.Grids;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCell;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/**
 * A formula in a workbook, and the block of cells that it fills from {@code anchor}.
 *
 * @param origin the cell that the text was written for: another one if the formula is shared
 */
record CellFormula(
    Position anchor, int height, int width, Extent extent, String text, Position origin) {
  private static final int MOST_CELLS = 2_000_000;

  enum Extent {
    ORDINARY,
    /** An array formula of fixed size. */
    ARRAY,
    /** A dynamic array, which takes the size of its result. */
    SPILL,
    /** A what-if table, which has no text. */
    DATA_TABLE
  }

  /** Every formula, in reading order. */
  static List<CellFormula> allIn(XSSFWorkbook workbook) {
    List<CellFormula> formulas = new ArrayList<>();
    for (Sheet sheet : workbook) {
      Map<Long, CellFormula> shared = new HashMap<>();
      for (Row row : sheet) {
        for (Cell cell : row) {
          CTCell xml = ((XSSFCell) cell).getCTCell();
          if (xml.isSetF() && !isArrayMember(xml.getF())) {
            formulas.add(of(Position.of(cell), xml, shared));
          }
        }
      }
    }
    if (formulas.stream().mapToLong(f -> (long) f.height * f.width).sum() > MOST_CELLS) {
      throw new Refusal("the workbook's formulas fill more than " + MOST_CELLS + " cells");
    }
    return formulas;
  }

  /** Excel gives the other cells of a volatile array an empty formula. */
  private static boolean isArrayMember(CTCellFormula xml) {
    return xml.getT() == STCellFormulaType.NORMAL && xml.getStringValue().isEmpty();
  }

  private static CellFormula of(Position cell, CTCell xml, Map<Long, CellFormula> shared) {
    CTCellFormula stored = xml.getF();
    CellFormula own = new CellFormula(cell, 1, 1, Extent.ORDINARY, stored.getStringValue(), cell);
    if (stored.getT() == STCellFormulaType.SHARED) {
      if (!own.text.isEmpty()) {
        shared.putIfAbsent(stored.getSi(), own);
        return own;
      }
      CellFormula first = shared.getOrDefault(stored.getSi(), own);
      return new CellFormula(cell, 1, 1, Extent.ORDINARY, first.text, first.anchor);
    }
    if (stored.getT() == STCellFormulaType.NORMAL || !stored.isSetRef()) {
      return own;
    }
    CellRangeAddress block = CellRangeAddress.valueOf(stored.getRef());
    Extent array = xml.isSetCm() ? Extent.SPILL : Extent.ARRAY;
    return new CellFormula(
        cell,
        block.getLastRow() - block.getFirstRow() + 1,
        block.getLastColumn() - block.getFirstColumn() + 1,
        stored.getT() == STCellFormulaType.ARRAY ? array : Extent.DATA_TABLE,
        own.text,
        cell);
  }

  /** The same formula over a block of another size. */
  CellFormula resized(int rows, int columns) {
    return new CellFormula(anchor, rows, columns, extent, text, origin);
  }

  /** The cells that it fills, row by row. */
  List<Position> cells() {
    List<Position> cells = new ArrayList<>(height * width);
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        cells.add(anchor.plus(row, column));
      }
    }
    return cells;
  }

  /** What one of its cells shows. */
  ValueEval valueAt(Position cell, FormulaResult outcome) {
    return Grids.at(outcome.value(), cell.row() - anchor.row(), cell.column() - anchor.column());
  }

  CellRangeAddress block() {
    return new CellRangeAddress(
        anchor.row(), anchor.row() + height - 1, anchor.column(), anchor.column() + width - 1);
  }
}
