package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertRow;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Greeks beside barriers, fixings and exercise boundaries, with no allowance for bias. */
class JumpGreeksTest {
  private static List<Object> greek(String name, String pair) {
    return table("MC.GREEKS(%s,'measure=%s')".formatted(pair, name)).get(1);
  }

  private static double exact(String name, String pair) {
    return number("MC.EXACT(%s,'%s')".formatted(pair, name));
  }

  @ParameterizedTest
  @ValueSource(doubles = {89.9, 90.01, 90.2, 91, 95})
  void aTypedBarrierHasTheBuiltInOnesGreeksRightUpToItsLevel(double spot) {
    String model = "'gbm(%s,0.05,0.2)',".formatted(spot);
    for (String name : List.of("delta", "gamma", "vega")) {
      List<Object> row = greek(name, model + "'payoff(IF(SMIN>90,MAX(ST-100,0),0),1)'");
      double want = exact(name, model + "'barrier(call,100,1,down-out,90)'");
      assertRow(row, want, 0);
      assertThat((Double) row.get(2)).isLessThanOrEqualTo(0.03 * Math.abs(want));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "delta,pathwise+preintegration",
    "gamma,bump+preintegration",
    "vega,pathwise+preintegration",
    "theta,bump+equation",
    "vanna,bump+preintegration",
    "charm,bump+preintegration"
  })
  void aCouponADayBeforeItsFixing(String name, String method) {
    String model = "'gbm(100.5,0.05,0.2)',";
    List<Object> row = greek(name, model + "'cashflows(ST>100,2,{0.003,2})'");
    double want =
        exact(name, model + "'digital(call,100,0.003)'")
            + exact(name, model + "'digital(call,100,2)'");
    assertRow(row, want, 0);
    assertThat((Double) row.get(2)).isLessThan(0.05 * Math.abs(want));
    assertThat(row.get(3)).isEqualTo(method);
  }

  /** Both pay the coupon above, written so that smoothing would be wrong or not finite. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(SUM(S>100)>=1)*(SUM(S)-INDEX(S,2)>100)",
        "IF(INDEX(S,1)>100,1+0*LN(INDEX(S,1)-100),0)"
      })
  void whatCannotBeSmoothedIsBumpedOverAShortRange(String formula) {
    List<Object> row =
        greek("delta", "'gbm(100.5,0,0.2)',MC.PAYOFF('%s',2,{0.003,2})".formatted(formula));
    assertRow(row, exact("delta", "'gbm(100.5,0,0.2)','digital(call,100,0.003)'"), 0);
    assertThat((Double) row.get(2)).isLessThan(0.01);
    assertThat(row.get(3)).isEqualTo("bump");
  }

  /**
   * On the boundary of a perpetual put, gamma is γ·(γ + 1)·V/S², with γ = 4 and the boundary at 80.
   */
  @ParameterizedTest
  @ValueSource(doubles = {79.9, 80.1})
  void anAmericanBesideItsBoundary(double spot) {
    String pair = "'gbm(%s,0.08,0.2)','american(put,100,200)'".formatted(spot);
    double value = 20 * Math.pow(spot / 80, -4);
    assertRow(greek("delta", pair), spot < 80 ? -1 : -4 * value / spot, 0);
    assertRow(greek("gamma", pair), spot < 80 ? 0 : 20 * value / spot / spot, 0);
  }

  /** Two assets that move as one. The payoff is not linear in its comparison, so it is bumped. */
  @Test
  void aKinkThatThePayoffDoesNotShowIsStillFound() {
    List<Object> row =
        greek(
            "delta",
            "'gbm({90.02,90.02},0.05,0.2,0,1)','payoff(MAX(SUM(SMIN>90)-1,0)*MAX(MIN(ST)-100,0),1)'");
    assertRow(row, exact("delta", "'gbm(90.02,0.05,0.2)','barrier(call,100,1,down-out,90)'"), 0);
  }

  /** With n the normal density: vanna is -n(d1)·d2/σ, and volga is vega·d1·d2/σ. */
  @Test
  void secondOrderGreeksOfAEuropean() {
    String pair = "'gbm(100,0.05,0.2)','european(call,100,1)'";
    double density = Math.exp(-0.35 * 0.35 / 2) / Math.sqrt(2 * Math.PI);
    Map.of(
            "vanna",
            -density * 0.15 / 0.2,
            "volga",
            100 * density * 0.35 * 0.15 / 0.2,
            "charm",
            -density * (0.05 / 0.2 - 0.15 / 2))
        .forEach(
            (name, want) -> {
              assertThat(exact(name, pair)).isCloseTo(want, within(1e-10));
              assertRow(greek(name, pair), want, 0);
            });
  }

  /** An exchange option is homogeneous of degree 1, so its cross-gamma is -S1/S2 times gamma 1. */
  @Test
  void aCrossGamma() {
    double gamma = exact("gamma", "MC.GBM(100,0,SQRT(0.07)),'european(call,90,1)'");
    assertRow(
        greek("gamma 1 2", "'gbm({100,90},0.05,{0.2,0.3},0,0.5)','basket(call,0,1,{1,-1})'"),
        -gamma * 100 / 90,
        0);
  }

  @Test
  void theArgumentsOfAProduct() {
    String pair = "'gbm(91,0.05,0.2)','barrier(call,%s,1,down-out,%s)'";
    DoubleBinaryOperator price =
        (strike, level) -> number("MC.EXACT(" + pair.formatted(strike, level) + ")");
    assertRow(
        greek("strike", pair.formatted(100, 90)),
        (price.applyAsDouble(100.001, 90) - price.applyAsDouble(99.999, 90)) / 0.002,
        0);
    assertRow(
        greek("level", pair.formatted(100, 90)),
        (price.applyAsDouble(100, 90.001) - price.applyAsDouble(100, 89.999)) / 0.002,
        0);
    assertThatThrownBy(() -> greek("kind", pair.formatted(100, 90)))
        .hasMessageContaining("a Greek needs a number");
  }

  /** A path this long is differentiated forwards. Its digital reads only the last of its prices. */
  @Test
  void aLongPathHasTheSameGreeks() {
    List<List<Object>> greeks =
        table(
            "MC.GREEKS('gbm(100,0.05,0.2)','payoff(IF(ST>105,1,0)+0*MIN(S),1,1100)','paths=2048')");
    for (List<Object> row : greeks.subList(1, greeks.size())) {
      assertRow(row, exact((String) row.get(0), "'gbm(100,0.05,0.2)','digital(call,105,1)'"), 0);
    }
  }

  /** Jumps of size 0 change no price, but hide that it is lognormal. */
  @Test
  void otherModelsAreSmoothed() {
    List<Object> row =
        greek("delta", "'merton(100.5,0.05,0.2,0.1,0,0)','cashflows(ST>100,2,{0.003,2})'");
    String model = "'gbm(100.5,0.05,0.2)',";
    assertRow(
        row,
        exact("delta", model + "'digital(call,100,0.003)'")
            + exact("delta", model + "'digital(call,100,2)'"),
        0);
    assertThat(row.get(3)).isEqualTo("pathwise+smoothing");
  }

  /** The reference is a likelihood ratio on plain paths, which needs no jump removed. */
  @Test
  void aTypedAutocallableOnThreeAssets() {
    String greeks =
        "MC.GREEKS('gbm({100,100,100},0.03,{0.2,0.3,0.25},0.02,0.5)',"
            + "'cashflows(IF(MIN(ST)>=100,100+8*t,IF(t<3,0,IF(MIN(ST)<60,MIN(ST),100))),3,9,MIN(ST)>=100)','%s')";
    List<List<Object>> got = table(greeks.formatted("paths=8192"));
    List<List<Object>> want =
        table(greeks.formatted("greeks=likelihood; method=plain; paths=65536"));
    for (int i = 1; i < got.size(); i++) {
      assertThat((Double) got.get(i).get(1))
          .as("%s", got.get(i))
          .isCloseTo(
              (Double) want.get(i).get(1),
              within(4 * Math.hypot((Double) got.get(i).get(2), (Double) want.get(i).get(2))));
    }
    assertThat(got.get(1).get(3)).isEqualTo("pathwise+preintegration");
    assertThat((Double) got.get(1).get(2)).isLessThan((Double) want.get(1).get(2) / 1.5);
  }
}
