package io.montecell.sheet;

import static io.montecell.sheet.Sheet.value;

import io.montecell.base.Numbers;
import io.montecell.host.SheetFunction;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes docs/reference.md from the functions' annotations, running an example of each. */
public final class Reference {
  static final Path FILE = Path.of("docs", "reference.md");

  /** Their results depend on the machine and on earlier calls. */
  private static final Set<String> UNSTEADY = Set.of("MC.ABOUT", "MC.ERRORS");

  private Reference() {}

  public static void main(String[] args) throws IOException {
    Files.writeString(FILE, text());
  }

  static List<String> lines(String resource) {
    try (InputStream in = Reference.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String example(SheetFunction function) {
    return lines("/examples.txt").stream()
        .filter(line -> line.startsWith(function.name() + "("))
        .findFirst()
        .orElseThrow(() -> new AssertionError(function.name() + " has no example"));
  }

  static String text() {
    StringBuilder page =
        new StringBuilder(
            """
        # Function reference

        Generated from the functions' annotations by `mvn -Drun=sheet.Reference`. A test runs each
        example; its result is shown to four digits. [Functions](functions.md) explains how they fit together.
        """);
    for (SheetFunction function : SheetFunction.in(Functions.CLASSES)) {
      page.append(
          "\n## %s\n\n`%s`\n\n%s.\n\n"
              .formatted(function.name(), function.signature(), function.help()));
      function
          .arguments()
          .forEach(
              argument -> page.append("- `%s`: %s\n".formatted(argument.name(), argument.help())));
      Object result = value(example(function));
      page.append(function.arguments().isEmpty() ? "" : "\n")
          .append("```\n=")
          .append(example(function))
          .append(UNSTEADY.contains(function.name()) ? "" : "\n" + shown(result))
          .append("\n```\n");
    }
    return page.toString();
  }

  private static String shown(Object result) {
    if (result instanceof List<?> parts) {
      return parts.stream()
          .map(Reference::shown)
          .collect(Collectors.joining(parts.get(0) instanceof List ? "\n" : " | "))
          .stripTrailing();
    }
    return result instanceof Double number
        ? Numbers.rounded(number, number % 1 == 0 ? 15 : 4)
        : result.toString();
  }
}
