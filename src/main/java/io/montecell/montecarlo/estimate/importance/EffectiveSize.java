package io.montecell.montecarlo.estimate.importance;

import io.montecell.montecarlo.numeric.Moments;

/** Kish's effective sample size. */
public final class EffectiveSize {
  private EffectiveSize() {}

  /**
   * (Σ|t|)² / Σt²: how many equal terms would give a sum as precise as these do; 0 if all are 0.
   */
  public static double of(double[] terms) {
    double largest = Moments.largest(terms, terms.length);
    double sum = 0;
    double squares = 0;
    for (double term : terms) {
      double scaled = Math.abs(term) / largest;
      sum += scaled;
      squares += scaled * scaled;
    }
    return largest > 0 ? sum * sum / squares : 0;
  }
}
