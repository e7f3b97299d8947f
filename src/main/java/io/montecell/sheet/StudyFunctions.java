package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.base.Limits;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.OptionalArgument;
import io.montecell.call.cell.Tables;
import io.montecell.call.option.RunReader;
import io.montecell.call.request.PointTables;
import io.montecell.call.request.SampleStatistics;
import io.montecell.study.Lcg;
import org.jspecify.annotations.Nullable;

/** The worksheet functions for studying generators and samples. */
public final class StudyFunctions {

  private StudyFunctions() {}

  @ExcelFunction(
      value = "MC.LCG",
      description = "The states Z and uniforms Z/m of a linear congruential generator",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "a", description = "The multiplier"),
    @ExcelArgument(value = "c", description = "The increment"),
    @ExcelArgument(value = "m", description = "The modulus, up to 2^53"),
    @ExcelArgument(value = "seed", description = "The first state"),
    @ExcelArgument(value = "count", description = "How many steps")
  })
  public static Object[][] lcg(
      @Nullable Object a,
      @Nullable Object c,
      @Nullable Object m,
      @Nullable Object seed,
      @Nullable Object count) {
    return Calls.table(
        "lcg",
        () -> {
          Lcg lcg = generator(a, c, m);
          long z = residue("seed", seed, lcg.m());
          double[][] rows =
              new double[new Argument("count", count).count(1, Limits.TABLE_CELLS / 2)][];
          for (int i = 0; i < rows.length; i++) {
            z = lcg.next(z);
            rows[i] = new double[] {(double) z, (double) z / (double) lcg.m()};
          }
          return Tables.data(rows);
        });
  }

  @ExcelFunction(
      value = "MC.PERIOD",
      description = "The cycle length of a linear congruential generator",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "a", description = "The multiplier"),
    @ExcelArgument(value = "c", description = "The increment"),
    @ExcelArgument(value = "m", description = "The modulus, up to 2^53"),
    @ExcelArgument(value = "seed", description = "The first state")
  })
  public static Object period(
      @Nullable Object a, @Nullable Object c, @Nullable Object m, @Nullable Object seed) {
    return Calls.number(
        "period",
        () -> {
          Lcg lcg = generator(a, c, m);
          return (double) lcg.period(residue("seed", seed, lcg.m()));
        });
  }

  @ExcelFunction(
      value = "MC.SUMMARY",
      description = "A sample's count, mean, standard deviation, confidence interval and quantiles",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "values", description = "The sample"),
    @ExcelArgument(
        value = "confidence",
        description = "Optional: the confidence level; 95% by default")
  })
  public static Object[][] summary(
      @Nullable Object @Nullable [][] values, @OptionalArgument @Nullable Object confidence) {
    return Calls.table(
        "summary",
        () ->
            SampleStatistics.summary(
                new Argument("values", values),
                RunReader.confidence(new Argument("confidence", confidence))));
  }

  @ExcelFunction(
      value = "MC.HISTOGRAM",
      description = "The centre, count and density of equal bins over a sample",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "values", description = "The sample"),
    @ExcelArgument(
        value = "bins",
        description =
            "Optional: how many bins; the square root of the count by default, at most 50")
  })
  public static Object[][] histogram(
      @Nullable Object @Nullable [][] values, @OptionalArgument @Nullable Object bins) {
    return Calls.table(
        "histogram",
        () ->
            SampleStatistics.histogram(new Argument("values", values), new Argument("bins", bins)));
  }

  @ExcelFunction(
      value = "MC.SAMPLESIZE",
      description = "How many draws are needed to estimate a mean within a tolerance",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "rule", description = "clt, chebyshev or hoeffding"),
    @ExcelArgument(
        value = "spread",
        description = "The standard deviation, or for hoeffding the range"),
    @ExcelArgument(value = "tolerance", description = "The largest error wanted"),
    @ExcelArgument(
        value = "confidence",
        description = "Optional: the confidence level; 95% by default")
  })
  public static Object sampleSize(
      @Nullable Object rule,
      @Nullable Object spread,
      @Nullable Object tolerance,
      @OptionalArgument @Nullable Object confidence) {
    return Calls.number(
        "samplesize",
        () ->
            SampleStatistics.size(
                new Argument("rule", rule),
                new Argument("spread", spread).nonNegative(),
                new Argument("tolerance", tolerance).positive(),
                RunReader.confidence(new Argument("confidence", confidence))));
  }

  @ExcelFunction(
      value = "MC.SEQUENCE",
      description = "Points in the unit cube, one in each row",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "kind",
        description = "vandercorput, halton, sobol, faure, lhs or random"),
    @ExcelArgument(value = "count", description = "How many points"),
    @ExcelArgument(value = "dimensions", description = "Optional: how many columns; 1 by default"),
    @ExcelArgument(
        value = "options",
        description = "Optional: options such as base=3, scramble=TRUE or seed=2")
  })
  public static Object[][] sequence(
      @Nullable Object kind,
      @Nullable Object count,
      @OptionalArgument @Nullable Object dimensions,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "sequence",
        () ->
            PointTables.sequence(
                new Argument("kind", kind),
                count,
                new Argument("dimensions", dimensions),
                options));
  }

  @ExcelFunction(
      value = "MC.DISCREPANCY",
      description = "How unevenly points cover the unit cube",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "points",
        description = "A row for each point, with coordinates from 0 to 1"),
    @ExcelArgument(value = "kind", description = "Optional: star (default), l2star or centered")
  })
  public static Object discrepancy(
      @Nullable Object @Nullable [][] points, @OptionalArgument @Nullable Object kind) {
    return Calls.number(
        "discrepancy",
        () -> PointTables.discrepancy(new Argument("points", points), new Argument("kind", kind)));
  }

  private static Lcg generator(@Nullable Object a, @Nullable Object c, @Nullable Object m) {
    long modulus = new Argument("m", m).whole(1, RunReader.LARGEST_WHOLE);
    return new Lcg(residue("a", a, modulus), residue("c", c, modulus), modulus);
  }

  private static long residue(String name, @Nullable Object cell, long modulus) {
    return new Argument(name, cell).whole(0, RunReader.LARGEST_WHOLE) % modulus;
  }
}
