package io.montecell.montecarlo.graph;

import io.montecell.montecarlo.random.Fingerprint;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finite values at evenly spaced points, which {@link Node#lookUp} reads on each path. It is linear
 * between the points and level beyond the ends, and gives a point's own value exactly.
 *
 * <p>Two look-ups in a graph share their work only if they read the same instance.
 */
public final class Table implements DoubleBinaryOperator {
  public static final Table ZERO = new Table(0, 1, new double[] {0});

  /** Added to a whole number, this leaves that number in the low bits. */
  private static final double WHOLE = 0x1p52;

  private static final long WHOLE_BITS = Double.doubleToRawLongBits(WHOLE) >>> 32;

  private final double first;
  private final double density;

  /** By cell. Cell 0 lies before the first point, and the last cell after the last point. */
  private final double[] starts;

  private final double[] rises;
  private final Function<Object, Table> derivatives;
  private final Mapping mapping;
  private @Nullable Table slopes;
  private @Nullable Fingerprint fingerprint;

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

  /** Of all that a look-up reads. */
  synchronized Fingerprint fingerprint() {
    if (fingerprint == null) {
      fingerprint =
          Fingerprint.of("table").with(new double[] {first, density}).with(starts).with(rises);
    }
    return fingerprint;
  }

  Mapping mapping() {
    return mapping;
  }

  /** The derivatives of its values, at the same points or else {@link #ZERO}. */
  public Table derivative(Object parameter) {
    return derivatives.apply(parameter);
  }

  /** The number of points. */
  private int size() {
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

  /** The same for a block. Only the gathering does not vectorise. */
  void apply(double[] x, double[] out, double[][] scratch, int n) {
    double[] cells = scratch[0];
    split(x, cells, out, n);
    double[] start = starts;
    double[] rise = rises;
    long every = 0;
    for (int i = 0; i < n; i++) {
      long bits = Double.doubleToRawLongBits(cells[i]);
      every |= bits;
      int cell = (int) bits;
      out[i] = start[cell] + out[i] * rise[cell];
    }
    // A position that is not finite has made its cell NaN, which has no low bits but more high
    // ones.
    for (int i = 0; every >>> 32 != WHOLE_BITS && i < n; i++) {
      out[i] = applyAsDouble(x[i], 0);
    }
  }

  /**
   * Each position's cell plus {@link #WHOLE}, and its place in that cell. v + |v| is twice the
   * positive part of v, and far quicker than a maximum.
   */
  private void split(double[] x, double[] cells, double[] places, int n) {
    double origin = first;
    double scale = density;
    double end = 2.0 * size();
    double last = WHOLE + size();
    for (int i = 0; i < n; i++) {
      double position = (x[i] - origin) * scale + 1;
      double whole = Math.floor(position);
      double room = end - (whole + Math.abs(whole));
      places[i] = position - whole;
      cells[i] = last - 0.25 * (room + Math.abs(room));
    }
  }

  /**
   * The adjoint of a block's look-ups: adds to each point's sum the weights times that point's
   * share in the value read. The sums start at {@code offset}, and have a spare place before the
   * first point's and after the last's. {@code scratch} has room for two blocks.
   */
  public void scatter(
      double[] x, double[] weights, int n, double[] sums, int offset, double[][] scratch) {
    double[] cells = scratch[0];
    double[] places = scratch[1];
    split(x, cells, places, n);
    for (int i = 0; i < n; i++) {
      long bits = Double.doubleToRawLongBits(cells[i]);
      boolean finite = bits >>> 32 == WHOLE_BITS;
      int at = offset + (finite ? (int) bits : x[i] > 0 ? size() : 0);
      double upper = finite ? places[i] * weights[i] : 0;
      sums[at] += weights[i] - upper;
      sums[at + 1] += upper;
    }
  }

  /** The number of sums that {@link #scatter} writes. */
  public int sums() {
    return size() + 2;
  }

  /**
   * The total of its values times their sums, where each spare place counts for the end beside it.
   */
  public double dot(double[] sums, int offset) {
    double total = starts[size()] * sums[offset + size() + 1];
    for (int i = 0; i <= size(); i++) {
      total += starts[i] * sums[offset + i];
    }
    return total;
  }
}
