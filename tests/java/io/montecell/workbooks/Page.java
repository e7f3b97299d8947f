package io.montecell.workbooks;

import io.montecell.host.Workbooks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.ComparisonOperator;
import org.apache.poi.ss.usermodel.ConditionalFormattingThreshold;
import org.apache.poi.ss.usermodel.DataValidationHelper;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/**
 * One sheet, laid out from the top: text, inputs and results on the left, charts beside them and
 * the charts' data further right. In its formulas ' stands for ", [id] for a cell or range made
 * earlier, [id.2] for a column of that range and [id.2#] for that column's cell in the formula's
 * own row.
 */
final class Page {
  static final String AGREES = "Agrees";
  static final String DECIMALS = "0.00000";
  static final String MONEY = "#,##0.00";
  static final String COUNT = "#,##0";

  private static final Pattern REFERENCE = Pattern.compile("\\[(\\w+)(?:\\.(\\d+))?(#?)]");
  private static final int LAST_COLUMN = 7;
  private static final int CHART_COLUMN = 9;
  private static final int CHART_ROWS = 17;
  private static final int LINE_CHARACTERS = 118;
  private static final float LINE_POINTS = 14.5f;

  private final Volume volume;
  private final XSSFSheet sheet;
  private final Map<String, CellRangeAddress> ranges = new HashMap<>();
  private final List<Chart> charts = new ArrayList<>();
  private final List<XSSFCell> wrapped = new ArrayList<>();
  private final List<XSSFCell> fitted = new ArrayList<>();
  private int row;
  private int dataColumn = CHART_COLUMN + 2;
  private String section = "";

  Page(Volume volume, XSSFSheet sheet, String title, String explanation) {
    this.volume = volume;
    this.sheet = sheet;
    sheet.setDisplayGridlines(false);
    sheet.setDefaultRowHeightInPoints(LINE_POINTS);
    sheet.setColumnWidth(0, 41 * 256);
    IntStream.rangeClosed(1, LAST_COLUMN).forEach(column -> sheet.setColumnWidth(column, 13 * 256));
    sheet.setColumnWidth(CHART_COLUMN - 1, 2 * 256);
    sheet.setColumnWidth(CHART_COLUMN, 70 * 256);
    put(row++, 0, title, Look.TITLE, "General").getRow().setHeightInPoints(24);
    prose(explanation);
  }

  /**
   * Options for the page's paths and seed, with a method and further pairs such as ",'drift',1".
   */
  static String by(String method, String more) {
    return "MC.OPTIONS('method','" + method + "','paths',[paths],'seed',[seed]" + more + ")";
  }

  static String by(String method) {
    return by(method, "");
  }

  /** Options for a table of draws. */
  static String seeded(String more) {
    return "MC.OPTIONS('seed',[seed]" + more + ")";
  }

  static String reported(String arguments, int line) {
    return "INDEX(MC.REPORT(" + arguments + ")," + line + ",2)";
  }

  void prose(String text) {
    wide(row++, 0, text, Look.PROSE);
  }

  /** Where the lecture is wrong, and why. */
  void misprint(String text) {
    enter("Where the lecture differs");
    wide(row++, 0, text, Look.MISPRINT);
  }

  void sampling(int paths) {
    input("paths", "Paths", paths, COUNT);
    input("seed", "Seed", 1, "0");
  }

  /** Black and Scholes's inputs as [spot], [rate] and [vol], and their [model]. */
  void market(double spot, double rate, double vol) {
    input("spot", "Spot", spot, "0.00");
    input("rate", "Rate", rate, "0.0%");
    input("vol", "Vol", vol, "0.0%");
    described("model", "Model", "MC.GBM([spot],[rate],[vol])");
  }

  /** A row of one or more marked cells. An id with a capital is a name throughout the workbook. */
  void input(String id, String label, Object values, String format) {
    enter("Inputs");
    List<?> cells = values instanceof List<?> list ? list : List.of(values);
    put(row, 0, label, Look.LABEL, "General");
    IntStream.range(0, cells.size())
        .forEach(i -> put(row, 1 + i, cells.get(i), Look.INPUT, format));
    define(id, new CellRangeAddress(row, row++, 1, cells.size()));
  }

  /** An input with a drop-down list. */
  void choice(String id, String label, String... choices) {
    input(id, label, choices[0], "General");
    DataValidationHelper helper = sheet.getDataValidationHelper();
    var list =
        helper.createValidation(
            helper.createExplicitListConstraint(choices),
            new CellRangeAddressList(row - 1, row - 1, 1, 1));
    list.setShowErrorBox(true);
    sheet.addValidationData(list);
  }

  /** A formula that gives text, such as a builder's. */
  void described(String id, String label, String formula) {
    put(row, 0, label, Look.LABEL, "General");
    wide(row, 1, "=" + formula, Look.DESCRIPTION);
    define(id, new CellRangeAddress(row, row++, 1, 1));
  }

  /** A result with nothing to check it against. */
  void value(String id, String label, String formula, String format) {
    put(row, 0, label, Look.LABEL, "General");
    put(row, 1, "=" + formula, Look.NUMBER, format);
    define(id, new CellRangeAddress(row, row++, 1, 1));
  }

  /**
   * A checked result, within four errors. {@code call} is a call of MC.PRICE, MC.EXPECT or
   * MC.INTEGRATE.
   */
  void estimate(String label, String call, Object exact, Object lecture) {
    estimate(label, call, exact, lecture, 0);
  }

  /** The same, allowing a share of the exact value for a bias or the reference's own error. */
  void estimate(String label, String call, Object exact, Object lecture, double bias) {
    check(label, call, call.replaceFirst("^MC\\.\\w+", "MC.STDERR"), exact, lecture, bias);
  }

  /** A checked figure that has no error bar, within a share of the exact value. */
  void figure(String label, String formula, Object exact, Object lecture, double share) {
    check(label, formula, "", exact, lecture, share);
  }

  /** The deviation of one path, as the run of these arguments implies it. */
  void deviation(String label, String arguments, Object exact, Object lecture, double share) {
    figure(
        label,
        "MC.STDERR(" + arguments + ")*SQRT(" + reported(arguments, 5) + ")",
        exact,
        lecture,
        share);
  }

  /** Exact and lecture are each a number, a formula, or "" for none. */
  void check(
      String label, String formula, String error, Object exact, Object lecture, double share) {
    enter("Results", "Estimate", "Std error", "Exact", "Lecture", "Allowed gap", AGREES);
    String at = String.valueOf(row + 1);
    String gap =
        Stream.of(error.isEmpty() ? "" : "4*C#", share > 0 ? share + "*ABS(D#)" : "", "1E-9")
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("+"));
    put(row, 0, label, Look.LABEL, "General");
    List<Object> cells =
        List.of(
            formula,
            error,
            exact,
            lecture,
            gap.replace("#", at),
            "IF(ABS(B#-D#)<=F#,'yes','NO')".replace("#", at));
    for (int i = 0; i < cells.size(); i++) {
      Object cell = cells.get(i);
      put(
          row,
          1 + i,
          cell instanceof String text && !text.isEmpty() ? "=" + text : cell,
          Look.NUMBER,
          i == 3 ? "General" : Volume.FITTED);
    }
    row++;
  }

  /** A function's table among the results, with a format for each column or one for all. */
  void table(String id, String heading, String formula, int rows, int columns, String... formats) {
    enter(heading);
    array(id, new CellRangeAddress(row, row + rows - 1, 0, columns - 1), formula, formats);
    row += rows;
  }

  /**
   * Typed rows under a header: numbers and text are inputs, and text that starts with = is a
   * formula.
   */
  void rows(String id, List<String> header, List<List<Object>> rows, String... formats) {
    enter(header.toArray(String[]::new));
    define(id, new CellRangeAddress(row, row + rows.size() - 1, 0, header.size() - 1));
    for (List<Object> cells : rows) {
      for (int c = 0; c < cells.size(); c++) {
        boolean formula = cells.get(c).toString().startsWith("=");
        put(
            row,
            c,
            cells.get(c),
            c == 0 && cells.get(c) instanceof String
                ? Look.LABEL
                : formula ? Look.NUMBER : Look.INPUT,
            formats[Math.min(c, formats.length - 1)]);
      }
      row++;
    }
  }

  /** Rows of a name, a quantity and a description across the remaining columns. */
  void trades(String id, List<List<Object>> trades) {
    enter("Trade", "Quantity", "Model", "Product");
    define(id, new CellRangeAddress(row, row + trades.size() - 1, 0, 3));
    for (List<Object> trade : trades) {
      put(row, 0, trade.get(0), Look.LABEL, "General");
      put(row, 1, trade.get(1), Look.INPUT, COUNT);
      put(row, 2, trade.get(2), Look.INPUT, "@_W");
      wide(row++, 3, "=" + trade.get(3), Look.DESCRIPTION);
    }
  }

  /**
   * A table of numbers coloured from red through white to blue, with its inputs down and across.
   */
  void heatMap(
      String heading, List<Double> down, List<Double> across, String formula, String format) {
    enter(heading);
    define("across", new CellRangeAddress(row, row, 1, across.size()));
    IntStream.range(0, across.size())
        .forEach(i -> put(row, 1 + i, across.get(i), Look.INPUT, "0%"));
    row++;
    define("down", new CellRangeAddress(row, row + down.size() - 1, 0, 0));
    IntStream.range(0, down.size()).forEach(i -> put(row + i, 0, down.get(i), Look.INPUT, "0.00"));
    CellRangeAddress grid = new CellRangeAddress(row, row + down.size() - 1, 1, across.size());
    array("grid", grid, formula, format);
    row += down.size();
    var rule = sheet.getSheetConditionalFormatting().createConditionalFormattingColorScaleRule();
    var scale = rule.getColorScaleFormatting();
    scale.getThresholds()[0].setRangeType(ConditionalFormattingThreshold.RangeType.MIN);
    scale.getThresholds()[1].setRangeType(ConditionalFormattingThreshold.RangeType.PERCENTILE);
    scale.getThresholds()[1].setValue(50.0);
    scale.getThresholds()[2].setRangeType(ConditionalFormattingThreshold.RangeType.MAX);
    scale.setColors(
        IntStream.of(0xf2a68a, 0xffffff, 0x8ab8e6)
            .mapToObj(colour -> new XSSFColor(Look.rgb(colour)))
            .toArray(XSSFColor[]::new));
    sheet
        .getSheetConditionalFormatting()
        .addConditionalFormatting(new CellRangeAddress[] {grid}, rule);
  }

  /** A function's table of numbers, for a chart. */
  void data(String id, String formula, int rows, String... headers) {
    array(id, place(rows, headers), formula, "General");
  }

  /** The same for a table with its own header row, which [id] leaves out. */
  void headed(String id, String formula, int rows, int columns) {
    CellRangeAddress body = place(rows, new String[columns]);
    array(
        "headed",
        new CellRangeAddress(
            body.getFirstRow() - 1, body.getLastRow(), body.getFirstColumn(), body.getLastColumn()),
        formula,
        "General");
    define(id, body);
  }

  /** A column for a chart, each cell from its index, counted from 0. */
  void column(String id, String header, int rows, IntFunction<Object> cell) {
    CellRangeAddress range = place(rows, header);
    define(id, range);
    for (int i = 0; i < rows; i++) {
      Object value = cell.apply(i);
      put(
          range.getFirstRow() + i,
          range.getFirstColumn(),
          value instanceof String formula ? "=" + formula : value,
          Character.isUpperCase(id.charAt(0)) ? Look.LABEL : Look.NUMBER,
          "General");
    }
  }

  /** A sample's histogram against a density in [id.1#], the bin's centre. */
  void histogram(String id, String title, String sample, String density) {
    headed(id, "MC.HISTOGRAM(" + sample + ",30)", 30, 3);
    column(id + "Exact", "exact density", 30, i -> density);
    chart(title, "x", "density")
        .bars("sample", id + ".1", id + ".3")
        .line("exact", id + ".1", id + "Exact");
  }

  /** Gives a range made earlier, or a column of it, another id. */
  void name(String id, String reference) {
    define(id, range(reference));
  }

  /** The same, with its top moved down by so many rows. */
  void name(String id, String reference, int down) {
    CellRangeAddress range = range(reference).copy();
    range.setFirstRow(range.getFirstRow() + down);
    define(id, range);
  }

  Chart chart(String title, String across, String up) {
    charts.add(new Chart(this::range, title, across, up));
    return charts.get(charts.size() - 1);
  }

  /** A link to another sheet, with its title beside it. */
  void link(String name, String title) {
    enter("Sheets");
    var link = sheet.getWorkbook().getCreationHelper().createHyperlink(HyperlinkType.DOCUMENT);
    link.setAddress("'" + name + "'!A1");
    put(row, 0, name, Look.LINK, "General").setHyperlink(link);
    wide(row++, 1, title, Look.PROSE);
  }

  /** Once the cells have values: fits rows to their text, and draws the charts. */
  void finish() {
    for (XSSFCell cell : wrapped) {
      int width =
          LINE_CHARACTERS - (cell.getColumnIndex() == 0 ? 0 : 26 + 12 * cell.getColumnIndex());
      cell.getRow()
          .setHeightInPoints(LINE_POINTS * (1 + cell.getStringCellValue().length() / width));
    }
    for (XSSFCell cell : fitted) {
      boolean number =
          (cell.getCellType() == CellType.FORMULA
                  ? cell.getCachedFormulaResultType()
                  : cell.getCellType())
              == CellType.NUMERIC;
      if (number
          && (Math.abs(cell.getNumericCellValue()) >= 1000
              || cell.getNumericCellValue() % 1 == 0)) {
        cell.setCellStyle(
            volume.style(
                Look.NUMBER, Math.abs(cell.getNumericCellValue()) >= 1000 ? COUNT : "General"));
      }
    }
    int top = 2;
    for (Chart chart : charts) {
      int bottom = top;
      for (float points = 0; points < CHART_ROWS * LINE_POINTS; bottom++) {
        points += CellUtil.getRow(bottom, sheet).getHeightInPoints();
      }
      chart.draw(
          sheet, new XSSFClientAnchor(0, 0, 0, 0, CHART_COLUMN, top, CHART_COLUMN + 1, bottom));
      top = bottom + 1;
    }
    var formatting = sheet.getSheetConditionalFormatting();
    var alarm = formatting.createConditionalFormattingRule(ComparisonOperator.EQUAL, "\"NO\"");
    alarm.createPatternFormatting().setFillBackgroundColor(new XSSFColor(Look.rgb(0xf2a68a)));
    formatting.addConditionalFormatting(
        new CellRangeAddress[] {new CellRangeAddress(0, row, 6, 6)}, alarm);
    sheet
        .getWorkbook()
        .setPrintArea(
            sheet.getWorkbook().getSheetIndex(sheet),
            0,
            charts.isEmpty() ? LAST_COLUMN : CHART_COLUMN,
            0,
            Math.max(row, top));
    sheet.getPrintSetup().setLandscape(true);
    sheet.setFitToPage(true);
  }

  private void enter(String... header) {
    if (!section.equals(header[0])) {
      section = header[0];
      row++;
      for (int c = 0; c <= LAST_COLUMN; c++) {
        put(
            row,
            c,
            c < header.length ? header[c] : "",
            c == 0 ? Look.HEADING : Look.HEADER,
            "General");
      }
      row++;
    }
  }

  private CellRangeAddress place(int rows, String... headers) {
    put(0, CHART_COLUMN + 2, "Working data", Look.LABEL, "General");
    for (int i = 0; i < headers.length; i++) {
      put(2, dataColumn + i, Objects.requireNonNullElse(headers[i], ""), Look.HEADER, "General");
      sheet.setColumnWidth(dataColumn + i, 17 * 256);
    }
    dataColumn += headers.length;
    return new CellRangeAddress(3, 2 + rows, dataColumn - headers.length, dataColumn - 1);
  }

  private void array(String id, CellRangeAddress range, String formula, String... formats) {
    for (var at : range) {
      int column = at.getColumn() - range.getFirstColumn();
      put(
          at.getRow(),
          at.getColumn(),
          "",
          at.getColumn() == 0 ? Look.LABEL : Look.NUMBER,
          formats[Math.min(column, formats.length - 1)]);
    }
    Workbooks.array(sheet, range, stored(formula, range.getFirstRow()));
    define(id, range);
  }

  private void wide(int at, int column, String text, Look look) {
    wrapped.add(put(at, column, text, look, "General"));
    sheet.addMergedRegion(new CellRangeAddress(at, at, column, LAST_COLUMN));
  }

  private XSSFCell put(int at, int column, Object value, Look look, String format) {
    XSSFCell cell = (XSSFCell) CellUtil.getCell(CellUtil.getRow(at, sheet), column);
    cell.setCellStyle(volume.style(look, format));
    if (format.equals(Volume.FITTED)) {
      fitted.add(cell);
    }
    if (value instanceof Number number) {
      cell.setCellValue(number.doubleValue());
    } else if (value
        .toString()
        .matches("=.*MC\\.(SAMPLE|REPLICATE|BROWNIAN|BRIDGEMAX|PATHS|SEQUENCE)\\(.*")) {
      // Arithmetic on a table needs an array formula, even for one cell.
      Workbooks.array(
          sheet,
          new CellRangeAddress(at, at, column, column),
          stored(value.toString().substring(1), at));
    } else if (value.toString().startsWith("=")) {
      cell.getCTCell().addNewF().setStringValue(stored(value.toString().substring(1), at));
    } else if (!value.equals("")) {
      cell.setCellValue(value.toString());
    }
    return cell;
  }

  private void define(String id, CellRangeAddress range) {
    ranges.put(id, range);
    if (Character.isUpperCase(id.charAt(0))) {
      Workbooks.name(sheet.getWorkbook(), id, range.formatAsString(sheet.getSheetName(), true));
    }
  }

  /** Of the form id or id.column. */
  private CellRangeAddress range(String reference) {
    String[] parts = reference.split("\\.", -1);
    CellRangeAddress whole = Objects.requireNonNull(ranges.get(parts[0]), reference);
    int column = parts.length == 1 ? -1 : whole.getFirstColumn() + Integer.parseInt(parts[1]) - 1;
    return column < 0
        ? whole
        : new CellRangeAddress(whole.getFirstRow(), whole.getLastRow(), column, column);
  }

  /** As a file holds it. */
  private String stored(String formula, int at) {
    return REFERENCE
        .matcher(formula.replace('\'', '"').replace("MC.", "_xll.MC."))
        .replaceAll(
            found -> {
              CellRangeAddress range =
                  range(found.group(1) + (found.group(2) == null ? "" : "." + found.group(2)));
              return Matcher.quoteReplacement(
                  found.group(3).isEmpty()
                      ? range.formatAsString(null, true)
                      : new CellReference(at, range.getFirstColumn()).formatAsString());
            });
  }
}
