package io.montecell.sheet;

import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.montecell.call.request.ResultCache;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vega to each quote. */
class VegasTest {
  private static final String MODEL = "localvol(100,0.03,%s)";
  private static final String PATHS = "'paths=8192'";

  private static List<List<Object>> vegas(String model, String product, String options) {
    List<List<Object>> table = table("MC.VEGAS('%s','%s',%s)".formatted(model, product, options));
    assertThat(table.get(0)).containsExactly("asset", "expiry", "strike", "vega", "stderr");
    return table.subList(1, table.size());
  }

  private static void assertVega(List<Object> row, double want, double allowed) {
    assertThat((Double) row.get(3))
        .as("%s", row)
        .isCloseTo(want, within(4.5 * (Double) row.get(4) + allowed));
  }

  /**
   * Each true value is a difference of prices from Dupire's equation, with one quote moved and the
   * surface fitted afresh.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachIsTheChangeWhenItsQuoteAloneMoves(boolean digital) {
    ToDoubleFunction<String> price =
        surface -> {
          DoubleUnaryOperator put =
              strike ->
                  number(
                      "MC.EXACT('%s','european(put,%s,0.8)')"
                          .formatted(MODEL.formatted(surface), strike));
          return digital
              ? 50 * (put.applyAsDouble(95.1) - put.applyAsDouble(94.9))
              : put.applyAsDouble(95);
        };
    List<List<Object>> rows =
        vegas(
            MODEL.formatted(LocalVolTest.SKEWED),
            digital ? "digital(put,95,0.8,10)" : "european(put,95,0.8)",
            PATHS);
    assertThat(rows).hasSize(24);
    for (List<Object> row :
        List.of(rows.get(4), rows.get(11), rows.get(12), rows.get(19), rows.get(20))) {
      DoubleUnaryOperator moved =
          by ->
              price.applyAsDouble(
                  LocalVolTest.skewed((t, k) -> row.subList(1, 3).equals(List.of(t, k)) ? by : 0));
      // The largest of these vegas is several times this, so the comparison can fail.
      assertThat((Double) row.get(4)).isLessThan(digital ? 5 : 1.5);
      assertVega(row, (moved.applyAsDouble(1e-5) - moved.applyAsDouble(-1e-5)) / 2e-5, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theyAddUpToEachAssetsVega(int seed) {
    String options = "'paths=2048; seed=%s'".formatted(seed);
    String model =
        "localvol({100,95},0.03,{%s,%s},0,0.5)".formatted(LocalVolTest.SKEWED, LocalVolTest.FLAT);
    String product = "basket(put,100,1,worst)";
    List<List<Object>> rows = vegas(model, product, options);
    for (double asset : List.of(1.0, 2.0)) {
      double vega =
          number("MC.GREEK('vega %.0f','%s','%s',%s)".formatted(asset, model, product, options));
      // The same paths give both, so they differ only by the differences that follow the fit.
      assertThat(
              rows.stream()
                  .filter(row -> row.get(0).equals(asset))
                  .mapToDouble(row -> (Double) row.get(3))
                  .sum())
          .isCloseTo(vega, within(3e-4 * vega));
    }
  }

  @Test
  void theBitsDoNotDependOnTheThreads() {
    String model = MODEL.formatted(LocalVolTest.SKEWED);
    Object one = vegas(model, "barrier(put,100,1,down-in,80)", "'paths=2048; threads=1'");
    ResultCache.SHARED.clear();
    assertThat(vegas(model, "barrier(put,100,1,down-in,80)", "'paths=2048; threads=3'"))
        .isEqualTo(one);
  }

  /** INT jumps where no comparison shows it. With one quote the model is Black and Scholes's. */
  @Test
  void aPayoffThatCannotBeSmoothedIsBumped() {
    assertVega(
        vegas("localvol(100,0.03,surface(1,100,0.2))", "payoff(INT(MIN(ST/110,1)),1)", PATHS)
            .get(0),
        number("MC.EXACT('gbm(100,0.03,0.2)','digital(call,110,1)','vega')"),
        0);
  }

  /** The variance to 0.75 is half that to 0.5 and half that to 1. */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.3})
  void aCurvesVegaFallsOnTheTimesAroundTheExpiry(double later) {
    String model = "gbm(100,0.03,curve({0.25,0.5,1,2},{0.2,0.2,%s,%s}))".formatted(later, later);
    double vol = Math.sqrt((0.04 * 0.5 + later * later) / 2 / 0.75);
    double vega =
        number("MC.EXACT('gbm(100,0.03,%s)','european(call,105,0.75)','vega')".formatted(vol));
    double[] shares = {0, 0.2 * 0.5 / (2 * vol * 0.75), later / (2 * vol * 0.75), 0};
    List<List<Object>> rows = vegas(model, "european(call,105,0.75)", PATHS);
    IntStream.range(0, 4).forEach(i -> assertVega(rows.get(i), shares[i] * vega, 1e-9));
    assertThat(rows.get(1).subList(0, 3)).containsExactly(1.0, 0.5, "all");
  }

  @Test
  void aModelWithNoQuotesIsRefused() {
    assertThatThrownBy(
            () -> vegas("heston(100,0,0.04,1,0.04,0.3,0)", "european(call,100,1)", PATHS))
        .hasMessageContaining("not built from implied vols");
  }

  /**
   * With one quote the model is Black and Scholes's. So many dates are swept one path at a time.
   */
  @Test
  void aDailyBarrierHasItsBlackScholesVega() {
    String product = "barrier(put,100,2,down-in,70,500)";
    List<Object> want =
        Sheet.row(
            table(
                "MC.GREEKS('gbm(100,0.03,0.2)','%s','measure=vega; paths=4096')"
                    .formatted(product)),
            "vega");
    assertVega(
        vegas("localvol(100,0.03,surface(1,100,0.2))", product, "'paths=2048'").get(0),
        (Double) want.get(1),
        4 * (Double) want.get(2));
  }
}
