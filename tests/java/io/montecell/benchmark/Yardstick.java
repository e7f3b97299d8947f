package io.montecell.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Plain paths against the same in vectorised C, and the default methods against plain paths. */
final class Yardstick {
  private static final String PLAIN = "method=plain; threads=1";
  private static final double PATH_STEPS = 65_536.0 * Textbook.FIXINGS;

  /** The two sides take turns, so that a slow spell of the machine is unlikely to hit only one. */
  private static final int ROUNDS = 15;

  private Yardstick() {}

  static void report() throws Exception {
    Map<String, Supplier<Quote>> works = new LinkedHashMap<>();
    works.put("asian", () -> Workload.ASIAN.montecell(PLAIN));
    works.put("accrual", () -> Workload.ACCRUAL.montecell(PLAIN));
    works.put("heston", () -> Workload.HESTON_ASIAN.montecell(PLAIN + "; steps=252"));
    works.put("default Asian", () -> Workload.ASIAN.montecell("threads=1"));
    works.put("default American put", () -> Workload.AMERICAN_AT_ANY_TIME.montecell("threads=1"));

    Optional<Path> program = compiled();
    Map<String, Timed> ours = new HashMap<>();
    Map<String, Timed> inC = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      works.forEach((name, work) -> ours.merge(name, Timed.of(work, 2, 1), Timed::faster));
      for (String line :
          program.map(file -> Benchmarks.output(List.of(file.toString()))).orElse(List.of())) {
        String[] cells = line.split(" ", -1);
        // Its paths are as many and as plain as ours, and so is its error.
        Quote quote = new Quote(Double.parseDouble(cells[2]), ours.get(cells[0]).quote().stderr());
        inC.merge(
            cells[0],
            new Timed(quote, Double.parseDouble(cells[1]) * PATH_STEPS / 1e9),
            Timed::faster);
      }
    }
    if (program.isPresent()) {
      Files.delete(program.get());
    }

    Benchmarks.row("Plain paths", "Ours, ns a path-step", "C", "Ours over C");
    inC.forEach(
        (name, c) -> {
          Timed own = ours.get(name);
          own.quote().requireNear(c.quote(), 0, name + " in C");
          Benchmarks.row(
              name,
              own.seconds() * 1e9 / PATH_STEPS,
              c.seconds() * 1e9 / PATH_STEPS,
              own.seconds() / c.seconds());
        });
    Benchmarks.row("Work", "ms", "In plain Asians", "Standard error");
    for (String name : works.keySet()) {
      Timed own = ours.get(name);
      Benchmarks.row(
          name,
          1e3 * own.seconds(),
          own.seconds() / ours.get("asian").seconds(),
          own.quote().stderr());
    }
  }

  /** Empty where there is no gcc, or it cannot build for this processor. */
  private static Optional<Path> compiled() throws Exception {
    Path source = Path.of(Yardstick.class.getResource("yardstick.c").toURI());
    Path program = Files.createTempFile("yardstick", "");
    try {
      if (new ProcessBuilder(
                  "gcc",
                  "-O3",
                  "-march=native",
                  "-mprefer-vector-width=512",
                  "-ffast-math",
                  source.toString(),
                  "-lm",
                  "-o",
                  program.toString())
              .inheritIO()
              .start()
              .waitFor()
          == 0) {
        return Optional.of(program);
      }
      System.out.println("gcc failed, so C is left out.");
    } catch (IOException e) {
      System.out.println("gcc is not installed, so C is left out.");
    }
    Files.deleteIfExists(program);
    return Optional.empty();
  }
}
