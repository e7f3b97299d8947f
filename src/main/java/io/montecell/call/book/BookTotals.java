package io.montecell.call.book;

import io.montecell.base.Refusal;
import io.montecell.call.cell.CellFailure;
import io.montecell.call.cell.Cells;
import io.montecell.call.cell.Syntax;
import io.montecell.call.cell.Tables;
import io.montecell.call.request.Warnings;
import io.montecell.finance.risk.Amount;
import io.montecell.finance.risk.Greek;
import io.montecell.finance.risk.Replicates;
import io.montecell.finance.risk.Revaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds up a book's results as they come, in the order of its tasks, and lays out the tables. */
final class BookTotals {
  private final List<Book.Trade> trades;
  private final int chunks;
  private final int parts;
  private final boolean strict;
  private final Map<Integer, String> faults = new TreeMap<>();
  private final Map<Integer, Object[]> rows = new HashMap<>();
  private final Map<Integer, List<String>> warnings = new TreeMap<>();
  private final List<Amount> totals = new ArrayList<>();
  private final List<BookTask.Result> pending = new ArrayList<>();
  private final Iterator<Integer> order;

  /**
   * The sound trades come in the given order. Each has {@code parts} results for each of {@code
   * chunks} sets of scenarios. If {@code strict}, a trade with a warning fails.
   */
  BookTotals(List<Book.Trade> trades, List<Integer> order, int chunks, int parts, boolean strict) {
    this.order = order.iterator();
    this.strict = strict;
    this.trades = trades;
    this.chunks = chunks;
    this.parts = parts;
    for (int i = 0; i < trades.size(); i++) {
      if (!trades.get(i).fault().isEmpty()) {
        faults.put(i, trades.get(i).fault());
      }
    }
  }

  void add(BookTask.Result result) {
    pending.add(result);
    if (pending.size() < chunks * parts) {
      return;
    }
    int trade = order.next();
    Optional<String> failure =
        pending.stream()
            .map(BookTask.Result::failure)
            .filter(cause -> !cause.isEmpty())
            .findFirst();
    failure.ifPresentOrElse(cause -> faults.put(trade, cause), () -> enter(trade));
    pending.clear();
  }

  private void enter(int trade) {
    List<String> doubts =
        pending.stream().flatMap(result -> result.share().warnings().stream()).distinct().toList();
    if (strict && !doubts.isEmpty()) {
      faults.put(trade, Warnings.asError(doubts));
      return;
    }
    List<Amount> values = new ArrayList<>();
    for (int chunk = 0; chunk < chunks; chunk++) {
      List<Revaluation.Share> shares =
          pending.subList(chunk * parts, (chunk + 1) * parts).stream()
              .map(BookTask.Result::share)
              .toList();
      for (int i = 0; i < shares.get(0).values().size(); i++) {
        values.add(amount(shares, i).times(trades.get(trade).quantity()));
      }
    }
    if (values.stream()
        .anyMatch(
            value ->
                !Double.isFinite(
                    value.value() * value.value() + value.stderr() * value.stderr()))) {
      faults.put(trade, "the position is too large a number: check the quantity");
      return;
    }
    if (!doubts.isEmpty()) {
      warnings.put(trade, doubts);
    }
    rows.put(trade, row(trades.get(trade).name(), values));
    for (int i = 0; i < values.size(); i++) {
      if (i < totals.size()) {
        totals.set(i, totals.get(i).plus(values.get(i)));
      } else {
        totals.add(values.get(i));
      }
    }
  }

  /** One output for a unit of the trade, from all the shares of its replicates. */
  private static Amount amount(List<Revaluation.Share> shares, int output) {
    Replicates replicates =
        shares.stream()
            .map(share -> share.values().get(output))
            .reduce(Replicates::then)
            .orElseThrow();
    Revaluation.OwnPrice price = shares.get(0).price();
    return output == 0 && price != null ? Amount.of(price, replicates) : Amount.of(replicates);
  }

  /** The name, the first value with its error, and up to five more values. */
  private static Object[] row(Object name, List<Amount> values) {
    Amount first = values.get(0);
    return Stream.concat(
            Stream.of(name, first.value(), first.stderr()),
            values.stream().skip(1).limit(Greek.MAIN.size()).map(Amount::value))
        .toArray();
  }

  Map<Integer, String> faults() {
    return faults;
  }

  Map<Integer, List<String>> warnings() {
    return warnings;
  }

  Object[][] byTrade() {
    Object[] header =
        Stream.concat(Stream.of("trade", "value", "stderr"), Greek.MAIN.stream()).toArray();
    List<Object[]> table = new ArrayList<>();
    for (int i = 0; i < trades.size(); i++) {
      Object[] row = rows.get(i);
      if (row == null) {
        row = filled(trades.get(i).name(), Cells.BLANK, header.length);
        row[1] = CellFailure.PREFIX + faults.get(i);
      }
      table.add(row);
    }
    table.add(faults.isEmpty() ? row("total", totals) : filled("total", failure(), header.length));
    return Tables.headed(table.stream(), header);
  }

  Object[][] byScenario(List<Object> names) {
    return Tables.headed(
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    faults.isEmpty()
                        ? row(names.get(i), totals.subList(i, i + 1))
                        : filled(names.get(i), failure(), 3)),
        "scenario",
        "P&L",
        "stderr");
  }

  private Refusal failure() {
    Map.Entry<Integer, String> first = faults.entrySet().iterator().next();
    return new Refusal(
        "trade " + Syntax.cell(trades.get(first.getKey()).name()) + ": " + first.getValue());
  }

  private static Object[] filled(Object name, Object with, int width) {
    Object[] row = new Object[width];
    Arrays.fill(row, with);
    row[0] = name;
    return row;
  }
}
