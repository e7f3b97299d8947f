package io.montecell.finance.product;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.finance.market.Market;
import io.montecell.finance.path.Path;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Dates in increasing order, none after the expiry, as years from today.
 *
 * @param past the dates before today, which are negative
 * @param times the others; there may be none
 * @param continuous whether every moment counts from {@code from} to its only date
 * @param from when it starts; 0 unless its origin is a start
 * @param history where the prices of past dates come from
 */
public record Schedule(
    double[] past,
    double[] times,
    double expiry,
    boolean continuous,
    double from,
    Origin origin,
    History history) {
  /** What a schedule counts from. */
  public enum Origin {
    /** Its times are relative to today, so the trade starts now and today's price is seen. */
    TODAY,
    /** It has a start of its own. */
    START,
    /** It is a list of calendar dates, and nothing else is seen. */
    NONE
  }

  public static Schedule throughout(double expiry) {
    return fromToday(new double[] {expiry}, expiry, true);
  }

  /** The dates i·expiry/count for i from 1 to count. */
  public static Schedule even(int count, double expiry) {
    double[] times = new double[count];
    Arrays.setAll(times, i -> i + 1 == count ? expiry : (i + 1) * expiry / count);
    return fromToday(times, expiry, false);
  }

  /** Given times. One that passes the expiry only by a sheet's rounding is taken as the expiry. */
  public static Schedule of(String name, double[] given, double expiry) {
    double[] times = new double[given.length];
    for (int i = 0; i < given.length; i++) {
      String time = Numbers.brief(given[i]);
      if (given[i] < 0 || given[i] > expiry * (1 + 1e-12)) {
        throw new Refusal(
            "%s holds the time %s: times are years from 0 to the expiry, %s"
                .formatted(name, time, Numbers.brief(expiry)));
      }
      if (i > 0 && given[i] <= given[i - 1]) {
        throw new Refusal(
            "%s holds %s after %s: times must increase"
                .formatted(name, time, Numbers.brief(given[i - 1])));
      }
      times[i] = Math.min(given[i], expiry);
    }
    return fromToday(times, expiry, false);
  }

  private static Schedule fromToday(double[] times, double expiry, boolean continuous) {
    return dated(times, expiry, continuous, 0, Origin.TODAY, History.NONE);
  }

  /** From increasing dates, of which any may have passed. */
  public static Schedule dated(
      double[] all,
      double expiry,
      boolean continuous,
      double from,
      Origin origin,
      History history) {
    return new Schedule(
        Arrays.stream(all).filter(date -> date < 0).toArray(),
        Arrays.stream(all).filter(date -> date >= 0).toArray(),
        expiry,
        continuous,
        from,
        origin,
        history);
  }

  /** The dates at which a path must stop for both, for a product that has two schedules. */
  public Schedule merged(Schedule other) {
    double[] dates =
        Stream.of(past, other.past, withExpiry(), other.withExpiry())
            .flatMapToDouble(Arrays::stream)
            .sorted()
            .distinct()
            .toArray();
    return dated(dates, Math.max(expiry, other.expiry), false, from, origin, history);
  }

  /** How many dates are today or later. */
  public int size() {
    return times.length;
  }

  public boolean hasFuture() {
    return times.length > 0;
  }

  /** The past dates and then the others. */
  public double[] all() {
    return DoubleStream.concat(Arrays.stream(past), Arrays.stream(times)).toArray();
  }

  /** When its first period begins: at its start, or on its first date if that is earlier. */
  double start() {
    return past.length > 0 ? Math.min(from, past[0]) : from;
  }

  /** Its last date. */
  public double to() {
    return hasFuture() ? times[times.length - 1] : past[past.length - 1];
  }

  /** The times at which a path must stop: a start still to come, the fixings, then the expiry. */
  public double[] withExpiry() {
    int first = from > 0 ? 1 : 0;
    double[] stops = new double[first + times.length + 1];
    stops[0] = from;
    System.arraycopy(times, 0, stops, first, times.length);
    stops[stops.length - 1] = expiry;
    return stops;
  }

  /** Its dates from today on, or for a continuous schedule, the path's times within it. */
  double[] moments(Path path) {
    return continuous && hasFuture()
        ? Arrays.stream(path.times(Math.max(0, from), to())).filter(time -> time >= from).toArray()
        : times;
  }

  /** The shortest time between two stops of a path, or from today to the first. */
  public double shortestPeriod() {
    double[] stops = Arrays.stream(withExpiry()).distinct().toArray();
    return IntStream.range(0, stops.length)
        .mapToDouble(i -> stops[i] - (i == 0 ? 0 : stops[i - 1]))
        .min()
        .orElseThrow();
  }

  /** Whether the first asset's price at the start is still to come, or in the history. */
  public boolean knowsStart() {
    return from >= 0 || history.has(0, from);
  }

  /** Whether every moment from now to the expiry counts. */
  public boolean isWholeLife() {
    return continuous && from <= 0 && to() == expiry;
  }

  /** Whether a barrier on this schedule is hit if today's spot is beyond it. */
  public boolean watchesToday() {
    return watchesBy(0);
  }

  /** The same for the spot in a market that may have let time pass. */
  public boolean watchesNow(Market market) {
    return watchesBy(Math.max(0, market.now().value()));
  }

  private boolean watchesBy(double now) {
    return origin == Origin.TODAY || (hasFuture() && (continuous ? from : times[0]) <= now);
  }

  /** Each asset's price on a date, which comes from the history if the date has passed. */
  public List<Node> prices(Path path, double date) {
    return date >= 0
        ? path.prices(date)
        : IntStream.range(0, path.assets()).mapToObj(asset -> price(path, asset, date)).toList();
  }

  public Node price(Path path, int asset, double date) {
    return date >= 0
        ? path.prices(date).get(asset)
        : path.graph().constant(history.price(asset, date));
  }

  /**
   * The asset's past fixings in order, or every known price in the past part of a window. A missing
   * fixing is refused only when the stream reaches it.
   */
  public DoubleStream pastPrices(int asset) {
    return continuous
        ? history.between(asset, from, to())
        : Arrays.stream(past).map(date -> history.price(asset, date));
  }

  /** The asset's highest or lowest price on these dates, past ones included. */
  public Node extreme(Path path, int asset, boolean highest) {
    if (continuous) {
      return extreme(path, asset, from, to(), highest);
    }
    return path.graph()
        .extreme(Arrays.stream(all()).mapToObj(date -> price(path, asset, date)).toList(), highest);
  }

  /** The same from today on. It must have a future. */
  public Node futureExtreme(Path path, int asset, boolean highest) {
    return continuous
        ? path.extreme(asset, Math.max(0, from), to(), highest)
        : path.graph()
            .extreme(
                Arrays.stream(times).mapToObj(date -> price(path, asset, date)).toList(), highest);
  }

  /** The extreme at any moment between two times, of which the past has only closing prices. */
  Node extreme(Path path, int asset, double start, double end, boolean highest) {
    List<Node> parts = new ArrayList<>();
    history
        .between(asset, start, end)
        .reduce(highest ? Math::max : Math::min)
        .ifPresent(seen -> parts.add(path.graph().constant(seen)));
    if (end >= 0) {
      parts.add(path.extreme(asset, Math.max(0, start), end, highest));
    }
    return parts.stream()
        .reduce(highest ? Node::max : Node::min)
        .orElseThrow(() -> history.lacks(asset, start, end));
  }
}
