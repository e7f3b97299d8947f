package io.montecell.montecarlo.cells;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.formula.SyntaxTree;
import io.montecell.montecarlo.formula.SyntaxTree.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Where a piece of formula is read: for which cell, and how far its references have moved.
 *
 * @param names how many defined names deep it lies
 */
record Place(CellSource source, SheetFormula formula, int down, int across, int names) {
  private static final int MOST_NAMES = 16;

  static Place of(CellSource source, SheetFormula formula) {
    Address cell = formula.anchor();
    return new Place(
        source,
        formula,
        cell.row() - formula.origin().row(),
        cell.column() - formula.origin().column(),
        0);
  }

  Address cell() {
    return formula.anchor();
  }

  /** The place of a defined name's formula that is used here. */
  Place inName(String name) {
    if (names == MOST_NAMES) {
      throw new Refusal(
          "the name "
              + name
              + " is defined by itself, or by more than "
              + MOST_NAMES
              + " others in turn");
    }
    return new Place(source, formula, cell().row(), cell().column(), names + 1);
  }

  /** The areas of an address or a table's column, one for each sheet; none if it is neither. */
  List<Area> areas(Reference reference) {
    if (!reference.isArea()) {
      return source.table(reference.item(), cell()).stream().toList();
    }
    List<OptionalInt> ends =
        Arrays.stream(reference.sheet().split(":", 2)).map(this::sheet).toList();
    if (ends.stream().anyMatch(OptionalInt::isEmpty)) {
      return List.of();
    }
    return IntStream.rangeClosed(ends.get(0).getAsInt(), ends.get(ends.size() - 1).getAsInt())
        .mapToObj(sheet -> Area.parse(sheet, reference.item(), down, across))
        .toList();
  }

  /** The formula that a name stands for. */
  Optional<SyntaxTree> definition(Reference name) {
    OptionalInt sheet = sheet(name.sheet());
    return name.isArea() || sheet.isEmpty()
        ? Optional.empty()
        : source.definition(name.item(), sheet.getAsInt()).map(SyntaxTree::ofCell);
  }

  private OptionalInt sheet(String name) {
    return name.isEmpty() ? OptionalInt.of(cell().sheet()) : source.sheet(name);
  }

  static String text(Reference reference) {
    return (reference.sheet().isEmpty() ? "" : reference.sheet() + "!") + reference.item();
  }
}
