package io.montecell.montecarlo.estimate.importance;

import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.analysis.OutcomeTerm;
import io.montecell.montecarlo.numeric.Block;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A compiled {@link OutcomeTerm}, evaluated at given points on some axes of a {@link SearchSpace}.
 */
final class SearchTarget {
  private final List<Draw> draws;
  private final Program.Machine machine;
  private final int[] axes;
  private final int widened;
  private final SearchDraws random;
  private final Deadline deadline;

  /**
   * The program's outputs are the shortfall and the log size. The axes are in rising order, and
   * only the first {@code widened} of them are ever sampled widely.
   */
  SearchTarget(Program program, int[] axes, int widened, SearchDraws random, Deadline deadline) {
    this.draws = program.draws();
    this.machine = program.machine();
    this.axes = axes;
    this.widened = widened;
    this.random = random;
    this.deadline = deadline;
  }

  /** The axis of the search space that each coordinate of a point lies on. */
  int[] axes() {
    return axes;
  }

  int dimension() {
    return axes.length;
  }

  SearchDraws random() {
    return random;
  }

  /** Each coordinate's standard deviation in a wide sample: this one, or 1 on the later axes. */
  double[] widths(double sd) {
    return IntStream.range(0, axes.length).mapToDouble(i -> i < widened ? sd : 1).toArray();
  }

  /** At so many points of independent normals about 0, with {@link #widths}. */
  Particle[] sample(int count, double sd) {
    double[] widths = widths(sd);
    double[][] points = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] z = random.point(axes.length);
      Arrays.setAll(z, axis -> widths[axis] * z[axis]);
      points[i] = z;
    }
    return at(points);
  }

  Particle[] at(double[][] points) {
    Particle[] particles = new Particle[points.length];
    for (int from = 0; from < points.length; from += Block.SIZE) {
      deadline.check();
      int first = from;
      int count = Math.min(Block.SIZE, points.length - from);
      // A JIT that profiles short blocks compiles the kernels badly, so the last point is repeated.
      double[][] values =
          machine.run(
              (index, out, n) -> fill(draws.get(index), points, first, count, out, n),
              Math.max(count, Block.SIZE / 2));
      for (int i = 0; i < count; i++) {
        double shortfall =
            Double.isNaN(values[0][i]) ? Double.POSITIVE_INFINITY : values[0][i] + 0.0;
        particles[from + i] = new Particle(points[from + i], shortfall, values[1][i]);
      }
    }
    return particles;
  }

  private void fill(Draw draw, double[][] points, int first, int count, double[] out, int n) {
    int coordinate = Arrays.binarySearch(axes, SearchSpace.axis(draw));
    if (coordinate < 0) {
      random.fill(draw.kind(), out, n);
      return;
    }
    for (int i = 0; i < count; i++) {
      out[i] = points[first + i][coordinate];
    }
    Arrays.fill(out, count, n, out[count - 1]);
  }
}
