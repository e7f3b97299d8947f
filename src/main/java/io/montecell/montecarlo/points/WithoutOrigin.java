package io.montecell.montecarlo.points;

import io.montecell.montecarlo.numeric.Block;

/**
 * Points 1 to {@code count} of an unscrambled sequence. Point 0 is the origin, where a normal's
 * quantile is infinite, so the last point takes its place.
 */
public record WithoutOrigin(PointSet sequence, long count) implements PointSet {
  @Override
  public int axes() {
    return sequence.axes();
  }

  @Override
  public void fill(long seed, int group, int axis, long first, double[] out, int[] scratch, int n) {
    sequence.fill(seed, group, axis, first, out, scratch, n);
    if (first == 0) {
      // A set is filled from the start of a block, so the whole of the last point's block is made.
      int place = (int) (count % Block.SIZE);
      double[] last = new double[Block.SIZE];
      sequence.fill(seed, group, axis, count - place, last, scratch, place + 1);
      out[0] = last[place];
    }
  }
}
