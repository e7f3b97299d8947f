package io.montecell.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Each peer's run, and the time that Montecell takes on one thread to reach the same standard
 * error.
 */
final class Peers {
  private static final double TARGET = 1e-4;

  private Peers() {}

  static void ssj() {
    header();
    for (Workload workload : Workload.values()) {
      Ssj.best(workload).ifPresent(run -> race(workload, "SSJ", run));
    }
    Timed peer =
        IntStream.iterate(9, power -> power + 1)
            .mapToObj(power -> Timed.once(() -> Ssj.asian(power)))
            .filter(run -> run.quote().stderr() <= TARGET)
            .findFirst()
            .orElseThrow();
    compare(Workload.ASIAN, "SSJ to 1e-4", peer, TARGET);

    Quote ours = Workload.ASIAN.montecell("");
    Map.of(
            "textbook",
            Textbook.asian(65_536),
            "plain SSJ",
            Ssj.plainAsian(16_384, false),
            "tuned SSJ",
            Ssj.plainAsian(16_384, true))
        .forEach((name, quote) -> quote.requireNear(ours, 0, name));
  }

  static void finmath() {
    header();
    for (Workload workload : Workload.values()) {
      Finmath.best(workload).ifPresent(run -> race(workload, "finmath", run));
    }
  }

  static void quantLib() throws Exception {
    Map<String, Timed> runs = quantLibRuns("quantlib_prices.py");
    header();
    for (Workload workload : Workload.values()) {
      Optional.ofNullable(runs.get(workload.name()))
          .ifPresent(timed -> compare(workload, "QuantLib", timed));
    }
    Optional.ofNullable(runs.get("PLAIN"))
        .ifPresent(
            plain ->
                Benchmarks.row(
                    "QuantLib's plain Asian, ns a path-step",
                    plain.seconds() * 1e9 / 4096 / Textbook.FIXINGS));
  }

  private static void header() {
    Benchmarks.row("Workload", "Peer", "Its error", "Its ms", "Our error", "Our ms", "Ratio");
  }

  private static void compare(Workload workload, String name, Timed peer) {
    compare(workload, name, peer, peer.quote().stderr());
  }

  private static void compare(Workload workload, String name, Timed peer, double error) {
    report(workload, name, peer, Timed.of(matching(workload, error)));
  }

  /** A peer in this JVM. Both sides take turns, and so have as long to warm up. */
  private static void race(Workload workload, String name, Supplier<Quote> peer) {
    Supplier<Quote> ours = matching(workload, Timed.of(peer).quote().stderr());
    List<Timed> best = Timed.inTurns(List.of(peer, ours));
    report(workload, name, best.get(0), best.get(1));
  }

  /** Doubles our paths, with default methods, until the error is no larger. */
  private static Supplier<Quote> matching(Workload workload, double error) {
    long paths = 256;
    while (workload.montecell("paths=" + paths).stderr() > 1.5 * error) {
      paths *= 2;
    }
    return LongStream.iterate(paths, n -> 2 * n)
        .<Supplier<Quote>>mapToObj(n -> () -> workload.montecell("threads=1; paths=" + n))
        .filter(run -> Timed.of(run).quote().stderr() <= error)
        .findFirst()
        .orElseThrow();
  }

  private static void report(Workload workload, String name, Timed peer, Timed ours) {
    ours.quote().requireNear(peer.quote(), workload.bias, workload + " by " + name);
    Benchmarks.row(
        workload.name().toLowerCase(Locale.ROOT),
        name,
        peer.quote().stderr(),
        1e3 * peer.seconds(),
        ours.quote().stderr(),
        1e3 * ours.seconds(),
        peer.seconds() / ours.seconds());
  }

  /** By workload; empty unless Debian's quantlib-python is installed. */
  static Map<String, Timed> quantLibRuns(String resource, String... arguments) throws Exception {
    String python = "/usr/bin/python3";
    if (!Files.isExecutable(Path.of(python))
        || new ProcessBuilder(python, "-c", "import QuantLib").start().waitFor() != 0) {
      System.out.println("QuantLib is not installed, so it is left out.");
      return Map.of();
    }
    Path script = Path.of(Peers.class.getResource(resource).toURI());
    return Benchmarks.output(
            Stream.concat(Stream.of(python, script.toString()), Stream.of(arguments)).toList())
        .stream()
        .map(line -> line.split(" ", -1))
        .collect(
            Collectors.toMap(
                cells -> cells[0].toUpperCase(Locale.ROOT),
                cells ->
                    new Timed(
                        new Quote(Double.parseDouble(cells[1]), Double.parseDouble(cells[2])),
                        Double.parseDouble(cells[3]))));
  }
}
