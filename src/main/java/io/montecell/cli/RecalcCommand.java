package io.montecell.cli;

import io.montecell.host.SheetFunction;
import io.montecell.host.poi.Recalculation;
import io.montecell.host.poi.WorkbookFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCalcPr;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "recalc",
    description = "Recalculate a workbook and print the address and value of each MC cell.")
final class RecalcCommand implements Callable<Integer> {
  /** More cells than this with one cause share a line. */
  private static final int MOST_NAMED = 3;

  @Parameters(paramLabel = "WORKBOOK", description = "An .xlsx or .xlsm file.")
  private Path input = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Save the recalculated workbook. Without this nothing is written.")
  private @Nullable Path output;

  @Mixin private InputChanges changes = new InputChanges();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Make RAND, RANDBETWEEN and RANDARRAY give the same numbers in every run.")
  private long seed = new SplittableRandom().nextLong();

  private final List<SheetFunction> functions;
  private final StandardStreams streams;

  RecalcCommand(List<SheetFunction> functions, StandardStreams streams) {
    this.functions = functions;
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    try (XSSFWorkbook workbook = WorkbookFile.open(input)) {
      String extension = workbook.isMacroEnabled() ? ".xlsm" : ".xlsx";
      OutputFile target = output == null ? null : OutputFile.workbookAt(output, extension);
      changes.apply(workbook);
      Recalculation.Report report = recalculate(workbook);
      print(report);
      CTCalcPr calculation = workbook.getCTWorkbook().getCalcPr();
      if (calculation != null && !calculation.getFullPrecision()) {
        streams.warn(
            input + " is set to \"precision as displayed\", but was calculated at full precision");
      }
      if (target != null) {
        target.write(workbook::write);
      }
      return report.failures().isEmpty() ? Main.FINE : Main.FAILED;
    }
  }

  private Recalculation.Report recalculate(XSSFWorkbook workbook) {
    try (ProgressLine line = new ProgressLine(streams)) {
      return Recalculation.run(
          workbook,
          functions,
          seed,
          (done, total) -> line.show(100L * done / total + "% of " + total + " formulas"));
    }
  }

  private void print(Recalculation.Report report) {
    report.values().forEach((cell, v) -> streams.out().println(cell + "\t" + CellText.of(v)));
    streams.out().flush();
    if (report.values().isEmpty() && report.failures().isEmpty()) {
      streams.warn(input + " has no MC formulas");
    }
    byCause(
            unknownFunctionsAsOne(report.kept()),
            List::of,
            " keeps its saved value: ",
            " keep their saved values: ")
        .forEach(streams::warn);
    byCause(report.warnings(), texts -> texts, ": ", ": ").forEach(streams::warn);
    byCause(report.failures(), List::of, ": ", ": ").forEach(streams::complain);
  }

  /** Another add-in is one cause, however many of its functions a workbook calls. */
  private static Map<String, String> unknownFunctionsAsOne(Map<String, String> causes) {
    String unknown = Recalculation.UNKNOWN_FUNCTION;
    List<String> names =
        causes.values().stream()
            .filter(cause -> cause.endsWith(unknown))
            .map(cause -> cause.replace(unknown, ""))
            .filter(name -> !name.contains(" ") && !name.startsWith("MC."))
            .distinct()
            .toList();
    Map<String, String> merged = new LinkedHashMap<>(causes);
    if (names.size() > MOST_NAMED) {
      String all = firstFew(names) + " are not functions that Montecell can calculate";
      merged.replaceAll((cell, cause) -> names.contains(cause.replace(unknown, "")) ? all : cause);
    }
    return merged;
  }

  private static String firstFew(List<String> names) {
    return String.join(", ", names.subList(0, MOST_NAMED))
        + " and "
        + (names.size() - MOST_NAMED)
        + " more";
  }

  /** A line for each cell and cause, or one for all the cells if there are many. */
  private static <T> List<String> byCause(
      Map<String, T> found, Function<T, List<String>> causes, String afterOne, String afterMany) {
    Map<String, List<String>> cells = new LinkedHashMap<>();
    found.forEach(
        (cell, value) ->
            causes
                .apply(value)
                .forEach(
                    cause -> cells.computeIfAbsent(cause, unused -> new ArrayList<>()).add(cell)));
    List<String> lines = new ArrayList<>();
    cells.forEach(
        (cause, all) -> {
          if (all.size() <= MOST_NAMED) {
            all.forEach(cell -> lines.add(cell + afterOne + cause));
          } else {
            lines.add(firstFew(all) + afterMany + cause);
          }
        });
    return lines;
  }
}
