package io.montecell.montecarlo.cells;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The cells of a workbook, or of a part of one. What has a default is what a bare block lacks. */
public interface CellSource {
  List<SheetFormula> formulas();

  /**
   * What a cell that depends on no draw holds: a Double, a Boolean, a String, a {@link
   * io.montecell.montecarlo.formula.SyntaxTree.ErrorValue}, or null if it is blank.
   */
  @Nullable Object value(Address cell);

  /** The part of a sheet, from A1, beyond which every cell is blank. */
  Area used(int sheet);

  /**
   * Whether it knows the value of each formula that depends on no draw. If not, all are compiled.
   */
  default boolean calculatesConstants() {
    return true;
  }

  /** Whether the cells are known, so that they can be read. */
  default boolean covers(Area area) {
    return true;
  }

  /** The cell as the user would name it. */
  default String name(Address cell) {
    return cell.text();
  }

  /** The number of the sheet with this name, in any case. */
  default OptionalInt sheet(String name) {
    return OptionalInt.empty();
  }

  /** The formula of a defined name that is used on a sheet, with its references as seen from A1. */
  default Optional<String> definition(String name, int sheet) {
    return Optional.empty();
  }

  /** The cells of a table's columns, such as Costs[Low], for a formula in the given cell. */
  default Optional<Area> table(String reference, Address cell) {
    return Optional.empty();
  }

  /** The values, by row, of a part of a formula that depends on no draw, if the host can run it. */
  default Optional<List<List<@Nullable Object>>> calculate(SheetFormula part) {
    return Optional.empty();
  }

  /** Whether TRUE is just the number 1, as in Calc, so that SUM adds it and it equals 1. */
  default boolean logicalsAreNumbers() {
    return false;
  }
}
