package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.OptionalArgument;
import io.montecell.call.description.DistributionBuilders;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that describe distributions and read their densities and quantiles. */
public final class DistributionFunctions {
  private static final String DISTRIBUTION = "A distribution, such as MC.DIST gives";
  private static final String DENSITY = "A formula in x; it need not integrate to 1";

  private DistributionFunctions() {}

  @ExcelFunction(
      value = "MC.DIST",
      description = "Describes a named distribution, such as normal, gamma or poisson",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "name",
        description = "Its name, such as normal, pert, pareto or negbinomial"),
    @ExcelArgument(value = "p1", description = "Optional: its first parameter"),
    @ExcelArgument(value = "p2", description = "Optional: its second parameter"),
    @ExcelArgument(value = "p3", description = "Optional: its third parameter")
  })
  public static String dist(
      @Nullable Object name,
      @OptionalArgument @Nullable Object p1,
      @OptionalArgument @Nullable Object p2,
      @OptionalArgument @Nullable Object p3) {
    return Calls.description("dist", () -> DistributionBuilders.named(name, p1, p2, p3));
  }

  @ExcelFunction(
      value = "MC.LOGNORMAL",
      description = "Describes a lognormal distribution by its own mean and standard deviation",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "mean", description = "The mean of the variable, not of its logarithm"),
    @ExcelArgument(value = "sd", description = "The standard deviation of the variable")
  })
  public static String lognormal(@Nullable Object mean, @Nullable Object sd) {
    return Calls.description("lognormal", () -> DistributionBuilders.lognormal(mean, sd));
  }

  @ExcelFunction(
      value = "MC.DISCRETE",
      description = "Describes a distribution on listed values",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "values", description = "The values"),
    @ExcelArgument(
        value = "weights",
        description = "Optional: their relative probabilities; equal by default")
  })
  public static String discrete(
      @Nullable Object @Nullable [][] values,
      @OptionalArgument @Nullable Object @Nullable [][] weights) {
    return Calls.describe(DistributionBuilders.DISCRETE, values, weights);
  }

  @ExcelFunction(
      value = "MC.MIXTURE",
      description = "Describes a mixture of distributions",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "distributions", description = "A range of distributions"),
    @ExcelArgument(value = "weights", description = "Their relative probabilities")
  })
  public static String mixture(
      @Nullable Object @Nullable [][] distributions, @Nullable Object @Nullable [][] weights) {
    return Calls.describe(DistributionBuilders.MIXTURE, distributions, weights);
  }

  @ExcelFunction(
      value = "MC.TRUNCATE",
      description = "Describes the part of a distribution that lies between two bounds",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "distribution", description = DISTRIBUTION),
    @ExcelArgument(value = "lower", description = "The lower bound, or -inf"),
    @ExcelArgument(value = "upper", description = "The upper bound, or inf")
  })
  public static String truncate(
      @Nullable Object distribution, @Nullable Object lower, @Nullable Object upper) {
    return Calls.describe(DistributionBuilders.TRUNCATE, distribution, lower, upper);
  }

  @ExcelFunction(
      value = "MC.MULTINORMAL",
      description = "Describes a normal vector",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "mean", description = "The means"),
    @ExcelArgument(
        value = "covariance",
        description = "The covariance matrix, or a triangle of it"),
    @ExcelArgument(value = "factor", description = "Optional: cholesky (default) or eigen")
  })
  public static String multinormal(
      @Nullable Object @Nullable [][] mean,
      @Nullable Object @Nullable [][] covariance,
      @OptionalArgument @Nullable Object factor) {
    return Calls.describe(DistributionBuilders.MULTINORMAL, mean, covariance, factor);
  }

  @ExcelFunction(
      value = "MC.JOINT",
      description = "Describes a vector with given marginals and a Gaussian or Student copula",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "distributions", description = "A range of distributions"),
    @ExcelArgument(
        value = "correlation",
        description = "Optional: one number or a matrix; independent by default"),
    @ExcelArgument(
        value = "df",
        description = "Optional: the degrees of freedom of a Student copula; Gaussian by default"),
    @ExcelArgument(
        value = "rank",
        description = "Optional: spearman or kendall, if correlation is that rank correlation")
  })
  public static String joint(
      @Nullable Object @Nullable [][] distributions,
      @OptionalArgument @Nullable Object @Nullable [][] correlation,
      @OptionalArgument @Nullable Object df,
      @OptionalArgument @Nullable Object rank) {
    return Calls.describe(DistributionBuilders.JOINT, distributions, correlation, df, rank);
  }

  /** For Java callers: a Gaussian copula. */
  public static String joint(
      @Nullable Object @Nullable [][] distributions, @Nullable Object @Nullable [][] correlation) {
    return joint(distributions, correlation, null, null);
  }

  @ExcelFunction(
      value = "MC.COMPOUND",
      description =
          "Describes the sum of a random number of independent amounts, such as a year's losses",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "frequency",
        description = "The distribution of the number of amounts, such as poisson(3)"),
    @ExcelArgument(value = "severity", description = "The distribution of each amount")
  })
  public static String compound(@Nullable Object frequency, @Nullable Object severity) {
    return Calls.describe(DistributionBuilders.COMPOUND, frequency, severity);
  }

  @ExcelFunction(
      value = "MC.IID",
      description = "Describes independent copies of a distribution",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "distribution", description = DISTRIBUTION),
    @ExcelArgument(value = "dimensions", description = "How many copies")
  })
  public static String iid(@Nullable Object distribution, @Nullable Object dimensions) {
    return Calls.describe(DistributionBuilders.IID, distribution, dimensions);
  }

  @ExcelFunction(
      value = "MC.INVERSE",
      description = "Describes a distribution by its quantile function",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "formula", description = "The quantile function, a formula in u")
  })
  public static String inverse(@Nullable Object formula) {
    return Calls.describe(DistributionBuilders.INVERSE, formula);
  }

  @ExcelFunction(
      value = "MC.REJECTION",
      description = "Describes sampling from a density by rejection",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "density", description = DENSITY),
    @ExcelArgument(value = "proposal", description = "The distribution that candidates come from"),
    @ExcelArgument(
        value = "bound",
        description = "Optional: a bound on the density over the proposal's; found if left out")
  })
  public static String rejection(
      @Nullable Object density,
      @Nullable Object proposal,
      @OptionalArgument @Nullable Object bound) {
    return Calls.describe(DistributionBuilders.REJECTION, density, proposal, bound);
  }

  @ExcelFunction(
      value = "MC.METROPOLIS",
      description = "Describes sampling from a density by Markov chains",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "density", description = DENSITY),
    @ExcelArgument(value = "start", description = "Where the chains start"),
    @ExcelArgument(
        value = "step",
        description =
            "Optional: the standard deviation of a move, one or one for each coordinate; tuned if left out")
  })
  public static String metropolis(
      @Nullable Object density,
      @Nullable Object @Nullable [][] start,
      @OptionalArgument @Nullable Object @Nullable [][] step) {
    return Calls.describe(DistributionBuilders.METROPOLIS, density, start, step);
  }

  /** For Java callers: one step for all coordinates. */
  public static String metropolis(
      @Nullable Object density, @Nullable Object @Nullable [][] start, @Nullable Object step) {
    return Calls.describe(DistributionBuilders.METROPOLIS, density, start, step);
  }

  @ExcelFunction(
      value = "MC.PDF",
      description = "The density, or for a discrete distribution the probability, at a point",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "distribution", description = DISTRIBUTION),
    @ExcelArgument(value = "x", description = "The point")
  })
  public static Object pdf(@Nullable Object distribution, @Nullable Object @Nullable [][] x) {
    return Calls.number(
        "pdf",
        () ->
            DistributionBuilders.read(new Argument("distribution", distribution))
                .density(new Argument("x", x).numbers()));
  }

  @ExcelFunction(
      value = "MC.CDF",
      description = "The probability of a value at or below x",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "distribution", description = DISTRIBUTION),
    @ExcelArgument(value = "x", description = "The value")
  })
  public static Object cdf(@Nullable Object distribution, @Nullable Object x) {
    return Calls.number(
        "cdf",
        () ->
            DistributionBuilders.read(new Argument("distribution", distribution))
                .univariate()
                .cdf(new Argument("x", x).bound()));
  }

  @ExcelFunction(
      value = "MC.QUANTILE",
      description = "The smallest value at which the distribution function reaches a probability",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "distribution", description = DISTRIBUTION),
    @ExcelArgument(value = "x", description = "The probability")
  })
  public static Object quantile(@Nullable Object distribution, @Nullable Object x) {
    return Calls.number(
        "quantile",
        () ->
            DistributionBuilders.read(new Argument("distribution", distribution))
                .univariate()
                .quantile(new Argument("x", x).number()));
  }
}
