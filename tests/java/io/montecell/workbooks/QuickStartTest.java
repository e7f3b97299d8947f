package io.montecell.workbooks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.host.SheetFunction;
import io.montecell.host.poi.Inputs;
import io.montecell.host.poi.Recalculation;
import io.montecell.host.poi.WorkbookFile;
import io.montecell.sheet.Functions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;

class QuickStartTest {
  @Test
  void agreesWithBlackScholesBeforeAndAfterAnInputChanges() throws IOException {
    try (XSSFWorkbook workbook = WorkbookFile.open(QuickStart.FILE)) {
      assertPrices(workbook, 10.450583572185565);
      Inputs.set(workbook, "Volatility", "0.3");
      assertPrices(workbook, 14.231254785985819);
    }
  }

  @Test
  void theShippedFileIsWhatTheCodeWrites() throws IOException {
    try (XSSFWorkbook shipped = WorkbookFile.open(QuickStart.FILE);
        XSSFWorkbook built = QuickStart.build()) {
      assertThat(contents(shipped)).isEqualTo(contents(built));
    }
  }

  private static void assertPrices(XSSFWorkbook workbook, double blackScholes) {
    Recalculation.Report report = Recalculation.run(workbook, SheetFunction.in(Functions.CLASSES));
    assertThat(report.failures()).isEmpty();
    assertThat(report.kept()).isEmpty();
    double stderr = (Double) report.values().get("Price!C18");
    assertThat(stderr).isBetween(1e-6, 1e-3);
    assertThat((Double) report.values().get("Price!B18"))
        .isCloseTo(blackScholes, within(4 * stderr));
    assertThat((Double) report.values().get("Price!D18")).isCloseTo(blackScholes, within(1e-12));
  }

  private static List<String> contents(XSSFWorkbook workbook) {
    List<String> cells = new ArrayList<>();
    for (Row row : workbook.getSheetAt(0)) {
      for (Cell cell : row) {
        cells.add(cell.getAddress() + " " + cell + " " + ((XSSFCell) cell).getRawValue());
      }
    }
    return cells;
  }
}
