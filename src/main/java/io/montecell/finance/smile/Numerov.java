package io.montecell.finance.smile;

/**
 * Solves g·y - c·y'' = f on a {@link StrikeGrid}, with y = 0 past its ends. Numerov's method
 * averages g·y and f over three points with the weights 1, 10, 1, which leaves a tridiagonal
 * system. An instance serves one thread.
 */
final class Numerov {
  /** Each row's coefficient of the point before, and of the point after, over its pivot. */
  private final double[] lower;

  private final double[] upper;
  private final double[] inversePivots;
  private final double[] following;

  Numerov(double[] g, double c) {
    int n = g.length;
    double coupling = c / (StrikeGrid.SPACING * StrikeGrid.SPACING);
    lower = new double[n];
    upper = new double[n];
    inversePivots = new double[n];
    following = new double[n];
    for (int i = 0; i < n; i++) {
      double before = i == 0 ? 0 : g[i - 1] / 12 - coupling;
      inversePivots[i] =
          1 / (g[i] * (10.0 / 12) + 2 * coupling - (i == 0 ? 0 : before * upper[i - 1]));
      lower[i] = before * inversePivots[i];
      upper[i] = i == n - 1 ? 0 : (g[i + 1] / 12 - coupling) * inversePivots[i];
    }
  }

  /** Writes y, given f in another array. */
  void solve(double[] f, double[] y) {
    int last = f.length - 1;
    // Shifted copies, since the JIT vectorises no loop that reads a point's neighbours.
    double[] next = following;
    y[0] = 0;
    System.arraycopy(f, 0, y, 1, last);
    System.arraycopy(f, 1, next, 0, last);
    for (int i = 0; i <= last; i++) {
      y[i] = (y[i] + 10 * f[i] + next[i]) * (1.0 / 12);
    }
    eliminate(y);
  }

  /**
   * Replaces a right-hand side that is averaged already by the solution: Thomas's algorithm. It
   * takes two points at a time, which halves the chain of operations that must wait for each other.
   * A grid has an odd number of points.
   */
  void eliminate(double[] y) {
    double carried = y[0] * inversePivots[0];
    y[0] = carried;
    for (int i = 1; i < y.length - 1; i += 2) {
      double first = y[i] * inversePivots[i];
      y[i] = first - lower[i] * carried;
      carried =
          (y[i + 1] * inversePivots[i + 1] - lower[i + 1] * first)
              + (lower[i + 1] * lower[i]) * carried;
      y[i + 1] = carried;
    }
    for (int i = y.length - 2; i > 0; i -= 2) {
      double first = y[i];
      y[i] = first - upper[i] * carried;
      carried = (y[i - 1] - upper[i - 1] * first) + (upper[i - 1] * upper[i]) * carried;
      y[i - 1] = carried;
    }
  }
}
