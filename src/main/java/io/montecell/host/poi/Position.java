package io.montecell.host.poi;

import org.apache.poi.ss.usermodel.Cell;

/** Where a cell is, counting from zero. */
record Position(int sheet, int row, int column) {
  static Position of(Cell cell) {
    int sheet = cell.getSheet().getWorkbook().getSheetIndex(cell.getSheet());
    return new Position(sheet, cell.getRowIndex(), cell.getColumnIndex());
  }

  Position plus(int rows, int columns) {
    return new Position(sheet, row + rows, column + columns);
  }
}
