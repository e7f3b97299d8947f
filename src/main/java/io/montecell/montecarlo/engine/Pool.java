package io.montecell.montecarlo.engine;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The one pool of daemon threads. They only help: a caller always works on its own job, so a full
 * or closed pool can slow a call but never block it.
 */
public final class Pool {
  public static final int CORES = Runtime.getRuntime().availableProcessors();

  private static @Nullable ThreadPoolExecutor executor;

  private Pool() {}

  /** Does the work on this thread and on as many others, up to {@code threads}, as come free. */
  static void share(Runnable work, long threads) {
    long helpers = Math.min(threads, CORES) - 1;
    ThreadPoolExecutor pool = helpers > 0 ? open() : null;
    for (int i = 0; pool != null && i < helpers; i++) {
      pool.execute(work);
    }
    work.run();
    for (int i = 0; pool != null && i < helpers; i++) {
      pool.remove(work);
    }
  }

  /**
   * Lets the pool have one more thread while this one only waits. A book's last trade may be a long
   * one on a helper, and could otherwise find no help itself.
   */
  static void lendingCore(Runnable waiting) {
    ThreadPoolExecutor pool = open();
    resize(pool, 1);
    try {
      waiting.run();
    } finally {
      resize(pool, -1);
    }
  }

  /** The core size may never pass the maximum. */
  private static synchronized void resize(ThreadPoolExecutor pool, int change) {
    int size = pool.getCorePoolSize() + change;
    pool.setMaximumPoolSize(Math.max(size, pool.getCorePoolSize()));
    pool.setCorePoolSize(size);
    pool.setMaximumPoolSize(size);
  }

  /** Lets the threads end. The next job starts new ones. */
  public static synchronized void close() {
    if (executor != null) {
      executor.shutdown();
      executor = null;
    }
  }

  private static synchronized ThreadPoolExecutor open() {
    if (executor == null) {
      executor =
          new ThreadPoolExecutor(
              CORES - 1,
              CORES - 1,
              30,
              TimeUnit.SECONDS,
              new LinkedBlockingQueue<>(),
              Pool::daemon,
              new ThreadPoolExecutor.DiscardPolicy());
      executor.allowCoreThreadTimeOut(true);
    }
    return executor;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "montecell-engine");
    thread.setDaemon(true);
    return thread;
  }
}
