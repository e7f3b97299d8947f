package io.montecell.workbooks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.base.Numbers;
import io.montecell.host.SheetFunction;
import io.montecell.host.poi.Inputs;
import io.montecell.host.poi.Recalculation;
import io.montecell.host.poi.WorkbookFile;
import io.montecell.sheet.Functions;
import io.montecell.sheet.PricingFunctions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ShelfTest {
  private static final Map<Shelf, XSSFWorkbook> RECALCULATED = new HashMap<>();

  private static XSSFWorkbook recalculated(Shelf book, String... settings) {
    try {
      XSSFWorkbook workbook = WorkbookFile.open(book.file());
      for (int i = 0; i < settings.length; i += 2) {
        Inputs.set(workbook, settings[i], settings[i + 1]);
      }
      Recalculation.Report report =
          Recalculation.run(workbook, SheetFunction.in(Functions.CLASSES));
      assertThat(report.failures()).isEmpty();
      assertThat(report.kept()).isEmpty();
      return workbook;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<XSSFCell> cells(XSSFWorkbook workbook) {
    List<XSSFCell> cells = new ArrayList<>();
    workbook.forEach(
        sheet -> sheet.forEach(row -> row.forEach(cell -> cells.add((XSSFCell) cell))));
    return cells.stream();
  }

  private static CellType type(Cell cell) {
    return cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType();
  }

  private static Row row(XSSFWorkbook workbook, String sheet, String label) {
    return cells(workbook)
        .filter(
            cell ->
                cell.getColumnIndex() == 0
                    && cell.getSheet().getSheetName().equals(sheet)
                    && type(cell) == CellType.STRING
                    && cell.getStringCellValue().equals(label))
        .reduce((first, last) -> last)
        .orElseThrow()
        .getRow();
  }

  private static double number(Row row, int column) {
    return row.getCell(column).getNumericCellValue();
  }

  @ParameterizedTest
  @EnumSource(Shelf.class)
  void noCellFailsAndEveryCheckAgrees(Shelf book) {
    List<XSSFCell> cells =
        cells(RECALCULATED.computeIfAbsent(book, ShelfTest::recalculated)).toList();
    assertThat(cells).noneMatch(cell -> type(cell) == CellType.ERROR);
    assertThat(
            cells.stream()
                .filter(cell -> type(cell) == CellType.STRING)
                .map(Cell::getStringCellValue))
        .contains("yes")
        .doesNotContain("NO");
  }

  @ParameterizedTest
  @EnumSource(names = {"MATH348", "MAGDON_ISMAIL", "DOUC", "HICKERNELL", "ATZBERGER"})
  void aLecturesChecksHoldOnAThousandPaths(Shelf book) {
    String[] settings =
        cells(RECALCULATED.computeIfAbsent(book, ShelfTest::recalculated))
            .filter(
                cell ->
                    cell.getColumnIndex() == 0
                        && cell.toString().equals("Paths")
                        && cell.getHyperlink() == null)
            .flatMap(cell -> Stream.of("'" + cell.getSheet().getSheetName() + "'!Paths", "1000"))
            .toArray(String[]::new);

    assertThat(settings).isNotEmpty();
    assertThat(
            cells(recalculated(book, settings))
                .filter(
                    cell -> type(cell) == CellType.STRING && cell.getStringCellValue().equals("NO"))
                .map(cell -> cell.getSheet().getSheetName() + " " + cell.getReference()))
        .isEmpty();
  }

  @Test
  void aGainIsNoLongerClaimedOnceItsControlIsRemoved() {
    XSSFWorkbook workbook =
        recalculated(Shelf.HICKERNELL, "Controls!Controls", "x1-x2", "Controls!Means", "0");

    assertThat(
            row(workbook, "Controls", "With the controls, variance falls by")
                .getCell(Page.GAP_COLUMN + 1)
                .getStringCellValue())
        .isEqualTo("NO");
  }

  @ParameterizedTest
  @EnumSource(Shelf.class)
  void theShippedFileIsWhatTheCodeWrites(Shelf book) throws IOException {
    try (XSSFWorkbook shipped = WorkbookFile.open(book.file());
        XSSFWorkbook built = book.build()) {
      List<String> saved = contents(shipped);
      List<String> written = contents(built);
      for (int i = 0; i < Math.min(saved.size(), written.size()); i++) {
        assertThat(saved.get(i)).as("run mvn -Drun=workbooks.Shelf").isEqualTo(written.get(i));
      }
      assertThat(saved.size()).isEqualTo(written.size());
    }
  }

  /** To nine digits, since a library's last bit may differ between processors. */
  private static List<String> contents(XSSFWorkbook workbook) {
    List<String> contents = new ArrayList<>();
    cells(workbook)
        .forEach(
            cell ->
                contents.add(
                    cell.getReference()
                        + " "
                        + cell.getCellStyle().getDataFormatString()
                        + " "
                        + (cell.getCTCell().isSetF()
                            ? cell.getCTCell().getF().getStringValue()
                            : "")
                        + " "
                        + (type(cell) == CellType.NUMERIC
                            ? Numbers.rounded(cell.getNumericCellValue(), 9)
                            : cell.getStringCellValue())));
    for (Sheet sheet : workbook) {
      contents.add(sheet.getSheetName());
      var drawing = ((XSSFSheet) sheet).getDrawingPatriarch();
      if (drawing != null) {
        drawing.getCharts().forEach(chart -> contents.add(chart.getTitleText().getString()));
      }
    }
    return contents;
  }

  /**
   * By quadrature or closed form. The estimate must lie within its row's allowed gap, which must be
   * under 25%.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      QUICK_START | Price | European call | 10.4505836
      MATH348 | Integrals | On the unit interval | 1.7182818
      MATH348 | Integrals | On the whole line | 1.5203469
      MATH348 | Integrals | On the half-line, by inversion | 0.5
      MATH348 | Call | Call over one year | 1.6237387
      MATH348 | Call | Width over price, 100,000 paths | 0.0296
      MATH348 | Generators | Period of (5, 3, 16) from 7 | 16
      MATH348 | Samplers | Tries for each draw | 1.875
      MATH348 | Tolerance | Half-width in standard errors | 1.959964
      MATH348 | Antithetic | Variance of a pair's average | 0.0039125
      MAGDON_ISMAIL | Sample sizes | Draws by Hoeffding, range 1 | 18445
      MAGDON_ISMAIL | Hybrid | Standard deviation, plain | 0.029814
      MAGDON_ISMAIL | Hybrid | Standard deviation, hybrid | 0.00033333
      MAGDON_ISMAIL | Inversion | (e) Cauchy | 0.6211189
      MAGDON_ISMAIL | Rejection | Share kept: laplace proposal | 0.56511
      MAGDON_ISMAIL | Normals | Correlation under mirrored uniforms | 0.58215
      MAGDON_ISMAIL | Greeks | delta, common numbers | 0.6368307
      MAGDON_ISMAIL | Controls | Several at once | 6.15602
      MAGDON_ISMAIL | Importance | The bump, by kernels | 3.1415927
      DOUC | Exact sampling | Mean beyond the bound, by discarding | 1.5251353
      DOUC | Schemes | Romberg's mean | 2.1872
      DOUC | Maxima | Maximum of W, with bridges | 0.7978846
      DOUC | Conditioning | Call, conditional | 8.0838402
      DOUC | Strata | Standard deviation, optimal | 0.55054
      HICKERNELL | Keister | d = 3 | 2.1683091
      HICKERNELL | Keister | d = 8 | -30.609075
      ATZBERGER | Partial averaging | Integral, averaged | 0.9213129
      ATZBERGER | Partial averaging | The disc's mean | 0.9400248
      ATZBERGER | Two peaks | Standard deviation, mixture | 1.0082
      ATZBERGER | Taylor control | Mean, controlled | 1.8221188
      MAGDON_ISMAIL | Histogram | Both runs pooled | 0.2503245
      MAGDON_ISMAIL | Kernels | With these kernels | 0.1270004
      DOUC | Strata | Integral, your own strata | 6.3618456
      DESK | Autocallable | Value at that coupon, on other paths | 98.5
      """)
  void theExamplesGiveTheRightValues(Shelf book, String sheet, String label, double want) {
    Row row = row(RECALCULATED.computeIfAbsent(book, ShelfTest::recalculated), sheet, label);
    double gap = book == Shelf.QUICK_START ? 4 * number(row, 2) : number(row, Page.GAP_COLUMN);
    assertThat(gap).isLessThan(0.25 * Math.abs(want));
    assertThat(number(row, 1)).isCloseTo(want, within(gap + 1e-7));
  }

  /** The new values are by closed form. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      QUICK_START | Price | Volatility | 0.3 | European call | 14.2312548
      MATH348 | Call | Strike | 50 | Call over one year | 5.2252918
      MAGDON_ISMAIL | Inversion | power | 1 | (c) Rising, as x^power | 0.16
      MATH348 | Antithetic | Integrand on 0 to 1 | x^3 | Antithetic | 0.25
      DOUC | Exact sampling | bound | 0 | Mean beyond the bound, by discarding | 0.7978846
      DOUC | Schemes | Steps (even) | 8 | Euler's mean | 2.1435888
      HICKERNELL | Keister | Scaling a | 1 | d = 1 | 1.3803884
      ATZBERGER | Partial averaging | Seed | 2 | Integral, plain | 0.9213129
      DESK | Autocallable | Issue price | 95 | Value at that coupon, on other paths | 95
      """)
  void aResultFollowsItsInput(
      Shelf book, String sheet, String input, String value, String label, double want) {
    XSSFWorkbook before = RECALCULATED.computeIfAbsent(book, ShelfTest::recalculated);
    String address = "'" + sheet + "'!B" + (row(before, sheet, input).getRowNum() + 1);
    Row after = row(recalculated(book, address, value), sheet, label);
    assertThat(number(after, 1))
        .isNotEqualTo(number(row(before, sheet, label), 1))
        .isCloseTo(want, within(4 * number(after, 2) + 1e-7));
  }

  @Test
  void theDesksFirstTradeIsBlackAndScholesOnItsCurves() {
    // 50 calls with 77 days left, between the pillars of 75 and 165 days.
    DoubleBinaryOperator at77 =
        (first, second) -> (first * 75 + (second * 165 - first * 75) * 2 / 90) / 77;
    String model =
        "gbm(4468.17,%s,%s)"
            .formatted(
                at77.applyAsDouble(0.0341, 0.0355),
                Math.sqrt(at77.applyAsDouble(0.3012 * 0.3012, 0.2781 * 0.2781)));
    double want = 50 * (Double) PricingFunctions.exact(model, "european(call,4500,77D)", null);
    Row trade =
        row(
            RECALCULATED.computeIfAbsent(Shelf.DESK, ShelfTest::recalculated),
            "Book",
            "1  Call 4500, September");
    assertThat(number(trade, 1)).isCloseTo(want, within(4 * number(trade, 2)));
  }
}
