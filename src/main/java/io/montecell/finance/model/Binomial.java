package io.montecell.finance.model;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.market.Quanto;
import io.montecell.finance.path.Path;
import io.montecell.finance.path.PathBuilder;
import io.montecell.finance.path.Scheme;
import io.montecell.finance.path.Simulation;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * A tree in which each step multiplies the price by {@code up} or {@code down}.
 *
 * @param steps to the contract's expiry; empty until they are given
 */
public record Binomial(double spot, Carry carry, double up, double down, OptionalInt steps)
    implements Model {
  /** One step: its factors, and the risk-neutral probability of the first. */
  public record Branching(Node up, Node down, Node probability) {}

  @Override
  public Model withCarry(Carry other) {
    return new Binomial(spot, other, up, down, steps);
  }

  @Override
  public Model quanto(Quanto terms) {
    return withCarry(carry.with(terms));
  }

  @Override
  public Motion motion() {
    return Motion.TREE;
  }

  @Override
  public Binomial withSteps(OptionalInt given) {
    if (given.isEmpty() && steps.isEmpty()) {
      throw new Refusal(
          "a binomial model needs its number of steps: give the option steps, such as steps=10");
    }
    if (given.isPresent() && steps.isPresent() && !given.equals(steps)) {
      throw new Refusal(
          "steps is %s, but the binomial model has %s: give them once"
              .formatted(given.getAsInt(), steps.getAsInt()));
    }
    return given.isEmpty() ? this : new Binomial(spot, carry, up, down, given);
  }

  /**
   * One step under a market. When time passes and the step shortens, ln(up) and ln(down) shrink
   * with the root of its length, which keeps the vol. A move of vol pulls them apart.
   *
   * @param quoted the step's length before any time has passed
   */
  public Branching branch(Market market, Node from, Node to, double quoted) {
    Node dt = to.minus(from);
    Node shrink = dt.over(quoted).sqrt().minus(1);
    double vol = vol(quoted);
    Node spread = market.nonNegative(Input.VOL, 0, vol).minus(vol).times(dt.sqrt());
    Node high =
        market.nonNegative("up", 0, up).times(shrink.times(StrictMath.log(up)).plus(spread).exp());
    Node low =
        market
            .nonNegative("down", 0, down)
            .times(shrink.times(StrictMath.log(down)).minus(spread).exp());
    Node adjustment =
        carry.knowsDrift()
            ? market.graph().constant(0)
            : carry
                .quantoLoading(market, 0)
                .times(high.over(low).log().times(0.5))
                .times(dt.sqrt());
    Node growth = carry.drift(market, 0, from, to).minus(adjustment).exp();
    if (!(low.value() < growth.value() && growth.value() < high.value())) {
      throw new Refusal(
          "money grows by %s in a step, so up (%s) must be above that and down (%s) below it"
              .formatted(
                  Numbers.brief(growth.value()),
                  Numbers.brief(high.value()),
                  Numbers.brief(low.value())));
    }
    return new Branching(high, low, growth.minus(low).over(high.minus(low)));
  }

  @Override
  public double approximateVol(int asset, double expiry) {
    return expiry > 0 ? vol(expiry / steps.orElseThrow()) : 0;
  }

  private double vol(double dt) {
    return StrictMath.log(up / down) / 2 / Math.sqrt(dt);
  }

  @Override
  public Comparison comparison() {
    return Comparison.ofProduct(steps.orElseThrow());
  }

  @Override
  public double quote(int asset) {
    return spot;
  }

  @Override
  public List<Scheme> schemes() {
    return List.of(Scheme.EXACT);
  }

  @Override
  public int steps(double expiry, boolean extremes) {
    return steps.orElseThrow();
  }

  /**
   * A tree's price is piecewise linear in the spot, so the spot's bump is half the gap between
   * nodes.
   */
  @Override
  public List<Input> inputs(double expiry) {
    double gap = up - down;
    List<Input> own =
        List.of(
            new Input(
                Input.SPOT, 0, spot * Math.min(gap / 2, 0.25), spot / 2, Double.POSITIVE_INFINITY),
            Input.positive(Input.VOL, 0, approximateVol(0, expiry)),
            Input.free(Input.RATE, Input.ALL, Carry.STEP),
            Input.free("up", 0, gap / 100),
            Input.free("down", 0, gap / 100));
    return Stream.concat(own.stream(), carry.furtherInputs().stream()).toList();
  }

  @Override
  public Path simulate(Simulation simulation) {
    PathBuilder path = new PathBuilder(this, simulation, PathBuilder.Scale.PRICE, List.of());
    double[] times = simulation.grid.times();
    return path.walk(
            step -> {
              Branching branch =
                  branch(
                      simulation.market,
                      simulation.time(step - 1),
                      simulation.time(step),
                      times[step] - times[step - 1]);
              Node rises =
                  simulation
                      .noise
                      .normal(step, 0)
                      .plus(branch.probability().normalQuantile())
                      .positive();
              Node factor = branch.up().times(rises).plus(branch.down().times(rises.not()));
              Node before = path.latest().get(0);
              path.record(List.of(before.times(factor)), List.of());
              if (simulation.needs(Simulation.Need.EXTREMES)) {
                // The price stays on a node until the step ends.
                Node end = path.graph().constant(1);
                path.bridge(0, before, path.latest().get(0), path.graph().constant(0), end, end);
              }
            })
        .build();
  }
}
