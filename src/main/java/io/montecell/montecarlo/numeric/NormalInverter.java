package io.montecell.montecarlo.numeric;

/**
 * Turns blocks of low-discrepancy uniforms into normals, on one thread. The middle 99% take a
 * rational function, which vectorises and is good to 1e-9, about the resolution of such points.
 */
public final class NormalInverter {
  private static final double TAIL = 1.0 / 256;

  /**
   * The minimax ratio for Φ⁻¹(u) / (u - ½) between the tails, in powers of u(1 - u) from the
   * lowest.
   */
  private static final double[] TOP = {
    1.8884997223052361e-10, 3.418323152747472e-07, 0.00010591386377120449, 0.008853409480470422,
    0.22690168759537932, 1.7434845529975034, 3.289543523331895, 0.713744150308879
  };

  private static final double[] BOTTOM = {
    2.552342749958676e-11,
    5.620031368433735e-08,
    2.0493024426183558e-05,
    0.002034636779645043,
    0.06404942966461175,
    0.6466195561916717,
    1.854268400985715,
    1
  };

  private final double[] depths = new double[Block.SIZE];
  private final double[] tops = new double[Block.SIZE];
  private final double[] tails = new double[Block.SIZE];
  private final int[] places = new int[Block.SIZE];

  /** In place; each number must lie between 0 and 1. */
  public void apply(double[] u, int n) {
    depths(u, depths, n);
    int count = 0;
    for (int i = Block.nextNonZero(depths, 0, n); i < n; i = Block.nextNonZero(depths, i + 1, n)) {
      places[count] = i;
      tails[count++] = NormalQuantile.tabled(u[i]);
    }
    tops(u, tops, n);
    ratios(u, tops, n);
    for (int k = 0; k < count; k++) {
      u[places[k]] = tails[k];
    }
  }

  /** Twice how far into a tail each number lies, which is cheaper than a maximum. */
  private static void depths(double[] u, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double excess = Math.abs(u[i] - 0.5) - (0.5 - TAIL);
      out[i] = excess + Math.abs(excess);
    }
  }

  private static void tops(double[] u, double[] out, int n) {
    double c0 = TOP[0];
    double c1 = TOP[1];
    double c2 = TOP[2];
    double c3 = TOP[3];
    double c4 = TOP[4];
    double c5 = TOP[5];
    double c6 = TOP[6];
    double c7 = TOP[7];
    for (int i = 0; i < n; i++) {
      double r = u[i] * (1 - u[i]);
      double q = r * r;
      out[i] =
          (u[i] - 0.5)
              * ((c0 + q * (c2 + q * (c4 + q * c6))) + r * (c1 + q * (c3 + q * (c5 + q * c7))));
    }
  }

  /** Repeats the form of {@link #tops}: one loop for both would take a further pass to divide. */
  private static void ratios(double[] u, double[] tops, int n) {
    double c0 = BOTTOM[0];
    double c1 = BOTTOM[1];
    double c2 = BOTTOM[2];
    double c3 = BOTTOM[3];
    double c4 = BOTTOM[4];
    double c5 = BOTTOM[5];
    double c6 = BOTTOM[6];
    for (int i = 0; i < n; i++) {
      double r = u[i] * (1 - u[i]);
      double q = r * r;
      u[i] = tops[i] / ((c0 + q * (c2 + q * (c4 + q * c6))) + r * (c1 + q * (c3 + q * (c5 + q))));
    }
  }
}
