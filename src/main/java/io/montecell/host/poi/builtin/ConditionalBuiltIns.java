package io.montecell.host.poi.builtin;

import static io.montecell.host.poi.builtin.Operands.require;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.MissingArgEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.usermodel.FormulaError;

/** Counts, sums and averages of the cells that meet criteria such as ">0" or "call*". */
final class ConditionalBuiltIns {

  private static final Pattern CRITERION = Pattern.compile("(<>|<=|>=|<|>|=|)(.*)", Pattern.DOTALL);

  /** A range, and the test that its cells must pass. */
  private record RangeTest(ValueEval range, Predicate<ValueEval> test) {}

  private ConditionalBuiltIns() {}

  static void addTo(BuiltInTable table) {
    table.numeric("COUNTIF COUNTIFS", "|rv", ConditionalBuiltIns::count);
    table.numeric(
        "COUNTBLANK", "r", a -> count(a.with(List.of(a.grid(0), StringEval.EMPTY_INSTANCE))));
    table.numeric("SUMIF", "rvR", a -> byOne(a).sum());
    table.numeric("AVERAGEIF", "rvR", a -> average(byOne(a)));
    table.numeric("SUMIFS", "r|rv", a -> byAll(a).sum());
    table.numeric("AVERAGEIFS", "r|rv", a -> average(byAll(a)));
    table.numeric("MAXIFS", "r|rv", a -> byAll(a).max().orElse(0));
    table.numeric("MINIFS", "r|rv", a -> byAll(a).min().orElse(0));
  }

  private static double average(DoubleStream numbers) throws EvaluationException {
    return numbers.average().orElseThrow(() -> new EvaluationException(ErrorEval.DIV_ZERO));
  }

  private static double count(Operands a) throws EvaluationException {
    List<RangeTest> tests = tests(a, 0, a.count());
    ValueEval shape = a.grid(0);
    int used = usedRows(a, tests.stream().map(RangeTest::range));
    double count = 0;
    for (int row = 0; row < used; row++) {
      for (int column = 0; column < Grids.width(shape); column++) {
        count += passes(tests, row, column) ? 1 : 0;
      }
    }
    boolean blanksPass = tests.stream().allMatch(each -> each.test.test(BlankEval.instance));
    return count + (blanksPass ? (double) (Grids.height(shape) - used) * Grids.width(shape) : 0);
  }

  /** The range to sum takes the shape of the range that is tested, from its own first cell. */
  private static DoubleStream byOne(Operands a) throws EvaluationException {
    ValueEval tested = a.grid(0);
    ValueEval summed = a.has(2) ? a.grid(2) : tested;
    AreaEval range = Operands.range(summed);
    return selected(
        a,
        range == null
            ? summed
            : range.offset(0, Grids.height(tested) - 1, 0, Grids.width(tested) - 1),
        tests(a, 0, 2));
  }

  private static DoubleStream byAll(Operands a) throws EvaluationException {
    return selected(a, a.grid(0), tests(a, 1, a.count()));
  }

  private static DoubleStream selected(Operands a, ValueEval values, List<RangeTest> tests)
      throws EvaluationException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    int used = usedRows(a, Stream.of(values));
    for (int row = 0; row < used; row++) {
      for (int column = 0; column < Grids.width(values); column++) {
        if (passes(tests, row, column)
            && Operands.checked(Grids.at(values, row, column)) instanceof NumberEval number) {
          numbers.add(number.getNumberValue());
        }
      }
    }
    return numbers.build();
  }

  /** How many rows of the ranges lie above the empty ends of their sheets. */
  private static int usedRows(Operands a, Stream<ValueEval> ranges) {
    return ranges
        .mapToInt(
            grid -> {
              AreaEval range = Operands.range(grid);
              return range == null
                  ? Grids.height(grid)
                  : Math.min(
                      range.getHeight(),
                      a.workbook().lastRow(range.getFirstSheetIndex()) + 1 - range.getFirstRow());
            })
        .reduce(0, Math::max);
  }

  private static boolean passes(List<RangeTest> tests, int row, int column) {
    for (RangeTest each : tests) {
      if (!each.test.test(Grids.at(each.range, row, column))) {
        return false;
      }
    }
    return true;
  }

  private static List<RangeTest> tests(Operands a, int from, int to) throws EvaluationException {
    require((to - from) % 2 == 0, ErrorEval.VALUE_INVALID);
    List<RangeTest> tests = new ArrayList<>();
    for (int i = from; i < to; i += 2) {
      ValueEval range = a.grid(i);
      require(
          Grids.height(range) == Grids.height(a.grid(0))
              && Grids.width(range) == Grids.width(a.grid(0)),
          ErrorEval.VALUE_INVALID);
      tests.add(
          new RangeTest(
              range, criterion(Grids.first(a.values().get(i + 1)), a.workbook().dates())));
    }
    return tests;
  }

  private static Predicate<ValueEval> criterion(ValueEval given, DateSystem dates) {
    Matcher parts =
        CRITERION.matcher(given instanceof StringEval text ? text.getStringValue() : "");
    if (!(given instanceof StringEval) || !parts.matches()) {
      return equalTo(
          given instanceof BlankEval || given instanceof MissingArgEval ? NumberEval.ZERO : given,
          dates);
    }
    String operator = parts.group(1);
    if (parts.group(2).isEmpty() && operator.matches("<>|=")) {
      return cell -> cell instanceof BlankEval == operator.equals("=");
    }
    ValueEval value = typed(parts.group(2), dates);
    return switch (operator) {
      case "<>" ->
          value instanceof NumberEval
              ? cell -> Values.compare(cell, value) != 0
              : equalTo(value, dates).negate();
      case "<" -> ordered(value, order -> order < 0);
      case "<=" -> ordered(value, order -> order <= 0);
      case ">" -> ordered(value, order -> order > 0);
      case ">=" -> ordered(value, order -> order >= 0);
      default -> equalTo(value, dates);
    };
  }

  /** What the text would be if it were typed into a cell. */
  private static ValueEval typed(String text, DateSystem dates) {
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return BoolEval.valueOf(Boolean.parseBoolean(text));
    }
    for (FormulaError error : FormulaError.values()) {
      if (text.startsWith("#") && text.equalsIgnoreCase(error.getString())) {
        return ErrorEval.valueOf(error.getCode());
      }
    }
    return dates.numberIfPossible(new StringEval(text));
  }

  private static Predicate<ValueEval> ordered(ValueEval value, IntPredicate wanted) {
    return cell ->
        Values.kind(cell) == Values.kind(value) && wanted.test(Values.compare(cell, value));
  }

  /** A number also equals a text that spells it, and an empty text also equals a blank. */
  private static Predicate<ValueEval> equalTo(ValueEval value, DateSystem dates) {
    if (value instanceof StringEval pattern) {
      Predicate<String> matches = Wildcards.whole(pattern.getStringValue());
      return cell ->
          cell instanceof StringEval text
              ? matches.test(text.getStringValue())
              : cell instanceof BlankEval && pattern.getStringValue().isEmpty();
    }
    return cell -> Values.compare(dates.numberIfPossible(cell), value) == 0;
  }
}
