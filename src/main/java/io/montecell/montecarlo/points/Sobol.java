package io.montecell.montecarlo.points;

import io.montecell.montecarlo.random.Fingerprint;
import java.util.Optional;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Sobol's sequence with Joe and Kuo's numbers, in Gray-code order. The scramble is Owen's, with a
 * hash in place of stored permutations (Laine and Karras 2011; Burley 2020; Vegdahl's constants).
 */
public final class Sobol implements PointSet {
  public static final long MOST_POINTS = 1L << 31;
  private static final int MOST_AXES = 21_200;
  private static final int BITS = 31;

  /** So few points are made sooner one by one than by vector loops. */
  private static final int SHORT = 16;

  private static int[][] known = {};

  /** Point 2^j of each axis with its bits reversed, the order in which the hash works. */
  private final int[][] directions;

  private final int axes;
  private final boolean scrambled;

  public Sobol(int dimensions, boolean scrambled) {
    this.axes = Math.min(dimensions, MOST_AXES);
    this.directions = directions(axes);
    this.scrambled = scrambled;
  }

  private static synchronized int[][] directions(int axes) {
    if (known.length < axes) {
      int size = Math.min(MOST_AXES, 2 * axes);
      SobolSequenceGenerator generator = new SobolSequenceGenerator(size);
      int[][] table = new int[size][BITS];
      for (int bit = 0; bit < BITS; bit++) {
        double[] point = generator.skipTo(1 << bit);
        for (int axis = 0; axis < size; axis++) {
          table[axis][bit] = Integer.reverse((int) (long) (point[axis] * 0x1p32));
        }
      }
      known = table;
    }
    return known;
  }

  @Override
  public int axes() {
    return axes;
  }

  @Override
  public Optional<Fingerprint> sequence(int axis) {
    return scrambled ? Optional.of(Fingerprint.of("sobol")) : Optional.empty();
  }

  @Override
  public boolean hasDigits(int axis) {
    return scrambled;
  }

  @Override
  public void fillDigits(long seed, int axis, long first, int[] bits, int n) {
    int[] direction = directions[axis];
    bits[0] = 0;
    for (long rest = first; rest != 0; rest &= rest - 1) {
      bits[0] ^= direction[Long.numberOfTrailingZeros(rest)];
    }
    for (int i = 1; i < Math.min(n, SHORT); i++) {
      bits[i] = bits[i & (i - 1)] ^ direction[Integer.numberOfTrailingZeros(i)];
    }
    for (int done = SHORT; done < n; done *= 2) {
      System.arraycopy(bits, 0, bits, done, done);
      flip(bits, done, 2 * done, direction[Integer.numberOfTrailingZeros(done)]);
    }
    if (scrambled) {
      scramble(bits, (int) seed, (int) (seed >>> 32) | 1, n);
    }
  }

  @Override
  public void fill(long seed, int group, int axis, long first, double[] out, int[] bits, int n) {
    fillDigits(seed, axis, first, bits, n);
    reverseWithinBytes(bits, n);
    // Each point as the top bits of a number from 1 to 2, since a conversion would not vectorise.
    double offset = scrambled ? 0x1p-33 - 1 : -1;
    for (int i = 0; i < n; i++) {
      long digits = Integer.reverseBytes(bits[i]) & 0xffffffffL;
      out[i] = Double.longBitsToDouble(0x3ff0000000000000L | (digits << 20)) + offset;
    }
  }

  private static void flip(int[] bits, int from, int to, int mask) {
    for (int i = from; i < to; i++) {
      bits[i] ^= mask;
    }
  }

  /** Each step lets a bit depend only on lower ones, which are a point's leading digits. */
  private static void scramble(int[] bits, int shift, int odd, int n) {
    for (int i = 0; i < n; i++) {
      int x = bits[i];
      x = ((x ^ (x * 0x3d20adea)) + shift) * odd;
      x ^= x * 0x05526c56;
      bits[i] = x ^ (x * 0x53a22864);
    }
  }

  /** The part of Integer.reverse that is faster in a loop that vectorises. */
  private static void reverseWithinBytes(int[] bits, int n) {
    for (int i = 0; i < n; i++) {
      int x = bits[i];
      x = ((x & 0x55555555) << 1) | ((x >>> 1) & 0x55555555);
      x = ((x & 0x33333333) << 2) | ((x >>> 2) & 0x33333333);
      bits[i] = ((x & 0x0f0f0f0f) << 4) | ((x >>> 4) & 0x0f0f0f0f);
    }
  }
}
