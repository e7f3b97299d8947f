package io.montecell.finance.path;

import io.montecell.finance.market.Market;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The times that a path is simulated at.
 *
 * @param times increasing from 0
 * @param dates those of them that a contract or a curve fixes
 */
public record TimeGrid(double[] times, double[] dates) {
  /**
   * The dates and knots, with each gap cut into steps no longer than the whole over {@code steps},
   * and each of those into {@code refinement} parts.
   */
  public static TimeGrid of(double[] dates, double[] knots, int steps, int refinement) {
    return of(dates, knots, steps, refinement, time -> time);
  }

  /**
   * The same with the gaps' lengths measured on a clock, an increasing function that starts at 0.
   */
  public static TimeGrid of(
      double[] dates, double[] knots, int steps, int refinement, DoubleUnaryOperator clock) {
    double end = 0;
    for (double date : dates) {
      end = Math.max(end, date);
    }
    double[] stops = increasing(joined(dates, knots), end);
    DoubleStream.Builder times = DoubleStream.builder().add(0);
    double from = 0;
    for (double to : stops) {
      double length = clock.applyAsDouble(to) - clock.applyAsDouble(from);
      int parts =
          refinement
              * (int) Math.max(1, Math.ceil(steps * length / clock.applyAsDouble(end) - 1e-6));
      for (int i = 1; i < parts; i++) {
        times.add(from + i * (to - from) / parts);
      }
      times.add(to);
      from = to;
    }
    return new TimeGrid(times.build().toArray(), stops);
  }

  /** Some times and then others, in a new array. */
  public static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** The times after 0 and up to an end, each once. It overwrites the array. */
  private static double[] increasing(double[] times, double end) {
    Arrays.sort(times);
    int count = 0;
    for (double time : times) {
      if (time <= end && time > (count == 0 ? 0 : times[count - 1])) {
        times[count++] = time;
      }
    }
    return Arrays.copyOf(times, count);
  }

  public int steps() {
    return times.length - 1;
  }

  /** The last step that ends by the date. */
  public int index(double date) {
    int found = Arrays.binarySearch(times, date * (1 + 1e-14));
    return found >= 0 ? found : -found - 2;
  }

  /**
   * The times once the market has let time pass. Dates that have come move to now, later ones stay,
   * and the steps from now to the next date shrink in proportion.
   */
  List<Node> underMarket(Market market) {
    Node now = market.now();
    double passed = Math.max(0, now.value());
    int come = 0;
    while (come < dates.length && dates[come] <= passed) {
      come++;
    }
    double last = come == 0 ? 0 : dates[come - 1];
    double next = come == dates.length ? last : dates[come];
    List<Node> seen = new ArrayList<>();
    for (double time : times) {
      if (time <= last) {
        seen.add(now);
      } else if (time >= next || now.is(0)) {
        seen.add(market.graph().constant(time));
      } else {
        seen.add(now.plus(now.from(next).times((time - last) / (next - last))));
      }
    }
    return seen;
  }
}
