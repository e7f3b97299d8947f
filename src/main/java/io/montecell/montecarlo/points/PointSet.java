package io.montecell.montecarlo.points;

import io.montecell.montecarlo.random.Fingerprint;
import java.util.Optional;

/**
 * Points that cover the unit cube more regularly than independent draws. Instances are immutable.
 */
public interface PointSet {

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

  /** The least error that replicates of it may claim, as a share of the outcomes' spread. */
  default double precision() {
    return 0;
  }

  /** Whether {@link #fillDigits} can serve this axis. */
  default boolean hasDigits(int axis) {
    return false;
  }

  /**
   * As {@link #fill}, but each coordinate's scrambled binary digits, the first in the lowest bit.
   */
  default void fillDigits(long seed, int axis, long first, int[] digits, int n) {
    throw new IllegalStateException("these points have no binary digits");
  }

  /**
   * Equal for all sets whose coordinates on this axis are the same, given the seed and the index.
   * Empty if that is not known.
   */
  default Optional<Fingerprint> sequence(int axis) {
    return Optional.empty();
  }
}
