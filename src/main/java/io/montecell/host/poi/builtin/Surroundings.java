package io.montecell.host.poi.builtin;

import org.jspecify.annotations.Nullable;

/** What a built-in function may ask about the workbook that calls it. Indices count from zero. */
public interface Surroundings {
  DateSystem dates();

  /** The last row that holds anything, so that a whole column need not be read. */
  int lastRow(int sheet);

  boolean isHidden(int sheet, int row);

  /** Whether a filter, rather than the user, hid the row. */
  boolean isFilteredOut(int sheet, int row);

  /** A cell's formula as the formula bar shows it, or null if it has none. */
  @Nullable String formula(int sheet, int row, int column);
}
