package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.OptionalArgument;
import io.montecell.call.description.ModelBuilders;
import io.montecell.call.description.ProductBuilders;
import io.montecell.call.request.BoundsRequest;
import io.montecell.call.request.ExactRequest;
import io.montecell.call.request.Problems;
import io.montecell.call.request.Request;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that describe models and products, and price them. */
public final class PricingFunctions {
  static final String TYPE = "call or put (or C or P)";
  static final String STRIKE = "The strike price";
  static final String EXPIRY = "The expiry: years from today, a tenor such as 6M, or a date";
  static final String MODEL = "A model, such as MC.GBM gives";
  static final String PRODUCT = "A product, such as MC.EUROPEAN gives";

  private PricingFunctions() {}

  @ExcelFunction(
      value = "MC.GBM",
      description = "Describes the Black-Scholes model of one or more assets",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "spot", description = "Today's price of each asset"),
    @ExcelArgument(
        value = "rate",
        description = "The interest rate, continuously compounded (0.05 is 5%), or a curve"),
    @ExcelArgument(
        value = "vol",
        description = "The yearly volatility (0.2 is 20%) or a curve, for all assets or for each"),
    @ExcelArgument(
        value = "dividend",
        description =
            "Optional: the dividend yield or a curve, for all assets or for each; 0 by default"),
    @ExcelArgument(
        value = "correlation",
        description = "Optional: one number or a matrix; 0 by default")
  })
  public static String gbm(
      @Nullable Object @Nullable [][] spot,
      @Nullable Object rate,
      @Nullable Object @Nullable [][] vol,
      @OptionalArgument @Nullable Object @Nullable [][] dividend,
      @OptionalArgument @Nullable Object @Nullable [][] correlation) {
    return Calls.describe(ModelBuilders.GBM, spot, rate, vol, dividend, correlation);
  }

  @ExcelFunction(
      value = "MC.EUROPEAN",
      description = "Describes a European call or put",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "type", description = TYPE),
    @ExcelArgument(value = "strike", description = STRIKE),
    @ExcelArgument(value = "expiry", description = EXPIRY)
  })
  public static String european(
      @Nullable Object type, @Nullable Object strike, @Nullable Object expiry) {
    return Calls.describe(ProductBuilders.EUROPEAN, type, strike, expiry);
  }

  @ExcelFunction(
      value = "MC.DIGITAL",
      description = "Describes an option that pays cash if it ends in the money",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "type", description = TYPE),
    @ExcelArgument(value = "strike", description = STRIKE),
    @ExcelArgument(value = "expiry", description = EXPIRY),
    @ExcelArgument(value = "cash", description = "Optional: the amount paid; 1 by default")
  })
  public static String digital(
      @Nullable Object type,
      @Nullable Object strike,
      @Nullable Object expiry,
      @OptionalArgument @Nullable Object cash) {
    return Calls.describe(ProductBuilders.DIGITAL, type, strike, expiry, cash);
  }

  @ExcelFunction(
      value = "MC.ASIAN",
      description = "Describes an option on an average price, paid at expiry",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "type", description = TYPE),
    @ExcelArgument(
        value = "strike",
        description = "The strike price, or floating to strike at the average"),
    @ExcelArgument(value = "expiry", description = EXPIRY),
    @ExcelArgument(
        value = "fixings",
        description =
            "A count of evenly spaced dates, a range of times or dates, MC.SCHEDULE, MC.WINDOW or continuous"),
    @ExcelArgument(value = "average", description = "Optional: arithmetic (default) or geometric"),
    @ExcelArgument(
        value = "pastFixings",
        description = "Optional: prices already fixed, which count in the average")
  })
  public static String asian(
      @Nullable Object type,
      @Nullable Object strike,
      @Nullable Object expiry,
      @Nullable Object @Nullable [][] fixings,
      @OptionalArgument @Nullable Object average,
      @OptionalArgument @Nullable Object @Nullable [][] pastFixings) {
    return Calls.describe(
        ProductBuilders.ASIAN, type, strike, expiry, fixings, average, pastFixings);
  }

  @ExcelFunction(
      value = "MC.PRICE",
      description = "The price of a product under a model, by simulation",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL),
    @ExcelArgument(value = "product", description = PRODUCT),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object price(
      @Nullable Object model,
      @Nullable Object product,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.number(
        "price", () -> Request.of(Problems.price(model, product), options).estimate().value());
  }

  @ExcelFunction(
      value = "MC.EXACT",
      description = "The closed-form price or Greek, where one exists",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL),
    @ExcelArgument(value = "product", description = PRODUCT),
    @ExcelArgument(
        value = "greek",
        description = "Optional: price (default), delta or another row of MC.GREEKS"),
    @ExcelArgument(
        value = "options",
        description = "Optional: steps, for a binomial model that has none of its own")
  })
  public static Object exact(
      @Nullable Object model,
      @Nullable Object product,
      @OptionalArgument @Nullable Object greek,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.number(
        "exact",
        () ->
            ExactRequest.value(
                Problems.price(model, product), new Argument("greek", greek), options));
  }

  @ExcelFunction(
      value = "MC.BOUNDS",
      description =
          "Lower and upper bounds on a price with early exercise, each with its standard error",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL),
    @ExcelArgument(value = "product", description = "MC.AMERICAN or MC.BERMUDAN"),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] bounds(
      @Nullable Object model,
      @Nullable Object product,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "bounds", () -> BoundsRequest.table(Problems.price(model, product), options));
  }

  /** MC.EXACT without options. */
  public static Object exact(
      @Nullable Object model, @Nullable Object product, @Nullable Object greek) {
    return exact(model, product, greek, null);
  }

  @ExcelFunction(
      value = "MC.PAYOFF",
      description = "Describes a contract that pays a typed formula at expiry",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "formula",
        description = "A formula in S (the fixings), S0 (today), ST (at expiry), t, SMAX and SMIN"),
    @ExcelArgument(value = "expiry", description = EXPIRY),
    @ExcelArgument(
        value = "fixings",
        description =
            "Optional: a count of dates, a range of times or a schedule; the expiry alone by default")
  })
  public static String payoff(
      @Nullable Object formula,
      @Nullable Object expiry,
      @OptionalArgument @Nullable Object @Nullable [][] fixings) {
    return Calls.describe(ProductBuilders.PAYOFF, formula, expiry, fixings);
  }
}
