package io.montecell.host.poi.builtin;

import static io.montecell.host.poi.builtin.Operands.require;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.functions.Roman;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** Text, and its conversion to and from numbers. */
final class TextBuiltIns {

  private TextBuiltIns() {}

  static void addTo(BuiltInTable table) {
    table.add("TEXT", "vv", TextBuiltIns::formatted);
    table.add(
        "VALUE",
        "v",
        a ->
            a.workbook().dates().numberIfPossible(a.single(0)) instanceof NumberEval number
                ? number
                : a.library().apply(a.values()));
    table.numeric(
        "SEARCH",
        "vvV",
        a -> {
          String text = a.text(1);
          int start = a.integer(2, 1) - 1;
          Matcher found = Wildcards.inside(a.text(0)).matcher(text);
          require(
              start >= 0 && start <= text.length() && found.find(start), ErrorEval.VALUE_INVALID);
          return found.start() + 1;
        });
    table.add("ROMAN", "vV", a -> new Roman().evaluate(0, 0, a.single(0), a.single(1)));
    table.add("UNICHAR", "v", a -> new StringEval(Character.toString(a.integer(0, 0))));
    table.numeric(
        "UNICODE",
        "v",
        a -> {
          require(!a.text(0).isEmpty(), ErrorEval.VALUE_INVALID);
          return a.text(0).codePointAt(0);
        });
    table.add(
        "FORMULATEXT",
        "r",
        a -> formulas(a, text -> text == null ? ErrorEval.NA : new StringEval(text)));
    table.add("ISFORMULA", "r", a -> formulas(a, text -> BoolEval.valueOf(text != null)));
  }

  private static ValueEval formatted(Operands a) throws EvaluationException {
    ValueEval value = a.workbook().dates().numberIfPossible(a.single(0));
    String format = a.text(1);
    boolean elapsedTime = format.matches("(?is).*\\[[hms]+].*");
    if (value instanceof NumberEval number && DateUtil.isADateFormat(-1, format) && !elapsedTime) {
      value = new NumberEval(number.getNumberValue() + a.workbook().dates().offset());
    }
    ValueEval text = a.library().apply(List.of(value, new StringEval(format)));
    // POI keeps the sign of a number that rounds to zero.
    return text instanceof StringEval shown
            && !format.contains("-")
            && shown.getStringValue().matches("-[0.,%]+")
        ? new StringEval(shown.getStringValue().substring(1))
        : text;
  }

  private static ValueEval formulas(Operands a, Function<@Nullable String, ValueEval> result) {
    AreaEval range = Operands.range(a.values().get(0));
    return range == null
        ? ErrorEval.NA
        : Grids.of(
            range.getHeight(),
            range.getWidth(),
            (row, column) ->
                result.apply(
                    a.workbook()
                        .formula(
                            range.getFirstSheetIndex(),
                            range.getFirstRow() + row,
                            range.getFirstColumn() + column)));
  }
}
