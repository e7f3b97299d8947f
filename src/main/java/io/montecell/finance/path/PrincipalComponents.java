package io.montecell.finance.path;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/** The principal components of Brownian motion at given times. */
final class PrincipalComponents {
  /** The most sets of times that are kept. One takes at most 8 kB. */
  private static final int MOST_KEPT = 256;

  /** Kept, since a price traces its path several times and a sheet's contracts share dates. */
  private static final Map<List<Double>, double[][]> KNOWN = new ConcurrentHashMap<>();

  private PrincipalComponents() {}

  /**
   * As {@code [time][component]}: the largest first, each signed so that it raises the last value.
   */
  static double[][] of(double[] times) {
    if (times.length <= 1) {
      return times.length == 0 ? new double[0][] : new double[][] {{Math.sqrt(times[0])}};
    }
    if (KNOWN.size() > MOST_KEPT) {
      KNOWN.clear();
    }
    return KNOWN.computeIfAbsent(Arrays.stream(times).boxed().toList(), unused -> decompose(times));
  }

  private static double[][] decompose(double[] times) {
    int n = times.length;
    double[][] covariance = new double[n][];
    Arrays.setAll(covariance, i -> Arrays.stream(times).map(t -> Math.min(t, times[i])).toArray());
    var eigen = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(covariance));
    double[][] components = eigen.getV().getData();
    for (int k = 0; k < n; k++) {
      double size =
          Math.copySign(Math.sqrt(Math.max(0, eigen.getEigenvalue(k))), components[n - 1][k]);
      for (double[] row : components) {
        row[k] *= size;
      }
    }
    return components;
  }
}
