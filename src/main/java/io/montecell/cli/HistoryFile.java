package io.montecell.cli;

import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.HistoryTable;
import io.montecell.call.cell.Syntax;
import io.montecell.call.cell.ValuationDate;
import io.montecell.finance.product.History;
import io.montecell.sheet.CellError;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The closing prices that a book is valued with. */
record HistoryFile(Path file, HistoryTable table) {

  static HistoryFile read(Path file, @Nullable Charset charset, Consumer<String> warn)
      throws IOException {
    TableFile found =
        TableFile.whole(file, HistoryFile::belongs, "row with a date and a price", charset, warn);
    List<Line> lines = found.rows();
    IntFunction<String> place = row -> file + ", row " + lines.get(row).number();
    int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElseThrow();

    Object[][] cells = new Object[lines.size()][width];
    for (int r = 0; r < cells.length; r++) {
      Line line = lines.get(r);
      String misfit = isPrices(line) ? found.misfit(line) : "";
      if (!misfit.isEmpty() && !isPrices(found.header())) {
        throw new Refusal(place.apply(r) + ": " + misfit);
      }
      for (int c = 0; c < width; c++) {
        cells[r][c] = cell(found, line, c, place.apply(r));
      }
    }
    return new HistoryFile(file, HistoryTable.read(new Argument(file.toString(), cells), place));
  }

  private static boolean belongs(Line line) {
    return isPrices(line) || (line.cells().size() > 1 && line.headers().contains("date"));
  }

  private static boolean isPrices(Line line) {
    return HistoryTable.isPrices(line.cells());
  }

  private static Object cell(TableFile table, Line line, int column, String place) {
    Object cell = table.number(line, column);
    if (cell instanceof CellError unreadable) {
      throw new Refusal(place + ": " + unreadable.reason());
    }
    // A feed shows an error value where it has no price.
    return cell instanceof Exception ? "" : cell;
  }

  /**
   * What each trade is valued on: the columns that its underlying names or, if the headers name no
   * underlying at all, every column in order.
   */
  List<ValuationDate> forEach(List<String> underlyings, LocalDate today, Consumer<String> warn) {
    History all = table.on(today);
    if (underlyings.stream()
        .flatMapToInt(names -> Arrays.stream(columns(names)))
        .allMatch(column -> column < 0)) {
      if (underlyings.stream().filter(names -> !names.isEmpty()).distinct().count() > 1) {
        warn.accept(
            "the book has several underlyings, but no header of "
                + file
                + " names one, so all read the same prices");
      }
      return underlyings.stream().map(unused -> ValuationDate.of(all)).toList();
    }
    Map<String, ValuationDate> shared = new HashMap<>();
    return underlyings.stream()
        .map(names -> shared.computeIfAbsent(names, unused -> ValuationDate.of(named(all, names))))
        .toList();
  }

  private History named(History all, String underlying) {
    int[] columns = columns(underlying);
    return Arrays.stream(columns).allMatch(column -> column >= 0)
        ? all.columns(columns)
        : all.unreadable(
            "underlying is %s, but the prices in %s are those of %s"
                .formatted(
                    underlying.isEmpty() ? "blank" : Spelling.quoted(underlying),
                    file,
                    String.join(", ", table.names())));
  }

  /** Where each name, of several joined by +, stands among the prices; -1 if nowhere. */
  private int[] columns(String underlying) {
    List<String> names = table.names().stream().map(Syntax::key).toList();
    return Arrays.stream(underlying.split("\\+", -1))
        .mapToInt(name -> name.isBlank() ? -1 : names.indexOf(Syntax.key(name)))
        .toArray();
  }
}
