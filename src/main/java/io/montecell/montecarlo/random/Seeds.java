package io.montecell.montecarlo.random;

/** Derives unrelated seeds from one, so that any block of any run can be drawn on its own. */
public final class Seeds {
  public static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private Seeds() {}

  /** The seed of one numbered part, such as a block or a replicate, of a run with this seed. */
  public static long derive(long seed, long part) {
    return mix(mix(seed + GOLDEN_GAMMA) + (part + 1) * GOLDEN_GAMMA);
  }

  /** SplitMix64's output function (Stafford's variant 13). */
  public static long mix(long state) {
    return finishMix(startMix(state));
  }

  /** The part before the first product. Most processors cannot multiply longs across SIMD lanes. */
  static long startMix(long state) {
    return state ^ (state >>> 30);
  }

  static long finishMix(long started) {
    long z = multiplied(started);
    return z ^ (z >>> 31);
  }

  /** The mix without its last shift, which leaves the top 31 bits as they are. */
  static long multiplied(long started) {
    long z = started * 0xbf58476d1ce4e5b9L;
    return (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
  }
}
