package io.montecell.host.poi;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.formula.ptg.AbstractFunctionPtg;

/** Respells a formula, as typed or as saved by any host, so that POI's parser takes it. */
final class FormulaText {
  /** Marks each function that is not in POI's table of classic built-ins. */
  static final String EXTERNAL = "_xll.";

  private static final int LONGEST_LITERAL = 255;

  /** A string, a quoted sheet name, a table column, a number up to its exponent, or a call. */
  private static final Pattern PIECE =
      Pattern.compile(
          "\"(?<text>(?:[^\"]++|\"\")*+)\"|'[^']*+'|\\[[^\\]]*+]"
              + "|(?<![\\p{L}\\d_.])(?<number>[\\d.]++e)(?=[-+]?\\d)"
              + "|(?<![\\p{L}\\d_.])(?i:_xl[a-z]+\\.)*+(?<function>[\\p{L}_][\\p{L}\\d_.]*+)\\(");

  private static final Pattern MONTECELL_CALL =
      Pattern.compile("(?<![\\w.])(_xll\\.)?MC\\.[\\w.]+\\(", Pattern.CASE_INSENSITIVE);

  private FormulaText() {}

  /**
   * Gives every external function one prefix, since POI reads a bare {@code MC.GBM(} as a range of
   * columns, puts exponents in capitals, and splits strings that are longer than POI allows.
   */
  static String forParser(String formula) {
    Matcher piece = PIECE.matcher(formula);
    return piece.replaceAll(match -> Matcher.quoteReplacement(respell(piece)));
  }

  /** Whether the formula calls a function named {@code MC.*}, even if POI cannot parse it. */
  static boolean callsMontecell(String formula) {
    return PIECE
        .matcher(formula)
        .results()
        .map(MatchResult::group)
        .anyMatch(piece -> MONTECELL_CALL.matcher(piece).matches());
  }

  private static String respell(Matcher piece) {
    String function = piece.group("function");
    if (function != null) {
      String name = function.toUpperCase(Locale.ROOT);
      return (AbstractFunctionPtg.isBuiltInFunctionName(name) ? name : EXTERNAL + name) + "(";
    }
    if (piece.group("number") != null) {
      return piece.group().replace('e', 'E');
    }
    String text = piece.group("text");
    return text == null || text.length() <= LONGEST_LITERAL ? piece.group() : split(text);
  }

  private static String split(String escaped) {
    String text = escaped.replace("\"\"", "\"");
    List<String> parts = new ArrayList<>();
    for (int start = 0; start < text.length(); start += LONGEST_LITERAL) {
      String part = text.substring(start, Math.min(text.length(), start + LONGEST_LITERAL));
      parts.add('"' + part.replace("\"", "\"\"") + '"');
    }
    return "(" + String.join("&", parts) + ")";
  }
}
