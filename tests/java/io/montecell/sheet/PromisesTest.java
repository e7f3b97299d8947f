package io.montecell.sheet;

import static io.montecell.sheet.Sheet.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.call.description.ModelBuilders;
import io.montecell.call.description.ProductBuilders;
import io.montecell.call.description.RegionBuilders;
import io.montecell.call.option.Options;
import io.montecell.call.request.Problems;
import io.montecell.call.request.Request;
import io.montecell.host.SheetFunction;
import io.montecell.host.Workbooks;
import io.montecell.host.poi.Recalculation;
import io.montecell.host.poi.WorkbookFile;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.estimate.Method;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What has been released keeps working. The files in tests/resources/released may only grow. */
class PromisesTest {
  /** A line for each thing that a formula, a script or a program can depend on. */
  static List<String> surface() {
    List<String> lines = new ArrayList<>();
    for (SheetFunction function : SheetFunction.in(Functions.CLASSES)) {
      lines.add("function " + function.name());
      for (int i = 0; i < function.arguments().size(); i++) {
        SheetFunction.Parameter argument = function.arguments().get(i);
        lines.add(
            "argument %s %s %s %s"
                .formatted(
                    function.name(),
                    i + 1,
                    argument.name(),
                    argument.optional() ? "optional" : "required"));
      }
      if (value(Reference.example(function)) instanceof List<?> rows
          && ((List<?>) rows.get(0)).get(0) instanceof String) {
        boolean header =
            ((List<?>) rows.get(0)).stream().allMatch(String.class::isInstance)
                && !function.name().equals("MC.ABOUT");
        List<?> labels =
            header
                ? (List<?>) rows.get(0)
                : rows.stream().map(row -> ((List<?>) row).get(0)).toList();
        IntStream.range(0, labels.size())
            .forEach(
                i ->
                    lines.add(
                        "%s %s %s %s"
                            .formatted(
                                header ? "column" : "row", function.name(), i + 1, labels.get(i))));
      }
    }
    Options.NAMES.forEach(name -> lines.add("option " + name));
    Stream.of(Method.values()).forEach(method -> lines.add("method " + method.label()));
    Functions.CLASSES.stream()
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> Modifier.isPublic(method.getModifiers()))
        .map(
            method ->
                "java "
                    + method
                        .toString()
                        .replaceAll("public static |java\\.lang\\.|io\\.montecell\\.sheet\\.", ""))
        .sorted()
        .forEach(lines::add);
    return lines;
  }

  @Test
  void nothingReleasedIsGoneAndNothingNewIsUnlisted() {
    List<String> released = Reference.lines("/released/surface.txt");
    assertThat(surface()).as("released, so it must stay").containsAll(released);
    assertThat(released).as("add what is new to surface.txt").containsAll(surface());
  }

  /**
   * A saved call passes only the arguments that its release had. Since surface.txt grows with each
   * new argument, the counts at each function's first release are kept apart, in required.txt.
   */
  @Test
  void aNewArgumentOfAReleasedFunctionIsOptional() {
    List<String> required =
        SheetFunction.in(Functions.CLASSES).stream()
            .map(function -> function.name() + " " + requiredArguments(function))
            .toList();
    assertThat(required)
        .as("a released function may gain no required argument; a new function gets a line")
        .containsExactlyInAnyOrderElementsOf(Reference.lines("/released/required.txt"));
  }

  /** The position of the last argument that must be given. */
  private static int requiredArguments(SheetFunction function) {
    return function.arguments().stream()
            .map(SheetFunction.Parameter::optional)
            .toList()
            .lastIndexOf(false)
        + 1;
  }

  /** A description that is typed by hand names its arguments as the function's help does. */
  @Test
  void aBuilderFunctionNamesItsArgumentsAsItsDescriptionDoes() {
    Map<String, List<String>> functions = new HashMap<>();
    for (SheetFunction function : SheetFunction.in(Functions.CLASSES)) {
      functions.put(
          function.name(),
          function.arguments().stream().map(SheetFunction.Parameter::name).toList());
    }
    Stream.of(ModelBuilders.ALL, ProductBuilders.ALL, RegionBuilders.ALL)
        .flatMap(catalog -> catalog.builders().stream())
        .forEach(
            builder ->
                assertThat(functions)
                    .containsEntry(
                        "MC." + builder.name().toUpperCase(Locale.ROOT), builder.parameters()));
  }

  /** Each line is over, what, options, and the value and error that a release gave. */
  static Stream<String> stored() {
    return Reference.lines("/released/descriptions.tsv").stream();
  }

  @ParameterizedTest
  @MethodSource("stored")
  void storedTextStillGivesItsEstimate(String line) {
    String[] cells = line.split("\t", -1);
    Estimate now = Request.of(Problems.any(cells[0], cells[1]), cells[2]).estimate();
    assertThat(now.value())
        .isCloseTo(
            Double.parseDouble(cells[3]),
            within(4 * Math.hypot(now.stderr(), Double.parseDouble(cells[4]))));
  }

  @Test
  void aWorkbookSavedByTheFirstReleaseStillCalculates() throws IOException {
    try (var workbook = WorkbookFile.open(Path.of("tests/resources/released/quick-start.xlsx"))) {
      double saved = Workbooks.cell(workbook, "B20").getNumericCellValue();
      double error = Workbooks.cell(workbook, "C20").getNumericCellValue();
      Recalculation.Report report =
          Recalculation.run(workbook, SheetFunction.in(Functions.CLASSES));
      assertThat(report.failures()).isEmpty();
      assertThat(report.kept()).isEmpty();
      assertThat((Double) report.values().get("Price!B20")).isCloseTo(saved, within(4 * error));
    }
  }

  @Test
  void theReferencePageIsCurrent() {
    assertThat(Reference.FILE)
        .as("run mvn -Drun=sheet.Reference")
        .usingCharset(StandardCharsets.UTF_8)
        .hasContent(Reference.text());
  }
}
