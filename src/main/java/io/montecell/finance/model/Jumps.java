package io.montecell.finance.model;

import io.montecell.base.Refusal;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.path.PathBuilder;
import io.montecell.finance.path.Simulation;
import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** Poisson jumps of a price, whose logarithms are normal with this mean and standard deviation. */
public record Jumps(double intensity, double mean, double vol) {
  /** The most jumps that a step may expect: exp(-mean) must not underflow. */
  private static final double MOST_JUMPS = 500;

  /** The parameters under a market. */
  public record JumpParameters(Node intensity, Node mean, Node vol) {
    /** The logarithm of a jump's mean factor. */
    public Node logMeanJump() {
      return mean.plus(vol.square().times(0.5));
    }

    /** What the jumps add to the yearly growth, and the drift gives back. */
    public Node compensator() {
      return intensity.times(logMeanJump().exp().minus(1));
    }
  }

  /**
   * The jumps of one step.
   *
   * @param size what they add to ln S
   * @param growth the logarithm of their mean factor, given their number
   * @param variance that of their size, given their number
   */
  record StepJumps(Node size, Node growth, Node variance) {}

  /** A record, so that equal ones are equal and paths with the same mean share their counts. */
  private record PoissonQuantile(double probabilityOfNone) implements DoubleBinaryOperator {
    @Override
    public double applyAsDouble(double u, double mean) {
      int count = 0;
      double probability = probabilityOfNone;
      for (double below = probability;
          u > below && (count < mean || probability > 1e-18);
          below += probability) {
        probability *= mean / ++count;
      }
      return count;
    }
  }

  public JumpParameters parameters(Market market) {
    return new JumpParameters(
        market.nonNegative("intensity", 0, intensity),
        market.value("jumpMean", 0, mean),
        market.nonNegative("jumpVol", 0, vol));
  }

  List<Input> inputs() {
    return List.of(
        new Input(
            "intensity", 0, Math.max(0.1 * intensity, 0.01), intensity, Double.POSITIVE_INFINITY),
        Input.free("jumpMean", 0, 0.005),
        Input.positive("jumpVol", 0, vol));
  }

  /** What they add to the yearly variance of ln S. */
  public double variance() {
    return intensity * (mean * mean + vol * vol);
  }

  /** Extremes are exact unless a step has two jumps or more, which are taken to come together. */
  int steps(double expiry, boolean extremes) {
    double jumps = intensity * expiry;
    return (int)
        Math.ceil(Math.max(2 * jumps / MOST_JUMPS, extremes ? Math.min(500, 24 + 40 * jumps) : 1));
  }

  /** See {@link Model#usesLikelihoodRatio}. */
  boolean usesLikelihoodRatio(Input input) {
    return intensity > 0 && List.of(Input.TIME, "intensity").contains(input.name());
  }

  static StepJumps draw(
      JumpParameters parameters, PathBuilder path, Simulation simulation, int step) {
    Node expected = parameters.intensity().times(simulation.length(step));
    if (expected.value() / simulation.substeps() > MOST_JUMPS) {
      throw new Refusal("a step would hold over " + (int) MOST_JUMPS + " jumps: use more steps");
    }
    // Part by part, so that a coarse path has the very jumps of the fine one.
    Node count = path.graph().constant(0);
    Node spread = count;
    for (int part = 0; part < simulation.substeps(); part++) {
      Node more =
          count(
              path,
              simulation.substepUniform(step, part, Simulation.AuxiliaryDraw.JUMP_COUNT),
              expected.over(simulation.substeps()));
      count = count.plus(more);
      spread =
          spread.plus(
              more.sqrt()
                  .times(simulation.substepNormal(step, part, Simulation.AuxiliaryDraw.JUMP_SIZE)));
    }
    return new StepJumps(
        parameters.mean().times(count).plus(parameters.vol().times(spread)),
        parameters.logMeanJump().times(count),
        parameters.vol().square().times(count));
  }

  /**
   * Gives the step just recorded a Brownian bridge on each side of its jumps, if extremes are read.
   *
   * @param from ln S at the start of the step
   * @param diffusion the rest of its move, with the standard deviation {@code stdDev}
   */
  static void bridge(
      PathBuilder path,
      Simulation simulation,
      int step,
      Node from,
      Node diffusion,
      Node stdDev,
      Node jump) {
    if (!simulation.needs(Simulation.Need.EXTREMES)) {
      return;
    }
    Node variance = stdDev.square();
    Node moment = simulation.uniform(step, 0, Simulation.AuxiliaryDraw.MOMENT);
    Node bulge =
        moment
            .times(moment.from(1))
            .sqrt()
            .times(simulation.normal(step, 0, Simulation.AuxiliaryDraw.MIDPOINT));
    Node beforeJump = from.plus(diffusion.times(moment)).plus(stdDev.times(bulge));
    path.bridge(0, from, beforeJump, variance.times(moment), path.graph().constant(0), moment);
    path.bridge(
        0,
        beforeJump.plus(jump),
        path.latest().get(0).log(),
        variance.times(moment.from(1)),
        moment,
        path.graph().constant(1));
  }

  /**
   * The number of jumps in a step. A small bump would rarely change it, so derivatives keep the
   * count fixed and take the likelihood ratio 1 + (count / mean - 1)·(change of mean).
   */
  private static Node count(PathBuilder path, Node uniform, Node expected) {
    double mean = expected.value();
    Node count =
        uniform.map(
            new Mapping(
                "the count of jumps", new PoissonQuantile(StrictMath.exp(-mean)), null, null),
            mean > 0 ? path.graph().constant(mean) : expected);
    if (mean > 0 && expected.active()) {
      path.weigh(
          path.likelihoodRatio().plus(count.over(mean).minus(1).times(expected.minus(mean))));
    }
    return count;
  }
}
