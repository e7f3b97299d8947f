package io.montecell.finance.model;

import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Curve;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.market.Quanto;
import io.montecell.finance.path.Path;
import io.montecell.finance.path.PathBuilder;
import io.montecell.finance.path.Scheme;
import io.montecell.finance.path.Simulation;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;

/** Geometric Brownian motion with Poisson jumps. */
public record Merton(double spot, Carry carry, double vol, Jumps jumps) implements Model {
  /** The vol under a market. */
  public Node vol(Market market) {
    return market.nonNegative(Input.VOL, 0, vol);
  }

  @Override
  public double quote(int asset) {
    return spot;
  }

  @Override
  public Model withCarry(Carry other) {
    return new Merton(spot, other, vol, jumps);
  }

  @Override
  public Model quanto(Quanto terms) {
    return withCarry(carry.with(terms.withVols(List.of(Curve.flat(vol)))));
  }

  @Override
  public Motion motion() {
    return Motion.JUMP_DIFFUSION;
  }

  @Override
  public List<Scheme> schemes() {
    return List.of(Scheme.EXACT);
  }

  @Override
  public int steps(double expiry, boolean extremes) {
    return jumps.steps(expiry, extremes);
  }

  @Override
  public boolean mixesLognormals() {
    return true;
  }

  @Override
  public boolean usesLikelihoodRatio(Input input) {
    return jumps.usesLikelihoodRatio(input);
  }

  @Override
  public double approximateVol(int asset, double expiry) {
    return Math.sqrt(vol * vol + jumps.variance());
  }

  @Override
  public List<Input> inputs(double expiry) {
    List<Input> inputs =
        new ArrayList<>(
            List.of(
                Input.spot(0, spot, vol * Math.sqrt(expiry)), Input.positive(Input.VOL, 0, vol)));
    inputs.addAll(carry.inputs());
    inputs.addAll(jumps.inputs());
    inputs.addAll(carry.furtherInputs());
    return inputs;
  }

  @Override
  public Path simulate(Simulation simulation) {
    Node volatility = vol(simulation.market);
    Jumps.JumpParameters parameters = jumps.parameters(simulation.market);
    PathBuilder path = new PathBuilder(this, simulation, PathBuilder.Scale.LOG_PRICE, List.of());
    LogPrice growth = new LogPrice(path.latest().get(0));
    List<Node> drifts = new ArrayList<>();
    List<Node> variances = new ArrayList<>();
    path.walk(
        step -> {
          Node dt = simulation.length(step);
          Node drift =
              carry
                  .drift(simulation.market, 0, simulation.time(step - 1), simulation.time(step))
                  .minus(parameters.compensator().times(dt));
          Node stdDev = volatility.times(dt.sqrt());
          Node variance = stdDev.square();
          Node diffusion =
              stdDev.times(simulation.noise.normal(step, 0)).plus(drift.minus(variance.times(0.5)));
          Jumps.StepJumps jumped = Jumps.draw(parameters, path, simulation, step);
          drifts.add(drift.plus(jumped.growth()));
          variances.add(variance.plus(jumped.variance()));
          Node before = path.latest().get(0);
          path.record(List.of(growth.from(before).move(diffusion.plus(jumped.size()))), List.of());
          Jumps.bridge(path, simulation, step, before.log(), diffusion, stdDev, jumped.size());
        });
    path.endsAs(LogPrice.mixture(path, drifts, variances));
    return path.build();
  }
}
