package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.OptionalArgument;
import io.montecell.call.description.ModelBuilders;
import io.montecell.call.description.SurfaceBuilder;
import io.montecell.call.request.Problems;
import io.montecell.call.smile.ImpliedRequest;
import io.montecell.call.smile.SmileRequest;
import io.montecell.call.smile.VegaRequest;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that start from quoted implied vols. */
public final class SmileFunctions {
  private SmileFunctions() {}

  @ExcelFunction(
      value = "MC.SURFACE",
      description = "Describes a surface of implied vols by expiry and strike",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "expiries",
        description = "Years, tenors such as 6M, or dates, in any order"),
    @ExcelArgument(value = "strikes", description = "The strikes, in any order"),
    @ExcelArgument(
        value = "vols",
        description = "A row for each expiry, or for each strike; a blank is a missing quote"),
    @ExcelArgument(
        value = "reference",
        description = "Optional: the price that the strikes are fractions of")
  })
  public static String surface(
      @Nullable Object @Nullable [][] expiries,
      @Nullable Object @Nullable [][] strikes,
      @Nullable Object @Nullable [][] vols,
      @OptionalArgument @Nullable Object reference) {
    return Calls.describe(SurfaceBuilder.SURFACE, expiries, strikes, vols, reference);
  }

  @ExcelFunction(
      value = "MC.LOCALVOL",
      description = "Describes Dupire's local volatility model, fitted to implied vols",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "spot", description = "Today's price, or one for each asset"),
    @ExcelArgument(value = "rate", description = ModelFunctions.RATE),
    @ExcelArgument(
        value = "surface",
        description = "From MC.SURFACE: one for all assets, or one for each"),
    @ExcelArgument(
        value = "dividend",
        description =
            "Optional: a yield, a curve or MC.DIVIDENDS, for all assets or each; 0 by default"),
    @ExcelArgument(
        value = "correlation",
        description = "Optional: one number for every pair, or a matrix; 0 by default")
  })
  public static String localvol(
      @Nullable Object @Nullable [][] spot,
      @Nullable Object rate,
      @Nullable Object @Nullable [][] surface,
      @OptionalArgument @Nullable Object @Nullable [][] dividend,
      @OptionalArgument @Nullable Object @Nullable [][] correlation) {
    return Calls.describe(ModelBuilders.LOCALVOL, spot, rate, surface, dividend, correlation);
  }

  @ExcelFunction(
      value = "MC.BATES",
      description = "Describes Bates's model: Heston's stochastic volatility with jumps",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "spot", description = ModelFunctions.SPOT),
    @ExcelArgument(value = "rate", description = ModelFunctions.RATE),
    @ExcelArgument(value = "v0", description = "Today's variance: 0.04 is a vol of 20%"),
    @ExcelArgument(value = "kappa", description = "How fast the variance reverts"),
    @ExcelArgument(value = "theta", description = "The variance that it reverts to"),
    @ExcelArgument(value = "xi", description = "The volatility of the variance"),
    @ExcelArgument(value = "rho", description = "The correlation of the price and the variance"),
    @ExcelArgument(value = "intensity", description = "The mean number of jumps a year"),
    @ExcelArgument(
        value = "jumpMean",
        description = "The mean of the logarithm of a jump's factor"),
    @ExcelArgument(value = "jumpVol", description = "The standard deviation of that logarithm"),
    @ExcelArgument(value = "dividend", description = ModelFunctions.DIVIDEND)
  })
  public static String bates(
      @Nullable Object spot,
      @Nullable Object rate,
      @Nullable Object v0,
      @Nullable Object kappa,
      @Nullable Object theta,
      @Nullable Object xi,
      @Nullable Object rho,
      @Nullable Object intensity,
      @Nullable Object jumpMean,
      @Nullable Object jumpVol,
      @OptionalArgument @Nullable Object dividend) {
    return Calls.describe(
        ModelBuilders.BATES,
        spot,
        rate,
        v0,
        kappa,
        theta,
        xi,
        rho,
        intensity,
        jumpMean,
        jumpVol,
        dividend);
  }

  @ExcelFunction(
      value = "MC.CALIBRATE",
      description = "Describes the same model with the parameters that best fit implied vols",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "model",
        description = "MC.GBM, MC.HESTON, MC.MERTON or MC.BATES; its parameters are only a start"),
    @ExcelArgument(value = "surface", description = "The quoted implied vols, from MC.SURFACE"),
    @ExcelArgument(
        value = "fixed",
        description = "Optional: the names of parameters to keep, such as kappa"),
    @ExcelArgument(value = "options", description = "Optional: seconds, the time limit, and strict")
  })
  public static String calibrate(
      @Nullable Object model,
      @Nullable Object surface,
      @OptionalArgument @Nullable Object @Nullable [][] fixed,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.description(
        "calibrate",
        () -> SmileRequest.of(model, surface).calibrated(new Argument("fixed", fixed), options));
  }

  @ExcelFunction(
      value = "MC.FIT",
      description = "A table of each quoted vol beside the model's",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = PricingFunctions.MODEL),
    @ExcelArgument(value = "surface", description = "The quoted implied vols, from MC.SURFACE")
  })
  public static Object[][] fit(@Nullable Object model, @Nullable Object surface) {
    return Calls.table("fit", () -> SmileRequest.of(model, surface).fit());
  }

  @ExcelFunction(
      value = "MC.IMPLIED",
      description = "The Black-Scholes vol of a European option",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = PricingFunctions.MODEL),
    @ExcelArgument(value = "product", description = "From MC.EUROPEAN"),
    @ExcelArgument(
        value = "price",
        description = "Optional: its price today; the model's own by default")
  })
  public static Object implied(
      @Nullable Object model, @Nullable Object product, @OptionalArgument @Nullable Object price) {
    return Calls.number(
        "implied",
        () -> ImpliedRequest.vol(Problems.price(model, product), new Argument("price", price)));
  }

  @ExcelFunction(
      value = "MC.VEGAS",
      description = "A table of the vega to each quoted vol of a surface or curve",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = "From MC.LOCALVOL or MC.GBM"),
    @ExcelArgument(value = "product", description = PricingFunctions.PRODUCT),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] vegas(
      @Nullable Object model,
      @Nullable Object product,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table("vegas", () -> VegaRequest.table(Problems.price(model, product), options));
  }
}
