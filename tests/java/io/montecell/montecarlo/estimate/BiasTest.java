package io.montecell.montecarlo.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.Runs;
import io.montecell.montecarlo.estimate.importance.ProposalOption;
import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BiasTest {
  /** Its mean is 1 + h and its limit 1. Refining halves h, down to the finest. */
  private record Stepped(double h, double finest) implements Problem {
    @Override
    public Outcome trace(DrawSource source) {
      Node z = source.normal(0);
      return Outcome.of(z.plus(1 + h)).withBiasIndicators(() -> List.of(z.square().times(-h)));
    }

    @Override
    public Optional<Problem> refined(RunSettings settings) {
      return h > finest ? Optional.of(new Stepped(h / 2, finest)) : Optional.empty();
    }
  }

  private static final RunSettings SETTINGS = Runs.of(1 << 15, 1);
  private static final MethodOptions PLAIN = MethodOptions.of(Method.PLAIN);
  private static final Tolerance HUNDREDTH =
      new Tolerance(OptionalDouble.of(0.01), OptionalDouble.empty(), 0.95);

  private static Estimate toTolerance(Problem problem) {
    return Estimator.of(problem, PLAIN, SETTINGS, HUNDREDTH)
        .run(SETTINGS, HUNDREDTH, UnaryOperator.identity())
        .mean();
  }

  /** Under a drift of 1 an unweighted indicator would have twice the mean. */
  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "ANTITHETIC", "CONTROL"})
  void indicatorsAreWeightedLikeTheValue(Method method) {
    MethodOptions options =
        new MethodOptions(
            Set.of(method, Method.IMPORTANCE),
            new PilotSize.Automatic(),
            false,
            new ProposalOption.Drift(1),
            MethodOptions.Placement.DEFAULT,
            OptionalInt.empty(),
            null);
    Estimate mean =
        Estimator.of(new Stepped(0.5, 0.5), options, SETTINGS, Tolerance.NONE).run(SETTINGS);
    // One weighted z² has a variance of 10e - 1.
    assertThat(mean.bias())
        .isCloseTo(0.5, within(4 * 0.5 * Math.sqrt((10 * Math.E - 1) / (1 << 14))));
    assertThat(mean.value()).isCloseTo(1.5, within(4 * mean.sampling()));
  }

  @Test
  void aToleranceRefinesUntilTheWholeErrorIsWithinIt() {
    Estimate mean = toTolerance(new Stepped(0.5, 0));
    assertThat(mean.halfWidth(0.95)).isBetween(0.007, 0.01);
    assertThat(mean.value()).isCloseTo(1, within(4 * mean.stderr()));
    assertThat(mean.warnings()).isEmpty();
  }

  @Test
  void aBiasThatCannotBeCutGivesAWarningAndTakesFewPaths() {
    Estimate mean = toTolerance(new Stepped(0.5, 0.125));
    assertThat(mean.bias()).isCloseTo(0.125, within(4 * 0.125 * Math.sqrt(2.0 / (1 << 15))));
    assertThat(mean.paths()).isEqualTo(SETTINGS.paths());
    assertThat(mean.warnings()).singleElement().asString().startsWith("the tolerance is not met");
  }

  private static JointRun valueAndDifference(Stepped problem) {
    EstimationPlan plan = Planner.plan(problem, PLAIN, SETTINGS);
    return new JointRun(
        plan,
        List.of(
            graph ->
                List.of(
                    plan.integrandWithBias(graph),
                    plan.integrandWithBias(graph, new Stepped(1.25 * problem.h(), 0)::trace)
                        .minus(plan.integrandWithBias(graph)))),
        () -> problem.refined(SETTINGS).map(finer -> valueAndDifference((Stepped) finer)),
        false,
        Graph::new);
  }

  @Test
  void aJointRunRefinesAndASharedBiasCancelsInADifference() {
    List<Estimate> means = valueAndDifference(new Stepped(0.5, 0)).estimate(SETTINGS, HUNDREDTH);
    assertThat(means.get(0).halfWidth(0.95)).isLessThanOrEqualTo(0.01);
    assertThat(means.get(1).bias() / means.get(0).bias()).isCloseTo(0.25, within(1e-9));
  }
}
