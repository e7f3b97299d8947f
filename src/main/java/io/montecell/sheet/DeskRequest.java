package io.montecell.sheet;

import io.montecell.engine.Settings;
import io.montecell.estimate.Recipe;
import io.montecell.estimate.Tolerance;
import io.montecell.pricing.Pricing;
import io.montecell.pricing.Stepping;
import io.montecell.risk.Differencing;

/** The options of a function that moves a contract's inputs. */
record DeskRequest(
    Recipe recipe,
    Stepping stepping,
    OwnControls controls,
    Differencing differencing,
    Settings settings,
    Tolerance tolerance,
    String key) {
  /** Reads what is left of the options, and closes them. */
  static DeskRequest of(Options options, boolean greeks, boolean tolerant) {
    Recipe recipe = Recipes.read(options, true);
    Tolerance tolerance = tolerant ? Sampling.tolerance(options) : Tolerance.NONE;
    return new DeskRequest(
        recipe,
        Steps.stepping(options),
        OwnControls.read(options, recipe, false),
        differencing(options, greeks),
        Sampling.settings(options, tolerance),
        tolerance,
        options.close());
  }

  private static Differencing differencing(Options options, boolean greeks) {
    Argument named = options.takeIf(greeks, "greeks");
    Differencing.Way way =
        named.given() ? named.choice(Differencing.Way.values()) : Differencing.Way.AUTO;
    boolean bumps = greeks && (way == Differencing.Way.AUTO || way == Differencing.Way.BUMP);
    Argument bump = options.takeIf(bumps || way == Differencing.Way.PATHWISE, "bump");
    boolean common = options.takeIf(bumps, "common").flag(true);
    return new Differencing(
        way == Differencing.Way.AUTO && (bump.given() || !common) ? Differencing.Way.BUMP : way,
        bump.given() ? bump.between(1e-8, 0.5) : 0,
        common);
  }

  Pricing pricing(Problems.Contract contract) {
    return contract.with(stepping, controls);
  }
}
