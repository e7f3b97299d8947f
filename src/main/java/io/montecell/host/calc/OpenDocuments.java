package io.montecell.host.calc;

import static com.sun.star.uno.UnoRuntime.queryInterface;

import com.sun.star.container.XEnumeration;
import com.sun.star.document.DocumentEvent;
import com.sun.star.document.XDocumentEventListener;
import com.sun.star.frame.XGlobalEventBroadcaster;
import com.sun.star.frame.XModel;
import com.sun.star.frame.theGlobalEventBroadcaster;
import com.sun.star.lang.EventObject;
import com.sun.star.lib.uno.helper.WeakBase;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.uno.UnoRuntime;
import com.sun.star.uno.XComponentContext;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Watches every spreadsheet that is opened. Calc makes the add-in as soon as it reads a formula
 * that calls it, so this hears of that very document once it has loaded, and Java is never started
 * for a user who does not call Montecell.
 */
final class OpenDocuments extends WeakBase implements XDocumentEventListener {
  private final MainThread main;
  private final Set<String> tableFunctions;
  private final Map<String, OpenDocument> byIdentity = new ConcurrentHashMap<>();

  OpenDocuments(MainThread main, Set<String> tableFunctions) {
    this.main = main;
    this.tableFunctions = tableFunctions;
  }

  /** Watches the documents that are open now, and those that come later. */
  void listen(XComponentContext context) throws com.sun.star.uno.Exception {
    XGlobalEventBroadcaster events = theGlobalEventBroadcaster.get(context);
    events.addDocumentEventListener(this);
    for (XEnumeration open = events.createEnumeration(); open.hasMoreElements(); ) {
      of(open.nextElement());
    }
  }

  /** Null for anything but a spreadsheet. */
  @Nullable OpenDocument of(@Nullable Object model) {
    XSpreadsheetDocument document = queryInterface(XSpreadsheetDocument.class, model);
    if (document == null) {
      return null;
    }
    String identity = UnoRuntime.generateOid(document);
    return byIdentity.computeIfAbsent(
        identity,
        unused -> {
          OpenDocument open =
              new OpenDocument(document, main, tableFunctions, () -> byIdentity.remove(identity));
          open.listen();
          return open;
        });
  }

  @Override
  public void documentEventOccured(DocumentEvent event) {
    XSpreadsheetDocument document = queryInterface(XSpreadsheetDocument.class, event.Source);
    if (document != null && event.EventName.matches("OnLoadFinished|OnCreate")) {
      MainThread.attempt(
          () -> {
            of(document);
            ImportRepair.apply(document, isImported(document));
          });
    }
  }

  private static boolean isImported(XSpreadsheetDocument document) {
    return Arrays.stream(queryInterface(XModel.class, document).getArgs())
        .anyMatch(
            argument ->
                argument.Name.equals("FilterName")
                    && argument.Value.toString().matches(".*(Excel|XML).*"));
  }

  @Override
  public void disposing(EventObject event) {}
}
