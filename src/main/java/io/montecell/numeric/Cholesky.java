package io.montecell.numeric;

import org.jspecify.annotations.Nullable;

/**
 * The lower-triangular square root of a matrix that may be singular. The libraries' versions refuse
 * such a matrix or reorder its rows; here a dependent row just gets a zero column.
 */
public final class Cholesky {
  private Cholesky() {}

  /** L with L Lᵀ = matrix, or null if the matrix is not positive semi-definite. */
  public static double @Nullable [][] root(double[][] matrix) {
    double[][] root = dropping(matrix, 1e-12);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        double miss = Math.abs(Block.dot(root[i], root[j], j + 1) - matrix[i][j]);
        if (!(miss <= (i == j ? 1e-9 : 2e-6) * Math.sqrt(matrix[i][i] * matrix[j][j]))) {
          return null;
        }
      }
    }
    return root;
  }

  /**
   * Least-squares coefficients from the normal equations, of which only the lower triangle is read.
   * A regressor that earlier ones explain gets the coefficient zero.
   */
  public static double[] solve(double[][] gram, double[] moments) {
    double[][] root = dropping(gram, 1e-10);
    int n = moments.length;
    double[] x = new double[n];
    for (int i = 0; i < n; i++) {
      x[i] = root[i][i] == 0 ? 0 : (moments[i] - Block.dot(root[i], x, i)) / root[i][i];
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int j = i + 1; j < n; j++) {
        x[i] -= root[j][i] * x[j];
      }
      x[i] = root[i][i] == 0 ? 0 : x[i] / root[i][i];
    }
    return x;
  }

  private static double[][] dropping(double[][] matrix, double tolerance) {
    int n = matrix.length;
    double[][] root = new double[n][n];
    for (int j = 0; j < n; j++) {
      double pivot = matrix[j][j] - Block.dot(root[j], root[j], j);
      if (pivot > tolerance * matrix[j][j]) {
        root[j][j] = Math.sqrt(pivot);
        for (int i = j + 1; i < n; i++) {
          root[i][j] = (matrix[i][j] - Block.dot(root[i], root[j], j)) / root[j][j];
        }
      }
    }
    return root;
  }
}
