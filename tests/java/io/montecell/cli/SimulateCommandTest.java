package io.montecell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.montecell.host.Workbooks;
import io.montecell.host.poi.WorkbookFile;
import io.montecell.montecarlo.cells.Models;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

class SimulateCommandTest {
  @TempDir Path folder;

  private Path saved(XSSFWorkbook book) throws IOException {
    return Workbooks.save(book, folder.resolve("model.xlsx"));
  }

  private static JsonObject first(Run run) {
    assertThat(run.out()).as(run.err()).hasSize(1);
    return JsonParser.parseString(run.out().get(0))
        .getAsJsonObject()
        .getAsJsonArray("outputs")
        .get(0)
        .getAsJsonObject();
  }

  private JsonObject simulate(XSSFWorkbook book, String cell, String... more) throws IOException {
    Object[] arguments =
        Stream.concat(
                Stream.of(
                    "simulate", saved(book), "--json", "--options", "paths=2048", "--output", cell),
                Stream.of(more))
            .toArray();
    Run run = Run.real(arguments);
    assertThat(run.status()).as(run.err()).isZero();
    return first(run);
  }

  private static void assertMoments(JsonObject output, double mean, double sd) {
    double stderr = output.get("stderr").getAsDouble();
    assertThat(stderr).isLessThan(2 * sd / Math.sqrt(2048));
    assertThat(output.get("mean").getAsDouble()).isCloseTo(mean, within(4 * stderr));
    // Four standard errors of a standard deviation, for a kurtosis of up to 9.
    assertThat(output.get("sd").getAsDouble())
        .isCloseTo(sd, within(4 * sd * Math.sqrt(2.0 / 2048)));
  }

  /** The moments are by closed form or by counting the cases. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      E1:0 0.1 0.3 0.7 ; F1:10 20 40 60 ; B1=VLOOKUP(RAND(),E1:F4,2) ; B2:40 ; B3=IF(B1>B2,'short','ok') ; Z1=4*MIN(B1,B2)-1.5*B2-IF(B3='short',25,0)+RANDBETWEEN(1,6) | 68 | 40.622243
      B1:B8=NORMINV(RAND(),120,40)+10*(RAND()-RAND()) ; Z1=NPV(0.1,B1:B8)-500 | 140.191144 | 77.608078
      A1:-100 0 ; A3=110+40*RAND() ; Z1=IRR(A1:A3) | 0.1390459568 | 0.0507376
      A1:A23=RANDBETWEEN(1,365) ; B1:B23=COUNTIF($A$1:$A$23,A1) ; Z1=IF(MAX(B:B)>1,1,0) | 0.507297 | 0.499947
      A1=_xll.RiskTriang(2,5,11) ; A2=_xll.RiskLognorm(20,6) ; A3=_xll.RiskNormal(7,2) ; Z1=_xll.RiskOutput()+SUM(A1:A3) | 33 | 6.595453
      """)
  void aModelHasItsMoments(String model, double mean, double sd) throws IOException {
    JsonObject output = simulate(Models.workbook(model.split(" ; ", -1)), "Z1");
    assertMoments(output, mean, sd);
    assertThat(output.has("warning") && output.get("warning").getAsString().contains("XLRisk"))
        .isEqualTo(model.contains("Lognorm"));
  }

  @Test
  void savingsFollowANameOnAnotherSheetAndWhatIsSet() throws IOException {
    assertMoments(simulate(Models.savings(), "S!C31"), 419_008.387, 233_391.22);
    assertMoments(
        simulate(Models.savings(), "S!C31", "--set", "Saving=500"), 41_900.8387, 23_339.122);
  }

  @Test
  void aCallOnDailyStepsIsBlackAndScholes() throws IOException {
    assertMoments(simulate(Models.option(), "B7"), 8.021352, 13.19259);
  }

  @Test
  void theJsonHasQuantilesAndDriversLargestFirst() throws IOException {
    JsonObject output =
        simulate(
            Models.workbook(
                "A1:Small Large Total",
                "B1=NORMINV(RAND(),0,3)",
                "B2=NORMINV(RAND(),0,4)",
                "B3=B1+B2"),
            "B3");
    assertThat(output.get("cell").getAsString()).isEqualTo("S!B3");
    assertThat(output.getAsJsonObject("quantiles").keySet())
        .containsExactly("0.01", "0.05", "0.25", "0.5", "0.75", "0.95", "0.99");
    // Four standard errors of this quantile on independent draws.
    assertThat(output.getAsJsonObject("quantiles").get("0.95").getAsDouble())
        .isCloseTo(5 * 1.644854, within(0.94));
    JsonObject driver = output.getAsJsonArray("drivers").get(0).getAsJsonObject();
    assertThat(driver.get("cell").getAsString()).isEqualTo("S!B2");
    assertThat(driver.get("label").getAsString()).isEqualTo("Large");
    assertThat(driver.get("share").getAsDouble())
        .isCloseTo(0.64, within(4 * driver.get("stderr").getAsDouble()));
  }

  @Test
  void theLeadingInputIsFoundAmongThousands() throws IOException {
    JsonObject output = simulate(Models.workbook("A1:A2000=RAND()", "B1=SUM(A:A)+99*A1234"), "B1");
    JsonObject driver = output.getAsJsonArray("drivers").get(0).getAsJsonObject();
    assertThat(driver.get("cell").getAsString()).isEqualTo("S!A1234");
    assertThat(driver.get("share").getAsDouble())
        .isCloseTo(10_000.0 / 11_999, within(4 * driver.get("stderr").getAsDouble()));
  }

  @Test
  void withNoOutputItListsTheCellThatADataTableRepeats() throws IOException {
    XSSFWorkbook book =
        Models.workbook("A1:Demand Profit", "B1=RAND()", "B2=B1*2", "E1=B2", "G1=AVERAGE(E2:E9)");
    var table = Workbooks.cell(book, "E2").getCTCell().addNewF();
    table.setT(STCellFormulaType.DATA_TABLE);
    table.setRef("E2:E9");
    table.setR1("H1");
    assertThat(Run.real("simulate", saved(book)).out())
        .containsExactly("Likely outputs. Choose with --output CELL.", "  S!B2  Profit");
    Run run = Run.real("simulate", saved(book), "--output", "G1", "--output", "B2", "--json");
    assertThat(run.status()).isEqualTo(Main.FAILED);
    assertThat(first(run).get("error").getAsString()).contains("S!E2: a data table repeats trials");
    assertThat(run.out().get(0)).contains("{\"cell\":\"S!B2\",\"mean\":");
  }

  @Test
  void aConstantThatCannotBeCalculatedKeepsItsSavedValueUntilAnInputIsSet() throws IOException {
    XSSFWorkbook book = Models.workbook("A1=MyMacro(C1)", "B1=A1*RAND()");
    assertThat(Run.real("simulate", saved(book), "--output", "B1").err())
        .contains("S!A1, =MyMacro(C1)", "no saved value");
    Workbooks.cell(book, "A1").getCTCell().setV("4");
    JsonObject output = simulate(book, "B1");
    assertMoments(output, 2, 4 / Math.sqrt(12));
    assertThat(output.get("warning").getAsString()).contains("S!A1 is taken as constant");
    assertThat(Run.real("simulate", saved(book), "--output", "B1", "--set", "C1=2").err())
        .contains("may not follow");
    assertThat(
            Run.real("simulate", saved(book), "--output", "B1", "--options", "strict=TRUE")
                .status())
        .isEqualTo(Main.FAILED);
  }

  @Test
  void theReportHasChartsAndItsLabelsStayText() throws IOException {
    Path model = saved(Models.workbook("A1:=1+1 @Total", "B1=RANDBETWEEN(1,6)", "B2=B1*2"));
    Path report = folder.resolve("report.xlsx");
    Run run =
        Run.real("simulate", model, "--output", "B2", "--options", "paths=4096", "-o", report);
    assertThat(run.out())
        .startsWith("S!B2 @Total (4096 trials)")
        .anyMatch(line -> line.matches(" +12 +16\\.\\d% +#+"));
    try (XSSFWorkbook book = WorkbookFile.open(report)) {
      XSSFSheet sheet = book.getSheet("S B2");
      List<String> texts = new ArrayList<>();
      sheet.forEach(
          row ->
              row.forEach(
                  cell ->
                      texts.add(
                          cell.getCellType() == CellType.FORMULA ? "a formula" : cell.toString())));
      assertThat(texts).contains("S!B1 =1+1", "mean", "99%").doesNotContain("a formula");
      assertThat(sheet.getDrawingPatriarch().getCharts())
          .extracting(chart -> chart.getChartSeries().get(0).getSeriesCount())
          .containsExactly(1, 1, 2);
    }
  }

  @Test
  void aWrongCallIsRefusedBeforeAnythingRuns() throws IOException {
    Path model = saved(Models.workbook("B1=RAND()"));
    for (List<Object> wrong :
        List.<List<Object>>of(
            List.of("-o", model),
            List.of("--options", "pathz=4"),
            List.of("--output", "Nowhere"),
            List.of("--set", "B1"))) {
      Run run =
          Run.real(
              Stream.concat(Stream.of("simulate", model, "--output", "B1"), wrong.stream())
                  .toArray());
      assertThat(run.status()).as("%s", wrong).isEqualTo(Main.WRONG_CALL);
      assertThat(run.out()).isEmpty();
    }
  }
}
