package io.montecell.host.poi;

import io.montecell.sheet.CellError;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.jspecify.annotations.Nullable;

/** Converts between POI's single values and Java's. */
final class Values {
  /** What a cell shows when a Montecell function fails. */
  static final ErrorEval FAILED = ErrorEval.VALUE_INVALID;

  private Values() {}

  static ValueEval number(double value) {
    return Double.isFinite(value) ? new NumberEval(value) : ErrorEval.NUM_ERROR;
  }

  /** A Double, String or Boolean; an error gives its text, such as "#N/A"; a blank gives null. */
  static @Nullable Object toJava(ValueEval value) {
    if (value instanceof NumberEval number) {
      return number.getNumberValue();
    }
    if (value instanceof StringEval text) {
      return text.getStringValue();
    }
    if (value instanceof BoolEval truth) {
      return truth.getBooleanValue();
    }
    return value instanceof ErrorEval error ? error.getErrorString() : null;
  }

  /** The cause in a failed builder's text, or null for any other value. */
  static @Nullable String builderFailure(ValueEval value) {
    return value instanceof StringEval text && text.getStringValue().startsWith(CellError.PREFIX)
        ? text.getStringValue().substring(CellError.PREFIX.length())
        : null;
  }

  static boolean isFailure(ValueEval value) {
    return value instanceof ErrorEval || builderFailure(value) != null;
  }
}
