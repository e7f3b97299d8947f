package io.montecell.montecarlo.points;

import io.montecell.montecarlo.random.Fingerprint;
import io.montecell.montecarlo.random.Seeds;
import io.montecell.montecarlo.random.SplitMixStreams;
import java.util.Optional;

/**
 * Points moved together along the first axis by a random part of a cell, and mirrored back at the
 * ends. A jump across that axis falls in the same cell of every replicate, and near that cell's
 * edge nearly all would agree. Once shifted, they differ by the same amount wherever the jump is.
 */
public record RandomlyShifted(PointSet points, long count) implements PointSet {
  @Override
  public int axes() {
    return points.axes();
  }

  @Override
  public Optional<Fingerprint> sequence(int axis) {
    return points.sequence(axis).map(own -> axis > 0 ? own : own.with(count));
  }

  @Override
  public boolean hasDigits(int axis) {
    return axis > 0 && points.hasDigits(axis);
  }

  @Override
  public void fillDigits(long seed, int axis, long first, int[] digits, int n) {
    points.fillDigits(seed, axis, first, digits, n);
  }

  @Override
  public void fill(long seed, int group, int axis, long first, double[] out, int[] scratch, int n) {
    points.fill(seed, group, axis, first, out, scratch, n);
    if (axis > 0) {
      return;
    }
    double move = (SplitMixStreams.openUnit(Seeds.derive(seed, -2)) - 0.5) / (double) count;
    for (int i = 0; i < n; i++) {
      // The last two steps keep it off 0 and 1, at less cost than a maximum and a minimum.
      out[i] = (1 - Math.abs(1 - Math.abs(out[i] + move))) * (1 - 0x1p-52) + 0x1p-53;
    }
  }
}
