package io.montecell.montecarlo.formula;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.montecarlo.formula.SyntaxTree.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Excel's formula syntax, with Excel's precedence. */
class Parser {
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_.]*+");
  private static final Pattern REST_OF_TEXT = Pattern.compile("(?:[^\"]++|\"\")*+\"");
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  /**
   * The binary operators by precedence, loosest first. A sign and a percent bind tighter than any
   * of these.
   */
  private static final List<List<String>> RANKS =
      List.of(
          List.of("<=", ">=", "<>", "<", ">", "="),
          List.of("&"),
          List.of("+", "-"),
          List.of("*", "/"),
          List.of("^"));

  /** The rank of + and -, which are also the signs. */
  private static final int ADDITIVE = 2;

  final String text;

  /** The number of characters read so far. */
  int at;

  private int depth;
  private OptionalInt signedPower = OptionalInt.empty();

  Parser(String text) {
    this.text = text;
  }

  SyntaxTree parse() {
    SyntaxTree tree = chain(0);
    if (skipSpaces() < text.length()) {
      throw expected("an operator");
    }
    return tree;
  }

  /** The position of the first minus sign in front of a power. */
  OptionalInt signedPower() {
    return signedPower;
  }

  private SyntaxTree chain(int rank) {
    if (rank == RANKS.size()) {
      return signed();
    }
    SyntaxTree first = chain(rank + 1);
    List<Link> links = new ArrayList<>();
    for (String operator; (operator = operator(rank)) != null; ) {
      int position = at;
      links.add(new Link(operator, chain(rank + 1), position));
    }
    return links.isEmpty() ? first : new SyntaxTree.Chain(first, links);
  }

  private @Nullable String operator(int rank) {
    for (String operator : RANKS.get(rank)) {
      if (take(operator)) {
        return operator;
      }
    }
    return null;
  }

  private SyntaxTree signed() {
    int position = skipSpaces() + 1;
    List<Link> links = new ArrayList<>();
    boolean negative = negative();
    // Two minus signs still turn TRUE into 1.
    if (text.substring(position - 1, at).contains("-")) {
      links.add(new Link("*", SyntaxTree.number(negative ? -1 : 1), position));
    }
    SyntaxTree operand = operand();
    while (take("%")) {
      links.add(new Link("/", SyntaxTree.number(100), at));
    }
    if (negative && signedPower.isEmpty() && text.startsWith("^", skipSpaces())) {
      signedPower = OptionalInt.of(position);
    }
    return links.isEmpty() ? operand : new SyntaxTree.Chain(operand, links);
  }

  boolean negative() {
    boolean negative = false;
    for (String sign; (sign = operator(ADDITIVE)) != null; ) {
      negative ^= sign.equals("-");
    }
    return negative;
  }

  /** What a sign or an operator applies to. */
  SyntaxTree operand() {
    int position = skipSpaces() + 1;
    if (take("(")) {
      return bracketed(position);
    }
    if (take("\"")) {
      return quoted();
    }
    if (take("{")) {
      return array();
    }
    String name = match(NAME);
    if (name == null) {
      return SyntaxTree.number(number());
    }
    return take("(") ? call(name, position) : new SyntaxTree.Name(name, position);
  }

  /** What follows an opening bracket. */
  SyntaxTree bracketed(int position) {
    SyntaxTree inner = nested();
    require(")");
    return inner;
  }

  /** What follows an opening quote, in which two quotes stand for one. */
  private SyntaxTree quoted() {
    String rest = match(REST_OF_TEXT, at);
    if (rest == null) {
      at = text.length();
      throw expected("a closing quote");
    }
    return new SyntaxTree.Text(rest.substring(0, rest.length() - 1).replace("\"\"", "\""));
  }

  SyntaxTree argument() {
    return nested();
  }

  /** What follows a function's opening bracket. */
  SyntaxTree.Call call(String name, int position) {
    List<SyntaxTree> arguments = new ArrayList<>();
    if (!take(")")) {
      do {
        arguments.add(argument());
      } while (take(","));
      require(")");
    }
    return new SyntaxTree.Call(name.toUpperCase(Locale.ROOT), arguments, position, at);
  }

  SyntaxTree nested() {
    if (++depth > Limits.DEPTH) {
      throw new Refusal(
          "the formula is nested beyond the limit of " + Limits.DEPTH + " at position " + at);
    }
    SyntaxTree tree = chain(0);
    depth--;
    return tree;
  }

  /** What follows an opening brace. */
  SyntaxTree array() {
    List<Double> values = new ArrayList<>();
    return new SyntaxTree.Literal(rows(values, () -> negative() ? -number() : number()), values);
  }

  /** Reads an array constant's elements into the list, and returns how many rows they make. */
  <T> int rows(List<T> values, Supplier<T> element) {
    int rows = 0;
    int width = 0;
    do {
      do {
        values.add(element.get());
      } while (take(","));
      width = ++rows == 1 ? values.size() : width;
      if (values.size() != rows * width) {
        throw expected("a row of " + width + " numbers");
      }
    } while (take(";"));
    require("}");
    return rows;
  }

  private double number() {
    String digits = match(NUMBER);
    if (digits == null) {
      throw expected("a value");
    }
    return Double.parseDouble(digits);
  }

  @Nullable String match(Pattern pattern) {
    return match(pattern, skipSpaces());
  }

  private @Nullable String match(Pattern pattern, int from) {
    Matcher matcher = pattern.matcher(text).region(from, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher.group();
  }

  boolean take(String token) {
    boolean found = text.startsWith(token, skipSpaces());
    at += found ? token.length() : 0;
    return found;
  }

  void require(String token) {
    if (!take(token)) {
      throw expected('"' + token + '"');
    }
  }

  int skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  Refusal expected(String what) {
    String found =
        skipSpaces() < text.length() ? "has " + Spelling.quoted(text.substring(at)) : "ends";
    return new Refusal(
        "the formula needs %s at position %s, but %s".formatted(what, at + 1, found));
  }
}
