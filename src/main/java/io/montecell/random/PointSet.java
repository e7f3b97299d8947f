package io.montecell.random;

/** Points in the unit cube, read a coordinate at a time. An instance serves one thread. */
public interface PointSet {
  /**
   * One coordinate of the {@code n} points from index {@code first} on, where {@code first} is a
   * multiple of the block size and {@code n} is at most one block.
   *
   * @param seed picks one randomisation of the whole set, under which each point is uniform and no
   *     coordinate is 0 or 1
   */
  void fill(long seed, int dimension, long first, double[] out, int n);
}
