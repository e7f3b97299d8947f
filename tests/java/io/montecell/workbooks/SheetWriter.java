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
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.ComparisonOperator;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/**
 * Writes one sheet's cells: its sections on the left, charts beside them and the charts' data
 * below. In its formulas ' stands for ", [id] for a cell or range made earlier, [id.2] for a column
 * of that range and [id.2#] for that column's cell at the formula's own position in its table.
 */
class SheetWriter {
  static final String COUNT = "#,##0";
  static final int LAST_COLUMN = 7;

  private static final Pattern REFERENCE = Pattern.compile("\\[(\\w+)(?:\\.(\\d+))?(#?)]");
  private static final Pattern COMMA = Pattern.compile("'[^']*'|\"[^\"]*\"|\\{[^}]*}|,(?![ ,])");
  private static final int CHART_COLUMN = 9;
  private static final int CHART_POINTS = 250;
  private static final int HEADER_POINTS = 27;

  /**
   * In digits. With the charts they fit a window of 1,600 pixels, also in a wide substitute font.
   */
  private static final int[] WIDTHS = {37, 12, 12, 12, 12, 11, 10, 10, 1, 49};

  final XSSFSheet sheet;
  int row;

  private final Volume volume;
  private final CellSizes sizes;
  private final Map<String, CellRangeAddress> ranges = new HashMap<>();
  private final Map<String, String> localNames = new HashMap<>();
  private final List<Chart> charts = new ArrayList<>();
  private final WorkingData workingData;

  /** The first row of the column of data that is being written, or -1. */
  private int columnTop = -1;

  private String section = "";

  SheetWriter(Volume volume, XSSFSheet sheet) {
    this.volume = volume;
    this.sheet = sheet;
    sizes = new CellSizes(volume, sheet);
    workingData = new WorkingData(volume.sectionRows(sheet.getSheetName()) + 3);
    sheet.setDisplayGridlines(false);
    IntStream.range(0, WIDTHS.length)
        .forEach(column -> sheet.setColumnWidth(column, WIDTHS[column] * 256));
  }

  /** A function's table of numbers, for a chart. */
  void data(String id, String formula, int rows, String... headers) {
    CellRangeAddress body = place(rows, headers);
    Workbooks.array(sheet, body, stored(formula, body.getFirstRow()));
    define(id, body);
  }

  /** The same for a table with its own header row, which [id] leaves out. */
  void headed(String id, String formula, int rows, int columns) {
    CellRangeAddress body = place(rows, new String[columns]);
    CellRangeAddress whole = body.copy();
    whole.setFirstRow(body.getFirstRow() - 1);
    Workbooks.array(sheet, whole, stored(formula, whole.getFirstRow()));
    define(id, body);
  }

  /** A column for a chart, each cell from its index, counted from 0. */
  void column(String id, String header, int rows, IntFunction<Object> cell) {
    CellRangeAddress range = place(rows, header);
    define(id, range);
    columnTop = range.getFirstRow();
    for (int i = 0; i < rows; i++) {
      Object value = cell.apply(i);
      put(
          columnTop + i,
          range.getFirstColumn(),
          value instanceof String formula ? "=" + formula : value,
          Look.DATA,
          "General");
    }
    columnTop = -1;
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

  /** Makes formulas call a range by its id, capitalised, as a name of this sheet alone. */
  void nameLocally(String id) {
    XSSFName name = sheet.getWorkbook().createName();
    name.setSheetIndex(sheet.getWorkbook().getSheetIndex(sheet));
    name.setNameName(Character.toUpperCase(id.charAt(0)) + id.substring(1));
    name.setRefersToFormula(range(id).formatAsString(sheet.getSheetName(), true));
    localNames.put(id, name.getNameName());
  }

  Chart chart(String title, String across, String up) {
    charts.add(new Chart(this::range, title, across, up));
    return charts.get(charts.size() - 1);
  }

  /** Once the cells have values: fits rows to their text, and draws the charts. */
  void finish() {
    sizes.apply();
    int top = 2;
    for (Chart chart : charts) {
      int bottom = top;
      for (float points = 0; points < CHART_POINTS; bottom++) {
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
        new CellRangeAddress[] {new CellRangeAddress(0, row, 1, LAST_COLUMN)}, alarm);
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

  /** Starts a section with these headers, unless it is the current one; true if it did. */
  boolean enter(String... header) {
    boolean starts = !section.equals(header[0]);
    if (starts) {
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
    return starts;
  }

  private CellRangeAddress place(int rows, String... headers) {
    CellRangeAddress body = workingData.place(rows, headers.length);
    int top = body.getFirstRow() - 1;
    if (body.getFirstColumn() <= 1) {
      put(
          body.getFirstColumn() == 0 ? top - 1 : top,
          0,
          "Working data for this sheet",
          Look.HEADING,
          "General");
    }
    for (int i = 0; i < headers.length; i++) {
      put(
              top,
              body.getFirstColumn() + i,
              Objects.requireNonNullElse(headers[i], ""),
              Look.DATA_HEADER,
              "General")
          .getRow()
          .setHeightInPoints(HEADER_POINTS);
    }
    body.forEach(at -> sizes.fitData(put(at.getRow(), at.getColumn(), "", Look.DATA, "General")));
    return body;
  }

  void array(String id, CellRangeAddress range, String formula, String... formats) {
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

  /** Text across the remaining columns, with room for at least so many lines. */
  void wide(int at, int column, String text, Look look, int lines) {
    put(at, column, text, look, "General");
    sizes.wrap(at, column, LAST_COLUMN, lines);
    sheet.addMergedRegion(new CellRangeAddress(at, at, column, LAST_COLUMN));
  }

  XSSFCell put(int at, int column, Object value, Look look, String format) {
    XSSFCell cell = (XSSFCell) CellUtil.getCell(CellUtil.getRow(at, sheet), column);
    cell.setCellStyle(volume.style(look, format));
    if (format.equals(Volume.FITTED)) {
      sizes.fitDecimals(cell);
    }
    if (column == 0 && look == Look.LABEL) {
      sizes.wrap(at, 0, 0, 1);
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

  void define(String id, CellRangeAddress range) {
    ranges.put(id, range);
    if (Character.isUpperCase(id.charAt(0))) {
      Workbooks.name(sheet.getWorkbook(), id, range.formatAsString(sheet.getSheetName(), true));
    }
  }

  /** Of the form id or id.column. */
  CellRangeAddress range(String reference) {
    String[] parts = reference.split("\\.", -1);
    CellRangeAddress whole = Objects.requireNonNull(ranges.get(parts[0]), reference);
    int column = parts.length == 1 ? -1 : whole.getFirstColumn() + Integer.parseInt(parts[1]) - 1;
    return column < 0
        ? whole
        : new CellRangeAddress(whole.getFirstRow(), whole.getLastRow(), column, column);
  }

  /** With a space after each comma between arguments, where a shown formula can then wrap. */
  private static String spaced(String formula) {
    return COMMA
        .matcher(formula)
        .replaceAll(
            found -> found.group().equals(",") ? ", " : Matcher.quoteReplacement(found.group()));
  }

  /** As a file holds it. */
  private String stored(String formula, int at) {
    return REFERENCE
        .matcher(spaced(formula).replace('\'', '"').replace("MC.", "_xll.MC."))
        .replaceAll(
            found -> {
              if (found.group(2) == null
                  && found.group(3).isEmpty()
                  && localNames.containsKey(found.group(1))) {
                return localNames.get(found.group(1));
              }
              CellRangeAddress range =
                  range(found.group(1) + (found.group(2) == null ? "" : "." + found.group(2)));
              return Matcher.quoteReplacement(
                  found.group(3).isEmpty()
                      ? range.formatAsString(null, true)
                      : new CellReference(
                              columnTop < 0 ? at : range.getFirstRow() + at - columnTop,
                              range.getFirstColumn())
                          .formatAsString());
            });
  }
}
