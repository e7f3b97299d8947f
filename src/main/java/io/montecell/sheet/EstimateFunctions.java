package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.base.Limits;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.OptionalArgument;
import io.montecell.call.request.Convergence;
import io.montecell.call.request.MethodComparison;
import io.montecell.call.request.Problems;
import io.montecell.call.request.Replication;
import io.montecell.call.request.ReportTable;
import io.montecell.call.request.Request;
import io.montecell.call.simulation.KernelTable;
import io.montecell.call.simulation.SummaryTables;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that apply to anything estimated. */
public final class EstimateFunctions {
  static final String OVER = "A model, a distribution or a region";
  static final String WHAT = "A product for a model; otherwise a formula in x";

  private EstimateFunctions() {}

  @ExcelFunction(
      value = "MC.STDERR",
      description = "The standard error of an estimate, from the same run as its value",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "over", description = OVER),
    @ExcelArgument(value = "what", description = WHAT),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object stderr(
      @Nullable Object over,
      @Nullable Object what,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.number(
        "stderr", () -> Request.stderr(Request.of(Problems.any(over, what), options).estimate()));
  }

  @ExcelFunction(
      value = "MC.REPORT",
      description = "A table of an estimate, its error bar, how it was made and any warning",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "over", description = OVER),
    @ExcelArgument(value = "what", description = WHAT),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] report(
      @Nullable Object over,
      @Nullable Object what,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "report", () -> ReportTable.of(Request.of(Problems.any(over, what), options)));
  }

  @ExcelFunction(
      value = "MC.CHECK",
      description = "OK, or why the problem cannot be run",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "over", description = OVER),
    @ExcelArgument(value = "what", description = WHAT),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static String check(
      @Nullable Object over,
      @Nullable Object what,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.guard(
        "check",
        () -> {
          Request.of(Problems.any(over, what), options).estimate();
          return "OK";
        },
        cause -> cause);
  }

  @ExcelFunction(
      value = "MC.CONVERGENCE",
      description = "An estimate and its interval as the paths double",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "over", description = OVER),
    @ExcelArgument(value = "what", description = WHAT),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] convergence(
      @Nullable Object over,
      @Nullable Object what,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "convergence", () -> Convergence.of(Request.of(Problems.any(over, what), options)));
  }

  @ExcelFunction(
      value = "MC.COMPARE",
      description = "Each method that applies, with its estimate and how much variance it saves",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "over", description = OVER),
    @ExcelArgument(value = "what", description = WHAT),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] compare(
      @Nullable Object over,
      @Nullable Object what,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "compare", () -> MethodComparison.of(Request.of(Problems.any(over, what), options)));
  }

  @ExcelFunction(
      value = "MC.REPLICATE",
      description = "The value and standard error of independent runs, one in each row",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "over", description = OVER),
    @ExcelArgument(value = "what", description = WHAT),
    @ExcelArgument(value = "times", description = "How many runs"),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] replicate(
      @Nullable Object over,
      @Nullable Object what,
      @Nullable Object times,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "replicate",
        () -> {
          Request request = Request.of(Problems.any(over, what), options);
          int runs = new Argument("times", times).count(1, Limits.TABLE_CELLS / 2);
          return Replication.of(request, runs);
        });
  }

  @ExcelFunction(
      value = "MC.PROFILE",
      description =
          "A table of an outcome's mean, standard deviation, skewness, kurtosis and quantiles",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "over", description = OVER),
    @ExcelArgument(value = "what", description = WHAT),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] profile(
      @Nullable Object over,
      @Nullable Object what,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table("profile", () -> SummaryTables.profile(Problems.any(over, what), options));
  }

  @ExcelFunction(
      value = "MC.DRIVERS",
      description = "A table of the random inputs by their share of an outcome's variance",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "over", description = OVER),
    @ExcelArgument(value = "what", description = WHAT),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] drivers(
      @Nullable Object over,
      @Nullable Object what,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table("drivers", () -> SummaryTables.drivers(Problems.any(over, what), options));
  }

  @ExcelFunction(
      value = "MC.KERNELS",
      description = "The weights, centres and widths of the kernels that proposal=kernel fits",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "over", description = OVER),
    @ExcelArgument(value = "what", description = WHAT),
    @ExcelArgument(
        value = "options",
        description = "Optional: those of the estimate, such as \"kernels=8; width=0.5\"")
  })
  public static Object[][] kernels(
      @Nullable Object over,
      @Nullable Object what,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "kernels", () -> KernelTable.of(Request.of(Problems.any(over, what), options)));
  }
}
