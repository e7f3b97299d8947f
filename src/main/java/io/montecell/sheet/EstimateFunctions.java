package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.estimate.Estimate;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that apply to anything estimated. */
public final class EstimateFunctions {
  private static final String OVER = "A model";
  private static final String WHAT = "A product";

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
      @Nullable Object over, @Nullable Object what, @Nullable Object @Nullable [][] options) {
    return Calls.number(
        "stderr", () -> Request.of(Problems.any(over, what), options).estimate().stderr());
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
      @Nullable Object over, @Nullable Object what, @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "report",
        () -> {
          Request request = Request.of(Problems.any(over, what), options);
          Estimate estimate = request.estimate();
          double halfWidth = estimate.halfWidth(request.confidence());
          return new Object[][] {
            {"value", estimate.value()},
            {"stderr", estimate.stderr()},
            {"low", estimate.value() - halfWidth},
            {"high", estimate.value() + halfWidth},
            {"paths", (double) estimate.paths()},
            {"method", "plain"},
            {"variance ratio", estimate.varianceRatio()},
            {"seed", (double) request.settings().seed()},
            {"note", request.note()}
          };
        });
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
      @Nullable Object over, @Nullable Object what, @Nullable Object @Nullable [][] options) {
    return Calls.guard(
        "check",
        () -> {
          Request.of(Problems.any(over, what), options).estimate();
          return "OK";
        },
        cause -> cause);
  }
}
