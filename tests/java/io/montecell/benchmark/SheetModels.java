package io.montecell.benchmark;

import static com.sun.star.uno.UnoRuntime.queryInterface;

import com.sun.star.sheet.XCalculatable;
import com.sun.star.table.XCell;
import io.montecell.host.Workbooks;
import io.montecell.host.calc.Office;
import io.montecell.montecarlo.cells.CellModel;
import io.montecell.montecarlo.cells.Models;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.Pool;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.Estimator;
import io.montecell.montecarlo.estimate.Expectation;
import io.montecell.montecarlo.estimate.Method;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Tolerance;
import io.montecell.montecarlo.formula.Formula;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.random.Generator;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.apache.commons.io.file.PathUtils;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Compiled sheets against Calc's own recalculation, and their cost as the cells grow. */
final class SheetModels {
  private static final double CALC_SECONDS = 3;
  private static final int CALC_BATCH = 2;

  /** Calc gets so many copies of a model at once, so that the cost of calling it hardly counts. */
  private static final int COPIES = 50;

  private static final int TRIALS = 1 << 18;
  private static final int FEW_TRIALS = 2048;

  private SheetModels() {}

  static void report() throws Exception {
    Path folder = Files.createTempDirectory("montecell").toAbsolutePath();
    try (Office office = Office.bare(folder)) {
      Benchmarks.row("Model", "Calc, trials a second", "Options", "Montecell", "Ratio");
      // The option's 252 normals merge into one. Those of an average of its prices cannot.
      XSSFWorkbook option = Models.option();
      Workbooks.formula(option, "B8", "MAX(AVERAGE(D2:D253)-B2,0)");
      againstCalc(
          "savings",
          Models.savings(),
          "S!C31",
          secondsInCalc(office, Models.savings(), "S!C31", folder));
      double ofOption = secondsInCalc(office, Models.option(), "S!B7", folder);
      againstCalc("option", option, "S!B7", ofOption);
      againstCalc("option on the average", option, "S!B8", ofOption);
    }
    PathUtils.deleteDirectory(folder);

    Benchmarks.row(
        "Cells",
        "Compile, µs a cell",
        "Run, ns a cell and trial",
        "Model, bytes a cell",
        "Registers");
    for (int rows : List.of(3_125, 12_500, 50_000)) {
      growth(rows);
    }
  }

  /** The best time for one copy's recalculation, as by F9. */
  private static double secondsInCalc(Office office, XSSFWorkbook book, String output, Path folder)
      throws Exception {
    StringJoiner total = new StringJoiner("+");
    for (int copy = 0; copy < COPIES; copy++) {
      String name = copy == 0 ? "S" : book.cloneSheet(0, "Copy_" + copy).getSheetName();
      total.add(output.replace("S!", name + "!"));
    }
    book.createSheet("Total");
    Workbooks.formula(book, "Total!A1", total.toString());

    try (Office.Document calc =
        office.open(Workbooks.save(book, Files.createTempFile(folder, "model", ".xlsx")))) {
      XCalculatable document = queryInterface(XCalculatable.class, calc.component());
      XCell cell = calc.cell("Total!A1");
      Set<Double> outcomes = new HashSet<>();
      long start = System.nanoTime();
      int trials = 0;
      double best = Double.POSITIVE_INFINITY;
      for (; System.nanoTime() - start < CALC_SECONDS * 1e9; trials += CALC_BATCH) {
        long before = System.nanoTime();
        for (int i = 0; i < CALC_BATCH; i++) {
          document.calculate();
          outcomes.add(cell.getValue());
        }
        best = Math.min(best, (double) (System.nanoTime() - before) / 1e9 / CALC_BATCH);
      }
      if (outcomes.size() < trials / 4) {
        throw new IllegalStateException("Calc did not draw again for each trial");
      }
      return best / COPIES;
    }
  }

  private static void againstCalc(
      String name, XSSFWorkbook book, String output, double secondsInCalc) {
    CellModel model = Models.compile(book, output);
    Map<String, Supplier<Quote>> runs = new LinkedHashMap<>();
    for (int threads : List.of(Pool.CORES, 1)) {
      for (Method method : List.of(Method.AUTO, Method.PLAIN)) {
        runs.put(
            "method=" + method.label() + "; threads=" + threads,
            () -> mean(model, method, TRIALS, threads));
      }
    }
    List<String> options = List.copyOf(runs.keySet());
    List<Timed> times = Timed.inTurns(List.copyOf(runs.values()));
    for (int i = 0; i < times.size(); i++) {
      double rate = TRIALS / times.get(i).seconds();
      Benchmarks.row(name, 1 / secondsInCalc, options.get(i), rate, rate * secondsInCalc);
    }
  }

  /** With its planning and its pilot runs. */
  private static Quote mean(CellModel model, Method method, int trials, int threads) {
    RunSettings settings = new RunSettings(trials, 1, Generator.DEFAULT, threads, Deadline.none());
    Estimate mean =
        Estimator.of(
                new Expectation(model, Formula.parse("x")),
                MethodOptions.of(method),
                settings,
                Tolerance.NONE)
            .run(settings);
    return new Quote(mean.value(), mean.stderr());
  }

  /** A chain of so many rows, each with a draw and a balance that reads the row above. */
  private static void growth(int rows) {
    List<String> lines =
        List.of(
            "A2:A%s=NORM.INV(RAND(),0,0.001)".formatted(rows + 1),
            "B2:B%s=(B1+1)*(1+A2)".formatted(rows + 1));
    String output = "B" + (rows + 1);
    double compile = Timed.of(() -> new Quote(Models.compile(lines, output).width(), 0)).seconds();
    long before = heapInUse();
    CellModel model = Models.compile(lines, output);
    long bytes = heapInUse() - before;
    double run = Timed.of(() -> mean(model, Method.PLAIN, FEW_TRIALS, Pool.CORES)).seconds();
    double cells = 2.0 * rows;
    Benchmarks.row(
        2 * rows,
        1e6 * compile / cells,
        1e9 * run / cells / FEW_TRIALS,
        (double) bytes / cells,
        Program.of(model.draw(new Graph(), 0)).registers());
  }

  private static long heapInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
