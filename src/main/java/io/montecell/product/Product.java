package io.montecell.product;

import io.montecell.graph.Node;
import java.util.List;

/** A contract that pays once, at expiry. Times are years from today. */
public interface Product {
  double expiry();

  /** The dates whose prices the payoff reads, in order; the last is the expiry. */
  default double[] dates() {
    return new double[] {expiry()};
  }

  /** What it pays, undiscounted, given today's price and the price on each of the dates. */
  Node payoff(Node spot, List<Node> prices);

  /** Something in the terms that may not mean what it seems to; empty if nothing. */
  default String caution() {
    return "";
  }
}
