package io.montecell.workbooks;

import static io.montecell.workbooks.Page.by;
import static io.montecell.workbooks.Page.reported;
import static io.montecell.workbooks.Page.seeded;

import java.util.List;

/** "Monte Carlo Integration", Math 348 class notes. */
final class Math348 {
  private static final String PLAIN = by("plain");

  private Math348() {}

  static void write(Volume book) {
    book.contents(
        "Monte Carlo integration",
        "The examples of \"Monte Carlo Integration\", Math 348 class notes, 14 March 2008, as live formulas. The examples and the figures under Lecture are the notes'; the words are ours. A lecture's estimate is itself random, so it is shown but not checked.");
    laws(
        book.page(
            "Laws",
            "Three laws",
            "A density says where draws fall, and the distribution function adds it up. The share of draws in an interval should therefore match the rise of the distribution function across it."));
    limits(
        book.page(
            "Limits",
            "Large numbers and the central limit",
            "A running mean settles on the true mean. Its miss is nearly normal, with a deviation that falls as one over the root of the count, even when single draws are as lopsided as the exponential's."));
    integrals(
        book.page(
            "Integrals",
            "Integrals as means",
            "Any integral is a mean, once a density is factored out of the integrand. A uniform serves on an interval, a normal on the whole line, and an exponential, drawn by inversion, on a half-line."));
    call(
        book.page(
            "Call",
            "A European call",
            "The price is the mean discounted payoff. Ten times the paths narrow the 95% interval by only the root of ten: the two widths below, each as a share of the price, are for the notes' 50/55 call over five months."));
    generators(
        book.page(
            "Generators",
            "Linear congruential generators",
            "Each number is a times the last, plus c, modulo m. The sequence must repeat within m steps, and successive pairs lie on a lattice, which is why serious work uses other generators."));
    samplers(
        book.page(
            "Samplers",
            "Inversion, rejection and Box-Muller",
            "Inversion reads a uniform through the quantile function. Rejection keeps a candidate with a chance in proportion to its density. Box and Muller turn two uniforms into a radius and an angle."));
    tolerance(
        book.page(
            "Tolerance",
            "Sampling to a tolerance",
            "Instead of fixing the paths, ask for an interval no wider than you can bear, and sample until you have it. The count needed is about (quantile × deviation / tolerance) squared."));
    antithetic(
        book.page(
            "Antithetic",
            "Antithetic pairs",
            "If the integrand rises, a high draw u and its mirror 1 - u err in opposite directions, and their average errs far less. Here the integrand is exp(x) on the unit interval."));
  }

  private static void laws(Page p) {
    p.sampling(100_000);
    p.rows(
        "ends",
        List.of("Interval", "End"),
        List.of(List.of("a", 0.25), List.of("b", 0.75)),
        "0.00");
    p.column("x", "x", 141, i -> (i - 60) / 20.0);
    Chart densities = p.chart("Densities", "x", "density");
    Chart totals = p.chart("Distribution functions", "x", "chance of less");
    for (String law : List.of("uniform", "normal", "exponential")) {
      p.estimate(
          "Chance of the interval, " + law,
          "MC.EXPECT('" + law + "',MC.FORMULA('AND(x>a,x<=b)',[ends])," + PLAIN + ")",
          "MC.CDF('#',INDEX([ends.2],2))-MC.CDF('#',INDEX([ends.2],1))".replace("#", law),
          "");
      p.column(law, law + " pdf", 141, i -> "MC.PDF('" + law + "',[x#])");
      p.column(law + "Cdf", law + " cdf", 141, i -> "MC.CDF('" + law + "',[x#])");
      densities.line(law, "x", law);
      totals.line(law, "x", law + "Cdf");
    }
  }

  private static void limits(Page p) {
    p.sampling(100_000);
    p.input("size", "Draws in each small mean", 50, "0");
    String means =
        "INDEX(MC.REPLICATE('exponential','x',3000,"
            + seeded(",'method','plain','paths',[size]")
            + "),0,1)";
    p.estimate("Mean of an exponential", "MC.EXPECT('exponential','x'," + PLAIN + ")", 1, "");
    p.figure("Deviation of 3,000 small means", "STDEV(" + means + ")", "1/SQRT([size])", "", 0.06);
    p.headed("run", "MC.CONVERGENCE('exponential','x'," + seeded(",'method','plain'") + ")", 11, 5);
    p.chart("The running mean and its 95% interval", "draws", "mean")
        .logX()
        .line("mean", "run.1", "run.2")
        .line("low", "run.1", "run.4")
        .line("high", "run.1", "run.5")
        .y(0.6, 1.4);
    p.histogram(
        "means",
        "Small means against the normal law",
        means,
        "MC.PDF(MC.DIST('normal',1,1/SQRT([size])),[means.1#])");
  }

  private static void integrals(Page p) {
    p.sampling(1_000_000);
    p.estimate(
        "exp(x) from 0 to 1",
        "MC.INTEGRATE(MC.REGION(0,1),'EXP(x)'," + PLAIN + ")",
        "EXP(1)-1",
        1.7189);
    p.estimate(
        "cos(x) exp(-x²/2) on the line",
        "MC.EXPECT('normal','SQRT(2*PI())*COS(x)'," + PLAIN + ")",
        "SQRT(2*PI()/EXP(1))",
        1.5212);
    p.estimate(
        "2x exp(-2x) from 0 up, by inversion",
        "MC.EXPECT(MC.INVERSE('-LN(1-u)/2'),'x'," + PLAIN + ")",
        0.5,
        0.4993);
    p.headed(
        "run",
        "MC.CONVERGENCE(MC.REGION(0,1),'EXP(x)'," + seeded(",'method','plain','paths',2^20") + ")",
        15,
        5);
    p.column("miss", "miss", 15, i -> "ABS([run.2#]-EXP(1)+1)");
    p.chart("The first integral's error", "paths", "error")
        .logX()
        .logY()
        .line("standard error", "run.1", "run.3")
        .dots("actual miss", "run.1", "miss");
  }

  private static void call(Page p) {
    p.sampling(1_000_000);
    p.input("strike", "Strike", 60, "0.00");
    p.market(50, 0.05, 0.2);
    String second = "'gbm(50,0.05,0.2)',MC.EUROPEAN('call',55,5/12)";
    p.estimate(
        "Call over one year",
        "MC.PRICE([model],MC.EUROPEAN('call',[strike],1)," + PLAIN + ")",
        "MC.EXACT([model],MC.EUROPEAN('call',[strike],1))",
        1.6295);
    p.estimate(
        "Call 50/55 over five months",
        "MC.PRICE(" + second + "," + PLAIN + ")",
        "MC.EXACT(" + second + ")",
        1.1719);
    for (int paths : List.of(100_000, 1_000_000)) {
      String run = second + "," + seeded(",'method','plain','paths'," + paths);
      p.figure(
          "Width over price, " + (paths < 1e6 ? "100,000" : "1,000,000") + " paths",
          "(" + reported(run, 4) + "-" + reported(run, 3) + ")/MC.PRICE(" + run + ")",
          "0.0296365*SQRT(100000/" + paths + ")",
          paths < 1e6 ? 0.0295 : 0.0094,
          0.03);
    }
    p.headed(
        "run",
        "MC.CONVERGENCE([model],MC.EUROPEAN('call',[strike],1),"
            + seeded(",'method','plain','paths',2^20")
            + ")",
        15,
        5);
    p.chart("The one-year price and its 95% interval", "paths", "price")
        .logX()
        .line("price", "run.1", "run.2")
        .line("low", "run.1", "run.4")
        .line("high", "run.1", "run.5");
  }

  private static void generators(Page p) {
    p.input("g", "a, c, m and seed for the lattice", List.of(137, 187, 256, 1), "0");
    p.figure("Period of (5, 3, 16) from 7", "MC.PERIOD(5,3,16,7)", 16, 20, 0);
    p.figure("Period of (11, 5, 16) from 3", "MC.PERIOD(11,5,16,3)", 8, 8, 0);
    p.misprint(
        "The notes give the first period as 20, which is how many terms they list. With m = 16 there are only 16 values, and the 17th term repeats the first.");
    p.table("terms", "The first generator: Z and Z/m", "MC.LCG(5,3,16,7,20)", 20, 2, "0", "0.0000");
    p.data("u", "MC.LCG([g.1],[g.2],[g.3],[g.4],257)", 257, "Z", "U");
    p.column("now", "this U", 256, i -> "[u.2#]");
    p.column("next", "next U", 256, i -> "INDEX([u.2]," + (i + 2) + ")");
    p.chart("Successive pairs", "one number", "the next")
        .dots("pairs", "now", "next")
        .x(0, 1)
        .y(0, 1);
  }

  private static void samplers(Page p) {
    p.sampling(100_000);
    p.described(
        "beta", "Beta(3, 3) by rejection", "MC.REJECTION('30*x^2*(1-x)^2','uniform',1.875)");
    p.check(
        "Tries for each draw",
        "1/MC.ACCEPTANCE([beta]," + PLAIN + ")",
        "1.875*SQRT(0.875/[paths])",
        1.875,
        1.875,
        0);
    p.estimate("Variance of its draws", "MC.EXPECT([beta],'(x-0.5)^2'," + PLAIN + ")", "1/28", "");
    p.estimate(
        "Box-Muller from two uniforms: variance",
        "MC.EXPECT('iid(uniform,2)','-2*LN(x1)*COS(2*PI()*x2)^2'," + PLAIN + ")",
        1,
        1);
    p.histogram(
        "inverted",
        "Exponential(2) by inversion",
        "MC.SAMPLE(MC.INVERSE('-LN(1-u)/2'),10000," + seeded("") + ")",
        "MC.PDF('exponential(2)',[inverted.1#])");
    p.histogram(
        "kept",
        "Beta(3, 3) by rejection",
        "MC.SAMPLE([beta],10000," + seeded("") + ")",
        "MC.PDF('beta(3,3)',[kept.1#])");
    p.histogram(
        "polar",
        "Normals by Box-Muller",
        "MC.SAMPLE('normal',10000," + seeded(",'normal','boxmuller'") + ")",
        "MC.PDF('normal',[polar.1#])");
  }

  private static void tolerance(Page p) {
    p.input("half", "Tolerance", 0.002, "0.0000");
    p.input("level", "Confidence", 0.95, "0%");
    p.input("seed", "Seed", 1, "0");
    String run =
        "MC.REGION(0,1),'EXP(x)',"
            + seeded(",'method','plain','tolerance',[half],'confidence',[level]");
    p.estimate("exp(x) from 0 to 1", "MC.INTEGRATE(" + run + ")", "EXP(1)-1", "");
    p.figure(
        "Paths that it took",
        reported(run, 5),
        "MAX(8192,MC.SAMPLESIZE('clt',SQRT(0.2420356),[half],[level]))",
        "",
        0.15);
    p.figure(
        "Half-width in standard errors",
        "(" + reported(run, 4) + "-" + reported(run, 1) + ")/" + reported(run, 2),
        "NORMSINV((1+[level])/2)",
        "ROUND(NORMSINV([level]),3)",
        0.001);
    p.misprint(
        "The notes take the quantile at the confidence itself. An interval has two tails, so 95% needs the 97.5% point, 1.960; with 1.645 it would hold only 90% of the time.");
  }

  private static void antithetic(Page p) {
    p.sampling(100_000);
    String problem = "MC.REGION(0,1),'EXP(x)',";
    p.estimate("Plain", "MC.INTEGRATE(" + problem + PLAIN + ")", "EXP(1)-1", 1.7631);
    p.estimate(
        "Antithetic", "MC.INTEGRATE(" + problem + by("antithetic") + ")", "EXP(1)-1", 1.7104);
    p.figure(
        "Variance of one draw",
        "MC.STDERR(" + problem + PLAIN + ")^2*[paths]",
        0.2420356,
        "",
        0.02);
    p.figure(
        "Variance of a pair's average",
        "MC.STDERR(" + problem + by("antithetic") + ")^2*[paths]/2",
        0.0039125,
        "",
        0.03);
    p.figure(
        "Interval narrower by, at equal work",
        "MC.STDERR(" + problem + PLAIN + ")/MC.STDERR(" + problem + by("antithetic") + ")",
        "SQRT(0.2420356/0.0039125/2)",
        "ROUND(0.1089/0.0145,2)",
        0.02);
    p.misprint(
        "The notes set 100 pairs against 100 single draws, which gives the pairs twice the evaluations. At equal work the gain is smaller by the root of 2.");
    p.column("u", "u", 21, i -> i / 20.0);
    p.column("one", "exp(u)", 21, i -> "EXP([u#])");
    p.column("pair", "pair's average", 21, i -> "(EXP([u#])+EXP(1-[u#]))/2");
    p.chart("A pair's average hardly varies", "u", "outcome")
        .line("one draw", "u", "one")
        .line("a pair", "u", "pair")
        .x(0, 1);
  }
}
