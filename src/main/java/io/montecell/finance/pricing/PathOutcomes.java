package io.montecell.finance.pricing;

import io.montecell.finance.path.Path;
import io.montecell.finance.pricing.exercise.ExerciseRule;
import io.montecell.finance.product.BuiltInControl;
import io.montecell.finance.product.Exercisable;
import io.montecell.finance.product.KnockLevel;
import io.montecell.finance.product.Product;
import io.montecell.finance.product.ProductControls;
import io.montecell.montecarlo.estimate.Outcome;
import io.montecell.montecarlo.graph.Conditioning;
import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;

/**
 * Turns a pricing's coupled paths into one outcome, with its controls and its bias indicators.
 *
 * @param baseline a number near the price, from which any likelihood ratio weights the outcome
 */
record PathOutcomes(Pricing pricing, OptionalDouble baseline) {
  Outcome of(CoupledPaths paths) {
    if (pricing.discretisation().level() > 0) {
      return Outcome.of(
          weighted(paths.fine(), 0).value().minus(pricing.product().value(paths.coarse(2))));
    }
    // Only a vanilla has a bias of its own: the other controls' means are exact on every level.
    boolean biasedControls = pricing.exercise() == null && pricing.model().smile().isPresent();
    Outcome outcome =
        pricing
            .discretisation()
            .extrapolation()
            .combine(level -> weighted(paths.level(level), level), biasedControls);
    FittedExercise exercise = pricing.exercise();
    return exercise == null ? outcome : exercise.corrected(outcome);
  }

  /**
   * Multiplies by the likelihood ratio. The score has mean 0, so taking out a baseline first keeps
   * the mean and saves noise.
   */
  private Outcome weighted(Path path, int level) {
    Outcome outcome = outcome(path, level);
    if (path.likelihoodRatio().is(1)) {
      return outcome;
    }
    BinaryOperator<Node> weigh =
        (value, centre) ->
            baseline.isEmpty()
                ? value.times(path.likelihoodRatio())
                : value.minus(centre).times(path.likelihoodRatio()).plus(centre);
    return new Outcome(
        weigh.apply(outcome.value(), path.graph().constant(baseline.orElse(0))),
        () ->
            outcome.controls().get().stream()
                .map(
                    control ->
                        new Outcome.Control(
                            weigh.apply(control.value(), control.mean()), control.mean()))
                .toList());
  }

  /**
   * A vanilla's price is that in continuous time, so it cannot serve a price on the user's steps.
   */
  private Map<BuiltInControl, List<Outcome.Control>> offered(Path path) {
    Product product = pricing.product();
    Map<BuiltInControl, List<Outcome.Control>> offered = ProductControls.of(product, path);

    pricing
        .model()
        .smile()
        .filter(unused -> pricing.discretisation().target() != Discretisation.Target.THESE_STEPS)
        .map(
            smile ->
                smile.vanillas(
                    path,
                    product.expiry(),
                    product.dependence().barriers().stream().map(KnockLevel::level).toList()))
        .filter(vanillas -> !vanillas.isEmpty())
        .ifPresent(vanillas -> offered.put(BuiltInControl.EUROPEAN, vanillas));
    return offered;
  }

  private Outcome outcome(Path path, int level) {
    Product product = pricing.product();
    ControlChoice controls = pricing.controls();
    if (!(product instanceof Exercisable)) {
      Node value = product.value(path);
      return new Outcome(
          pricing.conditional() && product.dependence().monitoring().readsExtremes()
              ? Conditioning.of(value).orElse(value)
              : value,
          () -> controls.trace(pricing, path, offered(path)));
    }
    ExerciseRule.Stopped stop =
        Objects.requireNonNull(pricing.exercise()).rules().get(level).stop(path);
    return new Outcome(stop.value(), () -> controls.trace(pricing, path, stop.controls()));
  }
}
