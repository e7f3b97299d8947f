package io.montecell.montecarlo.numeric;

/**
 * The count, mean and spread of a sample. Samples merge without cancellation (Chan, Golub and
 * LeVeque), so a large mean does not spoil a small variance.
 *
 * @param norm √Σ(x - mean)², which is kept in place of the sum because squares leave the range of a
 *     double for values beyond 1e±154
 */
public record Moments(long count, double mean, double norm) {
  public static final Moments EMPTY = new Moments(0, 0, 0);

  private static final int QUARTER = Block.SIZE / 4;

  /** The moments of the first {@code n} values, of which there is at least one. */
  public static Moments of(double[] x, int n) {
    return inRange(unscaled(x, n), x, n);
  }

  /** The direct moments, unless their squares may have left the range of a double. */
  private static Moments inRange(Moments direct, double[] x, int n) {
    if (safe(direct.norm)) {
      return direct;
    }
    double unit = unit(x, n);
    if (unit > 1e-100 && unit < 1e100) {
      return direct;
    }
    double[] scaled = new double[n];
    Block.linear(1 / unit, x, 0, scaled, n);
    Moments moments = unscaled(scaled, n);
    return new Moments(n, moments.mean * unit, moments.norm * unit);
  }

  public static Moments of(double... x) {
    return of(x, x.length);
  }

  /**
   * A power of 2 near the largest size among the first {@code n} values, or 1 if all are 0.
   * Dividing by it is exact, and makes them safe to square.
   */
  public static double unit(double[] x, int n) {
    double largest = largest(x, n);
    return largest == 0
        ? 1
        : Math.scalb(1.0, Math.max(-1022, Math.min(1022, Math.getExponent(largest))));
  }

  /** The largest size among the first {@code n} values, or 0 if there are none. */
  public static double largest(double[] x, int n) {
    double largest = 0;
    for (int i = 0; i < n; i++) {
      largest = Math.max(largest, Math.abs(x[i]));
    }
    return largest;
  }

  /**
   * As {@link #of}, for a block. A full one is folded into a quarter first, by loops that
   * vectorise.
   */
  public static Moments ofBlock(double[] x, int n, double[] sums, double[] squares) {
    if (n < Block.SIZE) {
      return of(x, n);
    }
    double origin = x[0];
    foldDeviations(x, origin, sums, n / 4);
    foldSquares(x, origin, squares, n / 4);
    double s0 = 0;
    double s1 = 0;
    double q0 = 0;
    double q1 = 0;
    for (int i = 0; i < QUARTER; i += 2) {
      s0 += sums[i];
      s1 += sums[i + 1];
      q0 += squares[i];
      q1 += squares[i + 1];
    }
    return inRange(about(origin, s0 + s1, q0 + q1, n), x, n);
  }

  private static void foldDeviations(double[] x, double origin, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] =
          ((x[i] - origin) + (x[i + QUARTER] - origin))
              + ((x[i + 2 * QUARTER] - origin) + (x[i + 3 * QUARTER] - origin));
    }
  }

  private static void foldSquares(double[] x, double origin, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double a = x[i] - origin;
      double b = x[i + QUARTER] - origin;
      double c = x[i + 2 * QUARTER] - origin;
      double d = x[i + 3 * QUARTER] - origin;
      out[i] = (a * a + b * b) + (c * c + d * d);
    }
  }

  private static Moments unscaled(double[] x, int n) {
    double origin = x[0];
    double s0 = 0;
    double s1 = 0;
    double q0 = 0;
    double q1 = 0;
    // An odd count starts at 1: the first value is the origin, so it adds nothing to the sums.
    for (int i = n & 1; i < n; i += 2) {
      double d0 = x[i] - origin;
      double d1 = x[i + 1] - origin;
      s0 += d0;
      s1 += d1;
      q0 += d0 * d0;
      q1 += d1 * d1;
    }
    return about(origin, s0 + s1, q0 + q1, n);
  }

  /** From the sums of the deviations from an origin, and of their squares. */
  private static Moments about(double origin, double sum, double squares, int n) {
    return new Moments(n, origin + sum / n, Math.sqrt(Math.max(0, squares - sum * sum / n)));
  }

  public Moments plus(Moments other) {
    if (count == 0 || other.count == 0) {
      return count == 0 ? other : this;
    }
    long total = count + other.count;
    double gap = other.mean - mean;
    double share = (double) other.count / total;
    double between = gap * Math.sqrt((double) count * share);
    return new Moments(total, mean + gap * share, length(norm, other.norm, between));
  }

  /** √(a² + b² + c²), by the slower hypot only where the squares would leave the range. */
  private static double length(double a, double b, double c) {
    double direct = Math.sqrt(a * a + b * b + c * c);
    return safe(direct) ? direct : StrictMath.hypot(StrictMath.hypot(a, b), c);
  }

  private static boolean safe(double norm) {
    return norm > 1e-140 && norm < 1e140;
  }

  /** The unbiased sample variance; zero for a single value. */
  public double variance() {
    return count < 2 ? 0 : norm * norm / (count - 1);
  }

  /** The root of {@link #variance}, also where that itself would underflow or overflow. */
  public double standardDeviation() {
    return count < 2 ? 0 : norm / Math.sqrt((double) (count - 1));
  }

  /**
   * Whether the mean is over four standard errors from 0. Where the true mean is known to be 0,
   * this shows that the sample lacks rare draws that matter to it.
   */
  public boolean differsFromZero() {
    return Math.abs(mean) > 4 * standardError();
  }

  public double standardError() {
    return standardDeviation() / Math.sqrt((double) count);
  }
}
