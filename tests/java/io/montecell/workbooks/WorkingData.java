package io.montecell.workbooks;

import org.apache.poi.ss.util.CellRangeAddress;

/**
 * Finds room for the tables that charts and checks read. They stand side by side below a sheet's
 * sections, and start a new band when the window's width is used up.
 */
final class WorkingData {
  private int headerRow;
  private int lastRow;
  private int nextColumn = SheetWriter.LAST_COLUMN + 1;

  WorkingData(int firstHeaderRow) {
    lastRow = firstHeaderRow - 2;
  }

  /** The cells for a table of this size. The row above them is free for its headers. */
  CellRangeAddress place(int rows, int columns) {
    if (nextColumn + columns - 1 > SheetWriter.LAST_COLUMN) {
      headerRow = lastRow + 2;
      // Column A holds the heading, unless the table needs it.
      nextColumn = columns > SheetWriter.LAST_COLUMN ? 0 : 1;
    }
    lastRow = Math.max(lastRow, headerRow + rows);
    nextColumn += columns;
    return new CellRangeAddress(
        headerRow + 1, headerRow + rows, nextColumn - columns, nextColumn - 1);
  }
}
