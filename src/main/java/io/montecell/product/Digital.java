package io.montecell.product;

import io.montecell.graph.Node;
import java.util.List;

/** Pays the cash if the asset ends strictly above the strike (call) or below it (put). */
public record Digital(OptionType type, double strike, double expiry, double cash)
    implements Product {
  @Override
  public Node payoff(Node spot, List<Node> prices) {
    return type.gain(prices.get(0), strike).positive().times(cash);
  }
}
