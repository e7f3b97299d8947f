package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertRow;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.row;
import static io.montecell.sheet.Sheet.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Greeks of contracts with a single draw, whose errors are small enough to show any fault. */
class LatticeGreeksTest {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  private static final String GBM = "'gbm(100,0.05,0.2)',";

  /** Expiries run from an hour to 20 years, and some strikes are far in the money. */
  @Test
  void intervalsHoldBlackAndScholesDeltaGammaAndVega() {
    int cases = 300;
    int[] held = new int[3];
    for (int seed = 0; seed < cases; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double vol = random.nextDouble(0.02, 0.3);
      double years = Math.exp(random.nextDouble(-9, 3));
      double stdDev = vol * Math.sqrt(years);
      double d1 = random.nextDouble(-0.5, 7);
      double strike = 100 * Math.exp(0.03 * years + stdDev * (stdDev / 2 - d1));
      Object[][] greeks =
          DeskFunctions.greeks(
              "gbm(100,0.03,%s)".formatted(vol),
              "european(call,%s,%s)".formatted(strike, years),
              Sheet.cell("paths=4096; seed=" + seed));
      double[] want = {
        NORMAL.cumulativeProbability(d1),
        NORMAL.density(d1) / (100 * stdDev),
        100 * NORMAL.density(d1) * Math.sqrt(years)
      };
      for (int i = 0; i < want.length; i++) {
        double error = Math.abs((Double) greeks[i + 1][1] - want[i]);
        held[i] += error <= 2.04 * (Double) greeks[i + 1][2] ? 1 : 0;
      }
    }
    for (int count : held) {
      assertThat((double) count).isGreaterThan(0.95 * cases - 3 * Math.sqrt(0.95 * 0.05 * cases));
    }
  }

  @Test
  void theErrorFallsAsTheSquareOfThePaths() {
    String call = "MC.GREEKS(" + GBM + "'european(call,100,1)','paths=%s')";
    double few = (Double) row(table(call.formatted(4096)), "delta").get(2);
    double many = (Double) row(table(call.formatted(16 * 4096)), "delta").get(2);
    assertThat(few / many).isBetween(256 / 2.0, 256 * 2.0);
  }

  /** The first is so near its barriers that a bump of the spot would seldom span the strike. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "doublebarrier(call,96,0.05,in,99.96,100.3)",
        "doublebarrier(put,105,1,out,80,120)",
        "barrier(call,100,2,down-out,99.9)",
        "barrier(put,100,1,up-in,115,continuous,2)",
        "touch(no-touch,0.5,90)"
      })
  void barriersMatchTheirClosedForms(String product) {
    String pair = GBM + "'" + product + "'";
    List<List<Object>> greeks = table("MC.GREEKS(" + pair + ")");
    for (String name : List.of("delta", "gamma", "vega", "theta", "rho")) {
      double want = number("MC.EXACT(" + pair + ",'" + name + "')");
      assertRow(row(greeks, name), want, 1e-10);
      assertThat((Double) row(greeks, name).get(2)).isLessThan(1e-5 * Math.abs(want));
    }
  }

  /** Its logarithm fails 9 standard deviations down, where a lattice has points. */
  @Test
  void aTypedPayoffIsNotTakenBeyondItsDomain() {
    assertThat(number("MC.GREEK('delta'," + GBM + "'payoff(LN(ST-17),1)')"))
        .isCloseTo(0.0115, within(0.0005));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "european(call,100,1)",
        "barrier(call,100,2,down-out,60)",
        "digital(put,95,0.5)",
        "asian(call,100,1,12)"
      })
  void aBooksGreeksAreThoseOfItsTrade(String product) {
    String pair = GBM + "'" + product + "'";
    List<Object> trade = table("MC.BOOK(" + pair + ",1)").get(1);
    List<List<Object>> greeks = table("MC.GREEKS(" + pair + ")");
    for (int i = 1; i <= 5; i++) {
      double want = (Double) greeks.get(i).get(1);
      // A difference of two estimates has √2 times the error, and a book's lattice is the coarser.
      assertThat((Double) trade.get(2 + i))
          .isCloseTo(want, within(6 * (Double) greeks.get(i).get(2) + 1e-5 * Math.abs(want)));
    }
  }
}
