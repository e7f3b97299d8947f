package io.montecell.estimate;

import io.montecell.distribution.Region;
import io.montecell.formula.Formula;
import io.montecell.graph.Node;
import io.montecell.graph.Source;

/** The integral of a formula in x over a region. */
public record Integral(Region region, Formula formula) implements Problem {
  @Override
  public Node outcome(Source source) {
    Region.Point point = region.draw(source);
    return formula.trace(source.graph(), Formula.point(point.x())).times(point.weight());
  }

  @Override
  public String caution() {
    return formula.caution();
  }
}
