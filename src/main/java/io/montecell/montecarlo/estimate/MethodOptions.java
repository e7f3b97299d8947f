package io.montecell.montecarlo.estimate;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.distribution.Distribution;
import io.montecell.montecarlo.estimate.importance.ProposalOption;
import io.montecell.montecarlo.graph.PathConstruction;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The methods that the user asked for, and their options. With AUTO among them, the rest are kept
 * and others may be added.
 *
 * @param ownControls whether the user chose the controls, so that none may be dropped
 * @param replicates empty for the default
 * @param construction null for the problem's own choice
 */
public record MethodOptions(
    Set<Method> methods,
    PilotSize pilot,
    boolean ownControls,
    ProposalOption proposal,
    Placement placement,
    OptionalInt replicates,
    @Nullable PathConstruction construction) {

  /**
   * The options of the methods that place the points.
   *
   * @param strata each stratum's probability; empty for the default
   * @param allocation each stratum's share of the points; empty if the user gave no shares
   * @param optimalAllocation whether strata get Neyman's allocation, not a proportional one
   * @param cells how many the hybrid method has on every axis; empty to fit them to the paths
   * @param scrambled whether low-discrepancy points are randomised, which gives them an error bar
   */
  public record Placement(
      List<Double> strata,
      List<Double> allocation,
      boolean optimalAllocation,
      OptionalInt cells,
      boolean scrambled) {
    public static final Placement DEFAULT =
        new Placement(List.of(), List.of(), false, OptionalInt.empty(), true);
  }

  public static MethodOptions of(Method method) {
    return new MethodOptions(
        Set.of(method),
        new PilotSize.Automatic(),
        false,
        new ProposalOption.Found(),
        Placement.DEFAULT,
        OptionalInt.empty(),
        null);
  }

  public boolean has(Method method) {
    return methods.contains(method);
  }

  /** The method that lays out the points, or the fallback if none was asked for. */
  Method layout(Method fallback) {
    return methods.stream().filter(Method::isLayout).findFirst().orElse(fallback);
  }

  /** The user's own distribution to draw x from, if importance sampling is to use one. */
  Optional<Distribution> givenProposal() {
    return has(Method.IMPORTANCE) && proposal instanceof ProposalOption.Given given
        ? Optional.of(given.distribution())
        : Optional.empty();
  }

  public MethodOptions with(Set<Method> others) {
    return new MethodOptions(
        others, pilot, ownControls, proposal, placement, replicates, construction);
  }

  public MethodOptions constructed(@Nullable PathConstruction other) {
    return new MethodOptions(methods, pilot, ownControls, proposal, placement, replicates, other);
  }

  /** With importance sampling from this proposal. */
  MethodOptions proposing(ProposalOption other) {
    Set<Method> more = EnumSet.of(Method.IMPORTANCE);
    more.addAll(methods);
    return new MethodOptions(more, pilot, ownControls, other, placement, replicates, construction);
  }

  MethodOptions without(Method method) {
    return with(methods.stream().filter(other -> other != method).collect(Collectors.toSet()));
  }

  /** For work that needs the outcomes themselves, each with the same weight. */
  public MethodOptions unweighted(Method automatic) {
    for (Method method : methods) {
      if (method.changesOutcome()
          || placement.optimalAllocation()
          || !placement.allocation().isEmpty()) {
        throw new Refusal(
            "method "
                + method.label()
                + " changes or weights the outcomes, which are needed here as they are: leave it out");
      }
    }
    Set<Method> kept = EnumSet.of(layout(has(Method.AUTO) ? automatic : Method.PLAIN));
    kept.addAll(without(Method.AUTO).methods);
    return with(kept);
  }

  /**
   * For estimates that are added up replicate by replicate. Paths are built on a bridge, so that
   * trades with different steps share the draw that decides where a path ends.
   */
  public MethodOptions replicated() {
    for (Method method : List.of(Method.STRATIFIED, Method.GRID, Method.MLMC)) {
      if (has(method)) {
        throw new Refusal(
            "method "
                + method.label()
                + " has no replicates to measure a total's error: use auto, plain, lhs or sobol");
      }
    }
    boolean plain = !has(Method.AUTO) && layout(Method.PLAIN) == Method.PLAIN;
    return new MethodOptions(
        methods,
        pilot,
        ownControls,
        proposal,
        placement,
        OptionalInt.of(replicates.orElse(PointLayout.REPLICATES)),
        construction == null && plain ? PathConstruction.BRIDGE : construction);
  }
}
