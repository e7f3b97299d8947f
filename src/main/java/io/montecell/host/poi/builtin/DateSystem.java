package io.montecell.host.poi.builtin;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.jspecify.annotations.Nullable;

/** How a workbook numbers its days, and so what number a text stands for. */
public enum DateSystem {
  FROM_1900(0),
  FROM_1904(1462);

  private static final LocalDate ZERO = LocalDate.of(1899, 12, 30);
  private static final double SECONDS_A_DAY = 86_400;

  private static final Pattern NUMBER =
      Pattern.compile(
          "([-+]?)\\$?((?:\\d{1,3}(?:,\\d{3})++|\\d++)(?:\\.\\d*+)?|\\.\\d++)([eE][-+]?\\d{1,3})? ?(%?)");
  private static final Pattern TIME =
      Pattern.compile("(?:(.+)[ T])?(\\d\\d?):(\\d\\d)(?::(\\d\\d))?");

  /** The month comes first in 6/18/2027, as in Excel's English. */
  private static final List<DateTimeFormatter> DATES =
      Stream.of(
              "uuuu-M-d",
              "uuuu/M/d",
              "M/d/uuuu",
              "d-MMM-uuuu",
              "d MMM uuuu",
              "d MMMM uuuu",
              "MMM d, uuuu",
              "MMMM d, uuuu")
          .map(
              pattern ->
                  new DateTimeFormatterBuilder()
                      .parseCaseInsensitive()
                      .appendPattern(pattern)
                      .toFormatter(Locale.US)
                      .withResolverStyle(ResolverStyle.STRICT))
          .toList();

  private final int offset;

  DateSystem(int offset) {
    this.offset = offset;
  }

  /** What to add to a date's number to have the number that POI's functions expect. */
  int offset() {
    return offset;
  }

  LocalDate date(double serial) {
    Operands.require(serial >= 0 && serial < serial(LocalDate.of(10_000, 1, 1)));
    return ZERO.plusDays((long) serial + offset);
  }

  double serial(LocalDate date) {
    return (double) (ChronoUnit.DAYS.between(ZERO, date) - offset);
  }

  /** A text that spells a number, a percentage, a date or a time, as that number. */
  public ValueEval numberIfPossible(ValueEval value) {
    if (!(value instanceof StringEval typed)) {
      return value;
    }
    String text = typed.getStringValue().strip();
    Matcher number = NUMBER.matcher(text);
    if (number.matches()) {
      String digits =
          number.group(1)
              + number.group(2).replace(",", "")
              + Objects.toString(number.group(3), "");
      return Values.number(Double.parseDouble(digits) / (number.group(4).isEmpty() ? 1 : 100));
    }
    Matcher time = TIME.matcher(text);
    double fraction = 0;
    if (time.matches()) {
      fraction =
          (3600.0 * Integer.parseInt(time.group(2))
                  + 60.0 * Integer.parseInt(time.group(3))
                  + Integer.parseInt(Objects.toString(time.group(4), "0")))
              / SECONDS_A_DAY;
      if (time.group(1) == null) {
        return new NumberEval(fraction);
      }
      text = time.group(1);
    }
    LocalDate date = text.chars().anyMatch(Character::isDigit) ? parse(text) : null;
    return date == null ? value : new NumberEval(serial(date) + fraction);
  }

  private static @Nullable LocalDate parse(String text) {
    for (DateTimeFormatter format : DATES) {
      try {
        return LocalDate.parse(text, format);
      } catch (DateTimeException e) {
        // The next spelling may fit.
      }
    }
    return null;
  }
}
