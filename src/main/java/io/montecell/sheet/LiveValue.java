package io.montecell.sheet;

import com.exceljava.jinx.Rtd;
import io.montecell.base.Refusal;
import io.montecell.call.live.Refinement;
import io.montecell.call.request.Warned;
import io.montecell.call.request.Warnings;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What MC.LIVE returns. Nothing runs until a host asks: Jinx connects it to a cell, Calc calls
 * {@link #start}, and the command line {@link #last}.
 */
public final class LiveValue extends Rtd<Object> {
  /** Further cells wait for their turn, and their time limit starts with it. */
  private static final int MOST_RUNNING = 16;

  private static final Set<LiveValue> UNFINISHED = ConcurrentHashMap.newKeySet();
  private static final ExecutorService THREADS = threads();

  private final Supplier<Refinement> reader;
  private volatile @Nullable Refinement running;
  private volatile boolean stopped;

  LiveValue(Supplier<Refinement> reader) {
    this.reader = reader;
  }

  private static ExecutorService threads() {
    ThreadPoolExecutor threads =
        new ThreadPoolExecutor(
            MOST_RUNNING,
            MOST_RUNNING,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> {
              Thread thread = new Thread(work, "montecell-live");
              thread.setDaemon(true);
              return thread;
            });
    threads.allowCoreThreadTimeOut(true);
    return threads;
  }

  static void stopAll() {
    UNFINISHED.forEach(LiveValue::stop);
  }

  /** Runs on this thread, and returns the last value: a Double, a String or a CellError. */
  public Object last() {
    return run(unused -> {});
  }

  /** Runs in the background, and gives the cell each value, always from the same thread. */
  public void start(Consumer<Object> cell) {
    UNFINISHED.add(this);
    Consumer<Object> unlessStopped =
        value -> {
          if (!stopped) {
            cell.accept(value);
          }
        };
    THREADS.execute(
        () -> {
          try {
            unlessStopped.accept(run(unlessStopped));
          } finally {
            UNFINISHED.remove(this);
          }
        });
  }

  public boolean isRunning() {
    return UNFINISHED.contains(this);
  }

  public void stop() {
    stopped = true;
    Refinement refinement = running;
    if (refinement != null) {
      refinement.cancel();
    }
  }

  private Object run(Consumer<Object> preview) {
    return Calls.guard(
        "live",
        () -> {
          // A run whose cell has gone leaves no warning or failure in the log.
          try {
            Warned<Object> result = Warnings.during(() -> refine(preview));
            Warnings.raise(stopped ? List.of() : result.warnings());
            return result.value();
          } catch (Refusal e) {
            if (stopped) {
              return "";
            }
            throw e;
          }
        },
        CellError::new);
  }

  private Object refine(Consumer<Object> preview) {
    Refinement refinement = reader.get();
    running = refinement;
    return stopped ? "" : refinement.run(preview);
  }

  @Override
  public void onConnected() {
    start(
        value -> {
          if (value instanceof CellError error) {
            notifyError(error);
          } else {
            notify(value);
          }
        });
  }

  @Override
  public void onDisconnected() {
    stop();
  }
}
