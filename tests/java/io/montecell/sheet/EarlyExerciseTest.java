package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertPrice;
import static io.montecell.sheet.Sheet.assertRow;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.row;
import static io.montecell.sheet.Sheet.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.montecell.accuracy.Induction;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each check allows four errors, and the error of the value that it compares with. */
@Tag("long")
class EarlyExerciseTest {
  /** That of a tree of 5,000 steps. */
  private static final double TREE_ERROR = 2e-4;

  /** Cox, Ross and Rubinstein's tree for an option struck at 105, with so many exercise dates. */
  private static double tree(
      int sign, double spot, double rate, double vol, double yield, double years, int dates) {
    int steps = 5000;
    double dt = years / steps;
    double up = Math.exp(vol * Math.sqrt(dt));
    double p = (Math.exp((rate - yield) * dt) - 1 / up) / (up - 1 / up);
    double discount = Math.exp(-rate * dt);
    double[] value = new double[steps + 2];
    for (int n = steps; n >= 0; n--) {
      boolean open = n > 0 && n % (steps / dates) == 0;
      for (int ups = 0; ups <= n; ups++) {
        double gain = open ? sign * (spot * Math.pow(up, 2.0 * ups - n) - 105) : 0;
        value[ups] = Math.max(gain, discount * (p * value[ups + 1] + (1 - p) * value[ups]));
      }
    }
    return value[0];
  }

  /** At a high vol a few huge prices must decide neither the rule, its hedge nor a control. */
  @ParameterizedTest
  @CsvSource({
    "-1,0.05,0.2,0,1",
    "-1,-0.01,0.15,-0.04,3",
    "1,0.02,0.3,0.08,2",
    "1,0.05,0.8,0.04,5",
    "1,0.05,1.5,0.1,5",
    "-1,0.05,2,0.02,10"
  })
  void builtInAndTypedOptionsMatchATree(
      int sign, double rate, double vol, double yield, int years) {
    String model = "MC.GBM(100,%s,%s,%s),".formatted(rate, vol, yield);
    double want = tree(sign, 100, rate, vol, yield, years, 50);
    assertPrice(
        model + "'american(%s,105,%s,50)'".formatted(sign > 0 ? "call" : "put", years),
        want,
        TREE_ERROR);
    assertPrice(model + "'bermudan(%s*(ST-105),%s,50)'".formatted(sign, years), want, TREE_ERROR);
  }

  /**
   * Gamma's allowance is for its long bump. With no schedule the others also allow for the gap
   * between the default dates and exercise at every step of the tree.
   */
  @ParameterizedTest
  @CsvSource({"'american(put,105,1,50)',50,0.002,0.002", "'american(put,105,1)',5000,0.003,0.01"})
  void greeksHoldTheRuleAndMatchATree(String product, int dates, double deltaBias, double bias) {
    List<List<Object>> greeks = table("MC.GREEKS('gbm(100,0.05,0.2,0.02)','" + product + "')");
    Put put = (spot, rate, vol) -> tree(-1, spot, rate, vol, 0.02, 1, dates);
    assertRow(
        row(greeks, "delta"), (put.at(101, 0.05, 0.2) - put.at(99, 0.05, 0.2)) / 2, deltaBias);
    assertRow(
        row(greeks, "gamma"),
        (put.at(104, 0.05, 0.2) - 2 * put.at(100, 0.05, 0.2) + put.at(96, 0.05, 0.2)) / 16,
        0.02);
    assertRow(
        row(greeks, "vega"), (put.at(100, 0.05, 0.21) - put.at(100, 0.05, 0.19)) / 0.02, bias);
    assertRow(
        row(greeks, "rho"), (put.at(100, 0.052, 0.2) - put.at(100, 0.048, 0.2)) / 0.004, bias);
    assertThat(number("MC.GREEK('delta','gbm(20,0.06,0.2)','american(put,40,1)')"))
        .isCloseTo(-1, within(1e-12));
  }

  /** Each has its value from outside the boundary rule: a perpetual option's, or a tree's. */
  @Test
  void continuousExerciseHoldsAtTheEdges() {
    // The perpetual put (K - B)·(S/B)^-γ, with γ = 2r/σ² = 4 and B = K·γ/(1 + γ).
    assertPrice("'gbm(100,0.08,0.2)','american(put,100,200)'", 20 * Math.pow(1.25, -4), 1e-7);
    // With no vol, exercise is when the dividends on the falling price equal the interest on the
    // strike.
    double wait = Math.log(2) / 0.06;
    assertPrice("'gbm(100,0.06,0,0.12)','american(put,100,30)'", 50 * Math.exp(-0.06 * wait), 1e-6);
    // Two boundaries, which take the regression rule.
    assertPrice(
        "'gbm(100,-0.01,0.1,-0.04)','american(put,105,2)'",
        new Induction(-1, 100, 105, -0.01, -0.04, 0.1, 2).american(4000),
        2e-5);
    // These curves are flat, though they have a knot.
    assertPrice(
        "'gbm(100,curve({0.3,2},{0.05,0.0500001}),curve({0.4,1},{0.3,0.3000001}))','american(put,110,1)'",
        new Induction(-1, 100, 110, 0.05, 0, 0.3, 1).american(4000),
        2e-5);
  }

  @Test
  void boundsHoldAnAmericanAndRefuseAEuropean() {
    List<List<Object>> bounds =
        table("MC.BOUNDS('gbm(36,0.06,0.2)','american(put,40,1)','paths=4096')");
    assertThat((Double) bounds.get(0).get(1)).isBetween(4.47, 4.486674);
    assertRow(bounds.get(1), 4.486674, 0);
    assertThatThrownBy(() -> table("MC.BOUNDS('gbm(36,0.06,0.2)','european(put,40,1)')"))
        .hasMessageContaining("no early exercise");
  }

  private interface Put {
    double at(double spot, double rate, double vol);
  }

  /** Where exercise gains little or nothing, a poor fit exercises too soon. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      gbm(100,0.05,0.8) | bermudan(ST-100,5,50) | european(call,100,5)
      gbm({100,100},0.05,0.6,0,0.3) | bermudan(MAX(ST)-100,5,20) | basket(call,100,5,best)
      heston(100,0.001,0.04,1,0.04,0.9,-0.7) | american(put,100,3) | european(put,100,3)
      merton(100,0.05,0.5,1,0.1,0.4) | bermudan(ST-100,3,12) | european(call,100,3)
      """)
  void aWorthlessRightToExerciseCostsNothing(String model, String early, String european) {
    String held = "'" + model + "','" + european + "'";
    assertPrice(
        "'" + model + "','" + early + "'", number("MC.PRICE(" + held + ",'paths=262144')"), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "-0.02,0,put,100",
    "0.05,0,call,100",
    "-0.03,-0.05,put,105",
    "0.05,0,put,20",
    "0.06,0,put,118",
    "0.06,0,put,124",
    "0.06,0,put,200",
    "0.01,0.08,call,70"
  })
  void anAmericanIsWorthItsIntrinsicAndEuropeanValues(
      double rate, double dividend, String type, double strike) {
    for (String model : List.of("gbm(100,%s,0.2,%s)", "merton(100,%s,0.2,0.5,-0.1,0.1,%s)")) {
      String terms =
          "'" + model.formatted(rate, dividend) + "','%s(" + type + "," + strike + ",1)'";
      double intrinsic = type.equals("call") ? 100 - strike : strike - 100;
      double floor = Math.max(intrinsic, number("MC.EXACT(" + terms.formatted("european") + ")"));
      String american = terms.formatted("american") + ",'paths=16384'";
      assertThat(number("MC.PRICE(" + american + ")"))
          .isGreaterThanOrEqualTo(floor - 4 * number("MC.STDERR(" + american + ")") - 1e-4);
    }
  }

  /** The allowances of the Greeks are for their bumps, which span several nodes. */
  @Test
  void anAmericanOnATreeMatchesBackwardInduction() {
    String pair = "'binomial(100,0.05,1.03,0.97,50)','american(put,105,1)'";
    assertPrice(pair, induction(100, 0), 0);
    assertPrice(
        "'binomial(100,0.05,1.05,0.96)','american(put,105,1)','steps=20'",
        induction(100, 1.05, 0.96, 20),
        0);
    List<List<Object>> greeks = table("MC.GREEKS(" + pair + ")");
    assertRow(
        row(greeks, "gamma"),
        (induction(106, 0) - 2 * induction(100, 0) + induction(94, 0)) / 36,
        0.03);
    assertRow(row(greeks, "vega"), (induction(100, 0.01) - induction(100, -0.01)) / 0.02, 0.03);
  }

  private static double induction(double spot, double extraVol) {
    double spread = Math.exp(extraVol / Math.sqrt(50));
    return induction(spot, 1.03 * spread, 0.97 / spread, 50);
  }

  private static double induction(double spot, double up, double down, int steps) {
    double growth = Math.exp(0.05 / steps);
    double p = (growth - down) / (up - down);
    double[] value = new double[steps + 2];
    for (int n = steps; n >= 0; n--) {
      for (int ups = 0; ups <= n; ups++) {
        value[ups] =
            Math.max(
                105 - spot * Math.pow(up, ups) * Math.pow(down, n - ups),
                (p * value[ups + 1] + (1 - p) * value[ups]) / growth);
      }
    }
    return value[0];
  }
}
