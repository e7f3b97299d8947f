package io.montecell.finance.risk;

import io.montecell.finance.analytic.ClosedForms;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.model.Model;
import io.montecell.finance.product.Product;
import io.montecell.montecarlo.estimate.Integrand;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.adjoint.Adjoints;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** Closed-form prices and their derivatives. */
public final class ExactGreeks {
  /** The step of a one-sided slope, at the edge of an input's range. */
  private static final double EDGE_STEP = 1e-5;

  private ExactGreeks() {}

  public static double price(Model model, Product product) {
    return ClosedForms.price(model, product, new Market(new Graph(), List.of(), List.of())).value();
  }

  public static double of(Model model, Product product, Greek greek) {
    Graph graph = new Graph();
    Input input = greek.input();
    ToDoubleFunction<FiniteDifference> apply =
        difference ->
            difference
                .apply(
                    (i, shocks) ->
                        Integrand.of(
                            ClosedForms.price(
                                model, product, new Market(graph, shocks, List.of()))))
                .value()
                .value();
    DoubleFunction<FiniteDifference> at =
        share ->
            Bumps.build(
                greek,
                (each, second) ->
                    FiniteDifference.of(
                        each,
                        Greek.crossesNodes(model, each) ? greek.nodeStep() : share * each.step(),
                        second));
    boolean atBound =
        greek.inputs().stream().anyMatch(each -> each.distanceToBound() < each.step() / 10);
    if (atBound && !greek.second()) {
      // The formulas clip an input near its bound to stay finite, which hides the slope there.
      return apply.applyAsDouble(
          FiniteDifference.beside(input, input.above() > input.below() ? EDGE_STEP : -EDGE_STEP));
    }
    if (atBound
        || Greek.crossesNodes(model, input)
        || !ClosedForms.differentiable(model, product)) {
      return apply.applyAsDouble(at.apply(0.05).extrapolated(at.apply(0.1)));
    }
    Node derivative =
        ClosedForms.price(
            model,
            product,
            new Market(graph, List.of(), greek.inputs().stream().distinct().toList()));
    for (Input each : greek.inputs()) {
      derivative = new Adjoints(derivative).of(Market.parameter(graph, each));
    }
    return derivative.value() + 0.0;
  }
}
