package io.montecell.benchmark;

import io.montecell.sheet.PricingFunctions;
import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Whole worksheet calls, each with a new seed so that the cache never answers. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class AsianBenchmark {
  private static final int PATHS = 65_536;
  private static final int FIXINGS = 252;
  private static final String ASIAN = "asian(call,100,1," + FIXINGS + ")";

  private long seed;

  /** One path at a time, with Commons RNG's ziggurat and Math.exp. */
  @Benchmark
  public double textbook() {
    var normal =
        ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_SHI_RO_256_PP.create(++seed));
    double drift = (0.05 - 0.02) / FIXINGS;
    double sd = 0.2 / Math.sqrt(FIXINGS);
    double total = 0;
    for (int path = 0; path < PATHS; path++) {
      double price = 100;
      double sum = 0;
      for (int step = 0; step < FIXINGS; step++) {
        price *= Math.exp(drift + sd * normal.sample());
        sum += price;
      }
      total += Math.max(sum / FIXINGS - 100, 0);
    }
    return Math.exp(-0.05) * total / PATHS;
  }

  @Benchmark
  public double oneThread() {
    return price(ASIAN, "method=plain; threads=1; paths=" + PATHS);
  }

  @Benchmark
  public double twoThreads() {
    return price(ASIAN, "method=plain; threads=2; paths=" + PATHS);
  }

  @Benchmark
  public double defaultEuropean() {
    return price("european(call,100,1)", "");
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-Xmx64m")
  public double hundredMillionEuropeanIn64Megabytes() {
    return price("european(call,100,1)", "method=plain; paths=1e8");
  }

  private double price(String product, String options) {
    Object[][] cell = {{options + "; seed=" + ++seed}};
    return (Double) PricingFunctions.price("gbm(100,0.05,0.2)", product, cell);
  }
}
