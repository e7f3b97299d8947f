package io.montecell.graph;

/** Which feature of a Brownian path each draw decides. The path's law is the same for all. */
public enum Construction {
  /** One step after another. */
  INCREMENTAL,
  /** The end first, then midpoints. */
  BRIDGE,
  /** Principal components, the largest first. */
  PCA
}
