package io.montecell.host.poi.builtin;

import static io.montecell.host.poi.builtin.Operands.require;

import io.montecell.base.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** Correlation and least squares. A pair counts only if both of its cells hold numbers. */
final class RegressionBuiltIns {

  /** The means of paired samples, and their sums of squares and products about the means. */
  private record PairedSums(
      int count, double meanY, double meanX, double yy, double xx, double xy) {
    static PairedSums of(Operands a, int first) throws EvaluationException {
      double[][] pairs = a.pairs(first, first + 1);
      int count = pairs[0].length;
      require(count > 0, ErrorEval.DIV_ZERO);
      double meanY = StatUtils.mean(pairs[0]);
      double meanX = StatUtils.mean(pairs[1]);
      double yy = 0;
      double xx = 0;
      double xy = 0;
      for (int i = 0; i < count; i++) {
        double y = pairs[0][i] - meanY;
        double x = pairs[1][i] - meanX;
        yy += y * y;
        xx += x * x;
        xy += x * y;
      }
      return new PairedSums(count, meanY, meanX, yy, xx, xy);
    }

    double slope() throws EvaluationException {
      return quotient(xy, xx);
    }

    double correlation() throws EvaluationException {
      return quotient(xy, Math.sqrt(xx) * Math.sqrt(yy));
    }

    double covariance(int lostDegrees) throws EvaluationException {
      return quotient(xy, count - lostDegrees);
    }

    double forecast(double x) throws EvaluationException {
      return meanY + slope() * (x - meanX);
    }

    double residualStandardDeviation() throws EvaluationException {
      return Math.sqrt(quotient(Math.max(0, yy - slope() * xy), count - 2));
    }
  }

  private RegressionBuiltIns() {}

  static void addTo(BuiltInTable table) {
    table.numeric("CORREL PEARSON", "rr", a -> PairedSums.of(a, 0).correlation());
    table.numeric("RSQ", "rr", a -> Math.pow(PairedSums.of(a, 0).correlation(), 2));
    table.numeric("COVAR COVARIANCE.P", "rr", a -> PairedSums.of(a, 0).covariance(0));
    table.numeric("COVARIANCE.S", "rr", a -> PairedSums.of(a, 0).covariance(1));
    table.numeric("SLOPE", "rr", a -> PairedSums.of(a, 0).slope());
    table.numeric("INTERCEPT", "rr", a -> PairedSums.of(a, 0).forecast(0));
    table.numeric("STEYX", "rr", a -> PairedSums.of(a, 0).residualStandardDeviation());
    table.numeric(
        "FORECAST FORECAST.LINEAR", "vrr", a -> PairedSums.of(a, 1).forecast(a.number(0)));
    table.add("LINEST", "rRVV", RegressionBuiltIns::linest);
    table.add("TREND", "rRRV", RegressionBuiltIns::trend);
  }

  private static double quotient(double dividend, double divisor) throws EvaluationException {
    require(divisor != 0, ErrorEval.DIV_ZERO);
    return dividend / divisor;
  }

  /** The coefficients, last variable first and the constant last, over four rows of statistics. */
  private static ValueEval linest(Operands a) throws EvaluationException {
    double[] y = a.data(0);
    require(y.length == Grids.elements(a.grid(0)).size(), ErrorEval.VALUE_INVALID);
    double[][] x = regressors(a, y.length);
    int variables = x[0].length;
    int constants = a.truth(2, true) ? 1 : 0;
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression(1e-10);
    fit.setNoIntercept(constants == 0);
    double[] coefficients;
    try {
      fit.newSampleData(y, x);
      coefficients = fit.estimateRegressionParameters();
    } catch (IllegalArgumentException e) {
      throw new Refusal("a regression has variables that repeat each other, or too few rows");
    }
    if (!a.truth(3, false)) {
      return Grids.of(
          1,
          variables + 1,
          (row, column) ->
              column == variables && constants == 0
                  ? NumberEval.ZERO
                  : Values.number(coefficients[variables - 1 - column + constants]));
    }
    double[] errors = fit.estimateRegressionParametersStandardErrors();
    double residual = fit.calculateResidualSumOfSquares();
    double explained = fit.calculateTotalSumOfSquares() - residual;
    double degrees = y.length - variables - constants;
    double[][] statistics = {
      {fit.calculateRSquared(), Math.sqrt(residual / degrees)},
      {explained / variables / (residual / degrees), degrees},
      {explained, residual}
    };
    return Grids.of(
        5,
        variables + 1,
        (row, column) -> {
          if (row >= 2) {
            return column < 2 ? Values.number(statistics[row - 2][column]) : ErrorEval.NA;
          }
          int index = variables - 1 - column + constants;
          if (index < 0) {
            return row == 0 ? NumberEval.ZERO : ErrorEval.NA;
          }
          return Values.number(row == 0 ? coefficients[index] : errors[index]);
        });
  }

  /** The fitted values at new points, or at the known ones. */
  private static ValueEval trend(Operands a) throws EvaluationException {
    ValueEval y = a.grid(0);
    ValueEval known =
        a.has(1)
            ? a.grid(1)
            : Grids.of(
                Grids.height(y),
                Grids.width(y),
                (r, c) -> new NumberEval(r * Grids.width(y) + c + 1));
    ValueEval fit = linest(a.with(List.of(y, known, BoolEval.valueOf(a.truth(3, true)))));
    double[] coefficients = a.with(List.of(fit)).data(0);
    int variables = coefficients.length - 1;
    ValueEval points = a.has(2) ? a.grid(2) : known;
    boolean across = variables > 1 && Grids.height(y) == 1;
    ValueEval rows = across ? Grids.transposed(points) : points;
    require(variables == 1 || Grids.width(rows) == variables, ErrorEval.REF_INVALID);
    double[] x = a.with(List.of(rows)).data(0);
    require(x.length == Grids.height(rows) * Grids.width(rows), ErrorEval.VALUE_INVALID);
    int width = Grids.width(rows) / variables;
    ValueEval fitted =
        Grids.of(
            Grids.height(rows),
            width,
            (r, c) ->
                Values.number(
                    coefficients[variables]
                        + IntStream.range(0, variables)
                            .mapToDouble(
                                v ->
                                    coefficients[variables - 1 - v]
                                        * x[(r * width + c) * variables + v])
                            .sum()));
    return across ? Grids.transposed(fitted) : fitted;
  }

  /** A row for each observation; 1, 2, 3 and so on if none are given. */
  private static double[][] regressors(Operands a, int observations) throws EvaluationException {
    if (!a.has(1)) {
      return IntStream.rangeClosed(1, observations)
          .mapToObj(i -> new double[] {i})
          .toArray(double[][]::new);
    }
    ValueEval grid = Grids.height(a.grid(0)) == 1 ? Grids.transposed(a.grid(1)) : a.grid(1);
    double[] cells = a.with(List.of(grid)).data(0);
    require(cells.length == Grids.height(grid) * Grids.width(grid), ErrorEval.VALUE_INVALID);
    require(
        cells.length == observations || Grids.height(grid) == observations, ErrorEval.REF_INVALID);
    int width = cells.length / observations;
    return IntStream.range(0, observations)
        .mapToObj(i -> Arrays.copyOfRange(cells, i * width, (i + 1) * width))
        .toArray(double[][]::new);
  }
}
