package io.montecell.base;

/**
 * A refusal of what was traced, rather than of the input: it is too large, or not finite on some
 * draw. Another estimator of the same number may still work.
 */
public final class Intractable extends Refusal {
  private static final long serialVersionUID = 1;

  public Intractable(String reason) {
    super(reason);
  }
}
