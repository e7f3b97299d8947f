package io.montecell.host.poi;

import static io.montecell.host.Workbooks.array;
import static io.montecell.host.Workbooks.cell;
import static io.montecell.host.Workbooks.formula;
import static io.montecell.host.Workbooks.name;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.montecell.host.FakeFunctions;
import io.montecell.host.Workbooks;
import io.montecell.host.poi.Recalculation.Report;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlCursor;
import org.junit.jupiter.api.Test;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

class RecalculationTest {
  private final XSSFWorkbook book = Workbooks.empty();

  @Test
  void replacesSavedValuesAndReportsOnlyMontecellCells() {
    cell(book, "A1").setCellValue(3);
    formula(book, "A2", "_xll.MC.TWO(A1)").setCellValue(-1);
    formula(book, "A3", "MC.TWO(A4)").setCellValue("stale");
    formula(book, "A4", "A2+LEN(\"MC.TWO(\")");

    assertThat(recalculate().values()).containsExactly(entry("S!A2", 6.0), entry("S!A3", 26.0));
    assertThat(number("A3")).isEqualTo(26);
    assertThat(number("A4")).isEqualTo(13);
  }

  @Test
  void runsAnArrayFormulaOnceAndPadsItAsExcelDoes() {
    array(book, "B2:C4", "_xll.MC.SQUARES(2)");
    formula(book, "A1", "C2+C3");
    int before = FakeFunctions.TABLE_CALLS.get();

    Report report = recalculate();

    assertThat(FakeFunctions.TABLE_CALLS).hasValue(before + 1);
    assertThat(report.values().values())
        .containsExactly("row 1", 1.0, "row 2", 4.0, "#N/A", "#N/A");
    assertThat(report.failures()).isEmpty();
    assertThat(number("A1")).isEqualTo(5);
    assertThat(cell(book, "B3").getStringCellValue()).isEqualTo("row 2");
  }

  @Test
  void ordinaryFormulasIntersectRangesUnlessTheFunctionTakesAnArray() {
    cell(book, "A1").setCellValue(-3);
    cell(book, "A2").setCellValue(4);
    formula(book, "B2", "A1:A2*10");
    formula(book, "C2", "SUMPRODUCT(ABS(A1:A2))");
    array(book, "D2", "_xlfn.SINGLE(A1:A2)+1");
    formula(book, "E2", "INDEX(_xll.MC.SQUARES(3),3,2)");
    formula(book, "F9", "_xll.MC.SQUARES(3)");
    name(book, "_xlfn.SINGLE", "#NAME?"); // Excel saves such a name

    assertThat(recalculate().values()).containsExactly(entry("S!E2", 9.0), entry("S!F9", "row 1"));
    assertThat(new double[] {number("B2"), number("C2"), number("D2")}).containsExactly(40, 7, 5);
  }

  @Test
  void followsNamesAcrossSheets() {
    book.createSheet("My inputs");
    cell(book, "'My inputs'!A1").setCellValue(2);
    name(book, "Data", "'My inputs'!$A$1:$A$2");
    name(book, "Doubled", "_xll.MC.TWO('My inputs'!$A$1)");
    name(book, "Local", "'My inputs'!$A$1").setSheetIndex(1);
    formula(book, "A1", "_xll.MC.SHOW(Doubled+'My inputs'!Local,Data)");

    assertThat(recalculate().values()).containsExactly(entry("S!A1", "[6.0, [[2.0], [null]]]"));
  }

  @Test
  void callsAFunctionThatCalcSavedAsAName() {
    book.createName().setNameName("_xll.MC.Two");
    book.getName("_xll.MC.Two").setFunction(true);
    formula(book, "A1", "_xll.MC.Two(2)");

    assertThat(recalculate().values()).containsExactly(entry("S!A1", 4.0));
  }

  @Test
  void movesTheReferencesOfASharedFormula() {
    book.createSheet("T");
    cell(book, "T!A1").setCellValue(1);
    cell(book, "T!A2").setCellValue(10);
    for (String address : new String[] {"B1", "B2"}) {
      String text = address.equals("B1") ? "MC.TWO(T!A1)+SUM(T!A$1:A1)" : "";
      CTCellFormula shared = formula(book, address, text).getCTCell().getF();
      shared.setT(STCellFormulaType.SHARED);
      shared.setSi(0);
    }

    assertThat(recalculate().values()).containsExactly(entry("S!B1", 3.0), entry("S!B2", 31.0));
  }

  @Test
  void aSpillGrowsAndShrinksWithItsResult() {
    cell(book, "A1").setCellValue(3);
    formula(book, "A2", "SUM(_xlfn.ANCHORARRAY(B1))");
    formula(book, "A3", "SUM(C1:C9)");
    XSSFCell anchor = spill("B1:C2", "_xll.MC.SQUARES(A1)");

    assertThat(recalculate().values()).hasSize(6);
    assertThat(anchor.getCTCell().getF().getRef()).isEqualTo("B1:C3");
    assertThat(number("A2")).isEqualTo(number("A3")).isEqualTo(14);

    cell(book, "A1").setCellValue(1);
    assertThat(recalculate().values()).hasSize(2);
    assertThat(number("A2")).isEqualTo(number("A3")).isEqualTo(1);
    assertThat(cell(book, "C3").getCellType()).isEqualTo(CellType.BLANK);
  }

  @Test
  void aSpillNeverOverwritesCellsInUse() {
    spill("A1:B1", "_xll.MC.SQUARES(3)");
    cell(book, "B3").setCellValue("mine");

    assertThat(recalculate().failures())
        .containsExactly(entry("S!A1", "the result needs A1:B3, which is not free"));
    assertThat(cell(book, "B3").getStringCellValue()).isEqualTo("mine");
  }

  @Test
  void whatCannotBeRunKeepsItsSavedValue() {
    formula(book, "A1", "_xll.MC.TWO(A2+A3+A4)");
    formula(book, "A2", "IFERROR(_xll.OTHER.PRICE(1),0)").setCellValue(1);
    formula(book, "A3", "[1]!RiskNormal(2,1)").setCellValue(2);
    formula(book, "A4", "[1]Rates!A1").setCellValue(4);
    formula(book, "A5", "_xll.OTHER.PRICE(1)");

    Report report = recalculate();

    assertThat(report.values()).containsExactly(entry("S!A1", 14.0));
    assertThat(report.kept()).containsOnlyKeys("S!A2", "S!A3", "S!A4");
    assertThat(report.kept().get("S!A2")).contains("OTHER.PRICE");
    assertThat(report.kept().get("S!A3")).startsWith("RISKNORMAL is not");
    assertThat(report.kept()).containsEntry("S!A4", "it reads another workbook");
    assertThat(report.failures()).containsOnlyKeys("S!A5");
    assertThat(number("A3")).isEqualTo(2);
  }

  @Test
  void aCircleKeepsItsSavedValues() {
    formula(book, "A1", "_xll.MC.TWO(A2)");
    formula(book, "A2", "A3+1").setCellValue(5);
    formula(book, "A3", "A2+1").setCellValue(7);

    Report report = recalculate();

    assertThat(report.kept()).containsOnlyKeys("S!A2", "S!A3");
    assertThat(report.values()).containsExactly(entry("S!A1", 10.0));
    assertThat(number("A3")).isEqualTo(7);
  }

  @Test
  void followsAChainLongerThanTheStack() {
    for (int row = 1; row <= 10_000; row++) {
      formula(book, "A" + row, "A" + (row + 1) + "+1");
    }

    assertThat(recalculate().kept()).isEmpty();
    assertThat(number("A1")).isEqualTo(10_000);
  }

  @Test
  void aCauseCarriesThroughOtherCells() {
    formula(book, "A1", "_xll.MC.TWO(A2)");
    formula(book, "A2", "SUM(A3:A4)");
    formula(book, "A3", "_xll.MC.TWO(-1)");

    assertThat(recalculate().failures())
        .containsExactly(entry("S!A1", "x is -1.0"), entry("S!A3", "x is -1.0"));
    assertThat(cell(book, "A3").getErrorCellString()).isEqualTo("#VALUE!");
  }

  @Test
  void otherErrorsCountOnlyWhenNew() {
    formula(book, "A1", "1/0").setCellValue(1);
    formula(book, "A2", "NA()");

    assertThat(recalculate().failures())
        .containsExactly(entry("S!A1", "the formula gives #DIV/0!"));
    assertThat(recalculate().failures()).isEmpty();
  }

  @Test
  void aSubtotalSkipsOtherSubtotals() {
    cell(book, "A1").setCellValue(3);
    formula(book, "A2", "SUBTOTAL(9,A1:A1)");
    formula(book, "A3", "SUBTOTAL(9,A1:A2)+SUM(A1:A2)");

    recalculate();

    assertThat(number("A3")).isEqualTo(9);
  }

  @Test
  void aSubtotalSkipsFilteredRowsButNotThoseHiddenByHand() {
    for (int row = 2; row <= 5; row++) {
      cell(book, "A" + row).setCellValue(Math.pow(10, row - 2));
    }
    cell(book, "A3").getRow().setZeroHeight(true);
    formula(book, "B7", "SUBTOTAL(9,A2:A5)");
    formula(book, "C7", "SUBTOTAL(109,A2:A5)");
    book.getSheetAt(0).setAutoFilter(CellRangeAddress.valueOf("A1:A4"));
    recalculate();
    assertThat(new double[] {number("B7"), number("C7")}).containsExactly(1111, 1101);

    try (XmlCursor xml = book.getSheetAt(0).getCTWorksheet().getAutoFilter().newCursor()) {
      xml.toEndToken();
      xml.beginElement("filterColumn", XSSFRelation.NS_SPREADSHEETML);
      xml.beginElement("filters", XSSFRelation.NS_SPREADSHEETML);
    }
    recalculate();
    assertThat(number("B7")).isEqualTo(1101);
  }

  @Test
  void runsLetAndANamedLambdaAsExcelSavesThem() throws IOException {
    cell(book, "A1").setCellValue(5);
    name(book, "Power2", "0");
    book.write(OutputStream.nullOutputStream()); // This puts the name into the XML.
    book.getCTWorkbook()
        .getDefinedNames()
        .getDefinedNameArray(0)
        .setStringValue("_xlfn.LAMBDA(_xlpm.n,IF(_xlpm.n=0,1,2*Power2(_xlpm.n-1)))");
    formula(
        book,
        "A2",
        "_xlfn.LET(_xlpm.k,A1:A1,_xlpm.r,_xll.MC.TWO(_xlpm.k),Power2(_xlpm.r)+SUM(_xlpm.k))");

    assertThat(recalculate().values()).containsExactly(entry("S!A2", 1029.0));
  }

  @Test
  void showsFormulasAsTheFormulaBarDoes() {
    for (String address : new String[] {"B1", "C2"}) {
      CTCellFormula shared =
          formula(
                  book,
                  address,
                  address.equals("B1")
                      ? "_xlfn.CONCAT(A5,$A$5,\"A5\",LOG10(SUM(F:F,A$7:A8)+1))"
                      : "")
              .getCTCell()
              .getF();
      shared.setT(STCellFormulaType.SHARED);
      shared.setSi(0);
    }
    array(book, "B2", "_xll.MC.TWO(1)");
    array(book, "E1", "_xlfn.TEXTJOIN(\" \",0,IFERROR(_xlfn.FORMULATEXT(A2:C2),\"-\"))");

    recalculate();

    assertThat(cell(book, "E1").getStringCellValue())
        .isEqualTo("- {=MC.TWO(1)} =CONCAT(B6,$A$5,\"A5\",LOG10(SUM(G:G,B$7:B9)+1))");
  }

  @Test
  void savesTextThatXmlCannotHold() {
    formula(book, "A1", "_xll.MC.SHOW(CHAR(1)&\"_x0041_\")");

    assertThat(recalculate().values()).containsExactly(entry("S!A1", "[\1_x0041_, null]"));
  }

  private XSSFCell spill(String range, String formula) {
    XSSFCell anchor = formula(book, range.substring(0, range.indexOf(':')), formula);
    anchor.getCTCell().getF().setT(STCellFormulaType.ARRAY);
    anchor.getCTCell().getF().setRef(range);
    anchor.getCTCell().setCm(1);
    return anchor;
  }

  private Report recalculate() {
    return Recalculation.run(book, FakeFunctions.ALL);
  }

  private double number(String address) {
    return cell(book, address).getNumericCellValue();
  }
}
