package io.montecell.host.poi;

import io.montecell.base.Refusal;
import io.montecell.host.SheetFunction;
import io.montecell.host.poi.builtin.Grids;
import io.montecell.host.poi.builtin.Values;
import io.montecell.montecarlo.cells.Address;
import io.montecell.montecarlo.cells.Area;
import io.montecell.montecarlo.cells.CellSource;
import io.montecell.montecarlo.cells.SheetFormula;
import io.montecell.montecarlo.formula.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.formula.FormulaParser;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.ptg.Area3DPxg;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFEvaluationWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * A workbook as a simulation reads it. A constant cell is calculated when it is first read, and the
 * workbook is never changed.
 */
public final class WorkbookCells implements CellSource {
  /** How far from a cell its label is looked for. */
  private static final int LABEL_COLUMNS = 12;

  private static final int LABEL_ROWS = 400;

  private final XSSFWorkbook workbook;
  private final StoredValues stored;
  private final List<CellFormula> all;
  private final List<SheetFormula> formulas;
  private final Calculation calculation;

  public WorkbookCells(XSSFWorkbook workbook, List<SheetFunction> functions) {
    this.workbook = workbook;
    stored = new StoredValues(workbook);
    all = CellFormula.allIn(workbook);
    formulas = all.stream().map(WorkbookCells::converted).toList();
    calculation = new Calculation(workbook, all, functions);
  }

  private static SheetFormula converted(CellFormula formula) {
    SheetFormula.EntryMode mode =
        switch (formula.extent()) {
          case ORDINARY -> SheetFormula.EntryMode.ORDINARY;
          case ARRAY, SPILL -> SheetFormula.EntryMode.ARRAY;
          case DATA_TABLE -> SheetFormula.EntryMode.DATA_TABLE;
        };
    return new SheetFormula(
        new Area(address(formula.anchor()), formula.height(), formula.width()),
        mode == SheetFormula.EntryMode.DATA_TABLE ? "" : formula.text(),
        address(formula.origin()),
        mode);
  }

  private static Address address(Position cell) {
    return new Address(cell.sheet(), cell.row(), cell.column());
  }

  private static Position position(Address cell) {
    return new Position(cell.sheet(), cell.row(), cell.column());
  }

  /** The cell that a defined name or an address such as Sheet!B2 stands for. */
  public Address locate(String target) {
    return address(Inputs.locate(workbook, target.strip()));
  }

  /**
   * For each of the cells that could not be calculated, why it keeps its saved value.
   *
   * @throws Refusal if one has no saved value, or if inputs have changed since it was saved
   */
  public List<String> kept(Predicate<Address> among, boolean inputsChanged) {
    Map<String, List<String>> byCause = new LinkedHashMap<>();
    for (CellFormula formula : all) {
      String obstacle = calculation.obstacle(formula);
      if (obstacle != null && among.test(address(formula.anchor()))) {
        String cell = name(address(formula.anchor()));
        if (inputsChanged || stored.read(formula.anchor()) instanceof BlankEval) {
          throw new Refusal(
              "%s, =%s: %s, and %s: give it a value with --set"
                  .formatted(
                      cell,
                      formula.text(),
                      obstacle,
                      inputsChanged
                          ? "its saved value may not follow the inputs that were set"
                          : "the cell has no saved value"));
        }
        byCause.computeIfAbsent(obstacle, cause -> new ArrayList<>()).add(cell);
      }
    }
    return byCause.entrySet().stream()
        .map(
            entry ->
                entry.getValue().get(0)
                    + (entry.getValue().size() == 1
                        ? " is"
                        : " and " + (entry.getValue().size() - 1) + " more are")
                    + " taken as constant at the saved value: "
                    + entry.getKey())
        .toList();
  }

  /** The nearest typed text to the cell's left, or else above it; empty if there is none. */
  public String label(Address cell) {
    return Stream.concat(
            IntStream.rangeClosed(1, Math.min(LABEL_COLUMNS, cell.column()))
                .mapToObj(step -> cell.plus(0, -step)),
            IntStream.rangeClosed(1, Math.min(LABEL_ROWS, cell.row()))
                .mapToObj(step -> cell.plus(-step, 0)))
        .map(near -> typedText(position(near)))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** On one line, without the control characters that a terminal would act on. */
  private String typedText(Position position) {
    XSSFCell cell = stored.find(position);
    return cell != null
            && !cell.getCTCell().isSetF()
            && stored.read(position) instanceof StringEval text
        ? text.getStringValue().replaceAll("[\\p{Cc}\\s]+", " ").strip()
        : "";
  }

  @Override
  public List<SheetFormula> formulas() {
    return formulas;
  }

  @Override
  public @Nullable Object value(Address cell) {
    return toJava(calculation.value(position(cell)));
  }

  private static @Nullable Object toJava(ValueEval value) {
    return value instanceof ErrorEval error
        ? new SyntaxTree.ErrorValue(error.getErrorString())
        : Values.toJava(value);
  }

  @Override
  public Area used(int sheet) {
    Address last = new Address(sheet, 0, 0);
    for (Row row : workbook.getSheetAt(sheet)) {
      last =
          Area.between(last, new Address(sheet, row.getRowNum(), row.getLastCellNum() - 1)).last();
    }
    for (SheetFormula formula : formulas) {
      last =
          formula.anchor().sheet() == sheet
              ? Area.between(last, formula.area().last()).last()
              : last;
    }
    return Area.between(new Address(sheet, 0, 0), last);
  }

  @Override
  public String name(Address cell) {
    return new CellReference(
            workbook.getSheetName(cell.sheet()), cell.row(), cell.column(), false, false)
        .formatAsString();
  }

  @Override
  public OptionalInt sheet(String name) {
    int index = workbook.getSheetIndex(name);
    return index < 0 ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /** A sheet's own name wins over the workbook's. */
  @Override
  public Optional<String> definition(String name, int sheet) {
    return workbook.getNames(name).stream()
        .filter(defined -> defined.getSheetIndex() == sheet || defined.getSheetIndex() < 0)
        .max(Comparator.comparingInt(Name::getSheetIndex))
        .map(Name::getRefersToFormula);
  }

  @Override
  public Optional<Area> table(String reference, Address cell) {
    if (!reference.contains("[")) {
      return workbook.getTable(reference) == null
          ? Optional.empty()
          : table(reference + "[#Data]", cell);
    }
    try {
      Area3DPxg area =
          FormulaParser.parseStructuredReference(
              reference, XSSFEvaluationWorkbook.create(workbook), cell.row());
      int sheet = workbook.getSheetIndex(area.getSheetName());
      return Optional.of(
          Area.between(
              new Address(sheet, area.getFirstRow(), area.getFirstColumn()),
              new Address(sheet, area.getLastRow(), area.getLastColumn())));
    } catch (RuntimeException noSuchColumn) {
      return Optional.empty();
    }
  }

  @Override
  public Optional<List<List<@Nullable Object>>> calculate(SheetFormula part) {
    CellFormula.Extent extent =
        part.mode() == SheetFormula.EntryMode.ARRAY
            ? CellFormula.Extent.SPILL
            : CellFormula.Extent.ORDINARY;
    FormulaResult result =
        calculation.outcome(
            new CellFormula(
                position(part.anchor()), 1, 1, extent, part.text(), position(part.origin())));
    if (result == null) {
      return Optional.empty();
    }
    ValueEval value = result.value();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int row = 0; row < Grids.height(value); row++) {
      rows.add(new ArrayList<>());
      for (int column = 0; column < Grids.width(value); column++) {
        rows.get(row).add(toJava(Grids.at(value, row, column)));
      }
    }
    return Optional.of(rows);
  }
}
