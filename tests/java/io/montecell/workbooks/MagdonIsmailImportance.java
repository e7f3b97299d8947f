package io.montecell.workbooks;

import static io.montecell.workbooks.Estimation.expect;
import static io.montecell.workbooks.Estimation.integrate;
import static io.montecell.workbooks.Estimation.seed;
import static io.montecell.workbooks.Lesson.at;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
            "Drawing from a density in proportion to the integrand leaves no variance at all, but that density needs the answer. So a pilot estimates its shape: by a histogram in one dimension, or by Gaussian kernels in several. The next two sheets look inside both.");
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

  private static void histogram(Volume book) {
    Lesson p =
        book.lesson(
            "Histogram",
            "A histogram proposal from a pilot (exercises 5.10 to 5.12)",
            "The table is a pilot with one random point in each bin. Its heights, plus epsilon so that no bin is empty, give a density to sample from. The option epsilon does this with 32 points in each bin. The pilot and the main run are both unbiased, so the option pool can average them.");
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
    Estimation plain = integrate("MC.REGION(0,1)", "[integrand]");
    p.described(
        "fitted",
        "Fitted: options for the histogram",
        "MC.OPTIONS('method','importance','bins',[bins],'epsilon',[epsilon],'paths',[paths],'seed',[seed])");
    Estimation main = plain.with("[fitted]");
    Estimation pilot = plain.with("[fitted]&'; pool=1'");
    p.estimate("The main run", main);
    p.gain("Variance falls by", plain, main, 3);
    p.estimate("The pilot alone", pilot);
    p.value(
        "alpha",
        "Alpha: the best weight for the pilot",
        "1/(1+(" + pilot.stderr() + "/" + main.stderr() + ")^2)",
        Volume.FITTED);
    Estimation pooled = plain.with("[fitted]&'; '&MC.OPTIONS('pool',[alpha])");
    p.estimate("Both runs pooled", pooled);
    p.gain("Pooling cuts the variance by", main, pooled, 1);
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
            "A pilot places Gaussian kernels where the integrand times the normal density is large, and the exercise's linear program finds their weights. A weight near 0 means that a kernel is not needed. To draw, pick a kernel by its weight, and then a normal about its centre. The last kernel is the standard normal itself, a safeguard that keeps every likelihood ratio below 10.");
    p.typed("integrand", "Integrand, of a standard normal x", "EXP(-2*(x-2)^2)+EXP(-2*(x+2.5)^2)");
    p.input("kernels", "Kernels, from 1 to " + MOST_KERNELS, MOST_KERNELS, "0");
    p.input("width", "Width of each", 0.45, "0.00");
    p.sampling(65_536);
    Estimation plain = expect("'normal'", "[integrand]");
    Estimation ours = plain.by("importance", "'kernels',[kernels]", "'width',[width]");
    p.estimate("With these kernels", ours, p.known("(EXP(-1.6)+EXP(-2.5))/SQRT(5)"));
    p.gain("Variance falls by", plain, ours, 5);
    p.worked(
        "table",
        MOST_KERNELS + 1,
        List.of("Kernel", "Weight", "Centre", "Width"),
        i ->
            Stream.<Object>concat(
                    Stream.of(i + 1),
                    IntStream.rangeClosed(1, 3)
                        .mapToObj(
                            column ->
                                "IF([table.1#]>[kernels]+1,'',INDEX("
                                    + ours.call("MC.KERNELS")
                                    + ",[table.1#]+1,"
                                    + column
                                    + "))"))
                .toList());
    p.column("x", "x", 101, i -> (i - 50) / 10.0);
    p.column(
        "ideal",
        "ideal density",
        101,
        i -> at("[integrand]", "[x#]") + "*MC.PDF('normal',[x#])/" + plain.longRun().value());
    String used = "INDEX([table.#],1):INDEX([table.#],[kernels]+1)";
    p.column(
        "sum",
        "kernels",
        101,
        i ->
            "SUMPRODUCT(weights/widths*EXP(-((([x#]-centres)/widths)^2)/2))/SQRT(2*PI())"
                .replace("weights", used.replace("#", "2"))
                .replace("centres", used.replace("#", "3"))
                .replace("widths", used.replace("#", "4")));
    p.chart("The kernels' sum", "x", "density")
        .line("kernels", "x", "sum")
        .line("ideal density", "x", "ideal")
        .x(-5, 5);
  }

  private static void halton(Volume book) {
    Lesson p =
        book.lesson(
            "Halton",
            "Halton's points",
            "Mirror the digits of 0, 1, 2 and so on about the point, in a different prime base for each axis. The result covers the square more evenly than random points do, so integrals converge faster. Scrambling the digits at random gives an error bar, which the points as they are do not have.");
    p.typed("integrand", "Integrand on the unit square", "EXP(x1+x2)");
    p.sampling(65_536);
    Estimation plain = integrate("MC.REGION(0,1,2)", "[integrand]");
    p.figure("Point 5 in base 2", "INDEX(MC.SEQUENCE('halton',6,2),6,1)", "5/8", "", 0);
    p.figure("Point 5 in base 3", "INDEX(MC.SEQUENCE('halton',6,2),6,2)", "7/9", "", 0);
    p.estimate("The integral, plain", plain);
    p.estimate("The integral, on Halton's points", plain.by("halton"));
    p.gain("Variance falls by", plain, plain.by("halton"), 5);
    p.figure(
        "On 4,096 unscrambled points, as in the notes",
        plain.with("'method=halton; scramble=FALSE; paths=4096'").value(),
        p.known("(EXP(1)-1)^2"),
        "",
        0.002);
    p.data("even", "MC.SEQUENCE('halton',256,2)", 256, "base 2", "base 3");
    p.data("random", "MC.SEQUENCE('random',256,2," + seed() + ")", 256, "random x1", "random x2");
    p.chart("256 Halton points", "x1", "x2").dots("Halton", "even.1", "even.2").x(0, 1).y(0, 1);
    p.chart("256 random points", "x1", "x2").dots("random", "random.1", "random.2").x(0, 1).y(0, 1);
  }
}
