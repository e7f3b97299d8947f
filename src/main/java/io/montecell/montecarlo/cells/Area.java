package io.montecell.montecarlo.cells;

import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A rectangle of cells on one sheet, from its top left cell. */
public record Area(Address first, int rows, int columns) {
  private static final Pattern CORNER = Pattern.compile("(\\$?)([A-Za-z]{0,3})(\\$?)(\\d{0,7})");

  public static Area of(Address cell) {
    return new Area(cell, 1, 1);
  }

  /** The least area that holds both cells. */
  public static Area between(Address a, Address b) {
    return new Area(
        new Address(a.sheet(), Math.min(a.row(), b.row()), Math.min(a.column(), b.column())),
        Math.abs(a.row() - b.row()) + 1,
        Math.abs(a.column() - b.column()) + 1);
  }

  /** Reads an address such as B2, $A$1:C3, A:A or 1:1. */
  public static Area parse(int sheet, String text) {
    return parse(sheet, text, 0, 0);
  }

  /** The same after a move, which shifts what has no dollar sign and wraps at the sheet's edge. */
  static Area parse(int sheet, String text, int down, int across) {
    int colon = text.indexOf(':');
    Address first = corner(sheet, colon < 0 ? text : text.substring(0, colon), down, across, false);
    Area area =
        colon < 0
            ? of(first)
            : between(first, corner(sheet, text.substring(colon + 1), down, across, true));
    if (colon < 0
        && (Character.isDigit(text.charAt(0))
            || !Character.isDigit(text.charAt(text.length() - 1)))) {
      throw notAnAddress(text);
    }
    return area;
  }

  private static Address corner(int sheet, String text, int down, int across, boolean last) {
    Matcher parts = CORNER.matcher(text);
    if (!parts.matches() || (parts.group(2) + parts.group(4)).isEmpty()) {
      throw notAnAddress(text);
    }
    String letters = parts.group(2).toUpperCase(Locale.ROOT);
    int column = letters.chars().reduce(0, (sum, letter) -> sum * 26 + letter - 'A' + 1) - 1;
    int row = parts.group(4).isEmpty() ? 0 : Integer.parseInt(parts.group(4)) - 1;
    if (column >= Address.COLUMNS || row < 0 || row >= Address.ROWS) {
      throw notAnAddress(text);
    }
    boolean fixedRow = !parts.group(letters.isEmpty() ? 1 : 3).isEmpty();
    row = Math.floorMod(row + (fixedRow ? 0 : down), Address.ROWS);
    column = Math.floorMod(column + (parts.group(1).isEmpty() ? across : 0), Address.COLUMNS);
    return new Address(
        sheet,
        !parts.group(4).isEmpty() ? row : last ? Address.ROWS - 1 : 0,
        !letters.isEmpty() ? column : last ? Address.COLUMNS - 1 : 0);
  }

  private static Refusal notAnAddress(String text) {
    return new Refusal(Spelling.quoted(text) + " is not a cell's address, such as B9");
  }

  public Address last() {
    return first.plus(rows - 1, columns - 1);
  }

  public boolean isSingle() {
    return rows == 1 && columns == 1;
  }

  public long size() {
    return (long) rows * columns;
  }

  public boolean contains(Address cell) {
    return cell.sheet() == first.sheet()
        && cell.row() >= first.row()
        && cell.row() < first.row() + rows
        && cell.column() >= first.column()
        && cell.column() < first.column() + columns;
  }

  /** Row by row. */
  public List<Address> cells() {
    return IntStream.range(0, rows * columns)
        .mapToObj(i -> first.plus(i / columns, i % columns))
        .toList();
  }

  /** The first of the sorted cells that lies in this area, at or after {@code from}. */
  @Nullable Address firstOf(NavigableSet<Address> cells, Address from) {
    Address last = last();
    for (Address found = cells.ceiling(from); found != null && found.compareTo(last) <= 0; ) {
      if (contains(found)) {
        return found;
      }
      int column = found.column() + (found.row() < first.row() ? 0 : 1);
      found = cells.ceiling(new Address(first.sheet(), first.row(), column));
    }
    return null;
  }

  /** Such as B9 or A1:C3, without the sheet. */
  public String text() {
    return isSingle() ? first.text() : first.text() + ":" + last().text();
  }
}
