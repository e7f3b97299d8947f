package io.montecell.host.poi;

import io.montecell.call.request.Warned;
import io.montecell.call.request.Warnings;
import io.montecell.host.SheetFunction;
import io.montecell.host.ShiftedDates;
import io.montecell.host.poi.builtin.Grids;
import io.montecell.host.poi.builtin.Values;
import io.montecell.sheet.CellError;
import io.montecell.sheet.LiveValue;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.jspecify.annotations.Nullable;

/** One formula's calls of Montecell functions, with their warnings and the cause of a failure. */
final class MontecellCalls {
  private final BooleanSupplier countsFrom1904;
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Why the failure that is passing up the expression arose, if it began in Montecell. */
  private @Nullable String cause;

  MontecellCalls(BooleanSupplier countsFrom1904) {
    this.countsFrom1904 = countsFrom1904;
  }

  @Nullable String cause() {
    return cause;
  }

  void blame(@Nullable String newCause) {
    cause = newCause;
  }

  /** The value of a calculation inside the formula, whose warnings and cause become its own. */
  ValueEval adopt(FormulaResult inner) {
    warnings.addAll(inner.warnings());
    cause = inner.cause();
    return inner.value();
  }

  FormulaResult result(ValueEval value) {
    return new FormulaResult(value, cause, List.copyOf(warnings));
  }

  ValueEval call(
      SheetFunction function, List<Expression> parts, Function<Expression, ValueEval> evaluator) {
    if (parts.size() > function.arguments().size()) {
      return fromJava(
          new CellError(parts.size() + " arguments are too many for " + function.signature()));
    }
    @Nullable Object[] arguments = new Object[parts.size()];
    for (int i = 0; i < arguments.length; i++) {
      cause = null;
      arguments[i] = toJava(evaluator.apply(parts.get(i)));
    }
    Warned<Object> result = Warnings.during(() -> lastValue(function.call(arguments)));
    warnings.addAll(result.warnings());
    return fromJava(ShiftedDates.checked(function, arguments, result.value(), countsFrom1904));
  }

  private static Object lastValue(Object result) {
    return result instanceof LiveValue live ? live.last() : result;
  }

  private @Nullable Object toJava(ValueEval value) {
    if (value instanceof AreaEval area) {
      List<ValueEval> elements = Grids.elements(area);
      @Nullable Object[][] table = new Object[area.getHeight()][area.getWidth()];
      for (int i = 0; i < elements.size(); i++) {
        table[i / area.getWidth()][i % area.getWidth()] = toJava(elements.get(i));
      }
      return table;
    }
    ValueEval single = Grids.first(value);
    if (single instanceof ErrorEval error) {
      return cause != null && error.equals(Values.FAILED)
          ? new CellError(cause)
          : new Exception(error.getErrorString());
    }
    return Values.toJava(single);
  }

  private ValueEval fromJava(Object value) {
    if (value instanceof Object[][] table) {
      return table[0][0] instanceof CellError error
          ? fromJava(error)
          : Grids.of(table.length, table[0].length, (r, c) -> fromJava(table[r][c]));
    }
    if (value instanceof CellError error) {
      cause = error.reason();
      return Values.FAILED;
    }
    if (value instanceof Number number) {
      return Values.number(number.doubleValue());
    }
    ValueEval text = new StringEval((String) value);
    String failure = Values.builderFailure(text);
    if (failure != null) {
      cause = failure;
    }
    return text;
  }
}
