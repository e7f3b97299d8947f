package io.montecell.montecarlo.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.Runs;
import io.montecell.montecarlo.estimate.importance.ProposalOption;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlannerTest {
  private static final int PATHS = 1 << 17;

  private static MethodOptions options(
      Set<Method> methods, ProposalOption proposal, boolean neyman) {
    return new MethodOptions(
        methods,
        new PilotSize.Fixed(1 << 16),
        false,
        proposal,
        new MethodOptions.Placement(
            List.of(0.5, 0.5), List.of(), neyman, OptionalInt.empty(), true),
        OptionalInt.empty(),
        null);
  }

  private static Estimate run(EstimationPlan plan, Node integrand) {
    return plan.run(Program.of(List.of(integrand)), Runs.of(PATHS, 2)).get(0);
  }

  /** For exp(U) on U, b = 12·Cov = 18 - 6e, and the residual's standard deviation is 0.062771. */
  @Test
  void theControlCoefficientIsCovarianceOverVariance() {
    EstimationPlan plan =
        Planner.plan(
            source -> Outcome.of(source.uniform(0).exp()),
            options(Set.of(Method.CONTROL), new ProposalOption.Found(), false),
            Runs.of(PATHS, 1));
    Program program = Program.of(List.of(plan.integrand(new Graph())));
    double atOne = program.machine().apply(new double[][] {{1}}, 1)[0][0];
    double coefficientError = 0.062771 * Math.sqrt(12.0 / (1 << 16));
    assertThat(2 * (Math.E - atOne)).isCloseTo(18 - 6 * Math.E, within(6 * coefficientError));
  }

  @Test
  void antitheticsAreExactOnALine() {
    EstimationPlan plan =
        Planner.plan(
            source -> Outcome.of(source.normal(0).times(3).plus(2)),
            MethodOptions.of(Method.ANTITHETIC),
            Runs.of(PATHS, 1));
    Estimate mean = run(plan, plan.integrand(new Graph()));
    assertThat(mean.value()).isCloseTo(2, within(1e-14));
    assertThat(mean.stderr()).isLessThan(1e-14);
    assertThat(mean.paths()).isEqualTo(PATHS);
  }

  static List<ProposalOption> proposals() {
    return List.of(
        new ProposalOption.Drift(0.5),
        new ProposalOption.Bins(OptionalInt.empty()),
        ProposalOption.GaussianKernels.DEFAULT,
        new ProposalOption.Found());
  }

  @ParameterizedTest
  @MethodSource("proposals")
  void importanceWeightsHaveMeanOne(ProposalOption proposal) {
    Problem problem =
        source -> Outcome.of(source.normal(0).times(0.5).plus(source.uniform(1)).exp());
    EstimationPlan plan =
        Planner.plan(
            problem, options(Set.of(Method.IMPORTANCE), proposal, false), Runs.of(PATHS, 1));
    Estimate weight =
        run(
            plan,
            plan.integrand(
                new Graph(), source -> Outcome.of(problem.trace(source).value().positive())));
    assertThat(weight.stderr()).isBetween(1e-5, 0.02);
    assertThat(weight.value()).isCloseTo(1, within(4 * weight.stderr()));
  }

  /** The upper half has three times the slope: its share is 0.9·3/4 + 0.1·1/2. */
  @Test
  void optimalAllocationFollowsEachStratumsStandardDeviation() {
    EstimationPlan plan =
        Planner.plan(
            source -> Outcome.of(source.uniform(0).max(source.uniform(0).times(3).minus(1))),
            options(Set.of(Method.STRATIFIED), new ProposalOption.Found(), true),
            Runs.of(PATHS, 1));
    Node integrand = plan.integrand(new Graph());
    long[] sizes = plan.design(Program.of(List.of(integrand)), PATHS).sizes();
    // Each standard deviation, from 1,024 uniforms, has a relative error of 1.4%.
    assertThat((double) sizes[1] / PATHS).isCloseTo(0.725, within(4 * 0.0034));
    double variance = (1.0 / 48 / (double) sizes[0] + 9.0 / 48 / (double) sizes[1]) / 4;
    Estimate mean = run(plan, integrand);
    assertThat(mean.stderr()).isCloseTo(Math.sqrt(variance), withinPercentage(1));
    assertThat(mean.value()).isCloseTo(0.75, within(4 * mean.stderr()));
  }
}
