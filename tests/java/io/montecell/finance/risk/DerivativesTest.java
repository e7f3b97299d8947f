package io.montecell.finance.risk;

import static io.montecell.finance.Fixtures.carry;
import static io.montecell.finance.Fixtures.european;
import static io.montecell.finance.Fixtures.gbm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.finance.Fixtures;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.model.Gbm;
import io.montecell.finance.model.Heston;
import io.montecell.finance.model.Model;
import io.montecell.finance.pricing.ControlChoice;
import io.montecell.finance.pricing.Discretisation;
import io.montecell.finance.pricing.Pricing;
import io.montecell.finance.product.Asian;
import io.montecell.finance.product.European;
import io.montecell.finance.product.OptionType;
import io.montecell.finance.product.Schedule;
import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.estimate.Integrand;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.adjoint.Adjoints;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DerivativesTest {
  static Stream<Model> models() {
    return Stream.of(
        gbm(100, 0.05, 0.3, 0.02), new Heston(100, carry(0.05, 0.02), 0.09, 1.5, 0.08, 0.2, -0.6));
  }

  @ParameterizedTest
  @MethodSource("models")
  void adjointsOfASimulatedPayoffEqualItsDifferencesPathByPath(Model model) {
    Asian option =
        new Asian(
            OptionType.CALL,
            OptionalDouble.of(0),
            Schedule.even(4, 1),
            Asian.Mean.ARITHMETIC,
            new double[0]);
    Pricing pricing =
        Pricing.of(model, option, Discretisation.of(4, null), ControlChoice.AUTOMATIC);
    List<Input> inputs = model.inputs(1);
    Graph graph = new Graph();
    Node outcome = pricing.trace(graph, inputs, OptionalDouble.empty()).value();
    Adjoints adjoints = new Adjoints(outcome);
    for (Input input : inputs) {
      Node difference =
          FiniteDifference.of(input, 1e-5, false)
              .apply((i, shocks) -> Integrand.of(pricing.shocked(shocks).trace(graph).value()))
              .value();
      double[][] both =
          Engine.sample(
              Program.of(
                  List.of(
                      adjoints.of(Market.parameter(graph, input)),
                      difference,
                      Adjoints.forward(outcome, Market.parameter(graph, input)))),
              SamplingDesign.independent(16),
              Fixtures.settings(1));
      assertThat(both[0])
          .as(input.name())
          .containsExactly(both[1], within(1e-4))
          .containsExactly(both[2], within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"5,5", "0,5", "5,0"})
  void differencesAreExactOnAQuadraticAndKeepWithinBounds(double below, double above) {
    Input input = new Input("x", 0, 0.1, below, above);
    Graph graph = new Graph();
    Node slope =
        FiniteDifference.of(input, 0.1, false)
            .apply(
                (i, shocks) -> {
                  Node x =
                      new Market(graph, shocks, List.of()).value("x", 0, 3, 3 - below, 3 + above);
                  return Integrand.of(x.square());
                })
            .value();
    assertThat(slope.value()).isCloseTo(6, within(1e-12));
  }

  @Test
  void exactGreeksAreBlackAndScholess() {
    Gbm model = gbm(100, 0.05, 0.2, 0);
    European call = european(OptionType.CALL, 100, 1);
    double density = Math.exp(-0.35 * 0.35 / 2) / Math.sqrt(2 * Math.PI);
    ToDoubleFunction<String> greek =
        name -> ExactGreeks.of(model, call, Greek.named(name, model, call));
    assertThat(greek.applyAsDouble("delta")).isCloseTo(Fixtures.phi(0.35), within(1e-12));
    assertThat(greek.applyAsDouble("gamma")).isCloseTo(density / 20, within(1e-12));
    assertThat(greek.applyAsDouble("vega")).isCloseTo(100 * density, within(1e-10));
  }
}
