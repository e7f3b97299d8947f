package io.montecell.call.cell;

import io.montecell.base.Limits;
import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The text that descriptions and options are written in. */
public final class Syntax {
  private static final Pattern SEPARATOR = Pattern.compile("[\\s_-]");
  private static final Pattern BARE = Pattern.compile("[\\w.+|%-]+");

  private Syntax() {}

  /** The trimmed parts between separators that lie outside quotes and brackets. */
  public static List<String> split(String text, String separators) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i < text.length() && depth >= 0; i++) {
      char c = text.charAt(i);
      if (c == '"' || quoted) {
        quoted ^= c == '"';
      } else if (c == '(' || c == '{') {
        if (++depth > Limits.DEPTH + 8) {
          throw new Refusal("brackets are nested beyond the limit of " + Limits.DEPTH);
        }
      } else if (c == ')' || c == '}') {
        depth--;
      } else if (depth == 0 && separators.indexOf(c) >= 0) {
        parts.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    if (depth != 0 || quoted) {
      throw new Refusal(Spelling.quoted(text) + " has an unmatched bracket or quote");
    }
    parts.add(text.substring(start).strip());
    return parts;
  }

  /** A value as the cells it stands for: an array in braces, text in quotes, or bare text. */
  public static Object value(String text) {
    if (!text.startsWith("{") || !text.endsWith("}")) {
      return unquoted(text);
    }
    return split(text.substring(1, text.length() - 1), ";").stream()
        .map(row -> split(row, ",").stream().map(Syntax::unquoted).toArray())
        .toArray(Object[][]::new);
  }

  private static String unquoted(String text) {
    return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
        ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
        : text;
  }

  public static String quote(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  public static String cell(Object cell) {
    if (cell instanceof Boolean flag) {
      return flag ? "TRUE" : "FALSE";
    }
    return cell instanceof Double number ? Numbers.exact(number) : cell.toString();
  }

  /** A cell as text that reads back the same, in quotes only if it needs them. */
  static String literal(Object cell) {
    String text = cell(cell);
    return BARE.matcher(text).matches() ? text : quote(text);
  }

  public static String array(List<? extends List<?>> rows) {
    return rows.stream()
        .map(row -> row.stream().map(Syntax::cell).collect(Collectors.joining(",")))
        .collect(Collectors.joining(";", "{", "}"));
  }

  /** A name without what may vary in typing it: case, spaces, hyphens and underscores. */
  public static String key(String name) {
    return SEPARATOR.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
