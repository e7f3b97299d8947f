package io.montecell.montecarlo.cells;

import java.util.ArrayList;
import java.util.List;

/**
 * A formula and the cells that it fills.
 *
 * @param text without its "="; empty for a data table
 * @param origin the cell that the text was written for, from which its references have moved
 */
public record SheetFormula(Area area, String text, Address origin, EntryMode mode) {
  /** How it is worked out. */
  public enum EntryMode {
    /** A range in place of one value gives its cell in the formula's row or column. */
    ORDINARY,
    /** A range in place of one value is worked through cell by cell. */
    ARRAY,
    /** It repeats the formulas in the row above it and the column before it, for other inputs. */
    DATA_TABLE
  }

  public Address anchor() {
    return area.first();
  }

  /** The text as it reads in the first cell, with its "=". */
  public String shown() {
    return "="
        + ReferenceText.moved(
            text, anchor().row() - origin.row(), anchor().column() - origin.column());
  }

  /** The cells round a data table that hold its formulas and its inputs' values. */
  List<Area> headers() {
    Address first = anchor();
    List<Area> headers = new ArrayList<>();
    if (first.row() > 0 && first.column() > 0) {
      headers.add(new Area(first.plus(-1, -1), 1, area.columns() + 1));
      headers.add(new Area(first.plus(0, -1), area.rows(), 1));
    }
    return headers;
  }
}
