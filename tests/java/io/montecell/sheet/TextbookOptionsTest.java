package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertEstimates;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.reported;
import static io.montecell.sheet.Sheet.table;
import static io.montecell.sheet.Sheet.value;
import static io.montecell.sheet.Sheet.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.HaltonSequenceGenerator;
import org.hipparchus.random.SobolSequenceGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options that give a method its textbook form, against the textbook's own formulas. */
class TextbookOptionsTest {
  private static final String CUBE = "'region(0,1,3)','EXP(SUM(x))',";
  private static final double CUBE_INTEGRAL = Math.pow(Math.E - 1, 3);
  private static final String LINE = "'region(0,1)','x',";

  private static double[] column(List<List<Object>> table, int column) {
    return table.stream().mapToDouble(row -> (Double) row.get(column)).toArray();
  }

  private static List<List<Object>> runs(String problem, int times, String options) {
    return table("MC.REPLICATE(" + problem + times + ",'" + options + "')");
  }

  private static double rootMeanSquare(double[] values, double centre) {
    return Math.sqrt(
        Arrays.stream(values).map(x -> (x - centre) * (x - centre)).average().orElseThrow());
  }

  /** Over n runs, a standard deviation has a relative error of about 1/√(2n). */
  private static void assertSpread(List<List<Object>> runs, double mean, double standardDeviation) {
    assertThat(rootMeanSquare(column(runs, 0), mean))
        .isCloseTo(standardDeviation, withinPercentage(400 / Math.sqrt(2.0 * runs.size())));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aSmallHybridGridHasTheVarianceOfOnePointInEachCell(int side) {
    // Along one axis: the sums over the cells of the mean square, and of the squared mean.
    double squares = side * Math.expm1(2) / 2;
    double squared =
        Math.pow(side * Math.expm1(1.0 / side), 2) * Math.expm1(2) / Math.expm1(2.0 / side);
    int cells = side * side * side;
    double oneGrid = Math.sqrt(Math.pow(squares, 3) - Math.pow(squared, 3)) / cells;
    List<List<Object>> single = runs(CUBE, 400, "cells=" + side + "; paths=2");
    assertSpread(single, CUBE_INTEGRAL, oneGrid);
    assertThat(rootMeanSquare(column(single, 1), 0)).isGreaterThan(oneGrid);
    List<List<Object>> repeated =
        runs(CUBE, 100, "method=hybrid; cells=" + side + "; paths=" + 64 * cells);
    assertSpread(repeated, CUBE_INTEGRAL, oneGrid / 8);
    assertThat(rootMeanSquare(column(repeated, 1), 0))
        .isCloseTo(oneGrid / 8, withinPercentage(400 / Math.sqrt(2.0 * 31 * 100)));
    assertThat(reported("paths", CUBE + "'cells=" + side + "; paths=2'")).isEqualTo((double) cells);
  }

  @ParameterizedTest
  @CsvSource({"sobol,7", "sobol,512", "sobol,1500", "halton,8", "halton,1024"})
  void unscrambledPointsAreThoseOfAnotherLibraryAfterTheOrigin(String method, int count) {
    Supplier<double[]> points =
        method.equals("sobol")
            ? new SobolSequenceGenerator(3)::nextVector
            : new HaltonSequenceGenerator(3, new int[] {2, 3, 5}, null)::nextVector;
    double mean =
        Stream.generate(points)
            .skip(1)
            .limit(count)
            .mapToDouble(x -> Math.exp(x[0] + x[1] + x[2]))
            .average()
            .orElseThrow();
    String arguments = CUBE + "'method=" + method + "; scramble=FALSE; paths=" + count + "'";
    assertThat(number("MC.INTEGRATE(" + arguments + ")")).isCloseTo(mean, within(1e-12));
    assertThat(reported("stderr", arguments)).isEqualTo("none");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sobol", "halton", "faure"})
  void unscrambledPointsPriceACall(String method) {
    // The error is about the payoff beyond the last point, which is under 200 / paths.
    assertThat(
            number(
                "MC.PRICE('gbm(100,5%,20%)','european(call,100,1)','method="
                    + method
                    + "; scramble=FALSE; paths=4095')"))
        .isCloseTo(10.4506, within(200.0 / 4095));
  }

  @Test
  void ownStrataAndAllocationHaveTheStratifiedVariance() {
    // A stratum of width p and n points adds p² · (p²/12) / n.
    double[] widths = {0.5, 0.3, 0.2};
    double[] points = {1000, 2000, 5000};
    double want =
        Math.sqrt(
            IntStream.range(0, 3).mapToDouble(i -> Math.pow(widths[i], 4) / 12 / points[i]).sum());
    String arguments = LINE + "MC.OPTIONS('strata',{5,3,2},'allocation',{1;2;5},'paths',8000)";
    assertEstimates("MC.INTEGRATE", arguments, 0.5);
    // The standard deviation of 1,000 uniforms has a relative error of 1.4%.
    assertThat(number("MC.STDERR(" + arguments + ")")).isCloseTo(want, withinPercentage(4 * 1.4));
    assertThat(warnings("MC.STDERR(" + arguments + ")")).isEmpty();
    assertThat(warnings("MC.STDERR(" + LINE + "'allocation={1,999}; paths=8000')"))
        .singleElement()
        .asString()
        .contains("under 30 points", "paths=30000");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1})
  void epsilonGivesTheRegularisedDensity(double epsilon) {
    // The pilot sees this step exactly: heights 0 and 1. So the upper bin has probability p, and a
    // path's outcome is 1/(2p) there and otherwise 0.
    double p = (1 + epsilon) / (0.5 + epsilon) / 2;
    int paths = 100_000;
    String arguments =
        "'region(0,1)','x>0.5','method=importance; bins=2; epsilon="
            + epsilon
            + "; paths="
            + paths
            + "'";
    assertEstimates("MC.INTEGRATE", arguments, 0.5);
    assertThat(number("MC.STDERR(" + arguments + ")"))
        .isCloseTo(
            Math.sqrt((1 - p) / p / paths) / 2, withinPercentage(200 / Math.sqrt((1 - p) * paths)));
  }

  @Test
  void poolingWeightsThePilotAndTheMainRun() {
    UnaryOperator<String> pooling =
        weight ->
            "("
                + LINE
                + "'method=importance; bins=4; epsilon=0.1; paths=512; pool="
                + weight
                + "')";
    double pilot = number("MC.STDERR" + pooling.apply("1"));
    // Each of its 128 points is uniform in a bin of width 1/4, and 32 replicates measure the error.
    assertThat(pilot)
        .isCloseTo(0.25 / Math.sqrt(12 * 128), withinPercentage(400 / Math.sqrt(2 * 31)));
    assertThat(number("MC.INTEGRATE" + pooling.apply("0.3")))
        .isCloseTo(
            0.3 * number("MC.INTEGRATE" + pooling.apply("1"))
                + 0.7 * number("MC.INTEGRATE" + pooling.apply("0")),
            within(1e-14));
    List<List<Object>> runs =
        runs(LINE, 40, "method=importance; bins=4; epsilon=0.1; paths=512; pool=0.5");
    assertSpread(runs, 0.5, rootMeanSquare(column(runs, 1), 0));
  }

  @Test
  void aPooledPilotThatMissesAPeakGivesAWarning() {
    assertThat(
            warnings(
                "MC.INTEGRATE('region(0,1)','EXP(-1E9*(x-0.3)^2)','bins=2; epsilon=1; pool=0.5; paths=1e6')"))
        .anyMatch(warning -> warning.contains("the pilot disagrees"));
  }

  @Test
  void theKernelsShownAreThoseThatTheRunDrawsFrom() {
    String arguments = "'normal','EXP(x)','method=importance; kernels=3; width=0.8; paths=65536'";
    List<List<Object>> table = table("MC.KERNELS(" + arguments + ")");
    assertThat(table.get(0)).containsExactly("weight", "centre 1", "width 1");
    List<List<Object>> kernels = table.subList(1, table.size());
    double[] weights = column(kernels, 0);
    double[] centres = column(kernels, 1);
    double[] widths = column(kernels, 2);
    assertThat(widths).containsExactly(0.8, 0.8, 0.8, 1);
    assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-12));
    // By quadrature, the moments of the weighted outcome f/q about its mean, with x drawn from q.
    double mean = Math.exp(0.5);
    double variance = 0;
    double fourth = 0;
    for (int i = -1000; i < 1400; i++) {
      double x = i / 100.0;
      double q =
          IntStream.range(0, weights.length)
              .mapToDouble(k -> weights[k] * normal((x - centres[k]) / widths[k]) / widths[k])
              .sum();
      double square = Math.pow(Math.exp(x) * normal(x) / q - mean, 2);
      variance += square * q / 100;
      fourth += square * square * q / 100;
    }
    assertEstimates("MC.EXPECT", arguments, mean);
    assertThat(65_536 * Math.pow(number("MC.STDERR(" + arguments + ")"), 2))
        .isCloseTo(variance, within(4 * Math.sqrt(fourth / 65_536)));
  }

  private static double normal(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "method=sobol; cells=2 | cells does not apply",
        "cells=100000 | past the limit",
        "method=lhs; scramble=FALSE | scramble does not apply",
        "scramble=FALSE; replicates=4 | replicates does not apply",
        "scramble=FALSE; tolerance=0.1 | no error bar",
        "strata={1,0} | each must be above 0",
        "strata=3; allocation={1,2} | 2 shares for 3 strata",
        "epsilon=0 | would never be sampled",
        "bins=4; pool=0.5 | give epsilon too",
        "epsilon=1; pool=2 | from 0 to 1",
        "epsilon=1; pool=0.5; tolerance=0.1 | leave pool or the tolerance out",
        "epsilon=1; width=1 | width does not apply",
        "kernels=65 | from 1 to 64"
      })
  void optionsThatCannotWorkAreRefusedWithTheCause(String options, String cause) {
    assertThat(value("MC.CHECK(" + CUBE + "'" + options + "')")).asString().contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scramble=FALSE", "epsilon=1; pool=0.5"})
  void aGreekRefusesWhatOnlyOneEstimateCanUse(String options) {
    assertThatThrownBy(
            () ->
                value(
                    "MC.GREEK('delta','gbm(100,5%,20%)','european(call,100,1)','" + options + "')"))
        .hasMessageContaining("does not apply");
  }
}
