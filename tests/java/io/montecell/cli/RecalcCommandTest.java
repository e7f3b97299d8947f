package io.montecell.cli;

import static io.montecell.host.Workbooks.array;
import static io.montecell.host.Workbooks.cell;
import static io.montecell.host.Workbooks.formula;
import static io.montecell.host.Workbooks.name;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.montecell.host.Workbooks;
import io.montecell.host.poi.WorkbookFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecalcCommandTest {
  @TempDir Path folder;
  private final XSSFWorkbook book = Workbooks.empty();
  private Path file;

  @BeforeEach
  void saveWorkbook() throws IOException {
    book.createSheet("It's here");
    cell(book, "A1").setCellValue(1);
    formula(book, "A2", "_xll.MC.SHOW(A1)");
    array(book, "D1:D2", "{1;2}");
    name(book, "Spot", "S!$A$1");
    name(book, "Block", "S!$A$1:$A$2");
    file = Workbooks.save(book, folder.resolve("book.xlsx"));
  }

  @Test
  void manyCellsWithOneCauseShareAWarning() throws IOException {
    for (int row = 1; row <= 500; row++) {
      formula(book, "F" + row, "_xll.CB.F" + row % 5 + "(A1)").setCellValue(1);
    }

    assertThat(Run.of("recalc", Workbooks.save(book, file)).err().lines())
        .containsExactly(
            "montecell: warning: S!F1, S!F2, S!F3 and 497 more keep their saved values: CB.F1, CB.F2, CB.F3 and 2 more are not functions that Montecell can calculate");
  }

  @Test
  void aSeedRepeatsRandomNumbers() throws IOException {
    formula(book, "A3", "_xll.MC.TWO(RAND())");
    Workbooks.save(book, file);

    assertThat(Run.of("recalc", file, "--seed=7").out())
        .isEqualTo(Run.of("recalc", file, "--seed=7").out())
        .isNotEqualTo(Run.of("recalc", file, "--seed=8").out());
  }

  @Test
  void printsTheCellsAndWritesNothing() throws IOException {
    byte[] before = Files.readAllBytes(file);

    Run run = Run.of("recalc", file);

    assertThat(run.out()).containsExactly("S!A2\t[1.0, null]");
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
    assertThat(file).hasBinaryContent(before);
    assertThat(folder.toFile().list()).containsExactly("book.xlsx");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Spot=105          | 105.0
          spot = -1.5e-3    | -0.0015
          s!$a$1=14.3%      | 0.143
          Spot=true         | true
          Spot=             | null
          Spot==1+1         | =1+1
          Spot=paths=1      | paths=1
          'It''s here'!A1=7 | 1.0
          """)
  void setsAnInput(String setting, String arrives) {
    assertThat(Run.of("recalc", file, "--set", setting).out())
        .containsExactly("S!A2\t[" + arrives + ", null]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Spto=1     | neither a cell nor a name
          Block=1    | not one cell
          A1=1       | several sheets
          X!A1=1     | no sheet named X
          S!D2=1     | array formula
          Spot=1,000 | ambiguous
          Spot=1e999 | too large
          Spot       | Name=value
          """)
  void refusesASetting(String setting, String cause) {
    assertRefused(Run.of("recalc", file, "--set", setting), cause);
  }

  @Test
  void savesOverTheInputWithItsChartAndFormats() throws IOException {
    XSSFCellStyle percent = book.createCellStyle();
    percent.setDataFormat(book.createDataFormat().getFormat("0.0%"));
    formula(book, "A3", "_xll.MC.TWO(Spot)").setCellStyle(percent);
    cell(book, "A1").setCellStyle(percent);
    XSSFDrawing drawing = book.getSheetAt(0).createDrawingPatriarch();
    drawing.createChart(drawing.createAnchor(0, 0, 0, 0, 5, 5, 9, 9)).setTitleText("Prices");
    Workbooks.save(book, file);

    assertThat(Run.of("recalc", file, "--set", "Spot=4", "-o", file).status()).isZero();

    XSSFWorkbook saved = WorkbookFile.open(file);
    assertThat(cell(saved, "A3").getNumericCellValue()).isEqualTo(8);
    assertThat(cell(saved, "A3").getCellFormula()).isEqualTo("_xll.MC.TWO(Spot)");
    assertThat(Arrays.asList(cell(saved, "A1"), cell(saved, "A3")))
        .allMatch(cell -> cell.getCellStyle().getDataFormatString().equals("0.0%"));
    assertThat(saved.getSheetAt(0).getDrawingPatriarch().getCharts().get(0).getTitleText())
        .hasToString("Prices");
    assertThat(folder.toFile().list()).containsExactly("book.xlsx");
  }

  @Test
  void warnsOfAKeptCellAndFailsOnAFailedOne() throws IOException {
    formula(book, "A3", "_xll.OTHER()").setCellValue(1);
    Workbooks.save(book, file);

    Run warned = Run.of("recalc", file);
    assertThat(warned.err()).contains("warning: S!A3 keeps its saved value: OTHER is not");
    assertThat(warned.status()).isZero();

    Run failed = Run.of("recalc", file, "--set", "Spot=bad");
    assertThat(failed.err()).contains("S!A2: single is bad");
    assertThat(failed.status()).isEqualTo(1);
  }

  @Test
  void saysWhyItPrintsNothing() throws IOException {
    Run run = Run.of("recalc", Workbooks.save(Workbooks.empty(), file));

    assertThat(run.err()).contains("has no MC formulas");
    assertThat(run.status()).isZero();
  }

  @Test
  void showsProgressOnATerminalAndWipesIt() {
    assertThat(Run.with(new byte[0], true, "recalc", file).err())
        .contains("50% of 2 formulas")
        .endsWith("   \r");
  }

  @Test
  void refusesWhatIsNoWorkbook() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    assertUnreadable(folder.resolve("absent.xlsx"), "does not exist");
    assertUnreadable(folder, "is a folder");
    assertUnreadable(Files.write(file, Arrays.copyOf(whole, whole.length / 2)), "is corrupt");
    assertUnreadable(Files.writeString(file, ""), "is empty");
    assertUnreadable(Files.writeString(file, "a,b"), "is not an Excel workbook");
    try (HSSFWorkbook old = new HSSFWorkbook()) {
      old.write(file.toFile());
    }
    assertUnreadable(file, "old .xls format");
  }

  @Test
  void refusesAnEncryptedWorkbook() throws Exception {
    try (POIFSFileSystem container = new POIFSFileSystem();
        OutputStream out = Files.newOutputStream(file)) {
      Encryptor encryptor = new EncryptionInfo(EncryptionMode.standard).getEncryptor();
      encryptor.confirmPassword("example");
      try (OutputStream contents = encryptor.getDataStream(container)) {
        book.write(contents);
      }
      container.writeFilesystem(out);
    }
    assertUnreadable(file, "is encrypted");
  }

  @Test
  void refusesAWorkbookThatUnpacksTooLarge() throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (int part = 0; part < 101; part++) {
        zip.putNextEntry(new ZipEntry("xl/worksheets/sheet" + part + ".xml"));
        zip.write(new byte[1 << 20]);
      }
    }
    assertUnreadable(file, "is too large");
  }

  @ParameterizedTest
  @ValueSource(strings = {"~$book.xlsx", ".~lock.book.xlsx#"})
  void readsButDoesNotReplaceAWorkbookThatIsOpen(String marker) throws IOException {
    Files.createFile(folder.resolve(marker));

    assertThat(Run.of("recalc", file).status()).isZero();
    assertRefused(Run.of("recalc", file, "-o", file), "is locked");
  }

  @Test
  void refusesAnOutputThatCannotBeAWorkbook() {
    assertRefused(Run.of("recalc", file, "-o", folder.resolve("out.csv")), "must end in .xlsx");
    assertRefused(Run.of("recalc", file, "-o", folder.resolve("no/out.xlsx")), "does not exist");
  }

  @Test
  void aFailedWriteLeavesTheOldFileWhole() throws IOException {
    byte[] before = Files.readAllBytes(file);
    OutputFile.Contents failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("disk full");
        };

    assertThatIOException()
        .isThrownBy(() -> OutputFile.at(file).write(failing))
        .withMessageContaining("disk full");
    assertThat(file).hasBinaryContent(before);
    assertThat(folder.toFile().list()).containsExactly("book.xlsx");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacingAFileKeepsItsLinksAndPermissions() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.xlsx"), file);

    OutputFile.at(link).write(out -> out.write('x'));

    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("x");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  private static void assertUnreadable(Path input, String cause) {
    assertRefused(Run.of("recalc", input), cause);
  }

  private static void assertRefused(Run run, String cause) {
    assertThat(run.err()).contains(cause).hasLineCount(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }
}
