package io.montecell.workbooks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/** Fits a sheet's rows and number formats to what its cells turn out to hold. */
final class CellSizes {
  private static final float LINE_POINTS = 13.5f;
  private static final int NARROW_CHARACTERS = 18;

  private record Wrapped(int row, int firstColumn, int lastColumn, int leastLines) {}

  private final Volume volume;
  private final XSSFSheet sheet;
  private final List<Wrapped> wrapped = new ArrayList<>();
  private final List<XSSFCell> narrow = new ArrayList<>();
  private final List<XSSFCell> numbers = new ArrayList<>();

  CellSizes(Volume volume, XSSFSheet sheet) {
    this.volume = volume;
    this.sheet = sheet;
    sheet.setDefaultRowHeightInPoints(LINE_POINTS);
  }

  void wrap(int row, int firstColumn, int lastColumn, int leastLines) {
    wrapped.add(new Wrapped(row, firstColumn, lastColumn, leastLines));
  }

  /** The cell loses its decimals if it turns out large or whole. */
  void fitDecimals(XSSFCell cell) {
    numbers.add(cell);
  }

  /**
   * A cell of working data shows a few digits of a number, or a short label in place of a
   * description.
   */
  void fitData(XSSFCell cell) {
    narrow.add(cell);
  }

  void apply() {
    for (XSSFCell cell : narrow) {
      if (type(cell) == CellType.STRING) {
        // A chart may show a short label, so that is shrunk to fit and not hidden.
        boolean description = cell.getStringCellValue().length() > NARROW_CHARACTERS;
        cell.setCellStyle(
            volume.style(Look.NUMBER, description ? ";;;\"(long text)\"" : "General"));
      } else if (type(cell) == CellType.NUMERIC) {
        cell.setCellStyle(
            volume.style(Look.DATA, dataFormat(Math.abs(cell.getNumericCellValue()))));
      }
    }
    for (Wrapped text : wrapped) {
      XSSFCell cell = sheet.getRow(text.row).getCell(text.firstColumn);
      int width =
          IntStream.rangeClosed(text.firstColumn, text.lastColumn).map(sheet::getColumnWidth).sum()
              / 256;
      boolean hidden = cell.getCellStyle().getDataFormatString().startsWith(";;;");
      int lines =
          type(cell) == CellType.STRING && !hidden ? lines(cell.getStringCellValue(), width) : 1;
      cell.getRow()
          .setHeightInPoints(
              Math.max(
                  cell.getRow().getHeightInPoints(),
                  LINE_POINTS * Math.max(text.leastLines, lines)));
    }
    for (XSSFCell cell : numbers) {
      boolean fitted = cell.getCellStyle().getDataFormatString().equals(Volume.FITTED);
      double size =
          fitted && type(cell) == CellType.NUMERIC ? Math.abs(cell.getNumericCellValue()) : 0.5;
      if (size >= 1000 || size % 1 == 0 || size < 1e-4) {
        cell.setCellStyle(
            volume.style(
                Look.NUMBER,
                size >= 1000 ? SheetWriter.COUNT : size % 1 == 0 ? "General" : "0.0E+00"));
      }
    }
  }

  /**
   * Breaks the text at spaces. Widths are in digits, which capitals exceed and small letters do
   * not.
   */
  private static int lines(String text, int width) {
    int lines = 1;
    double used = 0;
    for (String word : text.split("(?<= )", -1)) {
      double length =
          word.chars()
              .mapToDouble(
                  c ->
                      Character.isUpperCase(c)
                          ? 1.15
                          : c == ' ' ? 0.5 : Character.isLetter(c) ? 0.92 : 1)
              .sum();
      if (used > 0 && used + length > width) {
        lines++;
        used = 0;
      }
      lines += (int) (length / width);
      used += length % width;
    }
    return lines;
  }

  private static String dataFormat(double size) {
    if (size % 1 == 0 && size < 1e10) {
      return "General";
    }
    return size < 1e-3 || size >= 1e7
        ? "0.0E+00"
        : size < 100 ? "0.0000" : size < 1e5 ? "0.0" : "0";
  }

  private static CellType type(XSSFCell cell) {
    return cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType();
  }
}
