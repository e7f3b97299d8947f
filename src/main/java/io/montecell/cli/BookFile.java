package io.montecell.cli;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.call.book.Book;
import io.montecell.call.book.Scenarios;
import io.montecell.call.cell.Argument;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The trades of a book file.
 *
 * @param rows where each stands in the file
 * @param underlyings the names of each one's assets in a history, or blank
 */
record BookFile(List<Book.Trade> trades, List<Long> rows, List<String> underlyings) {
  private static final List<String> COLUMNS = List.of("trade", "model", "product", "quantity");

  private static final Pattern DESCRIPTION = Pattern.compile("(?s)[A-Za-z.=]+\\(.*[\\d=].*");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)((\\w+ ){0,2}(sub-?)?total[se]?|sum|summe|somme|gesamt|totaal)( ?[(:].*| \\w+)?");

  /** Units under a scenario file's headers that change no number's meaning. */
  private static final Pattern PLAIN_UNIT =
      Pattern.compile("(?i)[(\\[]?(|-|days?|d|abs(olute)?|decimal|units?)[)\\]]?");

  static BookFile read(Path file, @Nullable Charset charset, Consumer<String> warn)
      throws IOException {
    TableFile table =
        TableFile.read(
            file,
            line -> line.headers().containsAll(COLUMNS.subList(1, 4)),
            "the columns " + String.join(", ", COLUMNS),
            charset,
            warn);
    List<String> headers = table.header().headers();
    for (String column : COLUMNS) {
      if (Collections.frequency(headers, column) > 1) {
        throw new Refusal(
            "%s, row %s: there are two columns named %s"
                .formatted(file, table.header().number(), column));
      }
    }
    int[] at = COLUMNS.stream().mapToInt(headers::indexOf).toArray();
    List<Line> lines = new ArrayList<>();
    for (Line line : table.rows()) {
      String kind = otherThanATrade(table, line, at, lines);
      if (kind.isEmpty()) {
        lines.add(line);
      } else {
        warn.accept("%s, row %s is passed over as %s".formatted(file, line.number(), kind));
      }
    }
    List<Book.Trade> trades = new ArrayList<>();
    for (Line line : lines) {
      String name =
          line.at(at[0]) instanceof Double number
              ? CellText.number(number)
              : line.at(at[0]) instanceof String text && !text.isEmpty()
                  ? text
                  : "row " + line.number();
      String misfit = table.misfit(line);
      if (name.length() > Limits.TEXT_LENGTH) {
        name = "row " + line.number();
        misfit = "its name is longer than a cell's limit of " + Limits.TEXT_LENGTH + " characters";
      }
      trades.add(
          misfit.isEmpty()
              ? Book.Trade.of(name, line.at(at[1]), line.at(at[2]), table.number(line, at[3]))
              : Book.Trade.faulty(name, misfit));
    }
    return new BookFile(
        trades,
        lines.stream().map(Line::number).toList(),
        lines.stream().map(line -> CellText.of(line.at(headers.indexOf("underlying")))).toList());
  }

  /**
   * What a row is if it is no trade; else empty. A row with a quantity that is not a total stays a
   * trade, so that one which has lost its model and product fails the book.
   */
  private static String otherThanATrade(TableFile table, Line line, int[] at, List<Line> above) {
    if (line.cells().stream().anyMatch(cell -> DESCRIPTION.matcher(cell.toString()).matches())) {
      return "";
    }
    List<Object> contract = List.of(line.at(at[1]), line.at(at[2]));
    boolean noContract =
        contract.stream().allMatch(cell -> cell.toString().matches("[-\u2013]?") || isTotal(cell));
    if (noContract && line.cells().stream().anyMatch(BookFile::isTotal)) {
      return "a total";
    }
    if (!(line.at(at[3]) instanceof String quantity) || quantity.matches("[^\\p{L}]*\\d.*")) {
      return noContract && line.at(at[0]).equals("") && isSum(table, line, at[3], above)
          ? "a total"
          : "";
    }
    if (line.equals(table.rows().get(0))
        && contract.stream().allMatch(String.class::isInstance)
        && !quantity.isEmpty()) {
      return "a row of units";
    }
    return noContract && quantity.isEmpty() ? "a note: it has no model, product or quantity" : "";
  }

  private static boolean isTotal(Object cell) {
    return TOTAL.matcher(cell.toString()).matches();
  }

  private static boolean isSum(TableFile table, Line line, int column, List<Line> above) {
    try {
      ToDoubleFunction<Line> quantity =
          row -> new Argument("quantity", table.number(row, column)).number();
      double total = quantity.applyAsDouble(line);
      return above.size() > 1
          && Math.abs(above.stream().mapToDouble(quantity).sum() - total)
              <= 1e-9 * (1 + Math.abs(total));
    } catch (Refusal notAllNumbers) {
      return false;
    }
  }

  static Scenarios scenarios(Path file, @Nullable Charset charset, Consumer<String> warn)
      throws IOException {
    TableFile table =
        TableFile.read(
            file,
            line -> line.headers().stream().anyMatch(Scenarios::isShock),
            "a column such as spot %, vol, rate or days",
            charset,
            warn);
    List<String> headers = table.header().headers();
    boolean units = table.rows().size() > 1 && isUnits(table.rows().get(0), headers);
    List<Line> lines =
        Stream.concat(Stream.of(table.header()), table.rows().stream().skip(units ? 1 : 0))
            .filter(line -> !line.at(0).toString().startsWith("```"))
            .toList();
    Line last = lines.get(lines.size() - 1);
    if (last.cells().stream().anyMatch(BookFile::isTotal)) {
      warn.accept(
          "%s, row %s looks like a total, but is run as a scenario".formatted(file, last.number()));
    }
    int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElseThrow();
    int[] used =
        IntStream.range(0, width)
            .filter(c -> lines.stream().anyMatch(line -> !line.at(c).equals("")))
            .toArray();
    IntFunction<String> place = row -> file + ", row " + lines.get(row).number();
    Object[][] cells = new Object[lines.size()][];
    for (int r = 0; r < cells.length; r++) {
      Line line = lines.get(r);
      cells[r] =
          Arrays.stream(used)
              .mapToObj(
                  c ->
                      c < headers.size() && Scenarios.isShock(headers.get(c))
                          ? table.number(line, c)
                          : line.at(c))
              .toArray();
      String fault =
          Arrays.stream(cells[r])
              .filter(Exception.class::isInstance)
              .map(cell -> String.valueOf(((Exception) cell).getMessage()))
              .findFirst()
              .orElse(table.misfit(line));
      if (!fault.isEmpty()) {
        throw new Refusal(place.apply(r) + ": " + fault);
      }
    }
    return Scenarios.read(cells, place);
  }

  /** A unit such as bp would change the shocks, so a row that has one is left to be refused. */
  private static boolean isUnits(Line line, List<String> headers) {
    int[] shocks =
        IntStream.range(0, headers.size()).filter(c -> Scenarios.isShock(headers.get(c))).toArray();
    return Arrays.stream(shocks).anyMatch(c -> !line.at(c).equals(""))
        && Arrays.stream(shocks)
            .allMatch(
                c ->
                    PLAIN_UNIT.matcher(line.at(c).toString()).matches()
                        || (headers.get(c).contains("%")
                            && line.at(c).toString().matches("[(\\[]?%[)\\]]?")));
  }
}
