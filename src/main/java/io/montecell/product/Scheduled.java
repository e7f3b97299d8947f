package io.montecell.product;

/** A product that reads the price on each fixing date, and then at expiry. */
public interface Scheduled extends Product {
  Schedule fixings();

  @Override
  default double expiry() {
    return fixings().expiry();
  }

  @Override
  default double[] dates() {
    return fixings().withExpiry();
  }
}
