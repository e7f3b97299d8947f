package io.montecell.host.calc;

import static com.sun.star.uno.UnoRuntime.queryInterface;

import com.sun.star.awt.MessageBoxButtons;
import com.sun.star.awt.MessageBoxType;
import com.sun.star.awt.XMessageBoxFactory;
import com.sun.star.awt.XWindowPeer;
import com.sun.star.beans.PropertyValue;
import com.sun.star.deployment.PackageInformationProvider;
import com.sun.star.frame.Desktop;
import com.sun.star.frame.XComponentLoader;
import com.sun.star.frame.XDesktop;
import com.sun.star.lib.uno.helper.WeakBase;
import com.sun.star.task.XJobExecutor;
import com.sun.star.uno.XComponentContext;
import io.montecell.host.LatestErrors;

/** The commands of the Montecell menu: "errors", or a workbook's path inside the extension. */
public final class CalcMenu extends WeakBase implements XJobExecutor {
  public static final String SERVICE = "io.montecell.Menu";

  private final XComponentContext context;

  public CalcMenu(XComponentContext context) {
    this.context = context;
  }

  @Override
  public void trigger(String command) {
    MainThread.attempt(
        () -> {
          XDesktop desktop = Desktop.create(context);
          if (command.equals("errors")) {
            showErrors(desktop);
          } else {
            open(desktop, command);
          }
        });
  }

  private static void showErrors(XDesktop desktop) {
    XWindowPeer window =
        queryInterface(XWindowPeer.class, desktop.getCurrentFrame().getContainerWindow());
    queryInterface(XMessageBoxFactory.class, window.getToolkit())
        .createMessageBox(
            window,
            MessageBoxType.INFOBOX,
            MessageBoxButtons.BUTTONS_OK,
            LatestErrors.TITLE,
            LatestErrors.text())
        .execute();
  }

  /** Opens an untitled copy, so that the user may change it. */
  private void open(XDesktop desktop, String path) throws com.sun.star.uno.Exception {
    PropertyValue copy = new PropertyValue();
    copy.Name = "AsTemplate";
    copy.Value = true;
    String extension = PackageInformationProvider.get(context).getPackageLocation("io.montecell");
    queryInterface(XComponentLoader.class, desktop)
        .loadComponentFromURL(extension + "/" + path, "_default", 0, new PropertyValue[] {copy});
  }
}
