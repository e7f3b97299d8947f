package io.montecell.benchmark;

import io.montecell.base.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Prints the figures that docs/performance.md quotes: every part, or those named. */
public final class Benchmarks {
  private static final List<String> PARTS =
      List.of("throughput", "notes", "peers", "feel", "workbooks", "books", "sheets");

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    // finmath-lib leaves threads running, which would keep the JVM alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, e) -> {
              e.printStackTrace();
              System.exit(1);
            });
    System.out.println(
        "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    for (String part : args.length == 0 ? PARTS : List.of(args)) {
      System.out.println("\n" + part);
      switch (part) {
        case "throughput" -> Throughput.report();
        case "notes" -> Notes.report();
        case "peers" -> Peers.report();
        case "feel" -> FreshJvm.feel();
        case "workbooks" -> FreshJvm.workbooks();
        case "books" -> FreshJvm.books();
        case "sheets" -> SheetModels.report();
        default -> throw new IllegalArgumentException("the parts are " + PARTS);
      }
    }
    System.exit(0);
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double number ? Numbers.rounded(number, 3) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** The lines that a command prints; it must succeed. */
  static List<String> output(List<String> command) {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      List<String> lines = process.inputReader().lines().toList();
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException("failed: " + command.get(command.size() - 1));
      }
      return lines;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
