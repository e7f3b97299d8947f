package io.montecell.distribution;

import io.montecell.graph.Node;
import io.montecell.graph.Source;
import java.util.List;

/** What a formula in x is averaged or integrated over. */
public interface Domain {
  /** A random point, such that the mean of f(x)·weight is the integral of f against the density. */
  record Point(List<Node> x, Node weight) {}

  int dimension();

  Point point(Source source);

  Node density(List<Node> x);
}
