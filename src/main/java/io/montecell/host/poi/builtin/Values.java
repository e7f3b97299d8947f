package io.montecell.host.poi.builtin;

import io.montecell.sheet.CellError;
import java.util.List;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.jspecify.annotations.Nullable;

/** Converts between POI's single values and Java's. */
public final class Values {
  /** What a cell shows when a Montecell function fails. */
  public static final ErrorEval FAILED = ErrorEval.VALUE_INVALID;

  private static final List<Class<?>> KINDS =
      List.of(NumberEval.class, StringEval.class, BoolEval.class, ErrorEval.class);

  private Values() {}

  public static ValueEval number(double value) {
    return Double.isFinite(value) ? new NumberEval(value) : ErrorEval.NUM_ERROR;
  }

  /** A Double, String or Boolean; an error gives its text, such as "#N/A"; a blank gives null. */
  public static @Nullable Object toJava(ValueEval value) {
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
  public static @Nullable String builderFailure(ValueEval value) {
    return value instanceof StringEval text && text.getStringValue().startsWith(CellError.PREFIX)
        ? text.getStringValue().substring(CellError.PREFIX.length())
        : null;
  }

  public static boolean isFailure(ValueEval value) {
    return value instanceof ErrorEval || builderFailure(value) != null;
  }

  /**
   * The order of sorting and looking up: numbers, text in any case, truth values, errors, blanks.
   */
  static int compare(ValueEval a, ValueEval b) {
    if (a instanceof NumberEval x && b instanceof NumberEval y) {
      return Double.compare(x.getNumberValue() + 0.0, y.getNumberValue() + 0.0); // -0 + 0 is 0
    }
    if (a instanceof StringEval x && b instanceof StringEval y) {
      return x.getStringValue().compareToIgnoreCase(y.getStringValue());
    }
    if (a instanceof BoolEval x && b instanceof BoolEval y) {
      return Boolean.compare(x.getBooleanValue(), y.getBooleanValue());
    }
    if (a instanceof ErrorEval x && b instanceof ErrorEval y) {
      return Integer.compare(x.getErrorCode(), y.getErrorCode());
    }
    return Integer.compare(kind(a), kind(b));
  }

  static int kind(ValueEval value) {
    int index = KINDS.indexOf(value.getClass());
    return index < 0 ? KINDS.size() : index;
  }
}
