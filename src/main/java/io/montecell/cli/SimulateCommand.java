package io.montecell.cli;

import io.montecell.base.Refusal;
import io.montecell.call.description.CellsBuilder;
import io.montecell.call.simulation.CellSummary;
import io.montecell.host.SheetFunction;
import io.montecell.host.poi.WorkbookCells;
import io.montecell.host.poi.WorkbookFile;
import io.montecell.montecarlo.cells.Address;
import io.montecell.montecarlo.cells.CellCompiler;
import io.montecell.montecarlo.cells.CellModel;
import io.montecell.montecarlo.cells.LikelyOutputs;
import io.montecell.montecarlo.summary.Drivers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = "Simulate a workbook whose cells hold RAND(), and sum up its outputs.")
final class SimulateCommand implements Callable<Integer> {
  private static final int MOST_LISTED = 40;
  private static final int MOST_WARNINGS = 5;

  @Parameters(paramLabel = "WORKBOOK", description = "An .xlsx or .xlsm file. It is never changed.")
  private Path input = Path.of("");

  @Option(
      names = "--output",
      paramLabel = "CELL",
      description =
          "A cell to simulate, by name or as Sheet!B9. May be repeated. Without any, the likely ones are listed.")
  private List<String> outputs = new ArrayList<>();

  @Mixin private InputChanges changes = new InputChanges();

  @Option(
      names = "--options",
      paramLabel = "TEXT",
      description = "Options as in a formula, such as \"paths=1e6; seed=2\".")
  private String options = "";

  @Option(names = "--json", description = "Print the results as one line of JSON.")
  private boolean json;

  @Option(
      names = {"-o", "--report"},
      paramLabel = "FILE",
      description = "Also write a new .xlsx workbook with the tables and charts.")
  private @Nullable Path report;

  private final List<SheetFunction> functions;
  private final StandardStreams streams;

  SimulateCommand(List<SheetFunction> functions, StandardStreams streams) {
    this.functions = functions;
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException {
    try (XSSFWorkbook workbook = WorkbookFile.open(input)) {
      OutputFile target = report == null ? null : target(report);
      changes.apply(workbook);
      WorkbookCells cells = new WorkbookCells(workbook, functions);
      return outputs.isEmpty() ? list(cells) : simulate(cells, target);
    }
  }

  private OutputFile target(Path file) throws IOException {
    if (outputs.isEmpty()) {
      throw new Refusal(
          "a report needs at least one --output: leave -o out to see the likely ones");
    }

    if (Files.exists(file) && Files.isSameFile(file, input)) {
      throw new Refusal("cannot write " + file + ": the report would replace the model");
    }
    return OutputFile.workbookAt(file, ".xlsx");
  }

  private int list(WorkbookCells cells) throws IOException {
    List<String> obstacles = new ArrayList<>();
    List<Address> likely = LikelyOutputs.of(cells, CellsBuilder.DISTRIBUTIONS, obstacles::add);
    obstacles.stream().limit(MOST_WARNINGS).forEach(streams::warn);
    if (likely.isEmpty()) {
      streams.complain(
          input + " has no random cell: none holds RAND(), RANDBETWEEN or a distribution of @RISK");
      return Main.FAILED;
    }
    Map<String, String> labels = new LinkedHashMap<>();
    likely.stream()
        .limit(MOST_LISTED)
        .forEach(cell -> labels.put(cells.name(cell), cells.label(cell)));
    if (json) {
      SimulationJson.printLikely(labels, streams.out());
    } else {
      SimulationText.printLikely(labels, likely.size() - labels.size(), streams.out());
    }
    return Main.FINE;
  }

  /** An output that fails does not stop the others. */
  private int simulate(WorkbookCells cells, @Nullable OutputFile target) throws IOException {
    List<Address> addresses = outputs.stream().map(cells::locate).distinct().toList();
    CellSummary.checkOptions(options);
    List<SimulatedOutput> results = new ArrayList<>();
    Map<String, String> failures = new LinkedHashMap<>();
    for (Address address : addresses) {
      String cell = cells.name(address);
      try {
        SimulatedOutput result = simulate(cells, address);
        if (!json) {
          SimulationText.print(result, results.isEmpty(), streams.out());
          result.summary().warnings().forEach(warning -> streams.warn(cell + ": " + warning));
        }
        results.add(result);
      } catch (Refusal e) {
        failures.put(cell, e.reason());
        streams.complain(
            e.reason().startsWith(cell + ",") || e.reason().startsWith(cell + " ")
                ? e.reason()
                : cell + ": " + e.reason());
      }
    }
    if (json) {
      SimulationJson.print(
          addresses.stream().map(cells::name).toList(), results, failures, streams.out());
    }
    if (target != null && !results.isEmpty()) {
      target.write(out -> SimulationWorkbook.write(results, out));
    }
    return failures.isEmpty() ? Main.FINE : Main.FAILED;
  }

  /**
   * Each output is compiled by itself, so its figures do not depend on which others are asked for.
   */
  private SimulatedOutput simulate(WorkbookCells cells, Address address) {
    try (ProgressLine line = new ProgressLine(streams)) {
      line.show("simulating " + cells.name(address));
      CellCompiler compiler = new CellCompiler(cells, CellsBuilder.DISTRIBUTIONS);
      CellModel model = compiler.compile(List.of(address));
      CellSummary summary =
          CellSummary.of(model, options, cells.kept(compiler::usesConstant, changes.any()));
      Set<String> measured =
          summary.drivers().stream().map(Drivers.Driver::input).collect(Collectors.toSet());
      Map<String, String> labels = new HashMap<>();
      model.inputCells().stream()
          .filter(cell -> measured.contains(cells.name(cell)))
          .forEach(cell -> labels.put(cells.name(cell), cells.label(cell)));
      return new SimulatedOutput(cells.name(address), cells.label(address), summary, labels);
    }
  }
}
