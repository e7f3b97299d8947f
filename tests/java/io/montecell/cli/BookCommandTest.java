package io.montecell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.host.Workbooks;
import io.montecell.host.poi.WorkbookFile;
import io.montecell.sheet.DeskFunctions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BookCommandTest {
  private static final String OPTIONS = "--options=paths=2048";
  private static final String CLEAN =
      """
      trade,model,product,quantity
      Zürich €,"gbm(100,0.05,0.2)","european(call,100,1)",2.5
      007,"gbm(100,0.05,0.2)","payoff(""MAX(90-ST,0)"",1)",-1200
      """;

  @TempDir Path folder;

  private Path file(String name, String text, Charset charset) throws IOException {
    return Files.write(folder.resolve(name), text.getBytes(charset));
  }

  private Path file(String name, String text) throws IOException {
    return file(name, text, StandardCharsets.UTF_8);
  }

  @Test
  void itGivesTheSheetsTableAndBlackAndScholes() throws IOException {
    Run run = Run.of("book", file("a.csv", CLEAN), OPTIONS);
    Object[][] sheet =
        DeskFunctions.book(
            new Object[][] {{"gbm(100,0.05,0.2)"}},
            new Object[][] {{"european(call,100,1)", "payoff(MAX(90-ST,0),1)"}},
            new Object[][] {{2.5, -1200.0}},
            new Object[][] {{"paths=2048"}});
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .extracting(line -> line.split("\t", -1)[0])
        .containsExactly("trade", "Zürich €", "007", "total");
    assertThat(
            Arrays.stream(run.out().get(3).split("\t", -1)).skip(1).map(Double::valueOf).toArray())
        .isEqualTo(Arrays.copyOfRange(sheet[3], 1, 8));
    assertThat((Double) sheet[1][1])
        .isCloseTo(2.5 * 10.450583572185565, within(4 * (Double) sheet[1][2]));
  }

  static Stream<Arguments> savedOtherwise() {
    String semicolons =
        """
        Book at close;;;;
        ;;;;
         Quantity ;PRODUCT;Desk;Model;Trade\r
        2,5;"european(call; 100; 1)";x;gbm(100,5%,20%);Zürich €\r

        (1.200,00);payoff(MAX(90-ST,0),1);y;gbm(100; 0,05; 0,2);007\r
        """;
    String tabs = CLEAN.replaceAll("(?m),(?=\"[a-z]|model|product|quantity|[-\\d.]+$)", "\t");
    String typed = CLEAN.replace("\"", "");
    return Stream.of(
        Arguments.of("\ufeff" + CLEAN, "UTF-8"),
        Arguments.of("\ufeff" + tabs, "UTF-16LE"),
        Arguments.of(CLEAN, "UTF-16BE"),
        Arguments.of(CLEAN + "\u001a", "UTF-8"),
        Arguments.of(CLEAN.replace("007", "Trade,Model,Product,Quantity\n007"), "UTF-8"),
        Arguments.of(CLEAN.replace("-1200", "1200-").replace("2.5", "２．５"), "UTF-8"),
        Arguments.of(CLEAN + "Total,,,-1197.5\nSource: the desk\n", "UTF-8"),
        Arguments.of(CLEAN + ",,Grand total:,\n", "UTF-8"),
        Arguments.of(CLEAN + ",,,-1197.5\n", "UTF-8"),
        Arguments.of(CLEAN.replace("quantity", "quantity\n-,(text),(text),contracts"), "UTF-8"),
        Arguments.of(CLEAN.replace("-1200", "\"-1,200\""), "UTF-8"),
        Arguments.of(semicolons.replace("1.200,00", "1.200"), "UTF-8"),
        Arguments.of(semicolons, "windows-1252"),
        Arguments.of("sep=,\r" + typed.replace('\n', '\r'), "UTF-8"));
  }

  @ParameterizedTest
  @MethodSource("savedOtherwise")
  void aFileAsPeopleSaveItGivesTheCleanResult(String text, String charset) throws IOException {
    assertThat(Run.of("book", file("b.csv", text, Charset.forName(charset)), OPTIONS).out())
        .isEqualTo(Run.of("book", file("a.csv", CLEAN), OPTIONS).out());
  }

  @Test
  void aQuantityThatIsNoTotalOrThatNothingSettlesFailsTheBook() throws IOException {
    assertThat(Run.of("book", file("a.csv", CLEAN + ",,,40\n"), OPTIONS).status()).isOne();
    String unsettled =
        CLEAN.replace("-1200", "\"-1,200\"").replace("2.5", "2").replace("007", "1.5");
    assertThat(Run.of("book", file("b.csv", unsettled), OPTIONS).err()).contains("could be -1200");
  }

  @Test
  void anotherCodePageCanBeNamed() throws IOException {
    Path polish = file("a.csv", CLEAN.replace("Zürich", "Łódź"), Charset.forName("windows-1250"));
    assertThat(Run.of("book", polish, OPTIONS).err()).contains("--encoding");
    assertThat(Run.of("book", polish, OPTIONS, "--encoding=windows-1250").out().get(1))
        .startsWith("Łódź €");
  }

  /** The clean book in B3:E7, under a title and with blank rows. */
  private static XSSFWorkbook workbook() {
    XSSFWorkbook book = Workbooks.empty();
    Object[][] rows = {
      {"Trade", "Model", "Product", "Quantity"},
      {"Zürich €", "gbm(100,0.05,0.2)", "european(call,100,1)", 2.5},
      {"007", "gbm(100,0.05,0.2)", "payoff(MAX(90-ST,0),1)", -1200.0}
    };
    Workbooks.cell(book, "A1").setCellValue("A title");
    for (int i = 0; i < 12; i++) {
      var cell = Workbooks.cell(book, (char) ('B' + i % 4) + "" + (3 + 2 * (i / 4)));
      if (rows[i / 4][i % 4] instanceof Double number) {
        cell.setCellValue(number);
      } else {
        cell.setCellValue((String) rows[i / 4][i % 4]);
      }
    }
    return book;
  }

  @Test
  void aWorkbookGivesTheSameResult() throws IOException {
    assertThat(Run.of("book", Workbooks.save(workbook(), folder.resolve("a.xlsx")), OPTIONS).out())
        .isEqualTo(Run.of("book", file("a.csv", CLEAN), OPTIONS).out());
  }

  @Test
  void aSecondTableAndAFormulaWithNoValueAreReported() throws IOException {
    XSSFWorkbook book = workbook();
    book.cloneSheet(0, "Yesterday");
    Workbooks.cell(book, "E7").setBlank();
    Workbooks.cell(book, "E7").setCellFormula("-12*100");
    Run run = Run.of("book", Workbooks.save(book, folder.resolve("a.xlsx")), OPTIONS);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("sheet Yesterday", "row 7 (007)", "no saved value");
  }

  @Test
  void aPointThatMayMarkThousandsIsRefused() throws IOException {
    Path book = file("a.csv", "model;product;quantity\ngbm(100,0.05,0.2);european(c,100,1);1.200");
    assertThat(Run.of("book", book, OPTIONS).err()).contains("row 2", "could be 1200 or 1.2000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      x,"gbm(100,0.05,20)","european(c,1,1)",1 | did you mean 20%?
      x,"gbm(100,0.05,0.2)","european(c,1,1)",2,5 | more cells than the header
      x,"gbm(100,0.05,0.2)","european(c,1,1)" | quantity is blank
      """)
  void aBadRowIsReportedAndNoTotalIsClaimed(String row, String cause) throws IOException {
    Run run = Run.of("book", file("b.csv", CLEAN + "\n" + row), OPTIONS);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("row 5 (x)", cause);
    assertThat(run.out().subList(0, 3))
        .isEqualTo(Run.of("book", file("a.csv", CLEAN), OPTIONS).out().subList(0, 3));
    assertThat(run.out().get(4)).startsWith("total\t#VALUE!");
  }

  @Test
  void theSamplesRunAndScenariosKeepTheirRows() throws IOException {
    Run run =
        Run.with(
            new byte[0],
            true,
            "book",
            "workbooks/book.csv",
            "--scenarios",
            "workbooks/scenarios.csv",
            "--options=paths=256");
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .hasSize(Files.readAllLines(Path.of("workbooks/scenarios.csv")).size())
        .contains("unchanged\t0\t0");
    assertThat(run.err()).contains("% done", "left");
    Path odd = file("s.csv", "Stress tests\nVOL;Spot %\n0,01;-5%\n;-10\n");
    assertThat(Run.of("book", "workbooks/book.csv", "--scenarios", odd).err())
        .contains("row 4", "type -10%");
  }

  @Test
  void namesStayTextInEveryOutput() throws IOException {
    Path book = file("a.csv", CLEAN.replace("007", "=1+1"));
    assertThat(Run.of("book", book, OPTIONS).out().get(2)).startsWith("'=1+1\t");
    assertThat(Run.of("book", book, OPTIONS, "-o", folder.resolve("out.csv")).out()).isEmpty();
    assertThat(Files.readAllLines(folder.resolve("out.csv")).get(2)).startsWith("\"'=1+1\",-");
    assertThat(Run.of("book", book, OPTIONS, "-o", folder.resolve("out.xlsx")).status()).isZero();
    try (XSSFWorkbook out = WorkbookFile.open(folder.resolve("out.xlsx"))) {
      assertThat(Workbooks.cell(out, "A3").getCellType()).isEqualTo(CellType.STRING);
      assertThat(Workbooks.cell(out, "A3").getStringCellValue()).isEqualTo("=1+1");
      assertThat(Workbooks.cell(out, "B3").getNumericCellValue()).isNegative();
    }
  }

  @Test
  void aRunThatFailsLeavesTheOldOutput() throws IOException {
    Path out = file("out.csv", "old");
    Path book = file("a.csv", CLEAN);
    assertThat(Run.of("book", book, "--options=seconds=1e-9", "-o", out).err())
        .contains("raise seconds");
    assertThat(Run.of("book", book, "-o", book).err()).contains("replace an input");
    assertThat(Run.of("book", file("b.csv", "a,b\n1,2"), "-o", out).err())
        .contains("no header row");
    assertThat(Run.of("book", file("b.csv", CLEAN + "\"x,y"), "-o", out).err())
        .contains("row 4", "never closed");
    assertThat(out).hasContent("old");
  }
}
