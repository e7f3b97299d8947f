package io.montecell.workbooks;

import io.montecell.host.SheetFunction;
import io.montecell.host.poi.Recalculation;
import io.montecell.sheet.Functions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** A workbook in the making. */
final class Volume {
  /** For a number of unknown size. Where it turns out large or whole, its decimals are dropped. */
  static final String FITTED = "0.000000";

  private final XSSFWorkbook workbook = new XSSFWorkbook();
  private final Map<String, XSSFCellStyle> styles = new HashMap<>();
  private final List<Page> pages = new ArrayList<>();
  private Page contents;

  /** A first sheet, which lists those that follow. */
  void contents(String title, String credit) {
    contents = page("Contents", title, credit);
    contents.prose(
        "Yellow cells are inputs; everything else follows from them. Without the Montecell add-in the saved results still show, but cannot be recalculated.");
  }

  Page page(String name, String title, String explanation) {
    if (contents != null) {
      contents.link(name, title);
    }
    pages.add(new Page(this, workbook.createSheet(name), title, explanation));
    return pages.get(pages.size() - 1);
  }

  XSSFCellStyle style(Look look, String format) {
    return styles.computeIfAbsent(look + format, unused -> look.in(workbook, format));
  }

  /** Calculated, with its charts. */
  XSSFWorkbook finish() {
    Recalculation.Report report = Recalculation.run(workbook, SheetFunction.in(Functions.CLASSES));
    if (!report.failures().isEmpty()) {
      throw new IllegalStateException(report.failures().toString());
    }
    pages.forEach(Page::finish);
    return workbook;
  }
}
