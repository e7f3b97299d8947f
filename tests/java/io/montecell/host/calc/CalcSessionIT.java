package io.montecell.host.calc;

import static com.sun.star.uno.UnoRuntime.queryInterface;
import static io.montecell.host.Workbooks.array;
import static io.montecell.host.Workbooks.cell;
import static io.montecell.host.Workbooks.formula;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.star.beans.PropertyValue;
import com.sun.star.container.XEnumeration;
import com.sun.star.container.XNameAccess;
import com.sun.star.frame.XDesktop;
import com.sun.star.frame.XInfobarProvider;
import com.sun.star.lang.XComponent;
import com.sun.star.sheet.FunctionArgument;
import com.sun.star.util.XModifiable;
import io.montecell.host.SheetFunction;
import io.montecell.host.Workbooks;
import io.montecell.host.poi.Recalculation;
import io.montecell.sheet.Functions;
import io.montecell.sheet.PricingFunctions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user does in Calc: opening, editing, typing, and waiting for a live cell. */
class CalcSessionIT {
  private static final String NEW = "private:factory/scalc";
  private static final String CALL = "\"gbm(100,5%,20%)\", \"european(call,100,1)\"";

  @TempDir Path folder;
  private static Office office;

  @BeforeAll
  static void start() throws Exception {
    office = Office.shared();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEditReachesCellsBehindAnArrayThatNobodyHasSeen(boolean locked) throws Exception {
    XSSFWorkbook book = Workbooks.empty();
    cell(book, "A1").setCellValue(3);
    book.createSheet("T");
    array(
        book.getSheet("T"),
        CellRangeAddress.valueOf("A1:A2"),
        "_xll.MC.QUANTILE(\"uniform(0,4)\",0.5)*S!A1*{1;2}");
    formula(book, "T!B1", "INDEX(A1:A2,2)");
    formula(book, "T!C1", "1/(S!A1-3)");
    formula(book, "T!D1", "IFERROR(C1,0)");
    formula(book, "T!E1", "INDEX(_xll.MC.ABOUT(),4,2)");
    Recalculation.run(book, SheetFunction.in(Functions.CLASSES));
    if (locked) {
      book.getSheet("T").enableLocking();
    }

    try (Office.Document calc =
        office.load(Workbooks.save(book, folder.resolve("a.xlsx")).toUri().toString())) {
      assertThat(queryInterface(XModifiable.class, calc.component()).isModified()).isFalse();
      calc.cell("S!A1").setValue(5);

      assertThat(List.of(calc.value("T!B1"), calc.value("T!D1"), calc.value("T!E1")))
          .containsExactly(20.0, 0.5, "LibreOffice Calc");
    }
  }

  @Test
  void aWorkbookWithChartsOpensUnchanged() throws Exception {
    Path copy = Files.copy(Path.of("workbooks/quick-start.xlsx"), folder.resolve("charts.xlsx"));
    try (Office.Document calc = office.load(copy.toUri().toString())) {
      assertThat(queryInterface(XModifiable.class, calc.component()).isModified()).isFalse();
    }
  }

  @Test
  void aTypedTableSpillsUnlessCellsAreInItsWay() throws Exception {
    try (Office.Document calc = office.load(NEW)) {
      office.type(calc, "G2", "mine");
      office.type(calc, "F1", "=MC.REPORT(" + CALL + ")");
      office.type(calc, "A1", "=MC.REPORT(" + CALL + ", Z1)");
      Office.await("the table", () -> calc.value("Sheet1!A5").equals("paths"));

      assertThat(calc.value("Sheet1!B5")).isEqualTo(65536.0);
      assertThat(calc.values("Sheet1!F1:G2"))
          .isDeepEqualTo(new Object[][] {{"value", ""}, {"", "mine"}});
    }
  }

  @Test
  void theReadmesFormulasWorkAsTyped() throws Exception {
    Pattern typed = Pattern.compile("([A-Z]\\d+)  (=.*?\\))(  .*)?");
    List<Matcher> formulas =
        Files.readAllLines(Path.of("README.md")).stream()
            .map(typed::matcher)
            .filter(Matcher::matches)
            .toList();
    try (Office.Document calc = office.load(NEW)) {
      for (Matcher formula : formulas) {
        office.type(calc, formula.group(1), formula.group(2));
      }
      Office.await("the live cell", () -> calc.value("Sheet1!B5").toString().startsWith("6.15"));
      Office.await("the Greeks", () -> calc.value("Sheet1!B10").equals("delta"));

      assertThat(formulas)
          .hasSizeGreaterThan(7)
          .allSatisfy(
              formula ->
                  assertThat(calc.value("Sheet1!" + formula.group(1)).toString())
                      .doesNotStartWith("#")
                      .doesNotStartWith("Err:"));
      assertThat((Double) calc.value("Sheet1!B7")).isCloseTo(0.5, within(1e-3));
    }
  }

  @Test
  void aNestedMistakeShowsItsCause() throws Exception {
    try (Office.Document calc = office.load(NEW)) {
      office.type(calc, "C1", "=MC.ERRORS()");
      office.type(calc, "A1", "=MC.PRICE(MC.GBM(100, 5%, 23), \"european(call,100,1)\")");

      Office.await("MC.ERRORS", () -> calc.value("Sheet1!D2").toString().startsWith("vol is 23"));
      assertThat(calc.value("Sheet1!A1")).isEqualTo("#VALUE!");
      assertThat(queryInterface(XInfobarProvider.class, calc.controller()).hasInfobar("montecell"))
          .isTrue();
    }
  }

  @Test
  void liveCellsEndAtThePriceAndMakeRoomWhenCleared() throws Exception {
    String options = "method=plain; tolerance=0.05";
    try (Office.Document calc = office.load(NEW)) {
      // These take every thread for live cells, so the last cell can run only if they are stopped.
      for (int row = 1; row <= 16; row++) {
        office.type(
            calc,
            "B" + row,
            "=MC.LIVE(" + CALL + ", \"method=plain; threads=1; seconds=1e5; seed=" + row + "\")");
      }
      Office.await(
          "first values",
          () ->
              Arrays.stream(calc.values("Sheet1!B1:B16"))
                  .allMatch(row -> row[0].toString().contains(" ± ")));
      office.type(calc, "A1", "=MC.LIVE(" + CALL + ", \"" + options + "; show=value\")");
      office.type(calc, "A2", "=2*A1");

      assertThat(calc.value("Sheet1!A1")).isEqualTo("#N/A");

      for (int row = 1; row <= 16; row++) {
        calc.cell("Sheet1!B" + row).setFormula("");
      }
      double price =
          (Double)
              PricingFunctions.price(
                  "gbm(100,5%,20%)", "european(call,100,1)", new Object[][] {{options}});
      Office.await("the last value", () -> calc.value("Sheet1!A2").equals(2 * price));
    }
  }

  @Test
  void theWizardKnowsWhichArgumentsAreRequired() throws Exception {
    try (Office.Document calc = office.load(NEW)) {
      office.type(calc, "A1", "=MC.GBM(100, 5%, 20%)");
      XNameAccess wizard =
          office.service("com.sun.star.sheet.FunctionDescriptions", XNameAccess.class);
      PropertyValue arguments =
          Arrays.stream((PropertyValue[]) wizard.getByName("MC.PRICE"))
              .filter(property -> property.Name.equals("Arguments"))
              .findFirst()
              .orElseThrow();

      assertThat((FunctionArgument[]) arguments.Value)
          .extracting(argument -> argument.IsOptional)
          .containsExactly(false, false, true);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "help.xlsx, Functions!A1, MC.",
    "workbooks/quick-start.xlsx, Price!A1, Montecell quick start"
  })
  void theMenuOpensItsWorkbooks(String command, String address, String text) throws Exception {
    try (Office.Document calc = office.load(NEW)) {
      office.dispatch(calc, "service:" + CalcMenu.SERVICE + "?" + command);
    }
    XEnumeration open =
        office
            .service("com.sun.star.frame.Desktop", XDesktop.class)
            .getComponents()
            .createEnumeration();
    try (Office.Document opened =
        new Office.Document(queryInterface(XComponent.class, open.nextElement()))) {
      assertThat((String) opened.value(address)).startsWith(text);
    }
  }
}
