package io.montecell.call.request;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.engine.Deadline;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Results by their request, bounded in bytes. A key is a record of everything that the result
 * depends on, and each kind of result has its own record class. Callers that arrive during a run
 * wait for it instead of starting their own.
 *
 * <p>It does without Caffeine, whose start would be a fifth of the first cell's time.
 */
public final class ResultCache {
  private static final long BYTES = 16 << 20;

  public static final ResultCache SHARED = new ResultCache(BYTES);

  /** One run, with the bytes that it counts for once it has ended. */
  private static final class CachedRun {
    final CompletableFuture<Object> result = new CompletableFuture<>();
    long bytes;
  }

  /** The one that was asked for longest ago comes first. */
  private final Map<Record, CachedRun> entries = new LinkedHashMap<>(16, 0.75f, true);

  private final long capacity;
  private long held;

  public ResultCache(long bytes) {
    capacity = bytes;
  }

  public <T> T get(Record key, Class<T> type, Supplier<T> run) {
    CachedRun mine = new CachedRun();
    CachedRun entry = claim(key, mine);
    if (entry == mine) {
      Object result;
      try {
        result = run.get();
      } catch (RuntimeException | Error e) {
        result = e;
      }
      try {
        settle(key, mine, result, bytes(key, result));
      } finally {
        mine.result.complete(result);
      }
    }
    Object result = entry.result.join();
    if (result instanceof RuntimeException exception) {
      throw exception;
    }
    if (result instanceof Error error) {
      throw error;
    }
    return type.cast(result);
  }

  public synchronized void clear() {
    entries.clear();
    held = 0;
  }

  private synchronized CachedRun claim(Record key, CachedRun mine) {
    return Objects.requireNonNullElse(entries.putIfAbsent(key, mine), mine);
  }

  /** Keeps a result or a refusal. Any other failure may not happen again. */
  private synchronized void settle(Record key, CachedRun entry, Object result, long bytes) {
    if (!entries.remove(key, entry)
        || bytes > capacity
        || result instanceof Deadline.Exceeded
        || (result instanceof Throwable && !(result instanceof Refusal))) {
      return;
    }
    entry.bytes = bytes;
    held += bytes;
    for (Iterator<CachedRun> oldest = entries.values().iterator(); held > capacity; ) {
      CachedRun next = oldest.next();
      // One that is still running counts for nothing, and has callers to serve.
      if (next.bytes > 0) {
        held -= next.bytes;
        oldest.remove();
      }
    }
    entries.put(key, entry);
  }

  private static long bytes(Record key, Object result) {
    long numbers =
        result instanceof Warned<?> warned && warned.value() instanceof Object[][] table
            ? table.length * (table[0].length + 3L)
            : 0;
    return 400 + 2L * key.toString().length() + 24 * numbers;
  }
}
