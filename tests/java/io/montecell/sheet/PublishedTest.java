package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertPrice;
import static io.montecell.sheet.Sheet.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prices from papers. Each allows four standard errors, and the error of the printed value. */
@Tag("long")
class PublishedTest {

  /**
   * Longstaff and Schwartz (2001), table 1, with 50 dates a year, recomputed to four decimals by
   * quadrature.
   */
  @ParameterizedTest
  @CsvSource({
    "36,4.4778,4.8402,7.1013,8.5068",
    "40,2.3141,2.8846,5.3120,6.9171",
    "44,1.1099,1.6898,3.9477,5.6412"
  })
  void longstaffSchwartzPuts(int spot, double a, double b, double c, double d) {
    double[] want = {a, b, c, d};
    for (int i = 0; i < want.length; i++) {
      int years = 1 + i % 2;
      assertPrice(
          "MC.GBM(%s,0.06,%s),MC.AMERICAN('put',40,%s,%s)"
              .formatted(spot, i < 2 ? 0.2 : 0.4, years, 50 * years),
          want[i],
          0.0001 / want[i]);
    }
  }

  /** Andersen and Broadie (2004), table 2: their interval for a Bermudan call on the maximum. */
  @ParameterizedTest
  @CsvSource({
    "2,90,8.053,8.082",
    "2,100,13.892,13.934",
    "2,110,21.316,21.359",
    "5,90,16.602,16.655",
    "5,100,26.109,26.292",
    "5,110,36.704,36.832"
  })
  void maxCalls(int assets, String spot, double low, double high) {
    String pair = maxCall(assets, spot);
    double errors = 4 * number("MC.STDERR(" + pair + ")");
    assertThat(errors).isLessThan(0.01 * low);
    assertThat(number("MC.PRICE(" + pair + ")")).isBetween(low - errors, high + errors);
  }

  @ParameterizedTest
  @CsvSource({"2,100,13.892,13.934", "3,90,11.265,11.308", "5,110,36.704,36.832"})
  void boundsBracketTheMaxCalls(int assets, String spot, double low, double high) {
    List<List<Object>> bounds =
        Sheet.table("MC.BOUNDS(" + maxCall(assets, spot) + ",'paths=16384')");
    double lower = (Double) Sheet.row(bounds, "lower").get(1);
    double upper = (Double) Sheet.row(bounds, "upper").get(1);
    assertThat(lower).isLessThan(high + 4 * (Double) bounds.get(0).get(2));
    assertThat(upper)
        .isGreaterThan(low - 4 * (Double) bounds.get(1).get(2))
        .isBetween(lower, 1.01 * lower);
  }

  private static String maxCall(int assets, String spot) {
    return "MC.GBM({%s},0.05,0.2,0.1),MC.BERMUDAN('MAX(MAX(ST)-100,0)',3,9)"
        .formatted(String.join(",", Collections.nCopies(assets, spot)));
  }

  /**
   * Andersen (2008), van Haastrecht and Pelsser, Broadie and Kaya, Kahl and Jäckel. None meets
   * Feller's condition.
   */
  @ParameterizedTest
  @CsvSource({
    "0.04,0.04,0.5,1,-0.9,0,10,70,35.849770",
    "0.04,0.04,0.5,1,-0.9,0,10,100,13.084670",
    "0.04,0.04,0.5,1,-0.9,0,10,140,0.295774",
    "0.04,0.04,0.3,0.9,-0.5,0,15,100,16.649",
    "0.09,0.09,1,1,-0.3,0.05,5,140,18.157",
    "0.010201,0.019,6.21,0.61,-0.7,0.0319,1,100,6.80611331",
    "0.09,0.09,2,1,-0.3,0.05,5,100,34.99975835",
    "0.16,0.16,1,2,-0.8,0,10,200,4.95212"
  })
  void hestonCalls(
      double v0,
      double theta,
      double kappa,
      double xi,
      double rho,
      double rate,
      int years,
      int strike,
      String printed) {
    String pair =
        "MC.HESTON(100,%s,%s,%s,%s,%s,%s),MC.EUROPEAN('call',%s,%s)"
            .formatted(rate, v0, kappa, theta, xi, rho, strike, years);
    double want = Double.parseDouble(printed);
    double lastDigit = Math.pow(10, printed.indexOf('.') + 1.0 - printed.length());
    assertThat(number("MC.EXACT(" + pair + ")")).isCloseTo(want, within(1.5 * lastDigit));
    assertPrice(pair, want, lastDigit / want);
  }

  /** Linetsky (2004), table 3. */
  @ParameterizedTest
  @CsvSource({
    "2,0.02,0.1,1,0.0559860415",
    "2,0.18,0.3,1,0.2183875466",
    "2,0.0125,0.25,2,0.1722687410",
    "1.9,0.05,0.5,1,0.1931737903",
    "2,0.05,0.5,1,0.2464156905",
    "2.1,0.05,0.5,1,0.3062203648",
    "2,0.05,0.5,2,0.3500952190"
  })
  void continuousAsians(double spot, double rate, double vol, int years, double want) {
    assertPrice(
        "MC.GBM(%s,%s,%s),MC.ASIAN('call',2,%s,'continuous')".formatted(spot, rate, vol, years),
        want,
        0);
  }

  /** Ikonen and Toivanen (2007), by finite differences. */
  @ParameterizedTest
  @CsvSource({"9,1.1076", "10,0.5200"})
  void americanPutsUnderHeston(int spot, double want) {
    assertPrice(
        "MC.HESTON(" + spot + ",0.1,0.0625,5,0.16,0.9,0.1),MC.AMERICAN('put',10,0.25)",
        want,
        1e-4 / want);
  }
}
