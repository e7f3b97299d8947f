package io.montecell.montecarlo.engine;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/**
 * The time a call may take. Running out is an error, never a shorter run, so that no result depends
 * on the speed of the machine.
 */
public final class Deadline {
  /** Until then the JIT is still warming up, and the pace says little. */
  private static final double WARM_UP_SECONDS = 0.5;

  private final double seconds;
  private final LongSupplier nanoClock;
  private final long start;
  private volatile boolean cancelled;

  public Deadline(double seconds) {
    this(seconds, System::nanoTime);
  }

  Deadline(double seconds, LongSupplier nanoClock) {
    this.seconds = seconds;
    this.nanoClock = nanoClock;
    this.start = nanoClock.getAsLong();
  }

  public static Deadline none() {
    return new Deadline(Double.POSITIVE_INFINITY);
  }

  /** Makes the work that this watches stop at its next check. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }

  /** Stops work that is out of time. */
  public void check() {
    check(0, 0);
  }

  /**
   * Watches a piece of work that starts now. Call the result with the fraction done: it stops work
   * that is out of time, or whose pace shows that it will be by a wide margin.
   */
  public DoubleConsumer stage() {
    double before = elapsed();
    return fractionDone -> check(before, fractionDone);
  }

  private double elapsed() {
    return (double) (nanoClock.getAsLong() - start) / 1e9;
  }

  private void check(double before, double fractionDone) {
    if (cancelled) {
      throw new Exceeded("the run was cancelled");
    }
    double elapsed = elapsed();
    double spent = elapsed - before;
    double needed = fractionDone > 0 ? before + spent / fractionDone : elapsed;
    // A cold or busy machine can speed up a great deal, so the margin starts wide and narrows.
    boolean hopeless = spent > WARM_UP_SECONDS && needed > seconds * (2 + 20 / spent);
    if (elapsed > seconds || hopeless) {
      throw new Exceeded(
          "this needs %s %s seconds and seconds is %s: use fewer paths or raise seconds"
              .formatted(
                  fractionDone > 0 ? "about" : "over",
                  Numbers.rounded(needed, 2),
                  Numbers.brief(seconds)));
    }
  }

  /** A refusal that depends on the machine's load, and so must not be remembered. */
  public static final class Exceeded extends Refusal {
    private static final long serialVersionUID = 1;

    private Exceeded(String reason) {
      super(reason);
    }
  }
}
