package io.montecell.call.option;

import io.montecell.call.cell.Argument;
import io.montecell.call.description.DistributionBuilders;
import io.montecell.montecarlo.estimate.Method;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.PilotSize;
import io.montecell.montecarlo.estimate.ProposalOption;
import io.montecell.montecarlo.graph.PathConstruction;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the options that choose and tune methods. With auto, a method's option switches it on. */
public final class MethodReader {
  private static final int MOST_GROUPS = 10_000;

  private enum Allocation {
    PROPORTIONAL,
    OPTIMAL
  }

  private MethodReader() {}

  /** For an estimate; {@code paths} tells whether its outcome has a Brownian path. */
  public static MethodOptions read(Options options, boolean paths) {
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
    return new MethodOptions(
        methods,
        controlled ? pilot(options) : new PilotSize.Automatic(),
        controlled && options.has("control"),
        methods.contains(Method.IMPORTANCE) ? proposal(options) : new ProposalOption.Found(),
        strata.optionalCount(1, MOST_GROUPS),
        allocation.given() && allocation.choice(Allocation.values()) == Allocation.OPTIMAL,
        replicates.optionalCount(2, MOST_GROUPS),
        construction(options, paths));
  }

  /** For a table of draws, which has no error bar to tune. */
  public static MethodOptions ofDraws(Options options, boolean paths) {
    Set<Method> methods = methods(options);
    if (methods.contains(Method.AUTO)) {
      imply(methods, options, Method.PLAIN, "generator", "normal");
    }
    return MethodOptions.of(Method.PLAIN).with(methods).constructed(construction(options, paths));
  }

  private static @Nullable PathConstruction construction(Options options, boolean paths) {
    Argument construction = options.takeIf(paths, "construction");
    return construction.given() ? construction.choice(PathConstruction.values()) : null;
  }

  public static Set<Method> methods(Options options) {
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
    // Plain points are the default, so naming them beside another method matters only under auto.
    boolean overridesAuto = methods.contains(Method.AUTO) && methods.contains(Method.PLAIN);
    if (!overridesAuto && methods.size() > 1) {
      methods.remove(Method.PLAIN);
    }
    method.spellAs(Method.label(methods) + (overridesAuto ? "+plain" : ""));
    return methods;
  }

  /** Adds the method if one of its options is given, unless the points already have a layout. */
  private static void imply(Set<Method> methods, Options options, Method method, String... names) {
    boolean free = !method.isLayout() || methods.stream().noneMatch(Method::isLayout);
    if (free && Arrays.stream(names).anyMatch(options::has)) {
      methods.add(method);
    }
  }

  private static PilotSize pilot(Options options) {
    Argument pilot = options.take("pilot");
    if (!pilot.given()) {
      return options.peek("control").is("parity")
          ? new PilotSize.NoPilot()
          : new PilotSize.Automatic();
    }
    if (pilot.is("auto")) {
      return new PilotSize.Sequential();
    }
    int paths = pilot.count(0, PilotSize.MOST_PATHS);
    return paths == 0 ? new PilotSize.NoPilot() : new PilotSize.Fixed(paths);
  }

  private static ProposalOption proposal(Options options) {
    Argument proposal = options.take("proposal");
    if (proposal.is("histogram") || (!proposal.given() && options.has("bins"))) {
      Argument bins = options.take("bins");
      return new ProposalOption.Bins(bins.optionalCount(1, 4096));
    }
    if (proposal.given()) {
      return proposal.is("kernel")
          ? new ProposalOption.GaussianKernels()
          : new ProposalOption.Given(DistributionBuilders.read(proposal));
    }
    Argument drift = options.take("drift");
    return drift.given()
        ? new ProposalOption.Drift(drift.between(-100, 100))
        : new ProposalOption.Found();
  }
}
