package io.montecell.montecarlo.numeric;

/** The standard normal distribution function of a block, accurate in relative terms in the tail. */
public final class NormalCdf {
  /**
   * The polynomial in t = (a - 5)/(a + 5), highest power first, that matches (a + 5) exp(a²/2)
   * Φ(-a) at 24 Chebyshev points.
   */
  private static final double[] TAIL = {
    -1.4191921893580588e-10,
    -7.842796363635921e-10,
    1.3221029627816932e-09,
    9.268659037027118e-09,
    -7.068045653980904e-09,
    -6.740161179772032e-08,
    3.8753309224358393e-08,
    4.334561019475754e-07,
    -3.337060350835977e-07,
    -2.768861633372941e-06,
    3.979457180792049e-06,
    1.6680843519640492e-05,
    -4.976236467507681e-05,
    -5.9375585163440916e-05,
    0.0005448989774454366,
    -0.0007978694284287862,
    -0.002993376760347635,
    0.02079506680331947,
    -0.06911863870695671,
    0.16502036617018967,
    -0.31353315667128584,
    0.49530561596998063,
    -0.6653825028900568,
    0.769193049750063
  };

  private NormalCdf() {}

  public static double of(double x) {
    double scale = 1 / (Math.abs(x) + 5);
    double sum = 0;
    for (double coefficient : TAIL) {
      sum = sum * (1 - 10 * scale) + coefficient;
    }
    double tail = StrictMath.exp(-0.5 * x * x) * scale * sum;
    return x > 0 ? 1 - tail : tail;
  }

  /** Φ(x). All four arrays must be distinct. */
  public static void apply(double[] x, double[] out, double[] t, double[] sum, int n) {
    for (int i = 0; i < n; i++) {
      t[i] = -0.5 * x[i] * x[i];
    }
    Elementary.exp(1, t, 0, out, sum, n);
    for (int i = 0; i < n; i++) {
      double scale = 1 / (Math.abs(x[i]) + 5);
      out[i] *= scale;
      t[i] = 1 - 10 * scale;
      sum[i] = 0;
    }
    for (int from = 0; from < TAIL.length; from += 6) {
      extend(t, sum, from, n);
    }
    Block.step(x, t, n);
    for (int i = 0; i < n; i++) {
      double tail = out[i] * sum[i];
      out[i] = t[i] + tail * (1 - 2 * t[i]);
    }
  }

  /** Six more terms, in Estrin's order so that the products overlap. */
  private static void extend(double[] t, double[] sum, int from, int n) {
    double c0 = TAIL[from];
    double c1 = TAIL[from + 1];
    double c2 = TAIL[from + 2];
    double c3 = TAIL[from + 3];
    double c4 = TAIL[from + 4];
    double c5 = TAIL[from + 5];
    for (int i = 0; i < n; i++) {
      double x = t[i];
      double q = x * x;
      sum[i] = (q * q) * (sum[i] * q + (c0 * x + c1)) + (q * (c2 * x + c3) + (c4 * x + c5));
    }
  }
}
