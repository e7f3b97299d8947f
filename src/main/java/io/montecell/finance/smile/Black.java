package io.montecell.finance.smile;

import io.montecell.montecarlo.numeric.NormalCdf;
import org.hipparchus.util.FastMath;

/**
 * Black's formula for one option, and its inverse. Prices are undiscounted time values, which are
 * those of the option that is out of the money, and are shares of the forward.
 *
 * @param moneyness ln(strike / forward)
 */
public record Black(double moneyness, double expiry) {
  /**
   * The vega, over √(expiry·strike / forward), below which a numerical price no longer shows the
   * vol. It is that of a strike five standard deviations from the forward.
   */
  private static final double LEAST_VEGA = 1e-6;

  private static final double MOST_VOL = 1e4;
  private static final int MOST_ITERATIONS = 200;

  public double timeValue(double vol) {
    if (vol <= 0) {
      return 0;
    }
    int sign = moneyness < 0 ? -1 : 1;
    double d1 = d1(vol);
    double d2 = d1 - vol * Math.sqrt(expiry);
    return sign * (NormalCdf.of(sign * d1) - FastMath.exp(moneyness) * NormalCdf.of(sign * d2));
  }

  public double vega(double vol) {
    return vol <= 0
        ? 0
        : Math.sqrt(expiry / (2 * Math.PI)) * FastMath.exp(-0.5 * d1(vol) * d1(vol));
  }

  private double d1(double vol) {
    double stdDev = vol * Math.sqrt(expiry);
    return -moneyness / stdDev + stdDev / 2;
  }

  /** The vol that gives a time value, which must lie between 0 and min(1, strike / forward). */
  public double impliedVol(double timeValue) {
    return solve(timeValue, 0.3, 0);
  }

  /**
   * The same for a numerical price, which has a small absolute error. Where that error would decide
   * the vol, the result tends smoothly to the quote.
   */
  public double impliedVol(double timeValue, double quote) {
    return solve(timeValue, quote, leastVega());
  }

  /** The derivative of that vol in the time value. */
  public double volSlope(double vol) {
    return 1 / (vega(vol) + leastVega());
  }

  /** Whether a numerical price near that of this vol shows the vol. */
  public boolean showsVol(double vol) {
    return vega(vol) > 10 * leastVega();
  }

  private double leastVega() {
    return LEAST_VEGA * Math.sqrt(expiry) * FastMath.exp(moneyness / 2);
  }

  /**
   * The root of timeValue(vol) + pull·(vol - start) - target, by Newton's method. It bisects when a
   * step would leave the bracket or is not half the one before.
   */
  private double solve(double target, double start, double pull) {
    double low = 0;
    double high = MOST_VOL;
    double vol = start;
    double last = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      double excess = timeValue(vol) + pull * (vol - start) - target;
      double step = excess == 0 ? 0 : excess / (vega(vol) + pull);
      if (Math.abs(step) < 1e-9 * vol) {
        return vol - step;
      }
      low = excess < 0 ? vol : low;
      high = excess > 0 ? vol : high;
      double next = vol - step;
      if (!(next > low && next < Math.min(high, 4 * vol) && Math.abs(step) < last / 2)) {
        next = Math.min((low + high) / 2, 4 * vol);
      }
      last = Math.abs(next - vol);
      vol = next;
    }
    return vol;
  }
}
