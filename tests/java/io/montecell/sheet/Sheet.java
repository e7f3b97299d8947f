package io.montecell.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.host.SheetFunction;
import io.montecell.host.poi.Calculator;

/** Evaluates formulas as a user types them, with ' standing for ". */
final class Sheet {
  private static final Calculator CALCULATOR = new Calculator(SheetFunction.in(Functions.CLASSES));

  private Sheet() {}

  static Object value(String formula) {
    return CALCULATOR.evaluate(formula.replace('\'', '"'));
  }

  static double number(String formula) {
    return (Double) value(formula);
  }

  /** The estimate lies within four standard errors, and those are within 2% of the value. */
  static void assertEstimates(String function, String arguments, double want) {
    double stderr = number("MC.STDERR(" + arguments + ")");
    assertThat(stderr).isLessThanOrEqualTo(0.02 * Math.abs(want));
    assertThat(number(function + "(" + arguments + ")")).isCloseTo(want, within(4 * stderr + 1e-9));
  }

  static Object[][] cell(Object value) {
    return new Object[][] {{value}};
  }
}
