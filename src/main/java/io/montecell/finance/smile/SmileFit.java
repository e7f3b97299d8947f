package io.montecell.finance.smile;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** The local vol of one period between two expiries: the solution of a {@link SmileProblem}. */
final class SmileFit {
  private static final int MOST_ITERATIONS = 60;

  /** Newton's method stops when a step would change the residuals by less than this. */
  private static final double RESIDUAL_TOLERANCE = 1e-9;

  /** The step in ln σ over which the residuals' second derivatives are measured. */
  private static final double STEP = 1e-6;

  /** No local vol is tried further than this factor of e from its quote. */
  private static final double FURTHEST = 6;

  final SmileProblem problem;
  final double[] logVols;

  /** The state at its expiry. */
  final double[] end;

  private @Nullable DecompositionSolver hessian;
  private double @Nullable [] gradient;

  private SmileFit(SmileProblem problem, double[] logVols, double[] end) {
    this.problem = problem;
    this.logVols = logVols;
    this.end = end;
  }

  private SmileFit(SmileProblem problem, SmileProblem.Trial trial) {
    this(problem, trial.logVols, trial.end());
  }

  /** By Levenberg and Marquardt's method from a guess, and then by Newton's. */
  static SmileFit of(SmileProblem problem, double[] guess, Runnable check) {
    LeastSquaresProblem squares =
        new LeastSquaresBuilder()
            .start(guess)
            .target(new double[problem.residuals()])
            .model(
                point -> problem.at(point).residuals,
                point -> {
                  check.run();
                  return problem.at(point).jacobian();
                })
            .lazyEvaluation(true)
            .parameterValidator(point -> bounded(problem, point))
            .checker((iteration, before, after) -> iteration >= MOST_ITERATIONS)
            .maxIterations(Integer.MAX_VALUE)
            .maxEvaluations(Integer.MAX_VALUE)
            .build();
    double[] near =
        new LevenbergMarquardtOptimizer()
            .withInitialStepBoundFactor(0.1)
            .withCostRelativeTolerance(1e-5)
            .withParameterRelativeTolerance(1e-5)
            .optimize(squares)
            .getPoint()
            .toArray();
    SmileFit rough = new SmileFit(problem, problem.at(near));
    return rough.newton(problem).orElse(rough);
  }

  private static RealVector bounded(SmileProblem problem, RealVector point) {
    RealVector inside = point.copy();
    for (int i = 0; i < point.getDimension(); i++) {
      double quote = FastMath.log(problem.smile.vols().get(i));
      inside.setEntry(i, Math.max(quote - FURTHEST, Math.min(quote + FURTHEST, point.getEntry(i))));
    }
    return inside;
  }

  /** The solution of a problem like this one's, such as the same quotes after a shock. */
  SmileFit refitted(SmileProblem nearby) {
    return newton(nearby).orElseGet(() -> of(nearby, logVols, () -> {}));
  }

  /** Newton's method from this point, keeping its Hessian; empty if that does not converge. */
  private Optional<SmileFit> newton(SmileProblem nearby) {
    SmileProblem.Trial trial = nearby.at(logVols);
    double last = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      RealVector slope = new ArrayRealVector(trial.gradient(), false);
      RealVector step = hessian().solve(slope);
      double change = Math.sqrt(Math.abs(step.dotProduct(slope)));
      if (change < RESIDUAL_TOLERANCE) {
        return Optional.of(new SmileFit(nearby, trial));
      }
      if (!(change < 0.8 * last && step.getLInfNorm() < 1)) {
        break;
      }
      last = change;
      trial = nearby.at(new ArrayRealVector(trial.logVols).subtract(step).toArray());
    }
    return Optional.empty();
  }

  /**
   * The solution of a problem that differs very little, to first order: by the implicit function
   * theorem, it is one step of Newton's method away.
   */
  SmileFit nudged(SmileProblem nearby) {
    RealVector change =
        new ArrayRealVector(nearby.at(logVols).gradient(), false)
            .subtract(new ArrayRealVector(gradient(), false));
    double[] moved =
        new ArrayRealVector(logVols, false).subtract(hessian().solve(change)).toArray();
    return new SmileFit(nearby, moved, nearby.step(moved, nearby.smile.term()).end);
  }

  private synchronized double[] gradient() {
    if (gradient == null) {
      gradient = problem.at(logVols).gradient();
    }
    return gradient;
  }

  /**
   * That of half the cost: JᵀJ plus each residual times its own Hessian. Away from a minimum the
   * sum may not be positive definite, and JᵀJ serves alone.
   */
  private synchronized DecompositionSolver hessian() {
    if (hessian == null) {
      SmileProblem.Trial trial = problem.at(logVols);
      RealMatrix jacobian = new Array2DRowRealMatrix(trial.jacobian(), false);
      RealMatrix gauss = jacobian.transposeMultiply(jacobian);
      RealMatrix rest = new Array2DRowRealMatrix(logVols.length, logVols.length);
      RealVector here = new ArrayRealVector(gradient(), false);
      for (int j = 0; j < logVols.length; j++) {
        double[] moved = logVols.clone();
        moved[j] += STEP;
        rest.setRowVector(
            j,
            new ArrayRealVector(problem.at(moved).gradient(trial.residuals), false)
                .subtract(here)
                .mapDivide(2 * STEP));
      }
      try {
        hessian =
            new CholeskyDecomposition(gauss.add(rest.add(rest.transpose())), 1, 0).getSolver();
      } catch (MathIllegalArgumentException e) {
        hessian = new QRDecomposition(gauss).getSolver();
      }
    }
    return hessian;
  }

  /** The model's implied vol less the quote, for each quote. */
  double[] errors() {
    return Arrays.copyOf(problem.at(logVols).residuals, logVols.length);
  }

  /** The local vol at these increasing log-strikes. */
  double[] vols(double[] logStrikes) {
    return problem.basis(logStrikes).exp(logVols);
  }
}
