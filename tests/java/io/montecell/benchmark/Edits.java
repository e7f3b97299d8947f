package io.montecell.benchmark;

import io.montecell.sheet.PricingFunctions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/** A default Asian whose seed stays while one input is edited, as in a sheet. One thread. */
final class Edits {
  private static final AtomicInteger EDITS = new AtomicInteger();

  private Edits() {}

  static void report() {
    Map<String, DoubleFunction<Quote>> edits = new LinkedHashMap<>();
    edits.put("a new seed", unused -> Workload.ASIAN.montecell("threads=1"));
    edits.put("strike", move -> price(Workload.GBM, 100 + move));
    edits.put("spot", move -> price("gbm(%s,0.05,0.2)".formatted(100 + move), 100));
    edits.put("vol", move -> price("gbm(100,0.05,%s)".formatted(0.2 + move / 100), 100));
    List<Timed> times =
        Timed.inTurns(
            edits.values().stream()
                .<Supplier<Quote>>map(edit -> () -> edit.apply(EDITS.incrementAndGet() / 1000.0))
                .toList());
    Benchmarks.row("What changes", "ms", "Times sooner than with a new seed");
    List<String> names = List.copyOf(edits.keySet());
    for (int i = 0; i < names.size(); i++) {
      Benchmarks.row(
          names.get(i),
          1e3 * times.get(i).seconds(),
          times.get(0).seconds() / times.get(i).seconds());
    }
  }

  private static Quote price(String model, double strike) {
    Object[][] options = {{"threads=1"}};
    return new Quote(
        (Double) PricingFunctions.price(model, "asian(call,%s,1,252)".formatted(strike), options),
        0);
  }
}
