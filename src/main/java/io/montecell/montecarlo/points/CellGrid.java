package io.montecell.montecarlo.points;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.random.Seeds;
import io.montecell.montecarlo.random.SplitMixStreams;
import java.util.Arrays;

/**
 * One point in each cell of a box grid, the first axis running fastest.
 *
 * @param counts the cells along each axis
 * @param jittered whether a point falls anywhere in its cell, or at the centre
 */
public record CellGrid(long[] counts, boolean jittered) implements PointSet {
  private static final int FEWEST = 4;

  /** The same count on every axis, enough for so many points. */
  public static CellGrid midpoints(int dimensions, long points) {
    long[] counts = new long[dimensions];
    long side = side(dimensions, points);
    Arrays.fill(
        counts, StrictMath.pow((double) side, dimensions) < (double) points ? side + 1 : side);
    if (StrictMath.pow(dimensions == 0 ? 1 : (double) counts[0], dimensions) > Limits.PATHS) {
      throw new Refusal(
          "a grid in %s dimensions needs %s^%s points, past the limit of %s paths: use sobol"
              .formatted(dimensions, counts[0], dimensions, Limits.PATHS));
    }
    return new CellGrid(counts, false);
  }

  /** Nearly equal counts, on as many leading axes as can have a few cells each. */
  public static CellGrid jittered(int dimensions, long points) {
    int axes = Math.max(1, dimensions);
    while (axes > 1 && side(axes, points) < FEWEST) {
      axes--;
    }
    long[] counts = new long[axes];
    Arrays.fill(counts, side(axes, points));
    CellGrid cells = new CellGrid(counts, true);
    for (int axis = 0; cells.size() < points; axis++) {
      counts[axis]++;
    }
    return cells;
  }

  /**
   * So many cells on every axis, with a random point in each. An index past the last cell starts
   * the grid again.
   */
  public static CellGrid withSide(int dimensions, int side) {
    long[] counts = new long[Math.max(1, dimensions)];
    if (StrictMath.pow(side, counts.length) > Limits.PATHS) {
      throw new Refusal(
          "cells is %s, which in %s dimensions makes %1$s^%2$s points, past the limit of %s paths: leave it out"
              .formatted(side, dimensions, Limits.PATHS));
    }
    Arrays.fill(counts, side);
    return new CellGrid(counts, true);
  }

  private static long side(int axes, long points) {
    return axes <= 1 ? points : (long) (StrictMath.pow((double) points, 1.0 / axes) + 1e-9);
  }

  /** A uniform draw inside one of so many equal parts of the unit interval. */
  static double within(double cell, double cells, long bits) {
    return Math.min((cell + SplitMixStreams.openUnit(bits)) / cells, Math.nextDown(1.0));
  }

  public long size() {
    return Arrays.stream(counts).reduce(1, (a, b) -> a * b);
  }

  @Override
  public int axes() {
    return counts.length;
  }

  @Override
  public void fill(long seed, int group, int axis, long first, double[] out, int[] scratch, int n) {
    long stride = Arrays.stream(counts, 0, axis).reduce(1, (a, b) -> a * b);
    double cells = (double) counts[axis];
    for (int i = 0; i < n; i++) {
      double cell = (double) ((first + i) / stride % counts[axis]);
      out[i] = jittered ? within(cell, cells, Seeds.derive(seed, first + i)) : (cell + 0.5) / cells;
    }
  }
}
