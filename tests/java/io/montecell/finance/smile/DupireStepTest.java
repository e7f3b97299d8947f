package io.montecell.finance.smile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.montecarlo.numeric.Block;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DupireStepTest {
  private final StrikeGrid grid = new StrikeGrid(0.05);

  private double[] vols(DoubleUnaryOperator vol) {
    return Arrays.stream(grid.logStrikes).map(vol).toArray();
  }

  /** X + 1/4 is lognormal, and almost never falls to 1/4. */
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.5, 2})
  void aDisplacedLognormalGetsItsClosedForm(double expiry) {
    double[] state =
        new DupireStep(
                grid,
                vols(k -> Math.min(10, 0.16 * (1 + 0.25 * Math.exp(-k)))),
                expiry,
                grid.start())
            .end;
    for (double z = -3; z <= 3; z += 0.37) {
      double k = z * 0.2 * Math.sqrt(expiry);
      double exact =
          1.25 * new Black(Math.log((Math.exp(k) + 0.25) / 1.25), expiry).timeValue(0.16);
      assertThat(grid.reading(k).of(state)).isCloseTo(exact, within(3e-8));
    }
  }

  @Test
  void theGradientIsThatOfSmallDifferences() {
    DoubleUnaryOperator vol = k -> 0.25 + 0.1 * Math.sin(5 * k);
    StrikeGrid.Reading put = grid.reading(-0.1);
    double[] weights = new double[grid.logStrikes.length];
    put.addTo(weights, 1);
    double[] gradient = new DupireStep(grid, vols(vol), 1, grid.start()).gradient(weights);
    DoubleUnaryOperator price =
        h ->
            put.of(
                new DupireStep(
                        grid,
                        vols(k -> vol.applyAsDouble(k) * Math.exp(h * Math.cos(7 * k))),
                        1,
                        grid.start())
                    .end);
    assertThat(Block.dot(gradient, vols(k -> Math.cos(7 * k)), gradient.length))
        .isCloseTo((price.applyAsDouble(1e-4) - price.applyAsDouble(-1e-4)) / 2e-4, within(1e-8));
  }

  @Test
  void blacksFormulaIsInvertedFarOutOfTheMoney() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2000; i++) {
      double vol = 0.002 * Math.pow(1000, random.nextDouble());
      double expiry = 1e-3 * Math.pow(1e4, random.nextDouble());
      Black black =
          new Black(random.nextDouble(-25, 25) * Math.min(0.3, vol * Math.sqrt(expiry)), expiry);
      assertThat(black.impliedVol(black.timeValue(vol)))
          .as("%s at %s", black, vol)
          .isCloseTo(vol, within(1e-8 * vol));
    }
  }
}
