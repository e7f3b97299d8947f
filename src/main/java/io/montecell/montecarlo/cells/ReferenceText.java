package io.montecell.montecarlo.cells;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites a formula's references as copying it to another cell does. */
final class ReferenceText {
  /** Text in quotes or square brackets, which is left alone, or a cell's address. */
  private static final Pattern PIECE =
      Pattern.compile(
          "\"[^\"]*+\"|'[^']*+'|\\[[^\\]]*+]"
              + "|(?<![\\p{L}\\d_.$])(?<column>\\$?[A-Za-z]{1,3})(?<row>\\$?\\d{1,7})(?![\\p{L}\\d_.(!])");

  /** A reference to whole columns or rows that a copy would move. */
  private static final Pattern WHOLE_LINES =
      Pattern.compile("(?<![\\w$])([A-Za-z]{1,3}:|\\d+:)|:([A-Za-z]{1,3}|\\d+)(?![\\w$])");

  private ReferenceText() {}

  /** Moves the addresses of single cells, but not those of whole columns and rows. */
  static String moved(String formula, int down, int across) {
    if (down == 0 && across == 0) {
      return formula;
    }
    Matcher piece = PIECE.matcher(formula);
    return piece.replaceAll(
        unused -> {
          String column = piece.group("column");
          if (column == null) {
            return Matcher.quoteReplacement(piece.group());
          }
          Address cell = Area.parse(0, piece.group(), down, across).first();
          return (column.startsWith("$") ? "\\$" : "")
              + Address.letters(cell.column())
              + (piece.group("row").startsWith("$") ? "\\$" : "")
              + (cell.row() + 1);
        });
  }

  /** Whether the second formula is surely a copy of the first, made so far away. */
  static boolean isCopy(String original, String other, int down, int across) {
    return !WHOLE_LINES.matcher(original).find() && moved(original, down, across).equals(other);
  }
}
