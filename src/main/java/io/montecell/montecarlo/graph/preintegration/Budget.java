package io.montecell.montecarlo.graph.preintegration;

/** Stops work on an outcome whose cases multiply, as those of a count of comparisons do. */
final class Budget {
  /** The outcome is given up, and left to another estimator. */
  static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1;

    Spent() {
      super(null, null, false, false);
    }
  }

  private long left;

  Budget(long units) {
    left = units;
  }

  void spend(long units) {
    left -= units;
    if (left < 0) {
      throw new Spent();
    }
  }
}
