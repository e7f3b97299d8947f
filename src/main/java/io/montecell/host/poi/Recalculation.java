package io.montecell.host.poi;

import io.montecell.base.Refusal;
import io.montecell.host.SheetFunction;
import io.montecell.host.poi.builtin.Values;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** Recalculates every formula of a workbook and saves the results in its cells, in memory. */
public final class Recalculation {
  /** Follows the name of a function in the cause of a cell that calls it. */
  public static final String UNKNOWN_FUNCTION = " is not a function that Montecell can calculate";

  /** A spill that changes size can change another's, so there may be a few passes. */
  private static final int MOST_PASSES = 10;

  /**
   * What a recalculation found. Each map is keyed by address, such as "Prices!B3", in reading
   * order.
   *
   * @param values each cell that Montecell functions fill: a Double, String or Boolean; an error as
   *     its text
   * @param failures the cause for each formula that failed
   * @param kept why, for each formula that could not be run and keeps its saved value
   * @param warnings those of each formula that has any
   */
  public record Report(
      Map<String, Object> values,
      Map<String, String> failures,
      Map<String, String> kept,
      Map<String, List<String>> warnings) {}

  /** Is told how many of the formulas are done. */
  public interface Progress {
    void update(int done, int total);
  }

  private final XSSFWorkbook workbook;
  private final StoredValues stored;
  private final List<CellFormula> formulas;
  private final Calculation calculation;
  private final Map<CellFormula, String> blocked = new HashMap<>();
  private final Report report =
      new Report(
          new LinkedHashMap<>(),
          new LinkedHashMap<>(),
          new LinkedHashMap<>(),
          new LinkedHashMap<>());

  private Recalculation(XSSFWorkbook workbook, List<SheetFunction> functions, long seed) {
    this.workbook = workbook;
    stored = new StoredValues(workbook);
    formulas = CellFormula.allIn(workbook);
    calculation =
        new Calculation(
            new WorkbookContents(workbook, formulas, functions), seed, WhatIfTables.none());
  }

  public static Report run(XSSFWorkbook workbook, List<SheetFunction> functions) {
    return run(workbook, functions, new SplittableRandom().nextLong(), (done, total) -> {});
  }

  /** The seed settles the numbers that RAND, RANDBETWEEN and RANDARRAY give. */
  public static Report run(
      XSSFWorkbook workbook, List<SheetFunction> functions, long seed, Progress progress) {
    for (int i = 0; i < MOST_PASSES; i++) {
      Recalculation pass = new Recalculation(workbook, functions, seed);
      pass.calculate(progress);
      if (!pass.fitSpills()) {
        pass.formulas.forEach(pass::save);
        return pass.report;
      }
    }
    throw new Refusal("the sizes of the workbook's spilled arrays do not settle");
  }

  private void calculate(Progress progress) {
    for (int i = 0; i < formulas.size(); i++) {
      progress.update(i, formulas.size());
      calculation.outcome(formulas.get(i));
    }
  }

  private boolean fitSpills() {
    boolean changed = false;
    for (CellFormula formula : formulas) {
      FormulaResult outcome = calculation.outcome(formula);
      try {
        changed |= outcome != null && Spills.fit(stored, formula, outcome);
      } catch (Refusal e) {
        blocked.put(formula, e.reason());
      }
    }
    return changed;
  }

  private void save(CellFormula formula) {
    FormulaResult outcome = calculation.outcome(formula);
    boolean montecell = FormulaText.callsMontecell(formula.text());
    String failure = outcome == null ? keep(formula) : failure(formula, outcome, montecell);
    if (failure != null) {
      report.failures.put(address(formula.anchor()), failure);
    }
    if (outcome != null && !outcome.warnings().isEmpty()) {
      report.warnings.put(address(formula.anchor()), outcome.warnings());
    }
    for (Position cell : formula.cells()) {
      if (outcome != null) {
        stored.write(cell, formula.valueAt(cell, outcome));
      }
      Object value = montecell ? Values.toJava(stored.read(cell)) : null;
      if (value != null) {
        report.values.put(address(cell), value);
      }
    }
  }

  /** Notes a formula that could not be run; it is a failure if no saved value can stand in. */
  private @Nullable String keep(CellFormula formula) {
    String obstacle = Objects.requireNonNull(calculation.obstacle(formula));
    if (stored.read(formula.anchor()) instanceof BlankEval) {
      return obstacle + ", and the cell has no saved value";
    }
    report.kept.put(address(formula.anchor()), obstacle);
    return null;
  }

  /**
   * Any failure in a Montecell formula counts. Elsewhere an error counts if it is new, is not the
   * #N/A that charts use for a gap, and does not merely pass on a Montecell failure.
   */
  private @Nullable String failure(CellFormula formula, FormulaResult outcome, boolean montecell) {
    if (blocked.containsKey(formula)) {
      return blocked.get(formula);
    }
    for (Position cell : formula.cells()) {
      ValueEval value = formula.valueAt(cell, outcome);
      boolean counts =
          montecell
              ? !value.equals(ErrorEval.NA) || cell.equals(formula.anchor())
              : value instanceof ErrorEval
                  && !value.equals(ErrorEval.NA)
                  && outcome.cause() == null
                  && !value.equals(stored.read(cell));
      if (counts && Values.isFailure(value)) {
        return outcome.failureOf(value);
      }
    }
    return null;
  }

  private String address(Position cell) {
    String sheet = workbook.getSheetName(cell.sheet());
    return new CellReference(sheet, cell.row(), cell.column(), false, false).formatAsString();
  }
}
