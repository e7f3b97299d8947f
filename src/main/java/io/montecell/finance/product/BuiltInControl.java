package io.montecell.finance.product;

/** The control variates that a product may offer, as the option {@code control} names them. */
public enum BuiltInControl {
  /** Discounted prices, and an average's or basket's forward. */
  STOCK,
  /**
   * The European option of the same type and strike; under a local vol, several around the forward.
   */
  EUROPEAN,
  /** The option on the geometric average or basket. */
  GEOMETRIC,
  /** The forward contract that turns the option into its opposite. Used only if named. */
  PARITY,
  /** A stochastic variance at expiry, and its integral. */
  VARIANCE
}
