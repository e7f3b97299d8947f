package io.montecell.call.option;

import io.montecell.base.Refusal;
import io.montecell.call.cell.Argument;
import io.montecell.call.description.DistributionBuilders;
import io.montecell.montecarlo.estimate.Method;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.PilotSize;
import io.montecell.montecarlo.estimate.importance.ProposalOption;
import io.montecell.montecarlo.graph.PathConstruction;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the options that choose and tune methods. With auto, a method's option switches it on. */
public final class MethodReader {
  private static final int MOST_GROUPS = 10_000;
  private static final int MOST_CELLS = 1_000_000;
  private static final int MOST_KERNELS = 64;

  private enum Allocation {
    PROPORTIONAL,
    OPTIMAL
  }

  private MethodReader() {}

  /** For one estimate; {@code paths} tells whether its outcome has a Brownian path. */
  public static MethodOptions ofEstimate(Options options, boolean paths) {
    return read(options, paths, true);
  }

  /** For Greeks, grids and books, which need an error bar and have no pilot's mean to pool. */
  static MethodOptions ofContract(Options options) {
    return read(options, true, false);
  }

  private static MethodOptions read(Options options, boolean paths, boolean single) {
    Set<Method> methods = methods(options);
    if (methods.contains(Method.AUTO)) {
      imply(methods, options, Method.CONTROL, "control", "pilot");
      imply(
          methods,
          options,
          Method.IMPORTANCE,
          "proposal",
          "drift",
          "bins",
          "epsilon",
          "kernels",
          "width");
      imply(methods, options, Method.STRATIFIED, "strata", "allocation");
      imply(methods, options, Method.HYBRID, "cells");
      imply(methods, options, Method.PLAIN, "generator", "normal");
      imply(methods, options, Method.SOBOL, "scramble");
    }
    boolean oneRun = single && !methods.contains(Method.MLMC);
    boolean controlled = methods.contains(Method.CONTROL);
    MethodOptions.Placement placement = placement(options, methods, oneRun);
    boolean replicated =
        placement.scrambled()
            && !methods.contains(Method.STRATIFIED)
            && !methods.contains(Method.GRID);
    Argument replicates = options.takeIf(replicated, "replicates");
    return new MethodOptions(
        methods,
        controlled ? pilot(options) : new PilotSize.Automatic(),
        controlled && options.has("control"),
        methods.contains(Method.IMPORTANCE)
            ? proposal(options, oneRun)
            : new ProposalOption.Found(),
        placement,
        replicates.optionalCount(2, MOST_GROUPS),
        construction(options, paths));
  }

  private static MethodOptions.Placement placement(
      Options options, Set<Method> methods, boolean oneRun) {
    boolean stratified = methods.contains(Method.STRATIFIED);
    Argument strata = options.takeIf(stratified, "strata");
    Argument allocation = options.takeIf(stratified, "allocation");

    boolean sequence = methods.stream().anyMatch(Method::isSequence);
    return new MethodOptions.Placement(
        strata.single() ? equalShares(strata.count(1, MOST_GROUPS)) : shares(strata),
        allocation.single() ? List.of() : shares(allocation),
        allocation.single() && allocation.choice(Allocation.values()) == Allocation.OPTIMAL,
        options.takeIf(methods.contains(Method.HYBRID), "cells").optionalCount(2, MOST_CELLS),
        options.takeIf(oneRun && sequence, "scramble").flag(true));
  }

  private static List<Double> equalShares(int count) {
    return Collections.nCopies(count, 1.0 / count);
  }

  /** The numbers in a row or column, scaled to add up to 1; none if it is blank. */
  private static List<Double> shares(Argument argument) {
    double[] sizes = argument.given() ? argument.numbers() : new double[0];
    if (sizes.length > MOST_GROUPS) {
      throw new Refusal(
          argument.name() + " has more than the limit of " + MOST_GROUPS + " numbers");
    }
    double total = Arrays.stream(sizes).sum();
    if (!Arrays.stream(sizes).allMatch(size -> size > 0 && size / total >= 1e-9)) {
      throw new Refusal(
          argument.name()
              + " has a number that is too small: each must be above 0, and at least 1e-9 of their sum");
    }
    return Arrays.stream(sizes).mapToObj(size -> size / total).toList();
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

  private static ProposalOption histogram(Options options, boolean oneRun) {
    OptionalInt bins = options.take("bins").optionalCount(1, 4096);
    Argument epsilon = options.take("epsilon");
    Argument pool = options.takeIf(oneRun, "pool");
    if (!epsilon.given()) {
      if (pool.given()) {
        throw pool.refuse(", but only a histogram from one pilot can be pooled: give epsilon too");
      }
      return new ProposalOption.Bins(bins);
    }
    if (epsilon.number() <= 0) {
      throw epsilon.refuse(
          ": it must be above 0, or a bin where the pilot saw nothing would never be sampled");
    }
    if (pool.given() && (options.has("tolerance") || options.has("relTolerance"))) {
      throw pool.refuse(
          ", but more paths do not shrink the pilot's error: leave pool or the tolerance out");
    }
    return new ProposalOption.RegularisedBins(
        bins, epsilon.number(), pool.given() ? pool.between(0, 1) : 0);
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

  private static ProposalOption proposal(Options options, boolean oneRun) {
    Argument proposal = options.take("proposal");
    if (proposal.is("histogram")
        || (!proposal.given() && (options.has("bins") || options.has("epsilon")))) {
      return histogram(options, oneRun);
    }
    if (proposal.is("kernel")
        || (!proposal.given() && (options.has("kernels") || options.has("width")))) {
      Argument width = options.take("width");
      return new ProposalOption.GaussianKernels(
          options
              .take("kernels")
              .optionalCount(1, MOST_KERNELS)
              .orElse(ProposalOption.GaussianKernels.DEFAULT.count()),
          width.given() ? OptionalDouble.of(width.between(0.01, 10)) : OptionalDouble.empty());
    }
    if (proposal.given()) {
      return new ProposalOption.Given(DistributionBuilders.read(proposal));
    }
    Argument drift = options.take("drift");
    return drift.given()
        ? new ProposalOption.Drift(drift.between(-100, 100))
        : new ProposalOption.Found();
  }
}
