package io.montecell.host.poi.builtin;

import static io.montecell.host.poi.builtin.Operands.require;

import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** Dates and working days. POI's know only the 1900 date system. */
final class DateBuiltIns {

  private DateBuiltIns() {}

  static void addTo(BuiltInTable table) {
    for (String name : List.of("DATE", "TODAY", "NOW")) {
      table.numeric(name, "VVV", a -> counted(a, a.values()));
    }
    table.numeric("EDATE EOMONTH", "vv", a -> counted(a, from1900(a, 1)));
    table.add("YEAR MONTH DAY WEEKDAY WEEKNUM", "vV", a -> a.library().apply(from1900(a, 1)));
    table.add("DAYS360 YEARFRAC", "vvV", a -> a.library().apply(from1900(a, 2)));
    table.numeric("DAYS", "vv", a -> Math.floor(a.number(0)) - Math.floor(a.number(1)));
    table.numeric(
        "DATEVALUE",
        "v",
        a ->
            a.workbook().dates().numberIfPossible(a.single(0)) instanceof NumberEval date
                    && a.text(0).matches(".*\\d[-/ ].*")
                ? Math.floor(date.getNumberValue())
                : counted(a, a.values()));
    table.numeric("ISOWEEKNUM", "v", a -> date(a, 0).get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
    table.numeric("DATEDIF", "vvv", DateBuiltIns::difference);
    table.numeric("NETWORKDAYS", "vvR", a -> count(a, working(a, "0000011", 2)));
    table.numeric("NETWORKDAYS.INTL", "vvVR", a -> count(a, working(a, weekend(a), 3)));
    table.numeric("WORKDAY", "vvR", a -> advance(a, working(a, "0000011", 2)));
    table.numeric("WORKDAY.INTL", "vvVR", a -> advance(a, working(a, weekend(a), 3)));
  }

  /** The arguments, with the first few, which are dates, numbered as POI expects. */
  private static List<ValueEval> from1900(Operands a, int dates) throws EvaluationException {
    List<ValueEval> shifted = new ArrayList<>(a.values());
    for (int i = 0; i < dates; i++) {
      require(a.number(i) >= 0);
      shifted.set(i, new NumberEval(a.number(i) + a.workbook().dates().offset()));
    }
    return shifted;
  }

  /** The date that POI gives, in the workbook's numbering. */
  private static double counted(Operands a, List<ValueEval> arguments) throws EvaluationException {
    double serial = a.number(a.library().apply(arguments)) - a.workbook().dates().offset();
    require(serial >= 0);
    return serial;
  }

  private static LocalDate date(Operands a, int i) throws EvaluationException {
    return a.workbook().dates().date(a.number(i));
  }

  private static double difference(Operands a) throws EvaluationException {
    LocalDate from = date(a, 0);
    LocalDate to = date(a, 1);
    require(!to.isBefore(from));
    Period period = Period.between(from, to);
    return switch (a.text(2).toUpperCase(Locale.ROOT)) {
      case "Y" -> period.getYears();
      case "M" -> (double) period.toTotalMonths();
      case "D" -> (double) ChronoUnit.DAYS.between(from, to);
      case "YM" -> period.getMonths();
      case "MD" -> period.getDays();
      case "YD" -> (double) ChronoUnit.DAYS.between(from.plusYears(period.getYears()), to);
      default -> Double.NaN;
    };
  }

  /**
   * A digit for each day from Monday, 1 if it is free. Codes 1 to 7 free two days, 11 to 17 one.
   */
  private static String weekend(Operands a) throws EvaluationException {
    if (a.single(2) instanceof StringEval days) {
      require(days.getStringValue().matches("(?!1{7})[01]{7}"), ErrorEval.VALUE_INVALID);
      return days.getStringValue();
    }
    int code = a.integer(2, 1);
    require((code >= 1 && code <= 7) || (code >= 11 && code <= 17));
    char[] days = "0000000".toCharArray();
    days[(code % 10 + 5) % 7] = '1';
    if (code <= 7) {
      days[(code + 4) % 7] = '1';
    }
    return new String(days);
  }

  private static Predicate<LocalDate> working(Operands a, String weekend, int holidaysAt)
      throws EvaluationException {
    Set<LocalDate> holidays = new HashSet<>();
    if (a.has(holidaysAt)) {
      for (ValueEval cell : a.cells(a.grid(holidaysAt))) {
        if (!(cell instanceof BlankEval)) {
          holidays.add(a.workbook().dates().date(a.number(cell)));
        }
      }
    }
    return day ->
        weekend.charAt(day.getDayOfWeek().getValue() - 1) == '0' && !holidays.contains(day);
  }

  private static double count(Operands a, Predicate<LocalDate> working) throws EvaluationException {
    LocalDate from = date(a, 0);
    LocalDate to = date(a, 1);
    return from.isAfter(to)
        ? (double) -to.datesUntil(from.plusDays(1)).filter(working).count()
        : (double) from.datesUntil(to.plusDays(1)).filter(working).count();
  }

  private static double advance(Operands a, Predicate<LocalDate> working)
      throws EvaluationException {
    double serial = Math.floor(a.number(0));
    int days = a.integer(1, 0);
    for (long left = Math.abs((long) days); left > 0; ) {
      serial += Integer.signum(days);
      if (working.test(a.workbook().dates().date(serial))) {
        left--;
      }
    }
    return serial;
  }
}
