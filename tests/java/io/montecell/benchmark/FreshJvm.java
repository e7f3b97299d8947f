package io.montecell.benchmark;

import com.sun.management.OperatingSystemMXBean;
import io.montecell.host.Programs;
import io.montecell.host.SheetFunction;
import io.montecell.host.poi.Inputs;
import io.montecell.host.poi.Recalculation;
import io.montecell.host.poi.WorkbookFile;
import io.montecell.sheet.Functions;
import io.montecell.sheet.PastLimits;
import io.montecell.sheet.PricingFunctions;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * What a user waits for, each in a JVM of its own: a first price, a sheet, a workbook and a book.
 */
public final class FreshJvm {
  private static final List<String> PRODUCTS =
      List.of(
          "european(call,%s,1)",
          "digital(put,%s,0.5)", "asian(call,%s,1,12)", "barrier(call,%s,2,down-out,60)");

  private FreshJvm() {}

  /** Prints one figure. */
  public static void main(String[] args) throws IOException {
    if (args[0].equals("first")) {
      var unused =
          (Double) PricingFunctions.price("gbm(100,0.05,0.2)", "european(call,100,1)", null);
      long now = System.currentTimeMillis();
      System.out.println(now - ManagementFactory.getRuntimeMXBean().getStartTime());
    } else if (args[0].equals("paths")) {
      System.out.println(
          Timed.once(() -> Workload.EUROPEAN.montecell("method=plain; paths=1e9")).seconds());
    } else if (args[0].equals("edit")) {
      System.out.println(deskEdit());
    } else {
      System.out.println(busyCores());
    }
  }

  /** The median seconds to recalculate an open desk.xlsx after each of some edits of its spot. */
  private static double deskEdit() throws IOException {
    List<SheetFunction> functions = SheetFunction.in(Functions.CLASSES);
    try (XSSFWorkbook workbook = WorkbookFile.open(Path.of("workbooks/desk.xlsx"))) {
      var unused = Recalculation.run(workbook, functions);
      double[] seconds = new double[5];
      for (int edit = 0; edit < seconds.length; edit++) {
        long start = System.nanoTime();
        Inputs.set(workbook, "Spot", Integer.toString(4500 + 10 * edit));
        Map<String, String> failures = Recalculation.run(workbook, functions).failures();
        seconds[edit] = (double) (System.nanoTime() - start) / 1e9;
        if (!failures.isEmpty()) {
          throw new IllegalStateException("desk.xlsx failed: " + failures);
        }
      }
      Arrays.sort(seconds);
      return seconds[seconds.length / 2];
    }
  }

  /** While one caller asks for 1,000 different prices, once the JIT has settled. */
  private static double busyCores() {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    double cores = 0;
    for (int round = 0; round < 5; round++) {
      long cpu = system.getProcessCpuTime();
      long start = System.nanoTime();
      IntStream.range(0, 1000).forEach(i -> Workload.price(Workload.GBM, product(i), ""));
      cores = (double) (system.getProcessCpuTime() - cpu) / (double) (System.nanoTime() - start);
    }
    return cores;
  }

  private static String product(int i) {
    return PRODUCTS.get(i % PRODUCTS.size()).formatted(80 + i % 997 / 25.0);
  }

  static void feel() {
    double[] first =
        IntStream.range(0, 15).mapToDouble(i -> figure("-Xmx1g", "first")).sorted().toArray();
    Benchmarks.row(
        "First default price, ms from JVM start (best and median of 15)", first[0], first[7]);
    Benchmarks.row("Seconds for an edit of the spot in desk.xlsx", figure("-Xmx1g", "edit"));
  }

  static void load() {
    Benchmarks.row("Cores kept busy by 1,000 different cells", figure("-Xmx1g", "cells"));
    Benchmarks.row(
        "Slowest refusal of a limit in a 256 MB heap, ms",
        Benchmarks.output(Programs.java(List.of("-Xmx256m"), PastLimits.class)).stream()
            .mapToDouble(line -> Double.parseDouble(line.split("\t", -1)[0]))
            .max()
            .orElseThrow());
    Benchmarks.row("Seconds for 10^9 European paths in a 32 MB heap", figure("-Xmx32m", "paths"));
  }

  static void workbooks() {
    for (File file :
        new TreeSet<>(
            List.of(new File("workbooks").listFiles((in, name) -> name.endsWith(".xlsx"))))) {
      Benchmarks.row(
          "Seconds to start, load and recalculate " + file.getName(),
          command("-Xmx1g", "recalc", file.getPath()));
    }
  }

  /** The same small heap serves both sizes, which shows that memory is flat. */
  static void books() throws IOException {
    for (int trades : List.of(1000, 10_000)) {
      double seconds = book(trades, 50);
      Benchmarks.row(
          trades + " trades with Greeks in a 256 MB heap: seconds, and trades a second",
          seconds,
          trades / seconds);
    }
    Benchmarks.row("Seconds for 1,000 trades that each have a vol of their own", book(1000, 1000));
  }

  static void scenarios() throws IOException {
    Path scenarios = Files.createTempFile("scenarios", ".csv");
    Files.write(
        scenarios,
        Stream.concat(
                Stream.of("spot %,vol,days"),
                IntStream.range(0, 20)
                    .mapToObj(i -> (i - 10) / 50.0 + "," + (i % 4 - 1) / 50.0 + ",1"))
            .toList());
    Benchmarks.row(
        "Seconds for 1,000 trades under 20 scenarios in a 256 MB heap",
        book(1000, 50, "--scenarios", scenarios.toString()));
    Files.delete(scenarios);
  }

  private static double book(int trades, int vols, String... arguments) throws IOException {
    Path book = Files.createTempFile("book", ".csv");
    Files.write(
        book,
        Stream.concat(
                Stream.of("model;product;quantity"),
                IntStream.range(0, trades)
                    .mapToObj(
                        i ->
                            "gbm(100,0.05,%s);%s;%s"
                                .formatted(
                                    0.15 + i % vols / (4.0 * vols), product(i), i % 7 - 3.5)))
            .toList());
    double seconds =
        command(
            "-Xmx256m",
            Stream.concat(Stream.of("book", book.toString()), Stream.of(arguments))
                .toArray(String[]::new));
    Files.delete(book);
    return seconds;
  }

  private static double figure(String flag, String name) {
    return Double.parseDouble(
        Benchmarks.output(Programs.java(List.of(flag), FreshJvm.class, name)).get(0));
  }

  /** Through the launcher, which has flags of its own for the JVM. */
  private static double command(String heap, String... arguments) {
    List<String> launcher =
        List.of(
            "env",
            "JAVA_HOME=" + System.getProperty("java.home"),
            "JAVA_OPTS=" + heap,
            "MONTECELL_CLASSPATH=" + System.getProperty("java.class.path"),
            "sh",
            "addin/cli/montecell");
    long start = System.nanoTime();
    var unused = Benchmarks.output(Stream.concat(launcher.stream(), Stream.of(arguments)).toList());
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
