package io.montecell.finance.market;

import java.util.OptionalDouble;

/**
 * One implied vol of a surface or a curve.
 *
 * @param input moves this vol alone
 * @param strike empty on a curve, whose vols hold for every strike
 */
public record VolQuote(Input input, double expiry, OptionalDouble strike) {
  /** The name of the input of an asset's quote, counted from 0. */
  static String name(int index) {
    return "vol quote " + (index + 1);
  }

  public static boolean isName(String name) {
    return name.startsWith("vol quote ");
  }
}
