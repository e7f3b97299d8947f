package io.montecell.finance.model;

import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.market.Quanto;
import io.montecell.finance.market.QuoteMove;
import io.montecell.finance.market.Shock;
import io.montecell.finance.market.Surface;
import io.montecell.finance.market.VolQuote;
import io.montecell.finance.path.Path;
import io.montecell.finance.path.PathBuilder;
import io.montecell.finance.path.Scheme;
import io.montecell.finance.path.Simulation;
import io.montecell.finance.product.European;
import io.montecell.finance.product.OptionType;
import io.montecell.finance.smile.LocalVolSurface;
import io.montecell.montecarlo.estimate.Outcome;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.numeric.Correlation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Dupire's model, dS/S = (rate - dividend) dt + σ(t, S) dW, with each asset's σ fitted to its
 * implied vols. Euler's scheme steps the logarithm, which keeps prices positive and forwards exact.
 */
public record LocalVol(
    double[] spots, Carry carry, List<LocalVolSurface> surfaces, Correlation correlation)
    implements Model, SmileModel {
  private static final int STEPS = 64;

  /** The strikes of one asset's control options, in standard deviations from the forward. */
  private static final double[] ONE_ASSET_STRIKES = {-1.3, -0.45, 0.35, 1.1};

  /**
   * Each of several assets has fewer, and past so many assets none, to keep the regression small.
   */
  private static final double[] BASKET_STRIKES = {-1, 0.1};

  private static final int MOST_CONTROLLED = 4;

  public static LocalVol of(
      double[] spots, Carry carry, List<Surface> quotes, Correlation correlation) {
    return new LocalVol(
        spots,
        carry,
        IntStream.range(0, spots.length)
            .mapToObj(i -> new LocalVolSurface(quotes.get(i), i, spots[i], carry))
            .toList(),
        correlation);
  }

  @Override
  public int assets() {
    return spots.length;
  }

  @Override
  public double quote(int asset) {
    return spots[asset];
  }

  @Override
  public Model withCarry(Carry other) {
    return of(spots, other, surfaces.stream().map(LocalVolSurface::quotes).toList(), correlation);
  }

  /** The fit needs every dividend up to the last quote. */
  @Override
  public Model until(double time) {
    return this;
  }

  @Override
  public Model quanto(Quanto terms) {
    return withCarry(carry.with(terms));
  }

  @Override
  public Motion motion() {
    return Motion.DIFFUSION;
  }

  @Override
  public List<Scheme> schemes() {
    return List.of(Scheme.EULER);
  }

  @Override
  public boolean keepsForwards(Scheme scheme) {
    return true;
  }

  @Override
  public int steps(double expiry, boolean extremes) {
    return STEPS;
  }

  /** The local vol bends within a standard deviation, which is small early on. */
  @Override
  public double clock(double time) {
    return Math.sqrt(time);
  }

  @Override
  public boolean stepsOnKnots() {
    return true;
  }

  @Override
  public boolean holdsCoefficients() {
    return true;
  }

  @Override
  public boolean alwaysDiffuses() {
    return true;
  }

  @Override
  public Optional<SmileModel> smile() {
    return Optional.of(this);
  }

  @Override
  public double[] knots() {
    return DoubleStream.concat(
            surfaces.stream()
                .map(surface -> surface.quotes().smiles())
                .flatMap(smiles -> smiles.stream().limit(smiles.size() - 1L))
                .mapToDouble(Surface.Smile::expiry),
            carry.knots())
        .toArray();
  }

  @Override
  public double approximateVol(int asset, double expiry) {
    return surfaces.get(asset).quotes().nearestVol(expiry, spots[asset]);
  }

  @Override
  public List<Input> inputs(double expiry) {
    List<Input> inputs = new ArrayList<>();
    for (int i = 0; i < spots.length; i++) {
      inputs.add(Input.spot(i, spots[i], approximateVol(i, expiry) * Math.sqrt(expiry)));
    }
    for (int i = 0; i < spots.length; i++) {
      inputs.add(surfaces.get(i).quotes().level(i));
    }
    inputs.addAll(carry.inputs());
    inputs.addAll(Correlator.input(correlation));
    for (int i = 0; i < spots.length; i++) {
      inputs.add(surfaces.get(i).quotes().skew(i, spots[i]));
    }
    inputs.addAll(carry.furtherInputs());
    return inputs;
  }

  @Override
  public List<VolQuote> volQuotes() {
    return IntStream.range(0, spots.length)
        .mapToObj(i -> surfaces.get(i).quotes().quotes(i))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public void fit(List<Shock> shocks, Runnable check) {
    surfaces.forEach(surface -> surface.under(shocks, check));
  }

  @Override
  public QuoteMove largestMove() {
    double[] errors =
        surfaces.stream()
            .flatMapToDouble(surface -> Arrays.stream(surface.under(List.of()).errors()))
            .toArray();
    List<VolQuote> quotes = volQuotes();
    return IntStream.range(0, errors.length)
        .mapToObj(i -> new QuoteMove(quotes.get(i), errors[i]))
        .max(Comparator.comparingDouble(move -> Math.abs(move.change())))
        .orElseThrow();
  }

  @Override
  public Path simulate(Simulation simulation) {
    PathBuilder path = new PathBuilder(this, simulation, PathBuilder.Scale.LOG_PRICE, List.of());
    List<LocalVolPrice> prices =
        IntStream.range(0, spots.length)
            .mapToObj(
                i ->
                    new LocalVolPrice(
                        surfaces.get(i), carry, simulation.market, i, simulation.stride))
            .toList();
    Correlator correlator = new Correlator(correlation, simulation);
    path.walk(
        step -> {
          List<Node> before = path.latest();
          List<Node> w = correlator.correlate(simulation.normals(step, spots.length), false);
          List<LocalVolPrice.PriceStep> moves =
              IntStream.range(0, spots.length)
                  .mapToObj(
                      i ->
                          prices
                              .get(i)
                              .move(
                                  before.get(i),
                                  simulation.time(step - 1),
                                  simulation.time(step),
                                  w.get(i),
                                  (step - 1) % simulation.stride == 0))
                  .toList();
          path.record(moves.stream().map(LocalVolPrice.PriceStep::price).toList(), List.of());
          path.diffused(
              i -> moves.get(i).stdDev().get().square(), z -> correlator.correlate(z, true));
          if (!carry.knowsDrift()) {
            // With no forward to hedge with, the price's own noise serves instead.
            path.innovated(
                () ->
                    IntStream.range(0, spots.length)
                        .mapToObj(
                            i -> before.get(i).times(moves.get(i).stdDev().get()).times(w.get(i)))
                        .toList());
          }
        });
    return path.build();
  }

  /**
   * Whether {@link #european} knows prices: not a quanto's, nor after a cash dividend past the last
   * quote.
   */
  public boolean pricesEuropeans(int asset, double expiry) {
    Market quoted = new Market(new Graph(), List.of(), List.of());
    return carry.knowsDrift()
        && surfaces.get(asset).escrow(quoted).covers(quoted.now(), quoted.time(expiry));
  }

  /** The undiscounted price of an option on the first asset, from Dupire's equation. */
  public Node european(European option, Market market) {
    return options(market, 0, option.expiry(), List.of(option.strike()), strike -> option.type())
        .get(0);
  }

  private List<Node> options(
      Market market,
      int asset,
      double expiry,
      List<Double> strikes,
      DoubleFunction<OptionType> type) {
    List<Node> puts = surfaces.get(asset).under(market.shocks()).puts(market, expiry, strikes);
    Node forward = surfaces.get(asset).escrow(market).forward(market.time(expiry));
    return IntStream.range(0, strikes.size())
        .mapToObj(
            k ->
                type.apply(strikes.get(k)) == OptionType.PUT
                    ? puts.get(k)
                    : puts.get(k).plus(forward.minus(strikes.get(k))))
        .toList();
  }

  /** Options that are out of the money, at strikes that no shock moves. */
  @Override
  public List<Outcome.Control> vanillas(Path path, double expiry, List<Double> levels) {
    List<Outcome.Control> controls = new ArrayList<>();
    Market quoted = new Market(new Graph(), List.of(), List.of());
    for (int i = 0; i < spots.length && spots.length <= MOST_CONTROLLED; i++) {
      if (expiry == 0 || !pricesEuropeans(i, expiry)) {
        continue;
      }
      double forward = surfaces.get(i).escrow(quoted).forward(quoted.time(expiry)).value();
      double stdDev = approximateVol(i, expiry) * Math.sqrt(expiry);
      List<Double> strikes =
          Stream.concat(
                  Arrays.stream(spots.length == 1 ? ONE_ASSET_STRIKES : BASKET_STRIKES)
                      .mapToObj(z -> forward * StrictMath.exp(z * stdDev)),
                  spots.length == 1 ? levels.stream() : Stream.empty())
              .toList();
      DoubleFunction<OptionType> type =
          strike -> strike < forward ? OptionType.PUT : OptionType.CALL;
      List<Node> means = options(path.market(), i, expiry, strikes, type);
      Node discount = path.discount(expiry);
      for (int k = 0; k < strikes.size(); k++) {
        Node payoff =
            type.apply(strikes.get(k)).gain(path.prices(expiry).get(i), strikes.get(k)).max(0);
        controls.add(new Outcome.Control(payoff.times(discount), means.get(k).times(discount)));
      }
    }
    return controls;
  }
}
