package io.montecell.host.calc;

import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.XCell;
import io.montecell.sheet.LiveValue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The runs behind one document's MC.LIVE cells. Cells with equal arguments share a run. */
final class LiveCells {
  private record LiveCell(LiveValue run, PushedResult result) {}

  private final Map<String, LiveCell> byArguments = new ConcurrentHashMap<>();
  private final Set<String> asked = ConcurrentHashMap.newKeySet();

  /** The result for these arguments, started if it is new; {@code show} gets each later value. */
  PushedResult result(
      @Nullable Object[] arguments, LiveValue run, BiConsumer<PushedResult, Object> show) {
    String key = Arrays.deepToString(arguments);
    asked.add(key);
    return byArguments
        .computeIfAbsent(
            key,
            unused -> {
              PushedResult result = new PushedResult(CalcValues.NOT_AVAILABLE);
              run.start(value -> show.accept(result, value));
              return new LiveCell(run, result);
            })
        .result();
  }

  boolean anyRunning() {
    return byArguments.values().stream().anyMatch(cell -> cell.run().isRunning());
  }

  /**
   * Calc does not say when a cell stops listening. So this makes every MC.LIVE cell ask again, and
   * stops the runs that none asked for.
   */
  void stopUnused(XSpreadsheetDocument document) throws com.sun.star.uno.Exception {
    Map<String, LiveCell> running = new HashMap<>(byArguments);
    running.values().removeIf(cell -> !cell.run().isRunning());
    asked.clear();
    running.values().forEach(cell -> cell.result().repeat());
    for (FormulaBlock block : FormulaBlock.allIn(document)) {
      block.where(formula -> formula.contains("MC.LIVE(")).forEach(XCell::getError);
    }
    running.keySet().removeAll(asked);
    byArguments.keySet().removeAll(running.keySet());
    running.values().forEach(cell -> cell.run().stop());
  }

  void stopAll() {
    byArguments.values().forEach(cell -> cell.run().stop());
  }
}
