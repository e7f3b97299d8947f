package io.montecell.finance.smile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * A local vol that is constant in time between expiries, fitted to one expiry after another as
 * Andreasen and Huge (2011) do. Its prices are those of a diffusion, so they allow no arbitrage.
 * The last period's vol also holds after the last expiry.
 */
record SurfaceFit(StrikeGrid grid, List<SmileFit> periods) {
  /** A fit keeps its grid while the first standard deviation changes by less than this factor. */
  private static final double SAME_GRID = 1.5;

  /** The shortest time that a grid resolves, as a share of the first expiry. */
  private static final double RESOLVED = 0.1;

  /** {@code check} is run now and then, and may stop the work by throwing. */
  static SurfaceFit of(List<ForwardSmile> smiles, Runnable check) {
    return chain(
        new StrikeGrid(width(smiles)),
        smiles,
        (problem, i) -> SmileFit.of(problem, guess(smiles, i), check));
  }

  /** The fit to the same quotes after a shock. */
  SurfaceFit refitted(List<ForwardSmile> smiles) {
    double ratio = width(smiles) / grid.width;
    return smiles.size() == periods.size() && Math.max(ratio, 1 / ratio) < SAME_GRID
        ? chain(
            grid, smiles, (problem, i) -> periods.get(i).refitted(problem, movedGuess(smiles, i)))
        : of(smiles, () -> {});
  }

  /** A period's own solution, moved by as much as the first guess is. */
  private double[] movedGuess(List<ForwardSmile> smiles, int period) {
    double[] before = guess(periods.stream().map(own -> own.problem.smile).toList(), period);
    double[] moved = guess(smiles, period);

    Arrays.setAll(moved, i -> periods.get(period).logVols[i] + (moved[i] - before[i]));
    return moved;
  }

  /** The fit after a very small change, to first order. Periods before the change are shared. */
  SurfaceFit nudged(List<ForwardSmile> smiles) {
    List<SmileFit> moved = new ArrayList<>();
    while (moved.size() < smiles.size()
        && periods.get(moved.size()).problem.smile.equals(smiles.get(moved.size()))) {
      moved.add(periods.get(moved.size()));
    }
    return chain(grid, moved, smiles, (problem, i) -> periods.get(i).nudged(problem));
  }

  private static SurfaceFit chain(
      StrikeGrid grid, List<ForwardSmile> smiles, BiFunction<SmileProblem, Integer, SmileFit> fit) {
    return chain(grid, new ArrayList<>(), smiles, fit);
  }

  /** Adds the remaining periods, each starting from the state that the one before ends in. */
  private static SurfaceFit chain(
      StrikeGrid grid,
      List<SmileFit> periods,
      List<ForwardSmile> smiles,
      BiFunction<SmileProblem, Integer, SmileFit> fit) {
    for (int i = periods.size(); i < smiles.size(); i++) {
      SmileProblem problem =
          i == 0
              ? new SmileProblem(grid, smiles.get(0), 0, grid.start())
              : new SmileProblem(
                  grid, smiles.get(i), smiles.get(i - 1).term(), periods.get(i - 1).end);
      periods.add(fit.apply(problem, i));
    }
    return new SurfaceFit(grid, List.copyOf(periods));
  }

  private static double width(List<ForwardSmile> smiles) {
    return smiles.stream()
        .mapToDouble(smile -> Collections.min(smile.vols()) * Math.sqrt(smile.term()))
        .min()
        .orElseThrow();
  }

  /**
   * The forward vol at the money, with the quotes' skew made half as steep again. The quotes are
   * averaged over about a standard deviation first, since a search is slow to lose their noise.
   */
  private static double[] guess(List<ForwardSmile> smiles, int period) {
    ForwardSmile smile = smiles.get(period);
    double atTheMoney = smile.smoothedVol(0);
    double variance = atTheMoney * atTheMoney;
    if (period > 0) {
      ForwardSmile before = smiles.get(period - 1);
      double spent = before.smoothedVol(0) * before.smoothedVol(0) * before.term();
      variance =
          Math.max(
              variance / 4, (variance * smile.term() - spent) / (smile.term() - before.term()));
    }
    double level = FastMath.log(Math.sqrt(variance) / (1 - smile.dividends()));
    return Arrays.stream(smile.knots())
        .map(knot -> level + 1.5 * FastMath.log(smile.smoothedVol(knot) / atTheMoney))
        .toArray();
  }

  /** Whether {@link #timeValue} needs no finer grid at this time. */
  boolean resolves(double time) {
    return time >= RESOLVED * periods.get(0).problem.smile.term();
  }

  /** The time value of an option on X at a time, by its log-strike. */
  DoubleUnaryOperator timeValue(double time) {
    SmileFit period =
        periods.stream()
            .filter(each -> each.problem.smile.term() >= time)
            .findFirst()
            .orElse(periods.get(periods.size() - 1));
    SmileProblem problem = period.problem;
    if (!resolves(time)) {
      StrikeGrid finer = new StrikeGrid(grid.width * Math.sqrt(time / problem.smile.term()));
      problem = new SmileProblem(finer, problem.smile, 0, finer.start());
    }
    StrikeGrid used = problem.grid;
    double[] state = problem.step(period.logVols, time).end;
    return logStrike -> used.reading(logStrike).of(state);
  }
}
