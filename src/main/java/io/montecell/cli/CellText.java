package io.montecell.cli;

import java.math.BigDecimal;
import java.util.Locale;

/** Writes cell values at full precision, the same in every locale. */
final class CellText {
  private CellText() {}

  /** A Double, String or Boolean as one tab-separated field. */
  static String of(Object value) {
    if (value instanceof Double number) {
      return number(number);
    }
    if (value instanceof String text) {
      return text.replace("\t", "\\t").replace("\r", "\\r").replace("\n", "\\n");
    }
    return value.toString().toUpperCase(Locale.ROOT);
  }

  /** Digits that read back as the same double, with an exponent only at extreme sizes. */
  static String number(double value) {
    BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e16
        ? digits.toPlainString()
        : digits.toString();
  }
}
