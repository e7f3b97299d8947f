package io.montecell.benchmark;

import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** The Asian one path at a time, with Commons RNG's ziggurat and Math.exp. */
final class Textbook {
  static final int FIXINGS = 252;

  private Textbook() {}

  static Quote asian(int paths) {
    var normal = ZigguratSampler.NormalizedGaussian.of(RandomSource.XO_SHI_RO_256_PP.create(1L));
    double drift = (0.05 - 0.02) / FIXINGS;
    double deviation = 0.2 / Math.sqrt(FIXINGS);
    return Quote.ofReplicates(
        paths,
        path -> {
          double price = 100;
          double sum = 0;
          for (int step = 0; step < FIXINGS; step++) {
            price *= Math.exp(drift + deviation * normal.sample());
            sum += price;
          }
          return Math.exp(-0.05) * Math.max(sum / FIXINGS - 100, 0);
        });
  }
}
