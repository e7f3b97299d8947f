package io.montecell.finance.market;

import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/** Zero rates or implied vols to each time: flat forward in between, and level beyond the ends. */
public record Curve(double[] times, double[] values, Ageing ageing) {
  /** What stays the same as time passes. */
  public enum Ageing {
    /** The forward rates and vols. */
    FORWARDS,
    /** The quote to each pillar's date, as when the valuation date moves under a curve of dates. */
    QUOTES_BY_DATE,
    /** The quote for each term, as when it moves under a curve of years or tenors. */
    QUOTES_BY_TERM
  }

  public static Curve flat(double value) {
    return new Curve(new double[] {1}, new double[] {value}, Ageing.FORWARDS);
  }

  public boolean isFlat() {
    // A loop: this is called several times a step, and a stream would allocate each time.
    for (double value : values) {
      if (value != values[0]) {
        return false;
      }
    }
    return true;
  }

  /** Whether its forward rates stay as they are when time passes. */
  public boolean agesAlongForwards() {
    return ageing == Ageing.FORWARDS || isFlat();
  }

  /** The integral of the forward rate. A market moves every quote alike. */
  Node rate(Market market, String name, int asset, Node from, Node to) {
    IntFunction<Node> quote = i -> market.value(name, asset, values[i]);
    return isFlat()
        ? quote.apply(0).times(to.minus(from))
        : total(market, quote, to).minus(total(market, quote, from));
  }

  /** For a curve of vols: each of them. */
  public List<VolQuote> quotes(int asset) {
    List<VolQuote> quotes = new ArrayList<>();
    for (int i = 0; i < times.length; i++) {
      // Its total variance must stay between its neighbours'.
      double least = i == 0 ? 0 : values[i - 1] * Math.sqrt(times[i - 1] / times[i]);
      double most =
          i == times.length - 1
              ? Double.POSITIVE_INFINITY
              : values[i + 1] * Math.sqrt(times[i + 1] / times[i]);
      Input input =
          new Input(
              VolQuote.name(i),
              asset,
              Math.max(values[i] / 100, 1e-4),
              Math.max(0, values[i] - least),
              Math.max(0, most - values[i]));
      quotes.add(new VolQuote(input, times[i], OptionalDouble.empty()));
    }
    return quotes;
  }

  private boolean staysFlat(Market market) {
    return times.length == 1 || (isFlat() && !market.movesSingleVols());
  }

  /** For a curve of vols: the standard deviation of ln S between two times. */
  public Node stdDev(Market market, int asset, Node from, Node to) {
    IntFunction<Node> vol = i -> market.curveVol(asset, i, times[i], values[i]);
    if (to.value() <= from.value()) {
      return market.graph().constant(0);
    }
    if (staysFlat(market)) {
      return vol.apply(0).times(to.minus(from).sqrt());
    }
    IntFunction<Node> variance = i -> vol.apply(i).square();
    return total(market, variance, to).minus(total(market, variance, from)).max(1e-30).sqrt();
  }

  /** For a curve of vols: the integral of the forward vol, which is constant between pillars. */
  Node volIntegral(Market market, int asset, Node from, Node to) {
    if (staysFlat(market)) {
      return market.curveVol(asset, 0, times[0], values[0]).times(to.minus(from));
    }
    Node sum = market.graph().constant(0);
    Node start = from;
    for (int i = 0; start.value() < to.value(); i++) {
      Node end =
          i < times.length && pillar(market, i).value() < to.value() ? pillar(market, i) : to;
      if (end.value() > start.value()) {
        sum = sum.plus(stdDev(market, asset, start, end).times(end.minus(start).sqrt()));
        start = end;
      }
    }
    return sum;
  }

  private Node pillar(Market market, int index) {
    return ageing == Ageing.QUOTES_BY_TERM
        ? market.now().plus(times[index])
        : market.graph().constant(times[index]);
  }

  /**
   * The quote times the term to a time, which counts from now if the quotes stay as time passes.
   */
  private Node total(Market market, IntFunction<Node> quote, Node time) {
    if (ageing == Ageing.FORWARDS) {
      return total(quote, time);
    }
    Node now = market.now();
    int first = 0;
    while (first + 1 < times.length && pillar(market, first).value() <= now.value()) {
      first++;
    }
    // A time on a pillar belongs to the span before it, into which it moves as time passes.
    int next = first;
    while (next < times.length && pillar(market, next).value() < time.value()) {
      next++;
    }
    if (next == first || next == times.length) {
      return quote.apply(Math.min(next, times.length - 1)).times(time.minus(now));
    }
    Node start = pillar(market, next - 1);
    Node before = quote.apply(next - 1).times(start.minus(now));
    Node after = quote.apply(next).times(pillar(market, next).minus(now));
    return before.plus(
        after.minus(before).times(time.minus(start)).over(times[next] - times[next - 1]));
  }

  /** The quote times the time, which is linear between the pillars. */
  private Node total(IntFunction<Node> quote, Node time) {
    int found = Arrays.binarySearch(times, time.value());
    int next = found >= 0 ? found + 1 : -found - 1;
    if (next == 0 || next == times.length) {
      return quote.apply(Math.max(0, next - 1)).times(time);
    }
    Node before = quote.apply(next - 1).times(times[next - 1]);
    Node slope =
        quote.apply(next).times(times[next]).minus(before).over(times[next] - times[next - 1]);
    return before.plus(slope.times(time.minus(times[next - 1])));
  }
}
