package io.montecell.finance.pricing;

import io.montecell.base.Numbers;
import io.montecell.finance.path.Scheme;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells the reader of a report how a price's bias was dealt with. */
final class BiasNote {
  private BiasNote() {}

  static String of(Pricing pricing) {
    FittedExercise exercise = pricing.exercise();
    double loss = exercise == null ? 0 : exercise.loss().share();
    String rule =
        loss > 0
            ? "the exercise rule loses about %s%%, which is added back"
                .formatted(Numbers.rounded(100 * loss, 1))
            : "";
    return Stream.of(
            steps(pricing),
            rule,
            pricing.model().smile().map(smile -> smile.largestMove().note()).orElse(""))
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("; "));
  }

  private static String steps(Pricing pricing) {
    Discretisation discretisation = pricing.discretisation();
    int steps = pricing.grid().steps();
    Scheme scheme = pricing.scheme();
    if (discretisation.target() == Discretisation.Target.TRUE_PRICE_ON_BOUNDARY) {
      return "exercise is continuous, on a boundary of " + steps + " pieces";
    }
    Extrapolation extrapolation = discretisation.extrapolation();
    if (!extrapolation.indicators().isEmpty()) {
      return (extrapolation.weights().get(1) == 0
              ? "%s %s steps, checked against half as many"
              : "%s %s steps, extrapolated from them and half as many")
          .formatted(steps, scheme.label());
    }
    if (scheme != Scheme.EXACT) {
      return "the error bar leaves out the bias of %s%s on %s steps"
          .formatted(scheme.label(), discretisation.romberg() ? " with romberg" : "", steps);
    }
    boolean users = discretisation.target() == Discretisation.Target.THESE_STEPS;
    return users && DefaultSteps.approximatesTime(pricing)
        ? "the error bar leaves out the bias of watching the path in " + steps + " steps"
        : "";
  }
}
