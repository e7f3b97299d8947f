package io.montecell.montecarlo.points;

import java.util.Optional;

/**
 * Points that cover the unit cube more regularly than independent draws. Instances are immutable.
 */
public interface PointSet {
  long MOST_QUICK_POINTS = 1 << 18;

  /** How many leading axes it has; a problem draws any others at random. */
  int axes();

  /**
   * Writes one coordinate of {@code n} points, from a multiple of the block size on. Unless the set
   * is unscrambled, each is uniform and strictly between 0 and 1.
   *
   * @param seed differs between axes and between groups
   * @param group which replicate or stratum the points belong to
   */
  void fill(long seed, int group, int axis, long first, double[] out, int[] scratch, int n);

  /** Whether {@link #fillNormals} can serve this axis. */
  default boolean hasQuickNormals(int axis) {
    return false;
  }

  /**
   * As {@link #fill}, but standard normals. They are quicker than the quantiles of the uniforms,
   * and as good for runs of up to {@link #MOST_QUICK_POINTS}. The scratch must have room for 2n.
   */
  default void fillNormals(long seed, int axis, long first, double[] out, int[] scratch, int n) {
    throw new IllegalStateException("these points have no quick normals");
  }

  /**
   * Equal for all sets whose coordinates on this axis are the same, given the seed and the index.
   * Empty if that is not known.
   */
  default Optional<Object> sequence(int axis) {
    return Optional.empty();
  }
}
