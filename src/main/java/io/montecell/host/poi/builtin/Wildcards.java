package io.montecell.host.poi.builtin;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text patterns in which * is any text, ? is any character and ~ makes the next one literal. */
final class Wildcards {
  private static final Pattern PART = Pattern.compile("~[*?~]|\\*+|.", Pattern.DOTALL);

  private Wildcards() {}

  /** Matches the whole of a text, in any case. */
  static Predicate<String> whole(String pattern) {
    return compile(pattern, "\\z").asMatchPredicate();
  }

  /** Finds the pattern inside a text, in any case. */
  static Pattern inside(String pattern) {
    return compile(pattern, "");
  }

  /** The text after each * takes its earliest match for good, so that matching never backtracks. */
  private static Pattern compile(String pattern, String end) {
    StringBuilder regex = new StringBuilder("(?>");
    for (Matcher part = PART.matcher(pattern); part.find(); ) {
      String text = part.group();
      regex.append(
          text.startsWith("*")
              ? ")(?>.*?"
              : text.equals("?")
                  ? "."
                  : Pattern.quote(
                      text.length() == 2 && text.startsWith("~") ? text.substring(1) : text));
    }
    return Pattern.compile(
        regex + end + ")", Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
  }
}
