package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertEstimates;
import static io.montecell.sheet.Sheet.assertPrice;
import static io.montecell.sheet.Sheet.assertRow;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.reported;
import static io.montecell.sheet.Sheet.row;
import static io.montecell.sheet.Sheet.table;
import static io.montecell.sheet.Sheet.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MethodsTest {
  private static final String GBM = "'gbm(100,0.05,0.2,0.02)',";
  private static final String ASIAN = GBM + "'asian(call,105,1,12)'";
  private static final String PEAKS = "'region(-4,4)','EXP(-(x^2))/SQRT(ABS(x^2-1)+0.01)'";

  /** SciPy's scrambled Sobol with 2^21 paths, good to 5e-5. */
  private static final double ASIAN_PRICE = 3.4022426;

  /** The deviation of one path, by closed form or quadrature; its estimate is good to 2%. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      'region(0,1)','EXP(x)' # method=antithetic # 0.088459
      'region(-4,4)','EXP(-(x^2))/SQRT(ABS(x^2-1)+0.01)' # method=importance; proposal=normal(0,1) # 1.5000
      'region(-4,4)','EXP(-(x^2))/SQRT(ABS(x^2-1)+0.01)' # method=importance; proposal=mixture({normal(1,0.1),normal(-1,0.1),normal(0,1)},{1,1,8}) # 1.0082
      'uniform','EXP(x)' # method=control; control=x; controlMean=0.5 # 0.062771
      'uniform','EXP(x)' # method=control; control=x|2*x|1; controlMean=0.5|1|1 # 0.062771
      'uniform','EXP(x)' # method=control; control=x; controlMean=0.5; pilot=0 # 0.20898
      'uniform','x' # method=stratified; strata=10 # 0.028868
      'normal','EXP(x)' # method=importance; drift=0.5 # 0.87867
      """)
  void eachMethodLeavesTheVarianceThatTheoryGives(
      String problem, String options, double deviation) {
    assertThat(1000 * number("MC.STDERR(" + problem + ",'paths=1e6; " + options + "')"))
        .isCloseTo(deviation, withinPercentage(2));
  }

  @Test
  void everyRowOfTheComparisonAgreesAndAutoIsFarTheBest() {
    List<List<Object>> rows = table("MC.COMPARE(" + ASIAN + ")");
    assertThat(rows)
        .extracting(row -> row.get(0))
        .containsExactly(
            "method",
            "plain",
            "stratified",
            "hybrid",
            "lhs",
            "sobol",
            "halton",
            "faure",
            "antithetic",
            "importance",
            "control",
            "auto");
    rows.stream().skip(1).forEach(row -> assertRow(row, ASIAN_PRICE, 2e-5));
    assertThat(rows.subList(2, rows.size()))
        .allSatisfy(row -> assertThat((Double) row.get(3)).isGreaterThan(1));
    assertThat((Double) reported("variance ratio", "'gbm(100,0.05,0.2)','asian(call,100,1,12)'"))
        .isGreaterThan(20_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=sobol; construction=incremental",
        "method=sobol; construction=bridge",
        "method=plain; construction=pca",
        "method=importance; drift=0.7",
        "method=importance+sobol; drift=0.7; construction=bridge",
        "method=importance+lhs; drift=0.7",
        "method=importance; proposal=kernel",
        "method=importance+stratified+antithetic+control; allocation=optimal",
        "control=geometric",
        "method=control; control=parity",
        "method=control; control=european(call,105,2)|asian(call,105,1,6,geometric)",
        "method=control; control=ST; controlMean=98.01986733067552",
        "generator=mt; normal=polar"
      })
  void methodsCombineWithoutBias(String options) {
    assertPrice(ASIAN + ",'" + options + "'", ASIAN_PRICE, 2e-5);
  }

  @Test
  void bridgeAndComponentsEachHelpSobol() {
    double[] errors =
        Stream.of("incremental", "bridge", "pca")
            .mapToDouble(
                way ->
                    number(
                        "MC.STDERR("
                            + GBM
                            + "'asian(call,105,1,100)','method=sobol; construction="
                            + way
                            + "')"))
            .toArray();
    assertThat(errors[1]).isLessThan(errors[0] / 2);
    assertThat(errors[2]).isLessThan(errors[1]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "proposal=histogram",
        "proposal=kernel",
        "method=importance+stratified; proposal=mixture({normal(1,0.1),normal(-1,0.1),normal(0,1)},{1,1,8})"
      })
  void adaptedProposalsBeatPlainSampling(String options) {
    String arguments = PEAKS + ",'method=importance; " + options + "'";
    assertEstimates("MC.INTEGRATE", arguments, 2.44020644);
    assertThat((Double) reported("variance ratio", arguments)).isGreaterThan(3);
  }

  @Test
  void autoFindsRareOutcomes() {
    assertPrice(GBM + "'european(call,250,1)'", 2.944686849067605e-05, 0);
    assertThat(reported("method", GBM + "'european(call,250,1)'")).isEqualTo("sobol+importance");
    assertEstimates("MC.EXPECT", "'exponential','x>20'", Math.exp(-20));
    assertEstimates("MC.EXPECT", "'normal','ABS(x)>4'", 6.334248366623996e-05);
    assertEstimates(
        "MC.INTEGRATE",
        "MC.REGION('-inf','inf',25),'COS(SQRT(SUMSQ(x)))*EXP(-SUMSQ(x))'",
        -1356914.0979);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      'iid(uniform,30)','PRODUCT(SIGN(x-0.5))'
      'iid(normal,40)','SIN(SUMSQ(x))'
      'region(0,1)','SIN(100000*x)'
      'poisson(3)','MOD(x,2)'
      'gbm(100,0.05,0.2)','barrier(call,100,1,up-out,120,50)'
      """)
  void autoIsNeverMuchWorseThanPlain(String problem) {
    // An error from 32 replicates is itself uncertain by 13%.
    assertThat(number("MC.STDERR(" + problem + ")"))
        .isLessThan(1.5 * number("MC.STDERR(" + problem + ",'method=plain')"));
  }

  @Test
  void autoDoesNotLetAControlStandInForTheProduct() {
    assertThat(number("MC.STDERR(" + GBM + "'asian(call,105,1,1)')")).isGreaterThan(1e-6);
    assertThat(number("MC.STDERR(" + GBM + "'barrier(call,105,1,down-in,100)')"))
        .isGreaterThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tolerance=0.00005",
        "method=antithetic; relTolerance=0.002",
        "method=stratified; tolerance=0.01; confidence=99%"
      })
  void aToleranceIsMetWithTheSameBitsOnAnyThreads(String options) {
    List<List<Object>> report = table("MC.REPORT(" + ASIAN + ",'" + options + "; threads=1')");
    double half = (Double) row(report, "high").get(1) - (Double) row(report, "value").get(1);
    double allowed =
        options.startsWith("tol") ? 5e-5 : options.contains("rel") ? 0.002 * 3.41 : 0.01;
    assertThat(half).isBetween(allowed / 4, allowed);
    assertThat(table("MC.REPORT(" + ASIAN + ",'" + options + "; threads=2')")).isEqualTo(report);
  }

  @Test
  void theGridIsTheMidpointRuleAndClaimsNoError() {
    assertThat(number("MC.INTEGRATE('region(0,1,2)','x1^2+x2','method=grid; paths=100')"))
        .isCloseTo(0.8325, within(1e-14));
    assertThat(reported("stderr", "'region(0,1)','x','method=grid'")).isEqualTo("none");
  }

  @Test
  void theReportWarnsWhenAFewWeightsDominate() {
    assertThat((String) reported("note", "'normal','x^2','method=importance; drift=5'"))
        .contains("weights dominate");
  }

  @Test
  void sequencesStartAsPublished() {
    assertThat(table("MC.SEQUENCE('sobol',5,3)").get(4)).containsExactly(0.375, 0.375, 0.625);
    assertThat(table("MC.SEQUENCE('halton',4,2)").get(3)).containsExactly(0.75, 1.0 / 9);
    assertThat(table("MC.SEQUENCE('faure',5,3)").get(4)).containsExactly(4.0 / 9, 7.0 / 9, 1.0 / 9);
    assertThat(table("MC.SEQUENCE('vandercorput',7,1,'base=5')").get(6)).containsExactly(0.24);
  }

  /**
   * Scrambling must keep one point in each of so many slices of every axis, and stay off 0 and 1.
   */
  @ParameterizedTest
  @CsvSource({"sobol,1024,200", "faure,625,5", "lhs,777,20", "vandercorput,1024,1"})
  void scrambledPointsStayStratified(String kind, int count, int dimensions) {
    List<List<Object>> points =
        table(
            "MC.SEQUENCE('"
                + kind
                + "',"
                + count
                + ","
                + dimensions
                + (kind.equals("lhs") ? ")" : ",'scramble=TRUE')"));
    for (int axis = 0; axis < dimensions; axis++) {
      int column = axis;
      double[] u =
          points.stream().mapToDouble(point -> (Double) point.get(column)).sorted().toArray();
      assertThat(Arrays.stream(u).mapToInt(x -> (int) (x * count)).toArray())
          .isEqualTo(IntStream.range(0, count).toArray());
      assertThat(u[0]).isPositive();
    }
  }

  @Test
  void discrepanciesMatchSciPyAndABruteSearch() {
    assertThat(number("MC.DISCREPANCY(MC.SEQUENCE('halton',32,2),'l2star')"))
        .isCloseTo(0.0375402356321083, within(1e-12));
    assertThat(number("MC.DISCREPANCY(MC.SEQUENCE('halton',32,2),'centered')"))
        .isCloseTo(0.0540411870472531, within(1e-12));
    List<List<Object>> points = table("MC.SEQUENCE('sobol',8,3)");
    double worst = 0;
    // Every coordinate is a multiple of 1/8, so corners just either side of those are all there
    // are.
    for (int corner = 0; corner < 2 * 9 * 9 * 9; corner++) {
      double nudge = corner % 2 == 0 ? 1e-12 : -1e-12;
      double[] side = {corner / 2 % 9, corner / 18 % 9, corner / 162 % 9};
      long inside =
          points.stream()
              .filter(
                  p -> IntStream.range(0, 3).allMatch(k -> (Double) p.get(k) < side[k] / 8 + nudge))
              .count();
      worst = Math.max(worst, Math.abs((double) inside / 8 - side[0] * side[1] * side[2] / 512));
    }
    assertThat(number("MC.DISCREPANCY(MC.SEQUENCE('sobol',8,3))")).isCloseTo(worst, within(1e-12));
  }

  @Test
  void samplesFollowTheMethod() {
    List<List<Object>> pairs = table("MC.SAMPLE('normal',4,'method=antithetic')");
    assertThat((Double) pairs.get(3).get(0)).isEqualTo(-(Double) pairs.get(2).get(0));
    assertThat(number("MC.DISCREPANCY(MC.SAMPLE('uniform',100,'method=lhs'))"))
        .isLessThanOrEqualTo(0.01);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      'normal','x','method=sobol+lhs' # two ways
      'normal','x','method=sobl' # did you mean sobol?
      'normal','x','method=plain; strata=4' # strata does not apply
      'normal','x','construction=pca' # construction does not apply
      'normal','x','method=sobol; generator=mt' # uses no generator
      'normal','x','control=x^2' # controlMean
      'normal','x','method=conditional' # nothing to average out
      'normal','x','method=grid' # no error bar
      'normal','x','method=plain; tolerance=1e-9' # limit
      'normal','x','proposal=uniform' # never draws
      'poisson(2)','x','proposal=normal(2,3)' # discrete
      'uniform','x','drift=1' # has none
      'region(0,1,100)','SUM(x)','method=grid' # 2^100
      'metropolis(EXP(-(x^2)),0)','x','method=sobol' # cannot steer
      'gbm(1,0,0.2)','european(c,1,1)','proposal=normal' # use drift
      """)
  void whatCannotBeDoneIsRefused(String arguments, String cause) {
    assertThatThrownBy(() -> value("MC.STDERR(" + arguments + ")")).hasMessageContaining(cause);
  }
}
