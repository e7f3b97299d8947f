package io.montecell.host.calc;

import static com.sun.star.uno.UnoRuntime.queryInterface;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.star.sheet.XCalculatable;
import io.montecell.host.Workbooks;
import io.montecell.montecarlo.cells.Models;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** MC.CELLS on the formula text that a real Calc gives. */
class SheetModelIT {
  @TempDir Path folder;

  @Test
  void theExampleKeepsItsResultsOverTrialsAndFollowsAnInput() throws Exception {
    Path copy =
        Files.copy(Path.of("workbooks", "project-risk.xlsx"), folder.resolve("project.xlsx"));
    try (Office.Document calc = Office.shared().open(copy)) {
      Object trial = calc.value("Trial!B24");
      Object description = calc.value("Trial!A27");
      double mean = (Double) calc.value("Results!B8");
      assertThat((String) description).startsWith("cells(outputs=B24, ");

      queryInterface(XCalculatable.class, calc.component()).calculateAll();
      assertThat(calc.value("Trial!B24")).isNotEqualTo(trial);
      assertThat(calc.value("Trial!A27")).isEqualTo(description);
      assertThat(calc.value("Results!B8")).isEqualTo(mean);

      // Poor ground costs 250,000, and its probability was 15%.
      calc.cell("Trial!B12").setValue(0.55);
      assertThat((Double) calc.value("Results!B8"))
          .isCloseTo(mean + 100_000, within(8 * (Double) calc.value("Results!C8")));
    }
  }

  @Test
  void arraysTextsAndLogicalValuesAreReadAsCalcHasThem() throws Exception {
    XSSFWorkbook book =
        Models.workbook(
            "A1:1 0.6 TRUE up",
            "B1:0 0.8",
            "C1:C2=NORMSINV(RAND())",
            "D1:D2{=MMULT(A1:B2,C1:C2)",
            "C3=LOOKUP(RAND(),{0;0.25},{'up';'down'})",
            "C4=RAND()<0.5",
            "D4=D1*D2+(C3=A4)+SUM(C4:C4)*(A3=TRUE)",
            "F1{=_xll.MC.CELLS('D4',IFERROR(_xlfn.FORMULATEXT(A1:D4),''),A1:D4)",
            "F2=_xll.MC.EXPECT(F1,'x')",
            "F3=_xll.MC.STDERR(F1,'x')",
            "F4=_xll.MC.CELLS('D4',IFERROR(_xlfn.FORMULATEXT(A1:D4),''),A1:D4)");
    try (Office.Document calc =
        Office.shared().open(Workbooks.save(book, folder.resolve("model.xlsx")))) {
      assertThat((String) calc.value("S!F1")).contains("D1:D2{=MMULT(");
      assertThat((Double) calc.value("S!F2"))
          .isCloseTo(0.6 + 0.25 + 0.5, within(4 * (Double) calc.value("S!F3")));
      // Outside an array formula, Calc may give one cell's text for the whole block.
      assertThat((String) calc.value("S!F4"))
          .satisfiesAnyOf(
              text -> assertThat(text).isEqualTo(calc.value("S!F1")),
              text -> assertThat(text).contains("as an array formula"));
    }
  }
}
