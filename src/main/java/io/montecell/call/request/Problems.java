package io.montecell.call.request;

import io.montecell.call.cell.Argument;
import io.montecell.call.cell.Described;
import io.montecell.call.cell.ValuationDate;
import io.montecell.call.description.AsOfBuilder;
import io.montecell.call.description.Catalog;
import io.montecell.call.description.DistributionBuilders;
import io.montecell.call.description.Formulas;
import io.montecell.call.description.ModelBuilders;
import io.montecell.call.description.ProductBuilders;
import io.montecell.call.description.RegionBuilders;
import io.montecell.call.option.Options;
import io.montecell.call.option.UserControls;
import io.montecell.finance.model.Model;
import io.montecell.finance.product.Product;
import io.montecell.montecarlo.distribution.Domain;
import io.montecell.montecarlo.estimate.Expectation;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Problem;
import io.montecell.montecarlo.formula.Formula;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the pair of cells that makes a problem: what to average over, and what to average. */
public final class Problems {
  private record FormulaKey(String domain, String formula) {}

  private record OfFormula(Domain domain, Formula formula, FormulaKey text, List<String> warnings)
      implements ProblemStatement {
    @Override
    public boolean hasPath() {
      return false;
    }

    @Override
    public Problem with(Options options, MethodOptions methodOptions) {
      return new Expectation(
          domain, formula, UserControls.read(options, methodOptions, true).formulas(), null);
    }
  }

  /** A model that has been read, with the date from which its products' dates count. */
  public record DatedModel(Described<Model> model, ValuationDate date) {
    public Contract contract(@Nullable Object what) {
      Described<Product> product = ProductBuilders.ALL.read(new Argument("product", what).on(date));
      return new Contract(
          model.value(),
          ProductBuilders.under(model.value(), product),
          new ContractText(model.text(), product.text()),
          warnings(model, product),
          date);
    }
  }

  private Problems() {}

  public static ProblemStatement any(@Nullable Object over, @Nullable Object what) {
    Argument first = new Argument("over", over);
    if (RegionBuilders.ALL.recognises(first)) {
      return integral(over, what);
    }
    // A binomial is a model beside a product, and a distribution beside a formula.
    if (DistributionBuilders.ALL.recognises(first)
        && !(ModelBuilders.ALL.recognises(first)
            && ProductBuilders.ALL.recognises(new Argument("what", what)))) {
      return expectation(over, what);
    }
    if (ModelBuilders.ALL.recognises(first)) {
      return price(over, what);
    }
    throw first.refuse(", which is not a model, a distribution or a region");
  }

  public static Contract price(@Nullable Object over, @Nullable Object what) {
    return model(over, ValuationDate.ABSENT).contract(what);
  }

  /** With a valuation date from outside, which replaces any that the model has. */
  public static DatedModel model(@Nullable Object over, ValuationDate outer) {
    Argument described = new Argument("model", over);
    ValuationDate typed = AsOfBuilder.valuationDate(described, outer);
    Described<Model> model = ModelBuilders.ALL.read(described.on(typed));
    return new DatedModel(model, AsOfBuilder.fitted(typed, model.value()));
  }

  public static ProblemStatement expectation(@Nullable Object over, @Nullable Object what) {
    return ofFormula(DistributionBuilders.ALL, over, what);
  }

  public static ProblemStatement integral(@Nullable Object over, @Nullable Object what) {
    return ofFormula(RegionBuilders.ALL, over, what);
  }

  private static ProblemStatement ofFormula(
      Catalog<? extends Domain> catalog, @Nullable Object over, @Nullable Object what) {
    Described<? extends Domain> domain = catalog.read(new Argument(catalog.noun(), over));
    Described<Formula> formula = new Argument("formula", what).describe(Formulas::read);
    return new OfFormula(
        domain.value(),
        formula.value(),
        new FormulaKey(domain.text(), formula.text()),
        warnings(domain, formula));
  }

  public static List<String> warnings(Described<?> over, Described<?> what) {
    return Stream.concat(over.warnings().stream(), what.warnings().stream()).distinct().toList();
  }
}
