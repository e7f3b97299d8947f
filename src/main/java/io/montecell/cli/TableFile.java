package io.montecell.cli;

import io.montecell.base.Refusal;
import io.montecell.call.cell.HistoryTable;
import io.montecell.host.poi.WorkbookFile;
import io.montecell.sheet.CellError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/**
 * A table in a CSV file or a workbook, found by its header: titles above it and blank rows are
 * passed over.
 *
 * @param delimiter that of a CSV file, or 0
 */
record TableFile(Line header, List<Line> rows, char delimiter, DecimalSign decimalSign) {
  private static final int TITLE_ROWS = 50;

  /** Columns of names, in which 1.2 is no number. */
  private static final Pattern LABELS = Pattern.compile("trade|scenario|name|id|version");

  TableFile(Line header, List<Line> rows, char delimiter) {
    this(header, rows, delimiter, DecimalSign.in(numberCells(header.headers(), rows)));
  }

  private static Stream<Object> numberCells(List<String> headers, List<Line> rows) {
    return rows.stream()
        .flatMap(
            line ->
                IntStream.range(0, line.cells().size())
                    .filter(c -> c >= headers.size() || !LABELS.matcher(headers.get(c)).matches())
                    .mapToObj(line::at));
  }

  /** {@code wanted} describes the header, for when there is none. */
  static TableFile read(
      Path file,
      Predicate<Line> isHeader,
      String wanted,
      @Nullable Charset charset,
      Consumer<String> warn)
      throws IOException {
    return read(file, isHeader, "header row with " + wanted, charset, warn, false);
  }

  /**
   * A table that need have no header. Its rows are all of them, titles too, with dates spelt as
   * 2027-06-18, and its header is the first that {@code belongs}.
   */
  static TableFile whole(
      Path file,
      Predicate<Line> belongs,
      String wanted,
      @Nullable Charset charset,
      Consumer<String> warn)
      throws IOException {
    return read(file, belongs, wanted, charset, warn, true);
  }

  private static TableFile read(
      Path file,
      Predicate<Line> isHeader,
      String wanted,
      @Nullable Charset charset,
      Consumer<String> warn,
      boolean whole)
      throws IOException {
    byte[] bytes = WorkbookFile.bytes(file);
    FileMagic magic = FileMagic.valueOf(bytes);
    List<TableFile> found = new ArrayList<>();
    if (magic == FileMagic.OOXML || magic == FileMagic.OLE2) {
      try (XSSFWorkbook workbook = WorkbookFile.open(file)) {
        for (Sheet sheet : workbook) {
          Optional<TableFile> table = under(lines(sheet, whole), isHeader, '\0', whole);
          if (whole && workbook.isDate1904()) {
            table.ifPresent(dated -> dated.requireNoSerials(file));
          }
          if (table.isPresent() && !found.isEmpty()) {
            warn.accept(
                file
                    + " has such a table on the sheet "
                    + sheet.getSheetName()
                    + " too: only the first is read");
          }
          table.ifPresent(found::add);
        }
      }
    } else {
      String text = TextFile.decode(file, bytes, charset, warn).replaceFirst("\\x1a\\s*$", "");
      for (char delimiter : ",;\t|".toCharArray()) {
        if (found.isEmpty() && lines(file, text, delimiter, true).stream().anyMatch(isHeader)) {
          under(lines(file, text, delimiter, false), isHeader, delimiter, whole)
              .ifPresent(found::add);
        }
      }
    }
    if (found.isEmpty()) {
      throw new IOException(file + " has no " + wanted);
    }
    return found.get(0);
  }

  /** In a workbook that counts from 1904, only its format shows that a number is such a date. */
  private void requireNoSerials(Path file) {
    for (Line line : rows) {
      if (HistoryTable.isPrices(line.cells())
          && line.cells().stream()
              .noneMatch(cell -> cell.toString().matches(".*\\d{2}[-/ ].*|.*\\d\\.\\d+\\.\\d.*"))) {
        throw new Refusal(
            "%s, row %s: the workbook counts dates from 1904, so format the date as a date"
                .formatted(file, line.number()));
      }
    }
  }

  private static Optional<TableFile> under(
      List<Line> lines, Predicate<Line> isHeader, char delimiter, boolean whole) {
    return IntStream.range(0, Math.min(TITLE_ROWS, lines.size()))
        .filter(i -> isHeader.test(lines.get(i)))
        .boxed()
        .findFirst()
        .map(
            i -> {
              Line header = lines.get(i);
              // A long export may repeat its header on every page.
              return new TableFile(
                  header,
                  whole
                      ? lines
                      : lines.stream()
                          .skip(i)
                          .filter(line -> !line.headers().equals(header.headers()))
                          .toList(),
                  delimiter);
            });
  }

  /** The rows that are not blank; if {@code trial}, only the first few, as far as they parse. */
  private static List<Line> lines(Path file, String text, char delimiter, boolean trial)
      throws IOException {
    CSVFormat format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != '\t')
            .setLenientEof(false)
            .get();
    List<Line> lines = new ArrayList<>();
    long number = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        Line line = new Line(number, rejoined(record.toList(), delimiter));
        number = parser.getCurrentLineNumber() + 1;
        if (!line.isBlank()) {
          lines.add(line);
        }
        if (trial && lines.size() == TITLE_ROWS) {
          break;
        }
      }
    } catch (UncheckedIOException e) {
      if (!trial) {
        throw new IOException(file + ", row " + number + ": a quote is opened and never closed", e);
      }
    }
    return lines;
  }

  /** Joins the fields into which CSV splits an unquoted description, up to its closing bracket. */
  private static List<Object> rejoined(List<String> fields, char delimiter) {
    List<Object> cells = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      int last = i;
      long open = fields.get(i).matches("(?s)\\s*[A-Za-z]+\\(.*") ? depth(fields.get(i)) : 0;
      while (open > 0 && last + 1 < fields.size()) {
        open += depth(fields.get(++last));
      }
      last = open == 0 ? last : i;
      cells.add(Line.trimmed(String.join(String.valueOf(delimiter), fields.subList(i, last + 1))));
      i = last;
    }
    return cells;
  }

  private static long depth(String text) {
    return text.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
  }

  private static List<Line> lines(Sheet sheet, boolean isoDates) {
    DataFormatter formatter = new DataFormatter(Locale.ROOT);
    formatter.setUseCachedValuesForFormulaCells(true);
    List<Line> lines = new ArrayList<>();
    for (Row row : sheet) {
      List<Object> cells = new ArrayList<>();
      for (Cell cell : row) {
        cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), ""));
        cells.add(value(cell, formatter, isoDates));
      }
      lines.add(new Line(row.getRowNum() + 1L, cells));
    }
    return lines.stream().filter(line -> !line.isBlank()).toList();
  }

  private static Object value(Cell cell, DataFormatter formatter, boolean isoDates) {
    CellType type =
        cell.getCellType() == CellType.FORMULA
            ? cell.getCachedFormulaResultType()
            : cell.getCellType();
    if (cell.getCellType() == CellType.FORMULA && ((XSSFCell) cell).getRawValue() == null) {
      return new CellError("a formula has no saved value: calculate and save the workbook first");
    }
    if (type == CellType.ERROR) {
      return new Exception("an error value");
    }
    boolean number = type == CellType.NUMERIC && !DateUtil.isCellDateFormatted(cell);
    if (isoDates && type == CellType.NUMERIC && !number) {
      return cell.getLocalDateTimeCellValue().toLocalDate().toString();
    }
    return number
        ? (Object) cell.getNumericCellValue()
        : Line.trimmed(formatter.formatCellValue(cell));
  }

  /**
   * A cell that should hold a number. Where semicolons separate cells, a point may mark thousands.
   */
  Object number(Line line, int column) {
    if (!(line.at(column) instanceof String typed)) {
      return line.at(column);
    }
    // Accountants write a negative number in brackets, and some ledgers put the sign last.
    String text =
        Normalizer.normalize(typed, Normalizer.Form.NFKC)
            .replaceFirst("^\\((.+)\\)$|^(.+)-$", "-$1$2");
    if (decimalSign == DecimalSign.UNKNOWN
        && delimiter == ';'
        && text.matches("[+-]?[1-9]\\d{0,2}\\.\\d{3}")) {
      return new CellError(
          "%s is \"%s\", which could be %s or %s: type the one you mean"
              .formatted(header.at(column), text, text.replace(".", ""), text + "0"));
    }
    return decimalSign.settle(text);
  }

  /** Why the row does not fit under the header; empty if it does. */
  String misfit(Line line) {
    boolean spills =
        line.cells().stream().skip(header.cells().size()).anyMatch(cell -> !cell.equals(""));
    return spills && delimiter != '\0'
        ? "it has more cells than the header: put text or a number that holds \""
            + delimiter
            + "\" in quotes"
        : "";
  }
}
