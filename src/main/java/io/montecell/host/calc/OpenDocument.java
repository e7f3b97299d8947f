package io.montecell.host.calc;

import static com.sun.star.uno.UnoRuntime.queryInterface;

import com.sun.star.awt.XWindow2;
import com.sun.star.beans.StringPair;
import com.sun.star.frame.InfobarType;
import com.sun.star.frame.XController;
import com.sun.star.frame.XInfobarProvider;
import com.sun.star.frame.XModel;
import com.sun.star.lang.EventObject;
import com.sun.star.lib.uno.helper.WeakBase;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.XCell;
import com.sun.star.util.ChangesEvent;
import com.sun.star.util.ElementChange;
import com.sun.star.util.XChangesListener;
import com.sun.star.util.XChangesNotifier;
import com.sun.star.util.XModifyBroadcaster;
import com.sun.star.util.XModifyListener;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/** Follows one spreadsheet's edits, for its live cells, its typed tables and its message bar. */
final class OpenDocument extends WeakBase implements XModifyListener, XChangesListener {
  private static final String BAR = "montecell";

  /** A success so soon after a failure belongs to the same calculation, and leaves the bar up. */
  private static final long SAME_CALCULATION_NANOS = 1_000_000_000L;

  private final XSpreadsheetDocument document;
  private final MainThread main;
  private final Set<String> tableFunctions;
  private final Runnable forget;
  private final LiveCells live = new LiveCells();
  private final AtomicBoolean sweepDue = new AtomicBoolean();
  private volatile String message = "";
  private volatile long messageTime;

  OpenDocument(
      XSpreadsheetDocument document, MainThread main, Set<String> tableFunctions, Runnable forget) {
    this.document = document;
    this.main = main;
    this.tableFunctions = tableFunctions;
    this.forget = forget;
  }

  void listen() {
    queryInterface(XModifyBroadcaster.class, document).addModifyListener(this);
    queryInterface(XChangesNotifier.class, document).addChangesListener(this);
  }

  LiveCells live() {
    return live;
  }

  /** Shows the cause of a failure above the sheet, since a cell can show only #VALUE!. */
  void tell(String text) {
    messageTime = System.nanoTime();
    if (!message.equals(text)) {
      message = text;
      main.later(this::showMessage);
    }
  }

  void succeeded() {
    if (System.nanoTime() - messageTime > SAME_CALCULATION_NANOS) {
      tell("");
    }
  }

  private void showMessage() throws com.sun.star.uno.Exception {
    XController view = queryInterface(XModel.class, document).getCurrentController();
    XInfobarProvider bars = queryInterface(XInfobarProvider.class, view);
    if (bars == null
        || !queryInterface(XWindow2.class, view.getFrame().getContainerWindow()).isVisible()) {
      return;
    }
    if (bars.hasInfobar(BAR)) {
      bars.removeInfobar(BAR);
    }
    if (!message.isEmpty()) {
      bars.appendInfobar(BAR, "Montecell", message, InfobarType.WARNING, new StringPair[0], true);
    }
  }

  @Override
  public void modified(EventObject event) {
    if (live.anyRunning() && !sweepDue.getAndSet(true)) {
      main.later(
          () -> {
            sweepDue.set(false);
            live.stopUnused(document);
          });
    }
  }

  /** Calc reports here what the user types, but not what a macro writes. */
  @Override
  public void changesOccurred(ChangesEvent event) {
    for (ElementChange change : event.Changes) {
      XCell cell = queryInterface(XCell.class, change.ReplacedElement);
      if (cell != null && change.Accessor.equals("cell-change")) {
        main.later(
            () -> {
              String blocked = TypedTable.spill(document, cell, tableFunctions);
              if (!blocked.isEmpty()) {
                tell(blocked);
              }
            });
      }
    }
  }

  @Override
  public void disposing(EventObject event) {
    live.stopAll();
    forget.run();
  }
}
