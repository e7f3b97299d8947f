package io.montecell.finance.smile;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * Penalties on a local vol, in the units of an error in implied vol. Each is slight for a smooth
 * one, so quotes that it can match are matched. They grow faster than in proportion, so noisy
 * quotes cannot drive it into spikes, to 0 or to infinity. They also settle it where no quote does.
 */
final class Roughness {
  /** Of the second derivative of ln σ, with log-strikes in standard deviations. */
  private static final double CURVATURE = 5e-5;

  /** The second derivative past which its penalty grows as a cube. */
  private static final double SHARP = 0.5;

  private static final double SLOPE = 2e-5;

  /** Of ln(σ / quote), and the value past which that grows as a cube. */
  private static final double LEVEL = 1e-5;

  private static final double FAR = 0.4;

  /**
   * weight·u·(1 + (u / scale)²), where u = offset + Σ factors·ln σ from the knot {@code first} on.
   */
  record Penalty(int first, double[] factors, double offset, double weight, double scale) {
    private double argument(double[] logVols) {
      double u = offset;
      for (int j = 0; j < factors.length; j++) {
        u += factors[j] * logVols[first + j];
      }
      return u;
    }

    double value(double[] logVols) {
      double u = argument(logVols);
      return weight * u * (1 + u * u / (scale * scale));
    }

    /** Adds a multiple of its gradient. */
    void addTo(double[] gradient, double[] logVols, double multiple) {
      double u = argument(logVols);
      double slope = multiple * weight * (1 + 3 * u * u / (scale * scale));
      for (int j = 0; j < factors.length; j++) {
        gradient[first + j] += slope * factors[j];
      }
    }
  }

  private Roughness() {}

  static List<Penalty> of(ForwardSmile smile) {
    double[] x = smile.knots();
    List<Penalty> penalties = new ArrayList<>();
    for (int j = 0; j < x.length; j++) {
      double quote = smile.vols().get(j) / (1 - smile.dividends());
      penalties.add(new Penalty(j, new double[] {1}, -FastMath.log(quote), LEVEL, FAR));
      if (j == 0) {
        continue;
      }
      double stdDev = quote * Math.sqrt(smile.term());
      double left = (x[j] - x[j - 1]) / stdDev;
      penalties.add(
          new Penalty(j - 1, new double[] {-1 / left, 1 / left}, 0, SLOPE * Math.sqrt(left), 1));
      if (j + 1 < x.length) {
        double right = (x[j + 1] - x[j]) / stdDev;
        double span = (left + right) / 2;
        double[] second = {1 / (left * span), -2 / (left * right), 1 / (right * span)};
        penalties.add(new Penalty(j - 1, second, 0, CURVATURE * Math.sqrt(span), SHARP));
      }
    }
    return penalties;
  }
}
