package io.montecell.cli;

import java.util.HexFormat;
import java.util.List;
import javax.xml.namespace.QName;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisCrosses;
import org.apache.poi.xddf.usermodel.chart.AxisOrientation;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.BarDirection;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.MarkerStyle;
import org.apache.poi.xddf.usermodel.chart.XDDFBarChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFCategoryAxis;
import org.apache.poi.xddf.usermodel.chart.XDDFChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFNumericalDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFScatterChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.xmlbeans.XmlCursor;

/**
 * The spreadsheet's own charts, one below another beside a report's tables. Each is given the cells
 * of its table: labels or x in the first column, and titles in the row above.
 */
final class ReportCharts {
  private static final int FIRST_COLUMN = 6;
  private static final int COLUMNS = 10;
  private static final int ROWS = 19;
  private static final List<String> COLOURS = List.of("2F5D8A", "E08E2B");

  private final XSSFSheet sheet;
  private int top;

  ReportCharts(XSSFSheet sheet, int top) {
    this.sheet = sheet;
    this.top = top;
  }

  void histogram(CellRangeAddress table) {
    XSSFChart chart = chart("Histogram");
    XDDFBarChartData bars = bars(chart, table, BarDirection.COL, "0%");
    bars.setGapWidth(10);
    chart.plot(bars);
  }

  /** The largest swing is at the top, and each input's two bars start from the mean. */
  void tornado(CellRangeAddress table) {
    XSSFChart chart = chart("Change in the mean when an input is low or high");
    XDDFBarChartData bars = bars(chart, table, BarDirection.BAR, "General");
    // POI's own setter needs a schema type that its small jar leaves out.
    try (XmlCursor overlap =
        chart.getCTChart().getPlotArea().getBarChartArray(0).addNewOverlap().newCursor()) {
      overlap.setAttributeText(new QName("val"), "100");
    }
    bars.setGapWidth(40);
    bars.getCategoryAxis().setOrientation(AxisOrientation.MAX_MIN);
    chart.getOrAddLegend().setPosition(LegendPosition.BOTTOM);
    chart.plot(bars);
  }

  void curve(CellRangeAddress table) {
    XSSFChart chart = chart("Cumulative probability");
    XDDFValueAxis x = valueAxis(chart, AxisPosition.BOTTOM, "General");
    XDDFValueAxis y = valueAxis(chart, AxisPosition.LEFT, "0%");
    y.setMinimum(0);
    y.setMaximum(1);
    y.setCrosses(AxisCrosses.MIN);
    XDDFChartData data = chart.createData(ChartTypes.SCATTER, x, y);
    data.setVaryColors(false);
    XDDFScatterChartData.Series series =
        (XDDFScatterChartData.Series) data.addSeries(numbers(table, 0), numbers(table, 1));
    title(series, table, 1);
    series.setMarkerStyle(MarkerStyle.NONE);
    series.setSmooth(false);
    XDDFLineProperties line = new XDDFLineProperties();
    line.setFillProperties(fill(COLOURS.get(0)));
    line.setWidth(2.0);
    series.setLineProperties(line);
    chart.plot(data);
  }

  private XSSFChart chart(String title) {
    XSSFDrawing drawing = sheet.createDrawingPatriarch();
    XSSFChart chart =
        drawing.createChart(
            drawing.createAnchor(
                0, 0, 0, 0, FIRST_COLUMN, top, FIRST_COLUMN + COLUMNS, top + ROWS));
    top += ROWS + 1;
    chart.setTitleText(title);
    chart.setTitleOverlay(false);
    chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
    return chart;
  }

  private XDDFBarChartData bars(
      XSSFChart chart, CellRangeAddress table, BarDirection direction, String format) {
    boolean upright = direction == BarDirection.COL;
    XDDFCategoryAxis labels =
        chart.createCategoryAxis(upright ? AxisPosition.BOTTOM : AxisPosition.LEFT);
    labels.setTickLabelPosition(AxisTickLabelPosition.LOW);
    XDDFValueAxis values =
        valueAxis(chart, upright ? AxisPosition.LEFT : AxisPosition.BOTTOM, format);
    values.setCrossBetween(AxisCrossBetween.BETWEEN);
    XDDFBarChartData bars = (XDDFBarChartData) chart.createData(ChartTypes.BAR, labels, values);
    bars.setBarDirection(direction);
    bars.setVaryColors(false);
    for (int column = 1; column <= table.getLastColumn(); column++) {
      XDDFBarChartData.Series series =
          (XDDFBarChartData.Series)
              bars.addSeries(
                  XDDFDataSourcesFactory.fromStringCellRange(sheet, column(table, 0)),
                  numbers(table, column));
      title(series, table, column);
      series.setFillProperties(fill(COLOURS.get(column - 1)));
      series.setInvertIfNegative(false);
    }
    return bars;
  }

  private static XDDFValueAxis valueAxis(XSSFChart chart, AxisPosition position, String format) {
    XDDFValueAxis axis = chart.createValueAxis(position);
    axis.setNumberFormat(format);
    chart
        .getCTChart()
        .getPlotArea()
        .getValAxList()
        .forEach(xml -> xml.getNumFmt().setSourceLinked(false));
    XDDFLineProperties grid = new XDDFLineProperties();
    grid.setFillProperties(fill("DDDDDD"));
    axis.getOrAddMajorGridProperties().setLineProperties(grid);
    return axis;
  }

  private void title(XDDFChartData.Series series, CellRangeAddress table, int column) {
    int row = table.getFirstRow() - 1;
    series.setTitle(
        sheet.getRow(row).getCell(column).getStringCellValue(),
        new CellReference(sheet.getSheetName(), row, column, true, true));
  }

  private XDDFNumericalDataSource<Double> numbers(CellRangeAddress table, int column) {
    return XDDFDataSourcesFactory.fromNumericCellRange(sheet, column(table, column));
  }

  private static CellRangeAddress column(CellRangeAddress table, int column) {
    return new CellRangeAddress(table.getFirstRow(), table.getLastRow(), column, column);
  }

  private static XDDFSolidFillProperties fill(String colour) {
    return new XDDFSolidFillProperties(XDDFColor.from(HexFormat.of().parseHex(colour)));
  }
}
