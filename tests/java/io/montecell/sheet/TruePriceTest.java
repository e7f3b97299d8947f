package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertPrice;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.reported;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** With default numerics the error bar is about the true value, so nothing here allows for bias. */
class TruePriceTest {
  private static final String HESTON =
      "'heston(100,0.01,0.04,4,0.25,1,-0.5,0.02)','european(call,120,1)'";

  @Test
  void theReportSplitsTheErrorAndGivenStepsKeepTheirBias() {
    double sampling = (Double) reported("sampling", HESTON);
    double bias = (Double) reported("bias", HESTON);
    assertThat(bias).isPositive();
    assertThat(number("MC.STDERR(" + HESTON + ")"))
        .isCloseTo(Math.hypot(sampling, bias), within(1e-15));
    assertPrice(HESTON, number("MC.EXACT(" + HESTON + ")"), 0);
    assertThat(reported("bias", HESTON + ",'steps=8'")).isEqualTo(0.0);
    assertThat((String) reported("note", HESTON + ",'steps=8'"))
        .contains("leaves out the bias of qe on 8 steps");
  }

  @Test
  void aToleranceRefinesTheSteps() {
    String call = HESTON + ",'tolerance=0.002; seconds=300'";
    assertThat(2 * (Double) reported("bias", HESTON)).isGreaterThan(0.002);
    assertThat(2 * number("MC.STDERR(" + call + ")")).isLessThan(0.00205);
    assertPrice(call, number("MC.EXACT(" + HESTON + ")"), 0);
  }

  @Test
  void stiffAndTimeDependentEquations() {
    // Ornstein and Uhlenbeck's variance is 100/200.
    assertPrice(
        "'sde(50,0,100*(50-x),10)','european(call,50,10)'", Math.sqrt(0.5 / (2 * Math.PI)), 0);
    // dx = -x³dt from 10 gives 1/√(2t + 0.01), and blows up under Euler's long steps.
    assertPrice("'sde(10,0,-(x^3),0)','payoff(ST,4)'", 1 / Math.sqrt(8.01), 0);
    // The pulse is shorter than a step.
    assertPrice("'sde(0,0,IF(AND(t>0.3,t<0.302),500,0),0)','payoff(ST,1)'", 1, 0);
  }

  @Test
  void extremesAcrossJumpsAndOfOppositeAssets() {
    // Jumps of size 0 leave Black and Scholes's price.
    assertPrice(
        "'merton(100,0.05,0.2,3,0,0)','lookback(call,100,1)','paths=16384'",
        number("MC.EXACT('gbm(100,0.05,0.2)','lookback(call,100,1)')"),
        0);
    // Two Brownian motions that mirror each other: the larger maximum is that of |W|, √(π/2).
    assertPrice(
        "MC.SDE({0,0},0,'0','1',-1),'payoff(MAX(SMAX),1)','paths=16384'",
        Math.sqrt(Math.PI / 2),
        0);
  }

  @Test
  void aNodeOfATreeOnALevelTies() {
    String tree = "MC.BINOMIAL(100,0.05,1.1,1/1.1,10),";
    double digital = 0.3643098722865256;
    assertThat(number("MC.EXACT(" + tree + "'digital(call,100,1)')"))
        .isCloseTo(digital, within(1e-12));
    assertPrice(tree + "'digital(call,100,1)'", digital, 0);
    assertPrice(tree + "'payoff(ST>100,1)'", digital, 0);
    assertThat(number("MC.PRICE(" + tree + "'barrier(call,100,1,up-in,121,10)')"))
        .isEqualTo(number("MC.PRICE(" + tree + "'barrier(call,100,1,up-in,120.99,10)')"));
  }

  @Test
  void anExpiredOptionHasNoGamma() {
    assertThat(number("MC.GREEK('gamma','gbm(100,0.05,0.2)','european(call,100,0)')")).isZero();
    assertThat(number("MC.GREEK('gamma','gbm(100,0,0)','european(call,100,1)')")).isZero();
    assertThat(number("MC.GREEK('gamma','gbm(100,0.05,0.2)','payoff(ST*ST,0)')")).isEqualTo(2);
  }

  @Test
  void aRelativeVolShockScalesADiffusion() {
    // Bachelier's call at the money is worth σ/√(2π).
    List<Object> row =
        Sheet.table("MC.SCENARIOS('sde(100,0,0,20)','european(call,100,1)',1,{'vol %';0.5})")
            .get(1);
    Sheet.assertRow(row, 10 / Math.sqrt(2 * Math.PI), 0);
  }
}
