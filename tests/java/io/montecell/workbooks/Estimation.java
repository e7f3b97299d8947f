package io.montecell.workbooks;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A call of MC.PRICE, MC.EXPECT or MC.INTEGRATE, whose parts are formulas as a page writes them.
 */
record Estimation(String function, String over, String what, String options) {
  private static final String PLAIN = "[plain]";

  static Estimation price(String model, String product) {
    return new Estimation("MC.PRICE", model, product, PLAIN);
  }

  static Estimation expect(String distribution, String formula) {
    return new Estimation("MC.EXPECT", distribution, formula, PLAIN);
  }

  static Estimation integrate(String region, String formula) {
    return new Estimation("MC.INTEGRATE", region, formula, PLAIN);
  }

  /** With the page's paths and seed, a method and further pairs such as "'drift',1". */
  Estimation by(String method, String... more) {
    return with(options("'method','" + method + "'", more, "'paths',[paths]"));
  }

  /** With the page's seed and these pairs alone. */
  Estimation seeded(String... pairs) {
    return with(seed(pairs));
  }

  static String seed(String... pairs) {
    return options("", pairs, "");
  }

  private static String options(String first, String[] pairs, String last) {
    return Stream.of(Stream.of(first), Stream.of(pairs), Stream.of(last, "'seed',[seed]"))
        .flatMap(part -> part)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(",", "MC.OPTIONS(", ")"));
  }

  Estimation with(String otherOptions) {
    return new Estimation(function, over, what, otherOptions);
  }

  /** The same problem by the default methods, on draws of its own. */
  Estimation longRun() {
    return with("'paths=262144; seed=0'");
  }

  String value() {
    return call(function);
  }

  String stderr() {
    return call("MC.STDERR");
  }

  String call(String name) {
    return name + "(" + over + "," + what + "," + options + ")";
  }

  /** A row of MC.REPORT, counted from 1. */
  String reported(int row) {
    return "INDEX(" + call("MC.REPORT") + "," + row + ",2)";
  }

  /** A column of independent runs: 1 for their values, 2 for their standard errors. */
  String replicated(int times, int column) {
    return "INDEX(MC.REPLICATE("
        + over
        + ","
        + what
        + ","
        + times
        + ","
        + options
        + "),0,"
        + column
        + ")";
  }
}
