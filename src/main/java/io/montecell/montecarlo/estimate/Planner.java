package io.montecell.montecarlo.estimate;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.distribution.Distribution;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.importance.HistogramProposal;
import io.montecell.montecarlo.estimate.importance.ImportanceProposal;
import io.montecell.montecarlo.estimate.importance.KernelProposal;
import io.montecell.montecarlo.estimate.importance.Pilot;
import io.montecell.montecarlo.estimate.importance.ProposalOption;
import io.montecell.montecarlo.estimate.importance.ProposalSearch;
import io.montecell.montecarlo.estimate.importance.RegularisedHistogram;
import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.PathConstruction;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/** Chooses the methods for a problem under {@code auto}, and fits those that need a pilot run. */
public final class Planner {

  private final MethodOptions options;
  private final RunSettings settings;
  private final Pilot pilot;

  private Planner(MethodOptions options, RunSettings settings, Pilot pilot) {
    this.options = options;
    this.settings = settings;
    this.pilot = pilot;
  }

  public static EstimationPlan plan(Problem problem, MethodOptions options, RunSettings settings) {
    return plan(problem, options, settings, true);
  }

  /**
   * The same, with a choice of whether auto may add importance sampling. A plan that must also
   * serve problems far from this one should not have it.
   */
  public static EstimationPlan plan(
      Problem given, MethodOptions options, RunSettings settings, boolean autoImportance) {
    if (options.has(Method.MLMC)) {
      throw new Refusal("mlmc gives a single price only: use another method here");
    }
    boolean auto = options.has(Method.AUTO);
    Optional<Problem> conditioned =
        auto || options.has(Method.CONDITIONAL) ? given.conditioned() : Optional.empty();
    if (conditioned.isEmpty() && options.has(Method.CONDITIONAL)) {
      throw new Refusal(
          "conditional has nothing to average out here: it works for continuous barriers, and Europeans and digitals under Heston or Merton");
    }
    Problem problem = conditioned.orElse(given).prepared(settings);
    Optional<Distribution> proposal = options.givenProposal();
    if (proposal.isPresent()) {
      problem = problem.proposed(proposal.get(), settings);
    }
    boolean firstDrawsMatter =
        auto || options.layout(Method.PLAIN) != Method.PLAIN || options.has(Method.IMPORTANCE);
    PathConstruction construction =
        Objects.requireNonNullElse(
            options.construction(),
            firstDrawsMatter ? problem.construction() : PathConstruction.INCREMENTAL);
    Planner planner =
        new Planner(options, settings, DrawTransform.plain(construction).pilot(problem, settings));
    EstimationPlan plan =
        new EstimationPlan(problem, DrawTransform.plain(construction), planner.layout());
    return planner.fit(
        conditioned.isPresent() ? plan.with(Method.CONDITIONAL) : plan, autoImportance);
  }

  /**
   * The kernels that a run with these options draws from, or would with {@code proposal=kernel}.
   */
  public static KernelProposal kernels(
      Problem problem, MethodOptions options, RunSettings settings) {
    MethodOptions asked =
        options.proposal() instanceof ProposalOption.Found
            ? options.proposing(ProposalOption.GaussianKernels.DEFAULT)
            : options;
    if (!(asked.proposal() instanceof ProposalOption.GaussianKernels)) {
      throw new Refusal("options choose a proposal that has no kernels: use proposal=kernel");
    }
    if (plan(problem, asked, settings).transform().proposal() instanceof KernelProposal kernels) {
      return kernels;
    }
    throw new Refusal("every outcome of the pilot was 0, so there is nowhere to put kernels");
  }

  /** Sobol points and any proposal that auto finds, on a prepared problem just as it is. */
  static EstimationPlan reference(Problem prepared, RunSettings settings) {
    Pilot pilot = DrawTransform.plain(prepared.construction()).pilot(prepared, settings);
    PointLayout layout = new Planner(MethodOptions.of(Method.SOBOL), settings, pilot).layout();
    EstimationPlan plan =
        new EstimationPlan(prepared, DrawTransform.plain(prepared.construction()), layout);
    return withFindings(
        plan, ProposalSearch.ifWorthwhile(pilot, plan.problem().mayHideRareTerms()));
  }

  private PointLayout layout() {
    boolean steered =
        options.layout(Method.PLAIN) != Method.PLAIN || options.has(Method.ANTITHETIC);
    if (steered && pilot.usesSampler()) {
      throw DrawTransform.notForSamplers(Method.label(options.methods()));
    }
    Method method =
        options.layout(
            options.has(Method.AUTO) && !pilot.usesSampler() ? Method.SOBOL : Method.PLAIN);
    MethodOptions.Placement placement = options.placement();
    if (method == Method.STRATIFIED) {
      return Stratification.layout(options, settings);
    }
    if (method == Method.HYBRID && placement.cells().isPresent()) {
      return new PointLayout.RepeatedGrid(placement.cells().getAsInt(), options.replicates());
    }
    return method.isSequence() && !placement.scrambled()
        ? new PointLayout.Unscrambled(method)
        : new PointLayout.Unstratified(method, options.replicates());
  }

  private EstimationPlan fit(EstimationPlan start, boolean autoImportance) {
    EstimationPlan plan = start;
    boolean auto = options.has(Method.AUTO);
    if (options.has(Method.IMPORTANCE)) {
      plan = withRequestedImportance(plan.with(Method.IMPORTANCE));
    } else if (auto && autoImportance && !pilot.usesSampler()) {
      plan =
          withFindings(plan, ProposalSearch.ifWorthwhile(pilot, plan.problem().mayHideRareTerms()));
    }
    if (options.has(Method.ANTITHETIC)) {
      plan = plan.with(Method.ANTITHETIC);
    }
    if (options.has(Method.CONTROL) || auto) {
      plan = new ControlFit(plan, options, settings).fitted();
    }
    if (plan.layout() instanceof PointLayout.Stratified strata) {
      plan = Stratification.allocated(plan, strata, options.placement(), settings);
    }
    if (plan.layout() instanceof PointLayout.Unscrambled) {
      return plan.withNote("unscrambled points have no error bar");
    }
    if (plan.layout() instanceof PointLayout.RepeatedGrid && options.replicates().isEmpty()) {
      return plan.withNote(
          "the error bar comes from repeats of the grid; with only one grid it is conservative, and comes from neighbouring cells");
    }
    if (plan.uses(Method.HYBRID) && options.replicates().isEmpty()) {
      return plan.withNote(
          "hybrid's error bar is conservative: it comes from differences between neighbouring cells");
    }
    return plan.uses(Method.GRID) ? plan.withNote("the grid rule has no error bar") : plan;
  }

  private EstimationPlan withRequestedImportance(EstimationPlan plan) {
    ProposalOption option = options.proposal();
    if (option instanceof ProposalOption.Given) {
      // The problem itself draws from it and weights its outcome.
      return plan;
    }
    if (option instanceof ProposalOption.Drift drift) {
      if (pilot.draws().stream().noneMatch(draw -> draw.kind() == Draw.Kind.NORMAL)) {
        throw new Refusal("drift moves normal draws, and this problem has none: use proposal");
      }
      return plan.with(plan.transform().withDrift(drift.rate()));
    }
    if (pilot.usesSampler()) {
      throw DrawTransform.notForSamplers("importance");
    }
    if (pilot.draws().isEmpty()) {
      throw new Refusal(
          "importance has no draws to change, since the outcome is not random: use auto");
    }
    if (option instanceof ProposalOption.Bins histogram) {
      return withProposal(plan, HistogramProposal.fit(pilot, histogram.bins()));
    }
    if (option instanceof ProposalOption.RegularisedBins histogram) {
      // A Latin hypercube has one point in each bin, on every axis.
      PointLayout hypercubes =
          new PointLayout.Unstratified(Method.LHS, OptionalInt.of(PointLayout.REPLICATES));
      return withProposal(
          plan,
          RegularisedHistogram.fit(
              pilot,
              histogram.bins(),
              histogram.epsilon(),
              histogram.pool(),
              (program, bins) -> hypercubes.design(program, (long) PointLayout.REPLICATES * bins)));
    }
    return option instanceof ProposalOption.GaussianKernels kernels
        ? withProposal(plan, KernelProposal.fit(pilot, kernels.count(), kernels.width()))
        : withFindings(plan, ProposalSearch.best(pilot));
  }

  private static EstimationPlan withFindings(EstimationPlan plan, ProposalSearch.Findings found) {
    return found
        .proposal()
        .map(proposal -> withProposal(plan, proposal))
        .orElse(plan)
        .withWarnings(found.warnings());
  }

  private static EstimationPlan withProposal(EstimationPlan plan, ImportanceProposal proposal) {
    return plan.with(plan.transform().with(proposal))
        .with(Method.IMPORTANCE)
        .withNote(proposal.summary());
  }
}
