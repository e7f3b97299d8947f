package io.montecell.pricing;

import io.montecell.model.Model;
import io.montecell.model.Scheme;
import io.montecell.numeric.Refusal;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a price's paths are stepped.
 *
 * @param steps to expiry; 0 for the default
 * @param scheme null for the model's own
 * @param level for multilevel Monte Carlo: each step is halved so many times, and the outcome is
 *     the change that the last halving makes
 */
public record Stepping(int steps, @Nullable Scheme scheme, boolean romberg, int level) {
  public static final Stepping DEFAULT = new Stepping(0, null, false, 0);

  Stepping with(int otherSteps, int otherLevel) {
    return new Stepping(otherSteps, scheme, romberg, otherLevel);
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
