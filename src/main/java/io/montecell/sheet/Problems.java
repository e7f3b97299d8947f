package io.montecell.sheet;

import io.montecell.estimate.Problem;
import io.montecell.model.Model;
import io.montecell.pricing.Pricing;
import io.montecell.product.Product;
import io.montecell.sheet.Kind.Described;
import org.jspecify.annotations.Nullable;

/** Reads the pair of cells that makes a problem: what to average over, and what to average. */
final class Problems {
  private Problems() {}

  static Described<Problem> any(@Nullable Object over, @Nullable Object what) {
    return price(over, what);
  }

  static Described<Problem> price(@Nullable Object over, @Nullable Object what) {
    Described<Model> model = Models.ALL.read(new Argument("model", over));
    Described<Product> product = Products.ALL.read(new Argument("product", what));
    return new Described<>(
        new Pricing(model.value(), product.value()), model.text() + " " + product.text());
  }
}
