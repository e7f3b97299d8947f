package io.montecell.product;

import io.montecell.graph.Node;
import java.util.List;

/** Pays max(S - K, 0) for a call and max(K - S, 0) for a put. */
public record European(OptionType type, double strike, double expiry) implements Product {
  @Override
  public Node payoff(Node spot, List<Node> prices) {
    return type.gain(prices.get(0), strike).max(0);
  }
}
