package io.montecell.workbooks;

import java.util.Set;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** The kinds of cell in a shipped workbook. */
enum Look {
  TITLE,
  HEADING,
  HEADER,
  /** Over a column of working data, with room for two lines. */
  DATA_HEADER,
  /** Working data for charts and checks. */
  DATA,
  LABEL,
  PROSE,
  MISPRINT,
  LINK,
  INPUT,
  DESCRIPTION,
  NUMBER,
  /** An input that is a formula or a description. */
  TYPED,
  /** The text of a formula. */
  FORMULA,
  NOTE;

  private static final int NAVY = 0x1f3864;

  static byte[] rgb(int colour) {
    return new byte[] {(byte) (colour >> 16), (byte) (colour >> 8), (byte) colour};
  }

  XSSFCellStyle in(XSSFWorkbook workbook, String format) {
    XSSFCellStyle style = workbook.createCellStyle();
    XSSFFont font = workbook.createFont();
    font.setFontName("Arial");
    font.setFontHeightInPoints(
        (short)
            (this == TITLE ? 15 : this == FORMULA || this == NOTE || this == DATA_HEADER ? 9 : 10));
    font.setBold(this == TITLE || this == HEADING || this == HEADER);
    font.setUnderline(this == LINK ? XSSFFont.U_SINGLE : XSSFFont.U_NONE);
    int ink =
        switch (this) {
          case TITLE, HEADING, HEADER, DATA_HEADER, LINK -> NAVY;
          case MISPRINT -> 0xa6401a;
          case DESCRIPTION, NOTE -> 0x595959;
          case FORMULA -> 0x2e6b45;
          default -> 0;
        };
    font.setColor(new XSSFColor(rgb(ink)));
    style.setFont(font);
    style.setDataFormat(workbook.createDataFormat().getFormat(format));
    style.setVerticalAlignment(VerticalAlignment.CENTER);
    style.setWrapText(
        Set.of(PROSE, MISPRINT, DESCRIPTION, LABEL, TYPED, FORMULA, DATA_HEADER).contains(this));
    style.setShrinkToFit(this == NUMBER || this == INPUT || this == HEADER);
    style.setIndention((short) (this == FORMULA ? 1 : 0));
    style.setAlignment(
        this == HEADER || this == DATA_HEADER || this == INPUT || this == NUMBER || this == DATA
            ? HorizontalAlignment.RIGHT
            : HorizontalAlignment.LEFT);
    if (this == HEADING || this == HEADER || this == DATA_HEADER) {
      style.setBorderBottom(BorderStyle.THIN);
    }
    if (this == INPUT || this == TYPED) {
      style.setFillForegroundColor(new XSSFColor(rgb(0xfff6c8)));
      style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
    }
    return style;
  }
}
