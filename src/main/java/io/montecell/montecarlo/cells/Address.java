package io.montecell.montecarlo.cells;

import org.jspecify.annotations.Nullable;

/** Where a cell is, counting from zero. Addresses sort down each column in turn. */
public record Address(int sheet, int row, int column) implements Comparable<Address> {
  static final int ROWS = 1 << 20;
  static final int COLUMNS = 1 << 14;

  public Address plus(int rows, int columns) {
    return new Address(sheet, row + rows, column + columns);
  }

  /** Such as B9, without the sheet. */
  public String text() {
    return letters(column) + (row + 1);
  }

  static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  @Override
  public int compareTo(Address other) {
    return Long.compare(key(), other.key());
  }

  private long key() {
    return ((long) sheet * COLUMNS + column) * ROWS + row;
  }

  /** A record's own hash would give many cells of a wide sheet the same value. */
  @Override
  public int hashCode() {
    return Long.hashCode(key() * 0x9e3779b97f4a7c15L);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Address address && key() == address.key();
  }
}
