package io.montecell.workbooks;

import static io.montecell.workbooks.Estimation.integrate;
import static io.montecell.workbooks.Estimation.seed;
import static io.montecell.workbooks.Lesson.at;

import java.util.List;

/** Magdon-Ismail's notes on importance sampling and on Halton's points. */
final class MagdonIsmailImportance {
  private MagdonIsmailImportance() {}

  private static final int MOST_BINS = 16;
  private static final int MOST_KERNELS = 9;

  static void write(Volume book) {
    importance(book);
    histogram(book);
    kernels(book);
    halton(book);
  }

  private static void importance(Volume book) {
    Lesson p =
        book.lesson(
            "Importance",
            "Importance sampling",
            "Drawing from a density in proportion to the integrand leaves no variance at all, but that density needs the answer. So a pilot estimates its shape: by a histogram in one dimension, or by Gaussian kernels in several. The next two sheets build both in cells.");
    p.typed("peak", "Peak, on 0 to 1", "EXP(-200*(x-0.3)^2)");
    p.typed("bump", "Bump, on the plane", "EXP(-SUMSQ(x-1))");
    p.input("bins", "Bins", 16, "0");
    p.sampling(65_536);
    Estimation peak = integrate("MC.REGION(0,1)", "[peak]");
    Estimation binned = peak.by("importance", "'bins',[bins]");
    Estimation bump = integrate("MC.REGION('-inf','inf',2)", "[bump]");
    Estimation kernels = bump.by("importance", "'proposal','kernel'");
    p.under(
        "Error for x², with the ideal density 3x²",
        integrate("MC.REGION(0,1)", "'x^2'").by("importance", "'proposal','power(2)'").stderr(),
        1e-9);
    p.estimate("The peak, plain", peak);
    p.estimate("The peak, by histogram", binned);
    p.gain("Variance falls by", peak, binned, 4);
    p.estimate("The bump, plain", bump);
    p.estimate("The bump, by kernels", kernels);
    p.gain("Variance falls by", bump, kernels, 1.5);
    p.column("count", "bins", 7, i -> 2 << i);
    p.column(
        "gain", "variance ratio", 7, i -> peak.by("importance", "'bins',[count#]").reported(7));
    p.chart("What more bins gain on the peak", "bins", "variance ratio")
        .logX()
        .line("gain", "count", "gain");
  }

  /** The first so many cells of a column. */
  private static String first(String column, String count) {
    return "INDEX(" + column + ",1):INDEX(" + column + "," + count + ")";
  }

  private static void histogram(Volume book) {
    Lesson p =
        book.lesson(
            "Histogram",
            "A histogram proposal from a pilot (exercises 5.10 to 5.12)",
            "The pilot takes one random point in each bin. Its heights, plus epsilon so that no bin is empty, give the density for the main run. Both runs are unbiased, so any weighted average of them is too. The best weight is small, as the pilot is.");
    p.typed("integrand", "Integrand on 0 to 1, not negative", "EXP(-50*(x-0.3)^2)");
    p.input("bins", "Bins, from 2 to " + MOST_BINS, MOST_BINS, "0");
    p.input("epsilon", "Epsilon", 0.02, "0.000");
    p.sampling(4096);
    p.data(
        "u",
        "MC.SAMPLE('uniform'," + MOST_BINS + ",MC.OPTIONS('seed',[seed]+1))",
        MOST_BINS,
        "pilot's uniforms");
    p.worked(
        "pilot",
        MOST_BINS,
        List.of("Bin", "Point", "Integrand", "Density"),
        i ->
            List.of(
                i + 1,
                "IF([pilot.1#]>[bins],'',([pilot.1#]-INDEX([u],[pilot.1#]))/[bins])",
                "IF([pilot.1#]>[bins],''," + at("[integrand]", "[pilot.2#]") + ")",
                "IF([pilot.1#]>[bins],'',([pilot.3#]+[epsilon])/(AVERAGE([pilot.3])+[epsilon]))"));
    p.column(
        "parts",
        "each bin",
        MOST_BINS,
        i -> "MC.DIST('uniform'," + i + "/[bins]," + (i + 1) + "/[bins])");
    p.column(
        "mixture",
        "proposal",
        1,
        i -> "MC.MIXTURE(" + first("[parts]", "[bins]") + "," + first("[pilot.4]", "[bins]") + ")");
    p.nameLocally("mixture");
    Estimation plain = integrate("MC.REGION(0,1)", "[integrand]");
    Estimation main = plain.by("importance", "'proposal',[mixture]");
    p.estimate("The main run", main);
    p.gain("Variance falls by", plain, main, 3);
    p.value(
        "pilotError",
        "The pilot's error, over 200 pilots",
        "STDEV(" + plain.seeded("'method','hybrid'", "'paths',[bins]").replicated(200, 1) + ")",
        Volume.FITTED);
    p.value(
        "alpha",
        "Alpha: the best weight for the pilot",
        "1/(1+([pilotError]/" + main.stderr() + ")^2)",
        Volume.FITTED);
    p.againstRun(
        "Both runs pooled",
        "[alpha]*AVERAGE([pilot.3])+(1-[alpha])*" + main.value(),
        "SQRT([alpha])*[pilotError]",
        plain,
        "");
    p.column("x", "x", 160, i -> (i + 0.5) / 160);
    p.column("steps", "histogram", 160, i -> "INDEX([pilot.4],INT([x#]*[bins])+1)");
    p.column(
        "ideal",
        "ideal density",
        160,
        i -> at("[integrand]", "[x#]") + "/" + plain.longRun().value());
    p.chart("The pilot's histogram", "x", "density")
        .line("histogram", "x", "steps")
        .line("ideal density", "x", "ideal")
        .x(0, 1);
  }

  private static void kernels(Volume book) {
    Lesson p =
        book.lesson(
            "Kernels",
            "A proposal of Gaussian kernels (exercises 5.14 and 5.15)",
            "Kernels of one width stand at equal steps. Each weight is the integrand at its centre, which is a simple choice that is never negative. Montecell's own proposal takes its weights from the exercise's linear program instead. To draw, pick a kernel by its weight, and then a normal about its centre.");
    p.typed(
        "integrand", "Integrand on the line, not negative", "EXP(-2*(x-1)^2)+EXP(-2*(x+1.5)^2)/2");
    p.input("kernels", "Kernels, from 2 to " + MOST_KERNELS, MOST_KERNELS, "0");
    p.input("width", "Width of each", 0.5, "0.00");
    p.input("reach", "Reach: the centres go from -this to this", 2.5, "0.00");
    p.sampling(65_536);
    p.worked(
        "table",
        MOST_KERNELS,
        List.of("Kernel", "Centre", "Integrand", "Weight"),
        i ->
            List.of(
                i + 1,
                "IF([table.1#]>[kernels],'',[reach]*(2*([table.1#]-1)/([kernels]-1)-1))",
                "IF([table.1#]>[kernels],''," + at("[integrand]", "[table.2#]") + ")",
                "IF([table.1#]>[kernels],'',[table.3#]/SUM([table.3]))"));
    p.column(
        "parts",
        "each kernel",
        MOST_KERNELS,
        i ->
            "IF("
                + (i + 1)
                + ">[kernels],'',MC.DIST('normal',INDEX([table.2],"
                + (i + 1)
                + "),[width]))");
    p.column(
        "mixture",
        "proposal",
        1,
        i ->
            "MC.MIXTURE("
                + first("[parts]", "[kernels]")
                + ","
                + first("[table.4]", "[kernels]")
                + ")");
    p.nameLocally("mixture");
    Estimation plain = integrate("MC.REGION('-inf','inf')", "[integrand]");
    Estimation ours = plain.by("importance", "'proposal',[mixture]");
    p.estimate("With these kernels", ours);
    p.estimate("With the linear program's", plain.by("importance", "'proposal','kernel'"));
    p.gain("With these, variance falls by", plain, ours, 2);
    p.column("x", "x", 81, i -> (i - 40) / 10.0);
    p.column(
        "ideal",
        "ideal density",
        81,
        i -> at("[integrand]", "[x#]") + "/" + plain.longRun().value());
    p.column("sum", "kernels", 81, i -> "MC.PDF([mixture],[x#])");
    p.chart("The kernels' sum", "x", "density")
        .line("kernels", "x", "sum")
        .line("ideal density", "x", "ideal")
        .x(-4, 4);
  }

  private static void halton(Volume book) {
    Lesson p =
        book.lesson(
            "Halton",
            "Halton's points",
            "Mirror the digits of 0, 1, 2 and so on about the point, in a different prime base for each axis. The result covers the square more evenly than random points do, so integrals converge faster.");
    p.typed("integrand", "Integrand on the unit square", "EXP(x1+x2)");
    p.sampling(65_536);
    Estimation plain = integrate("MC.REGION(0,1,2)", "[integrand]");
    p.figure("Point 5 in base 2", "INDEX(MC.SEQUENCE('halton',6,2),6,1)", "5/8", "", 0);
    p.figure("Point 5 in base 3", "INDEX(MC.SEQUENCE('halton',6,2),6,2)", "7/9", "", 0);
    p.estimate("The integral, plain", plain);
    p.estimate("The integral, on Halton's points", plain.by("halton"));
    p.gain("Variance falls by", plain, plain.by("halton"), 5);
    p.data("even", "MC.SEQUENCE('halton',256,2)", 256, "base 2", "base 3");
    p.data("random", "MC.SEQUENCE('random',256,2," + seed() + ")", 256, "random x1", "random x2");
    p.chart("256 Halton points", "x1", "x2").dots("Halton", "even.1", "even.2").x(0, 1).y(0, 1);
    p.chart("256 random points", "x1", "x2").dots("random", "random.1", "random.2").x(0, 1).y(0, 1);
  }
}
