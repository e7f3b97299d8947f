package io.montecell.cli;

import static io.montecell.host.Programs.output;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.host.Programs;
import io.montecell.host.Workbooks;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class LaunchersIT {
  private static final String CALL = "MC.EXACT(MC.GBM(100,5%,20%),MC.EUROPEAN(\"call\",100,1))";
  private static final double BLACK_SCHOLES = 10.450583572185565;

  @TempDir Path folder;

  @Test
  void theZipRecalculatesAWorkbookFromAnotherFolder() throws Exception {
    Path home = Programs.unzip("montecell-cli.zip", folder.resolve("my tools"));
    XSSFWorkbook workbook = Workbooks.empty();
    Workbooks.formula(workbook, "A1", CALL);
    Workbooks.save(workbook, folder.resolve("in.xlsx"));
    String launcher = home.resolve("montecell").toString();

    List<String> lines =
        output(new ProcessBuilder(launcher, "recalc", "in.xlsx", "-o", "out.xlsx"), folder);

    assertThat(lines).singleElement().asString().startsWith("S!A1\t10.4505835721855");
    assertThat(folder.resolve("out.xlsx")).isNotEmptyFile();
    assertThat(home.resolve("montecell.cmd")).isNotEmptyFile();
  }

  @Test
  void theCheckoutsLauncherPricesThroughALinkAndPrintsNothingElse() throws Exception {
    Path link =
        Files.createSymbolicLink(folder.resolve("mc"), Path.of("montecell").toAbsolutePath());
    ProcessBuilder command = new ProcessBuilder(link.toString(), "eval", CALL);
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command.environment().put("JAVA_OPTS", "-Duser.language=tr -Duser.country=TR");

    List<String> lines = output(command, folder);

    assertThat(lines).hasSize(1);
    assertThat(Double.parseDouble(lines.get(0))).isCloseTo(BLACK_SCHOLES, within(1e-12));
  }

  /** The launcher names a collector for a book, and Java would refuse a second. */
  @ParameterizedTest
  @ValueSource(strings = {"", "-XX:+UseSerialGC"})
  void aBookRunsWithOrWithoutTheUsersCollector(String options) throws Exception {
    Files.writeString(
        folder.resolve("book.csv"),
        "model;product;quantity\ngbm(100,0.05,0.2);european(call,100,1);1\n");
    ProcessBuilder command =
        new ProcessBuilder(Path.of("montecell").toAbsolutePath().toString(), "book", "book.csv");
    command.environment().put("JAVA_OPTS", options);

    assertThat(output(command, folder)).last().asString().startsWith("total\t10.45");
  }
}
