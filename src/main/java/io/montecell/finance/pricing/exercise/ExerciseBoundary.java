package io.montecell.finance.pricing.exercise;

import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.Elementary;
import io.montecell.montecarlo.numeric.NormalCdf;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The optimal exercise boundary B of an American put struck at 1 on a lognormal asset, with ln B
 * linear between given times. A call's is the same with the rate and the yield swapped, turned
 * over.
 *
 * <p>On the boundary delta is -1. Differentiating Kim's (1990) integral for the put turns that into
 *
 * <pre>
 * Q(T)·Φ(d(T)) + ∫ Q(u)·[q·Φ(d(u)) - (r/B(u) - q)·φ(d(u))/√V(u)] du = 0,
 * </pre>
 *
 * where Q is the yield's discount factor, V the variance from now to u, and d Black's d1 for the
 * spot B(now) and the strike B(u). It is solved one time after another, from expiry back.
 */
final class ExerciseBoundary {
  /** The integrals of the rate, the yield and the variance over one step. */
  record Interval(double rate, double yield, double variance) {
    /** Whether interest on the strike makes a low enough price worth exercising. */
    boolean rewardsExercise() {
      return rate > 0 || (rate == 0 && yield < 0);
    }

    /** Whether waiting is at least as good at every price. */
    boolean rewardsWaiting() {
      return rate <= 0 && yield >= rate;
    }

    /** The highest that ln B can be: at the strike, or where the dividends equal the interest. */
    private double ceiling() {
      return yield > rate ? StrictMath.log(rate / yield) : 0;
    }

    /** Floored, since the equation divides by it. */
    private double positiveVariance() {
      return Math.max(variance, 1e-18);
    }
  }

  private static final GaussIntegrator NEAR = new GaussIntegratorFactory().legendre(8);
  private static final GaussIntegrator FAR = new GaussIntegratorFactory().legendre(3);

  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  private final List<Interval> steps;
  private final double[] logBoundary;

  private ExerciseBoundary(List<Interval> steps) {
    this.steps = steps;
    this.logBoundary = new double[steps.size() + 1];
  }

  /** ln B at the start of each step and at expiry. Every step must reward exercise. */
  static double[] solve(List<Interval> steps) {
    ExerciseBoundary boundary = new ExerciseBoundary(steps);
    int n = steps.size();
    boundary.logBoundary[n] = steps.get(n - 1).ceiling();
    for (int i = n - 1; i >= 0; i--) {
      boundary.logBoundary[i] = boundary.root(i);
    }
    return boundary.logBoundary;
  }

  /** Strides away from the next time's value until the equation changes sign. */
  private double root(int i) {
    DoubleUnaryOperator later = laterSteps(i);
    DoubleUnaryOperator excessDelta = y -> firstStep(i, y) + later.applyAsDouble(y);
    double ceiling = steps.get(i).ceiling();
    double start = Math.min(ceiling, logBoundary[i + 1]);
    double scale = Math.sqrt(steps.get(i).positiveVariance());
    boolean above = excessDelta.applyAsDouble(start) > 0;
    double from = start;
    for (double stride = scale / 16; stride < 100 * scale; stride *= 2) {
      double to = above ? from - stride : Math.min(ceiling, from + stride);
      if (to == from) {
        break;
      }
      if ((excessDelta.applyAsDouble(to) > 0) != above) {
        return new BrentSolver(0, 1e-4 * scale + 1e-15, 0)
            .solve(200, excessDelta::applyAsDouble, Math.min(from, to), Math.max(from, to));
      }
      from = to;
    }
    return above ? start : from;
  }

  /** The integral over step i, if ln B at its start were y. */
  private double firstStep(int i, double y) {
    Interval first = steps.get(i);
    double root = Math.sqrt(first.positiveVariance());
    double rise = logBoundary[i + 1] - y;
    // Over the first step, at the share s² of it, d is slope·s, and the integrand is smooth in s.
    double slope = (first.rate - first.yield - rise) / root + root / 2;
    DoubleUnaryOperator near =
        s ->
            2
                * s
                * StrictMath.exp(-first.yield * s * s)
                * integrand(first, y + rise * s * s, slope * s, root * s);
    double bend = Math.min(1, 6 / Math.abs(slope));
    return integrate(NEAR, near, 0, bend) + (bend < 1 ? integrate(FAR, near, bend, 1) : 0);
  }

  /**
   * The rest of the equation, as a function of y: Σ a·Φ(d) - b·exp(-d²/2), with d = y·slope +
   * offset.
   */
  private DoubleUnaryOperator laterSteps(int i) {
    int n = (steps.size() - i - 1) * FAR.getNumberOfPoints() + 1;
    double[] slope = new double[n];
    double[] offset = new double[n];
    double[] a = new double[n];
    double[] b = new double[n];
    double[] d = new double[n];
    double[] values = new double[n];
    double[][] scratch = new double[2][n];
    double growth = steps.get(i).rate - steps.get(i).yield;
    double yield = steps.get(i).yield;
    double variance = steps.get(i).positiveVariance();
    int p = 0;
    for (int j = i + 1; j < steps.size(); j++) {
      Interval step = steps.get(j);
      for (int k = 0; k < FAR.getNumberOfPoints(); k++, p++) {
        double s = (FAR.getPoint(k) + 1) / 2;
        double level = logBoundary[j] + s * (logBoundary[j + 1] - logBoundary[j]);
        double stdDev = Math.sqrt(variance + s * step.variance);
        double weight = FAR.getWeight(k) / 2 * StrictMath.exp(-yield - s * step.yield);
        slope[p] = 1 / stdDev;
        offset[p] = (growth + s * (step.rate - step.yield) - level) / stdDev + stdDev / 2;
        a[p] = weight * step.yield;
        b[p] = weight * (step.rate * StrictMath.exp(-level) - step.yield) / (stdDev * ROOT_TWO_PI);
      }
      growth += step.rate - step.yield;
      yield += step.yield;
      variance += step.variance;
    }
    slope[p] = 1 / Math.sqrt(variance);
    offset[p] = growth * slope[p] + Math.sqrt(variance) / 2;
    a[p] = StrictMath.exp(-yield);
    return y -> {
      Block.linear(y, slope, 1, offset, 0, d, n);
      NormalCdf.apply(d, values, scratch[0], scratch[1], n);
      double sum = Block.dot(a, values, n);
      Block.multiply(d, d, d, n);
      Block.linear(-0.5, d, 0, d, n);
      Elementary.exp(1, d, 0, values, scratch[0], n);
      return sum - Block.dot(b, values, n);
    };
  }

  private static double integrand(Interval step, double level, double d, double stdDev) {
    double density = StrictMath.exp(-d * d / 2) / ROOT_TWO_PI;
    return step.yield * NormalCdf.of(d)
        - (step.rate * StrictMath.exp(-level) - step.yield) * density / stdDev;
  }

  private static double integrate(
      GaussIntegrator rule, DoubleUnaryOperator f, double from, double to) {
    return (to - from) / 2 * rule.integrate(x -> f.applyAsDouble(from + (to - from) * (x + 1) / 2));
  }
}
