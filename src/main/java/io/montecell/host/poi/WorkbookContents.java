package io.montecell.host.poi;

import io.montecell.host.SheetFunction;
import io.montecell.host.poi.builtin.DateSystem;
import io.montecell.host.poi.builtin.Surroundings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.formula.ptg.NamePtg;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFEvaluationWorkbook;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTAutoFilter;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTWorksheet;

/** What a workbook holds, indexed once for every calculation of it. */
final class WorkbookContents implements Surroundings {
  private final XSSFWorkbook workbook;
  private final XSSFEvaluationWorkbook parsing;
  private final StoredValues stored;
  private final Map<String, SheetFunction> functions = new HashMap<>();
  private final Map<Position, CellFormula> owners = new HashMap<>();
  private final Map<CellFormula, Expression> parsed = new HashMap<>();
  private final Map<Integer, List<CellRangeAddress>> filters = new HashMap<>();
  private final int[] lastRows;

  WorkbookContents(
      XSSFWorkbook workbook, List<CellFormula> formulas, List<SheetFunction> available) {
    this.workbook = workbook;
    parsing = XSSFEvaluationWorkbook.create(workbook);
    stored = new StoredValues(workbook);
    available.forEach(function -> functions.put(function.name(), function));
    lastRows = new int[workbook.getNumberOfSheets()];
    Arrays.setAll(lastRows, sheet -> workbook.getSheetAt(sheet).getLastRowNum());
    for (CellFormula formula : formulas) {
      formula.cells().forEach(cell -> owners.put(cell, formula));
      int sheet = formula.anchor().sheet();
      lastRows[sheet] = Math.max(lastRows[sheet], formula.anchor().row() + formula.height() - 1);
    }
  }

  XSSFEvaluationWorkbook parsing() {
    return parsing;
  }

  StoredValues stored() {
    return stored;
  }

  /** The formula that fills a cell. */
  @Nullable CellFormula owner(Position cell) {
    return owners.get(cell);
  }

  @Nullable SheetFunction function(String name) {
    return functions.get(name);
  }

  Name name(NamePtg token) {
    return workbook.getAllNames().get(token.getIndex());
  }

  /** The defined name that a formula on the sheet means, the sheet's own before the workbook's. */
  @Nullable Name name(String text, int sheet) {
    return workbook.getNames(text).stream()
        .filter(name -> name.getSheetIndex() == sheet || name.getSheetIndex() < 0)
        .max(Comparator.comparingInt(Name::getSheetIndex))
        .orElse(null);
  }

  /** A formula with its references moved to its own cell; {@code keep} if it will run again. */
  Expression expression(CellFormula formula, boolean keep) {
    Expression expression = parsed.get(formula);
    if (expression == null) {
      Position cell = formula.anchor();
      expression = Expression.parse(formula.text(), parsing, cell);
      expression.shift(
          cell.row() - formula.origin().row(), cell.column() - formula.origin().column());
      if (keep) {
        parsed.put(formula, expression);
      }
    }
    return expression;
  }

  @Override
  public DateSystem dates() {
    return workbook.isDate1904() ? DateSystem.FROM_1904 : DateSystem.FROM_1900;
  }

  @Override
  public int lastRow(int sheet) {
    return lastRows[sheet];
  }

  int lastRowOfAnySheet() {
    return Arrays.stream(lastRows).reduce(1, Math::max);
  }

  @Override
  public boolean isHidden(int sheet, int row) {
    XSSFRow cells = workbook.getSheetAt(sheet).getRow(row);
    return cells != null && cells.getZeroHeight();
  }

  /**
   * A file marks a row only as hidden, so one in the range of an active filter counts as filtered.
   */
  @Override
  public boolean isFilteredOut(int sheet, int row) {
    return isHidden(sheet, row)
        && filters
            .computeIfAbsent(sheet, index -> activeFilters(workbook.getSheetAt(index)))
            .stream()
            .anyMatch(range -> range.containsRow(row));
  }

  private static List<CellRangeAddress> activeFilters(XSSFSheet sheet) {
    CTWorksheet xml = sheet.getCTWorksheet();
    if (xml.isSetSheetPr() && xml.getSheetPr().getFilterMode()) {
      return List.of(new CellRangeAddress(0, SpreadsheetVersion.EXCEL2007.getLastRowIndex(), 0, 0));
    }
    return Stream.concat(
            Stream.ofNullable(xml.getAutoFilter()),
            sheet.getTables().stream()
                .flatMap(table -> Stream.ofNullable(table.getCTTable().getAutoFilter())))
        .filter(filter -> filter.isSetRef() && hasCriteria(filter))
        .map(filter -> CellRangeAddress.valueOf(filter.getRef()))
        .toList();
  }

  /** Read from the XML, since POI's small set of schemas has no class for a filter's columns. */
  private static boolean hasCriteria(CTAutoFilter filter) {
    return Arrays.stream(filter.selectChildren(XSSFRelation.NS_SPREADSHEETML, "filterColumn"))
        .anyMatch(column -> column.getDomNode().hasChildNodes());
  }

  @Override
  public @Nullable String formula(int sheet, int row, int column) {
    Position cell = new Position(sheet, row, column);
    CellFormula formula = owners.get(cell);
    if (formula == null
        || (formula.extent() == CellFormula.Extent.SPILL && !formula.anchor().equals(cell))) {
      return null;
    }
    String text =
        FormulaText.shown(
            formula.text(),
            formula.anchor().row() - formula.origin().row(),
            formula.anchor().column() - formula.origin().column());
    return switch (formula.extent()) {
      case ORDINARY, SPILL -> "=" + text;
      case ARRAY -> "{=" + text + "}";
      case DATA_TABLE -> "{=TABLE()}";
    };
  }
}
