package io.montecell.workbooks;

import io.montecell.host.SheetFunction;
import io.montecell.host.Workbooks;
import io.montecell.host.poi.Recalculation;
import io.montecell.sheet.Functions;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Writes workbooks/quick-start.xlsx, with its results saved in it. */
public final class QuickStart {
  static final Path FILE = Path.of("workbooks", "quick-start.xlsx");

  private final XSSFWorkbook workbook = new XSSFWorkbook();
  private final XSSFSheet sheet = workbook.createSheet("Price");

  private QuickStart() {}

  public static void main(String[] args) throws IOException {
    Workbooks.save(build(), FILE);
  }

  static XSSFWorkbook build() {
    QuickStart start = new QuickStart();
    start.layOut();
    Recalculation.run(start.workbook, SheetFunction.in(Functions.CLASSES));
    return start.workbook;
  }

  private void layOut() {
    sheet.setColumnWidth(0, 20 * 256);
    for (int column = 1; column <= 4; column++) {
      sheet.setColumnWidth(column, 16 * 256);
    }
    sheet.setDisplayGridlines(false);
    sheet.setFitToPage(true);
    heading("A1", "Montecell quick start");
    cell("A2")
        .setCellValue("Change a yellow cell: the descriptions, prices and error bars follow.");

    input(4, "Spot", 100, "0.00");
    input(5, "Rate", 0.05, "0.0%");
    input(6, "Volatility", 0.2, "0.0%");
    input(7, "Strike", 100, "0.00");
    input(8, "Expiry", 1, "0.00");
    input(9, "Paths", 200_000, "#,##0");

    described(11, "Model", "MC.GBM(Spot,Rate,Volatility)");
    described(12, "Options", "MC.OPTIONS(\"paths\",Paths)");
    described(13, "European", "MC.EUROPEAN(\"call\",Strike,Expiry)");
    described(14, "Digital", "MC.DIGITAL(\"call\",Strike,Expiry)");
    described(15, "Asian", "MC.ASIAN(\"call\",Strike,Expiry,12)");

    String[] headers = {"Price", "Standard error", "Closed form", "Within 4 errors"};
    for (int i = 0; i < headers.length; i++) {
      heading((char) ('B' + i) + "17", headers[i]).setAlignment(HorizontalAlignment.RIGHT);
    }
    priced(18, "European", true);
    priced(19, "Digital", true);
    priced(20, "Asian", false);

    heading("A22", "Report on the Asian");
    Workbooks.array(workbook, "A23:B31", "_xll.MC.REPORT(Model,Asian,Options)");
    for (int row = 23; row <= 30; row++) {
      style("B" + row, row <= 26 ? "0.0000" : "#,##0").setAlignment(HorizontalAlignment.RIGHT);
    }
  }

  private void input(int row, String name, double value, String format) {
    named(row, name);
    cell("B" + row).setCellValue(value);
    XSSFCellStyle style = style("B" + row, format);
    style.setFillForegroundColor(IndexedColors.LIGHT_YELLOW.getIndex());
    style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
  }

  private void described(int row, String name, String call) {
    named(row, name);
    Workbooks.formula(workbook, "B" + row, "_xll." + call);
  }

  private void priced(int row, String product, boolean exact) {
    cell("A" + row).setCellValue(product + " call");
    number("B" + row, "_xll.MC.PRICE(Model," + product + ",Options)");
    number("C" + row, "_xll.MC.STDERR(Model," + product + ",Options)");
    if (exact) {
      number("D" + row, "_xll.MC.EXACT(Model," + product + ")");
      number("E" + row, "IF(ABS(B#-D#)<=4*C#+1E-9,\"yes\",\"NO\")".replace("#", "" + row));
    }
  }

  private void number(String address, String formula) {
    Workbooks.formula(workbook, address, formula);
    style(address, "0.0000").setAlignment(HorizontalAlignment.RIGHT);
  }

  private void named(int row, String name) {
    cell("A" + row).setCellValue(name);
    Workbooks.name(workbook, name, "Price!$B$" + row);
  }

  private XSSFCellStyle heading(String address, String text) {
    cell(address).setCellValue(text);
    XSSFFont bold = workbook.createFont();
    bold.setBold(true);
    XSSFCellStyle style = style(address, "General");
    style.setFont(bold);
    return style;
  }

  private XSSFCellStyle style(String address, String format) {
    XSSFCellStyle style = workbook.createCellStyle();
    style.setDataFormat(workbook.createDataFormat().getFormat(format));
    cell(address).setCellStyle(style);
    return style;
  }

  private XSSFCell cell(String address) {
    return Workbooks.cell(workbook, address);
  }
}
