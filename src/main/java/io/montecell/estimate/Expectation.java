package io.montecell.estimate;

import io.montecell.distribution.Distribution;
import io.montecell.formula.Formula;
import io.montecell.graph.Node;
import io.montecell.graph.Source;

/** The mean of a formula in x under a distribution. */
public record Expectation(Distribution distribution, Formula formula) implements Problem {
  @Override
  public Node outcome(Source source) {
    return formula.trace(source.graph(), Formula.point(distribution.draw(source, 0)));
  }

  @Override
  public String caution() {
    return formula.caution();
  }
}
