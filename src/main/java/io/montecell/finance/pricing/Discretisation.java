package io.montecell.finance.pricing;

import io.montecell.base.Refusal;
import io.montecell.finance.model.Model;
import io.montecell.finance.path.Scheme;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a price's paths are stepped through time.
 *
 * @param steps of the finest path, to expiry; empty until the default is chosen
 * @param scheme null for the model's own
 * @param level for multilevel Monte Carlo: each step is halved so many times, and the outcome is
 *     the change that the last halving makes
 */
public record Discretisation(
    OptionalInt steps,
    @Nullable Scheme scheme,
    Extrapolation extrapolation,
    int level,
    Target target) {
  /** What the price is meant to estimate. */
  public enum Target {
    /** The price on these very steps. */
    THESE_STEPS,
    /** The price in continuous time. */
    TRUE_PRICE,
    /** The same, for an American option that is exercised on a continuous boundary. */
    TRUE_PRICE_ON_BOUNDARY
  }

  public static final Discretisation DEFAULT = asked(OptionalInt.empty(), null, false);

  /** As the options {@code steps}, {@code scheme} and {@code romberg} ask for it. */
  public static Discretisation asked(OptionalInt steps, @Nullable Scheme scheme, boolean romberg) {
    return new Discretisation(
        steps,
        scheme,
        romberg ? Extrapolation.ROMBERG : Extrapolation.NONE,
        0,
        steps.isPresent() ? Target.THESE_STEPS : Target.TRUE_PRICE);
  }

  /** So many equal steps of a scheme, or of the model's own if that is null. */
  public static Discretisation of(int steps, @Nullable Scheme scheme) {
    return asked(OptionalInt.of(steps), scheme, false);
  }

  /** One level of a hierarchy whose coarsest path has so many steps. */
  public Discretisation with(int coarsestSteps, int otherLevel) {
    return new Discretisation(
        OptionalInt.of(coarsestSteps), scheme, Extrapolation.NONE, otherLevel, Target.THESE_STEPS);
  }

  /** With at least so many steps, which every level divides evenly. */
  Discretisation settled(int fewest, Extrapolation chosen) {
    int unit = chosen.coarsening();
    return new Discretisation(
        OptionalInt.of((fewest + unit - 1) / unit * unit), scheme, chosen, level, target);
  }

  /** The same finest path, with nothing extrapolated. */
  Discretisation finestAlone() {
    return new Discretisation(
        steps,
        scheme,
        new Extrapolation(Extrapolation.measured(0).weights(), List.of()),
        level,
        Target.THESE_STEPS);
  }

  Discretisation aimedAt(Target other) {
    return new Discretisation(steps, scheme, extrapolation, level, other);
  }

  Discretisation using(Scheme other) {
    return new Discretisation(steps, other, extrapolation, level, target);
  }

  /** Whether the user asked for Romberg's extrapolation. */
  public boolean romberg() {
    // By its parts, since a record's own equals would be made during the first cell.
    return extrapolation.weights().equals(Extrapolation.ROMBERG.weights())
        && extrapolation.indicators().isEmpty();
  }

  /** The scheme to use, which the model must have. */
  public Scheme scheme(Model model) {
    if (scheme != null && !model.schemes().contains(scheme)) {
      throw new Refusal(
          "scheme is %s, which this model lacks: use %s"
              .formatted(
                  scheme.label(),
                  model.schemes().stream().map(Scheme::label).collect(Collectors.joining(" or "))));
    }
    return scheme == null ? model.schemes().get(0) : scheme;
  }
}
