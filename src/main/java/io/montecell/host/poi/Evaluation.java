package io.montecell.host.poi;

import io.montecell.base.Refusal;
import io.montecell.host.SheetFunction;
import io.montecell.host.poi.builtin.DateSystem;
import io.montecell.host.poi.builtin.Grids;
import io.montecell.host.poi.builtin.LambdaValue;
import io.montecell.host.poi.builtin.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.formula.CacheAreaEval;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.MissingArgEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.OperandResolver;
import org.apache.poi.ss.formula.eval.RefEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.functions.Choose;
import org.apache.poi.ss.formula.functions.IfFunc;
import org.apache.poi.ss.formula.ptg.NamePtg;
import org.apache.poi.ss.usermodel.Name;
import org.jspecify.annotations.Nullable;

/**
 * One run of one formula. It walks the expression itself and hands each operation to POI, whose own
 * evaluator repeats an array formula for every cell, gives EXP(A1:A3) one value, and has no place
 * for the cause of an error.
 */
final class Evaluation {
  /** POI ends a whole column at the last row in use, which only these functions would notice. */
  private static final Set<String> SEE_EMPTY_ROWS =
      Set.of("COUNTBLANK", "COUNTIF", "COUNTIFS", "INDEX", "ROWS");

  private final Calculation calculation;
  private final Position cell;
  private final BuiltIns builtIns;
  private final Set<Name> openNames = new HashSet<>();
  private final CellFormula formula;
  private final MontecellCalls calls;
  private final LocalNames locals = new LocalNames(this::asArray);

  Evaluation(Calculation calculation, CellFormula formula, BuiltIns builtIns) {
    this.calculation = calculation;
    this.formula = formula;
    this.builtIns = builtIns;
    cell = formula.anchor();
    calls = new MontecellCalls(() -> calculation.contents().dates() == DateSystem.FROM_1904);
  }

  /** Notes the cause behind a failed cell that this formula has just read. */
  void blame(String upstream) {
    calls.blame(upstream);
  }

  /** Runs an array formula to its whole result, or an ordinary one to its single value. */
  FormulaResult run(Expression whole) {
    boolean array = formula.extent() != CellFormula.Extent.ORDINARY;
    ValueEval value = evaluate(whole, array);
    ValueEval result = array ? value : Grids.first(intersect(value));
    // INDEX gives a range of one cell, which is a value; a function's table stays a table.
    boolean table =
        !Grids.isSingle(result)
            || (result instanceof AreaEval
                && calculation.contents().function(whole.function()) != null);
    Grids.Elements shown = (row, column) -> shown(Grids.at(result, row, column));
    ValueEval settled =
        table ? Grids.of(Grids.height(result), Grids.width(result), shown) : shown.at(0, 0);
    return calls.result(settled);
  }

  /** A value as a formula's cell shows it. */
  static ValueEval shown(ValueEval value) {
    if (value instanceof LambdaValue) {
      return ErrorEval.VALUE_INVALID;
    }
    if (value instanceof NumberEval number) {
      return Values.number(number.getNumberValue());
    }
    return value instanceof BlankEval || value instanceof MissingArgEval ? NumberEval.ZERO : value;
  }

  private ValueEval asArray(Expression expression) {
    return evaluate(expression, true);
  }

  private ValueEval evaluate(Expression expression, boolean array) {
    String before = calls.cause();
    ValueEval value = dispatch(expression, array);
    if (!(value instanceof AreaEval || Values.isFailure(value))) {
      calls.blame(before); // Any failure inside was absorbed, as by IFERROR.
    }
    return value;
  }

  private ValueEval dispatch(Expression expression, boolean array) {
    if (expression.token() instanceof NamePtg name) {
      return named(calculation.contents().name(name));
    }
    String name = expression.function();
    List<Expression> parts = expression.operands();
    SheetFunction function = calculation.contents().function(name);
    if (function != null) {
      return calls.call(function, parts, this::asArray);
    }
    if (name.equals("IF") || name.equals("CHOOSE")) {
      return choose(expression, array);
    }
    ValueEval local = expression.isExternalCall() ? localOrNamed(expression) : null;
    if (local != null) {
      return local;
    }
    ValueEval[] operands = new ValueEval[parts.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = evaluate(parts.get(i), array || BuiltIns.takesArray(expression, i));
      if (SEE_EMPTY_ROWS.contains(name)
          && parts.get(i).isWholeColumns()
          && operands[i] instanceof AreaEval used) {
        operands[i] =
            used.offset(0, SpreadsheetVersion.EXCEL2007.getLastRowIndex(), 0, used.getWidth() - 1);
      }
    }
    if (name.equals("MULTIPLE.OPERATIONS")) {
      return calls.adopt(calculation.tables().multipleOperations(calculation, formula, operands));
    }
    if (operands.length == 1) {
      ValueEval special = ofReference(name, operands[0], array);
      if (special != null) {
        return special;
      }
    }
    return elementwise(expression, operands, array);
  }

  /** Evaluates a function of its operand's address, such as ROW; null for any other function. */
  private @Nullable ValueEval ofReference(String name, ValueEval operand, boolean array) {
    if (name.equals("SINGLE")) {
      return Grids.first(intersect(operand));
    }
    if (name.equals("ANCHORARRAY")) {
      return operand instanceof RefEval anchor
          ? calculation.spill(
              new Position(anchor.getFirstSheetIndex(), anchor.getRow(), anchor.getColumn()))
          : ErrorEval.REF_INVALID;
    }
    if (array && operand instanceof AreaEval area) {
      if (name.equals("ROW")) {
        return Grids.of(area.getHeight(), 1, (r, c) -> new NumberEval(area.getFirstRow() + r + 1));
      }
      if (name.equals("COLUMN")) {
        return Grids.of(
            1, area.getWidth(), (r, c) -> new NumberEval(area.getFirstColumn() + c + 1));
      }
    }
    return null;
  }

  /** The value of a LET, a LAMBDA or a call of a name that holds one; null for any other call. */
  private @Nullable ValueEval localOrNamed(Expression call) {
    Name defined = calculation.contents().name(call.function(), cell.sheet());
    String definition = defined == null ? null : defined.getRefersToFormula();
    return defined != null && definition != null && definition.contains("LAMBDA(")
        ? locals.call(named(defined), call.operands())
        : locals.evaluate(call);
  }

  private ValueEval named(Name name) {
    if (!openNames.add(name)) {
      throw new Refusal("the name " + name.getNameName() + " is defined by itself");
    }
    Expression definition = calculation.parse(name.getRefersToFormula(), cell);
    definition.shift(cell.row(), cell.column()); // Names are saved as seen from A1.
    ValueEval value = evaluate(definition, true);
    openNames.remove(name);
    return value;
  }

  /** IF and CHOOSE evaluate only the branch that they take: another may hold a long simulation. */
  private ValueEval choose(Expression call, boolean array) {
    List<Expression> parts = call.operands();
    ValueEval test = evaluate(parts.get(0), array);
    if (repeats(test, array)) {
      ValueEval[] operands =
          IntStream.range(0, parts.size())
              .mapToObj(i -> i == 0 ? test : evaluate(parts.get(i), true))
              .toArray(ValueEval[]::new);
      return elementwise(call, operands, true);
    }
    try {
      if (call.function().equals("CHOOSE")) {
        int index = Choose.evaluateFirstArg(test, cell.row(), cell.column());
        return index >= 1 && index < parts.size()
            ? evaluate(parts.get(index), array)
            : ErrorEval.VALUE_INVALID;
      }
      int branch = IfFunc.evaluateFirstArg(test, cell.row(), cell.column()) ? 1 : 2;
      return branch < parts.size() ? evaluate(parts.get(branch), array) : BoolEval.FALSE;
    } catch (EvaluationException e) {
      return e.getErrorEval();
    }
  }

  /** Applies a built-in, once for each element where an array stands in place of one value. */
  private ValueEval elementwise(Expression call, ValueEval[] operands, boolean array) {
    boolean[] repeated = new boolean[operands.length];
    int height = 1;
    int width = 1;
    for (int i = 0; i < operands.length; i++) {
      if (BuiltIns.takesOneValue(call, i)) {
        repeated[i] = repeats(operands[i], array);
        if (repeated[i]) {
          height = Math.max(height, Grids.height(operands[i]));
          width = Math.max(width, Grids.width(operands[i]));
        } else {
          operands[i] = intersect(operands[i]);
        }
      }
    }
    if (height == 1 && width == 1) {
      return builtIns.apply(call, operands);
    }
    ValueEval[] each = operands.clone();
    return Grids.of(
        height,
        width,
        (row, column) -> {
          for (int i = 0; i < each.length; i++) {
            if (repeated[i]) {
              each[i] = Grids.at(operands[i], row, column);
            }
          }
          return Grids.first(builtIns.apply(call, each));
        });
  }

  private static boolean repeats(ValueEval operand, boolean array) {
    return !Grids.isSingle(operand) && (array || operand instanceof CacheAreaEval);
  }

  /**
   * Where an ordinary formula wants one value, a range gives its cell in the formula's row or
   * column (implicit intersection).
   */
  private ValueEval intersect(ValueEval value) {
    if (value instanceof CacheAreaEval) {
      return Grids.first(value);
    }
    try {
      return value instanceof AreaEval range
          ? OperandResolver.chooseSingleElementFromArea(range, cell.row(), cell.column())
          : value;
    } catch (EvaluationException e) {
      return e.getErrorEval();
    }
  }
}
