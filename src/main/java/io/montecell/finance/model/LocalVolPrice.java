package io.montecell.finance.model;

import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Market;
import io.montecell.finance.smile.Escrow;
import io.montecell.finance.smile.FittedSurface;
import io.montecell.finance.smile.LocalVolSurface;
import io.montecell.montecarlo.graph.Node;
import java.util.function.Supplier;

/** One asset's price along a path of {@link LocalVol}, kept as the ln X of its {@link Escrow}. */
final class LocalVolPrice {
  /**
   * One step.
   *
   * @param price before any dividend at its end
   * @param stdDev that of ln S
   */
  record PriceStep(Node price, Supplier<Node> stdDev) {}

  private final FittedSurface surface;
  private final Escrow escrow;
  private final Carry carry;
  private final Market market;
  private final int asset;
  private Node logX;

  /** The ln X at which the local vol is read. */
  private Node held;

  /** The start of the last step. */
  private Node previous;

  LocalVolPrice(LocalVolSurface quotes, Carry carry, Market market, int asset, int stride) {
    this.surface = quotes.under(market.shocks());
    this.escrow = quotes.escrow(market);
    this.carry = carry;
    this.market = market;
    this.asset = asset;
    // Paths of different strides share no look-up, so their reverse sweeps can run one at a time.
    this.logX = market.graph().zero(stride);
    this.held = logX;
    this.previous = market.now();
  }

  /**
   * Moves from the path's latest price by a standard normal. Unless {@code fresh}, the vol is read
   * at the same price as before.
   */
  PriceStep move(Node latest, Node from, Node to, Node normal, boolean fresh) {
    Node scale = escrow.scale(from);
    Node dividends = escrow.dividends(from);
    if (!escrow.covers(previous, from)) {
      logX = latest.log().minus(scale.log());
    }
    previous = from;
    held = fresh ? logX : held;
    Node stdDev = surface.stdDev(market, from, to, held);
    Node noise = normal.minus(stdDev.times(0.5));
    if (!carry.knowsDrift()) {
      noise = noise.minus(carry.quantoLoading(market, asset).times(to.minus(from).sqrt()));
    }
    logX = logX.plus(stdDev.times(noise));
    Node growth = carry.drift(market, asset, from, to).exp();
    Node risky = scale.times(growth).times(logX.exp());
    return dividends.is(0)
        ? new PriceStep(risky.withLog(scale.times(growth).log().plus(logX)), () -> stdDev)
        : new PriceStep(
            dividends.times(growth).plus(risky),
            () -> stdDev.times(dividends.over(latest).from(1)));
  }
}
