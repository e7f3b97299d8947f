package io.montecell.host.calc;

import static com.sun.star.uno.UnoRuntime.queryInterface;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.star.beans.PropertyValue;
import com.sun.star.bridge.UnoUrlResolver;
import com.sun.star.bridge.XUnoUrlResolver;
import com.sun.star.comp.helper.Bootstrap;
import com.sun.star.connection.NoConnectException;
import com.sun.star.frame.XComponentLoader;
import com.sun.star.frame.XController;
import com.sun.star.frame.XDispatchHelper;
import com.sun.star.frame.XDispatchProvider;
import com.sun.star.frame.XModel;
import com.sun.star.frame.XStorable;
import com.sun.star.lang.XComponent;
import com.sun.star.sheet.XCalculatable;
import com.sun.star.sheet.XCellRangeData;
import com.sun.star.sheet.XCellRangesAccess;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.XCell;
import com.sun.star.uno.XComponentContext;
import io.montecell.host.Programs;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;

/** A headless LibreOffice of the test's own, with the extension installed in a fresh profile. */
public final class Office implements AutoCloseable {
  private static final int POLLS = 1200;
  private static final int POLL_MILLIS = 100;

  private static @Nullable Office shared;

  private final Process process;
  private final XComponentContext context;

  private Office(@Nullable Path extension, Path folder) throws Exception {
    Path extensions = Files.createDirectories(folder.resolve("shared"));
    List<String> profile =
        List.of(
            "-env:UserInstallation=" + folder.resolve("profile").toUri(),
            "-env:UNO_SHARED_PACKAGES_CACHE=" + extensions.toUri());
    if (extension != null) {
      // Root may only install "for all users", which here means in the folder above.
      String oxt = extension.toAbsolutePath().toString();
      Programs.output(command(profile, "unopkg", "add", "--shared", oxt), folder);
    }

    String address = "socket,host=127.0.0.1,port=" + freePort() + ",tcpNoDelay=1;urp;";
    process =
        command(profile, "soffice", "--headless", "--norestore", "--accept=" + address)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("soffice.log").toFile())
            .start();
    try {
      context = connect(address);
    } catch (Exception e) {
      close();
      throw e;
    }
  }

  /** The one office that all tests use, since it is slow to start. It ends with the JVM. */
  static synchronized Office shared() throws Exception {
    assumeTrue(
        isInstalled() || Boolean.getBoolean("calc.required"),
        "LibreOffice Calc is not installed, so the extension is not tested");
    if (shared == null) {
      Path folder = Files.createTempDirectory(Path.of("target"), "calc").toAbsolutePath();
      shared = new Office(Path.of("target", "montecell.oxt"), folder);
      Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
    }
    return shared;
  }

  /** An office without the extension, which keeps its profile in the folder. */
  public static Office bare(Path folder) throws Exception {
    return new Office(null, folder);
  }

  private static boolean isInstalled() {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(folder -> new File(folder, "soffice").canExecute());
  }

  private static ProcessBuilder command(List<String> profile, String... words) {
    List<String> line = new ArrayList<>(List.of(words));
    line.addAll(profile);
    return new ProcessBuilder(line);
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Waits for the office to start listening. */
  private XComponentContext connect(String address) throws Exception {
    XUnoUrlResolver resolver =
        UnoUrlResolver.create(
            Bootstrap.createInitialComponentContext(new HashMap<String, Object>()));
    for (int poll = 1; ; poll++) {
      try {
        Object remote = resolver.resolve("uno:" + address + "StarOffice.ComponentContext");
        return queryInterface(XComponentContext.class, remote);
      } catch (NoConnectException e) {
        if (poll == POLLS || !process.isAlive()) {
          throw e;
        }
        Thread.sleep(POLL_MILLIS);
      }
    }
  }

  <T> T service(String name, Class<T> type) throws com.sun.star.uno.Exception {
    return queryInterface(
        type, context.getServiceManager().createInstanceWithContext(name, context));
  }

  /** Opens a workbook and recalculates all of it. */
  public Document open(Path workbook) throws com.sun.star.uno.Exception {
    Document document = load(workbook.toUri().toString());
    document.calculateAll();
    return document;
  }

  /** Opens a new document in a window, or a file with none, so that no cell of it is read. */
  Document load(String address) throws com.sun.star.uno.Exception {
    return new Document(
        service("com.sun.star.frame.Desktop", XComponentLoader.class)
            .loadComponentFromURL(
                address, "_blank", 0, option("Hidden", address.startsWith("file:"))));
  }

  /** Runs one of Calc's commands, as a menu or the keyboard would. */
  void dispatch(Document document, String command, PropertyValue... arguments)
      throws com.sun.star.uno.Exception {
    XDispatchProvider frame =
        queryInterface(XDispatchProvider.class, document.controller().getFrame());
    service("com.sun.star.frame.DispatchHelper", XDispatchHelper.class)
        .executeDispatch(frame, command, "", 0, arguments);
  }

  /** Types into a cell and presses Enter. */
  void type(Document document, String cell, String text) throws com.sun.star.uno.Exception {
    dispatch(document, ".uno:GoToCell", option("ToPoint", cell));
    dispatch(document, ".uno:EnterString", option("StringName", text));
  }

  /** Waits for what Calc does in the background; the limit only keeps a fault from hanging. */
  static void await(String what, Callable<Boolean> done) throws Exception {
    for (int poll = 0; !done.call(); poll++) {
      assertThat(poll).as("waiting for %s", what).isLessThan(POLLS);
      Thread.sleep(POLL_MILLIS);
    }
  }

  private static PropertyValue[] option(String name, Object value) {
    PropertyValue option = new PropertyValue();
    option.Name = name;
    option.Value = value;
    return new PropertyValue[] {option};
  }

  @Override
  public void close() {
    List<ProcessHandle> started = new ArrayList<>(process.descendants().toList());
    started.add(0, process.toHandle());
    started.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  public record Document(XComponent component) implements AutoCloseable {
    void calculateAll() {
      queryInterface(XCalculatable.class, component).calculateAll();
    }

    XController controller() {
      return queryInterface(XModel.class, component).getCurrentController();
    }

    public XCell cell(String address) {
      CellReference at = new CellReference(address);
      var sheets = queryInterface(XSpreadsheetDocument.class, component).getSheets();
      int sheet = List.of(sheets.getElementNames()).indexOf(at.getSheetName());
      try {
        return queryInterface(XCellRangesAccess.class, sheets)
            .getCellByPosition(at.getCol(), at.getRow(), sheet);
      } catch (com.sun.star.lang.IndexOutOfBoundsException e) {
        throw new IllegalArgumentException(address, e);
      }
    }

    /** A block of Doubles and Strings, in one call; an error is neither. */
    Object[][] values(String range) {
      AreaReference block = new AreaReference(range, SpreadsheetVersion.EXCEL2007);
      CellReference first = block.getFirstCell();
      CellReference last = block.getLastCell();
      var sheets = queryInterface(XSpreadsheetDocument.class, component).getSheets();
      int sheet = List.of(sheets.getElementNames()).indexOf(first.getSheetName());
      try {
        Object cells =
            queryInterface(XCellRangesAccess.class, sheets)
                .getCellRangeByPosition(
                    first.getCol(), first.getRow(), last.getCol(), last.getRow(), sheet);
        return queryInterface(XCellRangeData.class, cells).getDataArray();
      } catch (com.sun.star.lang.IndexOutOfBoundsException e) {
        throw new IllegalArgumentException(range, e);
      }
    }

    Path saveAs(Path file) throws com.sun.star.io.IOException {
      queryInterface(XStorable.class, component)
          .storeToURL(file.toUri().toString(), option("FilterName", "Calc MS Excel 2007 XML"));
      return file;
    }

    /** A Double or a String; an error gives its text. */
    Object value(String address) {
      XCell cell = cell(address);
      return cell.getError() != 0
          ? queryInterface(com.sun.star.text.XTextRange.class, cell).getString()
          : queryInterface(XCellRangeData.class, cell).getDataArray()[0][0];
    }

    @Override
    public void close() {
      component.dispose();
    }
  }
}
