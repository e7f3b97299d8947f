package io.montecell.workbooks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFNoFillProperties;
import org.apache.poi.xddf.usermodel.XDDFShapeProperties;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisCrossBetween;
import org.apache.poi.xddf.usermodel.chart.AxisCrosses;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.BarDirection;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.MarkerStyle;
import org.apache.poi.xddf.usermodel.chart.XDDFBarChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFChartAxis;
import org.apache.poi.xddf.usermodel.chart.XDDFChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFLineChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFNumericalDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFScatterChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/**
 * A native chart of a page's cells. It is drawn after they are calculated, so that it holds their
 * values.
 */
final class Chart {
  private static final int[] COLOURS = {0x2a6fb0, 0xd9730d, 0x2e8b57, 0x8a4fb0, 0xb03a48, 0x6b6b6b};

  private enum Mark {
    LINE,
    DOTS,
    BARS
  }

  private record Series(Mark mark, String name, CellRangeAddress x, CellRangeAddress y) {}

  private final Function<String, CellRangeAddress> ranges;
  private final List<String> titles;
  private final List<Series> series = new ArrayList<>();
  private boolean logX;
  private boolean logY;
  private double[] xRange = {};
  private double[] yRange = {};

  /** The titles are the chart's and its two axes'. */
  Chart(Function<String, CellRangeAddress> ranges, String... titles) {
    this.ranges = ranges;
    this.titles = List.of(titles);
  }

  Chart line(String name, String x, String y) {
    return add(Mark.LINE, name, x, y);
  }

  /** Unnamed lines of columns {@code from} to {@code to} of one table. */
  Chart lines(String x, String table, int from, int to) {
    IntStream.rangeClosed(from, to).forEach(column -> line("", x, table + "." + column));
    return this;
  }

  Chart dots(String name, String x, String y) {
    return add(Mark.DOTS, name, x, y);
  }

  Chart bars(String name, String x, String y) {
    return add(Mark.BARS, name, x, y);
  }

  Chart logX() {
    logX = true;
    return this;
  }

  Chart logY() {
    logY = true;
    return this;
  }

  Chart x(double low, double high) {
    xRange = new double[] {low, high};
    return this;
  }

  Chart y(double low, double high) {
    yRange = new double[] {low, high};
    return this;
  }

  private Chart add(Mark mark, String name, String x, String y) {
    series.add(new Series(mark, name, ranges.apply(x), ranges.apply(y)));
    return this;
  }

  void draw(XSSFSheet sheet, XSSFClientAnchor place) {
    XSSFChart chart = sheet.createDrawingPatriarch().createChart(place);
    chart.setTitleText(titles.get(0));
    chart.setTitleOverlay(false);
    chart.getFormattedTitle().getParagraph(0).getTextRuns().forEach(run -> run.setFontSize(11.0));
    chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
    chart
        .getCTChartSpace()
        .addNewSpPr()
        .addNewSolidFill()
        .addNewSrgbClr()
        .setVal(Look.rgb(0xffffff));
    if (series.stream().filter(one -> !one.name().isEmpty()).count() > 1) {
      chart.getOrAddLegend().setPosition(LegendPosition.BOTTOM);
    }
    boolean bars = series.get(0).mark() == Mark.BARS;
    XDDFChartAxis across =
        bars
            ? chart.createCategoryAxis(AxisPosition.BOTTOM)
            : chart.createValueAxis(AxisPosition.BOTTOM);
    XDDFValueAxis up = chart.createValueAxis(AxisPosition.LEFT);
    up.setCrossBetween(bars ? AxisCrossBetween.BETWEEN : AxisCrossBetween.MIDPOINT_CATEGORY);
    label(across, titles.get(1), logX, xRange, bars ? "0.00" : "General");
    label(up, titles.get(2), logY, yRange, logY ? "0E+00" : "General");
    up.getOrAddMajorGridProperties().setLineProperties(stroke(0xe3e3e3, 0.5));
    Map<ChartTypes, XDDFChartData> plots = new LinkedHashMap<>();
    for (int i = 0; i < series.size(); i++) {
      Series one = series.get(i);
      ChartTypes type =
          !bars ? ChartTypes.SCATTER : one.mark() == Mark.BARS ? ChartTypes.BAR : ChartTypes.LINE;
      XDDFChartData plot =
          plots.computeIfAbsent(type, unused -> chart.createData(type, across, up));
      plot.setVaryColors(false);
      XDDFChartData.Series drawn = plot.addSeries(source(sheet, one.x()), numbers(sheet, one.y()));
      drawn.setTitle(one.name().isEmpty() ? "path " + (i + 1) : one.name(), null);
      paint(drawn, one.mark(), COLOURS[i % COLOURS.length]);
      if (plot instanceof XDDFBarChartData columns) {
        columns.setBarDirection(BarDirection.COL);
        columns.setGapWidth(15);
      }
    }
    plots.values().forEach(chart::plot);
  }

  /** From saved values, since POI's own sources would evaluate the cells again. */
  private static XDDFDataSource<?> source(XSSFSheet sheet, CellRangeAddress range) {
    XSSFCell first = cells(sheet, range).get(0);
    if ((first.getCellType() == CellType.FORMULA
            ? first.getCachedFormulaResultType()
            : first.getCellType())
        != CellType.STRING) {
      return numbers(sheet, range);
    }
    return XDDFDataSourcesFactory.fromArray(
        cells(sheet, range).stream().map(XSSFCell::getStringCellValue).toArray(String[]::new),
        range.formatAsString(sheet.getSheetName(), true));
  }

  private static XDDFNumericalDataSource<Double> numbers(XSSFSheet sheet, CellRangeAddress range) {
    return XDDFDataSourcesFactory.fromArray(
        cells(sheet, range).stream().map(XSSFCell::getNumericCellValue).toArray(Double[]::new),
        range.formatAsString(sheet.getSheetName(), true));
  }

  private static List<XSSFCell> cells(XSSFSheet sheet, CellRangeAddress range) {
    List<XSSFCell> cells = new ArrayList<>();
    range.forEach(at -> cells.add(sheet.getRow(at.getRow()).getCell(at.getColumn())));
    return cells;
  }

  private static void label(
      XDDFChartAxis axis, String title, boolean log, double[] range, String format) {
    axis.setTitle(title);
    axis.setNumberFormat(format);
    axis.setCrosses(AxisCrosses.AUTO_ZERO);
    axis.setTickLabelPosition(AxisTickLabelPosition.LOW);
    axis.getOrAddShapeProperties().setLineProperties(stroke(0xb0b0b0, 0.5));
    if (log) {
      axis.setLogBase(10);
    }
    if (range.length > 0) {
      axis.setMinimum(range[0]);
      axis.setMaximum(range[1]);
    }
  }

  private static void paint(XDDFChartData.Series drawn, Mark mark, int colour) {
    drawn.setFillProperties(fill(colour));
    drawn.setLineProperties(
        mark == Mark.LINE
            ? stroke(colour, 1.5)
            : new XDDFLineProperties(new XDDFNoFillProperties()));
    if (drawn instanceof XDDFScatterChartData.Series points) {
      points.setSmooth(false);
      points.setMarkerStyle(mark == Mark.DOTS ? MarkerStyle.CIRCLE : MarkerStyle.NONE);
      // POI's light schemas lack the type of a marker's size, so it is written as plain XML.
      try (var size = points.getCTScatterSer().getMarker().addNewSize().newCursor()) {
        size.toNextToken();
        size.insertAttributeWithValue("val", "4");
      }
      new XDDFShapeProperties(points.getCTScatterSer().getMarker().addNewSpPr())
          .setFillProperties(fill(colour));
    } else if (drawn instanceof XDDFLineChartData.Series line) {
      line.setSmooth(false);
      line.setMarkerStyle(MarkerStyle.NONE);
    } else if (drawn instanceof XDDFBarChartData.Series bars) {
      bars.setInvertIfNegative(false);
    }
  }

  private static XDDFSolidFillProperties fill(int colour) {
    return new XDDFSolidFillProperties(XDDFColor.from(Look.rgb(colour)));
  }

  private static XDDFLineProperties stroke(int colour, double points) {
    XDDFLineProperties line = new XDDFLineProperties(fill(colour));
    line.setWidth(points);
    return line;
  }
}
