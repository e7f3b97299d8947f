package io.montecell.sheet;

import com.exceljava.jinx.ExcelArgument;
import com.exceljava.jinx.ExcelArguments;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.call.cell.OptionalArgument;
import io.montecell.call.option.Options;
import io.montecell.montecarlo.engine.Pool;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that gather options and diagnose faults. */
public final class HelpFunctions {
  private static final String FIRST_NAME = "An option's name, such as paths";
  private static final String FIRST_VALUE = "That option's value";
  private static final String NAME = "Optional: another option's name";
  private static final String VALUE = "Optional: that option's value";

  private HelpFunctions() {}

  @ExcelFunction(
      value = "MC.OPTIONS",
      description = "Joins names and values into options text, at full precision in any locale",
      category = Functions.CATEGORY,
      isThreadSafe = true)
  @ExcelArguments({
    @ExcelArgument(value = "name1", description = FIRST_NAME),
    @ExcelArgument(value = "value1", description = FIRST_VALUE),
    @ExcelArgument(value = "name2", description = NAME),
    @ExcelArgument(value = "value2", description = VALUE),
    @ExcelArgument(value = "name3", description = NAME),
    @ExcelArgument(value = "value3", description = VALUE),
    @ExcelArgument(value = "name4", description = NAME),
    @ExcelArgument(value = "value4", description = VALUE),
    @ExcelArgument(value = "name5", description = NAME),
    @ExcelArgument(value = "value5", description = VALUE),
    @ExcelArgument(value = "name6", description = NAME),
    @ExcelArgument(value = "value6", description = VALUE),
    @ExcelArgument(value = "name7", description = NAME),
    @ExcelArgument(value = "value7", description = VALUE),
    @ExcelArgument(value = "name8", description = NAME),
    @ExcelArgument(value = "value8", description = VALUE)
  })
  public static String options(
      @Nullable Object name1,
      @Nullable Object @Nullable [][] value1,
      @OptionalArgument @Nullable Object name2,
      @OptionalArgument @Nullable Object @Nullable [][] value2,
      @OptionalArgument @Nullable Object name3,
      @OptionalArgument @Nullable Object @Nullable [][] value3,
      @OptionalArgument @Nullable Object name4,
      @OptionalArgument @Nullable Object @Nullable [][] value4,
      @OptionalArgument @Nullable Object name5,
      @OptionalArgument @Nullable Object @Nullable [][] value5,
      @OptionalArgument @Nullable Object name6,
      @OptionalArgument @Nullable Object @Nullable [][] value6,
      @OptionalArgument @Nullable Object name7,
      @OptionalArgument @Nullable Object @Nullable [][] value7,
      @OptionalArgument @Nullable Object name8,
      @OptionalArgument @Nullable Object @Nullable [][] value8) {
    @Nullable Object[] pairs = {
      name1, value1, name2, value2, name3, value3, name4, value4, name5, value5, name6, value6,
      name7, value7, name8, value8
    };
    return Calls.description("options", () -> Options.join(pairs));
  }

  @ExcelFunction(
      value = "MC.ERRORS",
      description = "The latest failed calls and their causes, and then the latest warnings",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      isVolatile = true,
      autoResize = true)
  public static Object[][] errors() {
    Stream<Object[]> header = Stream.<Object[]>of(new Object[] {"function", "cause"});
    return Stream.concat(header, Calls.log().stream().map(entry -> entry.toArray()))
        .toArray(Object[][]::new);
  }

  @ExcelFunction(
      value = "MC.ABOUT",
      description = "The version, Java, threads and host, for diagnosing an installation",
      category = Functions.CATEGORY,
      isThreadSafe = true,
      isVolatile = true,
      autoResize = true)
  public static Object[][] about() {
    String version = Functions.class.getPackage().getImplementationVersion();
    return new Object[][] {
      {"version", Objects.requireNonNullElse(version, "unpackaged")},
      {"java", Runtime.version() + " " + System.getProperty("os.arch")},
      {"threads", (double) Pool.CORES},
      {"host", Functions.host()}
    };
  }
}
