package io.montecell.host.calc;

import static com.sun.star.uno.UnoRuntime.queryInterface;
import static io.montecell.host.Workbooks.array;
import static io.montecell.host.Workbooks.cell;
import static io.montecell.host.Workbooks.formula;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.star.beans.PropertyValue;
import com.sun.star.beans.XPropertySet;
import com.sun.star.container.XNameAccess;
import com.sun.star.sheet.FunctionArgument;
import io.montecell.host.SheetFunction;
import io.montecell.host.Workbooks;
import io.montecell.host.poi.CheckSheet;
import io.montecell.host.poi.Recalculation;
import io.montecell.host.poi.WorkbookFile;
import io.montecell.sheet.Functions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCell;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellType;

/** The extension in a real Calc, against the POI host. */
class CalcIT {
  private static final List<SheetFunction> FUNCTIONS = SheetFunction.in(Functions.CLASSES);
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  @TempDir static Path folder;
  private static Office office;

  @BeforeAll
  static void start() throws Exception {
    office = Office.shared();
  }

  @Test
  void fiveMixedFormulasGiveTheSameBitsAfterAnEditAndASave() throws Exception {
    XSSFWorkbook book = Workbooks.empty();
    cell(book, "A1").setCellValue(100);
    cell(book, "A2").setCellValue(0.5);
    cell(book, "A3").setCellValue(1);
    formula(book, "B1", "_xll.MC.GBM(A1,0.05,0.2)");
    formula(book, "B2", "_xll.MC.PRICE(B1,_xll.MC.ASIAN(\"call\",100,1,A2:A4,,{98,99}))");
    formula(book, "B3", "_xll.MC.STDERR(B1,_xll.MC.DIGITAL(\"put\",95,2),\"seed=7\")");
    formula(book, "B4", "_xll.MC.EXACT(B1,_xll.MC.EUROPEAN(\"call\",100,1))");
    array(book, "C1:D4", "_xll.MC.REPORT(B1,\"european(put,100,1)\",{\"paths\",8192})");
    Map<String, Object> before = recalculate(book);

    try (Office.Document calc = openWithWrongValues(book, before)) {
      assertThat(before).hasSize(12);
      before.forEach((at, value) -> assertThat(calc.value(at)).as(at).isEqualTo(value));
      assertThat((Double) calc.value("S!B4")).isCloseTo(10.450583572185565, within(1e-12));

      calc.cell("S!A1").setValue(110);
      cell(book, "A1").setCellValue(110);
      Map<String, Object> after = recalculate(book);

      assertThat(after).isNotEqualTo(before);
      after.forEach((at, value) -> assertThat(calc.value(at)).as(at).isEqualTo(value));

      Path saved = calc.saveAs(folder.resolve("saved.xlsx"));
      assertThat(recalculate(WorkbookFile.open(saved))).isEqualTo(after);
      try (Office.Document reopened = office.open(saved)) {
        assertThat(reopened.value("S!B2")).isEqualTo(after.get("S!B2"));
      }
    }
  }

  @Test
  void failuresAreRealErrorsAndTypedNamesWork() throws Exception {
    XSSFWorkbook book = Workbooks.empty();
    formula(book, "A1", "_xll.MC.GBM(100,0.05,20)");
    formula(book, "A2", "_xll.MC.PRICE(A1,\"european(call,100,1)\")");
    array(book, "A3:B4", "_xll.MC.REPORT(A1,\"european(call,100,1)\")");

    try (Office.Document calc = office.open(Workbooks.save(book, folder.resolve("bad.xlsx")))) {
      queryInterface(XPropertySet.class, calc.cell("S!A5"))
          .setPropertyValue("FormulaLocal", "=INDEX(MC.ABOUT())");

      assertThat((String) calc.value("S!A1")).startsWith("#MC! ").contains("vol");
      assertThat(List.of(calc.value("S!A2"), calc.value("S!B4"))).containsOnly("#VALUE!");
      assertThat(calc.cell("S!A5").getError()).isZero();
    }
  }

  @Test
  void calendarsLoadAndA1904WorkbookMustGiveDatesAsText() throws Exception {
    XSSFWorkbook book = Workbooks.empty();
    formula(book, "A1", "_xll.MC.EUROPEAN(\"call\",100,DATE(2027,6,18))");
    formula(book, "A2", "_xll.MC.EUROPEAN(\"call\",100,TEXT(DATE(2027,6,18),\"yyyy-mm-dd\"))");
    formula(book, "A3", "SUM(_xll.MC.DATES(_xll.MC.SCHEDULE(46470,46476,\"1D\",\"TARGET\")))");
    String description = "european(type=call, strike=100, expiry=2027-06-18)";

    try (Office.Document calc = office.open(Workbooks.save(book, folder.resolve("1900.xlsx")))) {
      assertThat(calc.value("S!A1")).isEqualTo(description);
      assertThat(calc.value("S!A3")).isEqualTo(46471.0 + 46476);
    }
    book.getCTWorkbook().getWorkbookPr().setDate1904(true);
    try (Office.Document calc = office.open(Workbooks.save(book, folder.resolve("1904.xlsx")))) {
      assertThat((String) calc.value("S!A1")).startsWith("#MC! ").contains("1904");
      assertThat(calc.value("S!A2")).isEqualTo(description);
    }
  }

  @Test
  void theWizardHasEveryFunctionWithItsHelp() throws Exception {
    XNameAccess wizard =
        office.service("com.sun.star.sheet.FunctionDescriptions", XNameAccess.class);
    for (SheetFunction function : FUNCTIONS) {
      Map<String, Object> entry = new HashMap<>();
      for (PropertyValue property : (PropertyValue[]) wizard.getByName(function.name())) {
        entry.put(property.Name, property.Value);
      }

      assertThat(entry).containsEntry("Description", function.help());
      assertThat(
              entry.get("Arguments") instanceof FunctionArgument[] shown
                  ? shown
                  : new FunctionArgument[0])
          .extracting(argument -> argument.Name + ": " + argument.Description)
          .isEqualTo(function.arguments().stream().map(a -> a.name() + ": " + a.help()).toList());
    }
  }

  @Test
  void excelsCheckSheetFindsTheTwoWaysInWhichCalcDiffers() throws Exception {
    Path sheet = folder.resolve("check.xlsx");
    CheckSheet.write(sheet);

    try (Office.Document calc = office.open(sheet)) {
      assertThat(
              IntStream.concat(IntStream.rangeClosed(4, 16), IntStream.of(18))
                  .filter(row -> !calc.value("Check!B" + row).equals("OK"))
                  .mapToObj(row -> calc.value("Check!A" + row)))
          .containsExactly("An error cell is refused", "A blank cell is not read as 0");
    }
  }

  @TestFactory
  @Tag("long")
  Stream<DynamicTest> everyShippedWorkbookAgrees() {
    File[] files = new File("workbooks").listFiles((in, name) -> name.matches("[^~].*\\.xlsx"));
    return Arrays.stream(files == null ? new File[0] : files)
        .sorted()
        .map(file -> DynamicTest.dynamicTest(file.getName(), () -> compare(file.toPath())));
  }

  /** Edits inputs before any cell is read, since reading one hides a cell that would be stale. */
  private static void compare(Path file) throws Exception {
    XSSFWorkbook book = WorkbookFile.open(file);
    Map<String, Double> edits = edits(book);
    edits.forEach((at, value) -> cell(book, at).setCellValue(value));
    recalculate(book);

    Path copy = Files.copy(file, folder.resolve(file.getFileName()));
    try (Office.Document calc = office.load(copy.toUri().toString())) {
      edits.forEach((at, value) -> calc.cell(at).setValue(value));
      assertShows(calc, book);
      calc.calculateAll();
      assertShows(calc, book);
    }
  }

  /** Another seed on each sheet that has one, and a lower spot if the workbook names one. */
  private static Map<String, Double> edits(XSSFWorkbook book) {
    Map<String, Double> edits = new LinkedHashMap<>();
    for (Sheet sheet : book) {
      for (Row row : sheet) {
        if (String.valueOf(row.getCell(0)).equals("Seed")) {
          edits.put(new CellReference(row.getCell(1)).formatAsString(), 2.0);
        }
      }
    }
    if (book.getName("Spot") != null) {
      String spot = book.getName("Spot").getRefersToFormula();
      edits.put(spot, 0.9 * cell(book, spot).getNumericCellValue());
    }
    return edits;
  }

  private static void assertShows(Office.Document calc, XSSFWorkbook book) {
    for (Sheet sheet : book) {
      Object[][] shown =
          calc.values("'" + sheet.getSheetName() + "'!A1:CZ" + (sheet.getLastRowNum() + 1));
      for (Row row : sheet) {
        for (Cell cell : row) {
          // MC.ABOUT and MC.ERRORS describe the host itself, and a sheet named Trial makes draws.
          // Each host spells FORMULATEXT in its own way.
          if (cell.getCellType() == CellType.FORMULA
              && !sheet.getSheetName().equals("Trial")
              && !cell.getCellFormula().matches("(?s).*(MC.ABOUT|MC.ERRORS|FORMULATEXT).*")) {
            String at = new CellReference(cell).formatAsString();
            Object value = shown[cell.getRowIndex()][cell.getColumnIndex()];
            assertAgrees(
                at,
                value instanceof Double || value instanceof String ? value : calc.value(at),
                savedValue(cell));
          }
        }
      }
    }
  }

  /** A formula's result as Calc holds it, where TRUE is 1. */
  private static Object savedValue(Cell cell) {
    return switch (cell.getCachedFormulaResultType()) {
      case NUMERIC -> cell.getNumericCellValue();
      case BOOLEAN -> cell.getBooleanCellValue() ? 1.0 : 0.0;
      case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> cell.getStringCellValue();
    };
  }

  /** The hosts' built-in functions may differ in the last bits, and so may what is made of them. */
  private static void assertAgrees(String where, Object inCalc, Object expected) {
    assertThat(inCalc).as(where).hasSameClassAs(expected);
    if (expected instanceof Double number) {
      assertThat((Double) inCalc).as(where).isCloseTo(number, within(tolerance(number)));
      return;
    }
    assertThat(words(inCalc)).as("%s: %s", where, inCalc).isEqualTo(words(expected));
    List<Double> numbers = numbers(inCalc);
    List<Double> wanted = numbers(expected);
    for (int i = 0; i < wanted.size(); i++) {
      assertAgrees(where, numbers.get(i), wanted.get(i));
    }
  }

  private static double tolerance(double number) {
    return 1e-12 + 1e-9 * Math.abs(number);
  }

  private static String words(Object text) {
    return NUMBER.matcher((String) text).replaceAll("0");
  }

  private static List<Double> numbers(Object text) {
    return NUMBER.matcher((String) text).results().map(n -> Double.valueOf(n.group())).toList();
  }

  private static Map<String, Object> recalculate(XSSFWorkbook book) {
    Recalculation.Report report = Recalculation.run(book, FUNCTIONS);
    assertThat(report.failures()).isEmpty();
    assertThat(report.kept()).isEmpty();
    return report.values();
  }

  /** Calc shows saved values unless it recalculates, so right ones would prove nothing. */
  private static Office.Document openWithWrongValues(XSSFWorkbook book, Map<String, Object> cells)
      throws IOException, com.sun.star.uno.Exception {
    for (String address : cells.keySet()) {
      CTCell xml = cell(book, address).getCTCell();
      xml.setT(STCellType.N);
      xml.setV("-12345");
    }
    return office.open(Workbooks.save(book, folder.resolve("planted.xlsx")));
  }
}
