package io.montecell.montecarlo.formula;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a value is, apart from its number. Each text is a kind of its own, so a text that differs
 * from path to path is a choice among kinds.
 */
public record ValueKind(Type type, String text) implements Comparable<ValueKind> {
  /** The kinds of a value are kept in this order. */
  public enum Type {
    NUMBER,
    TEXT,
    LOGICAL,
    BLANK,
    /** The text followed by a random number, as in "&lt;"&amp;B2. Only a criterion can use it. */
    JOINED
  }

  public static final ValueKind NUMBER = new ValueKind(Type.NUMBER, "");
  public static final ValueKind LOGICAL = new ValueKind(Type.LOGICAL, "");
  public static final ValueKind BLANK = new ValueKind(Type.BLANK, "");

  private static final Pattern NUMERAL =
      Pattern.compile(" *([-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?) *(%?) *");

  public static ValueKind of(String text) {
    return new ValueKind(Type.TEXT, text);
  }

  public boolean isText() {
    return type == Type.TEXT;
  }

  /** The number that its text spells, such as "12" or "5%"; NaN if it spells none. */
  double numeral() {
    Matcher parts = NUMERAL.matcher(text);
    return parts.matches()
        ? Double.parseDouble(parts.group(1)) / (parts.group(2).isEmpty() ? 1 : 100)
        : Double.NaN;
  }

  /**
   * Whether it is text that fits a pattern in any case: * is any text, ? any letter, ~ an escape.
   */
  boolean fits(String pattern) {
    // fitted[i] tells whether the pattern so far fits the first i characters.
    boolean[] fitted = new boolean[text.length() + 1];
    fitted[0] = isText();
    for (int p = 0; p < pattern.length(); p++) {
      boolean escaped =
          pattern.charAt(p) == '~'
              && p + 1 < pattern.length()
              && "*?~".indexOf(pattern.charAt(p + 1)) >= 0;
      p += escaped ? 1 : 0;
      if (!escaped && pattern.charAt(p) == '*') {
        for (int i = 1; i < fitted.length; i++) {
          fitted[i] |= fitted[i - 1];
        }
      } else {
        boolean any = !escaped && pattern.charAt(p) == '?';
        for (int i = text.length(); i > 0; i--) {
          fitted[i] = fitted[i - 1] && (any || text.regionMatches(true, i - 1, pattern, p, 1));
        }
        fitted[0] = false;
      }
    }
    return fitted[text.length()];
  }

  @Override
  public int compareTo(ValueKind other) {
    return type != other.type ? type.compareTo(other.type) : text.compareTo(other.text);
  }
}
