package io.montecell.pricing;

import io.montecell.estimate.Problem;
import io.montecell.graph.Node;
import io.montecell.graph.Source;
import io.montecell.model.Model;
import io.montecell.product.Product;

/** The price of a product under a model: the mean of its discounted payoff. */
public record Pricing(Model model, Product product) implements Problem {
  @Override
  public Node outcome(Source source) {
    Node spot = source.graph().constant(model.spot());
    return product
        .payoff(spot, model.path(source, product.dates()))
        .times(model.discount(product.expiry()));
  }

  @Override
  public String caution() {
    return product.caution();
  }
}
