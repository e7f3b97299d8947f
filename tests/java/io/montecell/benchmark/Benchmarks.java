package io.montecell.benchmark;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs every benchmark and prints the ratios that docs/performance.md quotes. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) throws RunnerException {
    Map<String, Double> time = new HashMap<>();
    for (RunResult run : new Runner(new OptionsBuilder().shouldFailOnError(true).build()).run()) {
      time.put(run.getPrimaryResult().getLabel(), run.getPrimaryResult().getScore());
    }
    System.out.printf(
        Locale.ROOT,
        "%nOne thread is %.1f times as fast as the textbook loop; two are %.2f times one.%n",
        time.get("textbook") / time.get("oneThread"),
        time.get("oneThread") / time.get("twoThreads"));
  }
}
