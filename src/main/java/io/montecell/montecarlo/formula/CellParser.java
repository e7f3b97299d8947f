package io.montecell.montecarlo.formula;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.formula.SyntaxTree.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Adds what only a cell's formula can hold: references, error values and empty arguments. */
final class CellParser extends Parser {
  /** Copies of a formula share their text, so a long column of them is parsed once. */
  static final Cache<String, SyntaxTree> RECENT =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(256).build();

  private static final String QUOTED = "'(?:[^']++|'')++'";

  /** A sheet, a run of sheets or another workbook, as Excel writes it; or a sheet as Calc does. */
  private static final Pattern SHEET =
      Pattern.compile(
          "(?:"
              + QUOTED
              + "|#REF|(?:\\[[^\\[\\]]*+])?+[\\p{L}\\d_.]*+(?::[\\p{L}\\d_.]++)?+)!"
              + "|\\$?"
              + QUOTED
              + "\\.|\\$[\\p{L}\\d_]++\\.");

  private static final String COLUMN = "\\$?+[A-Za-z]{1,3}+";
  private static final String ROW = "\\$?+\\d{1,7}+";
  private static final Pattern AREA =
      Pattern.compile(
          "(?:%1$s%2$s(?::%1$s%2$s)?|%1$s:%1$s|%2$s:%2$s)(?![\\p{L}\\d_.(\\[!])"
              .formatted(COLUMN, ROW));

  /** The columns of a table, such as Costs[Low] or Costs[[#This Row],[Low]]. */
  private static final Pattern TABLE =
      Pattern.compile("[\\p{L}\\d_.]*+\\[(?:[^\\[\\]']++|'.|\\[(?:[^\\]']++|'.)*+])*+]");

  private static final Pattern ERROR = Pattern.compile("#N/A|#DIV/0!|#[A-Z]++[!?]");
  private static final Pattern FILE_PREFIX = Pattern.compile("(?i)^(?:_xl[a-z]+\\.)+");

  /** Most formulas name no sheet and no table, and are spared the search for one. */
  private final boolean mayNameSheet;

  private final boolean mayNameTable;

  CellParser(String text) {
    super(text);
    mayNameSheet =
        text.contains("!") || text.contains("'") || (text.contains("$") && text.contains("."));
    mayNameTable = text.contains("[");
  }

  /** The operators @, # and : become calls, under the names that files give the first two. */
  @Override
  SyntaxTree operand() {
    int position = skipSpaces() + 1;
    boolean single = take("@");
    List<SyntaxTree> corners = new ArrayList<>();
    do {
      SyntaxTree item = item();
      corners.add(take("#") ? new Call("ANCHORARRAY", List.of(item), position, at) : item);
    } while (take(":"));
    SyntaxTree tree = corners.size() == 1 ? corners.get(0) : new Call(":", corners, position, at);
    return single ? new Call("SINGLE", List.of(tree), position, at) : tree;
  }

  private SyntaxTree item() {
    int position = skipSpaces() + 1;
    String prefix = mayNameSheet ? match(SHEET) : null;
    String sheet = prefix == null ? "" : unquoted(prefix);
    String area = match(AREA);
    if (sheet.equals("#REF")) {
      return new SyntaxTree.ErrorValue("#REF!");
    }
    if (area != null) {
      return new SyntaxTree.Reference(sheet, area, true);
    }
    String table = mayNameTable ? match(TABLE) : null;
    if (table != null) {
      return new SyntaxTree.Reference(sheet, table, false);
    }
    String error = text.startsWith("#", at) ? match(ERROR) : null;
    if (error != null) {
      return new SyntaxTree.ErrorValue(error);
    }
    String name = match(NAME);
    if (name == null) {
      return super.operand();
    }
    if (!take("(")) {
      return new SyntaxTree.Reference(sheet, name, false);
    }
    Call call = call(FILE_PREFIX.matcher(name).replaceFirst(""), position);
    if (call.name().equals("LAMBDA") && take("(")) {
      return new Call("LAMBDA", List.of(call, call("LAMBDA", position)), position, at);
    }
    return call;
  }

  private static String unquoted(String prefix) {
    String name = prefix.substring(prefix.startsWith("$") ? 1 : 0, prefix.length() - 1);
    return name.startsWith("'") ? name.substring(1, name.length() - 1).replace("''", "'") : name;
  }

  /** Commas inside plain brackets make a union of ranges. */
  @Override
  SyntaxTree bracketed(int position) {
    List<SyntaxTree> parts = new ArrayList<>();
    do {
      parts.add(nested());
    } while (take(","));
    require(")");
    return parts.size() == 1 ? parts.get(0) : new Call("a union of ranges", parts, position, at);
  }

  @Override
  SyntaxTree argument() {
    boolean empty = text.startsWith(",", skipSpaces()) || text.startsWith(")", at);
    return empty ? new SyntaxTree.Omitted() : nested();
  }

  @Override
  SyntaxTree array() {
    List<SyntaxTree> elements = new ArrayList<>();
    return new SyntaxTree.Array(rows(elements, this::nested), elements);
  }

  @Override
  Refusal expected(String what) {
    return text.startsWith(";", skipSpaces())
        ? new Refusal(
            "its text is localised, with semicolons between arguments: only English names and commas can be read")
        : super.expected(what);
  }
}
