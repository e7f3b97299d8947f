package io.montecell.finance.risk;

import io.montecell.base.Refusal;
import io.montecell.finance.pricing.Pricing;
import io.montecell.finance.product.Exercisable;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.estimate.Integrand;
import io.montecell.montecarlo.estimate.JointRun;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Planner;
import io.montecell.montecarlo.estimate.Tolerance;
import io.montecell.montecarlo.graph.Dimensions;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/**
 * The derivative of a price in a number in a product or a formula, which no model knows as an
 * input. With D(h) = (V(h) - V(-h)) / 2h on common random numbers, the estimate is Richardson's
 * (4·D(h) - D(2h)) / 3, whose bias is of order h⁴. The h² term that this removes stays in the error
 * bar as a bound on what is left.
 */
public final class ParameterGreek {
  /** The first bump, as a share of the number: short unless noise grows as it shrinks. */
  private static final double SMOOTH_STEP = 1e-5;

  private static final double ROUGH_STEP = 0.02;
  private static final double FACTOR = 4;
  private static final int MOST_STEPS = 8;

  /**
   * A number nearer 0 than this is bumped as if it had this size, or rounding would lose the bump.
   */
  private static final double LEAST_SIZE = 1e-4;

  /** A sampling error above this share of the derivative is worth a longer bump. */
  private static final double NOISY = 0.02;

  /** A bias below this share of the derivative is not worth a shorter bump. */
  private static final double NEGLIGIBLE = 1e-6;

  /**
   * A bias above this share of the derivative, at the shortest bump, suggests that there is none.
   */
  private static final double SUSPECT = 0.1;

  /** A run at one bump. {@code bias} is the part of the estimate's bias that the bump causes. */
  private record Trial(double step, Estimate estimate, double bias) {
    boolean settled() {
      return bias <= Math.max(estimate.sampling(), NEGLIGIBLE * Math.abs(estimate.value()));
    }

    boolean noisy() {
      return estimate.sampling() >= NOISY * Math.abs(estimate.value());
    }

    /** A longer bump can have a small error bar and be wrong, if it spans a narrow feature. */
    boolean improvesOn(Trial longer) {
      return estimate.stderr() < longer.estimate.stderr()
          || Math.abs(estimate.value() - longer.estimate.value()) > 2 * longer.estimate.stderr();
    }
  }

  private final DoubleFunction<Pricing> moved;
  private final EstimationPlan plan;
  private final GreekOptions asked;
  private final RunSettings settings;
  private final Map<Double, Pricing> neighbours = new HashMap<>();

  /** {@code moved} gives the contract with the number raised by an amount. */
  public ParameterGreek(
      DoubleFunction<Pricing> moved,
      MethodOptions methods,
      GreekOptions asked,
      RunSettings settings) {
    if (asked.technique() != GreekOptions.Technique.AUTO
        && asked.technique() != GreekOptions.Technique.BUMP) {
      throw new Refusal(
          "a Greek in a LET name or a product's argument comes from bumps: use greeks=auto or bump");
    }
    this.moved = moved;
    this.plan = Planner.plan(moved.apply(0), methods, settings);
    this.asked = asked;
    this.settings = settings;
  }

  /** {@code size} is that of the number itself, or 1 if it is 0. A given bump is used as it is. */
  public Estimate estimate(double size, Tolerance tolerance) {
    if (asked.bump().isPresent()) {
      return run(graph -> List.of(difference(graph, asked.bump().getAsDouble(), 0)), tolerance)
          .get(0);
    }
    Trial best = search(Math.max(size, LEAST_SIZE));
    Estimate estimate =
        tolerance.given() ? trial(best.step(), tolerance).estimate() : best.estimate();
    return !best.settled() && best.bias() > SUSPECT * Math.abs(best.estimate().value())
        ? estimate.withWarnings(
            List.of(
                "the slope changes with the size of the bump, so the price may jump or bend at this value"))
        : estimate;
  }

  private Trial search(double size) {
    boolean exercised = ((Pricing) plan.problem()).product() instanceof Exercisable;
    boolean rough =
        exercised || !asked.common() || Program.of(List.of(plan.integrand(new Graph()))).anyJumps();
    double step = size * (rough ? ROUGH_STEP : SMOOTH_STEP);
    Trial trial = shrink(step, exercised);
    return rough && trial.step() == step ? grow(trial) : trial;
  }

  /** Shortens the bump until its bias is lost in the sampling error. */
  private Trial shrink(double first, boolean exercised) {
    Trial longer = null;
    double step = first;
    for (int i = 1; ; i++, step /= FACTOR) {
      Trial trial;
      try {
        trial = trial(step, Tolerance.NONE);
      } catch (Deadline.Exceeded e) {
        throw e;
      } catch (Refusal e) {
        // A shorter bump may stay within the values that the formula allows.
        if (i < MOST_STEPS) {
          continue;
        }
        throw new Refusal("the name cannot be moved both ways from its value: " + e.reason());
      }
      // Each bump fits its own exercise rules, whose differences a short one magnifies.
      if (exercised && longer != null && !trial.improvesOn(longer)) {
        return longer;
      }
      if (trial.settled() || i == MOST_STEPS) {
        return trial;
      }
      longer = trial;
    }
  }

  /** Lengthens a bump that takes too few paths across a jump, while its bias stays small. */
  private Trial grow(Trial first) {
    Trial trial = first;
    for (int i = 0; i < MOST_STEPS && trial.noisy(); i++) {
      try {
        Trial longer = trial(FACTOR * trial.step(), Tolerance.NONE);
        // A trial in which no path crossed has an error of 0, which any real one improves on.
        double toBeat =
            trial.estimate().sampling() == 0 ? Double.POSITIVE_INFINITY : trial.estimate().stderr();
        if (!longer.settled()
            && !(longer.estimate().sampling() > 0 && longer.estimate().stderr() < toBeat)) {
          break;
        }
        trial = longer;
      } catch (Deadline.Exceeded e) {
        throw e;
      } catch (Refusal e) {
        // The longer bump leaves the values that the formula allows.
        break;
      }
    }
    return trial;
  }

  private Trial trial(double step, Tolerance tolerance) {
    List<Estimate> estimates =
        run(
            graph -> {
              Integrand near = difference(graph, step, 0);
              Integrand correction = near.minus(difference(graph, 2 * step, 2)).times(1.0 / 3);
              Integrand slope = near.plus(correction).withBiasIndicator(correction.value());
              return tolerance.given()
                  ? List.of(slope)
                  : List.of(slope, Integrand.of(correction.value()));
            },
            tolerance);
    Estimate slope = estimates.get(0);
    return new Trial(
        step, slope, slope.times(0).withBias(estimates.subList(1, estimates.size())).bias());
  }

  private List<Estimate> run(Function<Graph, List<Integrand>> job, Tolerance tolerance) {
    return new JointRun(plan, List.of(job)).estimate(settings, tolerance);
  }

  /**
   * D(h). Without common random numbers, its two prices use this copy of the draws and the next.
   */
  private Integrand difference(Graph graph, double step, int copy) {
    return price(graph, step, copy)
        .minus(price(graph, -step, copy + 1))
        .times(0.5 / step)
        .map(ParameterGreek::markedAsJumping);
  }

  /**
   * The same value, written with a comparison. A short difference across a kink is as good as a
   * step, and the engine sets a floor under the error of regular points only where it sees one.
   */
  private static Node markedAsJumping(Node slope) {
    Node positive = slope.positive();
    return slope.times(positive).plus(slope.times(positive.not()));
  }

  private Integrand price(Graph graph, double move, int copy) {
    Pricing nearby =
        neighbours.computeIfAbsent(
            move, amount -> ((Pricing) plan.problem()).restated(moved.apply(amount), settings));
    return plan.integrandWithBias(
        asked.common() ? graph : graph.from(Dimensions.independentCopy(copy)), nearby::trace);
  }
}
