package io.montecell.benchmark;

import io.montecell.base.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;

/** Prints the figures that docs/performance.md quotes: every part, or those named. */
public final class Benchmarks {
  private static final List<String> PARTS =
      List.of(
          "yardstick",
          "loops",
          "scaling",
          "defaults",
          "edits",
          "notes",
          "knock-in",
          "ssj",
          "finmath",
          "quantlib",
          "feel",
          "load",
          "workbooks",
          "books",
          "scenarios",
          "sheets",
          "smile");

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
        case "yardstick" -> Yardstick.report();
        case "loops" ->
            Throughput.report(EnumSet.range(Throughput.Work.TEXTBOOK, Throughput.Work.FINMATH));
        case "scaling" ->
            Throughput.report(
                EnumSet.range(Throughput.Work.TWO_THREADS, Throughput.Work.TEN_TIMES_THE_STEPS));
        case "defaults" ->
            Throughput.report(
                EnumSet.range(Throughput.Work.DEFAULT_EUROPEAN, Throughput.Work.ITS_21_BY_11_GRID));
        case "edits" -> Edits.report();
        case "notes" -> Notes.greeks();
        case "knock-in" -> Notes.dailyKnockIn();
        case "ssj" -> Peers.ssj();
        case "finmath" -> Peers.finmath();
        case "quantlib" -> Peers.quantLib();
        case "feel" -> FreshJvm.feel();
        case "load" -> FreshJvm.load();
        case "scenarios" -> FreshJvm.scenarios();
        case "workbooks" -> FreshJvm.workbooks();
        case "books" -> FreshJvm.books();
        case "smile" -> Smile.report();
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
