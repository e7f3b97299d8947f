package io.montecell.finance.model;

import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Curve;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.market.Quanto;
import io.montecell.finance.market.VolQuote;
import io.montecell.finance.path.LognormalDynamics;
import io.montecell.finance.path.Path;
import io.montecell.finance.path.PathBuilder;
import io.montecell.finance.path.Scheme;
import io.montecell.finance.path.Simulation;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.numeric.Correlation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Correlated geometric Brownian motions, dS/S = (rate - dividend) dt + vol dW. */
public record Gbm(double[] spots, Carry carry, List<Curve> vols, Correlation correlation)
    implements Model, LognormalDynamics {
  @Override
  public int assets() {
    return spots.length;
  }

  @Override
  public double quote(int asset) {
    return spots[asset];
  }

  @Override
  public Optional<LognormalDynamics> lognormal() {
    return carry.paysCash() ? Optional.empty() : Optional.of(this);
  }

  @Override
  public Model withCarry(Carry other) {
    return new Gbm(spots, other, vols, correlation);
  }

  @Override
  public Model quanto(Quanto terms) {
    return withCarry(carry.with(terms.withVols(vols)));
  }

  @Override
  public Motion motion() {
    return Motion.DIFFUSION;
  }

  @Override
  public int steps(double expiry, boolean extremes) {
    return 1;
  }

  @Override
  public List<Scheme> schemes() {
    return List.of(Scheme.EXACT, Scheme.EULER, Scheme.MILSTEIN);
  }

  @Override
  public boolean agesAlongForwards() {
    return Stream.concat(carry.curves(), vols.stream()).allMatch(Curve::agesAlongForwards);
  }

  @Override
  public double[] knots() {
    // Equal vols on a curve still count, since one of them may be shocked alone.
    return DoubleStream.concat(
            carry.knots(),
            vols.stream()
                .filter(curve -> curve.times().length > 1)
                .flatMapToDouble(curve -> Arrays.stream(curve.times())))
        .toArray();
  }

  /** Whether no rate, yield or vol changes with time. */
  public boolean isFlat() {
    return Stream.concat(carry.curves(), vols.stream()).allMatch(Curve::isFlat);
  }

  @Override
  public List<VolQuote> volQuotes() {
    return IntStream.range(0, spots.length)
        .mapToObj(i -> vols.get(i).quotes(i))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<Input> inputs(double expiry) {
    List<Input> inputs = new ArrayList<>();
    for (int i = 0; i < spots.length; i++) {
      inputs.add(Input.spot(i, spots[i], approximateVol(i, expiry) * Math.sqrt(expiry)));
    }
    for (int i = 0; i < spots.length; i++) {
      inputs.add(Input.positive(Input.VOL, i, approximateVol(i, expiry)));
    }
    inputs.addAll(carry.inputs());
    inputs.addAll(Correlator.input(correlation));
    inputs.addAll(carry.furtherInputs());
    return inputs;
  }

  @Override
  public boolean hasDensity() {
    for (int i = 0; i < spots.length; i++) {
      Curve vol = vols.get(i);
      for (int k = 0; k < vol.times().length; k++) {
        double before = k == 0 ? 0 : vol.values()[k - 1] * Math.sqrt(vol.times()[k - 1]);
        if (vol.values()[k] * Math.sqrt(vol.times()[k]) < before + 1e-8) {
          return false;
        }
      }
    }
    return !correlation.singular();
  }

  @Override
  public double approximateVol(int asset, double expiry) {
    return Arrays.stream(vols.get(asset).values()).min().orElseThrow();
  }

  @Override
  public Node stdDev(Market market, int asset, Node from, Node to) {
    return vols.get(asset).stdDev(market, asset, from, to);
  }

  @Override
  public Node correlation(Market market, int i, int j) {
    return i == j
        ? market.graph().constant(1)
        : Correlator.shift(market).plus(correlation.matrix()[i][j]);
  }

  @Override
  public Path simulate(Simulation simulation) {
    if (simulation.needs(Simulation.Need.LIKELIHOOD_RATIO)) {
      return LikelihoodRatioPath.of(this, simulation);
    }
    Market market = simulation.market;
    boolean exact = simulation.scheme == Scheme.EXACT;
    PathBuilder path =
        new PathBuilder(
            this,
            simulation,
            exact ? PathBuilder.Scale.LOG_PRICE : PathBuilder.Scale.PRICE,
            List.of());
    List<LogPrice> logPrices = path.latest().stream().map(LogPrice::new).toList();
    Correlator correlator = new Correlator(correlation, simulation);
    return path.walk(
            step -> {
              Node from = simulation.time(step - 1);
              Node to = simulation.time(step);
              List<Node> before = path.latest();
              List<Node> w = correlator.correlate(simulation.normals(step, spots.length), false);
              List<Node> next = new ArrayList<>();
              for (int i = 0; i < spots.length; i++) {
                Node drift = carry.drift(market, i, from, to);
                Node stdDev = stdDev(market, i, from, to);
                next.add(
                    exact
                        ? logPrices
                            .get(i)
                            .from(before.get(i))
                            .move(drift.minus(stdDev.square().times(0.5)), stdDev, w.get(i))
                        : before.get(i).times(factor(simulation.scheme, drift, stdDev, w.get(i))));
              }
              path.record(next, List.of());
              path.diffused(
                  asset ->
                      stdDev(market, asset, from, to)
                          .times(exact ? market.graph().constant(1) : before.get(asset))
                          .square(),
                  z -> correlator.correlate(z, true));
              if (!exact) {
                path.innovated(
                    () ->
                        IntStream.range(0, spots.length)
                            .mapToObj(
                                i ->
                                    before
                                        .get(i)
                                        .times(w.get(i))
                                        .times(stdDev(market, i, from, to)))
                            .toList());
              }
            })
        .build();
  }

  /** S(t + dt) / S(t) by Euler's or Milstein's scheme. */
  private static Node factor(Scheme scheme, Node growth, Node stdDev, Node w) {
    Node euler = stdDev.times(w).plus(growth.plus(1));
    return scheme == Scheme.EULER
        ? euler
        : euler.plus(stdDev.square().times(0.5).times(w.square().minus(1)));
  }
}
