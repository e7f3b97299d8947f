package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertPrice;
import static io.montecell.sheet.Sheet.assertRow;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.reported;
import static io.montecell.sheet.Sheet.table;
import static io.montecell.sheet.Sheet.value;
import static io.montecell.sheet.Sheet.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.montecell.accuracy.Dax;
import io.montecell.accuracy.SmileCases;
import io.montecell.base.Numbers;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Local volatility: its fit, its prices and its scenarios. */
class LocalVolTest {
  private static final double[] EXPIRIES = {0.25, 0.5, 1};
  private static final double[] STRIKES = {60, 70, 80, 90, 100, 110, 120, 140};
  static final String SKEWED = skewed((t, k) -> 0);
  static final String FLAT = SmileCases.surface(EXPIRIES, STRIKES, (t, k) -> 0.25);
  private static final String FEW = "'paths=4096'";

  private static double vol(double expiry, double strike) {
    return SmileCases.ssvi(0.25, -0.5, expiry, Math.log(strike / 100));
  }

  static String skewed(DoubleBinaryOperator move) {
    return SmileCases.surface(EXPIRIES, STRIKES, (t, k) -> vol(t, k) + move.applyAsDouble(t, k));
  }

  private static double exact(String model, String product) {
    return number("MC.EXACT('%s','%s')".formatted(model, product));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0", "curve({0.3,2},{0.05,0.01})", "dividends({0.4,0.5,0.9},{1,0.5,1},0.01,0.01)"})
  void smoothQuotesAreMatched(String dividend) {
    assertThat(
            CalibrationTest.rootMeanSquare(
                "localvol(100,0.03,%s,%s)".formatted(SKEWED, dividend), SKEWED))
        .isLessThan(3e-5);
  }

  /** Andreasen and Huge's method reaches 0.0035 in QuantLib 1.29. */
  @Test
  void theDaxQuotesAreMovedLittleAndTheNoteSaysHowFar() {
    assertThat(CalibrationTest.rootMeanSquare(Dax.LOCAL_VOL, Dax.SURFACE))
        .isBetween(0.0005, 0.0025);
    double largest =
        table("MC.FIT('%s','%s')".formatted(Dax.LOCAL_VOL, Dax.SURFACE)).stream()
            .skip(1)
            .mapToDouble(row -> Math.abs((Double) row.get(4)))
            .max()
            .orElseThrow();
    assertThat(
            (String)
                reported("note", "'%s','european(put,4000,1)',%s".formatted(Dax.LOCAL_VOL, FEW)))
        .contains("largest move", Numbers.rounded(100 * largest, 2) + " vol points");
  }

  /**
   * Calls fall and are convex in the strike, and rise with the expiry, however wild the quotes. The
   * grid resolves so rough a local vol to about 1e-5 of the spot.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void wildQuotesGiveSoundPricesAndAWarning(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String model =
        "localvol(100,0,%s)"
            .formatted(
                SmileCases.surface(
                    EXPIRIES, STRIKES, (t, k) -> 0.05 * Math.pow(20, random.nextDouble())));
    for (double expiry : new double[] {0.1, 0.5, 3}) {
      for (double strike = 50; strike < 170; strike += 23) {
        double[] calls =
            DoubleStream.of(strike - 2, strike, strike + 2)
                .map(k -> exact(model, "european(call,%s,%s)".formatted(k, expiry)))
                .toArray();
        assertThat(calls[0] - calls[1]).isBetween(calls[1] - calls[2] - 1e-4, 2 + 1e-4);
        assertThat(exact(model, "european(call,%s,%s)".formatted(strike, 1.5 * expiry)))
            .isGreaterThan(calls[1] - 1e-3);
      }
    }
    assertThat(
            warnings(
                "MC.PRICE('%s','barrier(put,100,2,down-in,70)','paths=1024; steps=32')"
                    .formatted(model)))
        .anyMatch(warning -> warning.contains("so much arbitrage"));
  }

  /**
   * Each is compared with the same model on a flat vol, which exact steps price far more finely.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    M(100,0.04,V,0.01)                                  | barrier(call,100,2,down-out,85)
    M(100,curve({0.3,1},{0.01,0.06}),V)                 | american(put,105,1)
    M(100,0.04,V,dividends({0.3,0.8},0,0.03))           | asian(call,100,1,continuous)
    M(100,0.04,V,dividends(1.5,8))                      | european(call,100,2)
    quanto(M(100,0.04,V),0.01,0.2,0.6)                  | lookback(call,floating,1)
    M({100,90},0.04,V,0,0.5)                            | autocall({100,90},{0.5,1,1.5},1,0.03,0.8,0.7,TRUE)
    asof(M(100,0.04,V),2027-01-04)                      | barrier(put,100,2027-09-01,down-in,85,schedule(2027-01-04,2027-09-01,1D))
    """)
  void aFlatSurfaceIsBlackAndScholes(String model, String product) {
    String flat =
        "'%s','%s','paths=16384'"
            .formatted(model.replace("M", "gbm").replace("V", "0.25"), product);
    String local =
        "'%s','%s',%s".formatted(model.replace("M", "localvol").replace("V", FLAT), product, FEW);
    double want = number("MC.PRICE(" + flat + ")");
    assertPrice(local, want, 4 * number("MC.STDERR(" + flat + ")") / want);
  }

  /** Black's formula on the forward net of the dividends, with no vanilla among the controls. */
  @Test
  void aQuoteIsMatchedAfterCashDividends() {
    double forward = 100 * Math.exp(0.03) - 4 * Math.exp(0.03 * 0.6) - 3;
    assertPrice(
        "'localvol(100,0.03,%s,dividends({0.4,1},{4,3}))','european(put,90,1)','method=sobol; paths=8192'"
            .formatted(SKEWED),
        exact("gbm(%s,0.03,%s,0.03)".formatted(forward, vol(1, 90)), "european(put,90,1)"),
        0);
  }

  @Test
  void theVanillasCutTheErrorButDoNotServeTheUsersSteps() {
    String price =
        "'localvol(100,0.03,%s)','barrier(put,100,1,down-in,80)','paths=8192; ".formatted(SKEWED);
    assertThat(number("MC.STDERR(" + price + "method=control; control=european')"))
        .isLessThan(0.4 * number("MC.STDERR(" + price + "method=plain')"));
    assertThatThrownBy(() -> value("MC.PRICE(" + price + "control=european; steps=8')"))
        .hasMessageContaining("do not offer");
  }

  /**
   * A quoted option's P&L is that of Black and Scholes at the shocked quote, whatever the other
   * quotes do.
   */
  @Test
  void scenariosMoveTheSurfaceInParallelBySkewAndByExpiry() {
    String option = "european(put,90,0.5)";
    String shocks =
        "{'spot %','vol','skew','vol 3M','vol 1Y','days';-0.15,0,0,0,0,0;0,0.03,0,0,0,0;0,0,0.01,0,0,0;0,0,0,0.03,0,0;0,0,0,0,0,100}";
    double[][] moved = {
      {85, 0, 0.5},
      {100, 0.03, 0.5},
      {100, 0.01, 0.5},
      {100, 0.02, 0.5},
      {100, 0, 0.5 - 100 / 365.0}
    };
    double before = exact("gbm(100,0.03,%s)".formatted(vol(0.5, 90)), option);
    List<List<Object>> rows =
        table(
            "MC.SCENARIOS('localvol(100,0.03,%s)','%s',1,%s,%s)"
                .formatted(SKEWED, option, shocks, FEW));
    for (int i = 0; i < moved.length; i++) {
      assertRow(
          rows.get(i + 1),
          exact(
                  "gbm(%s,0.03,%s)".formatted(moved[i][0], vol(0.5, 90) + moved[i][1]),
                  "european(put,90,%s)".formatted(moved[i][2]))
              - before,
          1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.2", "curve({0.25,0.5,1},{0.2,0.2,0.2})"})
  void aShockByExpiryMovesAFlatVolAndACurve(String vol) {
    assertRow(
        table(
                "MC.SCENARIOS('gbm(100,0,%s)','european(put,90,0.5)',1,{'vol 3M','vol 1Y';0.03,0})"
                    .formatted(vol))
            .get(1),
        exact("gbm(100,0,0.22)", "european(put,90,0.5)")
            - exact("gbm(100,0,0.2)", "european(put,90,0.5)"),
        0);
    assertThatThrownBy(
            () ->
                value(
                    "MC.SCENARIOS('gbm(100,0,%s)','european(put,90,1)',1,{'vol 1Y';0.01})"
                        .formatted(vol)))
        .hasMessageContaining("would move every expiry");
  }

  @Test
  void theFitKeepsToTheTimeLimit() {
    assertThatThrownBy(
            () ->
                value(
                    "MC.PRICE('localvol(101,0,%s)','european(put,90,1)','seconds=1e-9')"
                        .formatted(SKEWED)))
        .hasMessageContaining("raise seconds");
  }

  /**
   * The local vol is 25%·(S/100)^-0.7. Its implied vols and the American price come from a
   * Crank-Nicolson grid of 1,200 prices, extrapolated in time, and the price is good to 0.01%.
   */
  @Test
  void anAmericanAgreesWithFiniteDifferences() {
    String surface =
        "surface({0.25,0.5,0.75,1},{60,70,80,90,100,110,120,135},{0.2975762,0.2826378,0.2701253,0.2594108,0.2500802,0.2418532,0.2345197,0.2248908;0.297497,0.2826448,0.2701771,0.259485,0.2501626,0.2419303,0.2345777,0.2248826;0.2975361,0.2827038,0.270248,0.2595636,0.2502461,0.2420158,0.2346626,0.2249592;0.2975914,0.2827701,0.2703222,0.2596437,0.2503309,0.2421037,0.2347527,0.2250495})";
    assertPrice(
        "'localvol(100,0.05,%s)','american(put,110,1)',%s".formatted(surface, FEW), 13.38129, 1e-4);
  }
}
