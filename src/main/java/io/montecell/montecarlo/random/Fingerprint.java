package io.montecell.montecarlo.random;

import org.jspecify.annotations.Nullable;

/**
 * A 128-bit hash of a sequence of numbers. Two sequences are taken to be equal if their
 * fingerprints are: among a billion, the odds that any two collide are below 1e-20.
 */
public record Fingerprint(long high, long low) {
  /** The start of a sequence of this kind. */
  public static Fingerprint of(String kind) {
    return new Fingerprint(0, 0).with(kind.hashCode());
  }

  /** The fingerprint of the sequence with one more number. */
  public Fingerprint with(long number) {
    long mixed = Seeds.mix(high + number + Seeds.GOLDEN_GAMMA);
    return new Fingerprint(mixed, Seeds.mix(low + mixed));
  }

  public Fingerprint with(double[] numbers) {
    Fingerprint all = with(numbers.length);
    for (double number : numbers) {
      all = all.with(Double.doubleToRawLongBits(number));
    }
    return all;
  }

  public Fingerprint with(Fingerprint other) {
    return with(other.high).with(other.low);
  }

  /** Written out, as equals is, since a record's own takes a new JVM 20 ms to link. */
  @Override
  public int hashCode() {
    return (int) low;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fingerprint that && high == that.high && low == that.low;
  }
}
