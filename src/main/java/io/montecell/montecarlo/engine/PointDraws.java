package io.montecell.montecarlo.engine;

import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.CellNormals;
import io.montecell.montecarlo.numeric.NormalInverter;
import io.montecell.montecarlo.points.PointSet;
import io.montecell.montecarlo.random.Fingerprint;
import io.montecell.montecarlo.random.Seeds;
import java.util.List;
import java.util.Optional;

/** The draws that a design's points give a program, on one thread. Each has an axis of its own. */
final class PointDraws {
  /** How an axis's coordinates become draws. */
  private enum Conversion {
    NONE,
    INVERSE,
    /** By {@link CellNormals}. */
    CELLS
  }

  private final PointSet points;
  private final long seed;
  private final Conversion[] conversions;
  private final int[] bits = new int[Block.SIZE];
  private final double[] part = new double[Block.SIZE];
  private final NormalInverter inverter = new NormalInverter();
  private final CellNormals cells = new CellNormals();

  /** For a run of so many points in all. */
  PointDraws(List<Draw> draws, PointSet points, long size, long seed) {
    this.points = points;
    this.seed = seed;
    conversions = new Conversion[Math.min(draws.size(), points.axes())];
    for (int axis = 0; axis < conversions.length; axis++) {
      // On the first two axes, a smooth integrand gains from every digit.
      boolean cells = size <= CellNormals.MOST_POINTS && axis >= 2 && points.hasDigits(axis);
      conversions[axis] =
          draws.get(axis).kind() != Draw.Kind.NORMAL
              ? Conversion.NONE
              : cells ? Conversion.CELLS : Conversion.INVERSE;
    }
  }

  /** Of all that decides an axis's draws, beside the seed and the sizes of the groups. */
  static Optional<Fingerprint> fingerprint(List<Draw> draws, PointSet points, int axis) {
    int normal = draws.get(axis).kind() == Draw.Kind.NORMAL ? 1 : 0;
    return axis < points.axes()
        ? points.sequence(axis).map(own -> own.with(axis).with(normal))
        : Optional.empty();
  }

  /** Whether the points reach this axis. */
  boolean covers(int axis) {
    return axis < conversions.length;
  }

  /** So many points of one group, from an index on. */
  void fill(int axis, int group, long first, double[] out, int n) {
    coordinates(axis, group, first, out, n);
    invert(axis, out, n);
  }

  /** Whole groups of equal size, one after another. */
  void fillPacked(int axis, List<Batches.Batch> groups, double[] out, int n) {
    int size = n / groups.size();
    for (int i = 0; i < groups.size(); i++) {
      coordinates(axis, groups.get(i).group(), 0, part, size);
      System.arraycopy(part, 0, out, i * size, size);
    }
    invert(axis, out, n);
  }

  /** Uniforms, unless the axis takes its normals straight from digits. */
  private void coordinates(int axis, int group, long first, double[] out, int n) {
    if (conversions[axis] == Conversion.CELLS) {
      points.fillDigits(seed(group, axis), axis, first, bits, n);
      cells.apply(bits, out, n);
    } else {
      points.fill(seed(group, axis), group, axis, first, out, bits, n);
    }
  }

  private void invert(int axis, double[] uniforms, int n) {
    if (conversions[axis] == Conversion.INVERSE) {
      inverter.apply(uniforms, n);
    }
  }

  /** Blocks derive their seeds from indices of 0 and up, so groups take negative ones. */
  private long seed(int group, int axis) {
    return Seeds.derive(Seeds.derive(seed, -1L - group), axis);
  }
}
