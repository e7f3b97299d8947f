package io.montecell.montecarlo.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class KernelsTest {
  private static final int N = 20_000;
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final double[] out = new double[N];
  private final double[] scratch = new double[N];

  private static double[] spread(double low, double high) {
    return new SplittableRandom(1).doubles(N, low, high).toArray();
  }

  private void assertMatches(
      double[] x, DoubleUnaryOperator exact, double relative, double absolute) {
    for (int i = 0; i < N; i++) {
      double want = exact.applyAsDouble(x[i]);
      assertThat(out[i]).isCloseTo(want, within(relative * Math.abs(want) + absolute));
    }
  }

  @Test
  void expAndLogMatchStrictMath() {
    double[] x = spread(-700, 700);
    Elementary.exp(1, x, 0, out, scratch, N);
    assertMatches(x, StrictMath::exp, 1e-15, 0);
    x = out.clone();
    Elementary.log(x, out, scratch, N);
    assertMatches(x, StrictMath::log, 1e-15, 0);
    x = spread(-Elementary.SMALL_EXPONENT, Elementary.SMALL_EXPONENT);
    Arrays.fill(scratch, 1);
    Elementary.grow(scratch, 1, x, 0, out, N);
    assertMatches(x, StrictMath::exp, 2.5e-12, 0);
    x = spread(-0.11, 0.11);
    Elementary.grow(scratch, 1, x, 0, out, N);
    assertMatches(x, StrictMath::exp, 1e-15, 0);
  }

  @Test
  void expAndLogHandleTheEnds() {
    Elementary.exp(1, new double[] {-1e4, 1e4, Double.NaN, 0}, 0, out, scratch, 4);
    assertThat(out).startsWith(0, Double.POSITIVE_INFINITY, Double.NaN, 1);
    Elementary.log(new double[] {0, -1, Double.POSITIVE_INFINITY, 1}, out, scratch, 4);
    assertThat(out).startsWith(Double.NEGATIVE_INFINITY, Double.NaN, Double.POSITIVE_INFINITY, 0);
  }

  @Test
  void normalFunctionsMatchCommonsStatistics() {
    double[] x = spread(-12, 6);
    NormalCdf.apply(x, out, scratch, new double[N], N);
    assertMatches(x, NORMAL::cumulativeProbability, 1e-13, 0);
    double[] p = out.clone();
    NormalQuantile.apply(p, out, scratch, N);
    assertMatches(p, NORMAL::inverseCumulativeProbability, 0, 1e-12);
  }

  @Test
  void theQuickInverseIsGoodToNineDigits() {
    double[] p = spread(0, 1);
    NormalInverter inverter = new NormalInverter();
    for (int from = 0; from < N; from += 500) {
      double[] block = Arrays.copyOfRange(p, from, from + 500);
      inverter.apply(block, 500);
      System.arraycopy(block, 0, out, from, 500);
    }
    assertMatches(p, NORMAL::inverseCumulativeProbability, 1e-9, 0);
  }

  @Test
  void momentsMergeWithoutCancellation() {
    Moments merged = Moments.of(1e9 + 1, 1e9 + 2, 1e9 + 3).plus(Moments.of(1e9 + 4, 1e9 + 5));
    assertThat(merged.mean()).isEqualTo(1e9 + 3);
    assertThat(merged.variance()).isCloseTo(2.5, within(1e-12));
  }

  @Test
  void aFoldedBlockHasTheMomentsOfItsNumbers() {
    for (double scale : new double[] {1, 1e-200, 1e200}) {
      double[] x = new SplittableRandom(2).doubles(Block.SIZE, 5 * scale, 6 * scale).toArray();
      Moments folded = Moments.ofBlock(x, x.length, new double[x.length], new double[x.length]);
      double mean = Arrays.stream(x).map(value -> value / scale).average().orElseThrow();
      double squares = Arrays.stream(x).map(value -> Math.pow(value / scale - mean, 2)).sum();
      assertThat(folded.mean() / scale).isCloseTo(mean, within(1e-14));
      assertThat(folded.norm() / scale).isCloseTo(Math.sqrt(squares), within(1e-12));
    }
  }
}
