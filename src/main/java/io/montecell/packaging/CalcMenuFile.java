package io.montecell.packaging;

import io.montecell.host.calc.CalcMenu;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The Montecell menu, as the configuration that adds it to Calc's menu bar. */
final class CalcMenuFile {
  private static final String QUICK_START = "quick-start.xlsx";

  private CalcMenuFile() {}

  /** Has an entry for each workbook in the folder. */
  static String text(Path workbooks) throws IOException {
    StringBuilder examples = new StringBuilder();
    try (Stream<Path> files = Files.list(workbooks)) {
      List<String> names =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(name -> name.matches("[a-z].*\\.xlsx") && !name.equals(QUICK_START))
              .sorted()
              .toList();
      for (int i = 0; i < names.size(); i++) {
        examples.append(
            command("example" + (char) ('a' + i), names.get(i), "workbooks/" + names.get(i)));
      }
    }
    String entries =
        command("1", "~Quick start", "workbooks/" + QUICK_START)
            + menu("2", "E~xamples", examples.toString())
            + command("3", "Latest ~errors...", "errors")
            + command("4", "~Help", "help.xlsx");
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <oor:component-data xmlns:oor="http://openoffice.org/2001/registry"
            oor:name="Addons" oor:package="org.openoffice.Office">
        <node oor:name="AddonUI"><node oor:name="OfficeMenuBar">
        %s</node></node>
        </oor:component-data>
        """
        .formatted(menu("io.montecell", "~Montecell", entries));
  }

  private static String menu(String id, String title, String entries) {
    return entry(id, title, "<node oor:name=\"Submenu\">\n" + entries + "</node>");
  }

  private static String command(String id, String title, String command) {
    return entry(
        id,
        title,
        "<prop oor:name=\"URL\"><value>service:"
            + CalcMenu.SERVICE
            + "?"
            + command
            + "</value></prop>");
  }

  /** Calc lists entries in order of their ids. */
  private static String entry(String id, String title, String content) {
    return """
        <node oor:name="%s" oor:op="replace">
        <prop oor:name="Title"><value>%s</value></prop>
        <prop oor:name="Context"><value>com.sun.star.sheet.SpreadsheetDocument</value></prop>
        %s</node>
        """
        .formatted(id, title, content);
  }
}
