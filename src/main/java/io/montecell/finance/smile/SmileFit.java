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
import org.jspecify.annotations.Nullable;

/** The local vol of one period between two expiries: the solution of a {@link SmileProblem}. */
final class SmileFit {

  /** The step in ln σ over which the residuals' second derivatives are measured. */
  private static final double STEP = 1e-6;

  private record Hessian(RealMatrix matrix, DecompositionSolver solver) {}

  final SmileProblem problem;
  final double[] logVols;

  /** The state at its expiry. */
  final double[] end;

  private @Nullable Hessian hessian;
  private double @Nullable [] gradient;
  private double @Nullable [] errors;

  private SmileFit(SmileProblem problem, double[] logVols, double[] end) {
    this.problem = problem;
    this.logVols = logVols;
    this.end = end;
  }

  private SmileFit(SmileProblem problem, SmileProblem.TrialFit trial) {
    this(problem, trial.logVols, trial.end());
  }

  /** {@code check} is run now and then, and may stop the work by throwing. */
  static SmileFit of(SmileProblem problem, double[] guess, Runnable check) {
    return new SmileFit(problem, QuasiNewton.minimise(problem, guess, Optional.empty(), check));
  }

  /** The solution of a problem like this one's, such as the same quotes after a shock. */
  SmileFit refitted(SmileProblem nearby, double[] guess) {
    return new SmileFit(
        nearby, QuasiNewton.minimise(nearby, guess, Optional.of(hessian().matrix()), () -> {}));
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
        new ArrayRealVector(logVols, false).subtract(hessian().solver().solve(change)).toArray();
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
  private synchronized Hessian hessian() {
    if (hessian == null) {
      SmileProblem.TrialFit trial = problem.at(logVols);
      RealMatrix gauss = trial.gaussNewton();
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
      RealMatrix whole = gauss.add(rest.add(rest.transpose()));
      try {
        hessian = new Hessian(whole, new CholeskyDecomposition(whole, 1, 0).getSolver());
      } catch (MathIllegalArgumentException e) {
        hessian = new Hessian(gauss, new QRDecomposition(gauss).getSolver());
      }
    }
    return hessian;
  }

  /** The model's implied vol less the quote, for each quote. */
  synchronized double[] errors() {
    if (errors == null) {
      errors = Arrays.copyOf(problem.at(logVols).residuals, logVols.length);
    }
    return errors;
  }

  /** The local vol at these increasing log-strikes. */
  double[] vols(double[] logStrikes) {
    return problem.basis(logStrikes).exp(logVols);
  }
}
