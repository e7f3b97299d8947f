package io.montecell.call.book;

import io.montecell.base.Refusal;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.Syntax;
import io.montecell.call.cell.ValuationDate;
import io.montecell.call.description.ModelBuilders;
import io.montecell.call.option.CallOptions;
import io.montecell.call.option.ContractOptions;
import io.montecell.call.option.Options;
import io.montecell.call.request.Execution;
import io.montecell.call.request.Warned;
import io.montecell.call.request.Warnings;
import io.montecell.finance.market.Shock;
import io.montecell.finance.model.Model;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.OrderedJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Trades revalued together, for MC.BOOK, MC.SCENARIOS and the command line. Not a supported API.
 */
public final class Book {
  public static final int MOST_TRADES = 100_000;

  private static final int SCENARIOS_A_TASK = 32;
  private static final long PATHS_A_TASK = 1 << 17;
  private static final int MOST_PARTS = 32;

  /**
   * A row of a book.
   *
   * @param fault why it cannot be priced, or empty
   * @param date if known, it replaces any valuation date in the model
   */
  public record Trade(
      Object name,
      String model,
      String product,
      double quantity,
      String fault,
      ValuationDate date) {
    /** Reads a row's cells. A bad cell gives a faulty trade, so that the other rows still run. */
    public static Trade of(
        Object name, @Nullable Object model, @Nullable Object product, @Nullable Object quantity) {
      try {
        return new Trade(
            name,
            new Argument("model", model).text(),
            new Argument("product", product).text(),
            new Argument("quantity", quantity).number(),
            "",
            ValuationDate.ABSENT);
      } catch (Refusal e) {
        return faulty(name, e.reason());
      }
    }

    public static Trade faulty(Object name, String fault) {
      return new Trade(name, "", "", 0, fault, ValuationDate.ABSENT);
    }

    public Trade on(ValuationDate other) {
      return new Trade(name, model, product, quantity, fault, other);
    }
  }

  /** Runs tasks wherever it likes, and hands back their results in order. */
  public interface Runner extends AutoCloseable {
    void run(List<BookTask> tasks, Consumer<BookTask.Result> merge);

    @Override
    default void close() {}
  }

  /**
   * The book's results.
   *
   * @param table holds a {@link Refusal} in place of each total that a failed trade spoils
   * @param faults the cause for each trade that failed, by its index
   * @param warnings those of each trade that has any, by its index
   */
  public record Valuation(
      Object[][] table, Map<Integer, String> faults, Map<Integer, List<String>> warnings) {}

  private record BookKey(
      List<Trade> trades, @Nullable Scenarios scenarios, String options, boolean strict) {}

  private final List<Trade> trades;
  private final @Nullable Scenarios scenarios;
  private final ContractOptions options;
  private final String optionText;
  private final Deadline deadline;
  private final int parts;
  private final Execution execution;

  /**
   * A book to value with its Greeks or, if there are scenarios, to revalue under each.
   *
   * @param cells the options
   * @param inSheet whether the default time limit applies; the command line has none
   */
  public Book(
      List<Trade> trades, @Nullable Scenarios scenarios, @Nullable Object cells, boolean inSheet) {
    if (trades.isEmpty() || trades.size() > MOST_TRADES) {
      throw new Refusal(
          "the book has %s trades: it needs from 1 to the limit of %s"
              .formatted(trades.size(), MOST_TRADES));
    }
    CallOptions<ContractOptions> read =
        Options.read(cells, given -> ContractOptions.read(given, scenarios == null, false));

    this.trades = trades;
    this.scenarios = scenarios;
    this.options = read.value();
    this.optionText = read.text();
    this.execution =
        Execution.of(read, scenarios == null ? List.of() : scenarios.unreached(models(trades)));
    if (execution.strict() && !warnings().isEmpty()) {
      throw new Refusal(Warnings.asError(warnings()));
    }
    this.deadline =
        inSheet || Options.isGiven(cells, "seconds")
            ? options.settings().deadline()
            : Deadline.none();
    this.parts =
        (int)
            Math.max(
                1,
                Math.min(
                    Math.min(
                        MOST_PARTS,
                        options.methodOptions().replicated().replicates().orElseThrow()),
                    options.settings().paths() / PATHS_A_TASK));
  }

  /** The distinct models of the trades. One that cannot be read is left for its trade to report. */
  private static Stream<Model> models(List<Trade> trades) {
    return trades.stream()
        .map(Trade::model)
        .distinct()
        .flatMap(
            text -> {
              try {
                return Stream.of(ModelBuilders.ALL.read("model", text).value());
              } catch (Refusal e) {
                return Stream.empty();
              }
            });
  }

  /** The warnings about the book as a whole, which are known before it runs. */
  public List<String> warnings() {
    return execution.inputWarnings();
  }

  /**
   * The table for a worksheet: run on this machine or taken from the cache, with its warnings
   * raised.
   */
  public Object[][] table() {
    return execution.table(
        new BookKey(trades, scenarios, optionText, execution.strict()),
        () -> {
          Valuation valuation = run(local(), done -> {});
          List<List<String>> byTrade =
              IntStream.range(0, trades.size())
                  .mapToObj(i -> valuation.warnings().getOrDefault(i, List.of()))
                  .toList();
          return new Warned<>(
              valuation.table(),
              Warnings.summary(byTrade, i -> "trade " + Syntax.cell(trades.get(i).name())));
        });
  }

  /** Runs tasks on this machine's threads. */
  public Runner local() {
    int threads = options.settings().threads();
    LatestModel models = new LatestModel();
    return (tasks, merge) ->
        OrderedJob.run(
            tasks.size(),
            threads,
            () -> i -> tasks.get((int) i).run(threads, deadline, models),
            merge);
  }

  /** Runs the book, and tells {@code progress} the fraction done after each task. */
  public Valuation run(Runner runner, DoubleConsumer progress) {
    List<List<List<Shock>>> chunks = new ArrayList<>();
    List<List<Shock>> all = scenarios == null ? List.of() : scenarios.shocks();
    for (int from = 0; from < Math.max(1, all.size()); from += SCENARIOS_A_TASK) {
      chunks.add(List.copyOf(all.subList(from, Math.min(all.size(), from + SCENARIOS_A_TASK))));
    }
    List<BookTask> tasks = new ArrayList<>();
    List<Integer> order = TradeOrder.of(trades);
    for (int index : order) {
      Trade trade = trades.get(index);
      for (int i = 0; i < chunks.size() * parts; i++) {
        tasks.add(
            new BookTask(
                trade.model(),
                trade.product(),
                trade.date(),
                optionText,
                chunks.get(i / parts),
                i % parts,
                parts));
      }
    }
    BookTotals totals = new BookTotals(trades, order, chunks.size(), parts, execution.strict());
    DoubleConsumer watchers = deadline.stage().andThen(progress);
    AtomicInteger done = new AtomicInteger();
    runner.run(
        tasks,
        result -> {
          totals.add(result);
          watchers.accept((double) done.incrementAndGet() / tasks.size());
        });
    return new Valuation(
        scenarios == null ? totals.byTrade() : totals.byScenario(scenarios.names()),
        totals.faults(),
        totals.warnings());
  }
}
