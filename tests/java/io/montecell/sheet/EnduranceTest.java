package io.montecell.sheet;

import static io.montecell.sheet.Sheet.cell;
import static org.assertj.core.api.Assertions.assertThat;

import io.montecell.host.Programs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Limits and load, each in a JVM with a small heap. The benchmark times the refusals. */
@Tag("long")
class EnduranceTest {
  private static final int CALLS = 3000;
  private static final List<String> PRODUCTS =
      List.of(
          "european(c,%s,1)",
          "asian(p,%s,1,4)",
          "barrier(c,%s,1,uo,150)",
          "digital(p,%s,1)",
          "payoff(LN(ST-%s),1)",
          "european(c,-%s,1)",
          "lookback(c,%s,1)");

  @TempDir Path folder;

  @Test
  void everyLimitIsRefusedIn256MegabytesAndLaterCallsStillWork() throws Exception {
    List<String> causes =
        Programs.output(
            new ProcessBuilder(Programs.java(List.of("-Xmx256m"), PastLimits.class)), folder);
    for (int i = 0; i < PastLimits.CALLS.size(); i++) {
      assertThat(causes.get(i))
          .as(PastLimits.CALLS.get(i).get(0))
          .contains(PastLimits.CALLS.get(i).get(1))
          .doesNotContain("not refused");
    }
    assertThat(causes).last().isEqualTo("0\tOK");
  }

  @Test
  void callsFromSixteenThreadsGiveTheSequentialResultsIn128Megabytes() throws Exception {
    List<String> alone = IntStream.range(0, CALLS).mapToObj(EnduranceTest::call).toList();
    assertThat(new HashSet<>(alone)).hasSizeGreaterThan(CALLS / 2);
    assertThat(
            Programs.output(
                new ProcessBuilder(Programs.java(List.of("-Xmx128m"), EnduranceTest.class)),
                folder))
        .isEqualTo(alone);
  }

  /**
   * Prints the calls' results in order. Meanwhile a call that will never end holds the engine's
   * threads.
   */
  public static void main(String[] args) throws Exception {
    Thread hog =
        new Thread(
            () ->
                PricingFunctions.price(
                    "gbm(1,0,0.2)",
                    "european(c,1,1)",
                    cell("method=plain; paths=1e12; seconds=1e9")));
    hog.setDaemon(true);
    hog.start();
    ExecutorService callers = Executors.newFixedThreadPool(16);
    for (Future<String> result :
        callers.invokeAll(
            IntStream.range(0, CALLS).<Callable<String>>mapToObj(i -> () -> call(i)).toList())) {
      System.out.println(result.get());
    }
    callers.shutdown();
  }

  /** Some fail, and some repeat an earlier one. */
  private static String call(int i) {
    String model =
        i % 5 == 0
            ? "merton(100,0.05,0.2,0.1,-0.1,0.1)"
            : "gbm(100,0.05," + (0.1 + i % 11 / 50.0) + ")";
    String product = PRODUCTS.get(i % PRODUCTS.size()).formatted(80 + i % 41);
    Object[][] options =
        cell(
            "paths=1024; seconds=600; method="
                + List.of("auto", "plain", "antithetic+control").get(i % 3));
    Object result =
        i % 13 == 0
            ? DeskFunctions.greeks(model, product, options)
            : i % 2 == 0
                ? PricingFunctions.price(model, product, options)
                : EstimateFunctions.stderr(model, product, options);
    return Arrays.deepToString(new Object[] {result}).replaceAll("[^ -~]", "?");
  }
}
