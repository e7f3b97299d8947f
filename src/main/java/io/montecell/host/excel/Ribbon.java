package io.montecell.host.excel;

import com.exceljava.jinx.ExcelAction;
import com.exceljava.jinx.ExcelAddIn;
import com.exceljava.jinx.IUnknown;
import io.montecell.host.LatestErrors;
import java.awt.Desktop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import javax.swing.JDialog;
import javax.swing.JOptionPane;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;

/** The buttons of the Montecell tab, which ribbon.xml lays out. */
public final class Ribbon {
  /** What the buttons need of the user's desktop. */
  interface Screen {
    void open(Path file) throws IOException;

    void show(String title, String text);
  }

  private final Supplier<Path> home;
  private final Screen screen;

  /** Jinx calls this. The workbooks lie beside its jinx.ini. */
  public Ribbon(ExcelAddIn jinx) {
    this(
        () -> Path.of(jinx.getConfigPath()).toAbsolutePath().resolveSibling(""),
        new WindowsScreen());
  }

  Ribbon(Supplier<Path> home, Screen screen) {
    this.home = home;
    this.screen = screen;
  }

  @ExcelAction("montecell.quickStart")
  public void quickStart(IUnknown button) {
    open("workbooks/quick-start.xlsx");
  }

  @ExcelAction("montecell.examples")
  public void examples(IUnknown button) {
    open("workbooks");
  }

  @ExcelAction("montecell.errors")
  public void errors(IUnknown button) {
    screen.show(LatestErrors.TITLE, LatestErrors.text());
  }

  @ExcelAction("montecell.help")
  public void help(IUnknown button) {
    open("help.xlsx");
  }

  private void open(String name) {
    Path file = home.get().resolve(name);
    try {
      screen.open(file);
    } catch (IOException | RuntimeException e) {
      screen.show("Montecell", "Cannot open " + file + ": " + e.getMessage());
    }
  }

  /**
   * Both work on Java's own event thread, since Excel cannot open a file while a button's action
   * runs.
   */
  private static final class WindowsScreen implements Screen {
    @Override
    public void open(Path file) throws IOException {
      if (!Files.exists(file)) {
        throw new IOException("it should be beside jinx.ini, as in montecell-excel.zip");
      }
      SwingUtilities.invokeLater(
          () -> {
            try {
              Desktop.getDesktop().open(file.toFile());
            } catch (IOException | RuntimeException e) {
              show("Montecell", "Cannot open " + file + ": " + e.getMessage());
            }
          });
    }

    @Override
    public void show(String title, String text) {
      SwingUtilities.invokeLater(
          () -> {
            JTextArea area = new JTextArea(text, 16, 70);
            area.setEditable(false);
            area.setLineWrap(true);
            area.setWrapStyleWord(true);
            JDialog dialog =
                new JOptionPane(new JScrollPane(area), JOptionPane.INFORMATION_MESSAGE)
                    .createDialog(title);
            dialog.setAlwaysOnTop(true);
            dialog.setVisible(true);
            dialog.dispose();
          });
    }
  }
}
