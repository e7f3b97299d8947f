package io.montecell.host.poi;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * The workbook that tells an Excel user whether Jinx behaves as Montecell assumes: each assumption
 * is one line of it. It is saved with no results, so every verdict comes from the user's own Excel.
 */
public final class CheckSheet {
  private record Check(String claim, String test) {}

  private static final String TWENTY_DATES =
      IntStream.rangeClosed(1, 20)
          .mapToObj(Integer::toString)
          .collect(Collectors.joining(",", "MC.ASIAN(\"call\",100,1,{", "}/21)"));

  private static final List<Check> CHECKS =
      List.of(
          new Check("The functions are loaded", "LEFT(Model,4)=\"gbm(\""),
          new Check(
              "Numbers arrive and return at full precision",
              "ABS(MC.EXACT(Model,Option)-10.4505835721856)<1E-12"),
          new Check(
              "A simulation runs and agrees with Black-Scholes",
              "ABS(Price-10.4505835721856)<=5*MC.STDERR(Model,Option)+1E-9"),
          new Check(
              "A failed number is a real error",
              "AND(ISNUMBER(Price),ISERROR(MC.PRICE(\"nonsense\",Option)))"),
          new Check(
              "A failed table is a real error",
              "AND(ISNUMBER(Price),ISERROR(INDEX(MC.REPORT(\"nonsense\",Option),1,1)),"
                  + "ISERROR(INDEX(MC.BOOK(Model,\"nonsense\",1),3,2)))"),
          new Check("A failed builder shows its cause", refused("MC.GBM(100,0.05,20)")),
          new Check("An error cell is refused", refused("MC.GBM(100,0.05,0.2,NA())")),
          new Check("A blank cell is not read as 0", refused("MC.GBM(100,Blank,0.2)")),
          new Check(
              "An omitted argument takes its default",
              "MC.EXACT(MC.GBM(100,0.05,0.2,),Option)=MC.EXACT(MC.GBM(100,0.05,0.2,0),Option)"),
          new Check(
              "A range arrives whole, and its trailing blank is ignored",
              "MC.ASIAN(\"call\",100,1,Dates)=MC.ASIAN(\"call\",100,1,{0.25,1})"),
          new Check(
              "A range in place of one value is refused", refused("MC.EUROPEAN(\"call\",Dates,1)")),
          new Check(
              "Text of over 255 characters passes both ways",
              "AND(LEN(%1$s)>255,MC.CHECK(Model,%1$s)=\"OK\")".formatted(TWENTY_DATES)),
          new Check("A table fills an array formula", "AND(ISTEXT(A33),B33=Price)"));

  private final Workbook workbook;
  private final Sheet sheet;

  private CheckSheet(Workbook workbook) {
    this.workbook = workbook;
    sheet = workbook.createSheet("Check");
  }

  public static void write(Path file) throws IOException {
    try (Workbook workbook = new XSSFWorkbook();
        OutputStream out = Files.newOutputStream(file)) {
      CheckSheet check = new CheckSheet(workbook);
      check.addWorkings();
      check.addModel();
      check.addVerdicts();
      workbook.setForceFormulaRecalculation(true);
      workbook.write(out);
    }
  }

  private static String refused(String builder) {
    return "LEFT(" + builder + ",4)=\"#MC!\"";
  }

  private void addVerdicts() {
    sheet.setColumnWidth(0, 62 * 256);
    sheet.setColumnWidth(1, 44 * 256);
    heading("A1", "Does Montecell work in this Excel?");
    cell("A2").setCellValue("Every line should say OK. INSTALL.md says what to do if not.");
    int row = 4;
    for (Check check : CHECKS) {
      cell("A" + row).setCellValue(check.claim());
      formula("B" + row++, verdict(check.test()));
    }
    cell("A" + row).setCellValue("A table spills (Excel 2021 or 365)");
    formula(
        "B" + row, "IF(ISBLANK(A46),\"Type the formula into A46\"," + verdict("B46=Price") + ")");
    cell("A" + ++row).setCellValue("FORMULATEXT gives a block's formulas, in English");
    formula("B" + row, verdict("ABS(MC.EXPECT(Cells!D1,\"x\")-2)<0.01"));
    cell("A" + ++row).setCellValue("A typed MC.GBM is taken as a function");
    formula(
        "B" + row, "IF(ISBLANK(A43),\"Type the formula into A43\"," + verdict("A43=Model") + ")");
    cell("A" + ++row).setCellValue("A live cell ends at the price (give it a few seconds)");
    formula("B" + row, verdict("Live=Price"));
    cell("A" + ++row).setCellValue("The add-in object was made");
    formula("B" + row, verdict("B40=\"Excel\""));
  }

  /** MC.CELLS needs a block that starts at A1, so its model has a sheet of its own. */
  private void addModel() {
    Sheet model = workbook.createSheet("Cells");
    Row row = model.createRow(0);
    row.createCell(0).setCellValue(4);
    row.createCell(1).setCellFormula("ROUND(A1*RAND(),0)");
    model.setArrayFormula(
        prefixed("MC.CELLS(\"B1\",IFERROR(_xlfn.FORMULATEXT(A1:B2),\"\"),A1:B2)"),
        CellRangeAddress.valueOf("D1"));
  }

  private static String verdict(String test) {
    return "IF(IFERROR(" + test + ",FALSE),\"OK\",\"FAILED\")";
  }

  private void addWorkings() {
    heading("A23", "Workings");
    named("Model", "B24");
    formula("B24", "MC.GBM(100,0.05,0.2)");
    named("Option", "B25");
    formula("B25", "MC.EUROPEAN(\"call\",100,1)");
    named("Price", "B26");
    formula("B26", "MC.PRICE(Model,Option)");
    named("Blank", "B27");
    named("Dates", "B28:B30");
    cell("B28").setCellValue(0.25);
    cell("B29").setCellValue(1);
    named("Live", "B31");
    formula("B31", "MC.LIVE(Model,Option,\"show=value\")");
    heading("A32", "An array formula");
    array("A33:B34", "MC.REPORT(Model,Option)");
    heading("A36", "This installation");
    array("A37:B40", "MC.ABOUT()");
    heading("A42", "In the yellow cell, type =MC.GBM(100, 5%, 20%)");
    heading("A45", "In the yellow cell, type =MC.REPORT(Model, Option)");
    CellStyle input = workbook.createCellStyle();
    input.setFillForegroundColor(IndexedColors.LIGHT_YELLOW.getIndex());
    input.setFillPattern(FillPatternType.SOLID_FOREGROUND);
    cell("A43").setCellStyle(input);
    cell("A46").setCellStyle(input);
  }

  private void named(String label, String cells) {
    CellRangeAddress range = CellRangeAddress.valueOf(cells);
    cell("A" + (range.getFirstRow() + 1)).setCellValue(label);
    Name name = workbook.createName();
    name.setNameName(label);
    name.setRefersToFormula(range.formatAsString(sheet.getSheetName(), true));
  }

  private void heading(String address, String text) {
    Font bold = workbook.createFont();
    bold.setBold(true);
    CellStyle style = workbook.createCellStyle();
    style.setFont(bold);
    style.setBorderBottom(BorderStyle.THIN);
    cell(address).setCellValue(text);
    cell(address).setCellStyle(style);
  }

  private void formula(String address, String text) {
    cell(address).setCellFormula(prefixed(text));
  }

  private void array(String range, String text) {
    sheet.setArrayFormula(prefixed(text), CellRangeAddress.valueOf(range));
  }

  private static String prefixed(String formula) {
    return formula.replace("MC.", FormulaText.EXTERNAL + "MC.");
  }

  private Cell cell(String address) {
    CellReference at = new CellReference(address);
    return CellUtil.getCell(CellUtil.getRow(at.getRow(), sheet), at.getCol());
  }
}
