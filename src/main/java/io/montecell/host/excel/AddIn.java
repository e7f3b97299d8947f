package io.montecell.host.excel;

import com.exceljava.jinx.ExcelAddIn;
import io.montecell.sheet.Functions;

/**
 * Ties the engine's threads to the add-in's life in Excel. Jinx makes an instance of each listed
 * class whose constructor takes an {@link ExcelAddIn}, and closes it before a reload; threads left
 * running would keep the old class loader alive.
 */
public final class AddIn implements AutoCloseable {
  public AddIn(ExcelAddIn unused) {
    Functions.host("Excel");
  }

  @Override
  public void close() {
    Functions.shutdown();
  }
}
