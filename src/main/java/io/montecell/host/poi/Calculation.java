package io.montecell.host.poi;

import io.montecell.base.Refusal;
import io.montecell.host.SheetFunction;
import io.montecell.host.poi.builtin.Grids;
import io.montecell.host.poi.builtin.Values;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.apache.poi.ss.formula.IStabilityClassifier;
import org.apache.poi.ss.formula.WorkbookEvaluator;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a workbook's formulas. Each runs once, when first needed; one that cannot be run
 * keeps its saved value. The workbook is only read.
 */
final class Calculation {
  /**
   * The most formulas on the Java stack at once. A longer chain of references would overflow it.
   */
  private static final int DEEPEST = 40;

  private static final String CIRCULAR = "it is part of a circular reference";

  private final WorkbookContents contents;
  private final long seed;
  private final WhatIfTables tables;
  private final WorkbookView view;
  private final WorkbookEvaluator poi;
  private final Map<CellFormula, FormulaResult> outcomes = new HashMap<>();
  private final Map<CellFormula, String> obstacles = new LinkedHashMap<>();

  /** The formulas that drew a random number or read a what-if input, directly or not. */
  private final Set<CellFormula> varying = new HashSet<>();

  private final Set<CellFormula> drawing = new HashSet<>();

  /** The unfinished formulas, latest first; each waits for the one in front of it. */
  private final Deque<CellFormula> chain = new ArrayDeque<>();

  private final Set<CellFormula> inChain = new HashSet<>();
  private final Deque<Evaluation> running = new ArrayDeque<>();

  /** Unwinds the Java stack. It is an Error because some of POI's functions catch the rest. */
  private static final class TooDeep extends Error {
    private static final long serialVersionUID = 1;

    TooDeep() {
      super(null, null, false, false);
    }
  }

  Calculation(XSSFWorkbook workbook, List<CellFormula> formulas, List<SheetFunction> available) {
    this(
        new WorkbookContents(workbook, formulas, available),
        new SplittableRandom().nextLong(),
        WhatIfTables.none());
  }

  /** {@code seed} settles every RAND, and {@code tables} the inputs that replace cells' values. */
  Calculation(WorkbookContents contents, long seed, WhatIfTables tables) {
    this.contents = contents;
    this.seed = seed;
    this.tables = tables;
    view = new WorkbookView(contents, this::read);
    poi = new WorkbookEvaluator(view, IStabilityClassifier.TOTALLY_IMMUTABLE, null);
  }

  WorkbookContents contents() {
    return contents;
  }

  WhatIfTables tables() {
    return tables;
  }

  /** What the formula gives, or null if it cannot be run. */
  @Nullable FormulaResult outcome(CellFormula formula) {
    if (isOpen(formula)) {
      enter(formula);
      while (!chain.isEmpty()) {
        try {
          finishLatest();
        } catch (TooDeep e) {
          // Only the Java stack was unwound. The deepest formula runs next, then those that wait.
        }
      }
    }
    return outcomes.get(formula);
  }

  /** What a cell shows once it is calculated. Not for use from inside a formula. */
  ValueEval value(Position cell) {
    CellFormula formula = contents.owner(cell);
    if (formula != null && tables.input(cell) == null) {
      outcome(formula);
    }
    return read(cell);
  }

  /** Why the formula cannot be run, or null if it ran. */
  @Nullable String obstacle(CellFormula formula) {
    return obstacles.get(formula);
  }

  /** The first obstacle met, but for a link to another workbook, whose saved value will do. */
  Optional<String> blockage() {
    return obstacles.values().stream()
        .filter(cause -> !cause.equals(Expression.LINKED))
        .findFirst();
  }

  Collection<FormulaResult> outcomes() {
    return outcomes.values();
  }

  int varyingFormulas() {
    return varying.size();
  }

  /** Runs a formula, which need not be in the workbook; a Refusal says why it cannot be run. */
  FormulaResult run(CellFormula formula) {
    if (tables.isInside(formula)) {
      throw new Refusal(CIRCULAR);
    }
    Position cell = formula.anchor();
    Evaluation evaluation =
        new Evaluation(this, formula, new BuiltIns(poi, view, cell, contents, draws(formula)));
    running.push(evaluation);
    try {
      if (formula.extent() == CellFormula.Extent.DATA_TABLE) {
        return tables.dataTable(this, formula);
      }
      Expression expression = contents.expression(formula, tables.isTrial());
      FormulaResult result = evaluation.run(expression);
      // An array formula that gives one random number gives another in each of its cells.
      if (formula.extent() == CellFormula.Extent.ARRAY
          && Grids.isSingle(result.value())
          && drawing.contains(formula)) {
        ValueEval each =
            Grids.of(
                formula.height(),
                formula.width(),
                (r, c) -> Grids.first((r + c == 0 ? result : evaluation.run(expression)).value()));
        return new FormulaResult(each, result.cause(), result.warnings());
      }
      return result;
    } catch (Refusal e) {
      throw e;
    } catch (RuntimeException e) {
      throw new Refusal("the formula cannot be calculated here: " + e.getMessage());
    } catch (StackOverflowError e) {
      throw new Refusal("the formula is nested too deeply");
    } finally {
      running.pop();
    }
  }

  /** A stream for each formula, so that its draws do not depend on the order of calculation. */
  private DoubleSupplier draws(CellFormula formula) {
    SplittableRandom stream = new SplittableRandom(seedAt(formula.anchor()));
    return () -> {
      drawing.add(formula);
      markVarying();
      return ((double) (stream.nextLong() >>> 12) + 0.5) * 0x1p-52; // never 0 or 1
    };
  }

  long seedAt(Position cell) {
    long place = ((long) cell.sheet() << 40) | ((long) cell.row() << 16) | cell.column();
    return new SplittableRandom(new SplittableRandom(seed).nextLong() ^ place).nextLong();
  }

  /** Notes that the running formula may give something else in another what-if trial. */
  void markVarying() {
    if (!chain.isEmpty()) {
      varying.add(chain.getFirst());
    }
  }

  Expression parse(String formula, Position cell) {
    return Expression.parse(formula, contents.parsing(), cell);
  }

  /** The whole result of the array formula anchored at a cell, which Excel writes as A1#. */
  ValueEval spill(Position anchor) {
    CellFormula formula = contents.owner(anchor);
    if (formula == null || !formula.anchor().equals(anchor)) {
      return ErrorEval.REF_INVALID;
    }
    read(anchor);
    FormulaResult outcome = outcomes.get(formula);
    return outcome != null && formula.extent() == CellFormula.Extent.SPILL
        ? outcome.value()
        : Grids.of(formula.height(), formula.width(), (r, c) -> read(anchor.plus(r, c)));
  }

  /** A cell's value, for the formula that is running. */
  ValueEval read(Position cell) {
    ValueEval input = tables.input(cell);
    if (input != null) {
      markVarying();
      return input;
    }
    CellFormula formula = contents.owner(cell);
    if (formula == null) {
      return contents.stored().read(cell);
    }
    if (inChain.contains(formula)) {
      markCycle(formula);
    } else if (isOpen(formula)) {
      enter(formula);
      if (running.size() >= DEEPEST) {
        throw new TooDeep();
      }
      finishLatest();
    }
    if (varying.contains(formula)) {
      markVarying();
    }
    FormulaResult outcome = outcomes.get(formula);
    if (outcome == null) {
      return contents.stored().read(cell);
    }
    ValueEval value = formula.valueAt(cell, outcome);
    String cause = outcome.cause();
    if (cause != null && Values.isFailure(value) && !running.isEmpty()) {
      running.getFirst().blame(cause);
    }
    return value;
  }

  private boolean isOpen(CellFormula formula) {
    return !outcomes.containsKey(formula) && !obstacles.containsKey(formula);
  }

  private void enter(CellFormula formula) {
    chain.push(formula);
    inChain.add(formula);
  }

  private void finishLatest() {
    CellFormula formula = chain.getFirst();
    try {
      FormulaResult known = tables.constantResult(formula);
      FormulaResult outcome = known != null ? known : run(formula);
      if (isOpen(formula)) {
        outcomes.put(formula, outcome);
        if (tables.isTrial() && !varying.contains(formula) && blockage().isEmpty()) {
          tables.keepConstant(formula, outcome);
        }
      }
    } catch (Refusal e) {
      obstacles.put(formula, e.reason());
    }
    inChain.remove(chain.pop());
  }

  private void markCycle(CellFormula start) {
    for (CellFormula formula : chain) {
      obstacles.put(formula, CIRCULAR);
      if (formula.equals(start)) {
        return;
      }
    }
  }
}
