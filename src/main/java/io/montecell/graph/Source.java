package io.montecell.graph;

/** Where a problem takes its randomness: standard draws, numbered by dimension. */
public interface Source {
  Graph graph();

  /** A standard normal, the same node each time for one dimension. */
  Node normal(int dimension);

  /** A uniform strictly between 0 and 1, independent of every normal. */
  Node uniform(int dimension);
}
