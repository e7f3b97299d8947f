package io.montecell.sheet;

import static io.montecell.sheet.Sheet.cell;
import static org.assertj.core.api.Assertions.assertThat;

import io.montecell.call.request.Problems;
import io.montecell.call.request.Request;
import io.montecell.finance.risk.Greek;
import io.montecell.montecarlo.engine.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Does a 95% interval hold the truth 95% of the time? Of 1,000 runs, 92% to 98% is over four
 * standard deviations either side, which leaves room for the skew of a run of 4,096 paths. A
 * method's runs are shared among three problems, each of which must reach 90%: four standard
 * deviations for its third.
 */
@Tag("long")
class CoverageTest {
  private static final int SEEDS = 1000;

  /** A table of Greeks costs more. Of 200, 178 is four standard deviations below 95%. */
  private static final int GREEK_SEEDS = 200;

  private static final String GBM = "gbm(100,0.05,0.2,0.02)";

  private record Case(String over, String what, double truth) {}

  /** Smooth, kinked and discontinuous; the prices are Black and Scholes's. */
  private static final List<Case> CASES =
      List.of(
          new Case("region(0,1,2)", "EXP(x1+x2)", Math.pow(Math.E - 1, 2)),
          new Case(GBM, "european(call,105,1)", 6.986919532055119),
          new Case(GBM, "digital(call,105,1)", 0.4024720135415522));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "auto",
        "plain",
        "antithetic",
        "control",
        "control; pilot=auto",
        "importance",
        "importance; proposal=histogram",
        "importance; proposal=kernel",
        "stratified",
        "stratified; allocation=optimal",
        "lhs",
        "sobol",
        "halton",
        "faure",
        "hybrid; replicates=32",
        "sobol+control",
        "antithetic+control"
      })
  void everyMethodsIntervalCovers(String method) {
    double[] shares = byProblem("paths=4096; method=" + method);
    assertThat(Arrays.stream(shares).average().orElseThrow()).isBetween(0.92, 0.98);
    assertThat(Arrays.stream(shares).boxed())
        .allSatisfy(share -> assertThat(share).isGreaterThan(0.9));
  }

  @Test
  void hybridIsConservativeAndSaysSo() {
    assertThat(Arrays.stream(byProblem("paths=4096; method=hybrid")).boxed())
        .allSatisfy(share -> assertThat(share).isGreaterThan(0.9));
    assertThat((String) Sheet.reported("note", "'region(0,1)','x','method=hybrid'"))
        .contains("conservative");
  }

  @Test
  void conditioningAndMultilevelCover() {
    Case barrier = new Case(GBM, "barrier(call,105,1,up-out,130)", 1.8316211365115116);
    assertThat(coverage(barrier, "paths=4096; method=conditional")).isBetween(0.92, 0.98);
    // Euler's mean of dx = 0.8 x dt + 0.3 x dW on n steps is (1 + 0.8/n)^n.
    Case euler = new Case("sde(1,0,0.8*x,0.3*x)", "payoff(ST,1)", Math.pow(1.1, 8));
    assertThat(coverage(euler, "paths=4096; method=mlmc; steps=8")).isBetween(0.92, 0.98);
  }

  @Test
  void stoppingAtAToleranceKeepsTheCoverage() {
    assertThat(coverage(CASES.get(1), "paths=512; method=plain; tolerance=0.3"))
        .isBetween(0.92, 0.98);
  }

  /**
   * The bar is 2.04 errors, Student's for 32 replicates; independent paths' 1.96 covers 0.9% less.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      gbm(100,0.05,0.2,0.02) | european(call,105,1) | auto
      gbm(100,0.05,0.2,0.02) | european(call,105,1) | auto; greeks=likelihood
      gbm(100,0.05,0.2,0.02) | european(put,105,1) | plain; greeks=bump
      gbm(100,0.05,0.2,0.02) | digital(call,90,1) | auto
      gbm(100,0.05,0.2,0.02) | barrier(call,105,1,down-out,85) | auto
      gbm(100,0.05,0.2,0.02) | asian(call,100,1,4,geometric) | auto
      merton(100,0.05,0.2,1,-0.1,0.15) | european(put,105,1) | auto
      """)
  void greeksIntervalsCoverTheClosedForms(String model, String product, String method) {
    double[] exact =
        Greek.MAIN.stream()
            .mapToDouble(greek -> (Double) PricingFunctions.exact(model, product, greek))
            .toArray();
    int[] covered = new int[exact.length];
    for (int seed = 0; seed < GREEK_SEEDS; seed++) {
      Object[][] greeks =
          DeskFunctions.greeks(
              model, product, cell("paths=4096; threads=1; method=" + method + "; seed=" + seed));
      for (int i = 0; i < covered.length; i++) {
        double miss = (Double) greeks[i + 1][1] - exact[i];
        covered[i] +=
            Math.abs(miss) <= (method.startsWith("plain") ? 1.96 : 2.04) * (Double) greeks[i + 1][2]
                ? 1
                : 0;
      }
    }
    assertThat(Arrays.stream(covered).boxed())
        .as(Arrays.toString(covered))
        .allSatisfy(count -> assertThat(count).isGreaterThanOrEqualTo(178));
    // Nor may the bars be so wide that they never miss.
    assertThat(Arrays.stream(covered).sum()).isLessThan(GREEK_SEEDS * covered.length - 2);
  }

  private static double[] byProblem(String options) {
    int each = SEEDS / CASES.size();
    return IntStream.range(0, CASES.size())
        .mapToDouble(i -> coverage(CASES.get(i), options, i * each, each))
        .toArray();
  }

  private static double coverage(Case problem, String options) {
    return coverage(problem, options, 0, SEEDS);
  }

  private static double coverage(Case problem, String options, int firstSeed, int seeds) {
    return (double)
            IntStream.range(firstSeed, firstSeed + seeds)
                .parallel()
                .filter(
                    seed -> {
                      Request request =
                          Request.of(
                              Problems.any(problem.over(), problem.what()),
                              options + "; threads=1; seed=" + seed);
                      Estimate estimate = request.estimate();
                      return Math.abs(estimate.value() - problem.truth())
                          <= estimate.halfWidth(0.95);
                    })
                .count()
        / seeds;
  }
}
