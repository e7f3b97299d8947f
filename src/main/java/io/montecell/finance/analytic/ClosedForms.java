package io.montecell.finance.analytic;

import io.montecell.base.Refusal;
import io.montecell.finance.market.Market;
import io.montecell.finance.model.Bates;
import io.montecell.finance.model.Binomial;
import io.montecell.finance.model.Gbm;
import io.montecell.finance.model.Heston;
import io.montecell.finance.model.LocalVol;
import io.montecell.finance.model.Merton;
import io.montecell.finance.model.Model;
import io.montecell.finance.path.Lognormal;
import io.montecell.finance.product.Asian;
import io.montecell.finance.product.European;
import io.montecell.finance.product.Expired;
import io.montecell.finance.product.GeometricAverage;
import io.montecell.finance.product.Lookback;
import io.montecell.finance.product.Product;
import io.montecell.finance.product.TerminalPayoff;
import io.montecell.finance.product.barrier.Barrier;
import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/**
 * The table of exact prices, by model and product. A pair that is not in it is refused. Prices are
 * nodes, so most of them can be differentiated.
 */
public final class ClosedForms {
  /** An undiscounted price. */
  private interface ForwardPrice<M, P> {
    Node of(M model, P product, Market market);
  }

  /**
   * One row of the table.
   *
   * @param differentiable false if the price is a bare number, whose Greeks need differences
   */
  private record Row<M, P>(
      Class<M> model,
      Class<P> product,
      BiPredicate<M, P> condition,
      ForwardPrice<M, P> formula,
      boolean differentiable) {
    Row(Class<M> model, Class<P> product, ForwardPrice<M, P> formula) {
      this(model, product, (m, p) -> true, formula, true);
    }

    boolean covers(Model m, Product p) {
      return (m.assets() == 1 || p.takesManyAssets())
          && model.isInstance(m)
          && product.isInstance(p)
          && condition.test(model.cast(m), product.cast(p));
    }

    Node price(Model m, Product p, Market market) {
      return formula.of(model.cast(m), product.cast(p), market);
    }
  }

  /** The only prices that are known after a cash dividend. */
  private static final Row<?, ?> DUPIRE =
      new Row<>(
          LocalVol.class,
          European.class,
          (model, option) -> model.pricesEuropeans(0, option.expiry()),
          LocalVol::european,
          false);

  private static final List<Row<?, ?>> TABLE =
      List.of(
          DUPIRE,
          new Row<>(
              Model.class, Expired.class, (model, expired, market) -> market.graph().constant(0)),
          new Row<>(
              Gbm.class,
              TerminalPayoff.class,
              (gbm, payoff, market) ->
                  payoff.mean(
                      gbm.distribution(
                          market,
                          gbm.spot(market, 0),
                          market.now(),
                          market.time(payoff.expiry())))),
          new Row<>(
              Gbm.class,
              Asian.class,
              (gbm, asian) -> asian.average() == Asian.Mean.GEOMETRIC,
              GeometricAverage::asian,
              true),
          new Row<>(
              Gbm.class,
              Barrier.class,
              (gbm, barrier) ->
                  reflects(gbm, barrier) || barrier.wasHit() || !barrier.schedule().hasFuture(),
              BarrierFormulas::price,
              true),
          new Row<>(
              Gbm.class,
              Lookback.class,
              ClosedForms::reflects,
              (gbm, lookback, market) ->
                  new ReflectionFormulas(gbm, market, market.time(lookback.expiry()))
                      .lookback(lookback),
              true),
          new Row<>(
              Merton.class,
              TerminalPayoff.class,
              ClosedForms.<Merton, TerminalPayoff>whileAlive(MertonSeries::price)),
          new Row<>(
              Binomial.class,
              TerminalPayoff.class,
              ClosedForms.<Binomial, TerminalPayoff>whileAlive(BinomialSum::price)),
          new Row<>(
              Heston.class,
              European.class,
              (heston, option) -> heston.carry().knowsDrift(),
              ClosedForms.<Heston, European>whileAlive(HestonPrices::heston),
              false),
          new Row<>(
              Bates.class,
              European.class,
              (bates, option) -> bates.carry().knowsDrift(),
              ClosedForms.<Bates, European>whileAlive(HestonPrices::bates),
              false),
          new Row<>(
              Model.class,
              TerminalPayoff.class,
              (model, payoff) -> payoff.expiry() == 0,
              ClosedForms::expired,
              true));

  private ClosedForms() {}

  /** The price, discounted to the market's now. */
  public static Node price(Model model, Product product, Market market) {
    return row(model, product)
        .price(model.until(product.expiry()), product, market)
        .times(model.carry().discount(market, market.now(), market.time(product.expiry())));
  }

  /** Whether {@link #price} has this pair. */
  public static boolean covers(Model model, Product product) {
    return find(model, product).isPresent();
  }

  /** Whether {@link #price} may be given a market with parameters. */
  public static boolean differentiable(Model model, Product product) {
    return row(model, product).differentiable();
  }

  private static Optional<Row<?, ?>> find(Model model, Product product) {
    Model relevant = model.until(product.expiry());
    List<Row<?, ?>> rows = paysCash(model, product) ? List.of(DUPIRE) : TABLE;
    return rows.stream().filter(row -> row.covers(relevant, product)).findFirst();
  }

  private static Row<?, ?> row(Model model, Product product) {
    return find(model, product)
        .orElseThrow(
            () ->
                new Refusal(
                    paysCash(model, product)
                        ? "there is no closed form with a cash dividend before the expiry: use MC.PRICE"
                        : "this product has no closed form under this model: use MC.PRICE"));
  }

  private static boolean paysCash(Model model, Product product) {
    return model.carry().until(product.expiry()).paysCash();
  }

  /** The reflection principle needs continuous monitoring and constant coefficients. */
  private static boolean reflects(Gbm gbm, Product product) {
    return product.schedule().isWholeLife() && gbm.isFlat() && gbm.carry().exDates().length == 0;
  }

  /**
   * A formula that needs some time to expiry, with the payoff itself once a market has used that
   * up.
   */
  private static <M extends Model, P extends TerminalPayoff> ForwardPrice<M, P> whileAlive(
      ForwardPrice<M, P> formula) {
    return (model, product, market) ->
        product.expiry() > market.now().value()
            ? formula.of(model, product, market)
            : expired(model, product, market);
  }

  private static Node expired(Model model, TerminalPayoff payoff, Market market) {
    return payoff.mean(
        new Lognormal(model.forward(market, payoff.expiry()), market.graph().constant(0)));
  }
}
