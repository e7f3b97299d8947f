package io.montecell.host.calc;

import static com.sun.star.uno.UnoRuntime.queryInterface;

import com.sun.star.awt.XCallback;
import com.sun.star.awt.XRequestCallback;
import com.sun.star.lang.DisposedException;
import com.sun.star.uno.XComponentContext;

/**
 * Runs work in Calc's own event loop, where no calculation is under way and a document may change.
 */
final class MainThread {
  private final XRequestCallback loop;

  /** Work that calls Calc. */
  interface Task {
    void run() throws com.sun.star.uno.Exception;
  }

  MainThread(XComponentContext context) throws com.sun.star.uno.Exception {
    loop =
        queryInterface(
            XRequestCallback.class,
            context
                .getServiceManager()
                .createInstanceWithContext("com.sun.star.awt.AsyncCallback", context));
  }

  /** Returns at once. Any thread may call it. */
  void later(Task task) {
    loop.addCallback((XCallback) unused -> attempt(task), null);
  }

  /** An exception must not reach Calc. The usual one says that the document has been closed. */
  static void attempt(Task task) {
    try {
      task.run();
    } catch (com.sun.star.uno.Exception | RuntimeException e) {
      System.getLogger("io.montecell")
          .log(
              e instanceof DisposedException
                  ? System.Logger.Level.DEBUG
                  : System.Logger.Level.WARNING,
              "a task in Calc failed",
              e);
    }
  }
}
