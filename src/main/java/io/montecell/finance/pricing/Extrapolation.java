package io.montecell.finance.pricing;

import io.montecell.montecarlo.estimate.Outcome;
import io.montecell.montecarlo.graph.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * How outcomes on coupled paths, each with half the steps of the one before, combine to remove the
 * bias of the steps and to measure what is left.
 *
 * @param weights of the outcomes in the value, the finest first; they add up to 1, and any zeros
 *     come last
 * @param indicators each has weights that add up to 0, and its mean estimates one standard
 *     deviation of the bias left
 */
public record Extrapolation(List<Double> weights, List<List<Double>> indicators) {
  static final Extrapolation NONE = new Extrapolation(List.of(1.0), List.of());

  /** Twice the fine outcome less the coarse one, with no measure of what is left. */
  static final Extrapolation ROMBERG = new Extrapolation(List.of(2.0, -1.0), List.of());

  /**
   * The same, checked against itself on half the steps. If that is of order 2, the bias left is a
   * third of the change; a half allows for less. A twentieth of the correction is added in case the
   * change is small by accident.
   */
  static final Extrapolation CHECKED_ROMBERG =
      new Extrapolation(
          List.of(2.0, -1.0, 0.0), List.of(List.of(1.0, -1.5, 0.5), List.of(0.05, -0.05, 0.0)));

  /**
   * Richardson's extrapolation for a bias of order dt^order, which leaves a share of the change.
   */
  static Extrapolation richardson(double order, double shareLeft) {
    double correction = 1 / (StrictMath.pow(2, order) - 1);
    return new Extrapolation(
        List.of(1 + correction, -correction), List.of(List.of(shareLeft, -shareLeft)));
  }

  /** The fine outcome as it is, with a share of the change as its bias. */
  static Extrapolation measured(double shareLeft) {
    return new Extrapolation(List.of(1.0, 0.0), List.of(List.of(shareLeft, -shareLeft)));
  }

  int levels() {
    return weights.size();
  }

  /** The fine steps in one step of the coarsest path. */
  int coarsening() {
    return 1 << (levels() - 1);
  }

  /**
   * A level that only measures the bias is traced only if the bias is asked for.
   *
   * @param biasedControls whether to measure the controls' bias too; every level must have the same
   *     ones
   */
  Outcome combine(IntFunction<Outcome> trace, boolean biasedControls) {
    if (levels() == 1) {
      return trace.apply(0);
    }
    Map<Integer, Outcome> outcomes = new HashMap<>();
    IntFunction<Outcome> level = l -> outcomes.computeIfAbsent(l, trace::apply);
    Map<Integer, List<Outcome.Control>> traced = new HashMap<>();
    IntFunction<List<Outcome.Control>> controls =
        l -> traced.computeIfAbsent(l, unused -> level.apply(l).controls().get());
    return new Outcome(
        extrapolated(l -> level.apply(l).value()),
        () -> controls(controls, biasedControls),
        () -> biasIndicators(l -> level.apply(l).value()));
  }

  /** Controls are extrapolated like the value, so that they still move with it. */
  private List<Outcome.Control> controls(
      IntFunction<List<Outcome.Control>> byLevel, boolean biased) {
    int count = IntStream.range(0, used()).map(l -> byLevel.apply(l).size()).min().orElseThrow();
    return IntStream.range(0, count)
        .mapToObj(k -> control(l -> byLevel.apply(l).get(k), biased))
        .toList();
  }

  private Outcome.Control control(IntFunction<Outcome.Control> byLevel, boolean biased) {
    return new Outcome.Control(
        extrapolated(l -> byLevel.apply(l).value()),
        extrapolated(l -> byLevel.apply(l).mean()),
        () -> biased ? biasIndicators(l -> centred(byLevel.apply(l))) : List.of());
  }

  /**
   * A control's mean may depend on the steps, as that of a trapezium sum does, and that is no bias.
   */
  private static Node centred(Outcome.Control control) {
    return control.value().minus(control.mean());
  }

  /** The levels that enter the value. */
  private int used() {
    return (int) weights.stream().filter(weight -> weight != 0).count();
  }

  private Node extrapolated(IntFunction<Node> level) {
    return sum(weights, IntStream.range(0, used()).mapToObj(level).toList());
  }

  private List<Node> biasIndicators(IntFunction<Node> level) {
    return indicators.stream()
        .map(indicator -> sum(indicator, IntStream.range(0, levels()).mapToObj(level).toList()))
        .toList();
  }

  /** Written in differences from the finest, so that levels which agree give it back exactly. */
  private static Node sum(List<Double> weights, List<Node> levels) {
    Node finest = levels.get(0);
    boolean isValue = Math.abs(weights.stream().mapToDouble(weight -> weight).sum()) > 0.5;
    Node sum = isValue ? finest : finest.graph().constant(0);
    for (int l = 1; l < levels.size(); l++) {
      sum = weights.get(l) == 0 ? sum : sum.plus(levels.get(l).minus(finest).times(weights.get(l)));
    }
    return sum;
  }
}
