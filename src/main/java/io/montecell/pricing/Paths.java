package io.montecell.pricing;

import io.montecell.graph.Source;
import io.montecell.model.Binomial;
import io.montecell.model.Brownian;
import io.montecell.model.Input;
import io.montecell.model.Market;
import io.montecell.model.Model;
import io.montecell.model.Noise;
import io.montecell.model.Path;
import io.montecell.model.Scheme;
import io.montecell.model.Simulation;
import io.montecell.model.Timeline;
import io.montecell.numeric.Refusal;
import io.montecell.product.Product;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A pricing's path, and coarser ones driven by the same Brownian motions. */
final class Paths {
  private final Pricing pricing;
  private final Market market;
  private final Set<Simulation.Need> needs = EnumSet.noneOf(Simulation.Need.class);
  private final Timeline timeline;
  private final Noise noise;

  Paths(Pricing pricing, Source source, List<Input> parameters, boolean held) {
    this.pricing = pricing;
    this.market = new Market(source.graph(), pricing.shocks(), parameters);
    this.timeline = pricing.timeline();
    this.noise = new Brownian(source, timeline.times(), pricing.model().factors());
    if (watchesExtremes(pricing)) {
      needs.add(Simulation.Need.CONTINUOUS);
    }
    if (pricing.conditional()) {
      needs.add(Simulation.Need.CONDITIONAL);
    }
    if (held) {
      needs.add(Simulation.Need.HELD);
    }
  }

  static boolean watchesExtremes(Pricing pricing) {
    return pricing
        .products()
        .map(Product::watch)
        .anyMatch(watch -> watch == Product.Watch.EXTREME || watch == Product.Watch.EXTREMES);
  }

  /** The pricing's times, or every so many of them. */
  static Timeline timeline(Pricing pricing, int coarsening) {
    Model model = pricing.model();
    Stepping stepping = pricing.stepping();
    double[] dates =
        pricing
            .products()
            .flatMapToDouble(product -> Arrays.stream(product.schedule().withExpiry()))
            .toArray();
    if (model instanceof Binomial) {
      // A tree keeps its own steps, and a date between them reads the one before.
      if (Arrays.stream(dates).anyMatch(date -> date > pricing.product().expiry())) {
        throw new Refusal(
            "control expires after the tree's last step: use one that ends with the product");
      }
      dates = new double[] {pricing.product().expiry()};
    }
    // One asset's steps are exact across a knot, but its bridges and several assets' covariances
    // are not.
    double[] knots = model.assets() > 1 || watchesExtremes(pricing) ? model.knots() : new double[0];
    int halves = stepping.romberg() ? 2 : 1;
    return Timeline.of(
        dates, knots, stepping.steps() / halves, (halves << stepping.level()) / coarsening);
  }

  Path fine() {
    return fine(pricing.scheme());
  }

  Path fine(Scheme scheme) {
    return pricing.model().simulate(new Simulation(market, timeline, noise, scheme, needs));
  }

  Path coarse(int by) {
    return pricing
        .model()
        .simulate(
            new Simulation(
                market, timeline(pricing, by), noise.coarsened(by), pricing.scheme(), needs));
  }
}
