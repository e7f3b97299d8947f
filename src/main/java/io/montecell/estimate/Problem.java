package io.montecell.estimate;

import io.montecell.graph.Node;
import io.montecell.graph.Source;

/** A price, an expectation or an integral: an outcome whose mean is wanted. */
public interface Problem {
  Node outcome(Source source);

  /** Something in the problem that may not mean what it seems to; empty if nothing. */
  String caution();
}
