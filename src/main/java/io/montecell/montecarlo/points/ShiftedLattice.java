package io.montecell.montecarlo.points;

import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.random.Fingerprint;
import io.montecell.montecarlo.random.SplitMixStreams;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Evenly spaced points on one axis, moved together by a random part of their spacing (Cranley and
 * Patterson, 1976). For an integrand that fades out at both ends, the error falls as 1/n² if it has
 * a kink, and faster than any power if it is smooth.
 */
public record ShiftedLattice(long count) implements PointSet {
  private static final double[] PLACES = IntStream.range(0, Block.SIZE).asDoubleStream().toArray();

  @Override
  public int axes() {
    return 1;
  }

  /** Replicates can agree more closely than their outcomes are rounded. */
  @Override
  public double precision() {
    return 1e-12;
  }

  @Override
  public Optional<Fingerprint> sequence(int axis) {
    return Optional.of(Fingerprint.of("lattice").with(count));
  }

  @Override
  public void fill(long seed, int group, int axis, long first, double[] out, int[] scratch, int n) {
    // A little under the spacing, so that the last point cannot round up to 1.
    double spacing = (1 - 0x1p-50) / (double) count;
    double start = (double) first + SplitMixStreams.openUnit(seed);
    Block.linear(spacing, PLACES, spacing * start, out, n);
  }
}
