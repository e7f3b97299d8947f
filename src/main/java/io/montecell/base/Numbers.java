package io.montecell.base;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as text, the same in every locale and on every JDK. */
public final class Numbers {
  private Numbers() {}

  /** Text that reads back as exactly this number. */
  public static String exact(double x) {
    if (!Double.isFinite(x)) {
      return rounded(x, 1);
    }
    if (Math.abs(x) < 1e15 && x == (double) (long) x) {
      return Long.toString((long) x);
    }
    for (int digits = 15; ; digits++) {
      String text = rounded(x, digits);
      if (Double.parseDouble(text) == x) {
        return text;
      }
    }
  }

  /** Six significant digits, for messages. */
  public static String brief(double x) {
    return rounded(x, 6);
  }

  public static String rounded(double x, int digits) {
    if (!Double.isFinite(x)) {
      return Double.isNaN(x) ? "NaN" : x > 0 ? "inf" : "-inf";
    }
    BigDecimal value = new BigDecimal(x).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(x) < 1e15 && value.scale() < 0 ? value.toPlainString() : value.toString();
  }
}
