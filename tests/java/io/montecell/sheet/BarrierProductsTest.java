package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertPrice;
import static io.montecell.sheet.Sheet.assertRow;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.table;
import static io.montecell.sheet.Sheet.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Double barriers, touches, payments at the hit and autocallables, new and live. */
class BarrierProductsTest {
  private static final String GBM = "gbm(100,0.08,0.25,0.01)";

  /** With no rate and no vol, what is still to be paid can be added up by hand. */
  private static double live(double spot, String history, String product) {
    return number(
        "MC.PRICE('asof(gbm(%s,0,0),2027-01-10,{%s})','%s','paths=512')"
            .formatted(spot, history, product));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "doublebarrier(put,105,2,out,70,130,,4,hit)",
        "doublebarrier(call,95,1,in,80,120,,2)",
        "touch(one-touch,5,,150,1,hit)",
        "touch(no-touch,0.5,85,115)"
      })
  void simulationAgreesWithTheClosedForm(String product) {
    double want = number("MC.EXACT('%s','%s')".formatted(GBM, product));
    assertPrice("'%s','%s','method=plain'".formatted(GBM, product), want, 0);
    assertPrice("'%s','%s','paths=8192'".formatted(GBM, product), want, 0);
    assertPrice(
        "'merton(100,0.08,0.25,2,0,0,0.01)','%s','paths=16384; steps=4'".formatted(product),
        want,
        0);
    for (String greek : List.of("delta", "vega", "rho")) {
      assertRow(
          table("MC.GREEKS('%s','%s','paths=8192; measure=%s')".formatted(GBM, product, greek))
              .get(1),
          number("MC.EXACT('%s','%s','%s')".formatted(GBM, product, greek)),
          1e-3);
    }
  }

  /** The level is a node, reached on the first step or never, and paid for when that step ends. */
  @Test
  void aTreeHitsOnItsNodes() {
    double growth = Math.exp(0.05);
    assertPrice(
        "'binomial(100,0.05,1.1,0.9,2)','touch(one-touch,2,,110,1,hit)'",
        (growth - 0.9) / 0.2 / growth,
        0);
  }

  @Test
  void aPastHitEndsOrStartsTheTradeAndItsRebateIsPaid() {
    String history = "2027-01-04,100;2027-01-05,121";
    String window = "window(2027-01-01,2027-06-01)";
    assertThat(live(100, history, "touch(one-touch,2027-06-01,80,120,7,expiry," + window + ")"))
        .isEqualTo(7);
    assertThat(live(100, history, "touch(one-touch,2027-06-01,80,120,7,hit," + window + ")"))
        .isZero();
    assertThat(live(79, history, "touch(one-touch,2027-06-01,80,125,7,hit," + window + ")"))
        .isEqualTo(7);
    assertThat(live(100, history, "touch(no-touch,2027-06-01,80,125,7,," + window + ")"))
        .isEqualTo(7);
    assertThat(live(100, history, "doublebarrier(call,90,2027-06-01,in,80,120," + window + ")"))
        .isCloseTo(10, within(1e-9));
  }

  /** Two dates have passed and two are to come. The coupon is 2 at 80%, and the knock-in at 60%. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      90, 85, 85, TRUE,  104
      90, 85, 75, TRUE,  106
      90, 75, 75, TRUE,  108
      90, 75, 75, FALSE, 104
      90, 55, 85, FALSE, 94
      70, 55, 75, TRUE,  70
      70, 60, 75, TRUE,  100
      100, 55, 80, TRUE, 102
      90, 100,   , TRUE, 0
      """)
  void aLiveNoteRemembersItsPast(
      double spot, double first, @Nullable String second, String memory, double want) {
    String dates = "{2026-07-01,2026-10-01,2027-04-01,2027-07-01}";
    String history = "2026-07-01," + first + (second == null ? "" : ";2026-10-01," + second);
    assertThat(
            live(
                spot,
                history,
                "autocall(100,%s,1,0.02,0.8,0.6,%s,%s)".formatted(dates, memory, dates)))
        .isCloseTo(want, within(1e-9));
  }

  @Test
  void aNoteIsTheSameAsItsTypedCashflows() {
    String model = "'gbm({95,52},0.04,{0.2,0.3},0.01,0.5)'";
    String typed =
        "LET(p,MIN(ST/{100,50}),3*(p>=0.8)+IF(t<2,100*(p>=1),IF(AND(p<1,MIN(S/{100,50})<0.7),100*MIN(1,p/0.9),100)))";
    String options = ",'method=plain; paths=4096')";
    assertThat(
            number(
                "MC.PRICE("
                    + model
                    + ",MC.AUTOCALL({100,50},{0.5,1,1.5,2},1,0.03,0.8,0.7,,4,0.9)"
                    + options))
        .isCloseTo(
            number(
                "MC.PRICE("
                    + model
                    + ",MC.CASHFLOWS('"
                    + typed
                    + "',2,4,'MIN(ST/{100,50})>=1')"
                    + options),
            within(1e-9));
  }

  @Test
  void aBlankCallLevelMeansNoCallEvenAtTheEnd() {
    assertThat(value("MC.AUTOCALL(100,{1,2,3},{1,'',''},0.02,0.8,0.6)").toString())
        .contains("callLevel={1,none,none}");
    assertThat(value("MC.AUTOCALL(100,{1,2},{'',1,'',''},0.02,0.8,0.6)").toString())
        .contains("callLevel={none,1}");
  }

  /** With memory, a date with no call, a coupon level above a call level and an early knock-in. */
  @Test
  void oneStepSurvivalKeepsThePrice() {
    String contract =
        "'gbm({95,52},0.04,{0.2,0.3},dividends(0.7,0,0.02),0.3)','autocall({100,50},{0.5,1,1.5,2},{1,none,0.8,0.85},0.03,0.83,0.7,TRUE,{1,2},0.9)',";
    List<List<Object>> plain = table("MC.REPORT(" + contract + "'method=sobol')");
    List<List<Object>> conditioned = table("MC.REPORT(" + contract + "'method=sobol+conditional')");
    double error = (Double) plain.get(1).get(1);
    double conditionedError = (Double) conditioned.get(1).get(1);
    assertThat(conditionedError).isLessThan(error);
    assertThat((Double) conditioned.get(0).get(1))
        .isCloseTo((Double) plain.get(0).get(1), within(4 * Math.hypot(error, conditionedError)));
  }

  /** Conditioning starts from what the history left: two coupons owed, and a knock-in. */
  @Test
  void aLiveNoteIsConditionedFromItsPast() {
    String dates = "{2026-07-01,2026-10-01,2027-04-01,2027-07-01}";
    String model = "asof(gbm(90,0,0.0001),2027-01-10,{2026-07-01,55;2026-10-01,75})";
    assertPrice(
        "'%s','autocall(100,%s,1,0.02,0.8,0.6,TRUE,%s)','method=conditional; paths=1024'"
            .formatted(model, dates, dates),
        98,
        1e-9);
  }

  /** A note that always pays and never ends early is a bond, whose par coupon is e^r - 1. */
  @Test
  void solvingFindsTheParCoupon() {
    assertThat(
            number(
                "MC.SOLVE('"
                    + GBM
                    + "','autocall(100,{1,2,3},none,0.01,0,0.000001)','coupon',100,'paths=1024')"))
        .isCloseTo(Math.expm1(0.08), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      MC.BARRIER('call',100,1,'up-in',120,,1,'hit')      | only if there is no hit
      MC.TOUCH('no-touch',1,90,,1,'hit')                 | only if there is no hit
      MC.TOUCH('one-touch',1)                            | both blank
      MC.DOUBLEBARRIER('call',100,1,'out',120,80)        | below upper
      MC.DOUBLEBARRIER('call',100,1,'up',80,120)         | use out or in
      MC.AUTOCALL(100,{1,2,3},{1,1},0.02,0.8,0.6)        | 2 values for 3 dates
      MC.AUTOCALL(100,{1,2},100,0.02,0.8,0.6)            | fraction of the initial
      MC.AUTOCALL(100,{1,2},1,2,0.8,0.6)                 | fraction of the notional
      MC.PRICE('gbm({1,1,1},0,0.2)','autocall({1,1},1,1,0,1,1)') | 2 values and the model has 3
      """)
  void whatCannotBeIsRefused(String formula, String cause) {
    assertThatThrownBy(() -> value(formula)).hasMessageContaining(cause);
  }

  /** The values are the reflection formula's, worked out to 400 digits by mpmath. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gbm(100,0.024,0.081) | barrier(put,90,0.25,up-in,135)      | 4.0961694713e-69
          gbm(100,0.05,0.2)    | barrier(call,100,0.0001,down-in,99) | 8.94185859744e-26
          gbm(100,0.05,0.2)    | touch(one-touch,1,,600,1,expiry)    | 1.18390700365e-18
          """)
  void aFarLevelsExactPriceKeepsItsDigits(String model, String product, double want) {
    assertThat(number("MC.EXACT('%s','%s')".formatted(model, product)) / want)
        .isCloseTo(1, within(1e-7));
  }
}
