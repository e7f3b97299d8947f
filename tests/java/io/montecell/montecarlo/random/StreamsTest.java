package io.montecell.montecarlo.random;

import static org.assertj.core.api.Assertions.assertThat;

import io.montecell.montecarlo.numeric.Block;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StreamsTest {
  private final double[] out = new double[Block.SIZE];

  @Test
  void theLanesAreCommonsRngsSplitMix() {
    long[] lanes = new long[Block.SIZE];
    SplitMixStreams.start(42, lanes, lanes.length);
    Arrays.setAll(lanes, i -> Seeds.finishMix(lanes[i]));
    assertThat(lanes).isEqualTo(new SplitMix64(42L).longs(lanes.length).toArray());
  }

  /** MT is seeded as its reference program is: see {@link ReferenceTwisterTest}. */
  @ParameterizedTest
  @EnumSource(
      value = RandomSource.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {"TWO_CMRES_SELECT", "MT"})
  void aNamedGeneratorGivesCommonsRngsOwnOutput(RandomSource source) {
    RandomStreams streams = new Generator(source, NormalMethod.ZIGGURAT).open();
    streams.seek(7, 0);
    streams.uniforms(0, out, out.length);
    assertThat(out).isEqualTo(source.create(7L).doubles(out.length).toArray());
  }

  @Test
  void uniformsAreNeverZeroOrOne() {
    assertThat(SplitMixStreams.openUnit(0)).isPositive();
    assertThat(SplitMixStreams.openUnit(-1)).isLessThan(1);
  }

  /** A chi-square test on 92 bins, the outer two beyond 4.5. False alarms: 1 in 10,000. */
  @ParameterizedTest
  @EnumSource(NormalMethod.class)
  void normalsFitTheirLawOutToTheTails(NormalMethod method) {
    int blocks = 20_000;
    long[] counts = new long[92];
    RandomStreams streams = new Generator(null, method).open();
    for (int block = 0; block < blocks; block++) {
      streams.seek(1, block);
      streams.normals(0, out, out.length);
      Arrays.stream(out).forEach(z -> counts[(int) Math.max(0, Math.min(91, z * 10 + 46))]++);
    }
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double statistic = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      double chance =
          normal.probability(
              bin == 0 ? -40 : (bin - 46) / 10.0, bin == 91 ? 40 : (bin - 45) / 10.0);
      double expected = chance * blocks * out.length;
      statistic += Math.pow((double) counts[bin] - expected, 2) / expected;
    }
    assertThat(ChiSquaredDistribution.of(91).survivalProbability(statistic)).isGreaterThan(1e-4);
  }
}
