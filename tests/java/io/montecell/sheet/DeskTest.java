package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertRow;
import static io.montecell.sheet.Sheet.cell;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.row;
import static io.montecell.sheet.Sheet.table;
import static io.montecell.sheet.Sheet.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeskTest {
  private static final String GBM = "'gbm(100,0.05,0.2,0.02)',";
  private static final String AUTOCALL =
      "MC.CASHFLOWS(MC.FORMULA('IF(ST>=level,100+coupon*t,IF(t<3,0,MIN(ST,100)))',{'coupon',8;'level',100}),3,3,'LET(level,100,ST>=level)')";

  @Test
  void aGridCellIsThePriceWithThoseInputs() {
    List<List<Object>> grid =
        table("MC.WHATIF(" + GBM + "'asian(call,105,1,12)','spot',{60,100},'Vol',{0.1,0.2,0.3})");
    assertThat(grid).hasSize(2).allSatisfy(row -> assertThat(row).hasSize(3));
    assertThat((Double) grid.get(1).get(2))
        .isCloseTo(
            number("MC.PRICE('gbm(100,0.05,0.3,0.02)','asian(call,105,1,12)')"), within(1e-12));
    assertThat((Double) grid.get(0).get(1))
        .isCloseTo(
            number("MC.PRICE('gbm(60,0.05,0.2,0.02)','asian(call,105,1,12)')"),
            withinPercentage(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      gbm({1,2},0,0.2) | basket(c,1,1,best) | 'spot 2',3 | gbm({1,3},0,0.2) | basket(c,1,1,best)
      gbm({1,2},0,0.2) | basket(c,1,1,best) | 'correlation',0.5 | gbm({1,2},0,0.2,,0.5) | basket(c,1,1,best)
      gbm(1,0,0.2) | european(c,1,1) | 'type','put' | gbm(1,0,0.2) | european(p,1,1)
      gbm(1,0,0.2) | payoff(LET(a,1,K,2*a,MAX(K-ST,0)),1) | 'k',-0.5+2 | gbm(1,0,0.2) | payoff(MAX(1.5-ST,0),1)
      sde(1,0,LET(mu,1,mu*x),0.1) | payoff(ST,1) | 'mu',-1 | sde(1,0,-1*x,0.1) | payoff(ST,1)
      """)
  void anyNameCanBeAnInput(
      String model, String product, String change, String newModel, String newProduct) {
    assertThat(number("SUM(MC.WHATIF('" + model + "','" + product + "'," + change + "))"))
        .isEqualTo(number("MC.PRICE('" + newModel + "','" + newProduct + "')"));
  }

  @Test
  void aGridCanShowAGreek() {
    double delta =
        (Double)
            table("MC.WHATIF(" + GBM + "'european(call,1,1)','strike',{95,105},,,'measure=delta')")
                .get(1)
                .get(0);
    assertThat(delta).isCloseTo(0.4924648095391806, within(4e-4));
  }

  @Test
  void solvingFindsAnImpliedVolAndACoupon() {
    assertThat(number("MC.SOLVE(" + GBM + "'european(call,105,1)','vol',9.721952697210133)"))
        .isCloseTo(0.27, within(1e-4));
    double coupon = number("MC.SOLVE(" + GBM + AUTOCALL + ",'coupon',100)");
    assertThat(
            number("MC.PRICE(" + GBM + AUTOCALL.replace("'coupon',8", "'coupon'," + coupon) + ")"))
        .isCloseTo(100, within(1e-6));
  }

  @Test
  void aScenarioCanMoveAnyInputOfAModel() {
    String call = "'european(call,100,1)'";
    assertRow(
        table(
                "MC.SCENARIOS('binomial(100,0.05,1.1,0.9)',"
                    + call
                    + ",1,{'up','down %';0.05,-0.1},'steps=4')")
            .get(1),
        number(
            "MC.EXACT('binomial(100,0.05,1.15,0.81,4)',"
                + call
                + ")-MC.EXACT('binomial(100,0.05,1.1,0.9,4)',"
                + call
                + ")"),
        0);
  }

  /**
   * With no diffusion there is no sampling error, so a hedge leaves just the bias of both sides.
   */
  @Test
  void aBooksAndAScenariosErrorsIncludeTheBias() {
    String model = "'sde(1,0,x*(2-x),0)',";
    String product = "'payoff(ST,1)'";
    String hedged = model + "{" + product + ";" + product + "},{1;-1},";
    double bias = (Double) Sheet.reported("bias", model + product + ",'paths=64'");
    assertThat(bias).isPositive();
    assertThat((Double) row(table("MC.BOOK(" + hedged + "'paths=64')"), "total").get(2))
        .isCloseTo(2 * bias, withinPercentage(1e-6));
    assertThat((Double) table("MC.SCENARIOS(" + hedged + "{'years';4},'paths=64')").get(1).get(2))
        .isGreaterThan(bias);
  }

  @Test
  void aBooksTotalAllowsForSharedPaths() {
    List<List<Object>> book =
        table(
            "MC.BOOK("
                + GBM
                + "{'european(call,105,1)';'payoff(MAX(ST-105,0),1,12)';'european(put,105,1)'},{10;-10;0},'method=plain; construction=bridge')");
    assertThat(book.get(0))
        .containsExactly("trade", "value", "stderr", "delta", "gamma", "vega", "theta", "rho");
    assertRow(book.get(1), 69.86919532055119, 0);
    assertThat((Double) book.get(1).get(2)).isGreaterThan(0.1);
    assertThat((Double) row(book, "total").get(2)).isLessThan(1e-9);
  }

  @Test
  void aBookShowsEachTradesOwnPriceAndGreeks() {
    List<List<Object>> book =
        table(
            "MC.BOOK({"
                + GBM
                + "'gbm({100,90},0.05,0.2)'},{'digital(put,90,1)','basket(call,0,1,{1,2})'},{1,-1},'paths=300000')");
    assertThat(book.get(1).get(1))
        .isEqualTo(number("MC.PRICE(" + GBM + "'digital(put,90,1)','paths=300000')"));
    assertThat((Double) book.get(1).get(5))
        .isCloseTo(number("MC.EXACT(" + GBM + "'digital(put,90,1)','vega')"), withinPercentage(1));
    assertThat((Double) book.get(2).get(3)).isCloseTo(-3, within(1e-3));
  }

  @Test
  void aBadTradeShowsItsCauseAndSpoilsOnlyTheTotal() {
    Object[][] book =
        DeskFunctions.book(
            cell("gbm(100,0.05,0.2)"),
            new Object[][] {{"#MC! strike is blank"}, {"european(c,100,1)"}, {"payoff(K,1)"}},
            cell(1.0),
            null);
    assertThat((String) book[1][1]).contains("strike is blank");
    assertThat((Double) book[2][1]).isCloseTo(10.450583572185565, within(4 * (Double) book[2][2]));
    assertThat((String) book[3][1]).contains("the name K");
    assertThat(book[4][1]).isInstanceOf(CellError.class);
  }

  @Test
  void scenariosRevalueInFull() {
    List<List<Object>> ladder =
        table(
            "MC.SCENARIOS("
                + GBM
                + "{'european(call,105,1)';'barrier(put,105,1,down-in,80)'},{2;1},{'name','Spot %','vol','rate','days';'flat',0,0,0,0;'crash',-0.25,0.1,-0.01,73;'expired',0.1,'','',400})");
    double today = 2 * 6.986919532055119 + 5.740729756623624;
    assertThat(ladder.get(1)).containsExactly("flat", 0.0, 0.0);
    String crashed = "MC.EXACT('gbm(75,0.04,0.3,0.02)','european(%s,105,0.8)')";
    assertRow(
        row(ladder, "crash"),
        number("2*" + crashed.formatted("call") + "+" + crashed.formatted("put")) - today,
        0);
    assertRow(row(ladder, "expired"), 10 - today, 0);
  }

  @Test
  void timePassingFixesAnAsianAtTheSpotAndRefitsAnAmerican() {
    String shocks = ",1,{'spot','years';-10,0.5})";
    double asian =
        number(
            "MC.EXACT('gbm(90,0.05,0.2,0.02)','asian(put,100,0.5,2,geometric,{90,90})')-MC.EXACT("
                + GBM
                + "'asian(put,100,1,4,geometric)')");
    assertRow(
        table("MC.SCENARIOS(" + GBM + "'asian(put,100,1,4,geometric)'" + shocks).get(1), asian, 0);
    double american =
        number(
            "MC.PRICE('gbm(90,0.05,0.2,0.02)','american(put,100,0.5)')-MC.PRICE("
                + GBM
                + "'american(put,100,1)')");
    assertRow(
        table("MC.SCENARIOS(" + GBM + "'american(put,100,1)'" + shocks).get(1), american, 0.003);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "plain", "antithetic"})
  void riskMatchesTheNormalTail(String method) {
    List<List<Object>> risk = table("MC.RISK('normal','x',0.01,'method=" + method + "')");
    assertRow(row(risk, "quantile"), -2.3263478740408408, 0);
    assertRow(row(risk, "mean below"), -2.665214220345807, 0);
    assertRow(row(risk, "mean above"), 2.665214220345807 / 99, 0);
    // In theory √(p(1-p)/n)/φ(q) for independent draws.
    assertThat((Double) row(risk, "quantile").get(2)).isLessThan(1.5 * 0.01458);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      MC.WHATIF('gbm(1,0,0.2)','european(c,1,1)','sigma',1) | use spot, rate, vol
      MC.WHATIF('gbm(1,0,0.2)','european(c,1,1)','vol',{0.1,20}) | did you mean 20%?
      MC.WHATIF('gbm(1,0,0.2)','payoff(LET(rate,1,rate),1)','rate',0) | both the model and the product
      MC.SOLVE('gbm(1,0,0.2)','european(c,1,1)','vol',2,'paths=1024') | no vol gives the target 2
      MC.SCENARIOS('gbm(1,0,0.2)','european(c,1,1)',1,{'spot %';-10}) | type -10%
      MC.SCENARIOS('gbm(1,0,0.2)','european(c,1,1)',1,{'vols';0.1}) | did you mean vol?
      MC.SCENARIOS('gbm(1,0,0.2)','european(c,1,1)',1,{'vol';-0.3}) | trade 1: the shock takes vol
      MC.BOOK('gbm(1,0,0.2)',{'european(c,1,1)';'european(p,1,1)'},{1;''}) | quantity is blank
      MC.SOLVE('gbm(100,0.05,0.2)','barrier(call,100,1,do,90,4)','spot',1,'paths=4096') | jumps over it
      MC.RISK('normal','x',1e-6) | too few
      MC.RISK('normal','x',0.05,'method=control') | needed here as they are
      """)
  void faultsAreNamed(String formula, String cause) {
    assertThatThrownBy(() -> value(formula)).hasMessageContaining(cause);
  }

  /** The first of like trades makes its paths, and the last reads what the others have kept. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gbm(100,0.05,0.21)                     | asian(call,%s,1,12)
          gbm(100,0.05,0.21)                     | barrier(call,%s,1,down-out,80)
          gbm({100,90},0.05,0.21,0,0.5)          | basket(put,%s,1,{0.5,0.5})
          heston(100,0.02,0.04,1.5,0.04,0.6,-0.7) | european(put,%s,0.25)
          """)
  void aTradeHasTheSameBitsOnKeptPaths(String model, String product) {
    String options = "'paths=4096; threads=1; seed=%s'".formatted(product.length() + 7_000_000);
    String book = "MC.BOOK('" + model + "',%s,1," + options + ")";
    List<Object> alone = table(book.formatted("'" + product.formatted(109) + "'")).get(1);
    String ladder =
        Stream.of(109, 101, 102, 103, 104)
            .map(strike -> "'" + product.formatted(strike) + "'")
            .collect(Collectors.joining(";", "{", "}"));
    List<List<Object>> together = table(book.formatted(ladder));
    assertThat(together.get(1)).isEqualTo(alone);
    assertThat(together.get(2).get(1)).isNotEqualTo(alone.get(1));
  }
}
