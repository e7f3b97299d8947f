package io.montecell.finance.pricing;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.market.Shock;
import io.montecell.finance.market.VolQuote;
import io.montecell.finance.model.Model;
import io.montecell.finance.path.LognormalDynamics;
import io.montecell.finance.path.Path;
import io.montecell.finance.path.Scheme;
import io.montecell.finance.path.TimeGrid;
import io.montecell.finance.pricing.exercise.BoundaryRule;
import io.montecell.finance.pricing.exercise.RuleLoss;
import io.montecell.finance.product.Exercisable;
import io.montecell.finance.product.FormulaProduct;
import io.montecell.finance.product.Product;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.Outcome;
import io.montecell.montecarlo.estimate.Problem;
import io.montecell.montecarlo.graph.Conditioning;
import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.PathConstruction;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The price of a product under a model: the mean of its discounted payoff.
 *
 * @param shocks moves of the model's inputs
 * @param conditional whether the product uses expectations in place of some draws
 * @param exercise when to exercise; null until it is fitted, and for other products
 */
public record Pricing(
    Model model,
    Product product,
    Discretisation discretisation,
    ControlChoice controls,
    List<Shock> shocks,
    boolean conditional,
    @Nullable FittedExercise exercise)
    implements Problem {
  public static Pricing of(
      Model model, Product product, Discretisation discretisation, ControlChoice controls) {
    double end =
        controls.own().stream()
            .mapToDouble(own -> own.product().expiry())
            .reduce(product.expiry(), Math::max);
    Model stepped = model.withSteps(discretisation.steps()).until(end);
    Pricing pricing =
        new Pricing(stepped, product, discretisation, controls, List.of(), false, null);
    if (model.assets() > 1
        && !model.hasAuxiliaryComponents()
        && !pricing.products().allMatch(Product::takesManyAssets)) {
      throw new Refusal(
          "the model has "
              + model.assets()
              + " assets and the product reads one: use a basket or a typed formula");
    }
    if (discretisation.scheme(model) == Scheme.EXACT
        ? discretisation.romberg()
        : discretisation.romberg() && product instanceof Exercisable) {
      throw new Refusal(
          "romberg removes the bias of a scheme such as euler, and cannot serve an exact one or early exercise: leave it out");
    }
    if (discretisation.romberg() && discretisation.steps().orElse(2) % 2 != 0) {
      throw new Refusal(
          "steps is " + discretisation.steps().orElseThrow() + ": romberg needs an even number");
    }
    pricing.requireWithinLimits(1);
    return pricing;
  }

  /**
   * Refuses at once if so many copies of the path cannot fit a graph, which is slow to find by
   * trying.
   */
  public void requireWithinLimits(int copies) {
    long steps = Math.max(discretisation.steps().orElse(1), product.schedule().size());
    Limits.requireOperations(steps * model.operations() * copies);
  }

  /** The product and the controls that read its path. */
  Stream<Product> products() {
    return controls.own().isEmpty()
        ? Stream.of(product)
        : Stream.concat(
            Stream.of(product), controls.own().stream().map(ControlChoice.Own::product));
  }

  /** Present if the simulated prices are exactly lognormal. */
  public Optional<LognormalDynamics> lognormal() {
    return scheme() == Scheme.EXACT ? model.lognormal() : Optional.empty();
  }

  public Scheme scheme() {
    return discretisation.scheme(model);
  }

  Pricing with(Discretisation other) {
    return new Pricing(model, product, other, controls, shocks, conditional, exercise);
  }

  /** With further shocks, and any exercise rule held as it is. */
  public Pricing shocked(List<Shock> more) {
    return new Pricing(
        model,
        product,
        discretisation,
        controls,
        Stream.concat(shocks.stream(), more.stream()).toList(),
        conditional,
        exercise);
  }

  /** Fits any local vol now, which is slow, and not when a path is first traced. */
  public void fitSmile(RunSettings settings) {
    model.smile().ifPresent(smile -> smile.fit(shocks, settings.deadline()::check));
  }

  /** In another market, to which any exercise rule is fitted anew. */
  public Pricing refitted(List<Shock> more, RunSettings settings) {
    return shocked(more.stream().flatMap(this::forThisModel).toList()).restated(this, settings);
  }

  /**
   * An asset with a single vol takes the move that a shock to some expiries makes at the product's.
   */
  private Stream<Shock> forThisModel(Shock shock) {
    if (shock.bucket() == null) {
      return Stream.of(shock);
    }
    List<VolQuote> quotes = model.volQuotes();
    return IntStream.range(0, model.assets())
        .filter(asset -> shock.asset() == Input.ALL || shock.asset() == asset)
        .mapToObj(
            asset -> {
              Shock own =
                  new Shock(shock.name(), asset, shock.amount(), shock.relative(), shock.bucket());
              return quotes.stream()
                          .filter(quote -> quote.input().asset() == asset)
                          .mapToDouble(VolQuote::expiry)
                          .distinct()
                          .count()
                      > 1
                  ? own
                  : own.at(product.expiry());
            });
  }

  /**
   * A nearby contract on this prepared one's steps and shocks. Any exercise rule is fitted anew,
   * and taken to lose as much as this one's.
   */
  public Pricing restated(Pricing nearby, RunSettings settings) {
    Pricing moved =
        new Pricing(
            nearby.model,
            nearby.product,
            discretisation,
            nearby.controls,
            shocks,
            conditional,
            null);
    if (discretisation.target() == Discretisation.Target.TRUE_PRICE_ON_BOUNDARY
        && !moved.hasBoundary()) {
      return moved.with(Discretisation.DEFAULT).prepared(settings);
    }
    return moved.fitted(Optional.ofNullable(exercise).map(FittedExercise::loss), settings);
  }

  /**
   * For work on single outcomes, such as quantiles, which must not be averages or extrapolations.
   */
  public Pricing pathByPath(RunSettings settings) {
    fitSmile(settings);
    return with(discretisation.aimedAt(Discretisation.Target.THESE_STEPS))
        .settled(settings)
        .fitted(Optional.of(RuleLoss.NONE), settings);
  }

  @Override
  public Pricing prepared(RunSettings settings) {
    fitSmile(settings);
    boolean onBoundary = discretisation.steps().isEmpty() && hasBoundary();
    Pricing aimed =
        onBoundary
            ? with(discretisation.aimedAt(Discretisation.Target.TRUE_PRICE_ON_BOUNDARY))
            : this;
    return aimed.settled(settings).fitted(Optional.empty(), settings);
  }

  @Override
  public Optional<Problem> refined(RunSettings settings) {
    return DefaultSteps.doubled(this)
        .map(
            finer ->
                new Pricing(model, product, finer, controls, shocks, conditional, null)
                    .prepared(settings));
  }

  Pricing settled(RunSettings settings) {
    return discretisation.steps().isPresent() ? this : with(DefaultSteps.of(this, settings));
  }

  Pricing fitted(Optional<RuleLoss> knownLoss, RunSettings settings) {
    return exercise == null && product instanceof Exercisable exercisable
        ? new Pricing(
            model,
            product,
            discretisation,
            controls,
            shocks,
            conditional,
            FittedExercise.fit(this, exercisable, knownLoss, settings))
        : this;
  }

  /**
   * Whether a {@link BoundaryRule} can exercise it. The user's own controls may need other steps.
   */
  private boolean hasBoundary() {
    Market market = new Market(new Graph(), shocks, List.of());
    return DefaultSteps.exercisesAtAnyTime(product)
        && product.schedule().isWholeLife()
        && controls.own().isEmpty()
        && product instanceof Exercisable exercisable
        && exercisable
            .european()
            .flatMap(
                option ->
                    lognormal().map(dynamics -> BoundaryRule.serves(dynamics, option, market)))
            .orElse(false);
  }

  @Override
  public Optional<Problem> conditioned() {
    return product.usesConditioning(model.mixesLognormals())
            || lognormal().filter(product::usesConditioning).isPresent()
            || comparesExtremes()
        ? Optional.of(new Pricing(model, product, discretisation, controls, shocks, true, exercise))
        : Optional.empty();
  }

  /** Whether the payoff tests a continuous extreme against a level, as a typed barrier does. */
  private boolean comparesExtremes() {
    if (!product.dependence().monitoring().readsExtremes()
        || product instanceof Exercisable
        || model.hasFixedGrid()) {
      return false;
    }
    Path path =
        new CoupledPaths(with(discretisation.with(1, 0)), new Graph(), List.of(), false).fine();
    return Conditioning.of(product.value(path)).isPresent();
  }

  @Override
  public boolean mayHideRareTerms() {
    return product instanceof FormulaProduct;
  }

  @Override
  public PathConstruction construction() {
    return product.averages() ? PathConstruction.PCA : PathConstruction.BRIDGE;
  }

  @Override
  public Ladder ladder() {
    if (scheme() == Scheme.EXACT || product instanceof Exercisable || discretisation.romberg()) {
      throw new Refusal(
          "mlmc needs a scheme with a bias, such as scheme=euler, and neither early exercise nor romberg: use another method");
    }
    int steps = discretisation.steps().orElse(0);
    // Given steps are the finest level's, halved down to no fewer than two.
    int halvings =
        steps == 0
            ? 0
            : Math.min(
                Integer.numberOfTrailingZeros(steps),
                Math.max(0, 30 - Integer.numberOfLeadingZeros(steps)));
    int coarsest = steps == 0 ? 4 : steps >> halvings;
    IntFunction<Problem> level = l -> with(discretisation.with(coarsest, l));
    return steps == 0 ? new Ladder(level, 3, 10) : new Ladder(level, halvings + 1, halvings + 1);
  }

  @Override
  public Outcome trace(DrawSource source) {
    return trace(source, List.of(), OptionalDouble.empty());
  }

  /**
   * The outcome, open to differentiation along the path in the given inputs.
   *
   * @param baseline a number near the price, from which any likelihood ratio weights the outcome
   */
  public Outcome trace(DrawSource source, List<Input> parameters, OptionalDouble baseline) {
    return new PathOutcomes(this, baseline).of(new CoupledPaths(this, source, parameters, false));
  }

  /** The same on a path whose prices stay fixed, so that a derivative is all likelihood ratio. */
  public Outcome traceLikelihoodRatio(
      DrawSource source, List<Input> parameters, OptionalDouble baseline) {
    if (lognormal().isEmpty()) {
      throw new Refusal(
          "likelihood needs the path's density, which is known only for exact steps of MC.GBM: use bump");
    }
    return new PathOutcomes(this, baseline).of(new CoupledPaths(this, source, parameters, true));
  }

  /** The share of the price that a fitted exercise rule may lose; 0 if there is none. */
  public double ruleError() {
    return exercise == null ? 0 : exercise.loss().share() + exercise.loss().uncertainty();
  }

  /** The times simulated; the steps must be settled. */
  public TimeGrid grid() {
    return CoupledPaths.grid(this, 1);
  }

  @Override
  public String caution() {
    return product.caution();
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(
            Problem.super.warnings().stream(),
            model.smile().flatMap(smile -> smile.largestMove().warning()).stream())
        .toList();
  }

  @Override
  public String bias() {
    return BiasNote.of(this);
  }
}
