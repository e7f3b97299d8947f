package io.montecell.workbooks;

import io.montecell.host.Workbooks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** The shipped workbooks. Its main method writes them all, with their results saved in them. */
public enum Shelf {
  QUICK_START,
  DESK,
  MATH348,
  MAGDON_ISMAIL,
  DOUC,
  HICKERNELL,
  ATZBERGER,
  PROJECT_RISK;

  public static void main(String[] args) throws IOException {
    for (Shelf book : values()) {
      Workbooks.save(book.build(), book.file());
    }
  }

  Path file() {
    return Path.of("workbooks", name().toLowerCase(Locale.ROOT).replace('_', '-') + ".xlsx");
  }

  XSSFWorkbook build() {
    return write(Volume.after(write(new Volume()))).finish();
  }

  private Volume write(Volume volume) {
    switch (this) {
      case QUICK_START -> QuickStart.write(volume);
      case DESK -> TradingDesk.write(volume);
      case MATH348 -> Math348.write(volume);
      case MAGDON_ISMAIL -> MagdonIsmail.write(volume);
      case DOUC -> Douc.write(volume);
      case HICKERNELL -> Hickernell.write(volume);
      case ATZBERGER -> Atzberger.write(volume);
      case PROJECT_RISK -> ProjectRisk.write(volume);
    }
    return volume;
  }
}
