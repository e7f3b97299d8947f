package io.montecell.cli;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a file's unambiguous numbers show its decimal sign to be, which settles one such as 2,000.
 */
enum DecimalSign {
  POINT("\\d+\\.\\d+|\\d{1,3}(,\\d{3})+\\.\\d*|\\d{1,3}(,\\d{3}){2,}"),
  COMMA("\\d+,\\d+|\\d{1,3}(\\.\\d{3})+,\\d*|\\d{1,3}(\\.\\d{3}){2,}"),
  UNKNOWN("(?!)");

  /** A number that is a thousand times larger if its separator marks thousands. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern DECORATION = Pattern.compile("[-+−()%$€£' ]");

  private final Pattern evidence;

  DecimalSign(String evidence) {
    this.evidence = Pattern.compile(evidence);
  }

  /** Unknown if the numbers show both signs or neither. */
  static DecimalSign in(Stream<Object> cells) {
    List<DecimalSign> signs =
        cells
            .filter(String.class::isInstance)
            .map(cell -> DECORATION.matcher(cell.toString()).replaceAll(""))
            .filter(text -> text.length() < 40 && !isAmbiguous(text))
            .flatMap(
                text ->
                    Arrays.stream(values()).filter(sign -> sign.evidence.matcher(text).matches()))
            .distinct()
            .toList();
    return signs.size() == 1 ? signs.get(0) : UNKNOWN;
  }

  static boolean isAmbiguous(String text) {
    return AMBIGUOUS.matcher(text).matches();
  }

  /** An ambiguous text as a number if this sign is known; any other text as it is. */
  Object settle(String text) {
    if (this == UNKNOWN || !isAmbiguous(text)) {
      return text;
    }
    return Double.valueOf(
        text.contains(this == POINT ? "." : ",")
            ? text.replace(',', '.')
            : text.replaceAll("[.,]", ""));
  }
}
