package io.montecell.call.option;

import io.montecell.call.cell.Argument;
import io.montecell.finance.pricing.Discretisation;
import io.montecell.finance.risk.GreekOptions;
import io.montecell.finance.risk.GreekOptions.Technique;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Tolerance;
import java.util.OptionalDouble;

/** The options of a function that moves a contract's inputs: Greeks, what-if, solving and books. */
public record ContractOptions(
    MethodOptions methodOptions,
    Discretisation discretisation,
    UserControls controls,
    GreekOptions greekOptions,
    RunSettings settings,
    Tolerance tolerance) {

  /**
   * Takes them from the options.
   *
   * @param greeks whether the options that choose a Greek's estimator apply
   * @param tolerant whether a tolerance applies
   */
  public static ContractOptions read(Options options, boolean greeks, boolean tolerant) {
    MethodOptions methodOptions = MethodReader.ofContract(options);
    Tolerance tolerance = tolerant ? RunReader.tolerance(options) : Tolerance.NONE;
    return new ContractOptions(
        methodOptions,
        DiscretisationReader.discretisation(options),
        UserControls.read(options, methodOptions, false),
        greekOptions(options, greeks),
        RunReader.settings(options, tolerance),
        tolerance);
  }

  private static GreekOptions greekOptions(Options options, boolean greeks) {
    Argument named = options.takeIf(greeks, "greeks");
    Technique technique = named.given() ? named.choice(Technique.values()) : Technique.AUTO;
    boolean bumps = greeks && (technique == Technique.AUTO || technique == Technique.BUMP);
    Argument bump = options.takeIf(bumps || technique == Technique.PATHWISE, "bump");
    boolean common = options.takeIf(bumps, "common").flag(true);
    return new GreekOptions(
        technique == Technique.AUTO && (bump.given() || !common) ? Technique.BUMP : technique,
        bump.given() ? OptionalDouble.of(bump.between(1e-8, 0.5)) : OptionalDouble.empty(),
        common);
  }
}
