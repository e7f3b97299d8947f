package io.montecell.host.calc;

import static org.assertj.core.api.Assertions.assertThat;

import io.montecell.host.Workbooks;
import io.montecell.host.poi.Recalculation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The spreadsheet's own functions as recalc works them out, against a real Calc. */
class BuiltInsIT {
  private static final int CASES_EACH = Integer.getInteger("cases", 12);
  private static final int ROWS = 12;
  private static final Pattern CHOICE = Pattern.compile("@\\(((?:[^()]|\\([^()]*\\))*)\\)");
  private static final Pattern PLACEHOLDER = Pattern.compile("@([a-z])");

  /** The functions that a file holds with the prefix _xlfn. */
  private static final Pattern NEWER =
      Pattern.compile(
          "\\b(?!\\w+\\.INTL)([A-Z]+(\\.[A-Z0-9]+)+|DAYS|IFNA|IFS|SWITCH|CONCAT|TEXTJOIN|M..IFS|XOR"
              + "|GAMMA|PHI|GAUSS|RRI|ISOWEEKNUM|NUMBERVALUE|UNICHAR|UNICODE|MUNIT|BIT[A-Z]+"
              + "|AGGREGATE)\\(");

  private static final Map<String, String> VALUES =
      Map.of(
          "x", "0|1|2|-1|2.5|-2.5|0.3|1.005|2.675|-0.45|1.7|7|12.5|1234.567|-98.765|0.001",
          "y", "0.3|0.5|1|1.7|2|2.5|7|12.35",
          "p", "0.001|0.05|0.25|0.5|0.7|0.95",
          "r", "0.05|0.004|0.25|-0.02",
          "n", "1|2|3|4|5|6|7|8|9|10|11|12",
          "k", "-2|-1|0|1|2|3",
          "b", "0|1",
          "t", "'call'|'CALL'|'put'|'a tall  tale '|''|'o-neil 2b'|'a*l'|'Zeta'",
          "c", "'>0'|'<=2.5'|'<>2'|2|'=1'|'call'|'<>call'|'*a*'|'p?t'|'>d'|'<>'|'='|'a~*l'");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, false", "2, true"})
  void agreeWithCalc(long seed, boolean from1904) throws Exception {
    SplittableRandom random = new SplittableRandom(seed);
    XSSFWorkbook book = data(random, from1904);
    Map<String, String> formulas = formulas(book, random);
    Path file = Workbooks.save(book, folder.resolve("built-ins.xlsx"));
    Recalculation.run(book, List.of());

    List<String> differences = new ArrayList<>();
    try (Office.Document calc = Office.shared().open(file)) {
      Object[][] theirs = calc.values("S!M1:M" + formulas.size());
      formulas.forEach(
          (address, formula) -> {
            XSSFCell cell = Workbooks.cell(book, address);
            Object expected = theirs[cell.getRowIndex()][0];
            if (!agrees(cell, expected)) {
              differences.add(formula + " is " + cell.getRawValue() + ", in Calc " + expected);
            }
          });
    }
    assertThat(formulas).hasSizeGreaterThan(1000);
    assertThat(String.join("\n", new TreeSet<>(differences))).isEmpty();
  }

  /** Calc has error codes of its own, so any two errors agree. Its TRUE is 1. */
  private static boolean agrees(XSSFCell cell, Object inCalc) {
    if (cell.getRawValue() == null) {
      return false;
    }
    return switch (cell.getCachedFormulaResultType()) {
      case NUMERIC, BOOLEAN ->
          inCalc instanceof Double number
              && Math.abs(Double.parseDouble(cell.getRawValue()) - number)
                  <= 1e-13 + 1e-8 * Math.abs(number);
      case STRING -> cell.getStringCellValue().equals(inCalc);
      default -> !(inCalc instanceof Double || inCalc instanceof String);
    };
  }

  private static XSSFWorkbook data(SplittableRandom random, boolean from1904) {
    XSSFWorkbook book = Workbooks.empty();
    book.getCTWorkbook().getWorkbookPr().setDate1904(from1904);
    String[] words = {"call", "Put", "CALL", "a*l", "digital", "put"};
    for (int row = 1; row <= ROWS; row++) {
      Workbooks.cell(book, "A" + row).setCellValue(random.nextInt(-4, 9) / 2.0);
      Workbooks.cell(book, "B" + row).setCellValue(random.nextInt(-30, 90) / 10.0);
      if (row % 3 == 1 || row == 6) {
        Workbooks.cell(book, "C" + row).setCellValue(random.nextInt(1, 6));
      } else if (row % 3 == 2) {
        Workbooks.cell(book, "C" + row).setCellValue(words[random.nextInt(words.length)]);
      }
      Workbooks.cell(book, "D" + row).setCellValue(row / 2.0 - 2);
      Workbooks.cell(book, "E" + row).setCellValue(words[row % words.length]);
      Workbooks.cell(book, "F" + row).setCellValue(LocalDate.of(2024, 1, 31).plusDays(97L * row));
      Workbooks.cell(book, "G" + row).setCellValue(row == 1 ? -1000 : random.nextInt(50, 400));
      Workbooks.cell(book, "H" + row).setCellValue(4 - row / 2.0);
      Workbooks.cell(book, "I" + row).setCellValue(random.nextDouble(0.5, 3));
      book.getSheetAt(0).getRow(row - 1).setZeroHeight(row == 4 || row == 9);
    }
    return book;
  }

  private static Map<String, String> formulas(XSSFWorkbook book, SplittableRandom random)
      throws IOException {
    Map<String, String> formulas = new LinkedHashMap<>();
    for (String template : Files.readAllLines(Path.of("tests/resources/built-ins.txt"))) {
      for (int i = 0; i < CASES_EACH && !template.startsWith("#"); i++) {
        String address = "M" + (formulas.size() + 1);
        String formula = filled(template, random);
        String stored = NEWER.matcher(formula).replaceAll("_xlfn.$0");
        if (formula.startsWith("{")) {
          Workbooks.array(book, address, stored.substring(1));
        } else {
          Workbooks.formula(book, address, stored);
        }
        formulas.put(address, formula);
      }
    }
    return formulas;
  }

  private static String filled(String template, SplittableRandom random) {
    String chosen =
        CHOICE.matcher(template).replaceAll(m -> Matcher.quoteReplacement(any(m.group(1), random)));
    return PLACEHOLDER
        .matcher(chosen)
        .replaceAll(
            m ->
                m.group(1).equals("d")
                    ? "DATE(%s,%s,%s)"
                        .formatted(
                            any("2023|2024|2025|2028", random),
                            any("1|2|3|8|12", random),
                            any("1|15|28|29|30|31", random))
                    : any(VALUES.get(m.group(1)), random).replace('\'', '"'));
  }

  private static String any(String choices, SplittableRandom random) {
    String[] each = choices.split("\\|", -1);
    return each[random.nextInt(each.length)];
  }
}
