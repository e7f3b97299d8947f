package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.OptionalArgument;
import io.montecell.call.description.CellsBuilder;
import io.montecell.call.description.Formulas;
import io.montecell.call.description.RegionBuilders;
import io.montecell.call.request.AcceptanceRequest;
import io.montecell.call.request.DrawTables;
import io.montecell.call.request.Problems;
import io.montecell.call.request.Request;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that draw, average and integrate. */
public final class SamplingFunctions {
  private static final String DISTRIBUTION = "A distribution, such as MC.DIST gives";
  private static final String FORMULA = "A formula in x, or in x1, x2 and so on";

  private SamplingFunctions() {}

  @ExcelFunction(
      value = "MC.FORMULA",
      description = "Gives the names in a formula their values, at full precision in any locale",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "formula", description = "A formula that uses the names"),
    @ExcelArgument(
        value = "names",
        description = "A range with a name and then its values in each row")
  })
  public static String formula(@Nullable Object formula, @Nullable Object @Nullable [][] names) {
    return Calls.description(
        "formula",
        () -> Formulas.bind(new Argument("formula", formula), new Argument("names", names)));
  }

  @ExcelFunction(
      value = "MC.REGION",
      description = "Describes a box to integrate over",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "lower", description = "The lower bound or bounds; -inf is allowed"),
    @ExcelArgument(value = "upper", description = "The upper bound or bounds; inf is allowed"),
    @ExcelArgument(
        value = "dimensions",
        description = "Optional: how many dimensions share single bounds")
  })
  public static String region(
      @Nullable Object @Nullable [][] lower,
      @Nullable Object @Nullable [][] upper,
      @OptionalArgument @Nullable Object dimensions) {
    return Calls.describe(RegionBuilders.BOX, lower, upper, dimensions);
  }

  @ExcelFunction(
      value = "MC.EXPECT",
      description = "The mean of a formula under a distribution",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "distribution", description = DISTRIBUTION),
    @ExcelArgument(value = "formula", description = FORMULA),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object expect(
      @Nullable Object distribution,
      @Nullable Object formula,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.number(
        "expect",
        () -> Request.of(Problems.expectation(distribution, formula), options).estimate().value());
  }

  @ExcelFunction(
      value = "MC.INTEGRATE",
      description = "The integral of a formula over a region",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "region", description = "A region, such as MC.REGION gives"),
    @ExcelArgument(value = "formula", description = FORMULA),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object integrate(
      @Nullable Object region,
      @Nullable Object formula,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.number(
        "integrate",
        () -> Request.of(Problems.integral(region, formula), options).estimate().value());
  }

  @ExcelFunction(
      value = "MC.SAMPLE",
      description = "Draws from a distribution, one in each row",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true,
      autoResize = true)
  @ExcelArguments({
    @ExcelArgument(value = "distribution", description = DISTRIBUTION),
    @ExcelArgument(value = "count", description = "How many draws"),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object[][] sample(
      @Nullable Object distribution,
      @Nullable Object count,
      @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.table(
        "sample",
        () -> DrawTables.sample(new Argument("distribution", distribution), count, options));
  }

  @ExcelFunction(
      value = "MC.ACCEPTANCE",
      description = "The share of candidates that a rejection sampler accepts",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(value = "rejection", description = "A sampler, such as MC.REJECTION gives"),
    @ExcelArgument(value = "options", description = Functions.OPTIONS_HELP)
  })
  public static Object acceptance(
      @Nullable Object rejection, @OptionalArgument @Nullable Object @Nullable [][] options) {
    return Calls.number(
        "acceptance", () -> AcceptanceRequest.share(new Argument("rejection", rejection), options));
  }

  @ExcelFunction(
      value = "MC.CELLS",
      description = "The distribution of cells that depend on RAND(), compiled from their formulas",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      disableInFunctionWizard = true)
  @ExcelArguments({
    @ExcelArgument(
        value = "outputs",
        description = "The cells as text, such as \"B9\" or \"B9, C2:C4\""),
    @ExcelArgument(
        value = "formulas",
        description = "IFERROR(FORMULATEXT(block),\"\"), for a block that starts at A1"),
    @ExcelArgument(value = "values", description = "The same block")
  })
  public static String cells(
      @Nullable Object @Nullable [][] outputs,
      @Nullable Object @Nullable [][] formulas,
      @Nullable Object @Nullable [][] values) {
    return Calls.description(
        "cells",
        () -> CellsBuilder.describe(outputs, formulas, values, Functions.host().contains("Calc")));
  }
}
