package io.montecell.cli;

import java.util.List;
import java.util.Locale;

/**
 * A row of a table in a file.
 *
 * @param number as an editor or a spreadsheet counts it
 * @param cells each a Double, a trimmed String, or an Exception for an error value
 */
record Line(long number, List<Object> cells) {
  boolean isBlank() {
    return cells.stream().allMatch(""::equals);
  }

  Object at(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Its cells as headers: lower case, without stray spaces. */
  List<String> headers() {
    return cells.stream().map(cell -> cell.toString().toLowerCase(Locale.ROOT).strip()).toList();
  }

  static String trimmed(String text) {
    return text.replaceAll("[\\u00a0\\u202f]", " ").replaceAll("[\\ufeff\\u200b]", "").strip();
  }
}
