package io.montecell.cli;

import io.montecell.base.Refusal;
import io.montecell.host.poi.Inputs;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import picocli.CommandLine.Option;

/** The option --set of the commands that read a workbook. */
final class InputChanges {
  @Option(
      names = "--set",
      paramLabel = "CELL=VALUE",
      description = "First change an input, given by name or as Sheet!B2. May be repeated.")
  private List<String> settings = new ArrayList<>();

  boolean any() {
    return !settings.isEmpty();
  }

  void apply(XSSFWorkbook workbook) {
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      if (equals < 1) {
        throw new Refusal("--set " + setting + " should be Name=value or Sheet!B2=value");
      }
      Inputs.set(workbook, setting.substring(0, equals), setting.substring(equals + 1));
    }
  }
}
