package io.montecell.host.excel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.exceljava.jinx.ExcelAddIn;
import com.exceljava.jinx.ExcelFunction;
import io.montecell.host.Programs;
import io.montecell.host.SheetFunction;
import io.montecell.host.Workbooks;
import io.montecell.host.poi.Recalculation;
import io.montecell.host.poi.WorkbookFile;
import io.montecell.sheet.Functions;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loads the Excel zip as Jinx does: its jars alone, and the classes that they list. */
class ExcelZipIT {
  private static final String MODEL = "gbm(100, 0.05, 0.2)";
  private static final String OPTION = "european(call, 100, 1)";
  private static final List<SheetFunction> DECLARED = SheetFunction.in(Functions.CLASSES);

  @TempDir Path folder;
  private Path home;
  private URLClassLoader loader;
  private AutoCloseable addIn;
  private final Map<String, Method> functions = new TreeMap<>();

  @BeforeEach
  void load() throws Exception {
    home = Programs.unzip("montecell-excel.zip", folder);
    List<URL> jars = new ArrayList<>();
    for (File jar : home.resolve("lib").toFile().listFiles()) {
      jars.add(jar.toURI().toURL());
    }
    loader = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    try (InputStream list = loader.getResourceAsStream("jinx-classes.txt")) {
      for (String name : new String(list.readAllBytes(), UTF_8).lines().toList()) {
        register(loader.loadClass(name));
      }
    }
  }

  private void register(Class<?> type) throws ReflectiveOperationException {
    if (AutoCloseable.class.isAssignableFrom(type)) {
      Class<?> excel = loader.loadClass(ExcelAddIn.class.getName());
      addIn = (AutoCloseable) type.getConstructor(excel).newInstance((Object) null);
    }
    Class<? extends Annotation> marker =
        loader.loadClass(ExcelFunction.class.getName()).asSubclass(Annotation.class);
    for (Method method : type.getMethods()) {
      Annotation found = method.getAnnotation(marker);
      if (found != null) {
        functions.put((String) marker.getMethod("value").invoke(found), method);
      }
    }
  }

  @AfterEach
  void unload() throws Exception {
    addIn.close();
    loader.close();
  }

  @Test
  void holdsEveryFunctionAndNoCommandLine() throws Exception {
    assertThat(functions.keySet())
        .containsExactlyElementsOf(DECLARED.stream().map(SheetFunction::name).toList());
    assertThat(home.toFile().list())
        .contains("jinx.ini", "INSTALL.md", "check.xlsx", "help.xlsx", "ribbon.xml", "LICENSE");
    assertThat(home.resolve("lib").toFile().list()).noneMatch(jar -> jar.matches("(poi|pico).*"));
    assertThat(loader.findResource("io/montecell/cli/Main.class")).isNull();
    assertThat(call("MC.ABOUT")).contains("Excel");
  }

  @Test
  void holdsEveryClassThatMontecellUses() {
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    Path lib = home.resolve("lib");
    String libraries =
        String.join(
            File.pathSeparator,
            Arrays.stream(lib.toFile().listFiles()).map(File::toString).toList());

    ToolProvider.findFirst("jdeps")
        .orElseThrow()
        .run(out, out, "--multi-release", "17", "-cp", libraries, lib + "/montecell.jar");

    assertThat(report.toString()).contains("commons-rng").doesNotContain("not found");
  }

  @Test
  void everyFunctionTakesEveryKindOfCellFromManyThreads() throws Exception {
    List<Callable<String>> calls = new ArrayList<>();
    List<Object> kinds =
        Arrays.asList(
            null, 2.0, "text", "", true, new Exception("#N/A"), new Object[][] {{1.0}, {null}});
    for (String name : functions.keySet()) {
      for (Object kind : name.equals("MC.ERRORS") ? List.of() : kinds) {
        Object[] arguments = new Object[functions.get(name).getParameterCount()];
        Arrays.fill(arguments, kind);
        calls.add(() -> call(name, arguments));
      }
    }
    IntStream.range(0, 32)
        .forEach(seed -> calls.add(() -> call("MC.PRICE", MODEL, OPTION, "seed=" + seed)));
    List<String> alone = new ArrayList<>();
    for (Callable<String> call : calls) {
      alone.add(call.call());
    }
    addIn.close(); // empties the cache

    ExecutorService excel = Executors.newFixedThreadPool(16);
    List<String> together = new ArrayList<>();
    try {
      for (Future<String> result : excel.invokeAll(calls)) {
        together.add(result.get());
      }
    } finally {
      excel.shutdown();
    }

    assertThat(together).isEqualTo(alone).noneMatch(result -> result.contains("Exception"));
    assertThat(call("MC.ERRORS")).contains("MC.");
  }

  /** This thread's class loader sees another copy of Strata, as a host's might. */
  @Test
  void calendarsLoadFromTheAddInsOwnJars() throws Exception {
    assertThat(call("MC.DATES", "schedule(2027-03-24, 2027-03-30, 1D, TARGET)"))
        .isEqualTo("46471.0\t46476.0");
  }

  @Test
  void closingEndsTheEnginesThreads() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    String price = call("MC.PRICE", MODEL, OPTION, "paths=1e6; threads=2; method=plain");
    List<Thread> started =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> !before.contains(thread) && thread.getName().startsWith("montecell"))
            .toList();

    addIn.close();

    assertThat(Double.parseDouble(price)).isCloseTo(10.4506, within(0.08));
    assertThat(started).isNotEmpty().allMatch(Thread::isDaemon);
    for (Thread thread : started) {
      thread.join(60_000); // returns at once unless the thread has been left running
      assertThat(thread.isAlive()).as(thread.getName()).isFalse();
    }
  }

  @Test
  void theCheckSheetPassesWithTheFunctionsAndFailsWithErrorsInTheirPlace() throws IOException {
    XSSFWorkbook sheet = WorkbookFile.open(home.resolve("check.xlsx"));
    Workbooks.formula(sheet, "A43", "MC.GBM(100,5%,20%)");
    Workbooks.array(sheet, "A46:B47", "MC.REPORT(Model,Option)");
    Functions.host("Excel");

    assertThat(Recalculation.run(sheet, DECLARED).kept()).isEmpty();
    assertThat(verdicts(sheet)).containsOnly("OK");

    for (int row = 3; row < 21; row++) {
      var verdict = sheet.getSheetAt(0).getRow(row).getCell(1).getCTCell().getF();
      verdict.setStringValue(verdict.getStringValue().replace("_xll.MC.", "#NAME?&_xll.MC."));
    }
    Workbooks.cell(sheet, "B24").setCellFormula("#NAME?");
    Workbooks.cell(sheet, "A43").setCellFormula("#NAME?");
    Functions.host("Java");
    Recalculation.run(sheet, DECLARED);
    assertThat(verdicts(sheet)).containsOnly("FAILED");
  }

  private static List<String> verdicts(XSSFWorkbook sheet) {
    return IntStream.rangeClosed(4, 21)
        .mapToObj(row -> Workbooks.cell(sheet, "B" + row).getStringCellValue())
        .toList();
  }

  /** Calls a function as Jinx does, checks that a cell could show the result, and spells it out. */
  private String call(String name, Object... values) throws ReflectiveOperationException {
    Method method = functions.get(name);
    Object[] arguments = Arrays.copyOf(values, method.getParameterCount());
    for (int i = 0; i < values.length; i++) {
      boolean single = values[i] != null && !(values[i] instanceof Object[][]);
      if (single && method.getParameterTypes()[i].isArray()) {
        arguments[i] = new Object[][] {{values[i]}};
      }
    }
    Object result = method.invoke(null, arguments);
    if (name.equals("MC.LIVE")) {
      result = result.getClass().getMethod("last").invoke(result);
    }
    Object[][] table = result instanceof Object[][] rows ? rows : new Object[][] {{result}};
    List<String> cells = new ArrayList<>();
    for (Object[] row : table) {
      assertThat(row).as(name).hasSameSizeAs(table[0]);
      for (Object cell : row) {
        assertThat(cell).as(name).isInstanceOfAny(Double.class, String.class, Exception.class);
        cells.add(cell instanceof Exception error ? error.getMessage() : cell.toString());
      }
    }
    return String.join("\t", cells);
  }
}
