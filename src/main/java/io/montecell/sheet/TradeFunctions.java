package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.call.cell.OptionalArgument;
import io.montecell.call.description.BarrierBuilders;
import io.montecell.call.description.CarryBuilders;
import io.montecell.call.description.ModelBuilders;
import io.montecell.call.description.NoteBuilders;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that describe dividends, quantos, double barriers, touches and notes. */
public final class TradeFunctions {
  private TradeFunctions() {}

  @ExcelFunction(
      value = "MC.DIVIDENDS",
      description = "Describes discrete dividends; goes wherever a dividend yield does",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "times", description = "The ex-dates, increasing"),
    @ExcelArgument(value = "cash", description = "The amount paid on each, or one for all"),
    @ExcelArgument(
        value = "proportional",
        description =
            "Optional: the share of the price paid on each, or one for all; 0 by default"),
    @ExcelArgument(
        value = "yield",
        description = "Optional: a dividend yield as well, or a curve; 0 by default")
  })
  public static String dividends(
      @Nullable Object @Nullable [][] times,
      @Nullable Object @Nullable [][] cash,
      @OptionalArgument @Nullable Object @Nullable [][] proportional,
      @OptionalArgument @Nullable Object dividendYield) {
    return Calls.describe(CarryBuilders.DIVIDENDS, times, cash, proportional, dividendYield);
  }

  @ExcelFunction(
      value = "MC.QUANTO",
      description =
          "Describes a model whose assets are in another currency, paid at a fixed rate of 1",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = PricingFunctions.MODEL),
    @ExcelArgument(
        value = "assetRate",
        description = "The interest rate of each asset's currency, or a curve"),
    @ExcelArgument(value = "fxVol", description = "The volatility of each exchange rate"),
    @ExcelArgument(
        value = "correlation",
        description =
            "The correlation of each asset with its exchange rate, in payment currency per asset currency")
  })
  public static String quanto(
      @Nullable Object model,
      @Nullable Object @Nullable [][] assetRate,
      @Nullable Object @Nullable [][] fxVol,
      @Nullable Object @Nullable [][] correlation) {
    return Calls.describe(ModelBuilders.QUANTO, model, assetRate, fxVol, correlation);
  }

  @ExcelFunction(
      value = "MC.DOUBLEBARRIER",
      description = "Describes an option that either of two levels knocks in or out",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "type", description = PricingFunctions.TYPE),
    @ExcelArgument(value = "strike", description = PricingFunctions.STRIKE),
    @ExcelArgument(value = "expiry", description = PricingFunctions.EXPIRY),
    @ExcelArgument(value = "kind", description = "Either out or in"),
    @ExcelArgument(value = "lower", description = "The lower barrier"),
    @ExcelArgument(value = "upper", description = "The upper barrier"),
    @ExcelArgument(value = "monitoring", description = ExoticFunctions.MONITORING),
    @ExcelArgument(value = "rebate", description = ExoticFunctions.REBATE),
    @ExcelArgument(value = "rebateAt", description = ExoticFunctions.REBATE_AT)
  })
  public static String doubleBarrier(
      @Nullable Object type,
      @Nullable Object strike,
      @Nullable Object expiry,
      @Nullable Object kind,
      @Nullable Object lower,
      @Nullable Object upper,
      @OptionalArgument @Nullable Object @Nullable [][] monitoring,
      @OptionalArgument @Nullable Object rebate,
      @OptionalArgument @Nullable Object rebateAt) {
    return Calls.describe(
        BarrierBuilders.DOUBLE_BARRIER,
        type,
        strike,
        expiry,
        kind,
        lower,
        upper,
        monitoring,
        rebate,
        rebateAt);
  }

  @ExcelFunction(
      value = "MC.TOUCH",
      description = "Describes cash that is paid if the price touches a level, or if it never does",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "kind", description = "Either one-touch or no-touch"),
    @ExcelArgument(value = "expiry", description = PricingFunctions.EXPIRY),
    @ExcelArgument(value = "lower", description = "Optional: the lower level, if there is one"),
    @ExcelArgument(value = "upper", description = "Optional: the upper level, if there is one"),
    @ExcelArgument(value = "cash", description = "Optional: the amount paid; 1 by default"),
    @ExcelArgument(
        value = "paidAt",
        description = "Optional: when a one-touch pays, expiry (default) or hit"),
    @ExcelArgument(value = "monitoring", description = ExoticFunctions.MONITORING)
  })
  public static String touch(
      @Nullable Object kind,
      @Nullable Object expiry,
      @OptionalArgument @Nullable Object lower,
      @OptionalArgument @Nullable Object upper,
      @OptionalArgument @Nullable Object cash,
      @OptionalArgument @Nullable Object paidAt,
      @OptionalArgument @Nullable Object @Nullable [][] monitoring) {
    return Calls.describe(
        BarrierBuilders.TOUCH, kind, expiry, lower, upper, cash, paidAt, monitoring);
  }

  @ExcelFunction(
      value = "MC.AUTOCALL",
      description =
          "Describes an autocallable note on the worst of the assets, per 100 of notional",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "initial", description = "Each asset's price when the note was struck"),
    @ExcelArgument(
        value = "dates",
        description = "The dates of the coupons and calls; the last is the expiry"),
    @ExcelArgument(
        value = "callLevel",
        description =
            "The performance that ends the note, such as 1. One for all dates, or one for each, where a blank means no call"),
    @ExcelArgument(
        value = "coupon",
        description =
            "The fraction of the notional paid on a date, such as 0.02. One for all dates, or one for each"),
    @ExcelArgument(
        value = "couponLevel",
        description =
            "The performance that earns the coupon, such as 0.7. One for all dates, or one for each"),
    @ExcelArgument(
        value = "knockIn",
        description = "The performance below which the capital is at risk, such as 0.6"),
    @ExcelArgument(
        value = "memory",
        description =
            "Optional: TRUE if missed coupons are paid with the next one; FALSE by default"),
    @ExcelArgument(
        value = "monitoring",
        description =
            "Optional: when it can knock in: the last date (default), a schedule or continuous"),
    @ExcelArgument(
        value = "strike",
        description =
            "Optional: after a knock-in it repays performance / strike, at most 1; 1 by default")
  })
  public static String autocall(
      @Nullable Object @Nullable [][] initial,
      @Nullable Object @Nullable [][] dates,
      @Nullable Object @Nullable [][] callLevel,
      @Nullable Object @Nullable [][] coupon,
      @Nullable Object @Nullable [][] couponLevel,
      @Nullable Object knockIn,
      @OptionalArgument @Nullable Object memory,
      @OptionalArgument @Nullable Object @Nullable [][] monitoring,
      @OptionalArgument @Nullable Object strike) {
    return Calls.describe(
        NoteBuilders.AUTOCALL,
        initial,
        dates,
        callLevel,
        coupon,
        couponLevel,
        knockIn,
        memory,
        monitoring,
        strike);
  }
}
