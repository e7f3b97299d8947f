package io.montecell.finance.model;

import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.market.Quanto;
import io.montecell.finance.path.Path;
import io.montecell.finance.path.PathBuilder;
import io.montecell.finance.path.Scheme;
import io.montecell.finance.path.Simulation;
import io.montecell.montecarlo.estimate.Outcome;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Heston's model: dS/S = (rate - dividend) dt + √v dW and dv = kappa (theta - v) dt + xi √v dZ. */
public record Heston(
    double spot, Carry carry, double v0, double kappa, double theta, double xi, double rho)
    implements Model {
  /** Andersen's switch from the quadratic distribution to the exponential one, as ψ = s²/m². */
  private static final double SWITCH = 1.5;

  /** The scheme divides by kappa and xi. */
  private static final double TINY = 1e-6;

  private static final int MOST_STEPS = 800;

  /** The parameters under a market. Its vol moves the roots of v0 and theta alike. */
  public record HestonParameters(Node v0, Node kappa, Node theta, Node xi, Node rho) {}

  public HestonParameters parameters(Market market) {
    return new HestonParameters(
        variance(market, "v0", v0),
        market.nonNegative("kappa", 0, kappa).max(TINY),
        variance(market, "theta", theta),
        market.nonNegative("xi", 0, xi).max(TINY),
        market.value("rho", 0, rho, -1, 1));
  }

  private static Node variance(Market market, String name, double quoted) {
    double vol = Math.sqrt(quoted);
    return market
        .nonNegative(name, 0, quoted)
        .plus(market.nonNegative(Input.VOL, 0, vol).square().minus(vol * vol));
  }

  @Override
  public int factors() {
    return 2;
  }

  @Override
  public int operations() {
    return 40;
  }

  @Override
  public double quote(int asset) {
    return spot;
  }

  @Override
  public Heston withCarry(Carry other) {
    return new Heston(spot, other, v0, kappa, theta, xi, rho);
  }

  @Override
  public Model quanto(Quanto terms) {
    return withCarry(carry.with(terms));
  }

  @Override
  public Motion motion() {
    return Motion.DIFFUSION;
  }

  @Override
  public List<Scheme> schemes() {
    return List.of(Scheme.QE, Scheme.EULER);
  }

  /** The bias of a step grows with kappa·dt and xi·dt. */
  @Override
  public int steps(double expiry, boolean extremes) {
    double yearly = Math.max(12, Math.max(6 * kappa, 24 * xi));
    return (int)
        Math.min(MOST_STEPS, Math.ceil((extremes ? 3 : 1) * Math.max(24, yearly * expiry)));
  }

  /**
   * QE is of order 2 while the variance stays off 0, and nearer 1 the further Feller's condition
   * fails.
   */
  @Override
  public double weakOrder() {
    return xi == 0 ? 2 : 1 + Math.min(1, 2 * kappa * theta / (xi * xi));
  }

  /** Not at a perfect correlation, where the variance's path decides the price. */
  @Override
  public boolean mixesLognormals() {
    return Math.abs(rho) < 0.9999;
  }

  @Override
  public double approximateVol(int asset, double expiry) {
    return Math.sqrt(theta + (v0 - theta) / (1 + kappa * expiry / 2));
  }

  @Override
  public Node approximateVariance(Path path, double date, double expiry) {
    double left = expiry - date;
    double memory = -StrictMath.expm1(-(kappa + TINY) * left) / (kappa + TINY);
    return path.hiddenState(date).get(0).max(0).times(memory).plus(theta * (left - memory));
  }

  @Override
  public List<Input> inputs(double expiry) {
    List<Input> inputs = new ArrayList<>();
    inputs.add(Input.spot(0, spot, approximateVol(0, expiry) * Math.sqrt(expiry)));
    inputs.add(Input.positive(Input.VOL, 0, Math.sqrt(Math.min(v0, theta))));
    inputs.addAll(carry.inputs());
    inputs.addAll(
        List.of(
            Input.positive("v0", 0, v0),
            // Near 0 a short step would revive the variance on too few paths to measure.
            new Input("kappa", 0, Math.max(kappa, 0.4) / 40, kappa, Double.POSITIVE_INFINITY),
            Input.positive("theta", 0, theta),
            Input.positive("xi", 0, xi),
            new Input("rho", 0, 0.02, 1 + rho, 1 - rho)));
    inputs.addAll(carry.furtherInputs());
    return inputs;
  }

  /**
   * One step of the variance.
   *
   * @param mean that of the new variance, given the old one
   * @param drift with ln(multiple), what it adds to ln S through the correlation. That has a mean
   *     exponential of 1.
   * @param integral the variance over the step
   */
  private record Step(Node variance, Node mean, Node drift, Node multiple, Node integral) {}

  @Override
  public Path simulate(Simulation simulation) {
    return simulate(simulation, Optional.empty());
  }

  /** With any jumps of the price as well, which are independent of the variance. */
  Path simulate(Simulation simulation, Optional<Jumps.JumpParameters> jumps) {
    HestonParameters parameters = parameters(simulation.market);
    PathBuilder path =
        new PathBuilder(this, simulation, PathBuilder.Scale.LOG_PRICE, List.of(parameters.v0()));
    LogPrice growth = new LogPrice(path.latest().get(0));
    Node uncorrelated = parameters.rho().square().from(1).max(0);
    List<Node> lengths = new ArrayList<>();
    List<Node> drifts = new ArrayList<>();
    List<Node> variances = new ArrayList<>();
    List<Node> diffusive = new ArrayList<>();
    Node[] v = {parameters.v0()};
    boolean everyStepIsRead = simulation.grid.dates().length >= simulation.grid.steps();
    path.walk(
        i -> {
          Node dt = simulation.length(i);
          Node z = simulation.noise.normal(i, 0);
          Step step =
              simulation.scheme == Scheme.QE
                  ? quadraticExponential(parameters, v[0], dt, z)
                  : euler(parameters, v[0], dt, z);
          Node before = path.latest().get(0);
          Node carried = drift(simulation, i, v[0], step.variance());
          Node drift =
              jumps.isEmpty()
                  ? step.drift().plus(carried)
                  : step.drift().plus(carried.minus(jumps.get().compensator().times(dt)));
          v[0] = step.variance();
          Node variance = uncorrelated.times(step.integral());
          lengths.add(dt);
          diffusive.add(variance);
          Node diffusion =
              drift
                  .minus(variance.times(0.5))
                  .plus(variance.plus(1e-30).sqrt().times(simulation.noise.normal(i, 1)));
          Optional<Jumps.StepJumps> jumped = jumps.map(own -> Jumps.draw(own, path, simulation, i));
          Node correction = step.multiple().log();
          drifts.add(jumped.map(own -> drift.plus(own.growth())).orElse(drift).plus(correction));
          variances.add(jumped.map(own -> variance.plus(own.variance())).orElse(variance));
          Node move = jumped.map(own -> diffusion.plus(own.size())).orElse(diffusion);
          LogPrice log = growth.from(before);
          path.record(
              List.of(
                  everyStepIsRead
                      ? log.compound(move, step.multiple())
                      : log.move(move.plus(correction))),
              List.of(v[0]));
          jumped.ifPresentOrElse(
              own ->
                  Jumps.bridge(
                      path,
                      simulation,
                      i,
                      before.log(),
                      diffusion.plus(correction),
                      step.integral().max(1e-30).sqrt(),
                      own.size()),
              () -> path.diffused(step.integral()));
          path.innovated(
              () -> {
                Node surprise = step.variance().minus(step.mean());
                // With no forward to hedge with, the price's own noise serves instead.
                return carry.knowsDrift()
                    ? List.of(surprise)
                    : List.of(
                        before.times(move.minus(carried).exp().times(step.multiple()).minus(1)),
                        surprise);
              });
        });
    Graph graph = path.graph();
    path.endsAs(LogPrice.mixture(path, drifts, variances));
    if (simulation.scheme == Scheme.QE) {
      path.knows(
          () -> varianceControls(parameters, lengths, v[0], graph.sum(diffusive), uncorrelated));
    }
    return path.build();
  }

  /** The integral of the drift over a step. A quanto's depends on √v, by the trapezium rule. */
  private Node drift(Simulation simulation, int step, Node before, Node after) {
    Node known =
        carry.drift(simulation.market, 0, simulation.time(step - 1), simulation.time(step));
    if (carry.knowsDrift()) {
      return known;
    }
    Node vols = before.max(1e-30).sqrt().plus(after.max(1e-30).sqrt());
    return known.minus(
        carry
            .quantoLoading(simulation.market, 0)
            .times(simulation.length(step).times(0.5))
            .times(vols));
  }

  /**
   * QE keeps the mean of v, so that of its trapezium sum is known too. {@code scaled} is share·sum.
   */
  private static List<Outcome.Control> varianceControls(
      HestonParameters parameters, List<Node> lengths, Node last, Node scaled, Node share) {
    Node mean = parameters.v0();
    Node integral = mean.graph().constant(0);
    for (Node dt : lengths) {
      Node next = meanVariance(parameters, mean, dt);
      integral = integral.plus(dt.times(0.5).times(mean.plus(next)));
      mean = next;
    }
    return List.of(
        new Outcome.Control(scaled, share.times(integral)), new Outcome.Control(last, mean));
  }

  /** theta + (v - theta)·exp(-kappa·dt), kept above 0 since the scheme divides by it. */
  private static Node meanVariance(HestonParameters parameters, Node v, Node dt) {
    Node decay = parameters.kappa().times(dt).negate().exp();
    return decay.times(v).plus(parameters.theta().times(decay.from(1)).plus(1e-14));
  }

  /** Full truncation (Lord, Koekkoek and van Dijk): only the positive part of v acts. */
  private static Step euler(HestonParameters parameters, Node v, Node dt, Node z) {
    Node integral = v.max(1e-30).times(dt);
    Node noise = integral.sqrt().times(z);
    Node mean = v.plus(parameters.kappa().times(parameters.theta().times(dt).minus(integral)));
    return new Step(
        mean.plus(parameters.xi().times(noise)),
        mean,
        parameters.rho().times(noise).minus(parameters.rho().square().times(0.5).times(integral)),
        v.graph().constant(1),
        integral);
  }

  /**
   * Andersen's (2008) scheme. The next variance matches the exact mean m and variance s². For a
   * small s²/m² it is (√μ + √a·z)², with μ² = m² - s²/2 and a = m - μ, and otherwise 0 or an
   * exponential. ln S gains loading·v', less the logarithm of that term's mean exponential: his
   * martingale correction.
   */
  private static Step quadraticExponential(HestonParameters parameters, Node v, Node dt, Node z) {
    Node decay = parameters.kappa().times(dt).negate().exp();
    Node reversion = parameters.theta().times(decay.from(1));
    Node scale = parameters.xi().square().times(decay.from(1)).over(parameters.kappa());
    Node mean = meanVariance(parameters, v, dt);
    Node halfVariance =
        scale.times(decay).times(0.5).times(v).plus(scale.times(reversion).times(0.25).plus(1e-40));
    Node rhoOverXi = parameters.rho().over(parameters.xi());
    Node loading =
        rhoOverXi.plus(
            dt.times(0.5)
                .times(
                    parameters
                        .kappa()
                        .times(rhoOverXi)
                        .minus(parameters.rho().square().times(0.5))));

    Node isQuadratic = mean.square().times(SWITCH / 2).above(halfVariance);
    // The maximum acts only where the other distribution is taken, and the quotient avoids
    // cancellation.
    Node mu = mean.square().minus(halfVariance).max(mean.square().times(1 - SWITCH / 2)).sqrt();
    Node a = halfVariance.over(mean.plus(mu));
    // Multiplied out, it takes one root. The factor is just under 4, or rounding could make it
    // negative.
    Node quadratic = a.times(z).plus(mu.times(4 - 1e-13).times(a).sqrt()).times(z).plus(mu);
    Node denominator = loading.times(-2).times(a).plus(1);

    Node meanIfPositive = mean.times(0.5).plus(halfVariance.over(mean));
    Node exponential =
        mean.over(meanIfPositive.times(z.negate().normalCdf())).log().max(0).times(meanIfPositive);
    // Its mean exponential is 1 + loading·m / (1 - loading·meanIfPositive), here over one divisor.
    Node loaded = loading.times(mean.square());
    Node divisor = mean.minus(loading.times(halfVariance)).minus(loaded.times(0.5));

    Node inverse = divisor.over(divisor.plus(loaded));
    if (loading.times(scale).value() >= 1) {
      // So long a step may have no correction. A root fails then, where a product would turn
      // negative.
      inverse = inverse.sqrt().square();
    }

    Node next = isQuadratic.select(quadratic, exponential);
    // That of the quadratic is exp(loading·μ/denominator)/√denominator.
    return new Step(
        next,
        mean,
        loading.times(next.minus(isQuadratic.times(mu.over(denominator)))),
        isQuadratic.select(denominator.sqrt(), inverse),
        dt.times(0.5).times(v.plus(next)));
  }
}
