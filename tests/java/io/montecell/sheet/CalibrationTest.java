package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertPrice;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.table;
import static io.montecell.sheet.Sheet.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.montecell.accuracy.Dax;
import io.montecell.accuracy.SmileCases;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bates's model, implied vols and calibration. */
class CalibrationTest {
  private static final String BATES = "bates(100,0.04,0.04,1.5,0.04,0.3,-0.9,2,-0.2,0.1,0.01)";
  private static final String SMALL = "surface({0.5,1},{90,100,110},{0.25,0.2,0.19;0.24,0.21,0.2})";

  static double rootMeanSquare(String model, String surface) {
    return Math.sqrt(
        table("MC.FIT('%s','%s')".formatted(model, surface)).stream()
            .skip(1)
            .mapToDouble(row -> Math.pow((Double) row.get(4), 2))
            .average()
            .orElseThrow());
  }

  private static String calibrated(String model, String surface, String fixed) {
    return (String) value("MC.CALIBRATE('%s','%s','%s')".formatted(model, surface, fixed));
  }

  private static double implied(String model, String type, double strike, double expiry) {
    return number("MC.IMPLIED('%s','european(%s,%s,%s)')".formatted(model, type, strike, expiry));
  }

  /** The value is QuantLib 1.29's. */
  @Test
  void batesAgreesWithQuantLib() {
    assertThat(number("MC.EXACT('" + BATES + "','european(put,105,2)')"))
        .isCloseTo(18.641616687675103, within(1e-6));
    assertPrice("'" + BATES + "','european(put,105,2)','paths=8192'", 18.641616687675103, 0);
  }

  @Test
  void batesWithASteadyVarianceIsMertonAtABarrier() {
    String barrier = "'barrier(put,100,1,down-in,80)','paths=16384'";
    String merton = "'merton(100,0.04,0.2,1,-0.15,0.1)'," + barrier;
    String bates = "'bates(100,0.04,0.04,1,0.04,0,0,1,-0.15,0.1)'," + barrier;
    assertThat(number("MC.PRICE(" + bates + ")"))
        .isCloseTo(
            number("MC.PRICE(" + merton + ")"),
            within(
                4
                    * Math.hypot(
                        number("MC.STDERR(" + bates + ")"), number("MC.STDERR(" + merton + ")"))));
  }

  @Test
  void anImpliedVolInvertsBlackAndScholes() {
    assertThat(
            number("MC.IMPLIED('gbm(100,0.04,0.25,0.01)','european(put,105,2)',19.57603427519123)"))
        .isCloseTo(0.37, within(1e-10));
    assertThat(implied("gbm(100,0.04,0.25,0.01)", "call", 30, 0.1)).isCloseTo(0.25, within(1e-10));
    assertThat(implied("quanto(gbm(100,0.04,0.25),0.01,0.2,0.5)", "call", 90, 3))
        .isCloseTo(0.25, within(1e-10));
    assertThat(implied(BATES, "call", 80, 1))
        .isEqualTo(implied(BATES, "put", 80, 1))
        .isGreaterThan(implied(BATES, "call", 120, 1));
  }

  /** A dividend paid at once leaves a lognormal price, but the model has no closed form. */
  @Test
  void aModelWithNoClosedFormIsSimulated() {
    assertThat(implied("gbm(100,0.04,0.25,dividends(0.00001,10))", "call", 80, 1))
        .isCloseTo(0.25, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    MC.IMPLIED('gbm(100,0,0.2)','european(call,90,1)',9)      | at least 10 and below 100
    MC.IMPLIED('gbm(100,0,0.2)','european(put,90,1)',90)      | no vol gives
    MC.IMPLIED('gbm(100,0,0.2)','european(put,90,0)')         | same price at every vol
    MC.IMPLIED('gbm(100,0,0.2)','american(put,90,1)')         | not a live European
    MC.IMPLIED('sde(100,0,0,20)','european(put,90,1)')        | no known forward
    MC.IMPLIED('heston(100,0,0.04,1,0.04,0.1,0)','european(put,20,0.1)') | too small to show a vol
    MC.CALIBRATE('binomial(100,0,1.1,0.9,5)','%s')            | no parameters to calibrate
    MC.CALIBRATE('gbm({100,100},0,0.2)','%s')                 | 2 assets
    MC.CALIBRATE('gbm(100,0,0.2)','%s','kappa')               | not a parameter of this model
    MC.CALIBRATE('gbm(100,0,0.2)','%s','vol')                 | nothing to calibrate
    MC.CALIBRATE('gbm(100,0,0.2,dividends(0.5,1))','%s')      | cash dividend
    MC.CALIBRATE('bates(100,0,0.04,1,0.04,1,0,1,0,0.1)','%s') | 6 quotes for 8 free parameters
    MC.CALIBRATE('merton(100,0,0.2,1,0,0.1)','%s','','seconds=1e-9') | raise seconds
    """)
  void whatCannotBeDoneIsRefused(String formula, String cause) {
    assertThatThrownBy(() -> value(formula.formatted(SMALL))).hasMessageContaining(cause);
  }

  /** Least squares on QuantLib 1.29's prices reaches 0.01321. */
  @Test
  void hestonReachesTheSameDaxFitFromPoorStarts() {
    String fit =
        calibrated("heston(%s,0.1,1,0.1,0.5,-0.5)".formatted(Dax.SPOT_AND_RATE), Dax.SURFACE, "");
    assertThat(rootMeanSquare(fit, Dax.SURFACE)).isCloseTo(0.01321, within(5e-6));
    assertThat(calibrated("heston(%s,4,500,0,9,1)".formatted(Dax.SPOT_AND_RATE), Dax.SURFACE, ""))
        .isEqualTo(fit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    heston(100,0.04,0.05,2,0.03,0.7,0.4,0.01)              | heston(100,0.04,1,1,1,1,-0.9,0.01)           |
    merton(100,0.04,0.15,0.8,-0.12,0.1)                    | merton(100,0.04,1,20,0.5,0.5)                |
    bates(100,0.04,0.04,1.5,0.04,0.3,-0.6,0.5,-0.2,0.1)    | bates(100,0.04,0.2,1.5,0.2,2,0,5,0,0.1)      | Kappa, jumpVol
    gbm(100,0.04,curve({0.2,1,3},{0.3,0.22,0.25}))         | gbm(100,0.04,curve({0.2,1,3},{1,1,1}))       |
    """)
  void theModelThatMadeTheQuotesIsFoundAgain(String truth, String start, String fixed) {
    String surface =
        SmileCases.surface(
            new double[] {0.2, 1, 3},
            new double[] {80, 90, 100, 115, 130},
            (t, k) -> implied(truth, "call", k, t));
    assertThat(implied(calibrated(start, surface, fixed == null ? "" : fixed), "put", 105, 2))
        .isCloseTo(implied(truth, "put", 105, 2), within(1e-6));
  }

  @Test
  void aFlatVolIsTheMeanOfTheQuotesAndKeepsItsWrappers() {
    String fit = calibrated("asof(quanto(gbm(100,0,0.9),0.01,0.1,0.5),2027-01-01)", SMALL, "");
    assertThat(fit)
        .startsWith("asof(model=quanto(model=gbm(spot=100, rate=0, vol=")
        .endsWith("fxVol=0.1, correlation=0.5), today=2027-01-01)");
    assertThat(implied(fit, "call", 100, 1)).isCloseTo(0.215, within(1e-7));
  }

  /** No Heston model comes near these quotes, and the search creeps along a valley. */
  @Test
  void aSearchThatDoesNotConvergeSaysSo() {
    String call =
        "MC.CALIBRATE('heston(100,0,0.04,1,0.04,0.5,0)','surface({0.25,1},{80,100,120},{0.36,0.39,0.39;0.23,0.46,0.29})'";
    assertThat(Sheet.warnings(call + ")")).singleElement().asString().contains("did not converge");
    assertThatThrownBy(() -> value(call + ",'','strict=TRUE')"))
        .hasMessageContaining("did not converge");
  }

  @Test
  void aPriceOfZeroMayBeABlankCell() {
    assertThat(Sheet.warnings("MC.IMPLIED('gbm(100,0,0.2)','european(call,110,1)',0)"))
        .singleElement()
        .asString()
        .contains("blank cell");
  }
}
