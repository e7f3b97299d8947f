package io.montecell.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A run's estimate and its best time, for work whose size depends on its result. */
record Timed(Quote quote, double seconds) {
  /** Repeats for about a second, and at least three times, which also warms the JIT. */
  static Timed of(Supplier<Quote> run) {
    return of(run, 3, 1);
  }

  /** Repeats at least so many times, and for at least so many seconds. */
  static Timed of(Supplier<Quote> run, int times, double seconds) {
    // So that one library does not pay for the heap that another grew.
    System.gc();
    List<Timed> runs = new ArrayList<>();
    for (double spent = 0;
        runs.size() < times || spent < seconds;
        spent += runs.get(runs.size() - 1).seconds) {
      runs.add(once(run));
    }
    double stderr =
        Math.sqrt(
            runs.stream()
                .mapToDouble(timed -> timed.quote.stderr() * timed.quote.stderr())
                .average()
                .orElseThrow());
    return new Timed(
        new Quote(runs.get(0).quote.value(), stderr),
        runs.stream().mapToDouble(Timed::seconds).min().orElseThrow());
  }

  /** Each one's best time. They take turns, so that a slow spell is unlikely to hit only one. */
  static List<Timed> inTurns(List<Supplier<Quote>> runs) {
    List<Timed> best = new ArrayList<>(runs.stream().map(Timed::of).toList());
    for (int round = 0; round < 3; round++) {
      for (int i = 0; i < runs.size(); i++) {
        best.set(i, best.get(i).faster(of(runs.get(i), 2, 1)));
      }
    }
    return best;
  }

  Timed faster(Timed other) {
    return other.seconds < seconds ? other : this;
  }

  static Timed once(Supplier<Quote> run) {
    long start = System.nanoTime();
    Quote quote = run.get();
    return new Timed(quote, (double) (System.nanoTime() - start) / 1e9);
  }
}
