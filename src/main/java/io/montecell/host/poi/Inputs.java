package io.montecell.host.poi;

import io.montecell.base.Refusal;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** Types a value into a cell of a workbook. */
public final class Inputs {
  private static final SpreadsheetVersion GRID = SpreadsheetVersion.EXCEL2007;
  private static final Pattern NUMBER =
      Pattern.compile("([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,4})?) *(%?)");
  private static final Pattern WITH_COMMA = Pattern.compile("[-+]?[\\d.]*+,[\\d.,]++ *%?");

  /** A name or address, after an optional sheet name that may be in quotes. */
  private static final Pattern TARGET =
      Pattern.compile("(?:'(.+)'!|([^']+)!)?(.*)", Pattern.DOTALL);

  private Inputs() {}

  /**
   * Sets the cell that {@code target} names: a defined name, "Sheet!B2", or "B2" if there is one
   * sheet. A number, a percentage, TRUE or FALSE is taken as such, and nothing clears the cell. The
   * rest is text, never a formula.
   *
   * @throws Refusal if the target is not exactly one cell that can be changed
   */
  public static void set(XSSFWorkbook workbook, String target, String value) {
    Position position = locate(workbook, target.strip());
    if (CellFormula.allIn(workbook).stream()
        .anyMatch(
            formula ->
                formula.extent() == CellFormula.Extent.DATA_TABLE
                    && formula.cells().contains(position))) {
      throw new Refusal(target + " is part of a data table, so it cannot be set");
    }
    XSSFCell cell = new StoredValues(workbook).cell(position);
    if (cell.isPartOfArrayFormulaGroup()) {
      throw new Refusal(target + " is part of an array formula, so it cannot be set");
    }
    String typed = value.strip();
    if (WITH_COMMA.matcher(typed).matches()) {
      throw new Refusal(target + "=" + typed + " is ambiguous: write the number with no comma");
    }
    if (value.length() > GRID.getMaxTextLength()) {
      throw new Refusal(target + " can hold at most " + GRID.getMaxTextLength() + " characters");
    }
    cell.setBlank();
    Matcher number = NUMBER.matcher(typed);
    if (number.matches()) {
      int places = number.group(2).isEmpty() ? 0 : 2;
      double amount = new BigDecimal(number.group(1)).movePointLeft(places).doubleValue();
      if (Double.isInfinite(amount)) {
        throw new Refusal(target + "=" + typed + " is too large for a cell");
      }
      cell.setCellValue(amount);
    } else if (typed.equalsIgnoreCase("true") || typed.equalsIgnoreCase("false")) {
      cell.setCellValue(Boolean.parseBoolean(typed));
    } else if (!typed.isEmpty()) {
      cell.setCellValue(value);
    }
  }

  static Position locate(XSSFWorkbook workbook, String target) {
    NamedCell typed = NamedCell.of(target);
    Name name = findName(workbook, typed);
    NamedCell reference = name == null ? typed : NamedCell.of(name.getRefersToFormula());
    String address = reference.item();
    if (!address.matches("\\$?[A-Za-z]{1,3}\\$?\\d{1,7}")
        || CellReference.classifyCellReference(address, GRID) != CellReference.NameType.CELL) {
      throw new Refusal(
          name == null
              ? target + " is neither a cell nor a name in the workbook"
              : target + " is " + name.getRefersToFormula() + ", not one cell");
    }
    CellReference cell = new CellReference(address);
    return new Position(sheetIndex(workbook, reference), cell.getRow(), cell.getCol());
  }

  private static @Nullable Name findName(XSSFWorkbook workbook, NamedCell typed) {
    List<XSSFName> names = workbook.getNames(typed.item());
    int scope = typed.sheet() == null ? -1 : sheetIndex(workbook, typed);
    for (Name name : names) {
      if (name.getSheetIndex() == scope) {
        return name;
      }
    }
    if (names.size() > 1) {
      throw new Refusal("several sheets define " + typed.item() + ": write Sheet!" + typed.item());
    }
    return names.isEmpty() || scope >= 0 ? null : names.get(0);
  }

  private static int sheetIndex(XSSFWorkbook workbook, NamedCell reference) {
    if (reference.sheet() == null) {
      if (workbook.getNumberOfSheets() != 1) {
        throw new Refusal("the workbook has several sheets: write Sheet!" + reference.item());
      }
      return 0;
    }
    int index = workbook.getSheetIndex(reference.sheet());
    if (index < 0) {
      throw new Refusal("the workbook has no sheet named " + reference.sheet());
    }
    return index;
  }

  private record NamedCell(@Nullable String sheet, String item) {
    static NamedCell of(String text) {
      Matcher parts = TARGET.matcher(text);
      if (!parts.matches()) {
        return new NamedCell(null, text);
      }
      String quoted = parts.group(1);
      return new NamedCell(
          quoted == null ? parts.group(2) : quoted.replace("''", "'"), parts.group(3));
    }
  }
}
