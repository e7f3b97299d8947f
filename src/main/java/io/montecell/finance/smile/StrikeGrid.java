package io.montecell.finance.smile;

import org.hipparchus.util.FastMath;

/**
 * The strikes on which Dupire's forward equation is solved, for a martingale X that starts at 1.
 *
 * <p>The log-strikes are k = width·sinh ξ for evenly spaced ξ, so every expiry has about as many
 * within a standard deviation. A <em>state</em> holds y = E[min(X, eᵏ)] / √(eᵏ·dk/dξ) at each. In
 * those terms the equation is W ∂y/∂t = y'' - Q·y, with W = 2(dk/dξ / σ)² and Q = (dk/dξ)²/4 +
 * ¾tanh²ξ - ½. Numerov's differences solve it to fourth order.
 */
final class StrikeGrid {
  /** The spacing of ξ. */
  static final double SPACING = 1.0 / 24;

  /** The largest log-strike, at which an option is taken to have no time value. */
  private static final double REACH = 14;

  /** The points of the polynomial that reads a price between the strikes. */
  private static final int STENCIL = 6;

  /** A time value as a linear function of a state: constant + Σ weights·y from {@code first} on. */
  record Reading(int first, double[] weights, double constant) {
    double of(double[] state) {
      double sum = constant;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * state[first + i];
      }
      return sum;
    }

    /** Adds a multiple of its gradient. */
    void addTo(double[] gradient, double multiple) {
      for (int i = 0; i < weights.length; i++) {
        gradient[first + i] += multiple * weights[i];
      }
    }
  }

  final double width;
  final double[] logStrikes;

  /** dk/dξ. */
  final double[] stretch;

  /** Q. */
  final double[] potential;

  private final int middle;

  /** The state of X = 1 on this grid. Any later state is this less the time values. */
  private final double[] intrinsic;

  /** {@code width} is about the standard deviation of ln X at the first expiry. */
  StrikeGrid(double width) {
    this.width = width;
    middle = (int) Math.ceil(FastMath.asinh(REACH / width) / SPACING);
    int size = 2 * middle + 1;
    logStrikes = new double[size];
    stretch = new double[size];
    potential = new double[size];
    for (int i = 0; i < size; i++) {
      double xi = (i - middle) * SPACING;
      double tanh = FastMath.tanh(xi);
      logStrikes[i] = width * FastMath.sinh(xi);
      stretch[i] = width * FastMath.cosh(xi);
      potential[i] = stretch[i] * stretch[i] / 4 + 0.75 * tanh * tanh - 0.5;
    }
    // The payoff's slope drops by √width at the money, and it solves Q·y = y'' everywhere else.
    intrinsic = new double[size];
    intrinsic[middle] = Math.sqrt(width) * (1 / SPACING + potential[middle] * SPACING / 12);
    new Numerov(potential, 1).eliminate(intrinsic);
  }

  /** Today's state. Rounding off the payoff's kink like this keeps the fourth order. */
  double[] start() {
    double[] state = intrinsic.clone();
    state[middle] -= Math.sqrt(width) * SPACING / 12;
    return state;
  }

  /** The time value of the option with this log-strike, by Lagrange's interpolation. */
  Reading reading(double logStrike) {
    double position = middle + FastMath.asinh(logStrike / width) / SPACING;
    if (!(position >= STENCIL && position < logStrikes.length - STENCIL)) {
      return new Reading(0, new double[0], 0);
    }
    int first = (int) position - STENCIL / 2 + 1;
    double[] weights = new double[STENCIL];
    double constant = 0;
    for (int i = 0; i < STENCIL; i++) {
      double share = 1;
      for (int j = 0; j < STENCIL; j++) {
        share *= j == i ? 1 : (position - first - j) / (i - j);
      }
      double k = logStrikes[first + i];
      weights[i] = -share * Math.sqrt(FastMath.exp(k) * stretch[first + i]);
      // Across the money, parity gives the price of the same kind of option.
      double inTheMoney = (k < 0) == (logStrike < 0) ? 0 : Math.abs(FastMath.expm1(k));
      constant += share * inTheMoney - weights[i] * intrinsic[first + i];
    }
    return new Reading(first, weights, constant);
  }
}
