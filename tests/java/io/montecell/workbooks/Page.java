package io.montecell.workbooks;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.ss.usermodel.ConditionalFormattingThreshold;
import org.apache.poi.ss.usermodel.DataValidationHelper;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/** A sheet's sections, laid out from the top: text, inputs, results and tables. */
class Page extends SheetWriter {
  static final String AGREES = "Agrees";
  static final String DECIMALS = "0.00000";
  static final String MONEY = "#,##0.00";

  /** The columns of a checked result. */
  static final int GAP_COLUMN = 4;

  static final int LECTURE_COLUMN = 6;

  private static final int NOTE_ROW = 9;

  /** The row of the latest heading over checked results. */
  int resultsRow;

  Page(Volume volume, XSSFSheet sheet, String title, String explanation) {
    super(volume, sheet);
    put(row++, 0, title, Look.TITLE, "General").getRow().setHeightInPoints(24);
    prose(explanation);
  }

  static String reported(String arguments, int line) {
    return "INDEX(MC.REPORT(" + arguments + ")," + line + ",2)";
  }

  void prose(String text) {
    wide(row++, 0, text, Look.PROSE, 1);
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
    wide(row, 1, "=" + formula, Look.DESCRIPTION, formula.contains("MC.CHECK(") ? 2 : 1);
    define(id, new CellRangeAddress(row, row++, 1, 1));
  }

  /** Shows the formula of the first cell of each range. */
  void formulas(String label, String... references) {
    put(row, 0, label, Look.NOTE, "General");
    wide(
        row++,
        1,
        Stream.of(references)
            .map(this::range)
            .map(
                range ->
                    "_xlfn.FORMULATEXT("
                        + new CellReference(range.getFirstRow(), range.getFirstColumn())
                            .formatAsString()
                        + ")")
            .collect(Collectors.joining("&'   '&", "=", "")),
        Look.FORMULA,
        1);
  }

  /** A result with nothing to check it against. */
  void value(String id, String label, String formula, String format) {
    put(row, 0, label, Look.LABEL, "General");
    put(row, 1, "=" + formula, Look.NUMBER, format);
    define(id, new CellRangeAddress(row, row++, 1, 1));
  }

  /**
   * A result that must lie within four errors of its reference. {@code call} is of MC.PRICE,
   * MC.EXPECT or MC.INTEGRATE.
   */
  void estimate(String label, String call, Object reference, Object lecture) {
    check(label, call, call.replaceFirst("^MC\\.\\w+", "MC.STDERR"), reference, lecture, 0);
  }

  /**
   * The same for any formula. The error, the reference and the lecture's figure are each a number,
   * a formula or "" for none. The gap also allows a share of the reference, for a bias or rounding.
   */
  void check(
      String label, String formula, String error, Object reference, Object lecture, double share) {
    String gap = (error.isEmpty() ? "" : "4*C@+") + (share > 0 ? share + "*ABS(D@)+" : "") + "1E-9";
    result(label, formula, error, reference, gap, "ABS(B@-D@)<=E@", lecture);
  }

  /**
   * A row under Results, in whose gap and test @ stands for its number. With no reference it has no
   * verdict.
   */
  void result(
      String label,
      String formula,
      String error,
      Object reference,
      String gap,
      String test,
      Object lecture) {
    if (enter("Results", "Estimate", "Std error", "Reference", "Allowed gap", AGREES)) {
      resultsRow = row - 1;
    }
    String at = String.valueOf(row + 1);
    UnaryOperator<String> ifKnown =
        text ->
            (reference.toString().contains("'none'") ? "IF(ISNUMBER(D@)," + text + ",'')" : text)
                .replace("@", at);
    put(row, 0, label, Look.LABEL, "General");
    List<Object> cells =
        List.of(
            formula,
            error,
            reference,
            gap.isEmpty() ? "" : ifKnown.apply(gap),
            ifKnown.apply("IF(" + test + ",'yes','NO')"),
            lecture);
    for (int i = 0; i < cells.size(); i++) {
      Object cell = cells.get(i);
      put(
          row,
          1 + i,
          cell instanceof String text && !text.isEmpty() ? "=" + text : cell,
          Look.NUMBER,
          1 + i == LECTURE_COLUMN ? "General" : Volume.FITTED);
    }
    if (!lecture.equals("")) {
      put(resultsRow, LECTURE_COLUMN, "Lecture", Look.HEADER, "General");
    }
    row++;
  }

  /** A function's table among the results, with a format for each column or one for all. */
  void table(String id, String heading, String formula, int rows, int columns, String... formats) {
    enter(heading);
    array(id, new CellRangeAddress(row, row + rows - 1, 0, columns - 1), formula, formats);
    row += rows;
    if (formula.startsWith("MC.REPORT(") && rows >= NOTE_ROW) {
      // A cell of an array cannot be merged with its neighbours, so the note is repeated in full.
      put(row - rows + NOTE_ROW - 1, 1, "", Look.NUMBER, ";;;\"see below\"");
      String note = "INDEX([" + id + "]," + NOTE_ROW + ",2)";
      put(row, 0, "The note, with any warning", Look.LABEL, "General");
      wide(row++, 1, "=IF(LEN(" + note + ")=0,'none'," + note + ")", Look.DESCRIPTION, 3);
    }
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
      wide(row++, 3, "=" + trade.get(3), Look.DESCRIPTION, 2);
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

  /** A link to another sheet, with its title beside it. */
  void link(String name, String title) {
    enter("Sheets");
    var link = sheet.getWorkbook().getCreationHelper().createHyperlink(HyperlinkType.DOCUMENT);
    link.setAddress("'" + name + "'!A1");
    put(row, 0, name, Look.LINK, "General").setHyperlink(link);
    wide(row++, 1, title, Look.PROSE, 1);
  }
}
