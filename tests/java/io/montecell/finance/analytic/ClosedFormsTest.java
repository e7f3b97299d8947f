package io.montecell.finance.analytic;

import static io.montecell.finance.Fixtures.carry;
import static io.montecell.finance.Fixtures.european;
import static io.montecell.finance.Fixtures.gbm;
import static io.montecell.finance.Fixtures.market;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.montecell.finance.model.Binomial;
import io.montecell.finance.model.Heston;
import io.montecell.finance.model.Jumps;
import io.montecell.finance.model.Merton;
import io.montecell.finance.model.Model;
import io.montecell.finance.product.Asian;
import io.montecell.finance.product.Lookback;
import io.montecell.finance.product.OptionType;
import io.montecell.finance.product.Product;
import io.montecell.finance.product.Schedule;
import io.montecell.finance.product.barrier.Barrier;
import io.montecell.montecarlo.graph.Graph;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class ClosedFormsTest {
  private static double price(Model model, Product product) {
    return ClosedForms.price(model, product, market(new Graph())).value();
  }

  /** The values are those of QuantLib's test suite. */
  @Test
  void eachRowOfTheTableGivesAPublishedValue() {
    assertThat(
            price(
                gbm(100, 0.08, 0.3, 0.04),
                new Barrier(
                    OptionType.PUT, 90, Barrier.Knock.UP_OUT, 105, Schedule.throughout(0.5), 0)))
        .isCloseTo(1.7977047867, within(1e-8));
    assertThat(
            price(
                new Merton(100, carry(0.08, 0), 0.125, new Jumps(1, -0.0234375, 0.216506350946)),
                european(OptionType.CALL, 80, 0.1)))
        .isCloseTo(20.7882232796, within(1e-8));
    assertThat(
            price(
                new Heston(100, carry(0.0319, 0), 0.010201, 6.21, 0.019, 0.61, -0.7),
                european(OptionType.CALL, 100, 1)))
        .isCloseTo(6.80611331, within(1e-7));
    assertThat(
            price(
                gbm(80, 0.05, 0.2, -0.03),
                new Asian(
                    OptionType.PUT,
                    OptionalDouble.of(85),
                    Schedule.throughout(0.25),
                    Asian.Mean.GEOMETRIC,
                    new double[0])))
        .isCloseTo(4.6922, within(1e-4));
    assertThat(
            price(
                gbm(100, 0.1, 0.1, 0),
                new Lookback(OptionType.CALL, OptionalDouble.of(95), Schedule.throughout(0.5))))
        .isCloseTo(13.2687, within(1e-4));
  }

  @Test
  void aOneStepTreeIsItsTwoPayoffs() {
    double up = (Math.exp(0.05) - 0.8) / 0.4;
    assertThat(
            price(
                new Binomial(100, carry(0.05, 0), 1.2, 0.8, OptionalInt.of(1)),
                european(OptionType.CALL, 100, 1)))
        .isCloseTo(20 * up * Math.exp(-0.05), within(1e-12));
  }

  @Test
  void aPairOutsideTheTableIsRefused() {
    Barrier monthly =
        new Barrier(OptionType.PUT, 90, Barrier.Knock.UP_OUT, 105, Schedule.even(12, 1), 0);
    assertThatThrownBy(() -> price(gbm(100, 0, 0.2, 0), monthly))
        .hasMessageContaining("no closed form");
  }
}
