package io.montecell.host.poi;

import io.montecell.base.Refusal;
import io.montecell.call.request.Warned;
import io.montecell.host.SheetFunction;
import io.montecell.host.poi.builtin.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Evaluates formulas on their own, as array formulas on an empty sheet. For one thread. */
public final class Calculator {
  private static final int LONGEST_FORMULA = 100_000;
  private static final Position CELL = new Position(0, 0, 0);

  private final WorkbookContents emptySheet;
  private final SplittableRandom seeds = new SplittableRandom();

  public Calculator(List<SheetFunction> functions) {
    XSSFWorkbook empty = new XSSFWorkbook();
    empty.createSheet();
    emptySheet = new WorkbookContents(empty, List.of(), functions);
  }

  /**
   * The value of a formula, whose leading "=" is optional: a Double, a String, a Boolean, or a
   * table as a list of rows of them.
   *
   * @throws Refusal with the innermost cause, if the formula or any cell of its result fails
   */
  public Object evaluate(String formula) {
    return evaluateWithWarnings(formula).value();
  }

  /** The same, with the warnings of the Montecell functions that it calls. */
  public Warned<Object> evaluateWithWarnings(String formula) {
    String text = formula.strip().replaceFirst("^=", "");
    if (text.isBlank()) {
      throw new Refusal("the formula is empty");
    }
    if (text.length() > LONGEST_FORMULA) {
      throw new Refusal("the formula is over the limit of " + LONGEST_FORMULA + " characters");
    }
    FormulaResult outcome =
        new Calculation(emptySheet, seeds.nextLong(), WhatIfTables.none())
            .run(new CellFormula(CELL, 1, 1, CellFormula.Extent.SPILL, text, CELL));
    if (!(outcome.value() instanceof AreaEval table)) {
      return new Warned<>(checked(outcome.value(), outcome), outcome.warnings());
    }
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < table.getHeight(); row++) {
      List<Object> cells = new ArrayList<>();
      for (int column = 0; column < table.getWidth(); column++) {
        cells.add(checked(table.getRelativeValue(row, column), outcome));
      }
      rows.add(cells);
    }
    return new Warned<>(rows, outcome.warnings());
  }

  private static Object checked(ValueEval value, FormulaResult outcome) {
    String failure = outcome.failureOf(value);
    if (failure != null) {
      throw new Refusal(failure);
    }
    return Objects.requireNonNull(Values.toJava(value));
  }
}
