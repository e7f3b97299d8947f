package io.montecell.host.calc;

import com.sun.star.lib.uno.helper.WeakBase;
import com.sun.star.sheet.ResultEvent;
import com.sun.star.sheet.XResultListener;
import com.sun.star.sheet.XVolatileResult;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;

/** A result that can change by itself. Calc then calls the function again, for this same object. */
final class PushedResult extends WeakBase implements XVolatileResult {
  private final List<XResultListener> listeners = new CopyOnWriteArrayList<>();
  private volatile Object value;

  PushedResult(Object first) {
    value = first;
  }

  /** For the main thread. */
  void push(Object next) { // Errors are all NaN, and so equal as Doubles.
    if (next instanceof Double || !Objects.deepEquals(value, next)) {
      value = next;
      repeat();
    }
  }

  /** Marks the cells that show it as needing calculation. */
  void repeat() {
    listeners.forEach(listener -> listener.modified(new ResultEvent(this, value)));
  }

  @Override
  public void addResultListener(XResultListener listener) {
    listeners.add(listener);
    listener.modified(new ResultEvent(this, value));
  }

  @Override
  public void removeResultListener(XResultListener listener) {
    listeners.remove(listener);
  }
}
