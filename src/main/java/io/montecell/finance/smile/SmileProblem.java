package io.montecell.finance.smile;

import io.montecell.montecarlo.numeric.Block;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.FastMath;

/**
 * The least-squares problem of one expiry, given the option prices at the one before. The unknowns
 * are the logarithms of the local vol at the quoted strikes. The residuals are the errors in
 * implied vol, and then the {@link Roughness} penalties.
 */
final class SmileProblem {
  final StrikeGrid grid;
  final ForwardSmile smile;

  /** The time of the expiry before, or 0, and the state then. */
  final double from;

  final double[] start;
  private final HermiteBasis basis;
  private final List<StrikeGrid.Reading> readings;
  private final List<Black> options;
  private final List<Roughness.Penalty> penalties;

  SmileProblem(StrikeGrid grid, ForwardSmile smile, double from, double[] start) {
    this.grid = grid;
    this.smile = smile;
    this.from = from;
    this.start = start;
    basis = basis(grid.logStrikes);
    readings =
        IntStream.range(0, smile.size()).mapToObj(i -> grid.reading(smile.logStrike(i))).toList();
    options =
        smile.strikes().stream()
            .map(strike -> new Black(FastMath.log(strike), smile.term()))
            .toList();
    penalties = Roughness.of(smile);
  }

  /** The local vol levels off within a standard deviation of the outermost quotes. */
  HermiteBasis basis(double[] logStrikes) {
    return new HermiteBasis(smile.knots(), smile.stdDev(), logStrikes);
  }

  int residuals() {
    return smile.size() + penalties.size();
  }

  /** From the expiry before to a later time. */
  DupireStep step(double[] logVols, double time) {
    return new DupireStep(grid, basis.exp(logVols), time - from, start);
  }

  TrialFit at(double[] logVols) {
    return new TrialFit(logVols);
  }

  /** The residuals and their derivatives at one point. */
  final class TrialFit {
    final double[] logVols;
    final double[] residuals = new double[residuals()];
    private final DupireStep step;

    /** Of each implied vol in the time value of its option on X. */
    private final double[] slopes = new double[smile.size()];

    private TrialFit(double[] logVols) {
      this.logVols = logVols;
      step = step(logVols, smile.term());
      double share = 1 - smile.dividends();
      for (int i = 0; i < slopes.length; i++) {
        double quote = smile.vols().get(i);
        double vol = options.get(i).impliedVol(share * readings.get(i).of(step.end), quote);
        residuals[i] = vol - quote;
        slopes[i] = share * options.get(i).volSlope(vol);
      }
      for (int i = 0; i < penalties.size(); i++) {
        residuals[slopes.length + i] = penalties.get(i).value(logVols);
      }
    }

    double cost() {
      return Block.dot(residuals, residuals, residuals.length);
    }

    /** The gradient of a weighted sum of the residuals. */
    double[] gradient(double[] weights) {
      double[] byStrike = new double[start.length];
      for (int i = 0; i < slopes.length; i++) {
        readings.get(i).addTo(byStrike, weights[i] * slopes[i]);
      }
      double[] gradient = basis.pullBack(step.gradient(byStrike));
      for (int i = 0; i < penalties.size(); i++) {
        penalties.get(i).addTo(gradient, logVols, weights[slopes.length + i]);
      }
      return gradient;
    }

    /** That of half the cost. */
    double[] gradient() {
      return gradient(residuals);
    }

    /** JᵀJ, for the Jacobian J of the residuals. */
    RealMatrix gaussNewton() {
      double[][] rows = new double[residuals.length][logVols.length];
      for (int i = 0; i < slopes.length; i++) {
        double[] unit = new double[residuals.length];
        unit[i] = 1;
        rows[i] = gradient(unit);
      }
      for (int i = 0; i < penalties.size(); i++) {
        penalties.get(i).addTo(rows[slopes.length + i], logVols, 1);
      }
      RealMatrix jacobian = new Array2DRowRealMatrix(rows, false);
      return jacobian.transposeMultiply(jacobian);
    }

    double[] end() {
      return step.end;
    }
  }
}
