package io.montecell.estimate;

import io.montecell.engine.Estimate;
import io.montecell.formula.Formula;
import io.montecell.graph.Adjoints;
import io.montecell.graph.Graph;
import io.montecell.graph.Node;
import io.montecell.numeric.Numbers;
import io.montecell.numeric.Refusal;
import java.util.List;

/** A formula in x applied to a mean, with its error by the delta method. */
public record Transform(Formula formula) {
  public Estimate apply(Estimate mean) {
    Graph graph = new Graph();
    Node x = graph.parameter("x", mean.value());
    Node y = formula.trace(graph, Formula.point(List.of(x)));
    Adjoints adjoints = new Adjoints(y);
    double slope = adjoints.of(x).value();
    if (!Double.isFinite(y.value()) || !Double.isFinite(slope) || Adjoints.jumpsWith(y).test(x)) {
      throw new Refusal(
          "transform has no finite value and slope at the mean, "
              + Numbers.brief(mean.value())
              + ": use a smooth formula");
    }
    return new Estimate(y.value(), Math.abs(slope) * mean.stderr(), mean.paths(), mean.degrees());
  }
}
