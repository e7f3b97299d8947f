package io.montecell.sheet;

import io.montecell.estimate.Method;
import io.montecell.estimate.Proposal;
import io.montecell.estimate.Recipe;
import io.montecell.graph.Construction;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the options that choose and tune methods. With auto, a method's option switches it on. */
final class Recipes {
  private static final int MOST_GROUPS = 10_000;

  private enum Allocation {
    PROPORTIONAL,
    OPTIMAL
  }

  private Recipes() {}

  /** For an estimate; {@code paths} tells whether its outcome has a Brownian path. */
  static Recipe read(Options options, boolean paths) {
    Set<Method> methods = methods(options);
    if (methods.contains(Method.AUTO)) {
      imply(methods, options, Method.CONTROL, "control", "pilot");
      imply(methods, options, Method.IMPORTANCE, "proposal", "drift", "bins");
      imply(methods, options, Method.STRATIFIED, "strata", "allocation");
      imply(methods, options, Method.PLAIN, "generator", "normal");
    }
    boolean controlled = methods.contains(Method.CONTROL);
    boolean stratified = methods.contains(Method.STRATIFIED);
    Argument strata = options.takeIf(stratified, "strata");
    Argument allocation = options.takeIf(stratified, "allocation");
    Argument replicates =
        options.takeIf(!stratified && !methods.contains(Method.GRID), "replicates");
    return new Recipe(
        methods,
        controlled ? pilot(options) : Recipe.DEFAULT_PILOT,
        controlled && options.has("control"),
        methods.contains(Method.IMPORTANCE) ? proposal(options) : new Proposal.Found(),
        strata.given() ? strata.count(1, MOST_GROUPS) : 0,
        allocation.given() && allocation.choice(Allocation.values()) == Allocation.OPTIMAL,
        replicates.given() ? replicates.count(2, MOST_GROUPS) : 0,
        construction(options, paths));
  }

  /** For a table of draws, which has no error bar to tune. */
  static Recipe ofDraws(Options options, boolean paths) {
    Set<Method> methods = methods(options);
    if (methods.contains(Method.AUTO)) {
      imply(methods, options, Method.PLAIN, "generator", "normal");
    }
    return Recipe.of(Method.PLAIN).with(methods).constructed(construction(options, paths));
  }

  private static @Nullable Construction construction(Options options, boolean paths) {
    Argument construction = options.takeIf(paths, "construction");
    return construction.given() ? construction.choice(Construction.values()) : null;
  }

  static Set<Method> methods(Options options) {
    Argument method = options.take("method");
    if (!method.given()) {
      return EnumSet.of(Method.AUTO);
    }
    Set<Method> methods = EnumSet.noneOf(Method.class);
    for (String part : method.text().split("\\+", -1)) {
      methods.add(new Argument("method", part).choice(Method.values()));
    }
    if (methods.stream().filter(Method::isLayout).count() > 1) {
      throw method.refuse(", which lays out the points in two ways: keep one of them");
    }
    if (methods.stream().anyMatch(Method::isQuasi)
        && (options.has("generator") || options.has("normal"))) {
      throw method.refuse(
          ", which uses no generator and inverts its normals: leave generator and normal out");
    }
    method.show(Method.label(methods));
    if (methods.contains(Method.AUTO) && methods.contains(Method.PLAIN)) {
      method.show(method.shown() + "+plain");
    }
    return methods;
  }

  private static void imply(Set<Method> methods, Options options, Method method, String... names) {
    boolean free = !method.isLayout() || methods.stream().noneMatch(Method::isLayout);
    if (free && Arrays.stream(names).anyMatch(options::has)) {
      methods.add(method);
    }
  }

  private static int pilot(Options options) {
    Argument pilot = options.take("pilot");
    if (!pilot.given()) {
      return options.peek("control").is("parity") ? 0 : Recipe.DEFAULT_PILOT;
    }
    return pilot.is("auto") ? Recipe.SEQUENTIAL_PILOT : pilot.count(0, Recipe.LARGEST_PILOT);
  }

  private static Proposal proposal(Options options) {
    Argument proposal = options.take("proposal");
    if (proposal.is("histogram") || (!proposal.given() && options.has("bins"))) {
      Argument bins = options.take("bins");
      return new Proposal.Histogram(bins.given() ? bins.count(1, 4096) : 0);
    }
    if (proposal.given()) {
      return proposal.is("kernel")
          ? new Proposal.Kernels()
          : new Proposal.Law(Samplers.read(proposal));
    }
    Argument drift = options.take("drift");
    return drift.given() ? new Proposal.Drift(drift.between(-100, 100)) : new Proposal.Found();
  }
}
