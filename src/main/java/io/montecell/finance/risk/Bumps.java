package io.montecell.finance.risk;

import io.montecell.finance.market.Input;
import io.montecell.finance.market.Shock;
import io.montecell.finance.pricing.Pricing;
import io.montecell.finance.product.KnockLevel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;

/**
 * The finite differences of a pricing's Greeks: the user's own, or ones that a scale shrinks.
 *
 * @param sharpness the shortest move of a spot over which a jump bends the price, as a share of the
 *     standard deviation at expiry
 */
record Bumps(
    Pricing pricing, GreekOptions asked, Map<Input, double[]> breakpoints, double sharpness) {
  /** What the differenced outcome is like. */
  enum Outcomes {
    CONTINUOUS,
    SMOOTHED,
    JUMPING
  }

  /**
   * Whether the bump may be chosen to make its bias small. A tree's must span its nodes, and
   * without common random numbers a short one gives only noise.
   */
  boolean adjustable() {
    return asked.bump().isEmpty() && asked.common() && !pricing.model().hasFixedGrid();
  }

  Bumps withSharpness(double other) {
    return new Bumps(pricing, asked, breakpoints, other);
  }

  /**
   * A first derivative in any input but a spot needs a new path for each point, so it takes two.
   */
  static boolean isExtrapolated(Greek greek) {
    return greek.second() || greek.input().name().equals(Input.SPOT);
  }

  /** The scale is at most 2, and is ignored unless the bump is {@link #adjustable}. */
  FiniteDifference of(Greek greek, Outcomes outcomes, double scale) {
    if (!adjustable()) {
      return build(
          greek,
          (input, second) -> FiniteDifference.of(input, fixedStep(greek, input, outcomes), second));
    }
    DoubleFunction<FiniteDifference> at =
        multiple ->
            build(greek, (input, second) -> scaled(greek, input, second, outcomes, multiple));
    return isExtrapolated(greek)
        ? at.apply(scale).extrapolated(at.apply(2 * scale))
        : at.apply(scale);
  }

  /**
   * {@link FiniteDifference#kink} on the points of a first derivative; empty if those are
   * one-sided.
   */
  Optional<FiniteDifference> kink(Greek greek, Outcomes outcomes, double scale) {
    FiniteDifference slope = scaled(greek, greek.input(), false, outcomes, scale);
    return slope.weights().containsKey(List.<Shock>of())
        ? Optional.empty()
        : Optional.of(
            FiniteDifference.kink(
                greek.input(),
                slope.weights().keySet().stream()
                    .mapToDouble(shocks -> shocks.get(0).amount())
                    .max()
                    .orElseThrow()));
  }

  /** The power of the scale with which the bias falls. Extrapolation gains less on one side. */
  int order(Greek greek, Outcomes outcomes) {
    boolean oneSided =
        greek.inputs().stream()
            .anyMatch(
                input ->
                    scaled(greek, input, false, outcomes, 1)
                        .weights()
                        .containsKey(List.<Shock>of()));
    return !isExtrapolated(greek) ? 2 : oneSided ? 3 : 4;
  }

  static FiniteDifference build(
      Greek greek, BiFunction<Input, Boolean, FiniteDifference> difference) {
    List<Input> inputs = greek.inputs().stream().distinct().toList();
    return inputs.size() == 1
        ? difference.apply(greek.input(), greek.second())
        : difference.apply(inputs.get(0), false).then(difference.apply(inputs.get(1), false));
  }

  private double fixedStep(Greek greek, Input input, Outcomes outcomes) {
    boolean spot = input.name().equals(Input.SPOT);
    double quote = pricing.model().quote(Math.max(0, input.asset()));
    if (asked.bump().isPresent()) {
      return asked.bump().getAsDouble() * (spot && quote != 0 ? Math.abs(quote) : 1);
    }
    if (Greek.crossesNodes(pricing.model(), input)) {
      return greek.nodeStep();
    }
    return Math.min(
        step(greek, input, outcomes),
        Math.max(bounded(input).distanceToBound(), input.step() / 10));
  }

  /**
   * Never across a barrier or a bound: where a central bump would be too short, it is one-sided.
   */
  private FiniteDifference scaled(
      Greek greek, Input given, boolean second, Outcomes outcomes, double multiple) {
    Input input = bounded(given);
    double step = step(greek, input, outcomes);
    double longest = isExtrapolated(greek) ? 4 : 2;
    double central = 0.95 * input.distanceToBound() / longest;
    double oneSided = 0.95 * Math.max(input.above(), input.below()) / longest / (second ? 3 : 2);
    if (central >= Math.min(step, oneSided) / 3) {
      return FiniteDifference.of(
          input, multiple * Math.min(step, central), second, FiniteDifference.Side.BOTH);
    }
    return FiniteDifference.of(
        input,
        multiple * Math.min(step / 2, oneSided),
        second,
        input.above() > input.below() ? FiniteDifference.Side.ABOVE : FiniteDifference.Side.BELOW);
  }

  /** The input, with a spot's breakpoints, and the barriers that it has not hit, as its bounds. */
  private Input bounded(Input input) {
    double below = input.below();
    double above = input.above();
    double spot = pricing.model().quote(0);
    for (KnockLevel barrier : pricing.product().dependence().barriers()) {
      if (input.name().equals(Input.SPOT) && input.asset() <= 0 && !barrier.isHitAt(spot)) {
        above = barrier.up() ? Math.min(above, barrier.level() - spot) : above;
        below = barrier.up() ? below : Math.min(below, spot - barrier.level());
      }
    }
    for (double move : breakpoints.getOrDefault(input, new double[0])) {
      above = move > 0 ? Math.min(above, move) : above;
      below = move < 0 ? Math.min(below, -move) : below;
    }
    return new Input(input.name(), input.asset(), input.step(), below, above);
  }

  /** A long bump has less noise where the outcome jumps, and a short one less bias. */
  private double step(Greek greek, Input input, Outcomes outcomes) {
    return input.step()
        * switch (outcomes) {
          case JUMPING -> greek.second() ? 4 : 2;
          case CONTINUOUS -> greek.second() ? 4 : isExtrapolated(greek) ? 1.5 : 0.25;

          case SMOOTHED -> input.name().equals(Input.SPOT) ? Math.min(4, 5 * sharpness) : 1;
        };
  }
}
