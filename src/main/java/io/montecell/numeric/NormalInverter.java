package io.montecell.numeric;

/**
 * Turns blocks of evenly spread uniforms into normals, on one thread. The middle 95% take Acklam's
 * rational function, which vectorises and is good to 1.2e-9, about as fine as such points are.
 */
public final class NormalInverter {
  private static final long LOW = Double.doubleToRawLongBits(0.02425);
  private static final long HIGH = Double.doubleToRawLongBits(1 - 0.02425);

  private final int[] places = new int[Block.SIZE];
  private final double[] tails = new double[Block.SIZE];
  private final double[] scratch = new double[Block.SIZE];

  /** In place; each number must lie between 0 and 1. */
  public void apply(double[] u, int n) {
    int count = findTails(u, places, n);
    for (int k = 0; k < count; k++) {
      tails[k] = u[places[k]];
    }
    middle(u, n);
    NormalQuantile.apply(tails, tails, scratch, count);
    for (int k = 0; k < count; k++) {
      u[places[k]] = tails[k];
    }
  }

  /** Without a branch, which would be mispredicted at every tail. */
  private static int findTails(double[] u, int[] places, int n) {
    int count = 0;
    for (int i = 0; i < n; i++) {
      long bits = Double.doubleToRawLongBits(u[i]);
      places[count & (Block.SIZE - 1)] = i;
      count += (int) (((bits - LOW) | (HIGH - bits)) >>> 63);
    }
    return count;
  }

  private static void middle(double[] u, int n) {
    for (int i = 0; i < n; i++) {
      double q = u[i] - 0.5;
      double r = q * q;
      double top =
          (((-39.69683028665376 * r + 220.9460984245205) * r - 275.9285104469687) * r
                      + 138.357751867269)
                  * r
              - 30.66479806614716;
      double bottom =
          (((-54.47609879822406 * r + 161.5858368580409) * r - 155.6989798598866) * r
                      + 66.80131188771972)
                  * r
              - 13.28068155288572;
      u[i] = q * (top * r + 2.506628277459239) / (bottom * r + 1);
    }
  }
}
