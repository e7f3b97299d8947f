package io.montecell.montecarlo.random;

import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Normals from blocks of random bits, by McFarland's ziggurat (2016): rectangles of equal area lie
 * wholly under the density, so nearly every draw is one look-up and one product. With 2,048 slots,
 * fewer than two draws in a thousand fall to the slivers and the tail that the rectangles leave.
 */
final class Ziggurat {
  private static final int SLOTS = 2048;

  /** Each layer's half-width, widest first, and the height exp(-x²/2) of its top. */
  private static final double[] EDGE = new double[SLOTS];

  private static final double[] HEIGHT = new double[SLOTS];
  private static final int LAYERS = stack();

  /** Each slot's layer's half-width, or NaN if it has no layer. */
  private static final double[] WIDTH =
      IntStream.range(0, SLOTS)
          .mapToDouble(slot -> slot < LAYERS ? EDGE[slot] : Double.NaN)
          .toArray();

  /** Running areas of the envelopes of the tail and then of each layer's sliver. */
  private static final double[] ENVELOPE = envelopes();

  /** Where the search of those areas starts, for each equal share of their total. */
  private static final int[] GUIDE = guide();

  private Ziggurat() {}

  /** {@code started} is as {@link SplitMixStreams#start} leaves it; {@code misses} is scratch. */
  static void normals(long[] started, double[] out, int[] misses, int n) {
    int count = layers(started, out, misses, n & -4);
    for (int k = 0; k < count; k++) {
      finish(started, out, misses[k], misses[k] + 4);
    }
    finish(started, out, n & -4, n);
  }

  /**
   * Four draws at a time, with one test for all. It only lists the fours in which a draw misses the
   * layers, since a call in this loop would slow all of it.
   */
  private static int layers(long[] started, double[] out, int[] misses, int n) {
    int count = 0;
    for (int i = 0; i < n - 3; i += 4) {
      double a = inLayer(started[i]);
      double b = inLayer(started[i + 1]);
      double c = inLayer(started[i + 2]);
      double d = inLayer(started[i + 3]);
      out[i] = a;
      out[i + 1] = b;
      out[i + 2] = c;
      out[i + 3] = d;
      if (Double.isNaN((a + b) + (c + d))) {
        misses[count++] = i;
      }
    }
    return count;
  }

  private static void finish(long[] started, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double x = inLayer(started[i]);
      out[i] = Double.isNaN(x) ? remainder(Seeds.finishMix(started[i])) : x;
    }
  }

  /** NaN if the draw misses the layers. Its top 11 bits pick the slot. */
  private static double inLayer(long started) {
    long word = Seeds.multiplied(started);
    // The low 52 bits as a number from 2 to 4; on Java 17 a conversion takes twice as long.
    double unit = Double.longBitsToDouble((word & 0xfffffffffffffL) | 0x4000000000000000L);
    return WIDTH[(int) (word >>> 53) & (SLOTS - 1)] * (unit - 3);
  }

  /** Rejection from what the layers leave, with further bits seeded by this draw's own. */
  private static double remainder(long word) {
    SplitMix64 random = new SplitMix64(word);
    double sign = random.nextLong() < 0 ? -1 : 1;
    while (true) {
      double pick = random.nextDouble();
      int part = GUIDE[(int) (pick * SLOTS)];
      while (ENVELOPE[part] < pick * ENVELOPE[LAYERS]) {
        part++;
      }
      double u = SplitMixStreams.openUnit(random.nextLong());
      double v = random.nextDouble();
      if (part == 0) {
        double excess = -StrictMath.log(u) / EDGE[0];
        if (v < density(excess)) {
          return sign * (EDGE[0] + excess);
        }
      } else {
        double x = EDGE[part] + u * (EDGE[part - 1] - EDGE[part]);
        // The density over that at the sliver's top, less 1: by its series, as the sliver is thin.
        double r = (EDGE[part] - x) * (EDGE[part] + x) / 2;
        double drop =
            r > -0.02
                ? r * (1 + r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120 + r / 720)))))
                : StrictMath.expm1(r);
        if (v * (HEIGHT[part - 1] - HEIGHT[part]) < drop * HEIGHT[part]) {
          return sign * x;
        }
      }
    }
  }

  /** Stacks layers until no further one fits, and returns their number. */
  private static int stack() {
    double area = Math.sqrt(Math.PI / 2) / SLOTS;
    double x = 4;
    double floor = 0;
    for (int layer = 0; ; layer++) {
      double step = 1;
      for (int i = 0; i < 50 && x > 0 && Math.abs(step) > 1e-13; i++) {
        double f = density(x);
        step = (x * (f - floor) - area) / (f * (1 - x * x) - floor);
        // The first guess lies beyond the root, where a full Newton step would overshoot.
        x -= Math.min(step, 0.1);
      }
      if (!(x > 0 && Math.abs(step) <= 1e-13)) {
        HEIGHT[layer] = 1;
        return layer;
      }
      floor = density(x);
      EDGE[layer] = x;
      HEIGHT[layer] = floor;
    }
  }

  private static double[] envelopes() {
    double[] running = new double[LAYERS + 1];
    running[0] = HEIGHT[0] / EDGE[0];
    for (int i = 1; i <= LAYERS; i++) {
      running[i] = running[i - 1] + (EDGE[i - 1] - EDGE[i]) * (HEIGHT[i] - HEIGHT[i - 1]);
    }
    return running;
  }

  private static int[] guide() {
    int[] guide = new int[SLOTS];
    for (int share = 0, part = 0; share < SLOTS; share++) {
      while (ENVELOPE[part] < (double) share / SLOTS * ENVELOPE[LAYERS]) {
        part++;
      }
      guide[share] = part;
    }
    return guide;
  }

  private static double density(double x) {
    return StrictMath.exp(-0.5 * x * x);
  }
}
