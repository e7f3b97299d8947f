package io.montecell.montecarlo.cells;

import io.montecell.base.Refusal;

/** A refusal that already names its cell and formula, so that the cell's readers pass it on. */
final class CellRefusal extends Refusal {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_SHOWN = 200;

  private final transient Address cell;

  CellRefusal(CellSource source, SheetFormula formula, String cause) {
    super(named(source, formula) + ": " + cause);
    cell = formula.anchor();
  }

  Address cell() {
    return cell;
  }

  /** The cell with its formula, such as "B2, =LN(A2)". */
  static String named(CellSource source, SheetFormula formula) {
    String text = formula.shown();
    return source.name(formula.anchor())
        + (formula.text().isEmpty()
            ? ""
            : ", "
                + (text.length() > LONGEST_SHOWN
                    ? text.substring(0, LONGEST_SHOWN) + "..."
                    : text));
  }
}
