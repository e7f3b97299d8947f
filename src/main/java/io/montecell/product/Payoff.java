package io.montecell.product;

import io.montecell.formula.Formula;
import io.montecell.graph.Node;
import io.montecell.model.Path;
import java.util.List;

/** Pays a typed formula at expiry. */
public record Payoff(Formula formula, Schedule schedule) implements Typed {
  @Override
  public List<Formula> formulas() {
    return List.of(formula);
  }

  @Override
  public Node value(Path path) {
    return Typed.evaluate(formula, path, schedule, schedule.size(), expiry())
        .times(path.discount(expiry()));
  }
}
