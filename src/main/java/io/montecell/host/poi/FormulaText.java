package io.montecell.host.poi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.formula.function.FunctionMetadataRegistry;
import org.apache.poi.ss.util.CellReference;

/** Respells a formula, as typed or as saved by any host, so that POI's parser takes it. */
final class FormulaText {
  /** Marks each function that is not in POI's table of classic built-ins. */
  static final String EXTERNAL = "_xll.";

  /** What starts the function that stands for a name of LET or LAMBDA, and for a call of one. */
  static final String LOCAL = "LOCAL.";

  static final String LOCAL_CALL = "LOCALCALL.";

  private static final int LONGEST_LITERAL = 255;

  /** A string, a quoted sheet name or a table's column, inside which nothing is respelt. */
  private static final String QUOTED = "\"(?<text>(?:[^\"]++|\"\")*+)\"|'[^']*+'|\\[[^\\]]*+]";

  private static final String WORD = "[\\p{L}_][\\p{L}\\d_.]*+";
  private static final String WORD_START = "(?<![\\p{L}\\d_.])";

  /**
   * The link before an add-in's function, something quoted, a number up to its exponent, or a call.
   */
  private static final Pattern PIECE =
      Pattern.compile(
          "(?<link>\\[\\d++]!)(?="
              + WORD
              + "\\()|"
              + QUOTED
              + "|"
              + WORD_START
              + "(?<number>[\\d.]++e)(?=[-+]?\\d)"
              + "|"
              + WORD_START
              + "(?i:_xl[a-z]+\\.)*+(?<function>"
              + WORD
              + ")\\(");

  /** Something quoted, a name or a call, a bracket or a comma. */
  private static final Pattern TOKEN =
      Pattern.compile(
          QUOTED
              + "|(?<![\\p{L}\\d_.$!])(?<prefix>(?i:_xl[a-z]+\\.)*+)(?<word>"
              + WORD
              + ")(?![!$\\[])(?<call>\\()?|[(){},]");

  /**
   * Something quoted, a prefix that only files have, a cell's address, or whole columns or rows.
   */
  private static final Pattern SHOWN =
      Pattern.compile(
          QUOTED
              + "|"
              + WORD_START
              + "(?:(?<prefix>(?i:_xl[a-z]+\\.))"
              + "|(?<address>\\$?[A-Z]{1,3}\\$?\\d++|\\$?[A-Z]{1,3}:\\$?[A-Z]{1,3}|\\$?\\d++:\\$?\\d++)(?![\\p{L}\\d_.(!]))");

  private static final Pattern COORDINATE = Pattern.compile("\\$?(?:[A-Z]++|\\d++)");
  private static final Pattern BINDS_NAMES = Pattern.compile("(?i)(LET|LAMBDA)\\(");

  private static final Pattern MONTECELL_CALL =
      Pattern.compile("(?<![\\w.])(_xll\\.)?MC\\.[\\w.]+\\(", Pattern.CASE_INSENSITIVE);

  private FormulaText() {}

  /**
   * Gives every external function one prefix, since POI reads a bare {@code MC.GBM(} as a range of
   * columns, puts exponents in capitals, and splits strings that are longer than POI allows.
   */
  static String forParser(String formula) {
    Matcher piece =
        PIECE.matcher(BINDS_NAMES.matcher(formula).find() ? withLocalsAsCalls(formula) : formula);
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

  /** A saved formula as the formula bar shows it in a cell that is some rows and columns away. */
  static String shown(String formula, int rows, int columns) {
    Matcher piece = SHOWN.matcher(formula);
    return piece.replaceAll(
        match ->
            Matcher.quoteReplacement(
                piece.group("prefix") != null
                    ? ""
                    : piece.group("address") == null
                        ? piece.group()
                        : COORDINATE
                            .matcher(piece.group())
                            .replaceAll(
                                part ->
                                    Matcher.quoteReplacement(moved(part.group(), rows, columns)))));
  }

  private static String moved(String coordinate, int rows, int columns) {
    if (coordinate.startsWith("$")) {
      return coordinate;
    }
    return Character.isDigit(coordinate.charAt(0))
        ? Long.toString(Long.parseLong(coordinate) + rows)
        : CellReference.convertNumToColString(
            CellReference.convertColStringToIndex(coordinate) + columns);
  }

  /** An open bracket, with the names that its call has declared so far. */
  private static final class Bracket {
    final String function;
    final Set<String> names = new HashSet<>();
    final List<String> waiting = new ArrayList<>();
    int argument;

    Bracket(String function) {
      this.function = function;
    }
  }

  /** POI's parser refuses a name that the workbook does not define, but takes any function. */
  private static String withLocalsAsCalls(String formula) {
    Deque<Bracket> open = new ArrayDeque<>(List.of(new Bracket("")));
    StringBuilder result = new StringBuilder();
    Matcher token = TOKEN.matcher(formula);
    while (token.find()) {
      Bracket bracket = open.getFirst();
      String text = token.group();
      if (token.group("word") != null) {
        String word = token.group("word").toUpperCase(Locale.ROOT);
        boolean call = token.group("call") != null;
        boolean declares =
            !call
                && formula.substring(token.end()).stripLeading().startsWith(",")
                && (bracket.function.equals("LAMBDA")
                    || (bracket.function.equals("LET") && bracket.argument % 2 == 0));
        if (declares) {
          bracket.waiting.add(word);
        }
        boolean builtIn = call && isClassic(word);
        if (declares
            || token.group("prefix").matches("(?i)_xl(pm|op)\\.")
            || (!builtIn
                && token.group("prefix").isEmpty()
                && open.stream().anyMatch(outer -> outer.names.contains(word)))) {
          text = call ? LOCAL_CALL + word + "(" : LOCAL + word + "()";
        }
        if (call) {
          open.push(new Bracket(word));
        }
      } else if (text.equals("(") || text.equals("{")) {
        open.push(new Bracket(""));
      } else if (text.equals(",")) {
        // A name of LET is known only after its value.
        if (++bracket.argument % 2 == 0 || bracket.function.equals("LAMBDA")) {
          bracket.names.addAll(bracket.waiting);
        }
      } else if ((text.equals(")") || text.equals("}")) && open.size() > 1) {
        open.pop();
      }
      token.appendReplacement(result, Matcher.quoteReplacement(text));
    }
    return token.appendTail(result).toString();
  }

  /** POI takes SORT and FILTER for the commands of Excel's old macro sheets. */
  private static boolean isClassic(String name) {
    return FunctionMetadataRegistry.getFunctionByName(name) != null && !name.matches("SORT|FILTER");
  }

  private static String respell(Matcher piece) {
    if (piece.group("link") != null) {
      return "";
    }
    String function = piece.group("function");
    if (function != null) {
      String name = function.toUpperCase(Locale.ROOT);
      return (isClassic(name) ? name : EXTERNAL + name) + "(";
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
