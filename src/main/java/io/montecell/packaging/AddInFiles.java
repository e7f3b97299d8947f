package io.montecell.packaging;

import io.montecell.host.SheetFunction;
import io.montecell.host.excel.AddIn;
import io.montecell.host.excel.Ribbon;
import io.montecell.host.poi.CheckSheet;
import io.montecell.host.poi.HelpWorkbook;
import io.montecell.sheet.Functions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A build step: writes the add-ins' files that follow from the annotated functions. */
public final class AddInFiles {
  private AddInFiles() {}

  /**
   * Writes into the existing folder that the one argument names. Run it from the project's root.
   */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Files.write(
        folder.resolve("jinx-classes.txt"),
        Stream.concat(Stream.of(AddIn.class, Ribbon.class), Functions.CLASSES.stream())
            .map(Class::getName)
            .toList());
    CheckSheet.write(folder.resolve("check.xlsx"));

    List<SheetFunction> functions = SheetFunction.in(Functions.CLASSES);
    HelpWorkbook.write(folder.resolve("help.xlsx"), functions);

    CalcFiles calc = new CalcFiles(functions);
    Files.writeString(folder.resolve("Addons.xcu"), CalcMenuFile.text(Path.of("workbooks")));
    Files.writeString(folder.resolve("montecell.idl"), calc.idl());
    Files.writeString(folder.resolve("CalcAddIns.xcu"), calc.descriptions());
    Files.writeString(folder.resolve("XMontecell.java"), calc.javaInterface());
    Files.writeString(folder.resolve("Montecell.java"), calc.javaComponent());
  }
}
