package io.montecell.montecarlo.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on several threads and merges their results in order, so that neither the
 * result nor the failure reported depends on the threads.
 */
public final class OrderedJob<T> {
  /** How far threads may run ahead of a stalled one, which bounds the results held. */
  private static final int LEAD = 1024;

  /** The milliseconds that a caller waits for the last tasks before it lends out its core. */
  private static final int PATIENCE = 2;

  private final long tasks;
  private final Supplier<LongFunction<T>> workers;
  private final Consumer<T> merge;
  private final Map<Long, T> waiting = new HashMap<>();
  private long next;
  private long merged;
  private int running;
  private long failedTask = Long.MAX_VALUE;
  private @Nullable Throwable failure;

  private OrderedJob(long tasks, Supplier<LongFunction<T>> workers, Consumer<T> merge) {
    this.tasks = tasks;
    this.workers = workers;
    this.merge = merge;
  }

  /** Each thread that takes part gets its own worker. */
  public static <T> void run(
      long tasks, int threads, Supplier<LongFunction<T>> workers, Consumer<T> merge) {
    OrderedJob<T> job = new OrderedJob<>(tasks, workers, merge);
    Pool.share(job::work, Math.min(threads, tasks));
    job.finish();
  }

  /** For tasks that give no result. */
  public static void run(int tasks, int threads, IntConsumer task) {
    run(
        tasks,
        threads,
        () ->
            index -> {
              task.accept((int) index);
              return index;
            },
        (Long done) -> {});
  }

  private void work() {
    LongFunction<T> worker = null;
    for (OptionalLong claimed = claim(); claimed.isPresent(); claimed = claim()) {
      long task = claimed.getAsLong();
      try {
        if (worker == null) {
          worker = workers.get();
        }
        deliver(task, worker.apply(task));
      } catch (RuntimeException | Error e) {
        fail(task, e);
      }
    }
  }

  /** The next task; empty if there is none or one has failed. */
  private synchronized OptionalLong claim() {
    while (failure == null && next < tasks && next - merged >= LEAD) {
      pause(0);
    }
    if (failure != null || next == tasks) {
      return OptionalLong.empty();
    }
    running++;
    return OptionalLong.of(next++);
  }

  private synchronized void deliver(long task, T result) {
    waiting.put(task, result);
    for (T ready; (ready = waiting.remove(merged)) != null; merged++) {
      merge.accept(ready);
    }
    running--;
    notifyAll();
  }

  private synchronized void fail(long task, Throwable cause) {
    if (task < failedTask) {
      failedTask = task;
      failure = cause;
    }
    running--;
    notifyAll();
  }

  private synchronized void finish() {
    long start = System.nanoTime();
    while (running > 0 && System.nanoTime() - start < PATIENCE * 1_000_000L) {
      pause(PATIENCE);
    }
    if (running > 0) {
      Pool.lendingCore(
          () -> {
            while (running > 0) {
              pause(0);
            }
          });
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }

  /** For at most so many milliseconds, or with 0 for as long as it takes. */
  @SuppressWarnings("WaitNotInLoop") // Every caller loops.
  private synchronized void pause(int limit) {
    try {
      wait(limit);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      failure = new IllegalStateException("the calculation was interrupted", e);
      throw (IllegalStateException) failure;
    }
  }
}
