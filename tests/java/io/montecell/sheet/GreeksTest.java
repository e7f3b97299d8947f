package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertRow;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.row;
import static io.montecell.sheet.Sheet.table;
import static io.montecell.sheet.Sheet.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GreeksTest {
  private static final String GBM = "'gbm(100,0.05,0.2,0.02)',";

  /** QuantLib 1.29. */
  @ParameterizedTest
  @CsvSource({
    "delta,0.4924648095391806",
    "gamma,0.01955177697063196",
    "vega,39.103553941263925",
    "theta,-5.038403846141183",
    "rho,42.25956142186298",
    "dividend,-49.2464809539181"
  })
  void everyEstimatorGivesBlackAndScholes(String greek, double want) {
    String pair = GBM + "'european(call,105,1)'";
    assertThat(number("MC.EXACT(" + pair + ",'" + greek + "')")).isCloseTo(want, within(1e-10));
    for (String way : List.of("auto", "bump", "pathwise", "likelihood")) {
      List<Object> row = row(table("MC.GREEKS(" + pair + ",'greeks=" + way + "')"), greek);
      assertRow(row, want, 0);
      assertThat((Double) row.get(2)).isLessThan(0.005 * Math.abs(want));
    }
    assertThat(number("MC.GREEK('" + greek + "'," + pair + ")"))
        .isCloseTo(want, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      gbm(100,0.05,0.2,0.02) | barrier(call,105,1,up-out,130)
      gbm(100,0.05,0.2,0.02) | lookback(call,105,1)
      gbm(100,0.05,0.2,0.02) | asian(put,floating,1,12,geometric,{95,110})
      gbm(100,0.05,0.2,0.02) | asian(call,100,1,continuous,geometric)
      gbm(100,curve({0.3,1},{0,0.06}),curve({0.4,2},{0.4,0.25})) | digital(put,90,1)
      heston(100,0.05,0.04,1.5,0.05,0.4,-0.6) | european(call,105,1)
      merton(100,0.05,0.2,1,-0.1,0.15,0.02) | european(put,105,1)
      merton(100,0.1,0.12,0.06,-0.14,0.2) | european(put,100,0.014)
      """)
  void everyRowMatchesTheClosedForm(String model, String product) {
    String pair = "'" + model + "','" + product + "'";
    for (List<Object> row : table("MC.GREEKS(" + pair + ")").stream().skip(1).toList()) {
      assertRow(row, number("MC.EXACT(" + pair + ",'" + row.get(0) + "')"), 0);
    }
  }

  /** Margrabe's option to exchange one asset for another is Black's formula on their ratio. */
  @ParameterizedTest
  @ValueSource(strings = {"auto", "bump", "likelihood"})
  void severalAssetsHaveTheirOwnGreeks(String way) {
    List<List<Object>> greeks =
        table(
            "MC.GREEKS('gbm({100,90},0.05,{0.2,0.3},0,0.5)','basket(call,0,1,{1,-1})','greeks="
                + way
                + "')");
    double vol = Math.sqrt(0.07);
    ToDoubleFunction<String> black =
        greek -> number("MC.EXACT('gbm(100,0," + vol + ")','european(call,90,1)','" + greek + "')");
    assertThat(greeks)
        .extracting(row -> row.get(0))
        .containsExactly(
            "greek",
            "delta 1",
            "delta 2",
            "gamma 1",
            "gamma 2",
            "vega 1",
            "vega 2",
            "theta",
            "rho",
            "dividend 1",
            "dividend 2",
            "correlation");
    assertRow(row(greeks, "delta 1"), black.applyAsDouble("delta"), 0);
    assertRow(row(greeks, "gamma 1"), black.applyAsDouble("gamma"), 0);
    assertRow(row(greeks, "vega 2"), black.applyAsDouble("vega") * 0.2 / vol, 0);
    assertRow(row(greeks, "theta"), black.applyAsDouble("theta"), 0);
    assertRow(row(greeks, "correlation"), black.applyAsDouble("vega") * -0.06 / vol, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "digital(call,100,1)",
        "payoff(IF(ST>90,1,0),1)",
        "barrier(call,100,1,down-out,90,252)",
        "cashflows(IF(ST>=100,100+8*t,IF(t<3,0,MIN(ST,100))),3,3,ST>=100)"
      })
  void aJumpIsNeverDifferentiatedAlongThePath(String product) {
    String pair = GBM + "'" + product + "'";
    List<List<Object>> greeks = table("MC.GREEKS(" + pair + ")");
    List<List<Object>> prices =
        table("MC.WHATIF(" + pair + ",'spot',{97,100,103},,,'paths=262144')");
    assertRow(
        row(greeks, "delta"),
        ((Double) prices.get(2).get(0) - (Double) prices.get(0).get(0)) / 6,
        0.02);
    List<Object> gamma = row(greeks, "gamma");
    assertThat((Double) gamma.get(2)).isLessThan(0.25 * Math.abs((Double) gamma.get(1)));
    assertThatThrownBy(() -> value("MC.GREEKS(" + pair + ",'greeks=pathwise')"))
        .hasMessageContaining("jumps as spot moves");
  }

  /** Conditioning smooths nothing where the variance vanishes, or leaves no noise of its own. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      heston(100,0.05,0.04,1,0.04,0.5,-1) | digital(put,105,1)
      heston(100,0.05,0.04,0,0.04,0.5,-0.5) | barrier(call,100,1,up-out,115)
      gbm(100,0.05,curve({0.25,1},{0.4,0.2})) | barrier(call,100,1,up-out,115)
      """)
  void aJumpThatConditioningLeavesIsStillSeen(String model, String product) {
    String pair = "'" + model + "','" + product + "'";
    String plainly = ",'method=plain; paths=400000; greeks=bump; measure=delta'";
    List<Object> want = table("MC.GREEKS(" + pair + plainly + ")").get(1);
    List<Object> got = table("MC.GREEKS(" + pair + ",'measure=delta')").get(1);
    assertThat((Double) got.get(1))
        .isCloseTo(
            (Double) want.get(1),
            within(4 * Math.hypot((Double) got.get(2), (Double) want.get(2))));
  }

  /** The allowance is for the one-sided difference of prices, and for Heston the scheme. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      xi | MC.HESTON(100,0.05,0.04,1,0.04,%s,-0.7)
      kappa | MC.HESTON(100,0.05,0.09,%s,0.04,0.3,-0.7)
      intensity | MC.MERTON(100,0.05,0.2,%s,-0.1,0.15)
      """)
  void anInputAtTheEdgeOfItsRangeHasItsOneSidedSlope(String input, String model) {
    String pair = model + ",'european(put,90,1)'";
    String edge = pair.formatted(0);
    double want = number("MC.EXACT(" + pair.formatted(0.002) + ")-MC.EXACT(" + edge + ")") / 0.002;
    assertThat(number("MC.EXACT(" + edge + ",'" + input + "')"))
        .isCloseTo(want, withinPercentage(1));
    assertRow(row(table("MC.GREEKS(" + edge + ")"), input), want, 0.03);
  }

  @Test
  void deltaDoesNotDependOnTheUnitOfPrice() {
    assertThat(number("MC.EXACT('gbm(1e-6,0.05,0.2,0.02)','european(call,1.05e-6,1)','delta')"))
        .isCloseTo(0.4924648095391806, within(1e-10));
  }

  /** Without drift a lookback feels only the variance still to come, and none passes at first. */
  @Test
  void aCurvesTimesStayPutAsTimePasses() {
    assertThat(
            number(
                "MC.GREEK('theta','gbm(100,0,curve({0.5,1},{0,0.2}))','lookback(put,floating,1)')"))
        .isCloseTo(0, within(1e-9));
  }

  @Test
  void thetaOfADailyBarrierComesFromTheEquation() {
    // Broadie, Glasserman and Kou: daily monitoring is continuous monitoring of a level moved by
    // 0.5826 σ √dt.
    double want =
        number(
            "MC.EXACT("
                + GBM
                + "MC.BARRIER('call',100,1,'down-out',90*EXP(-0.5826*0.2/SQRT(252))),'theta')");
    List<Object> theta =
        row(table("MC.GREEKS(" + GBM + "'barrier(call,100,1,down-out,90,252)')"), "theta");
    assertRow(theta, want, 0.05);
    assertThat((Double) theta.get(2)).isLessThan(0.15 * Math.abs(want));
  }

  @Test
  void commonNumbersAndVarianceReductionEachCutTheError() {
    ToDoubleFunction<String> error =
        options ->
            (Double)
                row(
                        table("MC.GREEKS(" + GBM + "'asian(call,105,1,12)','" + options + "')"),
                        "delta")
                    .get(2);
    assertThat(error.applyAsDouble("method=plain; common=FALSE"))
        .isGreaterThan(5 * error.applyAsDouble("method=plain; greeks=bump"));
    assertThat(error.applyAsDouble("method=plain"))
        .isGreaterThan(5 * error.applyAsDouble("method=auto"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'speed','gbm(1,0,0.2)','european(c,1,1)' | use delta, gamma
      'delta','heston(1,0,0.04,1,0.04,0.3,0)','european(c,1,1)','greeks=likelihood' | density
      'delta','gbm(1,0,0)','european(c,1,1)','greeks=likelihood' | density
      'delta','gbm(1,0,0.2)','payoff(ST>S0,1)','greeks=likelihood' | payoff itself jumps
      'gamma','gbm(1,0,0.2)','american(p,1,1,4)','greeks=pathwise' | jumps
      'delta','gbm(1,0,0.2)','european(c,1,1)','control=ST; controlMean=1' | would not follow
      """)
  void anInvalidEstimatorIsRefused(String arguments, String cause) {
    assertThatThrownBy(() -> value("MC.GREEK(" + arguments + ")")).hasMessageContaining(cause);
  }
}
