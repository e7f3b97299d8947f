package io.montecell.estimate;

import io.montecell.graph.Construction;
import io.montecell.numeric.Refusal;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The methods that the user asked for, and their options. With AUTO among them, the rest are kept
 * and others may be added.
 *
 * @param pilot the paths that fit the controls; 0 makes every coefficient 1
 * @param ownControls whether the user chose the controls, so that none may be dropped
 * @param strata 0 for the default, as for {@code replicates}
 * @param construction null for the problem's own choice
 */
public record Recipe(
    Set<Method> methods,
    int pilot,
    boolean ownControls,
    Proposal proposal,
    int strata,
    boolean optimal,
    int replicates,
    @Nullable Construction construction) {
  public static final int DEFAULT_PILOT = -1;
  public static final int SEQUENTIAL_PILOT = -2;
  public static final int LARGEST_PILOT = 1 << 18;

  public static Recipe of(Method method) {
    return new Recipe(
        Set.of(method), DEFAULT_PILOT, false, new Proposal.Found(), 0, false, 0, null);
  }

  public boolean has(Method method) {
    return methods.contains(method);
  }

  /** The method that lays out the points, or the fallback if none was asked for. */
  Method layout(Method fallback) {
    return methods.stream().filter(Method::isLayout).findFirst().orElse(fallback);
  }

  public Recipe with(Set<Method> others) {
    return new Recipe(
        others, pilot, ownControls, proposal, strata, optimal, replicates, construction);
  }

  public Recipe constructed(@Nullable Construction other) {
    return new Recipe(methods, pilot, ownControls, proposal, strata, optimal, replicates, other);
  }

  Recipe without(Method method) {
    return with(methods.stream().filter(other -> other != method).collect(Collectors.toSet()));
  }

  /** For work that needs the outcomes themselves, each with the same weight. */
  public Recipe unweighted(Method automatic) {
    for (Method method : methods) {
      if (method.compareTo(Method.ANTITHETIC) > 0 || optimal) {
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

  /** For estimates that are added up replicate by replicate, on bridges so that they end alike. */
  public Recipe replicated() {
    for (Method method : List.of(Method.STRATIFIED, Method.GRID, Method.MLMC)) {
      if (has(method)) {
        throw new Refusal(
            "method "
                + method.label()
                + " has no replicates to measure a total's error: use auto, plain, lhs or sobol");
      }
    }
    boolean plain = !has(Method.AUTO) && layout(Method.PLAIN) == Method.PLAIN;
    return new Recipe(
        methods,
        pilot,
        ownControls,
        proposal,
        strata,
        optimal,
        replicates > 0 ? replicates : Layout.REPLICATES,
        construction == null && plain ? Construction.BRIDGE : construction);
  }
}
