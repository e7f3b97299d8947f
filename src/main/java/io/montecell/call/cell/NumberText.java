package io.montecell.call.cell;

import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads a number stored as text, with either decimal sign, and never guesses. */
public final class NumberText {
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([, '])\\d{3}(\\1\\d{3})*+(\\.\\d*)?");
  private static final Pattern GROUPED_COMMA =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([. '])\\d{3}((\\1\\d{3})*+,\\d*|(\\1\\d{3})++)");
  private static final int LONGEST = 400;

  private NumberText() {}

  public static double parse(String name, String typed) {
    if (typed.length() <= LONGEST && PLAIN.matcher(typed).matches()) {
      return Double.parseDouble(typed) + 0.0;
    }
    String text = typed.replace('\u2212', '-').replaceAll("^[$€£] ?| ?[€£]$", "");
    boolean percent = text.endsWith("%");
    text = percent ? text.substring(0, text.length() - 1).strip() : text;
    if (AMBIGUOUS.matcher(text).matches()) {
      throw new Refusal(
          "%s is %s, which could be %s or %s: type the one you mean"
              .formatted(
                  name, Spelling.quoted(typed), text.replace(",", ""), text.replace(',', '.')));
    }
    if (GROUPED.matcher(text).matches()) {
      text = text.replaceAll("[, ']", "");
    } else if (GROUPED_COMMA.matcher(text).matches()) {
      text = text.replaceAll("[. ']", "");
    }
    text = text.replace(',', '.');
    if (text.length() > LONGEST || !PLAIN.matcher(text).matches()) {
      throw new Refusal(name + " is " + Spelling.quoted(typed) + ", which is not a number");
    }
    return new BigDecimal(text).scaleByPowerOfTen(percent ? -2 : 0).doubleValue();
  }
}
