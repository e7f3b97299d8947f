package io.montecell.sheet;

import io.montecell.model.Scheme;
import io.montecell.numeric.Limits;
import io.montecell.pricing.Stepping;
import org.jspecify.annotations.Nullable;

/** Reads the options that say how a path is stepped. */
final class Steps {
  private Steps() {}

  static Stepping stepping(Options options) {
    Argument steps = options.take("steps");
    return new Stepping(
        steps.given() ? steps.count(1, Limits.STEPS) : 0,
        scheme(options),
        options.take("romberg").flag(false),
        0);
  }

  static @Nullable Scheme scheme(Options options) {
    Argument scheme = options.take("scheme");
    return scheme.given() ? scheme.choice(Scheme.values()) : null;
  }
}
