package io.montecell.benchmark;

import io.montecell.sheet.DeskFunctions;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Work of fixed size, each kind in its own JVM. Montecell's is whole worksheet calls. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Djmh.shutdownTimeout=0")
@Warmup(iterations = 3, time = 800, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class Throughput {

  private static final int PATHS = 65_536;
  private static final String ALONE = "method=plain; threads=1";
  private static final String TWENTY = "gbm({" + "100,".repeat(19) + "100},0.05,0.2,0.01,0.3)";
  private static final String TYPED = "payoff(MAX(AVERAGE(S)-100,0),1,12)";
  private static final String MONTHLY = "asian(call,100,1,12)";
  private static final Object[][] SPOTS = {
    IntStream.range(0, 21).mapToObj(i -> 80.0 + 2 * i).toArray()
  };
  private static final Object[][] VOLS = {
    IntStream.range(0, 11).mapToObj(i -> 0.1 + 0.02 * i).toArray()
  };

  /** Each piece of work, and the one that it is compared with. */
  @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
  public enum Work {
    ASIAN(null, () -> Workload.ASIAN.montecell(ALONE)),
    TEXTBOOK(ASIAN, () -> Textbook.asian(PATHS)),
    SSJ(ASIAN, () -> Ssj.plainAsian(PATHS, false)),
    SSJ_TUNED(ASIAN, () -> Ssj.plainAsian(PATHS, true)),
    FINMATH(ASIAN, () -> Finmath.asian(PATHS)),
    TWO_THREADS(ASIAN, () -> Workload.ASIAN.montecell("method=plain; threads=2")),
    TYPED_ASIAN(
        ASIAN, () -> Workload.price(Workload.GBM, "payoff(MAX(AVERAGE(S)-100,0),1,252)", ALONE)),
    TEN_TIMES_THE_PATHS(ASIAN, () -> Workload.ASIAN.montecell(ALONE + "; paths=655360")),
    THOSE_ON_TWO_THREADS(
        TEN_TIMES_THE_PATHS,
        () -> Workload.ASIAN.montecell("method=plain; threads=2; paths=655360")),
    TEN_TIMES_THE_STEPS(ASIAN, () -> Workload.price(Workload.GBM, "asian(call,100,1,2520)", ALONE)),
    DEFAULT_EUROPEAN(null, () -> Workload.EUROPEAN.montecell("")),
    TWENTY_ASSETS(null, () -> Workload.price(TWENTY, TYPED, ALONE)),
    ITS_GREEKS(
        TWENTY_ASSETS, () -> DeskFunctions.greeks(TWENTY, TYPED, Workload.fresh(ALONE))[1][1]),
    ITS_GREEKS_BY_AUTO(
        TWENTY_ASSETS,
        () -> DeskFunctions.greeks(TWENTY, TYPED, Workload.fresh("threads=1"))[1][1]),
    HESTON_EUROPEAN(ASIAN, () -> Workload.HESTON.montecell("threads=1")),

    HESTON_AMERICAN(
        ASIAN, () -> Workload.price(Workload.HESTON.model, "american(put,100,1)", "threads=1")),
    MONTHLY_ASIAN(null, () -> Workload.price(Workload.GBM, MONTHLY, "threads=1")),
    ITS_21_BY_11_GRID(
        MONTHLY_ASIAN,
        () ->
            DeskFunctions.whatIf(
                Workload.GBM, MONTHLY, "spot", SPOTS, "vol", VOLS, Workload.fresh("threads=1"))[20][
                10]);

    private final Work base;
    private final Supplier<Object> run;

    Work(Work base, Supplier<Object> run) {
      this.base = base;
      this.run = run;
    }
  }

  @Param public Work work;

  /**
   * Fills and empties the heap a few times. A page's first use is slow on a virtual machine, and
   * work that makes little garbage would otherwise still be meeting new pages while it is timed.
   */
  @Setup
  public void warmHeap(Blackhole sink) {
    for (int i = 0; i < 1 << 16; i++) {
      sink.consume(new byte[1 << 16]);
    }
  }

  @Benchmark
  public Object run() {
    return work.run.get();
  }

  /** The best iteration of each: on a shared machine, noise only ever adds time. */
  static void report(Set<Work> works) throws RunnerException {
    Set<Work> withBases = EnumSet.copyOf(works);
    works.stream().map(work -> work.base).filter(Objects::nonNull).forEach(withBases::add);
    Map<Work, Double> times = new TreeMap<>();
    for (RunResult run :
        new Runner(
                new OptionsBuilder()
                    .include(Throughput.class.getName())
                    .param("work", withBases.stream().map(Work::name).toArray(String[]::new))
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run()) {
      times.put(
          Work.valueOf(run.getParams().getParam("work")),
          run.getPrimaryResult().getStatistics().getMin());
    }
    Benchmarks.row("Work", "ms", "Times", "Of");
    times.forEach(
        (work, time) ->
            Benchmarks.row(
                work,
                time,
                work.base == null ? "" : (Object) (time / times.get(work.base)),
                Objects.requireNonNullElse(work.base, "")));
  }
}
