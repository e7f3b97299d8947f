package io.montecell.host.excel;

import static org.assertj.core.api.Assertions.assertThat;

import com.exceljava.jinx.ExcelFunction;
import com.exceljava.jinx.Rtd;
import io.montecell.host.SheetFunction;
import io.montecell.host.SheetFunction.Parameter;
import io.montecell.sheet.Functions;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What Excel demands of an add-in's functions: one fault can stop them all from loading. */
class RegistrationTest {
  private static final int LONGEST_TEXT = 255;
  private static final List<SheetFunction> FUNCTIONS = SheetFunction.in(Functions.CLASSES);

  static Stream<Named<SheetFunction>> functions() {
    return FUNCTIONS.stream().map(function -> Named.of(function.name(), function));
  }

  @Test
  void namesAreDistinct() {
    assertThat(FUNCTIONS).extracting(SheetFunction::name).isNotEmpty().doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @MethodSource("functions")
  void textsFitExcelsLimits(SheetFunction function) {
    List<String> names = function.arguments().stream().map(Parameter::name).toList();

    assertThat(function.name()).matches("MC\\.[A-Z][A-Z0-9]{1,30}");
    assertThat(function.help()).hasSizeBetween(1, LONGEST_TEXT);
    assertThat(names).hasSizeLessThanOrEqualTo(16).doesNotHaveDuplicates();
    assertThat(String.join(",", names)).hasSizeLessThan(LONGEST_TEXT);
    assertThat(function.arguments())
        .allSatisfy(argument -> assertThat(argument.help()).hasSizeBetween(1, LONGEST_TEXT));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void usesOnlyTypesThatJinxPassesUnchanged(SheetFunction function) {
    assertThat(Modifier.isStatic(function.method().getModifiers())).isTrue();
    assertThat(function.method().getReturnType())
        .isIn(String.class, Object.class, Object[][].class, Rtd.class);
    assertThat(function.method().getParameterTypes()).isSubsetOf(Object.class, Object[][].class);
  }

  @ParameterizedTest
  @MethodSource("functions")
  void isThreadSafeAndNeverSimulatesInTheWizard(SheetFunction function) {
    ExcelFunction flags = function.method().getAnnotation(ExcelFunction.class);
    boolean simulates = function.arguments().stream().anyMatch(a -> a.name().equals("options"));

    assertThat(flags.isThreadSafe())
        .as("thread-safe")
        .isEqualTo(function.method().getReturnType() != Rtd.class);
    assertThat(flags.isVolatile())
        .as("volatile")
        .isEqualTo(function.name().matches("MC.(ERRORS|ABOUT)"));
    assertThat(flags.disableInFunctionWizard() || !simulates).as("off in the wizard").isTrue();
  }

  /** Excel's wizard shows only the help text, so that must agree with the annotation. */
  @ParameterizedTest
  @MethodSource("functions")
  void theHelpSaysWhichArgumentsAreOptional(SheetFunction function) {
    for (Parameter argument : function.arguments()) {
      assertThat(argument.help().startsWith("Optional"))
          .as(argument.name())
          .isEqualTo(argument.optional());
    }
  }
}
