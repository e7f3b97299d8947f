package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertPrice;
import static io.montecell.sheet.Sheet.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prices from papers. Each allows four errors, and the 0.2% of bias that the defaults promise. */
class PublishedTest {
  private static final double BIAS = 0.002;

  /** Longstaff and Schwartz (2001), table 1, finite differences; 50 dates a year. */
  @ParameterizedTest
  @CsvSource({
    "36,4.478,4.840,7.101,8.508",
    "38,3.250,3.745,6.148,7.670",
    "40,2.314,2.885,5.312,6.920",
    "42,1.617,2.212,4.582,6.248",
    "44,1.110,1.690,3.948,5.647"
  })
  void longstaffSchwartzPuts(int spot, double a, double b, double c, double d) {
    double[] want = {a, b, c, d};
    for (int i = 0; i < want.length; i++) {
      int years = 1 + i % 2;
      assertPrice(
          "MC.GBM(%s,0.06,%s),MC.AMERICAN('put',40,%s,%s)"
              .formatted(spot, i < 2 ? 0.2 : 0.4, years, 50 * years),
          want[i],
          BIAS);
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
    String pair =
        "MC.GBM({"
            + String.join(",", Collections.nCopies(assets, spot))
            + "},0.05,0.2,0.1),MC.BERMUDAN('MAX(MAX(ST)-100,0)',3,9)";
    double errors = 4 * number("MC.STDERR(" + pair + ")");
    assertThat(errors).isLessThan(0.01 * low);
    assertThat(number("MC.PRICE(" + pair + ")"))
        .isBetween(low * (1 - BIAS) - errors, high + errors);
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
    assertPrice(pair, want, BIAS);
  }

  /**
   * Linetsky (2004), table 3. The trapezium rule's bias is far smaller than the general promise.
   */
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
        2e-5);
  }

  /** Ikonen and Toivanen (2007), by finite differences. */
  @ParameterizedTest
  @CsvSource({"9,1.1076", "10,0.5200"})
  void americanPutsUnderHeston(int spot, double want) {
    assertPrice(
        "MC.HESTON(" + spot + ",0.1,0.0625,5,0.16,0.9,0.1),MC.AMERICAN('put',10,0.25)", want, BIAS);
  }
}
