package io.montecell.sheet;

import io.montecell.formula.Formula;
import io.montecell.graph.Node;
import io.montecell.numeric.Refusal;
import io.montecell.numeric.Spelling;
import java.util.List;
import java.util.function.Function;

/** Formulas as they come from cells. */
final class Formulas {
  private Formulas() {}

  static Formula read(Argument argument) {
    Formula formula = Formula.parse(argument.text());
    argument.show(Syntax.quote(formula.text()));
    return formula;
  }

  /** The formula as a function of the point x. */
  static Function<List<Node>, Node> ofPoint(Formula formula) {
    return x -> formula.trace(x.get(0).graph(), Formula.point(x));
  }

  /** The formula inside a LET that binds each row's name to the rest of that row. */
  static String bind(Argument formula, Argument names) {
    String body = read(formula).text();
    StringBuilder let = new StringBuilder("LET(");
    for (List<Object> row : names.rows()) {
      if (row.stream().allMatch(Cells.BLANK::equals)) {
        continue;
      }
      String name = Syntax.cell(row.get(0));
      if (!Formula.isName(name)) {
        throw new Refusal(
            "names holds " + Spelling.quoted(name) + " in its first column: use a name such as K");
      }
      Argument values = new Argument(name, new Object[][] {row.subList(1, row.size()).toArray()});
      values.numbers();
      let.append(name).append(',').append(values.shown()).append(',');
    }
    return names.given() ? Formula.parse(let + body + ")").text() : body;
  }
}
