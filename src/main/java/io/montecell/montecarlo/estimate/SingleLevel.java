package io.montecell.montecarlo.estimate;

import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.engine.Tally;
import io.montecell.montecarlo.estimate.importance.ImportanceProposal;
import io.montecell.montecarlo.estimate.importance.ProposalOption;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.numeric.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The estimator for every method but multilevel: one plan, with its integrand compiled. */
final class SingleLevel implements Estimator {
  private static final int SIDE_PATHS = 65_536;

  /** The problem before conditioning or the user's proposal changed its outcome. */
  private final Problem unreduced;

  private final MethodOptions options;
  private final EstimationPlan plan;
  private final IntegrandProgram compiled;
  private final Optional<ProposalAudit> audit;

  SingleLevel(Problem problem, MethodOptions options, RunSettings settings) {
    this(problem, options, Planner.plan(problem, options, settings), settings);
  }

  private SingleLevel(
      Problem given, MethodOptions options, EstimationPlan plan, RunSettings settings) {
    boolean changed = plan.uses(Method.CONDITIONAL) || options.givenProposal().isPresent();
    this.unreduced = changed ? given : plan.problem();
    this.options = options;
    this.plan = plan;
    this.compiled = new IntegrandProgram(List.of(plan.integrandWithBias(new Graph())));
    boolean chosen =
        options.has(Method.IMPORTANCE) && !(options.proposal() instanceof ProposalOption.Found);
    Problem unproposed = options.givenProposal().isPresent() ? given : plan.problem();
    this.audit = chosen ? ProposalAudit.of(unproposed, settings) : Optional.empty();
  }

  /** The cost of one path, in passes over a block. */
  double cost() {
    return (double) compiled.program().length() / plan.pathsPerPoint();
  }

  @Override
  public Estimate run(RunSettings settings) {
    Estimate estimate = compiled.estimate(plan, settings).get(0);
    Estimate checked = audit.map(second -> second.check(estimate)).orElse(estimate);
    ImportanceProposal proposal = plan.transform().proposal();
    return proposal == null ? checked : proposal.pooled(checked);
  }

  /** The mean alone, which saves looking for reasons to doubt it. */
  Estimate mean(RunSettings settings) {
    return plan.run(compiled.program(), settings).get(0);
  }

  @Override
  public Optional<Estimator> refined(RunSettings settings) {
    return plan.problem()
        .refined(settings)
        .map(
            finer ->
                new SingleLevel(
                    unreduced, options, Planner.plan(finer, options, settings), settings));
  }

  @Override
  public String method() {
    return plan.method();
  }

  @Override
  public boolean quasi() {
    return plan.quasi();
  }

  /**
   * From E[w·Y²] - mean² under the plan's proposal, since plain paths may never meet a rare
   * outcome.
   */
  @Override
  public double plainStandardDeviation(RunSettings settings, double mean) {
    TransformedDraws source = plan.transform().apply(new Graph(), false);
    Node y = unreduced.prepared(settings).trace(source).value();
    double centre = plan.weighted() ? 0 : mean;
    Program program = Program.of(List.of(source.weightedRoot(y.minus(centre))));
    Moments roots =
        Tally.pooled(
            Engine.tally(
                program, SamplingDesign.independent(SIDE_PATHS), settings.aside("plain"), 0, 1)[0]);
    double rootMeanSquare = StrictMath.hypot(roots.mean(), roots.standardDeviation());
    double shift = Math.abs(mean - centre);
    return Math.sqrt(Math.max(0, rootMeanSquare - shift)) * Math.sqrt(rootMeanSquare + shift);
  }

  @Override
  public List<String> notes(RunSettings settings, Estimate estimate) {
    List<String> notes = new ArrayList<>(estimate.warnings());
    if (notes.isEmpty()) {
      new ErrorBarDiagnosis(compiled, plan, settings).note(estimate).ifPresent(notes::add);
    }
    notes.add(plan.problem().bias());
    notes.addAll(plan.notes());
    return notes.stream().filter(note -> !note.isEmpty()).toList();
  }
}
