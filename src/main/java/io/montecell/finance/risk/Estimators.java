package io.montecell.finance.risk;

import io.montecell.finance.market.Input;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * How each Greek of a run is estimated.
 *
 * @param greeks in the order of the run's rows
 * @param jumping the inputs that move a jump of the outcome
 * @param parameters the inputs in which every price is traced, so that bumped ones share what they
 *     leave alone
 */
record Estimators(
    List<Greek> greeks,
    Map<Greek, GreekEstimator> byGreek,
    Bumps bumps,
    Set<Input> jumping,
    List<Input> parameters,
    Optional<JumpRemoval> jumpRemoval) {
  GreekEstimator of(Greek greek) {
    return Objects.requireNonNull(byGreek.get(greek));
  }

  /** The inputs of the Greeks that have this estimator. */
  List<Input> inputs(GreekEstimator estimator) {
    return greeks.stream()
        .filter(greek -> of(greek) == estimator)
        .flatMap(greek -> greek.inputs().stream())
        .distinct()
        .toList();
  }

  /** As the table names the Greek's estimator. */
  String method(Greek greek) {
    return of(greek).label
        + (of(greek).isPathwise() && bumps.pricing().model().usesLikelihoodRatio(greek.input())
            ? "+likelihood"
            : "");
  }

  boolean jumps(Greek greek) {
    return greek.inputs().stream().anyMatch(jumping::contains);
  }

  Bumps.Outcomes outcomes(Greek greek) {
    return jumps(greek) ? Bumps.Outcomes.JUMPING : Bumps.Outcomes.CONTINUOUS;
  }

  /** The power of the scale with which the Greek's bias falls; empty if no scale changes it. */
  OptionalInt order(Greek greek) {
    if (!of(greek).hasScale() || !bumps.adjustable()) {
      return OptionalInt.empty();
    }
    boolean smoothedOnly =
        of(greek) == GreekEstimator.SMOOTHED || of(greek) == GreekEstimator.EQUATION;
    return OptionalInt.of(smoothedOnly ? 4 : bumps.order(greek, outcomes(greek)));
  }
}
