package io.montecell.montecarlo.estimate;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.formula.Formula;
import io.montecell.montecarlo.graph.Breakpoints;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.adjoint.Adjoints;
import java.util.Arrays;
import java.util.List;

/** A formula in x applied to a mean, with its error by the delta method. */
public record DeltaMethod(Formula formula) {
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
    Estimate mapped = mean.mapped(y.value(), slope);
    boolean bends =
        Arrays.stream(Breakpoints.of(x, mean.stderr() / 100))
            .anyMatch(move -> Math.abs(move) < 4 * mean.stderr());
    return bends
        ? mapped.withWarnings(
            List.of(
                "transform jumps or bends within four standard errors of the mean, so do not trust its error bar"))
        : mapped;
  }
}
