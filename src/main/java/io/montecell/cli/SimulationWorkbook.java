package io.montecell.cli;

import io.montecell.base.Numbers;
import io.montecell.call.simulation.CellSummary;
import io.montecell.call.simulation.SummaryTables;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.summary.Drivers.Driver;
import io.montecell.montecarlo.summary.Histogram;
import io.montecell.montecarlo.summary.Profile;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.ss.util.WorkbookUtil;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * A simulation's report, with a sheet of tables and charts for each output. It holds no formula, so
 * a label from the model stays text whatever it starts with.
 */
final class SimulationWorkbook {
  private static final int BINS = 40;
  private static final int TORNADO_BARS = 12;
  private static final int CURVE_STEPS = 100;

  private final XSSFSheet sheet;
  private final Styles styles;
  private final CellStyle amount;
  private int row;

  /** The styles that all sheets share, and each number format's. */
  private record Styles(
      XSSFWorkbook workbook,
      CellStyle text,
      CellStyle heading,
      CellStyle numberHeading,
      Map<String, CellStyle> formats) {
    static Styles of(XSSFWorkbook workbook) {
      CellStyle text = workbook.createCellStyle();
      text.setQuotePrefixed(true);
      Font bold = workbook.createFont();
      bold.setBold(true);
      CellStyle heading = workbook.createCellStyle();
      heading.setQuotePrefixed(true);
      heading.setFont(bold);
      heading.setBorderBottom(BorderStyle.THIN);
      CellStyle numberHeading = workbook.createCellStyle();
      numberHeading.cloneStyleFrom(heading);
      numberHeading.setAlignment(HorizontalAlignment.RIGHT);
      return new Styles(workbook, text, heading, numberHeading, new HashMap<>());
    }

    CellStyle format(String code) {
      return formats.computeIfAbsent(
          code,
          unused -> {
            CellStyle style = workbook.createCellStyle();
            style.setDataFormat(workbook.createDataFormat().getFormat(code));
            return style;
          });
    }
  }

  private SimulationWorkbook(XSSFSheet sheet, Styles styles, double sd) {
    this.sheet = sheet;
    this.styles = styles;
    int places = sd > 0 ? 3 - (int) Math.floor(Math.log10(sd)) : 2;
    amount =
        styles.format(
            places > 10 || places < -10
                ? "0.000E+00"
                : places > 0 ? "#,##0." + "0".repeat(places) : "#,##0");
  }

  static void write(List<SimulatedOutput> outputs, OutputStream out) throws IOException {
    try (XSSFWorkbook workbook = new XSSFWorkbook()) {
      Styles styles = Styles.of(workbook);
      for (SimulatedOutput output : outputs) {
        String name =
            WorkbookUtil.createSafeSheetName(output.cell().replace("'", "").replace('!', ' '));
        XSSFSheet sheet =
            workbook.createSheet(
                workbook.getSheet(name) == null
                    ? name
                    : "Output " + (workbook.getNumberOfSheets() + 1));
        new SimulationWorkbook(sheet, styles, output.summary().profile().sd().value()).fill(output);
      }
      workbook.write(out);
    }
  }

  private void fill(SimulatedOutput output) {
    CellSummary summary = output.summary();
    sheet.setDisplayGridlines(false);
    IntStream.range(0, 5)
        .forEach(column -> sheet.setColumnWidth(column, (column == 0 ? 36 : 13) * 256));
    sheet.setFitToPage(true);
    sheet.getPrintSetup().setFitHeight((short) 0);
    heading(output.title());
    line(summary.mean().paths() + " trials");
    summary.warnings().forEach(warning -> line("Warning: " + warning));
    ReportCharts charts = new ReportCharts(sheet, row + 1);
    figures(summary);
    CellRangeAddress swings = summary.drivers().isEmpty() ? null : drivers(output);
    charts.histogram(histogram(summary.profile()));
    charts.curve(curve(summary.profile()));
    if (swings != null) {
      charts.tornado(swings);
    }
  }

  private void figures(CellSummary summary) {
    Profile profile = summary.profile();
    table("figure", "value", "stderr");
    figure("mean", summary.mean());
    figure("sd", profile.sd());
    for (int i = 0; i < Profile.LEVELS.size(); i++) {
      figure(SummaryTables.percent(Profile.LEVELS.get(i)), profile.quantiles().get(i));
    }
  }

  private void figure(String label, Estimate estimate) {
    number(1, estimate.value(), amount);
    if (Double.isFinite(estimate.stderr())) {
      number(
          2, Double.parseDouble(Numbers.rounded(estimate.stderr(), 2)), styles.format("General"));
    }
    line(label);
  }

  /**
   * Writes the drivers, and then the leading ones' distances from the mean, whose cells it returns.
   */
  private CellRangeAddress drivers(SimulatedOutput output) {
    List<Driver> drivers = output.summary().drivers();
    List<Driver> leading = drivers.subList(0, Math.min(TORNADO_BARS, drivers.size()));
    table("input", "share", "stderr", "mean if low", "mean if high");
    for (Driver driver : drivers) {
      number(1, driver.share().value(), styles.format("0.00%"));
      number(2, driver.share().stderr(), styles.format("0.00%"));
      number(3, driver.low(), amount);
      number(4, driver.high(), amount);
      line(SimulatedOutput.titled(driver.input(), output.inputLabel(driver.input())));
    }
    int top = table("change in the mean", "lowest tenth", "highest tenth");
    for (Driver driver :
        leading.stream()
            .sorted(Comparator.comparingDouble(each -> -Math.abs(each.high() - each.low())))
            .toList()) {
      number(1, driver.low() - output.summary().mean().value(), amount);
      number(2, driver.high() - output.summary().mean().value(), amount);
      line(SimulatedOutput.titled(driver.input(), output.inputLabel(driver.input())));
    }
    return new CellRangeAddress(top, row - 1, 0, 2);
  }

  private CellRangeAddress histogram(Profile profile) {
    int top = table("outcome", "share of trials");
    for (Histogram.Bin bin : Histogram.of(profile, BINS)) {
      number(1, bin.share(), styles.format("0.0%"));
      line(bin.label());
    }
    return new CellRangeAddress(top, row - 1, 0, 1);
  }

  private CellRangeAddress curve(Profile profile) {
    int top = table("quantile", "probability");
    for (int step = 0; step <= CURVE_STEPS; step++, row++) {
      // The least and the greatest outcome are accidents of the sample.
      double level = Math.max(0.001, Math.min(0.999, (double) step / CURVE_STEPS));
      number(0, profile.outcomeAt(level), amount);
      number(1, level, styles.format("0.0%"));
    }
    return new CellRangeAddress(top, row - 1, 0, 1);
  }

  /** Starts a table after a blank row, and returns the row of its first values. */
  private int table(String... titles) {
    row++;
    heading(titles);
    return row;
  }

  private void heading(String... titles) {
    for (int column = 0; column < titles.length; column++) {
      cell(column, column == 0 ? styles.heading() : styles.numberHeading())
          .setCellValue(titles[column]);
    }
    row++;
  }

  /** Labels the row and moves on to the next. */
  private void line(String label) {
    cell(0, styles.text()).setCellValue(label);
    row++;
  }

  private void number(int column, double value, CellStyle style) {
    cell(column, style).setCellValue(value);
  }

  private Cell cell(int column, CellStyle style) {
    Cell cell = CellUtil.getCell(CellUtil.getRow(row, sheet), column);
    cell.setCellStyle(style);
    return cell;
  }
}
