package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.base.Refusal;
import io.montecell.call.book.Book;
import io.montecell.call.book.Scenarios;
import io.montecell.call.book.TradeRanges;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.OptionalArgument;
import io.montecell.call.request.GreekRequest;
import io.montecell.call.request.Problems;
import io.montecell.call.request.RiskRequest;
import io.montecell.call.request.SolveRequest;
import io.montecell.call.request.WhatIfRequest;
import org.jspecify.annotations.Nullable;

/** The worksheet functions for Greeks, what-if and books. */
public final class DeskFunctions {
  private static final String INPUT =
      "An argument of the model or product, such as vol or strike, or a name that a LET defines";
  private static final String MODELS = "A model for each trade, or one for all";
  private static final String PRODUCTS = "A product for each trade";
  private static final String QUANTITIES = "The units held of each; negative if sold";

  private DeskFunctions() {}

  @ExcelFunction(
      value = "MC.GREEKS",
      description = "A table of every Greek, with its standard error and estimator",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = PricingFunctions.MODEL),
    @ExcelArgument(value = "product", description = PricingFunctions.PRODUCT),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] greeks(
      @Nullable Object model,
      @Nullable Object product,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table("greeks", () -> GreekRequest.all(Problems.price(model, product), options));
  }

  @ExcelFunction(
      value = "MC.GREEK",
      description = "One Greek, by simulation",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "name",
        description = "delta, gamma, vega, theta, rho, another row of MC.GREEKS, or a LET name"),
    @ExcelArgument(value = "model", description = PricingFunctions.MODEL),
    @ExcelArgument(value = "product", description = PricingFunctions.PRODUCT),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object greek(
      @Nullable Object name,
      @Nullable Object model,
      @Nullable Object product,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.number(
        "greek",
        () ->
            (Double)
                GreekRequest.named(
                    new Argument("name", name).text(), Problems.price(model, product), options)[1]);
  }

  @ExcelFunction(
      value = "MC.WHATIF",
      description = "Prices on common random numbers as one or two inputs change",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = PricingFunctions.MODEL),
    @ExcelArgument(value = "product", description = PricingFunctions.PRODUCT),
    @ExcelArgument(value = "input1", description = INPUT),
    @ExcelArgument(value = "values1", description = "Its values, one for each row of the result"),
    @ExcelArgument(value = "input2", description = "Optional: a second input"),
    @ExcelArgument(
        value = "values2",
        description = "Optional: its values, one for each column of the result"),
    @ExcelArgument(
        value = "options",
        description = "Optional: options; measure=delta shows a Greek in place of the price")
  })
  public static Object[][] whatIf(
      @Nullable Object model,
      @Nullable Object product,
      @Nullable Object input1,
      @Nullable Object @Nullable [][] values1,
      @OptionalArgument @Nullable Object input2,
      @OptionalArgument @Nullable Object @Nullable [][] values2,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "whatif",
        () ->
            WhatIfRequest.grid(
                Problems.price(model, product).text(),
                new Argument("input1", input1),
                new Argument("values1", values1),
                new Argument("input2", input2),
                new Argument("values2", values2),
                options));
  }

  @ExcelFunction(
      value = "MC.SOLVE",
      description = "The value of an input that gives a target price",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "model", description = PricingFunctions.MODEL),
    @ExcelArgument(value = "product", description = PricingFunctions.PRODUCT),
    @ExcelArgument(value = "input", description = INPUT),
    @ExcelArgument(value = "target", description = "The price to reach"),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object solve(
      @Nullable Object model,
      @Nullable Object product,
      @Nullable Object input,
      @Nullable Object target,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.number(
        "solve",
        () ->
            SolveRequest.root(
                Problems.price(model, product).text(),
                new Argument("input", input).text(),
                new Argument("target", target).number(),
                options));
  }

  @ExcelFunction(
      value = "MC.BOOK",
      description = "The value and Greeks of each trade, and their total",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "models", description = MODELS),
    @ExcelArgument(value = "products", description = PRODUCTS),
    @ExcelArgument(value = "quantities", description = QUANTITIES),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] book(
      @Nullable Object @Nullable [][] models,
      @Nullable Object @Nullable [][] products,
      @Nullable Object @Nullable [][] quantities,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "book",
        () ->
            new Book(TradeRanges.read(models, products, quantities), null, options, true).table());
  }

  @ExcelFunction(
      value = "MC.SCENARIOS",
      description = "A book's profit or loss under each row of shocks",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "models", description = MODELS),
    @ExcelArgument(value = "products", description = PRODUCTS),
    @ExcelArgument(value = "quantities", description = QUANTITIES),
    @ExcelArgument(
        value = "shocks",
        description = "A table with headers such as spot %, vol, rate and days"),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] scenarios(
      @Nullable Object @Nullable [][] models,
      @Nullable Object @Nullable [][] products,
      @Nullable Object @Nullable [][] quantities,
      @Nullable Object @Nullable [][] shocks,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "scenarios",
        () -> {
          Object[][] table =
              new Book(
                      TradeRanges.read(models, products, quantities),
                      Scenarios.read(shocks, row -> "shocks, row " + (row + 1)),
                      options,
                      true)
                  .table();
          if (table[1][1] instanceof Refusal failure) {
            throw failure;
          }
          return table;
        });
  }

  @ExcelFunction(
      value = "MC.RISK",
      description = "A quantile of the outcome and its means on either side: VaR and shortfall",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "over", description = EstimateFunctions.OVER),
    @ExcelArgument(value = "what", description = EstimateFunctions.WHAT),
    @ExcelArgument(
        value = "level",
        description = "The probability of an outcome below the quantile, such as 1%"),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] risk(
      @Nullable Object over,
      @Nullable Object what,
      @Nullable Object level,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "risk",
        () -> RiskRequest.table(Problems.any(over, what), new Argument("level", level), options));
  }
}
