package io.montecell.workbooks;

import static io.montecell.workbooks.Estimation.expect;
import static io.montecell.workbooks.Estimation.integrate;
import static io.montecell.workbooks.Estimation.seed;
import static io.montecell.workbooks.Lesson.at;
import static io.montecell.workbooks.Lesson.sample;

import java.util.List;

/** The Math 348 notes on generators, samplers, tolerances and antithetic pairs. */
final class Math348Sampling {
  private Math348Sampling() {}

  static void write(Volume book) {
    generators(book);
    inCells(book);
    samplers(book);
    tolerance(book);
    antithetic(book);
  }

  private static void generators(Volume book) {
    Lesson p =
        book.lesson(
            "Generators",
            "Linear congruential generators",
            "Each number is a times the last, plus c, modulo m. The sequence must repeat within m steps, and successive pairs lie on a lattice, which is why serious work uses other generators.");
    p.input("lattice", "a, c, m and seed for the chart", List.of(137, 187, 256, 1), "0");
    p.figure("Period of (5, 3, 16) from 7", "MC.PERIOD(5,3,16,7)", 16, 20, 0);
    p.wrongInLecture();
    p.figure("Period of (11, 5, 16) from 3", "MC.PERIOD(11,5,16,3)", 8, 8, 0);
    p.misprint(
        "The notes give the first period as 20, which is how many terms they list. With m = 16 there are only 16 values, and the 17th term repeats the first.");
    p.table("terms", "The first generator: Z and Z/m", "MC.LCG(5,3,16,7,20)", 20, 2, "0", "0.0000");
    p.data("u", "MC.LCG([lattice.1],[lattice.2],[lattice.3],[lattice.4],257)", 257, "Z", "U");
    p.column("now", "this U", 256, i -> "[u.2#]");
    p.column("next", "next U", 256, i -> "INDEX([u.2]," + (i + 2) + ")");
    p.chart("Successive pairs", "one number", "the next")
        .dots("pairs", "now", "next")
        .x(0, 1)
        .y(0, 1);
  }

  private static void inCells(Volume book) {
    Lesson p =
        book.lesson(
            "In cells",
            "A whole simulation in ordinary cells",
            "No add-in is needed for the table. A congruential generator makes Z, and Z/m is a uniform. The mean of exp(U) estimates the integral of exp(x) from 0 to 1, and the standard deviation over the root of the count is its error.");
    p.input("multiplier", "Multiplier a", 16_807, "0");
    p.input("modulus", "Modulus m", 2_147_483_647, "0");
    p.input("start", "Start: the seed", 20_080_314, "0");
    int count = 25;
    p.worked(
        "draws",
        count,
        List.of("Draw", "Z", "U", "exp(U)", "Mean so far"),
        i ->
            List.of(
                i + 1,
                "MOD([multiplier]*" + (i == 0 ? "[start]" : "B^^") + ",[modulus])",
                "[draws.2#]/[modulus]",
                "EXP([draws.3#])",
                i == 0 ? "[draws.4#]" : "E^^+([draws.4#]-E^^)/[draws.1#]"));
    p.check(
        "The integral",
        "AVERAGE([draws.4])",
        "STDEV([draws.4])/SQRT(" + count + ")",
        "EXP(1)-1",
        "",
        0);
    p.figure(
        "The last Z, from Montecell's generator",
        "INDEX(MC.LCG([multiplier],0,[modulus],[start]," + count + ")," + count + ",1)",
        "INDEX([draws.2]," + count + ")",
        "",
        0);
    p.chart("The mean settles", "draws", "value")
        .dots("exp(U)", "draws.1", "draws.4")
        .line("mean so far", "draws.1", "draws.5");
  }

  private static void samplers(Volume book) {
    Lesson p =
        book.lesson(
            "Samplers",
            "Inversion, rejection and Box-Muller",
            "Inversion reads a uniform through the quantile function: go across from u to the distribution function, and down to x. Rejection keeps a candidate with a probability in proportion to its density. Box and Muller turn two uniforms into a radius and an angle.");
    p.input("level", "Level: the uniform u in the first chart", 0.7, "0.00");
    p.typed("density", "Density on 0 to 1, here beta(3, 3)", "30*x^2*(1-x)^2");
    p.input("bound", "Bound on the density", 1.875, "0.000");
    p.described("sampler", "Sampler", "MC.REJECTION([density],'uniform',[bound])");
    p.sampling(100_000);
    p.figure(
        "The exponential(2) draw that u gives",
        "-LN(1-[level])/2",
        "MC.QUANTILE('exponential(2)',[level])",
        "",
        0);
    p.check(
        "Tries for each draw",
        "1/MC.ACCEPTANCE([sampler],[plain])",
        "[bound]*SQRT(([bound]-1)/[paths])",
        p.known("[bound]"),
        1.875,
        0);
    p.estimate("Variance of its draws", expect("[sampler]", "'(x-0.5)^2'"), p.known("1/28"));
    p.estimate(
        "Box-Muller from two uniforms: variance",
        expect("'iid(uniform,2)'", "'(SQRT(-2*LN(x1))*COS(2*PI()*x2))^2'"),
        1);
    p.column("x", "x", 41, i -> i / 20.0);
    p.column("cdf", "cdf", 41, i -> "MC.CDF('exponential(2)',[x#])");
    p.column("across", "x on the route", 3, i -> i == 0 ? (Object) 0 : "-LN(1-[level])/2");
    p.column("down", "u on the route", 3, i -> i == 2 ? (Object) 0 : "[level]");
    p.chart("Inversion: from u across, then down to x", "x", "u")
        .line("distribution function", "x", "cdf")
        .line("one draw", "across", "down")
        .x(0, 2)
        .y(0, 1);
    p.histogram(
        "kept", "Draws by rejection", sample("[sampler]"), "density", at("[density]", "[kept.1#]"));
    p.histogram(
        "polar",
        "Normals by Box-Muller",
        sample("'normal'", "'normal','boxmuller'"),
        "density",
        "MC.PDF('normal',[polar.1#])");
  }

  private static void tolerance(Volume book) {
    Lesson p =
        book.lesson(
            "Tolerance",
            "Sampling to a tolerance",
            "Instead of fixing the paths, ask for an interval no wider than you can bear, and sample until you have it. The count needed is about (quantile × standard deviation / tolerance) squared.");
    p.typed("integrand", "Integrand on 0 to 1", "EXP(x)");
    p.input("tolerance", "Tolerance", 0.002, "0.0000");
    p.input("level", "Level of confidence", 0.95, "0%");
    p.seed();
    p.described(
        "options",
        "Options",
        seed("'method','plain'", "'tolerance',[tolerance]", "'confidence',[level]"));
    Estimation run = integrate("MC.REGION(0,1)", "[integrand]").with("[options]");
    p.estimate("The integral", run);
    p.figure(
        "Paths that it took",
        run.reported(5),
        p.known("MAX(8192,MC.SAMPLESIZE('clt',SQRT(0.2420356),[tolerance],[level]))"),
        "",
        0.15);
    p.under(
        "Half-width over the tolerance",
        "(" + run.reported(4) + "-" + run.value() + ")/[tolerance]",
        1);
    p.figure(
        "Half-width in standard errors",
        "(" + run.reported(4) + "-" + run.value() + ")/" + run.stderr(),
        "NORMSINV((1+[level])/2)",
        "",
        0.001);
    p.misprint(
        "The notes take the quantile at the confidence itself. An interval has two tails, so 95% needs the 97.5% point, 1.960; with 1.645 it would hold only 90% of the time.");
  }

  private static void antithetic(Volume book) {
    Lesson p =
        book.lesson(
            "Antithetic",
            "Antithetic pairs",
            "A uniform u and its mirror 1 - u have a negative covariance. If the integrand rises, its values at the two err in opposite directions, and their average errs far less.");
    p.typed("integrand", "Integrand on 0 to 1", "EXP(x)");
    p.sampling(100_000);
    Estimation plain = integrate("MC.REGION(0,1)", "[integrand]");
    Estimation paired = plain.by("antithetic");
    p.estimate("Covariance of U and 1 - U", expect("'uniform'", "'(x-0.5)*((1-x)-0.5)'"), "-1/12");
    p.simulated("Plain", plain, 1.7631);
    p.simulated("Antithetic", paired, 1.7104);
    p.variance("Variance of one draw", plain, p.known(0.2420356), "");
    p.spread("Variance of a pair's average", "#^2*[paths]/2", paired, p.known(0.0039125), "");
    p.gain("Variance falls, at equal work, by", plain, paired, 15);
    p.misprint(
        "The notes' intervals, 0.1089 and 0.0145, set 100 pairs against 100 single draws, which gives the pairs twice the evaluations. At equal work the interval narrows by 5.6, not 7.5.");
    p.column("u", "u", 21, i -> i / 20.0);
    p.column("one", "one draw", 21, i -> at("[integrand]", "[u#]"));
    p.column("pair", "pair's average", 21, i -> "([one#]+INDEX([one]," + (21 - i) + "))/2");
    p.chart("A pair's average hardly varies", "u", "outcome")
        .line("one draw", "u", "one")
        .line("a pair", "u", "pair")
        .x(0, 1);
  }
}
