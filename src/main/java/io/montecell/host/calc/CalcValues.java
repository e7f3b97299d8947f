package io.montecell.host.calc;

import com.sun.star.uno.Any;
import io.montecell.host.SheetFunction;
import io.montecell.sheet.CellError;
import io.montecell.sheet.HelpFunctions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Converts between Calc's values and those of the worksheet functions. */
final class CalcValues {
  /** Calc reads a NaN's low bits as an error code: 519 is #VALUE!, and 32767 is #N/A. */
  static final double FAILED = Double.longBitsToDouble(0x7FF8000000000000L + 519);

  static final double NOT_AVAILABLE = Double.longBitsToDouble(0x7FF8000000000000L + 32767);

  /** The least rows of MC.ERRORS, whose array cannot grow with the list. */
  static final int ERROR_ROWS = 11;

  private CalcValues() {}

  /**
   * An omitted argument is a void Any, which holds null. A blank cell arrives as 0, which can only
   * be a blank where options belong.
   */
  static @Nullable Object fromCalc(Object value, SheetFunction.Parameter parameter) {
    if (parameter.name().equals("options") && value.equals(0.0)) {
      return null;
    }
    return value instanceof Any any ? any.getObject() : value;
  }

  static Object toCalc(Object value) {
    if (value instanceof Object[][] table && !(table[0][0] instanceof CellError)) {
      return Arrays.stream(table)
          .map(row -> Arrays.stream(row).map(CalcValues::toCalc).toArray())
          .toArray(Object[][]::new);
    }
    return value instanceof CellError || value instanceof Object[][] ? FAILED : value;
  }

  /** The table of MC.ERRORS, padded with empty rows. */
  static Object errors() {
    Object[][] log = HelpFunctions.errors();
    Object[][] table = new Object[Math.max(ERROR_ROWS, log.length)][];
    Arrays.setAll(table, row -> row < log.length ? log[row] : new Object[] {"", ""});
    return table;
  }
}
