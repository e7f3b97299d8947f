package io.montecell.montecarlo.random;

import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.NormalQuantile;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * One stream of Commons RNG's SplitMix64 for each block and dimension. Its i-th output is a
 * function of seed + i·gamma, so a whole block is computed across SIMD lanes, and a dimension's
 * numbers do not depend on which others are drawn.
 */
public final class SplitMixStreams implements RandomStreams {
  private static final double ALMOST_ONE = 1 - 0x1p-53;
  private static final long[] OFFSETS = new long[Block.SIZE];

  static {
    for (int i = 0; i < OFFSETS.length; i++) {
      OFFSETS[i] = (i + 1) * Seeds.GOLDEN_GAMMA;
    }
  }

  private final NormalMethod method;
  private final long[] bits = new long[Block.SIZE];
  private final double[] scratch = new double[Block.SIZE];
  private final int[] misses = new int[Block.SIZE];
  private long blockSeed;

  SplitMixStreams(NormalMethod method) {
    this.method = method;
  }

  @Override
  public void seek(long seed, long block) {
    blockSeed = Seeds.derive(seed, block);
  }

  @Override
  public void uniforms(long dimension, double[] out, int n) {
    start(Seeds.derive(blockSeed, dimension), bits, n);
    long[] started = bits;
    for (int i = 0; i < n; i++) {
      out[i] = openUnit(Seeds.finishMix(started[i]));
    }
  }

  @Override
  public void normals(long dimension, double[] out, int n) {
    long seed = Seeds.derive(blockSeed, dimension);
    switch (method) {
      case ZIGGURAT -> {
        start(seed, bits, n);
        Ziggurat.normals(bits, out, misses, n);
      }
      case INVERSE -> {
        uniforms(dimension, out, n);
        NormalQuantile.apply(out, out, scratch, n);
      }
      default -> CommonsRngStreams.sample(method, new SplitMix64(seed), out, n);
    }
  }

  /** The first {@code n} outputs of SplitMix64, before {@link Seeds#finishMix}. */
  static void start(long seed, long[] out, int n) {
    long[] offsets = OFFSETS;
    for (int i = 0; i < n; i++) {
      out[i] = Seeds.startMix(seed + offsets[i]);
    }
  }

  /** The midpoint of the cell of width 2⁻⁵² that the top bits pick: never 0 or 1. */
  public static double openUnit(long bits) {
    return Double.longBitsToDouble((bits >>> 12) | 0x3ff0000000000000L) - ALMOST_ONE;
  }
}
