package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.analytic.ClosedForms;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that describe models and products, and price them. */
public final class PricingFunctions {
  private static final String TYPE = "call or put (or C or P)";
  private static final String STRIKE = "The strike price";
  private static final String EXPIRY = "Years from today to expiry";
  private static final String MODEL = "A model, such as MC.GBM gives";
  private static final String PRODUCT = "A product, such as MC.EUROPEAN gives";

  private PricingFunctions() {}

  @ExcelFunction(
      value = "MC.GBM",
      description = "Describes the Black-Scholes model of one asset",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "spot", description = "Today's price of the asset"),
    @ExcelArgument(
        value = "rate",
        description = "The interest rate, continuously compounded: 0.05 is 5%"),
    @ExcelArgument(value = "vol", description = "The yearly volatility: 0.2 is 20%"),
    @ExcelArgument(
        value = "dividend",
        description = "Optional: the dividend yield, continuously compounded; 0 by default"),
    @ExcelArgument(
        value = "correlation",
        description = "Optional: leave it out, since the model has one asset")
  })
  public static String gbm(
      @Nullable Object @Nullable [][] spot,
      @Nullable Object rate,
      @Nullable Object @Nullable [][] vol,
      @Nullable Object @Nullable [][] dividend,
      @Nullable Object @Nullable [][] correlation) {
    return Models.GBM.describe(spot, rate, vol, dividend, correlation);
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
    return Products.EUROPEAN.describe(type, strike, expiry);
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
      @Nullable Object cash) {
    return Products.DIGITAL.describe(type, strike, expiry, cash);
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
        description = "A count of evenly spaced dates, or a range of times in years"),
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
      @Nullable Object average,
      @Nullable Object @Nullable [][] pastFixings) {
    return Products.ASIAN.describe(type, strike, expiry, fixings, average, pastFixings);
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
      @Nullable Object model, @Nullable Object product, @Nullable Object @Nullable [][] options) {
    return Calls.number(
        "price", () -> Request.of(Problems.price(model, product), options).estimate().value());
  }

  @ExcelFunction(
      value = "MC.EXACT",
      description = "The closed-form price of a European, digital or geometric Asian option",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = MODEL),
    @ExcelArgument(value = "product", description = PRODUCT),
    @ExcelArgument(value = "greek", description = "Optional: price, the default and only choice")
  })
  public static Object exact(
      @Nullable Object model, @Nullable Object product, @Nullable Object greek) {
    return Calls.number(
        "exact",
        () -> {
          Argument measure = new Argument("greek", greek);
          if (measure.given() && !measure.is("price")) {
            throw measure.refuse(": only price is available, so leave it out");
          }
          return ClosedForms.price(
              Models.ALL.read(new Argument("model", model)).value(),
              Products.ALL.read(new Argument("product", product)).value());
        });
  }

  @ExcelFunction(
      value = "MC.PAYOFF",
      description = "Describes a contract that pays a typed formula at expiry",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "formula",
        description = "A formula in S (the fixings), S0 (today), ST (at expiry) and t"),
    @ExcelArgument(value = "expiry", description = EXPIRY),
    @ExcelArgument(
        value = "fixings",
        description = "Optional: a count of dates or a range of times; the expiry alone by default")
  })
  public static String payoff(
      @Nullable Object formula, @Nullable Object expiry, @Nullable Object @Nullable [][] fixings) {
    return Products.PAYOFF.describe(formula, expiry, fixings);
  }
}
