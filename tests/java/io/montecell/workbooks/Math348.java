package io.montecell.workbooks;

import static io.montecell.workbooks.Estimation.expect;
import static io.montecell.workbooks.Estimation.integrate;
import static io.montecell.workbooks.Estimation.price;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** "Monte Carlo Integration", Math 348 class notes: distributions, limits and integrals. */
final class Math348 {
  private Math348() {}

  static void write(Volume book) {
    book.lecture(
        "Monte Carlo integration",
        "The examples of \"Monte Carlo Integration\", Math 348 class notes, 14 March 2008, as live formulas. The examples and the figures under Lecture are the notes'; the words are ours. A lecture's estimate is itself random, so it is shown but not checked.");
    distributions(book);
    limits(book);
    integrals(book);
    quadrature(book);
    call(book);
    Math348Sampling.write(book);
  }

  private static void distributions(Volume book) {
    Lesson p =
        book.lesson(
            "Distributions",
            "A coin, a die and three densities",
            "A discrete distribution gives each value a probability. A density says where draws fall, and the distribution function adds it up. The share of draws in an interval should therefore match the rise of the distribution function across it.");
    p.input("heads", "Probability of heads, which counts as 1", 0.5, "0.00");
    p.input("faces", "Faces of the die", List.of(1, 2, 3, 4, 5, 6), "0");
    p.parameters("lower", 0.25, "upper", 0.75);
    p.described(
        "inside",
        "Inside: 1 if x is in the interval",
        "MC.FORMULA('AND(x>lower,x<=upper)',[parameters])");
    p.sampling(100_000);
    p.estimate("Mean of the coin", expect("MC.DIST('bernoulli',[heads])", "'x'"), "[heads]");
    p.estimate("Mean of the die", expect("MC.DISCRETE([faces])", "'x'"), "AVERAGE([faces])");
    p.column("x", "x", 141, i -> (i - 60) / 20.0);
    Chart densities = p.chart("Densities", "x", "density");
    Chart totals = p.chart("Distribution functions", "x", "probability of less");
    for (String name : List.of("uniform", "normal", "exponential")) {
      p.estimate(
          "Probability of the interval, " + name,
          expect("'" + name + "'", "[inside]"),
          "MC.CDF('#',[upper])-MC.CDF('#',[lower])".replace("#", name));
      p.column(name, name + " pdf", 141, i -> "MC.PDF('" + name + "',[x#])");
      p.column(name + "Cdf", name + " cdf", 141, i -> "MC.CDF('" + name + "',[x#])");
      densities.line(name, "x", name);
      totals.line(name, "x", name + "Cdf");
    }
  }

  private static void limits(Volume book) {
    Lesson p =
        book.lesson(
            "Limits",
            "Large numbers and the central limit",
            "A running mean settles on the true mean. Its error is nearly normal, with a standard deviation that falls as one over the root of the count, even when single draws are as lopsided as the exponential's.");
    p.typed("draws", "Draws: their distribution", "exponential(1)");
    p.input("size", "Size: draws in each small mean", 50, "0");
    p.sampling(100_000);
    Estimation mean = expect("[draws]", "'x'");
    String means = mean.seeded("'method','plain'", "'paths',[size]").replicated(3000, 1);
    p.estimate("The mean", mean, p.known(1));
    p.figure(
        "Standard deviation of 3,000 small means",
        "STDEV(" + means + ")",
        p.known("1/SQRT([size])"),
        "",
        0.07);
    p.headed("run", mean.seeded("'method','plain'").call("MC.CONVERGENCE"), 11, 5);
    p.chart("The running mean and its 95% interval", "draws", "mean")
        .logX()
        .line("mean", "run.1", "run.2")
        .line("low", "run.1", "run.4")
        .line("high", "run.1", "run.5");
    p.histogram(
        "means",
        "Small means are nearly normal",
        means,
        "normal approximation",
        "MC.PDF(MC.DIST('normal',"
            + mean.value()
            + ","
            + mean.stderr()
            + "*SQRT([paths]/[size])),[means.1#])");
  }

  private static void integrals(Volume book) {
    Lesson p =
        book.lesson(
            "Integrals",
            "Integrals as means",
            "Any integral is a mean, once a density is factored out of the integrand. A uniform serves for exp(x) from 0 to 1. A normal serves for cos(x) exp(-x²/2) on the whole line, and an exponential, drawn by inversion, for 2x exp(-2x) on the half-line.");
    p.typed("first", "First: the integrand on 0 to 1", "EXP(x)");
    p.typed("second", "Second: what the normal density leaves", "SQRT(2*PI())*COS(x)");
    p.typed("third", "Third: what the exponential leaves", "x");
    p.typed("inverse", "Inverse: the exponential's quantile", "-LN(1-u)/2");
    p.sampling(1_000_000);
    Estimation first = integrate("MC.REGION(0,1)", "[first]");
    p.simulated("On the unit interval", first, 1.7189);
    p.simulated("On the whole line", expect("'normal'", "[second]"), 1.5212);
    p.simulated(
        "On the half-line, by inversion", expect("MC.INVERSE([inverse])", "[third]"), 0.4993);
    p.headed("run", first.seeded("'method','plain'", "'paths',2^20").call("MC.CONVERGENCE"), 15, 5);
    p.column("error", "actual error", 15, i -> "ABS([run.2#]-" + first.longRun().value() + ")");
    p.chart("The first integral's error", "paths", "error")
        .logX()
        .logY()
        .line("standard error", "run.1", "run.3")
        .dots("actual error", "run.1", "error");
  }

  private static void quadrature(Volume book) {
    Lesson p =
        book.lesson(
            "Quadrature",
            "Monte Carlo against quadrature",
            "Both rules get 4,096 points in the unit cube. In one dimension the midpoint rule is far better. In twelve it has only two points on each axis, while the random rule's error has hardly grown. Errors are shares of the integral.");
    p.typed("integrand", "Integrand, of the whole vector x", "EXP(SUM(x))");
    p.seed();
    Function<String, Estimation> in = d -> integrate("MC.REGION(0,1," + d + ")", "[integrand]");
    UnaryOperator<String> grid =
        d ->
            "ABS("
                + in.apply(d).with("'method=grid; paths=4096'").value()
                + "/"
                + in.apply(d).longRun().value()
                + "-1)";
    UnaryOperator<String> random =
        d ->
            in.apply(d).seeded("'method','plain'", "'paths',4096").stderr()
                + "/ABS("
                + in.apply(d).longRun().value()
                + ")";
    p.enter("Errors");
    p.value("gridLine", "Midpoint rule, one dimension", grid.apply("1"), Volume.FITTED);
    p.value("randomLine", "Monte Carlo, one dimension", random.apply("1"), Volume.FITTED);
    p.value("gridCube", "Midpoint rule, twelve dimensions", grid.apply("12"), Volume.FITTED);
    p.value("randomCube", "Monte Carlo, twelve dimensions", random.apply("12"), Volume.FITTED);
    p.over("In one, quadrature is better by", "[randomLine]/[gridLine]", 100);
    p.over("In twelve, Monte Carlo is better by", "[gridCube]/[randomCube]", 2);
    List<Integer> dimensions = List.of(1, 2, 3, 4, 6, 12);
    p.column("d", "dimensions", dimensions.size(), dimensions::get);
    p.column("grid", "midpoint rule", dimensions.size(), i -> grid.apply("[d#]"));
    p.column("random", "Monte Carlo", dimensions.size(), i -> random.apply("[d#]"));
    p.chart("Error with 4,096 points", "dimensions", "relative error")
        .logY()
        .line("midpoint rule", "d", "grid")
        .line("Monte Carlo", "d", "random");
  }

  private static void call(Volume book) {
    Lesson p =
        book.lesson(
            "Call",
            "A European call",
            "The price is the mean discounted payoff. Ten times the paths narrow the 95% interval by only the root of ten: the two widths below, each as a share of the price, are for the notes' second call, at 55 over five months.");
    p.input("strike", "Strike", 60, "0.00");
    p.market(50);
    p.described("call", "Call", "MC.EUROPEAN('call',[strike],1)");
    p.described("short", "Short: the second call", "MC.EUROPEAN('call',55,5/12)");
    p.sampling(1_000_000);
    Estimation first = price("[model]", "[call]");
    Estimation second = price("[model]", "[short]");
    p.estimate("Call over one year", first, "MC.EXACT([model],[call])", 1.6295);
    p.estimate("Call over five months", second, "MC.EXACT([model],[short])", 1.1719);
    for (int paths : List.of(100_000, 1_000_000)) {
      Estimation run = second.seeded("'method','plain'", "'paths'," + paths);
      p.figure(
          "Width over price, " + (paths < 1e6 ? "100,000" : "1,000,000") + " paths",
          "2*1.96*" + run.stderr() + "/" + run.value(),
          "IF(AND([spot]=50,[rate]=0.05,[vol]=0.2),0.0296365*SQRT(100000/" + paths + "),'none')",
          paths < 1e6 ? 0.0295 : 0.0094,
          0.03);
    }
    p.headed("run", first.seeded("'method','plain'", "'paths',2^20").call("MC.CONVERGENCE"), 15, 5);
    p.chart("The one-year price and its 95% interval", "paths", "price")
        .logX()
        .line("price", "run.1", "run.2")
        .line("low", "run.1", "run.4")
        .line("high", "run.1", "run.5");
  }
}
