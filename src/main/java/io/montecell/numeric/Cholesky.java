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
    double[][] root = dropping(matrix);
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

  private static double[][] dropping(double[][] matrix) {
    int n = matrix.length;
    double[][] root = new double[n][n];
    for (int j = 0; j < n; j++) {
      double pivot = matrix[j][j] - Block.dot(root[j], root[j], j);
      if (pivot > 1e-12 * matrix[j][j]) {
        root[j][j] = Math.sqrt(pivot);
        for (int i = j + 1; i < n; i++) {
          root[i][j] = (matrix[i][j] - Block.dot(root[i], root[j], j)) / root[j][j];
        }
      }
    }
    return root;
  }
}
