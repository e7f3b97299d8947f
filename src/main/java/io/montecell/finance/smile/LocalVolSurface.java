package io.montecell.finance.smile;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Market;
import io.montecell.finance.market.Shock;
import io.montecell.finance.market.Surface;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One asset's quotes, with the local vol that fits them under each market. A market that moves the
 * spot, a rate or time holds the quotes still, so it has a fit of its own. Nothing is fitted until
 * it is needed.
 */
public final class LocalVolSurface {
  /** A quote with less of its term left than this, in years, has expired. It is about an hour. */
  static final double SHORTEST_TERM = 1e-4;

  /** Fits are kept for about this many quotes in all, which take some 30 MB. */
  private static final int CACHED_QUOTES = 12_000;

  private static final int CACHED_MARKETS = 32;

  /** A fit to {@code smiles} that started from the one to {@code unshocked}. */
  private record FitKey(List<ForwardSmile> unshocked, List<ForwardSmile> smiles) {
    int quotes() {
      return smiles.stream().mapToInt(smile -> smile.size() + 4).sum();
    }
  }

  private static final Cache<FitKey, SurfaceFit> FITS =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CACHED_QUOTES)
          .weigher((FitKey key, SurfaceFit fit) -> key.quotes())
          .build();

  final Surface surface;
  final int asset;
  private final double spot;
  private final Carry carry;
  private final Cache<List<Shock>, FittedSurface> markets =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(CACHED_MARKETS).build();

  public LocalVolSurface(Surface surface, int asset, double spot, Carry carry) {
    this.surface = surface;
    this.asset = asset;
    this.spot = spot;
    this.carry = carry;
  }

  public Surface quotes() {
    return surface;
  }

  /** The fit under some shocks. */
  public FittedSurface under(List<Shock> shocks) {
    return under(shocks, () -> {});
  }

  /** The same; {@code check} is run now and then, and may stop the work by throwing. */
  public FittedSurface under(List<Shock> shocks, Runnable check) {
    return markets.get(
        shocks,
        unused -> {
          List<ForwardSmile> unshocked = smiles(List.of(), List.of());
          List<ForwardSmile> smiles = smiles(shocks, shocks);
          SurfaceFit today =
              FITS.get(new FitKey(unshocked, unshocked), key -> SurfaceFit.of(unshocked, check));
          return new FittedSurface(
              this, shocks, FITS.get(new FitKey(unshocked, smiles), key -> today.refitted(smiles)));
        });
  }

  /** The smiles that have not expired. If all have, the last is kept with its whole term. */
  List<Surface.Smile> live(double now) {
    List<Surface.Smile> all = surface.smiles();
    return IntStream.range(0, all.size())
        .filter(
            i ->
                surface.byTerm()
                    || i == all.size() - 1
                    || all.get(i).expiry() - now > SHORTEST_TERM)
        .mapToObj(all::get)
        .toList();
  }

  Node expiry(Surface.Smile smile, Market market) {
    return surface.byTerm() || smile.expiry() - market.now().value() < SHORTEST_TERM / 2
        ? market.now().plus(smile.expiry())
        : market.graph().constant(smile.expiry());
  }

  /** The dividends up to the last expiry are held in escrow. */
  public Escrow escrow(Market market) {
    return new Escrow(
        carry,
        market,
        asset,
        spot,
        expiry(surface.smiles().get(surface.smiles().size() - 1), market).value());
  }

  /** The quotes under some shocks, for the expiries that are live under others very near them. */
  List<ForwardSmile> smiles(List<Shock> shocks, List<Shock> near) {
    Market market = market(shocks);
    Escrow escrow = escrow(market);
    List<ForwardSmile> smiles = new ArrayList<>();
    for (Surface.Smile smile : live(market(near).now().value())) {
      Node expiry = expiry(smile, market);
      double dividends = escrow.dividends(expiry).value();
      double forward = escrow.forward(expiry).value();
      smiles.add(
          new ForwardSmile(
              expiry.value() - market.now().value(),
              Arrays.stream(smile.strikes()).mapToObj(strike -> strike / forward).toList(),
              Arrays.stream(surface.vols(smile, market, asset, spot)).boxed().toList(),
              dividends / forward));
    }
    return smiles;
  }

  static Market market(List<Shock> shocks) {
    return new Market(new Graph(), shocks, List.of());
  }
}
