package io.montecell.workbooks;

import io.montecell.host.SheetFunction;
import io.montecell.host.Workbooks;
import io.montecell.host.poi.Recalculation;
import io.montecell.sheet.Functions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * The sheets that the tutorials have their readers type. Its main method writes them to target/,
 * each with its chart, for the tutorials' pictures.
 */
public enum Tutorial {
  INTEGRAL,
  TERM_SHEET,
  OWN_MODEL;

  private static final Pattern STEP =
      Pattern.compile("(?m)^\\| ([A-Z]\\d[A-Z\\d:]*) \\|([^|]*)\\| `(.*)` \\|([^|]*)\\|$");

  /**
   * A row of a tutorial's table. A range takes an array formula, and {@code shown} may be empty.
   */
  record Step(String cells, String label, String typed, String shown) {}

  public static void main(String[] args) throws IOException {
    for (Tutorial tutorial : values()) {
      XSSFWorkbook workbook = tutorial.typed();
      XSSFSheet sheet = workbook.getSheetAt(0);
      sheet.setColumnWidth(0, 26 * 256);

      IntStream.range(1, 5).forEach(column -> sheet.setColumnWidth(column, 13 * 256));

      tutorial.chart().draw(sheet, new XSSFClientAnchor(0, 0, 0, 0, 5, 12, 11, 28));
      Workbooks.save(workbook, Path.of("target", "tutorial-" + tutorial.fileName() + ".xlsx"));
    }
  }

  private String fileName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  List<Step> steps() throws IOException {
    return STEP.matcher(Files.readString(Path.of("docs/tutorials", fileName() + ".md")))
        .results()
        .map(
            row -> new Step(row.group(1), row.group(2).strip(), row.group(3), row.group(4).strip()))
        .toList();
  }

  /** With every step typed in and calculated. */
  XSSFWorkbook typed() throws IOException {
    XSSFWorkbook workbook = Workbooks.empty();
    for (Step step : steps()) {
      String formula =
          step.typed()
              .substring(1)
              .replace("MC.", "_xll.MC.")
              .replace("FORMULATEXT", "_xlfn.FORMULATEXT");
      if (!step.label().isEmpty()) {
        Workbooks.cell(workbook, "A" + (CellRangeAddress.valueOf(step.cells()).getFirstRow() + 1))
            .setCellValue(step.label());
      }
      if (step.cells().contains(":")) {
        Workbooks.array(workbook, step.cells(), formula);
      } else if (step.typed().startsWith("=")) {
        Workbooks.formula(workbook, step.cells(), formula);
      } else if (step.typed().matches("\\d+")) {
        Workbooks.cell(workbook, step.cells()).setCellValue(Double.parseDouble(step.typed()));
      } else {
        Workbooks.cell(workbook, step.cells()).setCellValue(step.typed());
      }
    }
    Recalculation.Report report = Recalculation.run(workbook, SheetFunction.in(Functions.CLASSES));
    if (!report.failures().isEmpty() || !report.kept().isEmpty()) {
      throw new IllegalStateException(report.toString());
    }
    return workbook;
  }

  private Chart chart() {
    Function<String, CellRangeAddress> ranges = CellRangeAddress::valueOf;
    return switch (this) {
      case INTEGRAL ->
          new Chart(ranges, "The estimate and its 95% interval", "points", "integral")
              .line("estimate", "A14:A22", "B14:B22")
              .line("low", "A14:A22", "D14:D22")
              .line("high", "A14:A22", "E14:E22")
              .logX()
              .y(0.68, 0.82);
      case TERM_SHEET ->
          new Chart(ranges, "The note's price", "index", "price")
              .line("price", "A14:A22", "B14:B22")
              .x(50, 130)
              .y(40, 110);
      case OWN_MODEL ->
          new Chart(ranges, "The profit on 10,000 days", "profit", "days")
              .line("days", "A16:A30", "B16:B30");
    };
  }
}
