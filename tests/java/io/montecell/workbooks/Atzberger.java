package io.montecell.workbooks;

import static io.montecell.workbooks.Page.by;

import java.util.function.BinaryOperator;

/** Atzberger, "Strategies for Improving the Efficiency of Monte-Carlo Methods". */
final class Atzberger {
  private static final String PLAIN = by("plain");

  private Atzberger() {}

  static void write(Volume book) {
    book.contents(
        "Strategies for efficiency",
        "The examples of Paul J. Atzberger's notes \"Strategies for Improving the Efficiency of Monte-Carlo Methods\", as live formulas. The examples and the figures under Lecture are his; the words are ours.");
    averaging(
        book.page(
            "Partial averaging",
            "Partial averaging",
            "A Gaussian bump on the unit square can be integrated exactly over the inscribed disc. Replacing it there by its mean keeps the integral and removes that part's variance."));
    peaks(
        book.page(
            "Two peaks",
            "Importance sampling for two peaks",
            "The integrand exp(-x²) / √(|x² - 1| + 0.01) on -4 to 4 has spikes at ±1. A normal proposal ignores them; a mixture with a narrow normal on each does better, and better again with each component's draws fixed in number."));
    taylor(
        book.page(
            "Taylor control",
            "A Taylor series as a control",
            "The mean of exp(X + 0.1) for a standard normal X. The first three terms of its series have a mean that is easy to work out, and follow it closely."));
  }

  private static void averaging(Page p) {
    p.sampling(500_000);
    String bump = "MC.REGION(0,1,2),'EXP(-SUMSQ(x-0.5)/2)'," + PLAIN;
    String averaged =
        "MC.REGION(0,1,2),'IF(SUMSQ(x-0.5)<0.25,8*(1-EXP(-1/8)),EXP(-SUMSQ(x-0.5)/2))'," + PLAIN;
    String exact = "2*PI()*(2*NORMSDIST(0.5)-1)^2";
    p.estimate("Integral, plain", "MC.INTEGRATE(" + bump + ")", exact, "");
    p.estimate("Integral, averaged", "MC.INTEGRATE(" + averaged + ")", exact, "");
    p.estimate(
        "The disc's mean",
        "MC.INTEGRATE(MC.REGION(0,0.5),'8*x*EXP(-(x^2)/2)'," + PLAIN + ")",
        "8*(1-EXP(-1/8))",
        "ROUND(4*(1-EXP(-1/8)),4)");
    p.figure("Variance, plain", "MC.STDERR(" + bump + ")^2*[paths]", 0.0023033, "", 0.02);
    p.figure("Variance, averaged", "MC.STDERR(" + averaged + ")^2*[paths]", 0.0013998, "", 0.02);
    p.misprint(
        "The disc's area is π/4, so its mean is 4/π times its integral. The printed factor, 4/2π, gives half of that.");
    p.misprint(
        "Outside the disc the printed integrand has lost its centre at (0.5, 0.5). It must stay as it was, or the integral changes.");
    p.column("r", "distance", 36, i -> i / 50.0);
    p.column("bump", "integrand", 36, i -> "EXP(-([r#]^2)/2)");
    p.column("flat", "averaged", 36, i -> "IF([r#]<0.5,8*(1-EXP(-1/8)),[bump#])");
    p.chart("From the centre to a corner", "distance", "height")
        .line("integrand", "r", "bump")
        .line("averaged", "r", "flat")
        .y(0.75, 1);
  }

  private static void peaks(Page p) {
    p.sampling(1_000_000);
    p.described(
        "mixture",
        "Mixture",
        "MC.MIXTURE({'normal(1,0.1)','normal(-1,0.1)','normal(0,1)'},{0.1,0.1,0.8})");
    p.described(
        "printed",
        "The mixture as printed",
        "MC.MIXTURE({'normal(1,0.1)','normal(-1,1)','normal(0,0.1)'},{0.1,0.1,0.8})");
    BinaryOperator<String> run =
        (method, proposal) ->
            "MC.REGION(-4,4),'EXP(-(x^2))/SQRT(ABS(x^2-1)+0.01)',"
                + by(method, ",'proposal'," + proposal);
    p.estimate(
        "Integral, normal proposal",
        "MC.INTEGRATE(" + run.apply("importance", "'normal'") + ")",
        2.4402064,
        "");
    p.estimate(
        "Integral, mixture",
        "MC.INTEGRATE(" + run.apply("importance", "[mixture]") + ")",
        2.4402064,
        "");
    p.estimate(
        "Integral, stratified mixture",
        "MC.INTEGRATE(" + run.apply("importance+stratified", "[mixture]") + ")",
        2.4402064,
        "");
    p.deviation(
        "Deviation, normal proposal", run.apply("importance", "'normal'"), 1.5, 2.2853, 0.02);
    p.deviation("Deviation, mixture", run.apply("importance", "[mixture]"), 1.0082, 1.2184, 0.02);
    p.deviation(
        "Deviation, stratified mixture",
        run.apply("importance+stratified", "[mixture]"),
        1.0075,
        "",
        0.02);
    p.deviation(
        "Deviation, mixture as printed", run.apply("importance", "[printed]"), 7.05, 1.2184, 0.05);
    p.misprint(
        "The printed deviation for the normal proposal, 2.2853, is close to its variance, 2.2501. The deviation is the root of that.");
    p.misprint(
        "The printed widths put a narrow component at 0 and a wide one at -1, which starves that peak. The narrow ones belong at ±1.");
    p.column("x", "x", 201, i -> (i - 100) / 40.0);
    p.column("ideal", "ideal", 201, i -> "EXP(-([x#]^2))/SQRT(ABS([x#]^2-1)+0.01)/2.4402064");
    p.column("normal", "normal", 201, i -> "MC.PDF('normal',[x#])");
    p.column("mixed", "mixture", 201, i -> "MC.PDF([mixture],[x#])");
    p.chart("The ideal density and two proposals", "x", "density")
        .line("ideal", "x", "ideal")
        .line("normal", "x", "normal")
        .line("mixture", "x", "mixed")
        .x(-2.5, 2.5);
  }

  private static void taylor(Page p) {
    p.sampling(4_000_000);
    String series = "1+(x+0.1)+(x+0.1)^2/2";
    String plain = "'normal','EXP(x+0.1)'," + PLAIN;
    String controlled =
        "'normal','EXP(x+0.1)',"
            + by("control", ",'control','" + series + "','controlMean',1.605,'pilot',200000");
    p.estimate("Mean, plain", "MC.EXPECT(" + plain + ")", "EXP(0.6)", "");
    p.estimate("Mean, controlled", "MC.EXPECT(" + controlled + ")", "EXP(0.6)", "");
    p.estimate(
        "The control's mean",
        "MC.EXPECT('normal','" + series + "'," + PLAIN + ")",
        1.605,
        "ROUND(1.1+2*0.2525^2,4)");
    p.estimate(
        "Coefficient",
        "MC.EXPECT('normal','(EXP(x+0.1)-EXP(0.6))*(" + series + "-1.605)/1.71'," + PLAIN + ")",
        1.70491,
        "ROUND(1.70491*1.71/5.7049,4)");
    p.figure("Variance, plain", "MC.STDERR(" + plain + ")^2*[paths]", 5.7049, 7.0048, 0.04);
    p.figure(
        "Variance, controlled", "MC.STDERR(" + controlled + ")^2*[paths]", 0.73443, 0.9825, 0.2);
    p.figure(
        "Share of the variance saved",
        "1-(MC.STDERR(" + controlled + ")/MC.STDERR(" + plain + "))^2",
        "1-0.73443/5.7049",
        0.88,
        0.03);
    p.misprint(
        "The printed formula for the control's mean squares σ² + m², which is already the second moment.");
    p.misprint(
        "The printed coefficient divides the covariance by the outcome's variance. Least squares divides by the control's, 1.71.");
    p.misprint(
        "Both printed variances are too high, as estimates from few heavy-tailed draws can be. Their ratio is about right.");
    p.column("x", "x", 31, i -> (i - 15) / 5.0);
    p.column("outcome", "outcome", 31, i -> "EXP([x#]+0.1)");
    p.column("control", "control", 31, i -> "1+([x#]+0.1)+([x#]+0.1)^2/2");
    p.chart("The outcome and its series", "X", "value")
        .line("outcome", "x", "outcome")
        .line("control", "x", "control")
        .x(-3, 3);
  }
}
