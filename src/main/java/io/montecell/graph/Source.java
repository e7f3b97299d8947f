package io.montecell.graph;

/**
 * Where a problem takes its randomness. Methods that act on the draws (antithetics, importance
 * shifts) wrap a source, so problems know nothing of them.
 */
public interface Source {
  Graph graph();

  /** A standard normal, the same node each time for one dimension. */
  Node normal(int dimension);

  /** A uniform strictly between 0 and 1, independent of every normal. */
  Node uniform(int dimension);
}
