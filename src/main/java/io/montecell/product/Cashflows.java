package io.montecell.product;

import io.montecell.formula.Formula;
import io.montecell.graph.Node;
import io.montecell.model.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pays a typed formula on each date, up to and including the first on which {@code stop} holds. */
public record Cashflows(Formula formula, Schedule schedule, @Nullable Formula stop)
    implements Typed {
  @Override
  public List<Formula> formulas() {
    return stop == null ? List.of(formula) : List.of(formula, stop);
  }

  @Override
  public Node value(Path path) {
    Node zero = path.graph().constant(0);
    Node running = path.graph().constant(1);
    Node total = zero;
    for (int i = 0; i < schedule.size(); i++) {
      double date = schedule.times()[i];
      // Selected, since after the end the formulas may be undefined.
      total =
          total.plus(
              running
                  .select(Typed.evaluate(formula, path, schedule, i + 1, date), zero)
                  .times(path.discount(date)));
      if (stop != null) {
        running =
            running.select(
                Typed.evaluate(stop, path, schedule, i + 1, date).abs().positive().not(), zero);
      }
    }
    return total;
  }
}
