package io.montecell;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "base",
          "montecarlo.numeric",
          "montecarlo.random",
          "montecarlo.points",
          "montecarlo.graph",
          "montecarlo.distribution",
          "montecarlo.formula",
          "montecarlo.cells",
          "montecarlo.engine",
          "montecarlo.estimate",
          "montecarlo.summary",
          "finance.market",
          "finance.smile",
          "finance.path",
          "finance.product",
          "finance.model",
          "finance.analytic",
          "finance.calibration",
          "finance.pricing.exercise",
          "finance.pricing",
          "finance.risk",
          "study",
          "call.cell",
          "call.description",
          "call.option",
          "call.request",
          "call.smile",
          "call.book",
          "call.live",
          "call.simulation",
          "sheet",
          "host",
          "cli",
          "spark",
          "packaging");

  private static final Path SOURCES = Path.of("src/main/java/io/montecell");
  private static final int MOST_FILES = 25;

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.montecell");

  @Test
  void everyPackageHasAPlaceInTheOrder() {
    classes()
        .that()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(packages(ORDER))
        .check(CLASSES);
  }

  @Test
  void noPackageUsesALaterOne() {
    List<String> upward =
        CLASSES.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> rank(use.getTargetClass()) > rank(use.getOriginClass()))
            .map(Dependency::getDescription)
            .toList();
    assertThat(upward).isEmpty();
  }

  /**
   * The place in the order of the innermost listed package that holds the class; -1 for a library.
   */
  private static int rank(JavaClass type) {
    return ORDER.stream()
        .filter(name -> (type.getPackageName() + ".").startsWith("io.montecell." + name + "."))
        .max(Comparator.comparing(String::length))
        .map(ORDER::indexOf)
        .orElse(-1);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(CLASSES.stream().map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.isEmpty() && !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageIsSmallAndSaysWhatItIsFor() throws IOException {
    try (Stream<Path> tree = Files.walk(SOURCES)) {
      for (Path folder : tree.filter(Files::isDirectory).skip(1).toList()) {
        assertThat(folder.resolve("package-info.java")).exists();
        assertThat(folder.toFile().list((parent, name) -> name.matches("[A-Z].*\\.java")))
            .as("%s", folder)
            .hasSizeLessThanOrEqualTo(MOST_FILES);
      }
    }
  }

  @Test
  void hostsDoNotUseEachOther() {
    slices().matching("io.montecell.host.(*)..").should().notDependOnEachOther().check(CLASSES);
  }

  @Test
  void librariesThatTheAddInsLeaveOutStayInTheirHosts() {
    confine(
        List.of("host.poi", "cli"),
        "org.apache.poi..",
        "picocli..",
        "org.apache.commons.csv..",
        "com.google.gson..");
    confine(List.of("host.calc"), "com.sun.star..");
  }

  private static void confine(List<String> users, String... libraries) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries)
        .check(CLASSES);
  }

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "io.montecell." + name + "..").toArray(String[]::new);
  }
}
