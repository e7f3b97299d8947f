package io.montecell.finance.smile;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Dividends;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * An asset's price as (spot - reserve)·growth·X + dividends to come, where X is a martingale that
 * starts at 1 (Buehler, 2010). The reserve is today's value of the cash dividends up to a horizon,
 * so the price can always pay those, and they never enter Dupire's equation.
 */
public final class Escrow {
  private final Carry carry;
  private final Market market;
  private final int asset;

  /** Today's value of the cash dividends from each ex-date on. */
  private final NavigableMap<Double, Node> reserves = new TreeMap<>();

  private final Node risky;

  Escrow(Carry carry, Market market, int asset, double spot, double horizon) {
    this.carry = carry;
    this.market = market;
    this.asset = asset;
    Node reserve = market.graph().constant(0);
    reserves.put(Double.POSITIVE_INFINITY, reserve);
    List<Dividends.Payment> payments =
        carry.payments(market, asset, market.now(), market.time(horizon));
    for (int i = payments.size() - 1; i >= 0; i--) {
      Dividends.Payment payment = payments.get(i);
      if (!payment.cash().is(0)) {
        reserve = reserve.plus(payment.cash().over(growth(market.time(payment.time()))));
        reserves.put(payment.time(), reserve);
      }
    }
    risky = market.positive(Input.SPOT, asset, spot).minus(reserve);
    if (risky.value() <= 0) {
      throw new Refusal(
          "the cash dividends up to the surface's last expiry are worth %s, which is no less than the spot: check their amounts"
              .formatted(Numbers.brief(reserve.value())));
    }
  }

  private Node growth(Node time) {
    return carry.growth(market, asset, market.now(), time).exp();
  }

  /** What X is multiplied by at a time, after any dividend then. */
  public Node scale(Node time) {
    return risky.times(growth(time));
  }

  /** The value at a time of the dividends after it, up to the horizon. */
  public Node dividends(Node time) {
    long paid =
        carry.payments(market, asset, market.now(), time).stream()
            .filter(payment -> reserves.containsKey(payment.time()))
            .count();
    Node reserve = reserves.values().stream().skip(paid).findFirst().orElseThrow();
    return reserve.is(0) ? reserve : reserve.times(growth(time));
  }

  public Node forward(Node time) {
    return scale(time).plus(dividends(time));
  }

  /** Whether every cash dividend between two times is paid from the reserve. */
  public boolean covers(Node from, Node to) {
    return carry.payments(market, asset, from, to).stream()
        .allMatch(payment -> payment.cash().is(0) || reserves.containsKey(payment.time()));
  }
}
