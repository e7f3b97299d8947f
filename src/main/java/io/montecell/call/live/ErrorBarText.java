package io.montecell.call.live;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * A value and its standard error, rounded where the error makes further digits meaningless: to the
 * error's first digit, or its first two if it starts with 1.
 */
public record ErrorBarText(String value, String error) {
  private static final int MOST_DIGITS = 10;

  public static ErrorBarText of(double value, double stderr) {
    BigDecimal full = new BigDecimal(value, new MathContext(MOST_DIGITS));
    if (!(stderr > Math.abs(value) * Math.pow(10, -MOST_DIGITS))) {
      return new ErrorBarText(
          plain(full.stripTrailingZeros()), Double.isNaN(stderr) ? "unknown" : "0");
    }
    BigDecimal error = new BigDecimal(stderr, new MathContext(2));
    if (!error.unscaledValue().toString().startsWith("1")) {
      error = new BigDecimal(stderr, new MathContext(1));
    }
    return new ErrorBarText(
        plain(BigDecimal.valueOf(value).setScale(error.scale(), RoundingMode.HALF_UP)),
        plain(error));
  }

  /** With an exponent only where there would be too many zeros to count. */
  private static String plain(BigDecimal number) {
    int digitsBeforePoint = number.precision() - number.scale();
    return digitsBeforePoint < -9 || digitsBeforePoint > 15
        ? number.toString()
        : number.toPlainString();
  }

  @Override
  public String toString() {
    return value + " ± " + error;
  }
}
