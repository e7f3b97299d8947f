package io.montecell.workbooks;

import static io.montecell.workbooks.Estimation.expect;
import static io.montecell.workbooks.Estimation.integrate;
import static io.montecell.workbooks.Estimation.seed;
import static io.montecell.workbooks.Lesson.at;

import java.util.List;
import java.util.function.UnaryOperator;

/** Atzberger, "Strategies for Improving the Efficiency of Monte-Carlo Methods". */
final class Atzberger {
  private Atzberger() {}

  static void write(Volume book) {
    book.lecture(
        "Strategies for efficiency",
        "The examples of Paul J. Atzberger's notes \"Strategies for Improving the Efficiency of Monte-Carlo Methods\", as live formulas. The examples and the figures under Lecture are his; the words are ours.");
    averaging(book);
    peaks(book);
    taylor(book);
    inCells(book);
  }

  private static void averaging(Volume book) {
    Lesson p =
        book.lesson(
            "Partial averaging",
            "Partial averaging",
            "A Gaussian bump on the unit square can be integrated exactly over a disc about its centre. Replacing it there by its mean keeps the integral and removes that part's variance.");
    p.parameters("radius", 0.5);
    p.described("bump", "Bump", "'EXP(-SUMSQ(x-0.5)/2)'");
    p.described(
        "averaged",
        "Averaged, for a radius up to 0.5",
        "MC.FORMULA('IF(SUMSQ(x-0.5)<radius^2,2*(1-EXP(-(radius^2)/2))/radius^2,EXP(-SUMSQ(x-0.5)/2))',[parameters])");
    p.sampling(500_000);
    Estimation plain = integrate("MC.REGION(0,1,2)", "[bump]");
    Estimation averaged = integrate("MC.REGION(0,1,2)", "[averaged]");
    String exact = "2*PI()*(2*NORMSDIST(0.5)-1)^2";
    String discMean = "2*(1-EXP(-([radius]^2)/2))/[radius]^2";
    p.estimate("Integral, plain", plain, exact);
    p.estimate("Integral, averaged", averaged, exact);
    p.estimate(
        "The disc's mean",
        integrate("MC.REGION(0,[radius])", "MC.FORMULA('2*x*EXP(-(x^2)/2)/radius^2',[parameters])"),
        discMean);
    p.variance("Variance, plain", plain, 0.0023033, "");
    p.variance(
        "Variance, averaged",
        averaged,
        "0.0023033-PI()*(1-EXP(-([radius]^2))-[radius]^2*(" + discMean + ")^2)",
        "");
    p.gain("Variance falls by", plain, averaged, 1.25);
    p.misprint(
        "The disc's area is π/4, so its mean is 4/π times its integral. The printed factor, 4/2π, gives half of that.");
    p.misprint(
        "Outside the disc the printed integrand has lost its centre at (0.5, 0.5). It must stay as it was, or the integral changes.");
    p.column("r", "distance", 36, i -> i / 50.0);
    p.column("height", "integrand", 36, i -> "EXP(-([r#]^2)/2)");
    p.column("flat", "averaged", 36, i -> "IF([r#]<[radius]," + discMean + ",[height#])");
    p.chart("From the centre to a corner", "distance", "height")
        .line("integrand", "r", "height")
        .line("averaged", "r", "flat")
        .y(0.75, 1);
  }

  private static void peaks(Volume book) {
    Lesson p =
        book.lesson(
            "Two peaks",
            "Importance sampling for two peaks",
            "The integrand has spikes at ±1. A normal proposal ignores them, and a mixture with a narrow normal on each does better. Fixing the number of draws from each component adds almost nothing here, since the components' means are nearly equal.");
    p.typed("integrand", "Integrand on -4 to 4", "EXP(-(x^2))/SQRT(ABS(x^2-1)+0.01)");
    p.input("widths", "Widths at 1, -1 and 0", List.of(0.1, 0.1, 1), "0.00");
    p.input("weights", "Weights", List.of(0.1, 0.1, 0.8), "0.00");
    List<Integer> centres = List.of(1, -1, 0);
    p.column(
        "parts",
        "components",
        3,
        i -> "MC.DIST('normal'," + centres.get(i) + ",[widths." + (i + 1) + "])");
    p.described("mixture", "Mixture", "MC.MIXTURE([parts],[weights])");
    p.described(
        "printed",
        "Printed: the notes' mixture",
        "MC.MIXTURE({'normal(1,0.1)','normal(-1,1)','normal(0,0.1)'},{0.1,0.1,0.8})");
    p.sampling(100_000);
    Estimation plain = integrate("MC.REGION(-4,4)", "[integrand]");
    Estimation normal = plain.by("importance", "'proposal','normal'");
    Estimation mixed = plain.by("importance", "'proposal',[mixture]");
    Estimation stratified = plain.by("importance+stratified", "'proposal',[mixture]");
    UnaryOperator<String> ours =
        value ->
            p.known(
                "IF(AND([widths.1]=0.1,[widths.2]=0.1,[widths.3]=1,[weights.1]=0.1,[weights.2]=0.1,[weights.3]=0.8),"
                    + value
                    + ",'none')");
    p.estimate("Integral, normal proposal", normal);
    p.estimate("Integral, mixture", mixed);
    p.standardDeviation("Standard deviation, normal proposal", normal, p.known(1.5), 2.2853);
    p.wrongInLecture();
    p.standardDeviation("Standard deviation, mixture", mixed, ours.apply("1.0082"), 1.2184);
    p.wrongInLecture();
    p.standardDeviation(
        "Standard deviation, stratified mixture", stratified, ours.apply("1.0075"), "");
    p.standardDeviation(
        "Standard deviation, mixture as printed",
        plain.by("importance", "'proposal',[printed]"),
        p.known(7.05),
        "");
    p.gain("With the mixture, variance falls by", normal, mixed, 1.3);
    p.misprint(
        "The printed standard deviation for the normal proposal, 2.2853, is close to its variance, 2.2501. The standard deviation is the root of that.");
    p.misprint(
        "The printed widths put a narrow component at 0 and a wide one at -1, which starves that peak. The narrow ones belong at ±1.");
    p.column("x", "x", 201, i -> (i - 100) / 40.0);
    p.column("ideal", "ideal", 201, i -> at("[integrand]", "[x#]") + "/" + plain.longRun().value());
    p.column("normal", "normal", 201, i -> "MC.PDF('normal',[x#])");
    p.column("mixed", "mixture", 201, i -> "MC.PDF([mixture],[x#])");
    p.chart("The ideal density and two proposals", "x", "density")
        .line("ideal", "x", "ideal")
        .line("normal", "x", "normal")
        .line("mixture", "x", "mixed")
        .x(-2.5, 2.5);
  }

  private static void taylor(Volume book) {
    Lesson p =
        book.lesson(
            "Taylor control",
            "A Taylor series as a control",
            "The outcome is start × exp(X), for a normal X whose mean is drift × years and whose standard deviation, as the notes have it, is vol × years. The first three terms of its series have a mean that is easy to work out, and follow it closely.");
    p.parameters("start", 1, "drift", 0.05, "vol", 0.5, "years", 2);
    String m = "[drift]*[years]";
    String v = "([vol]*[years])^2";
    p.described("draws", "Draws", "MC.DIST('normal'," + m + ",[vol]*[years])");
    p.described("outcome", "Outcome", "MC.FORMULA('start*EXP(x)',[parameters])");
    p.described("series", "Series", "MC.FORMULA('start*(1+x+x^2/2)',[parameters])");
    p.sampling(200_000);
    p.value(
        "seriesMean",
        "The series' exact mean",
        "[start]*(1+" + m + "+(" + v + "+(" + m + ")^2)/2)",
        Volume.FITTED);
    String mean = "[start]*EXP(" + m + "+" + v + "/2)";
    String variance = "(" + mean + ")^2*(EXP(" + v + ")-1)";
    String covariance = "[start]*" + mean + "*" + v + "*(1+" + m + "+" + v + "/2)";
    String ofSeries = "([start]^2*" + v + "*((1+" + m + ")^2+" + v + "/2))";
    Estimation plain = expect("[draws]", "[outcome]");
    Estimation controlled =
        plain.by("control", "'control',[series]", "'controlMean',[seriesMean]", "'pilot',50000");
    p.estimate("Mean, plain", plain, mean);
    p.estimate("Mean, controlled", controlled, mean);
    p.estimate("The control's mean", expect("[draws]", "[series]"), "[seriesMean]");
    p.variance("Variance, plain", plain, variance, 7.0048);
    p.wrongInLecture();
    p.variance(
        "Variance, controlled",
        controlled,
        variance + "-(" + covariance + ")^2/" + ofSeries,
        0.9825);
    p.wrongInLecture();
    p.gain("Variance falls by", plain, controlled, 2);
    p.misprint(
        "The printed formula for the control's mean squares σ² + m², which is already the second moment.");
    p.misprint(
        "Both printed variances are too high, as estimates from few heavy-tailed draws can be. The printed saving of 88% is about right: it is 87%.");
    p.column("x", "x", 31, i -> (i - 15) / 5.0);
    p.column("whole", "outcome", 31, i -> "[start]*EXP([x#])");
    p.column("control", "control", 31, i -> "[start]*(1+[x#]+[x#]^2/2)");
    p.chart("The outcome and its series", "X", "value")
        .line("outcome", "x", "whole")
        .line("control", "x", "control")
        .x(-3, 3);
  }

  private static void inCells(Volume book) {
    Lesson p =
        book.lesson(
            "In cells",
            "A control variate in ordinary cells",
            "The coefficient is the slope of the outcome G on the control H. Here it comes from the same draws as the estimate, as in the notes. That costs a bias of order 1/n, which Montecell avoids by fitting it on a pilot run.");
    p.input("width", "Width: the standard deviation of X", 0.3, "0.00");
    p.seed();
    int count = 24;
    p.data("normals", "MC.SAMPLE('normal'," + count + "," + seed() + ")", count, "normal draws");
    p.worked(
        "draws",
        count,
        List.of("Draw", "X", "G = exp(X)", "H = 1 + X", "Controlled"),
        i ->
            List.of(
                i + 1,
                "[width]*INDEX([normals],[draws.1#])",
                "EXP([draws.2#])",
                "1+[draws.2#]",
                "[draws.3#]-SLOPE([draws.3],[draws.4])*([draws.4#]-1)"));
    String error = "/SQRT(" + count + ")";
    p.check(
        "Mean, plain", "AVERAGE([draws.3])", "STDEV([draws.3])" + error, "EXP([width]^2/2)", "", 0);
    p.check(
        "Mean, controlled",
        "AVERAGE([draws.5])",
        "SQRT(EXP([width]^2)*(EXP([width]^2)-1-[width]^2))" + error,
        "EXP([width]^2/2)",
        "",
        0);
    p.check(
        "Coefficient",
        "COVAR([draws.3],[draws.4])/VARP([draws.4])",
        "[width]*SQRT(2.5)*EXP([width]^2)" + error,
        "EXP([width]^2/2)",
        "",
        0);
    p.over("Variance falls by", "VAR([draws.3])/VAR([draws.5])", 3);
    p.misprint(
        "The printed coefficient divides the covariance by the outcome's variance. Least squares divides by the control's. In the Taylor example that gives 1.705, not 0.511.");
    p.chart("The outcome against its control", "H", "G").dots("draws", "draws.4", "draws.3");
  }
}
