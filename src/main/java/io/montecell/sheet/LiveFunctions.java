package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import com.exceljava.jinx.Rtd;
import io.montecell.call.cell.OptionalArgument;
import io.montecell.call.live.Refinement;
import org.jspecify.annotations.Nullable;

/** The worksheet function that does not make the window wait. */
public final class LiveFunctions {
  private LiveFunctions() {}

  /** Not thread-safe, since some versions of Excel refuse real-time data from such a function. */
  @ExcelFunction(
      value = "MC.LIVE",
      description =
          "An estimate with its standard error, which is refined in the background while you work",
      category = Functions.CATEGORY,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "over", description = "A model, a distribution or a region"),
    @ExcelArgument(value = "what", description = "A product for a model, or else a formula"),
    @ExcelArgument(
        value = "options",
        description =
            "Optional: as for MC.PRICE, such as \"tolerance=1e-4\". With show=value or show=stderr the result is that number")
  })
  public static Rtd<Object> live(
      @Nullable Object over,
      @Nullable Object what,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return new LiveValue(() -> new Refinement(over, what, options));
  }
}
