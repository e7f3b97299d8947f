package io.montecell.workbooks;

import static io.montecell.workbooks.Estimation.expect;
import static io.montecell.workbooks.Estimation.integrate;
import static io.montecell.workbooks.Estimation.seed;
import static io.montecell.workbooks.Lesson.at;
import static io.montecell.workbooks.Lesson.sample;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Magdon-Ismail, "The Monte Carlo Method for Pricing": sample sizes, grids and samplers. */
final class MagdonIsmail {
  private MagdonIsmail() {}

  static void write(Volume book) {
    book.lecture(
        "The Monte Carlo method for pricing",
        "The examples and exercises of Magdon-Ismail's lecture notes \"Computational Finance: The Monte Carlo Method for Pricing\", as live formulas. The examples and the figures under Lecture are his; the words, and the numbers where he gives none, are ours.");
    sizes(book);
    hybrid(book);
    inCells(book);
    generators(book);
    inversion(book);
    rejection(book);
    normals(book);
    MagdonIsmailPricing.write(book);
    MagdonIsmailImportance.write(book);
  }

  private static void sizes(Volume book) {
    Lesson p =
        book.lesson(
            "Sample sizes",
            "Chebyshev, Hoeffding and the grid",
            "A bound on the probability of a large error says how many draws are enough, whatever the dimension. A grid guarantees its error, but needs (B √d / error) to the power d points, where B bounds the slope.");
    p.input("error", "Error", 0.01, "0.000");
    p.input("level", "Level of confidence", 0.95, "0%");
    p.input("dimensions", "Dimensions", 100, "0");
    p.seed();
    String hoeffding = "MC.SAMPLESIZE('hoeffding',1,[error],[level])";
    p.figure(
        "Draws by Chebyshev, variance 1/4",
        "MC.SAMPLESIZE('chebyshev',0.5,[error],[level])",
        "0.25/(1-[level])/[error]^2",
        "",
        0.001);
    p.figure("Draws by Hoeffding, range 1", hoeffding, "LN(2/(1-[level]))/2/[error]^2", "", 0.001);
    p.estimate(
        "Mean of x over the cube, with those",
        integrate("MC.REGION(0,1,[dimensions])", "'AVERAGE(x)'")
            .seeded("'method','plain'", "'paths'," + hoeffding),
        0.5);
    p.figure(
        "Grid of 10 points on x²",
        "MC.INTEGRATE(MC.REGION(0,1),'x^2','method=grid; paths=10')",
        "1/3-1/1200",
        "",
        0);
    p.value(
        "cost",
        "Exercise 3.1: grid points, as a power of 10",
        "[dimensions]*LOG10(SQRT([dimensions])/[error])",
        "0");
    p.column("dimension", "dimensions", 8, i -> i + 1);
    p.column("grid", "grid", 8, i -> "(SQRT([dimension#])/[error])^[dimension#]");
    p.column("random", "Hoeffding", 8, i -> hoeffding);
    p.chart("Points needed", "dimensions", "points")
        .logY()
        .line("grid", "dimension", "grid")
        .line("Monte Carlo", "dimension", "random");
  }

  private static void hybrid(Volume book) {
    Lesson p =
        book.lesson(
            "Hybrid",
            "One point in each cell (exercise 3.2)",
            "The hybrid method cuts the interval into n cells and draws once in each. On a smooth integrand its error falls as n to the power -3/2, against -1/2 for independent draws. Each standard deviation is measured over 2,000 runs.");
    p.typed("integrand", "Integrand on 0 to 1", "x^2");
    p.input("points", "Points", 100, "0");
    p.seed();
    BinaryOperator<String> spread =
        (method, n) ->
            "STDEV("
                + integrate("MC.REGION(0,1)", "[integrand]")
                    .seeded("'method','" + method + "'", "'paths'," + n)
                    .replicated(2000, 1)
                + ")";
    p.figure(
        "Standard deviation, plain",
        spread.apply("plain", "[points]"),
        p.known("SQRT(4/45/[points])"),
        "",
        0.065);
    p.figure(
        "Standard deviation, hybrid",
        spread.apply("hybrid", "[points]"),
        p.known("SQRT(1/9-1/45/[points]^2)/[points]^1.5"),
        "",
        0.065);
    p.column("count", "points", 5, i -> 4 << (2 * i));
    p.column("logCount", "log of points", 5, i -> "LN([count#])");
    Chart chart = p.chart("Error against points", "points", "standard deviation").logX().logY();
    for (String method : List.of("plain", "hybrid")) {
      p.column(method, method, 5, i -> spread.apply(method, "[count#]"));
      p.column(method + "Log", "its log", 5, i -> "LN([" + method + "#])");
      p.figure(
          "Slope in the chart, " + method,
          "SLOPE([" + method + "Log],[logCount])",
          method.equals("plain") ? -0.5 : -1.5,
          "",
          0.04);
      chart.line(method, "count", method);
    }
  }

  private static void inCells(Volume book) {
    Lesson p =
        book.lesson(
            "In cells",
            "The hybrid method in three dimensions, in ordinary cells (section 3.4)",
            "Cut the unit cube into 2 or 3 cells a side. The digits of a cell's number give its corner, and three uniforms place one point inside it. The integrand is exp(x1 + x2 + x3), for which the estimate's standard deviation is known. The option cells does the same, here 32 times over to measure its error.");
    p.input("side", "Side: cells on each axis, up to 3", 3, "0");
    p.seed();
    p.data("u", "MC.SEQUENCE('random',27,3," + seed() + ")", 27, "u1", "u2", "u3");
    IntFunction<Object> coordinate =
        axis ->
            "(MOD(INT([cells.1#]/[side]^"
                + axis
                + "),[side])+INDEX([u],[cells.1#]+1,"
                + (axis + 1)
                + "))/[side]";
    p.worked(
        "cells",
        27,
        List.of("Cell", "x1", "x2", "x3", "Integrand"),
        i ->
            List.of(
                i,
                coordinate.apply(0),
                coordinate.apply(1),
                coordinate.apply(2),
                "IF([cells.1#]<[side]^3,EXP([cells.2#]+[cells.3#]+[cells.4#]),'unused')"));
    // Along one axis, these are the sums over the cells of the mean square and of the squared mean.
    String squares = "([side]*(EXP(2)-1)/2)";
    String squared = "([side]^2*(EXP(1/[side])-1)^2*(EXP(2)-1)/(EXP(2/[side])-1))";
    p.check(
        "The integral",
        "AVERAGE([cells.5])",
        "SQRT(" + squares + "^3-" + squared + "^3)/[side]^3",
        "(EXP(1)-1)^3",
        "",
        0);
    p.estimate(
        "The same method, by the option cells",
        integrate("MC.REGION(0,1,3)", "'EXP(SUM(x))'")
            .seeded("'method','hybrid'", "'cells',[side]", "'paths',32*[side]^3"),
        "(EXP(1)-1)^3");
    p.value(
        "independent",
        "For comparison, one grid's error if its points were independent",
        "SQRT((((EXP(2)-1)/2)^3-(EXP(1)-1)^6)/[side]^3)",
        Volume.FITTED);
    p.chart("The points, seen from above", "x1", "x2")
        .dots("points", "cells.2", "cells.3")
        .x(0, 1)
        .y(0, 1);
  }

  private static void generators(Volume book) {
    Lesson p =
        book.lesson(
            "Generators",
            "The C library's generator and the Mersenne Twister",
            "The C library's example generator is linear congruential, with m = 2³². Its values look uniform, but its low bits do not: the last one alternates. The Mersenne Twister, which the notes recommend, has no such pattern.");
    p.input("multiplier", "Multiplier a", 1_103_515_245, "0");
    p.input("increment", "Increment b", 12_345, "0");
    p.sampling(100_000);
    p.data("z", "MC.LCG([multiplier],[increment],2^32,[seed],400)", 400, "Z", "U");
    p.column("changes", "last bit changes", 399, i -> "MOD([z.1#]+INDEX([z.1]," + (i + 2) + "),2)");
    p.check("Mean of its first 400 uniforms", "AVERAGE([z.2])", "SQRT(1/12/400)", 0.5, "", 0);
    p.figure(
        "Share of steps that change its last bit",
        "AVERAGE([changes])",
        "IF(ISODD([multiplier]),MOD([increment],2),'none')",
        "",
        0);
    p.figure(
        "The Twister's first number, seed 5489",
        "INDEX(MC.SAMPLE('uniform',1,'generator=mt; seed=5489'),1,1)",
        0.8147236863931789,
        "",
        0);
    p.estimate(
        "The Twister's mean of u1 u2",
        expect("'iid(uniform,2)'", "'x1*x2'").by("plain", "'generator','mt'"),
        0.25);
    p.column("now", "this U", 399, i -> "[z.2#]");
    p.column("next", "next U", 399, i -> "INDEX([z.2]," + (i + 2) + ")");
    p.chart("The C generator's successive pairs", "one number", "the next")
        .dots("pairs", "now", "next")
        .x(0, 1)
        .y(0, 1);
  }

  private static void inversion(Volume book) {
    Lesson p =
        book.lesson(
            "Inversion",
            "Five inversions (exercise 4.1)",
            "Solving F(x) = u turns a uniform into a draw. Each quantile formula below is an input, and its draws are checked against the distribution's own probability of falling below the point.");
    p.parameters("lambda", 2, "power", 3, "point", 0.4);
    List<List<String>> cases =
        List.of(
            List.of(
                "exponential",
                "(a) Exponential",
                "-LN(1-u)/lambda",
                "MC.DIST('exponential',[lambda])"),
            List.of(
                "twoSided",
                "(b) Two-sided exponential",
                "IF(u<0.5,LN(2*u),-LN(2-2*u))/lambda",
                "MC.DIST('laplace',0,1/[lambda])"),
            List.of(
                "rising", "(c) Rising, as x^power", "u^(1/(power+1))", "MC.DIST('power',[power])"),
            List.of(
                "falling",
                "(d) Falling, as (1 - x)^power",
                "1-(1-u)^(1/(power+1))",
                "MC.DIST('beta',1,[power]+1)"),
            List.of("cauchy", "(e) Cauchy", "TAN(PI()*(u-0.5))", "'cauchy'"));
    cases.forEach(each -> p.typed(each.get(0), each.get(1), each.get(2)));
    p.described("below", "Below: 1 if x is below the point", "MC.FORMULA('x<point',[parameters])");
    p.sampling(100_000);
    Function<List<String>, String> inverse =
        each -> "MC.INVERSE(MC.FORMULA([" + each.get(0) + "],[parameters]))";
    cases.forEach(
        each ->
            p.estimate(
                each.get(1),
                expect(inverse.apply(each), "[below]"),
                "MC.CDF(" + each.get(3) + ",[point])"));
    for (List<String> each : cases.subList(1, 3)) {
      String id = each.get(0) + "Bins";
      p.histogram(
          id,
          each.get(1),
          sample(inverse.apply(each)),
          "density",
          "MC.PDF(" + each.get(3) + ",[" + id + ".1#])");
    }
  }

  private static void rejection(Volume book) {
    Lesson p =
        book.lesson(
            "Rejection",
            "Rejection and restriction (exercises 4.5 and 4.6)",
            "The closer the proposal is to the density, the more candidates are kept. Restricting exp(-x) to the unit interval, by discarding what falls outside, is rejection too. In many dimensions almost nothing is kept, as a ball fills so little of its cube.");
    p.typed("density", "Density, up to a constant", "EXP(-(x^4))");
    p.input("dimensions", "Dimensions of the ball", 5, "0");
    p.sampling(200_000);
    Map<String, Double> shares =
        new TreeMap<>(Map.of("normal", 0.67939, "laplace", 0.56511, "cauchy", 0.48298));
    UnaryOperator<String> kept = sampler -> "MC.ACCEPTANCE(MC.REJECTION(" + sampler + "),[plain])";
    // The bound that Montecell finds is 0.1% too large, so that it is safe.
    shares.forEach(
        (name, share) ->
            p.check(
                "Share kept: " + name + " proposal",
                kept.apply("[density],'" + name + "'"),
                "0.5/SQRT([paths])",
                p.known(share),
                "",
                0.001));
    p.check(
        "Share kept: restricting an exponential",
        kept.apply("'IF(x<1,EXP(-x),0)','exponential',1"),
        "0.5/SQRT([paths])",
        "1-EXP(-1)",
        "",
        0);
    p.check(
        "Share kept: a uniform proposal instead",
        kept.apply("'EXP(-x)','uniform',1"),
        "0.5/SQRT([paths])",
        "1-EXP(-1)",
        "",
        0);
    p.estimate(
        "Mean of the restricted distribution",
        expect("MC.TRUNCATE('exponential',0,1)", "'x'"),
        "1-1/(EXP(1)-1)");
    p.rare(
        "Share kept: a ball in its cube",
        expect("MC.IID('uniform(-1,1)',[dimensions])", "'SUMSQ(x)<1'"),
        "(PI()/4)^([dimensions]/2)/EXP(GAMMALN([dimensions]/2+1))");
    p.misprint(
        "The printed rule compares the candidate x with the ratio of densities. It is the uniform u that must be compared, or the draws follow another distribution.");
    p.misprint(
        "The bound is the largest f/g, not g/f: the scaled proposal has to lie above f. For that reason the exercise's linear proposal 2(1 - x) cannot serve, as it vanishes at 1 where exp(-x) does not.");
    p.column("x", "x", 61, i -> (i - 30) / 10.0);
    p.column("f", "density", 61, i -> at("[density]", "[x#]"));
    Chart chart =
        p.chart("The density under each scaled proposal", "x", "height")
            .line("density", "x", "f")
            .x(-3, 3);
    for (String name : shares.keySet()) {
      p.column(name + "Ratio", "ratio", 61, i -> "[f#]/MC.PDF('" + name + "',[x#])");
      p.column(name, name, 61, i -> "MC.PDF('" + name + "',[x#])*MAX([" + name + "Ratio])");
      chart.line(name, "x", name);
    }
  }

  private static void normals(Volume book) {
    Lesson p =
        book.lesson(
            "Normals",
            "Normal vectors (exercise 5.6)",
            "A square root of the covariance, here from its eigenvectors, turns independent normals into correlated ones. Mirroring the uniforms inside Box-Muller is no way to get antithetic normals: the two come out positively correlated.");
    p.sampling(200_000);
    p.rows(
        "moments",
        List.of("Normal vector", "Mean", "Covariance", ""),
        List.of(List.of("x1", 1, 4, 1.5), List.of("x2", -1, 1.5, 1)),
        "0.00");
    p.described(
        "vector",
        "Vector: its distribution",
        "MC.MULTINORMAL([moments.2],[moments.3]:[moments.4],'eigen')");
    p.estimate(
        "Mean of x1 x2",
        expect("[vector]", "'x1*x2'"),
        "INDEX([moments.3],2)+PRODUCT([moments.2])");
    p.estimate(
        "Correlation under mirrored uniforms",
        expect("'iid(uniform,2)'", "'2*SQRT(LN(x1)*LN(1-x1))*COS(2*PI()*x2)^2'"),
        0.5821502,
        0.5822);
    p.data("cloud", "MC.SAMPLE([vector],400," + seed() + ")", 400, "x1", "x2");
    p.chart("400 draws of the vector", "x1", "x2").dots("draws", "cloud.1", "cloud.2");
  }
}
