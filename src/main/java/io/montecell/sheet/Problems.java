package io.montecell.sheet;

import io.montecell.estimate.Expectation;
import io.montecell.estimate.Integral;
import io.montecell.estimate.Problem;
import io.montecell.formula.Formula;
import io.montecell.model.Model;
import io.montecell.pricing.Pricing;
import io.montecell.product.Product;
import io.montecell.sheet.Kind.Described;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads the pair of cells that makes a problem: what to average over, and what to average. */
final class Problems {
  private Problems() {}

  static Described<Problem> any(@Nullable Object over, @Nullable Object what) {
    Argument first = new Argument("over", over);
    if (Models.ALL.recognises(first)) {
      return price(over, what);
    }
    if (Regions.ALL.recognises(first)) {
      return integral(over, what);
    }
    if (Samplers.ALL.recognises(first)) {
      return expectation(over, what);
    }
    throw first.refuse(", which is not a model, a distribution or a region");
  }

  static Described<Problem> price(@Nullable Object over, @Nullable Object what) {
    Described<Model> model = Models.ALL.read(new Argument("model", over));
    Described<Product> product = Products.ALL.read(new Argument("product", what));
    return new Described<>(
        new Pricing(model.value(), product.value()), model.text() + " " + product.text());
  }

  static Described<Problem> expectation(@Nullable Object over, @Nullable Object what) {
    return ofFormula(Samplers.ALL, over, what, Expectation::new);
  }

  static Described<Problem> integral(@Nullable Object over, @Nullable Object what) {
    return ofFormula(Regions.ALL, over, what, Integral::new);
  }

  private static <T> Described<Problem> ofFormula(
      Catalog<T> catalog,
      @Nullable Object over,
      @Nullable Object what,
      BiFunction<T, Formula, Problem> problem) {
    Described<T> domain = catalog.read(new Argument(catalog.noun(), over));
    Argument formula = new Argument("formula", what);
    return new Described<>(
        problem.apply(domain.value(), Formulas.read(formula)),
        domain.text() + " " + formula.shown());
  }
}
