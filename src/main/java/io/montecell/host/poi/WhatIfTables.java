package io.montecell.host.poi;

import io.montecell.base.Refusal;
import io.montecell.host.poi.builtin.Grids;
import io.montecell.host.poi.builtin.Values;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.formula.eval.RefEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;

/**
 * Excel's data tables and Calc's MULTIPLE.OPERATIONS. Each of their trials is a calculation of its
 * own, with other values in the input cells and new random numbers.
 */
final class WhatIfTables {
  private static final long MOST_FORMULA_RUNS = 50_000_000;

  /** What replaces cells' values in this calculation, and the tables that it is a trial of. */
  private final Map<Position, ValueEval> inputs;

  private final List<CellFormula> enclosing;

  /** For each set of input cells, the results that depend neither on them nor on a draw. */
  private final Map<Set<Position>, Map<CellFormula, FormulaResult>> constantsByInputs;

  private final Map<CellFormula, FormulaResult> constants;

  /** How many formulas the trials inside this calculation have run. */
  private long formulaRuns;

  private WhatIfTables(
      Map<Position, ValueEval> inputs,
      List<CellFormula> enclosing,
      Map<Set<Position>, Map<CellFormula, FormulaResult>> constantsByInputs) {
    this.inputs = inputs;
    this.enclosing = enclosing;
    this.constantsByInputs = constantsByInputs;
    constants = constantsByInputs.computeIfAbsent(inputs.keySet(), unused -> new HashMap<>());
  }

  /** For the workbook as it stands. */
  static WhatIfTables none() {
    return new WhatIfTables(Map.of(), List.of(), new HashMap<>());
  }

  boolean isTrial() {
    return !enclosing.isEmpty();
  }

  boolean isInside(CellFormula table) {
    return enclosing.contains(table);
  }

  @Nullable ValueEval input(Position cell) {
    return inputs.get(cell);
  }

  @Nullable FormulaResult constantResult(CellFormula formula) {
    return constants.get(formula);
  }

  void keepConstant(CellFormula formula, FormulaResult result) {
    constants.put(formula, result);
  }

  /**
   * A table has its trial values in the row above it, the column to its left, or both. Its formulas
   * are on the other side, or in the corner.
   */
  FormulaResult dataTable(Calculation outer, CellFormula table) {
    Position corner = table.anchor().plus(-1, -1);
    CTCellFormula xml = outer.contents().stored().cell(table.anchor()).getCTCell().getF();
    boolean both = xml.getDt2D();
    if (corner.row() < 0
        || corner.column() < 0
        || xml.getDel1()
        || xml.getDel2()
        || !xml.isSetR1()
        || (both && !xml.isSetR2())) {
      throw new Refusal("it is a data table that has lost an input cell");
    }
    boolean across = both || xml.getDtr();
    boolean down = both || !xml.getDtr();
    List<ValueEval> top =
        IntStream.rangeClosed(1, across ? table.width() : 0)
            .mapToObj(c -> outer.read(corner.plus(0, c)))
            .toList();
    List<ValueEval> left =
        IntStream.rangeClosed(1, down ? table.height() : 0)
            .mapToObj(r -> outer.read(corner.plus(r, 0)))
            .toList();
    Position rowInput = at(corner, xml.getR1());
    Position columnInput = both ? at(corner, xml.getR2()) : rowInput;
    int rows = Math.max(1, left.size());
    int columns = Math.max(1, top.size());
    TableTrials trials = new TableTrials(outer, table, (long) rows * columns);
    ValueEval[][] values = new ValueEval[table.height()][table.width()];
    for (int r = 0; r < rows; r++) {
      for (int c = 0; c < columns; c++) {
        Map<Position, ValueEval> replaced = new HashMap<>();
        if (across) {
          replaced.put(rowInput, top.get(c));
        }
        if (down) {
          replaced.put(columnInput, left.get(r));
        }
        int count = both ? 1 : across ? table.height() : table.width();
        List<ValueEval> results =
            trials.next(
                replaced,
                IntStream.rangeClosed(1, count)
                    .mapToObj(i -> both ? corner : across ? corner.plus(i, 0) : corner.plus(0, i))
                    .toList());
        for (int i = 0; i < count; i++) {
          values[down ? r : i][across ? c : i] = results.get(i);
        }
      }
    }
    return trials.result(Grids.of(table.height(), table.width(), (r, c) -> values[r][c]));
  }

  /** One trial: the operands are an output cell, then pairs of an input cell and its value. */
  FormulaResult multipleOperations(Calculation outer, CellFormula formula, ValueEval[] operands) {
    if (operands.length % 2 == 0) {
      throw new Refusal("MULTIPLE.OPERATIONS has an input cell with no value");
    }
    Map<Position, ValueEval> replaced = new HashMap<>();
    for (int i = 1; i < operands.length; i += 2) {
      replaced.put(cell(operands[i]), Grids.first(operands[i + 1]));
    }
    TableTrials trials = new TableTrials(outer, formula, 1);
    return trials.result(trials.next(replaced, List.of(cell(operands[0]))).get(0));
  }

  private static Position cell(ValueEval operand) {
    if (operand instanceof RefEval cell) {
      return new Position(cell.getFirstSheetIndex(), cell.getRow(), cell.getColumn());
    }
    throw new Refusal("MULTIPLE.OPERATIONS has something else where it needs a cell");
  }

  private static Position at(Position onSheet, String address) {
    CellReference cell = new CellReference(address);
    return new Position(onSheet.sheet(), cell.getRow(), cell.getCol());
  }

  /** The trials of one table, with the warnings and the first failure's cause among them. */
  private final class TableTrials {
    private final Calculation outer;
    private final List<CellFormula> nesting;
    private final long count;
    private final SplittableRandom seeds;
    private final Set<String> warnings = new LinkedHashSet<>();
    private @Nullable String cause;

    TableTrials(Calculation outer, CellFormula table, long count) {
      this.outer = outer;
      this.count = count;
      nesting = Stream.concat(enclosing.stream(), Stream.of(table)).toList();
      seeds = new SplittableRandom(outer.seedAt(table.anchor()));
      outer.markVarying();
    }

    List<ValueEval> next(Map<Position, ValueEval> replaced, List<Position> outputs) {
      Map<Position, ValueEval> all = new HashMap<>(inputs);
      all.putAll(replaced);
      WhatIfTables inner = new WhatIfTables(all, nesting, constantsByInputs);
      Calculation trial = new Calculation(outer.contents(), seeds.nextLong(), inner);
      List<ValueEval> values = outputs.stream().map(trial::value).map(Evaluation::shown).toList();
      Optional<String> blockage = trial.blockage();
      if (blockage.isPresent()) {
        throw new Refusal(
            "it is a data table over a cell that cannot be calculated: " + blockage.get());
      }
      long runs = trial.varyingFormulas() + inner.formulaRuns;
      if (runs * count > MOST_FORMULA_RUNS) {
        throw new Refusal(
            "it is a data table whose trials would run over " + MOST_FORMULA_RUNS + " formulas");
      }
      formulaRuns += runs;
      boolean failed = values.stream().anyMatch(Values::isFailure);
      for (FormulaResult result : trial.outcomes()) {
        warnings.addAll(result.warnings());
        cause = cause == null && failed ? result.cause() : cause;
      }
      return values;
    }

    FormulaResult result(ValueEval value) {
      return new FormulaResult(value, cause, List.copyOf(warnings));
    }
  }
}
