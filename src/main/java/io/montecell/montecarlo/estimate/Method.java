package io.montecell.montecarlo.estimate;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The ways to sample. A mix is named in the order of declaration, which has no other meaning. */
public enum Method {
  AUTO(Role.CHOICE),
  PLAIN(Role.RANDOM_LAYOUT),
  STRATIFIED(Role.RANDOM_LAYOUT),
  HYBRID(Role.RANDOM_LAYOUT),
  LHS(Role.QUASI_LAYOUT),
  SOBOL(Role.QUASI_LAYOUT),
  HALTON(Role.QUASI_LAYOUT),
  FAURE(Role.QUASI_LAYOUT),
  GRID(Role.QUASI_LAYOUT),
  ANTITHETIC(Role.PAIRING),
  CONDITIONAL(Role.NEW_OUTCOME),
  IMPORTANCE(Role.NEW_OUTCOME),
  CONTROL(Role.NEW_OUTCOME),
  MLMC(Role.NEW_OUTCOME);

  private enum Role {
    CHOICE,
    RANDOM_LAYOUT,
    QUASI_LAYOUT,
    PAIRING,
    NEW_OUTCOME
  }

  private final Role role;

  Method(Role role) {
    this.role = role;
  }

  /** Whether it lays out the points, which only one method in a mix can do. */
  public boolean isLayout() {
    return role == Role.RANDOM_LAYOUT || role == Role.QUASI_LAYOUT;
  }

  /** Whether it fills every dimension itself, leaving nothing to a generator. */
  public boolean isQuasi() {
    return role == Role.QUASI_LAYOUT;
  }

  /** Whether its points are the start of an endless low-discrepancy sequence. */
  public boolean isSequence() {
    return this == SOBOL || this == HALTON || this == FAURE;
  }

  /**
   * Whether it replaces the outcome by another with the same mean but not the same distribution.
   */
  boolean changesOutcome() {
    return role == Role.NEW_OUTCOME;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A mix as users type it. */
  public static String label(Set<Method> mix) {
    return mix.stream()
        .sorted()
        .filter(method -> method != PLAIN || mix.size() == 1)
        .map(method -> method.label())
        .collect(Collectors.joining("+"));
  }
}
