package io.montecell.host.poi.builtin;

import static io.montecell.host.poi.builtin.Operands.require;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** Statistics of one sample. */
final class SampleBuiltIns {

  private interface Statistic {
    double of(double[] data) throws EvaluationException;
  }

  private SampleBuiltIns() {}

  static void addTo(BuiltInTable table) {
    sample(table, "VAR VAR.S", data -> variance(data, 1));
    sample(table, "VARP VAR.P", data -> variance(data, 0));
    sample(table, "STDEV STDEV.S", data -> Math.sqrt(variance(data, 1)));
    sample(table, "STDEVP STDEV.P", data -> Math.sqrt(variance(data, 0)));
    sample(table, "SKEW", data -> new Skewness().evaluate(varied(data, 3)));
    sample(table, "KURT", data -> new Kurtosis().evaluate(varied(data, 4)));
    sample(
        table,
        "SKEW.P",
        data ->
            new Skewness().evaluate(varied(data, 3))
                * (data.length - 2)
                / Math.sqrt(data.length * (data.length - 1.0)));
    sample(
        table,
        "HARMEAN",
        data -> data.length / Arrays.stream(data).map(x -> x > 0 ? 1 / x : Double.NaN).sum());
    sample(
        table,
        "GEOMEAN",
        data ->
            Math.exp(
                Arrays.stream(data).map(x -> x > 0 ? Math.log(x) : Double.NaN).sum()
                    / data.length));
    sample(table, "MODE MODE.SNGL", SampleBuiltIns::mode);
    table.numeric("PERCENTILE PERCENTILE.INC", "rv", a -> inclusive(a.data(0), a.number(1)));
    table.numeric("PERCENTILE.EXC", "rv", a -> exclusive(a.data(0), a.number(1)));
    table.numeric(
        "QUARTILE QUARTILE.INC", "rv", a -> inclusive(a.data(0), Math.floor(a.number(1)) / 4));
    table.numeric("QUARTILE.EXC", "rv", a -> exclusive(a.data(0), Math.floor(a.number(1)) / 4));
    table.numeric("TRIMMEAN", "rv", a -> trimmedMean(a.data(0), a.number(1)));
    table.numeric("RANK RANK.EQ", "vrV", a -> rank(a, 0));
    table.numeric("RANK.AVG", "vrV", a -> rank(a, 0.5));
    table.add("FREQUENCY", "rr", a -> frequency(a.data(0), a.data(1)));
  }

  private static void sample(BuiltInTable table, String names, Statistic statistic) {
    table.numeric(names, "|r", a -> statistic.of(a.data(0, a.count())));
  }

  private static double variance(double[] data, int lostDegrees) throws EvaluationException {
    require(data.length > lostDegrees, ErrorEval.DIV_ZERO);
    return new Variance(lostDegrees == 1).evaluate(data);
  }

  /** The data, which must not all be equal, in standard deviations from their mean. */
  private static double[] varied(double[] data, int fewest) throws EvaluationException {
    require(data.length >= fewest && variance(data, 1) > 0, ErrorEval.DIV_ZERO);
    return StatUtils.normalize(data);
  }

  /** Of the commonest values, the one that comes first. */
  private static double mode(double[] data) throws EvaluationException {
    Map<Double, Integer> counts = new LinkedHashMap<>();
    Arrays.stream(data).forEach(x -> counts.merge(x + 0.0, 1, Integer::sum));
    require(counts.size() < data.length, ErrorEval.NA);
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static double inclusive(double[] data, double share) {
    require(share >= 0 && share <= 1);
    return orderStatistic(data, share * (data.length - 1));
  }

  private static double exclusive(double[] data, double share) {
    return orderStatistic(data, share * (data.length + 1) - 1);
  }

  /** The sorted data at an index from zero, linear between whole indices. */
  private static double orderStatistic(double[] data, double index) {
    double at = Math.abs(index - Math.rint(index)) < 1e-12 ? Math.rint(index) : index;
    require(at >= 0 && at <= data.length - 1);
    Arrays.sort(data);
    int below = (int) at;
    return at == below ? data[below] : data[below] + (at - below) * (data[below + 1] - data[below]);
  }

  private static double trimmedMean(double[] data, double share) {
    require(share >= 0 && share < 1);
    int cut = (int) (share * data.length / 2 + 1e-12);
    Arrays.sort(data);
    return Arrays.stream(data, cut, data.length - cut).average().orElse(Double.NaN);
  }

  /** {@code tieWeight} is how much each other equal value adds to the rank. */
  private static double rank(Operands a, double tieWeight) throws EvaluationException {
    double value = a.number(0);
    double[] data = a.data(1);
    boolean ascending = a.truth(2, false);
    long equal = Arrays.stream(data).filter(x -> x == value).count();
    require(equal > 0, ErrorEval.NA);
    long ahead = Arrays.stream(data).filter(x -> ascending ? x < value : x > value).count();
    return (double) (1 + ahead) + tieWeight * (double) (equal - 1);
  }

  /**
   * Bins may come in any order. A value counts in the least that holds it, the first if repeated.
   */
  private static ValueEval frequency(double[] data, double[] bins) {
    TreeMap<Double, Integer> places = new TreeMap<>();
    for (int i = 0; i < bins.length; i++) {
      places.putIfAbsent(bins[i] + 0.0, i);
    }
    int[] counts = new int[bins.length + 1];
    for (double x : data) {
      Map.Entry<Double, Integer> bin = places.ceilingEntry(x + 0.0);
      counts[bin == null ? bins.length : bin.getValue()]++;
    }
    return Grids.of(counts.length, 1, (row, column) -> new NumberEval(counts[row]));
  }
}
