package io.montecell.workbooks;

import io.montecell.host.SheetFunction;
import io.montecell.host.poi.Recalculation;
import io.montecell.sheet.Functions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.FontScheme;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** A workbook in the making. */
final class Volume {
  /** For a number of unknown size. Where it turns out large or whole, its decimals are dropped. */
  static final String FITTED = "0.000000";

  /** More than any sheet's sections take. */
  private static final int DRAFT_ROWS = 200;

  private final XSSFWorkbook workbook = new XSSFWorkbook();
  private final Map<String, XSSFCellStyle> styles = new HashMap<>();
  private final List<Page> pages = new ArrayList<>();
  private final Map<String, Integer> sectionRows;
  private Page contents;

  /** A draft, which only measures how far down each sheet's sections reach. */
  Volume() {
    this(Map.of());
  }

  /** A workbook whose working data starts just below where the draft's sections end. */
  static Volume after(Volume draft) {
    return new Volume(
        draft.pages.stream()
            .collect(Collectors.toMap(page -> page.sheet.getSheetName(), page -> page.row)));
  }

  private Volume(Map<String, Integer> sectionRows) {
    this.sectionRows = sectionRows;
    // Column widths are counted in this font's digits, so it must be that of the cells.
    workbook.getFontAt(0).setFontName("Arial");
    workbook.getFontAt(0).setFontHeightInPoints((short) 10);
    workbook.getFontAt(0).setScheme(FontScheme.NONE);
  }

  /** A first sheet, which lists those that follow. */
  void contents(String title, String credit) {
    contents = page("Contents", title, credit);
    contents.prose(
        "Yellow cells are inputs; everything else follows from them. Without the Montecell add-in the saved results still show, but cannot be recalculated.");
  }

  /** The same for a lecture, with how to read its sheets. */
  void lecture(String title, String credit) {
    contents(title, credit);
    contents.prose(
        "The green line under each result is its formula. A name in it, such as Paths, is a cell of the same sheet, and the Name Box finds it. Agrees compares our result with the reference, not with the lecture, and allows four standard errors: a fair test from about 1,000 paths. A reference of none means that it is known only for the original inputs.");
  }

  Page page(String name, String title, String explanation) {
    return add(name, title, sheet -> new Page(this, sheet, title, explanation));
  }

  Lesson lesson(String name, String title, String explanation) {
    return add(name, title, sheet -> new Lesson(this, sheet, title, explanation));
  }

  private <T extends Page> T add(String name, String title, Function<XSSFSheet, T> maker) {
    if (contents != null) {
      contents.link(name, title);
    }
    T page = maker.apply(workbook.createSheet(name));
    pages.add(page);
    return page;
  }

  int sectionRows(String sheet) {
    return sectionRows.getOrDefault(sheet, DRAFT_ROWS);
  }

  XSSFCellStyle style(Look look, String format) {
    return styles.computeIfAbsent(look + format, unused -> look.in(workbook, format));
  }

  /** Calculated, with its charts. */
  XSSFWorkbook finish() {
    // A fixed seed, so that a sheet which calls RAND is saved the same each time.
    Recalculation.Report report =
        Recalculation.run(workbook, SheetFunction.in(Functions.CLASSES), 1, (done, total) -> {});
    if (!report.failures().isEmpty()) {
      throw new IllegalStateException(report.failures().toString());
    }
    pages.forEach(Page::finish);
    return workbook;
  }
}
