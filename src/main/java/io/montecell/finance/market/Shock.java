package io.montecell.finance.market;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A move of an input.
 *
 * @param asset counted from 0, or {@link Input#ALL}
 * @param relative whether the amount is a share of the input's value
 * @param bucket the expiries whose vols it moves; null for every expiry, and for other inputs
 */
public record Shock(
    String name, int asset, double amount, boolean relative, @Nullable Bucket bucket)
    implements Serializable {
  /**
   * A shock is whole at {@code expiry}, and falls in a straight line to nothing at the expiries of
   * the buckets beside it. The first has minus infinity before it, and the last infinity after it.
   */
  public record Bucket(double before, double expiry, double after) implements Serializable {
    double share(double time) {
      return Math.max(0, 1 - (time - expiry) / ((time < expiry ? before : after) - expiry));
    }
  }

  public Shock(String name, int asset, double amount, boolean relative) {
    this(name, asset, amount, relative, null);
  }

  /** The move that it makes at one expiry, as a move of every expiry. */
  public Shock at(double expiry) {
    return bucket == null ? this : new Shock(name, asset, amount * bucket.share(expiry), relative);
  }

  boolean moves(String input, int ofAsset) {
    return name.equals(input) && (asset == ofAsset || asset == Input.ALL);
  }

  /** What it adds to a quoted value. */
  double change(double quoted) {
    return relative ? quoted * amount : amount;
  }
}
