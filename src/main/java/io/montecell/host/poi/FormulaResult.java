package io.montecell.host.poi;

import io.montecell.host.poi.builtin.Values;
import java.util.List;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.jspecify.annotations.Nullable;

/**
 * What a formula gave: a value or an array, with no reference left in it.
 *
 * @param cause why the Montecell function behind it failed, if one did
 * @param warnings those of the Montecell functions that the formula itself calls
 */
record FormulaResult(ValueEval value, @Nullable String cause, List<String> warnings) {
  /** Why one of the elements is a failure, or null if it is none. */
  @Nullable String failureOf(ValueEval element) {
    if (element instanceof ErrorEval error) {
      return cause != null && error.equals(Values.FAILED)
          ? cause
          : "the formula gives " + error.getErrorString();
    }
    return Values.builderFailure(element);
  }
}
