package io.montecell.product;

import io.montecell.formula.Formula;
import io.montecell.graph.Node;
import io.montecell.model.Path;
import java.util.List;

/** The right to take a typed formula's value on one of the dates. */
public record Bermudan(Formula formula, Schedule schedule) implements Exercisable, Typed {
  @Override
  public List<Formula> formulas() {
    return List.of(formula);
  }

  @Override
  public double[] exercises(Path path) {
    return schedule.times();
  }

  @Override
  public Node gain(Path path, int index, double date) {
    return Typed.evaluate(formula, path, schedule, index + 1, date).max(0);
  }
}
