package io.montecell.finance.product;

import io.montecell.finance.path.LognormalDynamics;
import io.montecell.finance.path.Path;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.analysis.LinearForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * An option on the average A of the past and scheduled fixings. A call pays max(A - K, 0), or with
 * a floating strike max(S - A, 0) on the price at expiry.
 *
 * @param strike empty if it floats
 * @param past the prices of discrete fixings that have been made
 */
public record Asian(
    OptionType type, OptionalDouble strike, Schedule schedule, Mean average, double[] past)
    implements Product {
  /** The kind of mean. */
  public enum Mean {
    ARITHMETIC,
    GEOMETRIC
  }

  /** A price's share of the average. */
  public record Fixing(double date, Node weight) {}

  /** The scheduled fixings, or for a continuous average the trapezium rule on the path's times. */
  public List<Fixing> fixings(Path path) {
    if (!schedule.continuous()) {
      Node weight = path.graph().constant(1.0 / (schedule.size() + past.length));
      return Arrays.stream(schedule.times()).mapToObj(date -> new Fixing(date, weight)).toList();
    }
    if (schedule.to() < 0) {
      return List.of();
    }
    double from = Math.max(0, schedule.from());
    double to = schedule.to();
    double length = to - schedule.from();
    if (path.time(0).value() >= to) {
      return List.of(new Fixing(0, path.graph().constant((to - from) / length)));
    }
    double[] times = path.times(from, to);
    List<Fixing> fixings = new ArrayList<>();
    for (int i = 0; i < times.length; i++) {
      // Each end is mirrored in the window's edge, so time that has passed counts at the spot.
      Node before = i == 0 ? path.time(from).from(2 * from) : path.time(times[i - 1]);
      Node after = i + 1 == times.length ? path.time(to).from(2 * to) : path.time(times[i + 1]);
      fixings.add(new Fixing(times[i], after.minus(before).over(2 * length)));
    }
    return fixings;
  }

  /** The share of the average that is already fixed. */
  double fixedShare() {
    return schedule.continuous()
        ? (Math.min(0, schedule.to()) - Math.min(0, schedule.from()))
            / (schedule.to() - schedule.from())
        : past.length / (double) (schedule.size() + past.length);
  }

  /** What that share adds to the average, or to its logarithm if it is geometric. */
  double fixedPart() {
    DoubleUnaryOperator term = price -> average == Mean.GEOMETRIC ? StrictMath.log(price) : price;
    if (!schedule.continuous()) {
      return Arrays.stream(past).map(term).sum() / (schedule.size() + past.length);
    }
    return schedule.from() >= 0
        ? 0
        : schedule.history().integral(0, schedule.from(), Math.min(0, schedule.to()), term)
            / (schedule.to() - schedule.from());
  }

  /** The average of past fixings and of what the function gives for each date. */
  public Node level(Path path, DoubleFunction<Node> price) {
    List<Node> terms = new ArrayList<>();
    fixings(path)
        .forEach(
            fixing ->
                terms.add(
                    term(price.apply(fixing.date()))
                        .times(
                            schedule.continuous() ? fixing.weight() : path.graph().constant(1))));
    Arrays.stream(past).forEach(fixed -> terms.add(term(path.graph().constant(fixed))));
    if (schedule.continuous() && schedule.from() < 0) {
      terms.add(path.graph().constant(fixedPart()));
    }
    Node mean = path.graph().sum(terms).times(schedule.continuous() ? 1 : 1.0 / terms.size());
    if (average != Mean.GEOMETRIC) {
      return mean;
    }
    // Short steps grow the price without its logarithm, which then need not be summed step by step.
    return LinearForm.of(mean).exp();
  }

  private Node term(Node price) {
    return average == Mean.GEOMETRIC ? price.log() : price;
  }

  @Override
  public Node value(Path path) {

    return payoff(path, level(path, path::price)).times(path.discount(expiry()));
  }

  private Node payoff(Path path, Node level) {
    Node gain =
        strike.isPresent()
            ? type.gain(level, strike.getAsDouble())
            : type.gain(path.price(expiry()), level);
    return gain.max(0);
  }

  @Override
  public PathDependence dependence() {
    return new PathDependence(
        schedule.continuous() && schedule.hasFuture() ? Monitoring.EVERY_STEP : Monitoring.NOTHING,
        false,
        List.of());
  }

  @Override
  public boolean averages() {
    return true;
  }

  @Override
  public void addLinearControls(ProductControls controls) {
    Path path = controls.path();
    if (average == Mean.ARITHMETIC && strike.isPresent()) {
      controls.addUnderlying(
          type, level(path, path::price), level(path, date -> path.forward(0, date)));
    } else {
      controls.addFinalPrices();
    }
  }

  /** Kemna and Vorst's control: the option on the geometric average, and that average itself. */
  @Override
  public void addLognormalControls(ProductControls controls, LognormalDynamics dynamics) {
    if (average == Mean.GEOMETRIC || schedule.to() <= 0) {
      return;
    }
    Path path = controls.path();
    Asian twin = geometricTwin();
    GeometricAverage exact = GeometricAverage.onPath(dynamics, twin, path);
    Node level = twin.level(path, path::price);
    controls.add(
        BuiltInControl.GEOMETRIC, twin.payoff(path, level), exact.option(type, twin.strike));
    if (strike.isPresent()) {
      controls.add(BuiltInControl.GEOMETRIC, level, exact.forward());
    }
  }

  /** Past fixings move into a fixed strike, which leaves the two averages closer. */
  private Asian geometricTwin() {
    if (strike.isPresent() && schedule.continuous() && schedule.from() < 0) {
      double remaining = (strike.getAsDouble() - fixedPart()) / (1 - fixedShare());
      Schedule rest =
          Schedule.dated(
              schedule.times(), expiry(), true, 0, schedule.origin(), schedule.history());
      return new Asian(type, OptionalDouble.of(Math.max(0, remaining)), rest, Mean.GEOMETRIC, past);
    }
    if (strike.isEmpty() || past.length == 0) {
      return new Asian(type, strike, schedule, Mean.GEOMETRIC, past);
    }
    int count = schedule.size();
    double remaining =
        (strike.getAsDouble() * (count + past.length) - Arrays.stream(past).sum()) / count;
    return new Asian(
        type, OptionalDouble.of(Math.max(0, remaining)), schedule, Mean.GEOMETRIC, new double[0]);
  }
}
