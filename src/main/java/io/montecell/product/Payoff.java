package io.montecell.product;

import io.montecell.formula.Formula;
import io.montecell.formula.Grid;
import io.montecell.graph.Graph;
import io.montecell.graph.Node;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Pays a typed formula in S (the fixings), S0, ST and t at expiry. */
public record Payoff(Formula formula, Schedule fixings) implements Scheduled {
  @Override
  public Node payoff(Node spot, List<Node> prices) {
    Graph graph = spot.graph();
    Map<String, Supplier<Grid>> variables =
        Map.of(
            "S", () -> Grid.column(prices.subList(0, fixings.size())),
            "S0", () -> Grid.of(spot),
            "ST", () -> Grid.of(prices.get(fixings.size())),
            "t", () -> Grid.of(graph.constant(expiry())));
    return formula.trace(graph, variables);
  }

  @Override
  public String caution() {
    return formula.caution();
  }
}
