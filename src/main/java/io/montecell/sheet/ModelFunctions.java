package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.OptionalArgument;
import io.montecell.call.description.ModelBuilders;
import io.montecell.call.description.Schedules;
import io.montecell.call.request.DrawTables;
import io.montecell.call.request.Problems;
import io.montecell.call.request.SchemeRequest;
import org.jspecify.annotations.Nullable;

/**
 * The worksheet functions that describe models beyond Black and Scholes's, and show their paths.
 */
public final class ModelFunctions {
  static final String SPOT = "Today's price of the asset";
  static final String RATE = "The interest rate, continuously compounded, or a curve";
  static final String DIVIDEND =
      "Optional: the dividend yield, a curve or MC.DIVIDENDS; 0 by default";

  private ModelFunctions() {}

  @ExcelFunction(
      value = "MC.CURVE",
      description = "Describes a term structure of zero rates, yields or implied vols",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "times", description = "Increasing times: years, tenors or dates"),
    @ExcelArgument(value = "values", description = "The zero rate or implied vol to each time")
  })
  public static String curve(
      @Nullable Object @Nullable [][] times, @Nullable Object @Nullable [][] values) {
    return Calls.describe(ModelBuilders.CURVE, times, values);
  }

  @ExcelFunction(
      value = "MC.BINOMIAL",
      description = "Describes a binomial tree",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "spot", description = SPOT),
    @ExcelArgument(value = "rate", description = RATE),
    @ExcelArgument(value = "up", description = "The factor of a step up, such as 1.06"),
    @ExcelArgument(value = "down", description = "The factor of a step down, such as 0.95"),
    @ExcelArgument(
        value = "steps",
        description = "Optional: the steps to expiry, unless the option steps gives them")
  })
  public static String binomial(
      @Nullable Object spot,
      @Nullable Object rate,
      @Nullable Object up,
      @Nullable Object down,
      @OptionalArgument @Nullable Object steps) {
    return Calls.describe(ModelBuilders.BINOMIAL, spot, rate, up, down, steps);
  }

  @ExcelFunction(
      value = "MC.HESTON",
      description = "Describes Heston's model of stochastic volatility",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "spot", description = SPOT),
    @ExcelArgument(value = "rate", description = RATE),
    @ExcelArgument(value = "v0", description = "Today's variance: 0.04 is a vol of 20%"),
    @ExcelArgument(value = "kappa", description = "How fast the variance reverts"),
    @ExcelArgument(value = "theta", description = "The variance that it reverts to"),
    @ExcelArgument(value = "xi", description = "The volatility of the variance"),
    @ExcelArgument(value = "rho", description = "The correlation of the price and the variance"),
    @ExcelArgument(value = "dividend", description = DIVIDEND)
  })
  public static String heston(
      @Nullable Object spot,
      @Nullable Object rate,
      @Nullable Object v0,
      @Nullable Object kappa,
      @Nullable Object theta,
      @Nullable Object xi,
      @Nullable Object rho,
      @OptionalArgument @Nullable Object dividend) {
    return Calls.describe(ModelBuilders.HESTON, spot, rate, v0, kappa, theta, xi, rho, dividend);
  }

  @ExcelFunction(
      value = "MC.MERTON",
      description = "Describes Merton's model of diffusion with jumps",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "spot", description = SPOT),
    @ExcelArgument(value = "rate", description = RATE),
    @ExcelArgument(value = "vol", description = "The yearly volatility between jumps"),
    @ExcelArgument(value = "intensity", description = "The mean number of jumps a year"),
    @ExcelArgument(
        value = "jumpMean",
        description = "The mean of the logarithm of a jump's factor"),
    @ExcelArgument(value = "jumpVol", description = "The standard deviation of that logarithm"),
    @ExcelArgument(value = "dividend", description = DIVIDEND)
  })
  public static String merton(
      @Nullable Object spot,
      @Nullable Object rate,
      @Nullable Object vol,
      @Nullable Object intensity,
      @Nullable Object jumpMean,
      @Nullable Object jumpVol,
      @OptionalArgument @Nullable Object dividend) {
    return Calls.describe(
        ModelBuilders.MERTON, spot, rate, vol, intensity, jumpMean, jumpVol, dividend);
  }

  @ExcelFunction(
      value = "MC.SDE",
      description = "Describes a typed stochastic differential equation, or a system of them",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "start", description = "Today's value of x, or of x1, x2 and so on"),
    @ExcelArgument(
        value = "rate",
        description = "The interest rate, which is used only to discount"),
    @ExcelArgument(value = "drift", description = "A formula in x and t for each component"),
    @ExcelArgument(value = "diffusion", description = "A formula in x and t for each component"),
    @ExcelArgument(
        value = "correlation",
        description =
            "Optional: the correlation of the Brownian motions, as one number or a matrix; 0 by default")
  })
  public static String sde(
      @Nullable Object @Nullable [][] start,
      @Nullable Object rate,
      @Nullable Object @Nullable [][] drift,
      @Nullable Object @Nullable [][] diffusion,
      @OptionalArgument @Nullable Object @Nullable [][] correlation) {
    return Calls.describe(ModelBuilders.SDE, start, rate, drift, diffusion, correlation);
  }

  @ExcelFunction(
      value = "MC.PATHS",
      description = "Simulated paths: each row has a time, and then each path's price",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = PricingFunctions.MODEL),
    @ExcelArgument(value = "expiry", description = "The last time: years, a tenor or a date"),
    @ExcelArgument(value = "steps", description = "How many equal steps"),
    @ExcelArgument(value = "count", description = "How many paths"),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] paths(
      @Nullable Object model,
      @Nullable Object expiry,
      @Nullable Object steps,
      @Nullable Object count,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "paths",
        () ->
            DrawTables.paths(
                new Argument("model", model),
                new Argument("expiry", expiry),
                new Argument("steps", steps),
                count,
                options));
  }

  @ExcelFunction(
      value = "MC.SCHEME",
      description = "A scheme's strong and weak errors, as the number of steps doubles",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = PricingFunctions.MODEL),
    @ExcelArgument(value = "product", description = PricingFunctions.PRODUCT),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] scheme(
      @Nullable Object model,
      @Nullable Object product,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "scheme", () -> SchemeRequest.table(Problems.price(model, product), options));
  }

  @ExcelFunction(
      value = "MC.BROWNIAN",
      description = "Standard Brownian motion: a row for each time and a column for each path",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "times", description = "Increasing times"),
    @ExcelArgument(value = "count", description = "How many paths"),
    @ExcelArgument(
        value = "options",
        description = "Optional: options; end=w fixes the last value, which makes a bridge")
  })
  public static Object[][] brownian(
      @Nullable Object @Nullable [][] times,
      @Nullable Object count,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "brownian",
        () -> DrawTables.brownian(Schedules.times(new Argument("times", times)), count, options));
  }

  @ExcelFunction(
      value = "MC.REFINE",
      description = "A Brownian path filled in at new times, with a row for each time",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "times", description = "The increasing times at which it is known"),
    @ExcelArgument(
        value = "values",
        description = "Its value at each time, with a column for each path"),
    @ExcelArgument(value = "newTimes", description = "The times wanted"),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] refine(
      @Nullable Object @Nullable [][] times,
      @Nullable Object @Nullable [][] values,
      @Nullable Object @Nullable [][] newTimes,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "refine",
        () ->
            DrawTables.refine(
                Schedules.times(new Argument("times", times)),
                new Argument("values", values),
                new Argument("newTimes", newTimes),
                options));
  }

  @ExcelFunction(
      value = "MC.BRIDGEMAX",
      description = "Maxima of a Brownian bridge that starts at 0, one in each row",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "time", description = "The bridge's length in time"),
    @ExcelArgument(value = "end", description = "Its last value"),
    @ExcelArgument(value = "count", description = "How many maxima"),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] bridgeMax(
      @Nullable Object time,
      @Nullable Object end,
      @Nullable Object count,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "bridgemax",
        () ->
            DrawTables.bridgeMaxima(
                new Argument("time", time).positive(),
                new Argument("end", end).number(),
                count,
                options));
  }
}
