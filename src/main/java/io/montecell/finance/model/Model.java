package io.montecell.finance.model;

import io.montecell.finance.market.Carry;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Quanto;
import io.montecell.finance.market.VolQuote;
import io.montecell.finance.path.LognormalDynamics;
import io.montecell.finance.path.Path;
import io.montecell.finance.path.Scheme;
import io.montecell.finance.path.Simulation;
import io.montecell.finance.path.Underlying;
import io.montecell.montecarlo.graph.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Risk-neutral dynamics. Times are years from today.
 *
 * <p>Other code asks a model what it can do, never what it is. A method has a default only where
 * that default costs speed or refuses a request, and never gives a wrong number.
 */
public interface Model extends Underlying {
  /** How prices move between two times. */
  enum Motion {
    /** Continuously, so that a Brownian bridge gives the extremes. */
    DIFFUSION,
    /** With jumps as well, so that extremes need short steps. */
    JUMP_DIFFUSION,
    /** From node to node, on steps that are part of the model. */
    TREE
  }

  Motion motion();

  /** The schemes that can step it, the default first. */
  List<Scheme> schemes();

  /** The steps that its default scheme needs; {@code extremes} if those between steps are read. */
  int steps(double expiry, boolean extremes);

  /** What it is sensitive to: spots, then vols, then the rate, then the rest. */
  List<Input> inputs(double expiry);

  /** The vol of a Black-Scholes model that is roughly like it, which sizes bumps and guesses. */
  double approximateVol(int asset, double expiry);

  Path simulate(Simulation simulation);

  Model withCarry(Carry other);

  /** The same assets in other currencies, paid at a fixed exchange rate. */
  Model quanto(Quanto terms);

  /** The same up to a time. Without its later cash dividends it may be lognormal. */
  default Model until(double time) {
    return Arrays.stream(carry().exDates()).anyMatch(date -> date > time)
        ? withCarry(carry().until(time))
        : this;
  }

  /** The scheme to use when the user gives neither a scheme nor steps. */
  default Scheme automaticScheme() {
    return schemes().get(0);
  }

  /** The p for which its default scheme's bias falls as dt^p, if that scheme is not exact. */
  default double weakOrder() {
    return 1;
  }

  /** An increasing function of time, from 0 at 0, on which its steps are evenly spaced. */
  default double clock(double time) {
    return time;
  }

  /** Whether even one asset's steps must end on each of its {@link #knots}. */
  default boolean stepsOnKnots() {
    return false;
  }

  /**
   * Whether it can hold its coefficients over a {@link Simulation#stride}. That is its scheme on
   * longer steps, yet with a price on every date, so even daily dates leave room to measure the
   * bias.
   */
  default boolean holdsCoefficients() {
    return false;
  }

  /** Whether every step of every path has a variance well above 0. */
  default boolean alwaysDiffuses() {
    return lognormal().filter(LognormalDynamics::hasDensity).isPresent();
  }

  /** The implied vols that it is built from, asset by asset. */
  default List<VolQuote> volQuotes() {
    return List.of();
  }

  /** Present if it is fitted to a surface. */
  default Optional<SmileModel> smile() {
    return Optional.empty();
  }

  /** The Brownian motions that drive it. Those of the prices come last. */
  default int factors() {
    return assets();
  }

  /** The fewest operations that one step takes, so that an oversized path is refused early. */
  default int operations() {
    return 4 * assets();
  }

  /** Whether its steps are part of its definition. */
  default boolean hasFixedGrid() {
    return motion() == Motion.TREE;
  }

  /** The model with the option {@code steps} applied, which one with a fixed grid must keep. */
  default Model withSteps(OptionalInt steps) {
    if (hasFixedGrid()) {
      throw new IllegalStateException("a model with a fixed grid must take its steps");
    }
    return this;
  }

  /** Whether the final price is lognormal once the path's variances and jumps are known. */
  default boolean mixesLognormals() {
    return false;
  }

  /** Whether a derivative in the input comes partly from the path's likelihood ratio. */
  default boolean usesLikelihoodRatio(Input input) {
    return false;
  }

  /**
   * Roughly the variance of the first asset's ln S from a date to expiry, given the path so far.
   */
  default Node approximateVariance(Path path, double date, double expiry) {
    double vol = approximateVol(0, expiry);
    return path.graph().constant(vol * vol * (expiry - date));
  }
}
