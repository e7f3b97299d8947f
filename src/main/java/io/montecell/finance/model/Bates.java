package io.montecell.finance.model;

import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Quanto;
import io.montecell.finance.path.Path;
import io.montecell.finance.path.Scheme;
import io.montecell.finance.path.Simulation;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Bates's model: Heston's, with Merton's jumps of the price. */
public record Bates(Heston heston, Jumps jumps) implements Model {
  @Override
  public double quote(int asset) {
    return heston.spot();
  }

  @Override
  public Carry carry() {
    return heston.carry();
  }

  @Override
  public Model withCarry(Carry other) {
    return new Bates(heston.withCarry(other), jumps);
  }

  @Override
  public Model quanto(Quanto terms) {
    return withCarry(carry().with(terms));
  }

  @Override
  public Motion motion() {
    return Motion.JUMP_DIFFUSION;
  }

  @Override
  public List<Scheme> schemes() {
    return heston.schemes();
  }

  @Override
  public int steps(double expiry, boolean extremes) {
    return Math.max(heston.steps(expiry, extremes), jumps.steps(expiry, extremes));
  }

  @Override
  public double weakOrder() {
    return heston.weakOrder();
  }

  @Override
  public int factors() {
    return heston.factors();
  }

  @Override
  public int operations() {
    return heston.operations() + 10;
  }

  @Override
  public boolean mixesLognormals() {
    return heston.mixesLognormals();
  }

  @Override
  public boolean usesLikelihoodRatio(Input input) {
    return jumps.usesLikelihoodRatio(input);
  }

  @Override
  public double approximateVol(int asset, double expiry) {
    double diffusive = heston.approximateVol(asset, expiry);
    return Math.sqrt(diffusive * diffusive + jumps.variance());
  }

  @Override
  public Node approximateVariance(Path path, double date, double expiry) {
    return heston.approximateVariance(path, date, expiry).plus(jumps.variance() * (expiry - date));
  }

  @Override
  public List<Input> inputs(double expiry) {
    List<Input> inputs = new ArrayList<>(heston.inputs(expiry));
    inputs.addAll(inputs.size() - carry().furtherInputs().size(), jumps.inputs());
    return inputs;
  }

  @Override
  public Path simulate(Simulation simulation) {
    return heston.simulate(simulation, Optional.of(jumps.parameters(simulation.market)));
  }
}
