package io.montecell.finance.smile;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Market;
import io.montecell.finance.market.Quanto;
import io.montecell.finance.market.Shock;
import io.montecell.finance.market.Surface;
import io.montecell.finance.market.VolQuote;
import io.montecell.montecarlo.engine.Pool;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * A local vol under one market, as the tables that a path reads. A table's derivative in an input
 * follows the input through the fit.
 */
public final class FittedSurface {
  /** A derivative is a difference over this share of the input's bump. */
  private static final double NUDGE = 1e-4;

  /** A table has so many points in a standard deviation, and reaches so many of them at most. */
  private static final int DENSITY = 64;

  private static final int REACH = 12;
  private static final int MOST_POINTS = 4096;

  /** As many as a table of Greeks has inputs, and a quote for each thread. */
  private static final int CACHED_INPUTS = 12 + Pool.CORES;

  /** The inputs that change a path but not the quotes or their forwards. */
  private static final Set<String> UNFITTED =
      Set.of(Input.CORRELATION, Quanto.FX_VOL, Quanto.FX_CORRELATION);

  /** A fit with the shocks that it is for. */
  private record Solution(SurfaceFit fit, List<Shock> shocks) {}

  private record Puts(double date, List<Double> strikes) {}

  private final LocalVolSurface surface;
  private final Solution own;
  private final List<Surface.Smile> live;
  private final Map<Integer, Table> vols = new ConcurrentHashMap<>();
  private final Map<Puts, Table> puts = new ConcurrentHashMap<>();
  private final Cache<Input, Solution> nudged =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(CACHED_INPUTS).build();

  FittedSurface(LocalVolSurface surface, List<Shock> shocks, SurfaceFit fit) {
    this.surface = surface;
    this.own = new Solution(fit, shocks);
    this.live = surface.live(LocalVolSurface.market(shocks).now().value());
  }

  /** The standard deviation of ln X between two times, were ln X to stay as it is. */
  public Node stdDev(Market market, Node from, Node to, Node logX) {
    List<Node> variances = new ArrayList<>();
    Node start = from;
    for (int period = 0; period < live.size(); period++) {
      Node expiry = period == live.size() - 1 ? to : surface.expiry(live.get(period), market);
      // An expiry that moves with time is about to enter the step that starts on it.
      if (period < live.size() - 1
          && (expiry.active() ? expiry.value() < from.value() : expiry.value() <= from.value())) {
        continue;
      }
      boolean last = period == live.size() - 1 || expiry.value() >= to.value();
      Node length = (last ? to : expiry).minus(start);
      Node vol = logX.lookUp(vols.computeIfAbsent(period, this::volTable), parameters(market));
      if (last && variances.isEmpty()) {
        return vol.times(length.sqrt());
      }
      variances.add(vol.square().times(length));
      if (last) {
        break;
      }
      start = expiry;
    }
    return market.graph().sum(variances).sqrt();
  }

  /** The undiscounted prices of puts. The escrow must cover every cash dividend up to the date. */
  public List<Node> puts(Market market, double date, List<Double> strikes) {
    Table table =
        puts.computeIfAbsent(
            new Puts(date, strikes),
            key -> table(0, 1, solution -> putPrices(solution, key), solution -> true));
    return IntStream.range(0, strikes.size())
        .mapToObj(i -> market.graph().constant(i).lookUp(table, parameters(market)))
        .toList();
  }

  private double[] putPrices(Solution solution, Puts wanted) {
    Market market = LocalVolSurface.market(solution.shocks());
    Node date = market.time(wanted.date());
    Escrow escrow = surface.escrow(market);
    double scale = escrow.scale(date).value();
    double dividends = escrow.dividends(date).value();
    double term = date.value() - market.now().value();
    DoubleUnaryOperator timeValue = term > 0 ? solution.fit().timeValue(term) : logStrike -> 0;
    return wanted.strikes().stream()
        .mapToDouble(strike -> Math.max(0, strike - dividends) / scale)
        .map(
            strike ->
                scale * (timeValue.applyAsDouble(FastMath.log(strike)) + Math.max(0, strike - 1)))
        .toArray();
  }

  /** The model's implied vol less the quote, for each quote that has not expired. */
  public double[] errors() {
    return own.fit().periods().stream()
        .flatMapToDouble(period -> Arrays.stream(period.errors()))
        .toArray();
  }

  private Table volTable(int period) {
    SmileFit fit = own.fit().periods().get(period);
    ForwardSmile smile = fit.problem.smile;
    double[] knots = smile.knots();
    double reach =
        REACH * Collections.max(smile.vols()) * Math.sqrt(smile.term()) / (1 - smile.dividends());
    // The period after the last expiry has no end, so its table keeps every knot.
    reach = period == live.size() - 1 ? Double.POSITIVE_INFINITY : reach;
    double first = Math.min(0, Math.max(-reach, knots[0] - smile.stdDev()));
    double last = Math.max(0, Math.min(reach, knots[knots.length - 1] + smile.stdDev()));
    double finest = Collections.min(smile.vols()) * Math.sqrt(smile.term()) / DENSITY;
    int cells = (int) Math.min(MOST_POINTS, Math.ceil((last - first) / finest));
    double spacing = (last - first) / cells;
    double[] points =
        IntStream.rangeClosed(0, cells).mapToDouble(i -> first + i * spacing).toArray();
    return table(
        first,
        spacing,
        solution -> solution.fit().periods().get(period).vols(points),
        solution -> solution.fit().periods().get(period) != fit);
  }

  /** {@code moved} says whether a nearby solution can have other values. */
  private Table table(
      double first,
      double spacing,
      Function<Solution, double[]> values,
      Predicate<Solution> moved) {
    double[] here = values.apply(own);
    Function<Input, Table> derivative =
        input -> {
          Solution near = nudged.get(input, this::nudge);
          if (!moved.test(near)) {
            return Table.ZERO;
          }
          double[] slopes = values.apply(near);
          Arrays.setAll(slopes, i -> (slopes[i] - here[i]) / step(input));
          return new Table(first, spacing, slopes);
        };
    // A path asks for a Greek's table at every step. Those of single quotes are read once.
    Map<Input, Table> kept = new ConcurrentHashMap<>();
    return new Table(
        first,
        spacing,
        here,
        name -> {
          Input input = (Input) name;
          return !moves(input)
              ? Table.ZERO
              : VolQuote.isName(input.name())
                  ? derivative.apply(input)
                  : kept.computeIfAbsent(input, derivative);
        });
  }

  private Solution nudge(Input input) {
    List<Shock> shocks = new ArrayList<>(own.shocks());
    shocks.add(new Shock(input.name(), input.asset(), step(input), false));
    return new Solution(own.fit().nudged(surface.smiles(shocks, own.shocks())), shocks);
  }

  private static double step(Input input) {
    return Math.min(
        NUDGE * input.step(),
        input.name().equals(Input.TIME)
            ? LocalVolSurface.SHORTEST_TERM / 100
            : Double.POSITIVE_INFINITY);
  }

  private boolean moves(Input input) {
    return !UNFITTED.contains(input.name())
        && (input.asset() == surface.asset || input.asset() == Input.ALL);
  }

  private List<Node> parameters(Market market) {
    return market.parameters().stream()
        .filter(this::moves)
        .map(input -> Market.parameter(market.graph(), input))
        .toList();
  }
}
