package io.montecell.host.poi.builtin;

import static io.montecell.host.poi.builtin.Operands.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Loans, rates of return and depreciation. Money paid out is negative. */
final class InterestBuiltIns {

  /** The search for a rate stops where the logarithm of 1 + rate is this far from the guess's. */
  private static final double WIDEST_SEARCH = 20;

  /** Equal payments at the end of each period or, if {@code inAdvance}, at its start. */
  private record Annuity(
      double rate, double periods, double present, double future, boolean inAdvance) {
    /** What a payment of 1 in each period has grown to after some periods. */
    double accumulated(double elapsed) {
      return rate == 0
          ? elapsed
          : Math.expm1(elapsed * Math.log1p(rate)) / rate * (inAdvance ? 1 + rate : 1);
    }

    double balance(double elapsed, double payment) {
      return present * Math.pow(1 + rate, elapsed) + payment * accumulated(elapsed);
    }

    double payment() {
      return -(future + balance(periods, 0)) / accumulated(periods);
    }

    double interest(double period) {
      require(period >= 1 && period <= periods);
      double accrued = -balance(period - 1, payment()) * rate;
      return !inAdvance ? accrued : period == 1 ? 0 : accrued / (1 + rate);
    }

    double principal(double period) {
      return payment() - interest(period);
    }
  }

  private InterestBuiltIns() {}

  static void addTo(BuiltInTable table) {
    table.numeric("IPMT", "vvvvVV", a -> loan(a).interest(a.number(1)));
    table.numeric("PPMT", "vvvvVV", a -> loan(a).principal(a.number(1)));
    table.scalar("CUMIPMT", 6, a -> cumulative(a, Annuity::interest));
    table.scalar("CUMPRINC", 6, a -> cumulative(a, Annuity::principal));
    table.numeric("RATE", "vvvVVV", InterestBuiltIns::rate);
    table.numeric(
        "IRR",
        "rV",
        a -> {
          double[] flows = a.data(0);
          double[] years = IntStream.range(0, flows.length).asDoubleStream().toArray();
          return root(rate -> presentValue(rate, flows, years), a.number(1, 0.1));
        });
    table.numeric("XNPV", "vrr", a -> presentValue(a.number(0), flows(a, 1), years(a, 2)));
    table.numeric(
        "XIRR",
        "rrV",
        a -> {
          double[] flows = flows(a, 0);
          double[] years = years(a, 1);
          return root(rate -> presentValue(rate, flows, years), a.number(2, 0.1));
        });
    table.scalar("EFFECT", 2, a -> Math.expm1(periods(a) * Math.log1p(a[0] / periods(a))));
    table.scalar("NOMINAL", 2, a -> periods(a) * Math.expm1(Math.log1p(a[0]) / periods(a)));
    table.scalar("RRI", 3, a -> a[0] > 0 ? Math.pow(a[2] / a[1], 1 / a[0]) - 1 : Double.NaN);
    table.scalar("SLN", 3, a -> (a[0] - a[1]) / a[2]);
    table.scalar(
        "SYD",
        4,
        a ->
            a[3] > 0 && a[3] <= a[2]
                ? (a[0] - a[1]) * (a[2] - a[3] + 1) * 2 / (a[2] * (a[2] + 1))
                : Double.NaN);
  }

  private static Annuity loan(Operands a) throws EvaluationException {
    return new Annuity(a.number(0), a.number(2), a.number(3), a.number(4, 0), a.truth(5, false));
  }

  private static double cumulative(double[] a, ToDoubleBiFunction<Annuity, Double> part) {
    require(a[0] > 0 && a[2] > 0 && a[3] <= a[4] && a[4] <= 1e6 && (a[5] == 0 || a[5] == 1));
    Annuity loan = new Annuity(a[0], a[1], a[2], 0, a[5] == 1);
    return IntStream.rangeClosed((int) a[3], (int) a[4])
        .mapToDouble(period -> part.applyAsDouble(loan, (double) period))
        .sum();
  }

  private static double rate(Operands a) throws EvaluationException {
    double periods = a.number(0);
    double payment = a.number(1);
    double present = a.number(2);
    double future = a.number(3, 0);
    boolean inAdvance = a.truth(4, false);
    require(periods > 0);
    return root(
        rate ->
            future
                + new Annuity(rate, periods, present, future, inAdvance).balance(periods, payment),
        a.number(5, 0.1));
  }

  private static double periods(double[] a) {
    require(a[0] > 0 && a[1] >= 1);
    return Math.floor(a[1]);
  }

  /** A blank among dated cash flows is a flow of zero. */
  private static double[] flows(Operands a, int i) throws EvaluationException {
    List<ValueEval> cells = Grids.elements(a.grid(i));
    double[] flows = new double[cells.size()];
    for (int k = 0; k < flows.length; k++) {
      flows[k] = a.number(cells.get(k));
    }
    return flows;
  }

  /** The time from the first date to each, in years of 365 days. */
  private static double[] years(Operands a, int i) throws EvaluationException {
    double[] dates = flows(a, i);
    return Arrays.stream(dates)
        .map(date -> (Math.floor(date) - Math.floor(dates[0])) / 365)
        .toArray();
  }

  private static double presentValue(double rate, double[] flows, double[] years) {
    require(flows.length == years.length && rate > -1);
    return IntStream.range(0, flows.length)
        .mapToDouble(i -> flows[i] / Math.pow(1 + rate, years[i]))
        .sum();
  }

  /** The rate nearest to the guess at which the value changes sign, or NaN. */
  private static double root(DoubleUnaryOperator value, double guess) {
    require(guess > -1);
    DoubleUnaryOperator ofLog = log -> value.applyAsDouble(Math.expm1(log));
    double start = Math.log1p(guess);
    for (double near = 0, far = 0.005; far < WIDEST_SEARCH; near = far, far = 1.1 * far + 0.005) {
      for (int side = 1; side >= -1; side -= 2) {
        double from = start + side * near;
        double to = start + side * far;
        double first = ofLog.applyAsDouble(from);
        double last = ofLog.applyAsDouble(to);
        if (Math.signum(first) * Math.signum(last) <= 0 && first != last) {
          return Math.expm1(
              new BrentSolver(1e-15, 1e-16, 0)
                  .solve(
                      Integer.MAX_VALUE,
                      ofLog::applyAsDouble,
                      Math.min(from, to),
                      Math.max(from, to)));
        }
      }
    }
    return Double.NaN;
  }
}
