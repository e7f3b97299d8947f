package io.montecell.host.poi;

import io.montecell.host.SheetFunction;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * The help that the menu and the ribbon open. It is a workbook, which both hosts can show offline.
 */
public final class HelpWorkbook {
  private static final String[][] FIRST_STEPS = {
    {
      "A model",
      "Type =MC.GBM(100, 5%, 20%) into B1. A model is text, so it can be read, copied and saved."
    },
    {"A product", "Type =MC.ASIAN(\"call\", 100, 1, 12) into B2."},
    {
      "Its price",
      "=MC.PRICE(B1, B2) simulates it, and =MC.STDERR(B1, B2) gives the standard error of the same run."
    },
    {
      "Tables",
      "=MC.REPORT(B1, B2) and =MC.GREEKS(B1, B2) fill the cells below and to the right, so leave room."
    },
    {
      "Options",
      "They come last, as in =MC.PRICE(B1, B2, \"paths=1e6; seed=2\") or \"tolerance=0.001\"."
    },
    {
      "Long runs",
      "=MC.LIVE(B1, B2, \"tolerance=1e-5\") refines its estimate in the background while you work."
    },
    {
      "An integral",
      "=MC.INTEGRATE(MC.REGION(0, 1), \"x^2\"), or a mean: =MC.EXPECT(\"normal(0, 1)\", \"MAX(x, 0)\")."
    },
    {
      "When a cell fails",
      "Choose Latest errors under Montecell, or type =MC.ERRORS(), to see the cause."
    }
  };

  private final XSSFWorkbook workbook;
  private final CellStyle bold;
  private final CellStyle plain;

  private HelpWorkbook(XSSFWorkbook workbook) {
    this.workbook = workbook;
    plain = workbook.createCellStyle();
    plain.setWrapText(true);
    plain.setVerticalAlignment(VerticalAlignment.TOP);
    bold = workbook.createCellStyle();
    bold.cloneStyleFrom(plain);
    Font font = workbook.createFont();
    font.setBold(true);
    bold.setFont(font);
  }

  public static void write(Path file, List<SheetFunction> functions) throws IOException {
    try (XSSFWorkbook workbook = new XSSFWorkbook();
        OutputStream out = Files.newOutputStream(file)) {
      HelpWorkbook help = new HelpWorkbook(workbook);
      Sheet steps = help.sheet("First steps");
      Arrays.stream(FIRST_STEPS).forEach(step -> help.row(steps, step[0], step[1], help.plain));
      Sheet reference = help.sheet("Functions");
      for (SheetFunction function : functions) {
        help.row(reference, function.name(), function.signature(), help.bold);
        help.row(reference, "", function.help(), help.plain);
        function
            .arguments()
            .forEach(
                argument ->
                    help.row(
                        reference,
                        "",
                        "    " + argument.name() + ": " + argument.help(),
                        help.plain));
        help.row(reference, "", "", help.plain);
      }
      workbook.write(out);
    }
  }

  private Sheet sheet(String name) {
    Sheet sheet = workbook.createSheet(name);
    sheet.setDisplayGridlines(false);
    sheet.setColumnWidth(0, 22 * 256);
    sheet.setColumnWidth(1, 120 * 256);
    return sheet;
  }

  private void row(Sheet sheet, String label, String text, CellStyle style) {
    Row row = sheet.createRow(sheet.getPhysicalNumberOfRows());
    CellUtil.createCell(row, 0, label, bold);
    CellUtil.createCell(row, 1, text, style);
  }
}
