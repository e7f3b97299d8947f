package io.montecell.montecarlo.graph;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finite values at evenly spaced points, which {@link Node#lookUp} reads on each path. It is linear
 * between the points and level beyond the ends, and gives a point's own value exactly.
 *
 * <p>Two look-ups share their work only if they read the same instance.
 */
public final class Table implements DoubleBinaryOperator {
  private final double first;
  private final double density;

  /** By cell. Cell 0 lies before the first point, and the last cell after the last point. */
  private final double[] starts;

  private final double[] rises;
  private final Function<Object, Table> derivatives;
  private final Mapping mapping;
  private @Nullable Table slopes;

  /** Values that no parameter moves. The first is at {@code first}. */
  public Table(double first, double spacing, double[] values) {
    this(
        first,
        spacing,
        values,
        name -> {
          throw new IllegalStateException("the table does not depend on " + name);
        });
  }

  /**
   * Values that move with parameters. {@code derivatives} gives theirs in the parameter of a name,
   * and is called only when one is wanted.
   */
  public Table(double first, double spacing, double[] values, Function<Object, Table> derivatives) {
    this(
        first,
        1 / spacing,
        new double[values.length + 1],
        new double[values.length + 1],
        derivatives);
    starts[0] = values[0];
    System.arraycopy(values, 0, starts, 1, values.length);
    for (int cell = 1; cell < values.length; cell++) {
      rises[cell] = values[cell] - values[cell - 1];
    }
  }

  private Table(
      double first,
      double density,
      double[] starts,
      double[] rises,
      Function<Object, Table> derivatives) {
    this.first = first;
    this.density = density;
    this.starts = starts;
    this.rises = rises;
    this.derivatives = derivatives;
    this.mapping =
        new Mapping("a table look-up", this, (x, unused) -> x.lookUp(slopes()), null, true);
  }

  Mapping mapping() {
    return mapping;
  }

  Table derivative(Object parameter) {
    return derivatives.apply(parameter);
  }

  /** The number of points. */
  public int size() {
    return starts.length - 1;
  }

  private synchronized Table slopes() {
    if (slopes == null) {
      double[] perUnit = Arrays.stream(rises).map(rise -> rise * density).toArray();
      slopes =
          new Table(
              first, density, perUnit, new double[rises.length], name -> derivative(name).slopes());
    }
    return slopes;
  }

  /** The value at x. The second argument stands for the parameters, and changes nothing. */
  @Override
  public double applyAsDouble(double x, double parameters) {
    double position = Math.min(size(), Math.max(0, (x - first) * density + 1));
    int cell = (int) position;
    return starts[cell] + (position - cell) * rises[cell];
  }

  /** The same for a block. The first loop vectorises, and the second only gathers. */
  void apply(double[] x, double[] out, int n) {
    positions(x, out, n);
    double[] start = starts;
    double[] rise = rises;
    for (int i = 0; i < n; i++) {
      double position = out[i];
      int cell = (int) position;
      out[i] = start[cell] + (position - cell) * rise[cell];
    }
  }

  /**
   * The adjoint of a block's look-ups: adds to each point's sum the weights times that point's
   * share in the value read. {@code scratch} has room for the block.
   */
  public void scatter(double[] x, double[] weights, int n, double[] sums, double[] scratch) {
    positions(x, scratch, n);
    int last = size() - 1;
    for (int i = 0; i < n; i++) {
      int cell = (int) scratch[i];
      double upper = (scratch[i] - cell) * weights[i];
      sums[Math.max(cell - 1, 0)] += weights[i] - upper;
      sums[Math.min(cell, last)] += upper;
    }
  }

  private void positions(double[] x, double[] out, int n) {
    double origin = first;
    double scale = density;
    double end = size();
    for (int i = 0; i < n; i++) {
      out[i] = Math.min(end, Math.max(0, (x[i] - origin) * scale + 1));
    }
  }
}
