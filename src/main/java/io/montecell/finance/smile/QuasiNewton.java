package io.montecell.finance.smile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a {@link SmileProblem} by the BFGS method, restarted now and then from the Gauss-Newton
 * matrix JᵀJ. A gradient takes one sweep and a Jacobian one for each quote, so this is several
 * times quicker than Levenberg and Marquardt's method, which needs a Jacobian at every step.
 */
final class QuasiNewton {
  private static final int MOST_RESTARTS = 25;
  private static final int STEPS_A_RESTART = 24;
  private static final int MOST_HALVINGS = 12;

  /** The search ends when a step would change the residuals by less than this. */
  private static final double TOLERANCE = 3e-8;

  /** Rounding may change the residuals by this much, so a step may seem to raise them a little. */
  private static final double ROUNDING = 1e-10;

  /**
   * Times the gradient's length, this is added to the Hessian's diagonal (Fan and Yuan, 2005). Far
   * from the solution it holds back the vols that few quotes depend on, and near it, it vanishes.
   */
  private static final double DAMPING = 3;

  /** The most that one step changes the logarithm of a local vol. */
  private static final double LONGEST_STEP = 0.5;

  /** A step that was taken, and the change of the gradient over it. */
  private record Secant(RealVector step, RealVector change) {}

  private final SmileProblem problem;
  private SmileProblem.TrialFit point;
  private RealVector gradient;

  private QuasiNewton(SmileProblem problem, double[] start) {
    this.problem = problem;
    point = problem.at(start);
    gradient = new ArrayRealVector(point.gradient(), false);
  }

  /**
   * The best point that it finds.
   *
   * @param hessian that of half the cost at the start, if one is known
   * @param check is run at every step, and may stop the search by throwing
   */
  static SmileProblem.TrialFit minimise(
      SmileProblem problem, double[] start, Optional<RealMatrix> hessian, Runnable check) {
    QuasiNewton search = new QuasiNewton(problem, start);
    boolean done = hessian.isPresent() && search.descend(hessian.get(), check);
    for (int restart = 0; !done && restart < MOST_RESTARTS; restart++) {
      SmileProblem.TrialFit before = search.point;
      done = search.descend(before.gaussNewton(), check) || search.point == before;
    }
    return search.point;
  }

  /** Takes some steps, and says whether it has converged. */
  private boolean descend(RealMatrix hessian, Runnable check) {
    List<Secant> secants = new ArrayList<>();
    for (int i = 0; i < STEPS_A_RESTART; i++) {
      check.run();
      RealVector step =
          solve(damped(hessian, DAMPING * gradient.getNorm()), secants, gradient).mapMultiply(-1);
      double fall = -step.dotProduct(gradient);
      if (Math.abs(fall) < TOLERANCE * TOLERANCE) {
        return true;
      }
      SmileProblem.TrialFit next = along(step, fall);
      if (next == null) {
        return false;
      }
      RealVector nextGradient = new ArrayRealVector(next.gradient(), false);
      Secant secant =
          new Secant(
              new ArrayRealVector(next.logVols).subtract(new ArrayRealVector(point.logVols)),
              nextGradient.subtract(gradient));
      if (secant.step().dotProduct(secant.change()) > 0) {
        secants.add(secant);
      }
      point = next;
      gradient = nextGradient;
    }
    return false;
  }

  /**
   * The longest halving of the step that lowers the cost as Armijo's rule asks; null if none does.
   */
  private SmileProblem.@Nullable TrialFit along(RealVector step, double fall) {
    double share = Math.min(1, LONGEST_STEP / step.getLInfNorm());
    for (int i = 0; i < MOST_HALVINGS && fall > 0; i++, share /= 2) {
      SmileProblem.TrialFit next =
          problem.at(new ArrayRealVector(point.logVols).combineToSelf(1, share, step).toArray());
      if (next.cost() <= point.cost() - 0.1 * share * fall + ROUNDING * Math.sqrt(point.cost())) {
        return next;
      }
    }
    return null;
  }

  private static DecompositionSolver damped(RealMatrix hessian, double damping) {
    RealMatrix sum = hessian.copy();
    for (int i = 0; i < sum.getRowDimension(); i++) {
      sum.addToEntry(i, i, damping);
    }
    try {
      return new CholeskyDecomposition(sum, 1, 0).getSolver();
    } catch (MathIllegalArgumentException e) {
      // Rounding has left it short of positive definite.
      return new QRDecomposition(sum).getSolver();
    }
  }

  /** The inverse of the Hessian, updated by each secant in turn, times a vector. */
  private static RealVector solve(
      DecompositionSolver hessian, List<Secant> secants, RealVector vector) {
    if (secants.isEmpty()) {
      return hessian.solve(vector);
    }
    Secant last = secants.get(secants.size() - 1);
    double curvature = last.step().dotProduct(last.change());
    double along = last.step().dotProduct(vector) / curvature;
    RealVector earlier =
        solve(
            hessian,
            secants.subList(0, secants.size() - 1),
            vector.combine(1, -along, last.change()));
    return earlier.combine(1, along - last.change().dotProduct(earlier) / curvature, last.step());
  }
}
