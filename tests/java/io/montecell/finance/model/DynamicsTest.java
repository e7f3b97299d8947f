package io.montecell.finance.model;

import static io.montecell.finance.Fixtures.assertMean;
import static io.montecell.finance.Fixtures.carry;
import static io.montecell.finance.Fixtures.gbm;
import static io.montecell.finance.Fixtures.path;
import static org.assertj.core.api.Assertions.assertThat;

import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Curve;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.numeric.Correlation;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DynamicsTest {
  private static final Carry CARRY = carry(0.05, 0.02);
  private static final Heston HESTON = new Heston(100, CARRY, 0.09, 1.5, 0.04, 0.8, -0.6);
  private static final Merton MERTON = new Merton(100, CARRY, 0.2, new Jumps(3, -0.1, 0.15));

  static Stream<Model> models() {
    return Stream.of(
        gbm(100, 0.05, 0.3, 0.02),
        HESTON,
        MERTON,
        new Binomial(100, CARRY, 1.1, 0.9, OptionalInt.of(8)));
  }

  @ParameterizedTest
  @MethodSource("models")
  void thePriceHasTheForwardAsItsMean(Model model) {
    assertMean(path(model, 2, 8).price(2), 100 * Math.exp(0.06));
  }

  @Test
  void hestonsVarianceHasTheMomentsOfTheSquareRootProcess() {
    Node v = path(HESTON, 1, 4).hiddenState(1).get(0);
    double decay = Math.exp(-1.5);
    double mean = 0.04 + 0.05 * decay;
    assertMean(v, mean);
    assertMean(
        v.minus(mean).square(), 0.64 / 1.5 * (1 - decay) * (0.09 * decay + 0.02 * (1 - decay)));
  }

  @Test
  void mertonsLogPriceHasTheVarianceOfItsDiffusionAndJumps() {
    double mean = Math.log(100) + 0.03 - 0.02 - 3 * Math.expm1(-0.1 + 0.01125) - 0.3;
    assertMean(path(MERTON, 1, 3).price(1).log().minus(mean).square(), 0.04 + 3 * (0.01 + 0.0225));
  }

  @Test
  void twoAssetsHaveTheirCovariance() {
    Gbm two =
        new Gbm(
            new double[] {1, 1},
            new Carry(Curve.flat(0), List.of(Curve.flat(0), Curve.flat(0))),
            List.of(Curve.flat(0.2), Curve.flat(0.4)),
            Correlation.uniform(2, -0.7));
    List<Node> prices = path(two, 1, 3).prices(1);
    assertMean(
        prices.get(0).log().plus(0.02).times(prices.get(1).log().plus(0.08)), -0.7 * 0.2 * 0.4);
  }

  /** Its exponential case alone would add about ten, some of them the costliest. */
  @Test
  void aStepOfHestonsSchemeRunsItsRareCaseAsOnePass() {
    Node price = path(HESTON, 1, 100).price(1);
    assertThat(Program.of(List.of(price)).length()).isLessThan(100 * 40);
  }

  /** Andersen's correction needs a short step if the correlation is positive. */
  @Test
  void aStepTooLongForHestonsCorrectionFailsRatherThanGiveANegativePrice() {
    Heston wild = new Heston(100, HESTON.carry(), 5, 10, 5, 13.3, 0.9);
    Program price = Program.of(List.of(path(wild, 1, 1).price(1)));
    assertThat(price.machine().apply(new double[][] {{0.3}, {0.3}}, 1)[0][0]).isNaN();
  }
}
