package io.montecell.workbooks;

import static io.montecell.workbooks.Estimation.integrate;
import static io.montecell.workbooks.Estimation.price;
import static io.montecell.workbooks.Estimation.seed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Hickernell, "Improving Efficiency". */
final class Hickernell {
  private Hickernell() {}

  static void write(Volume book) {
    book.lecture(
        "Improving efficiency",
        "The examples of Fred Hickernell's slides \"Improving Efficiency\", MATH 565 Monte Carlo Methods, Fall 2025, as live formulas. The examples are his; the words and the numbers tried are ours.");
    keister(book);
    transformation(book);
    inCells(book);
    drift(book);
    controls(book);
  }

  private static Estimation keister(String dimensions, String scaling) {
    return integrate("MC.REGION('-inf','inf'," + dimensions + ")", "[integrand]")
        .by("importance", "'proposal',MC.DIST('normal',0,1/" + scaling + ")");
  }

  private static void keister(Volume book) {
    Lesson p =
        book.lesson(
            "Keister",
            "Keister's integral",
            "The integral of cos|t| exp(-|t|²) over all of space. Writing t as a standard normal divided by a scaling gives the same mean for every scaling, but not the same variance; below 2 it is finite. Writing the normal as the quantile of a uniform moves the integral to the unit cube.");
    p.typed("integrand", "Integrand, of the whole vector x", "COS(SQRT(SUMSQ(x)))*EXP(-SUMSQ(x))");
    p.typed(
        "cube",
        "Cube: the same on the unit cube, d = 3",
        "PI()^1.5*COS(SQRT(SUMSQ(NORMSINV(x))/2))");
    p.input("scaling", "Scaling a", 1.414, "0.000");
    p.sampling(100_000);
    new TreeMap<>(Map.of(1, 1.3803884, 2, 1.8081864, 3, 2.1683091, 6, -2.3273037, 8, -30.609075))
        .forEach(
            (d, exact) ->
                p.estimate("d = " + d, keister(d.toString(), "[scaling]"), p.known(exact)));
    Estimation cube = integrate("MC.REGION(0,1,3)", "[cube]");
    p.estimate("d = 3 on the unit cube", cube, p.known(2.1683091));
    p.estimate("The same on Sobol points", cube.by("sobol"), p.known(2.1683091));
    p.gain("With Sobol points, variance falls by", cube, cube.by("sobol"), 2);
    p.column("scale", "a", 13, i -> (6 + i) / 10.0);
    Chart chart =
        p.chart("Variance against the scaling", "a", "variance of one draw").logY().x(0.6, 1.8);
    for (int d : List.of(1, 3, 6)) {
      p.column("d" + d, "d = " + d, 13, i -> keister("" + d, "[scale#]").stderr() + "^2*[paths]");
      chart.line("d = " + d, "scale", "d" + d);
    }
  }

  private static void transformation(Volume book) {
    Lesson p =
        book.lesson(
            "Transformation",
            "A change of variable is importance sampling",
            "Substituting t = -ln(1 - x)/rate with a uniform x, and multiplying by the Jacobian, is the same as drawing t from an exponential. Both integrate t exp(-t) over the half-line. A proposal with a thinner tail than the integrand has unbounded weights, and from a rate of 2 the variance is infinite.");
    p.parameters("rate", 0.5);
    p.input("poor", "Poor: the rate of a thin-tailed proposal", 3, "0.00");
    p.described("integrand", "Integrand", "'x*EXP(-x)'");
    p.described(
        "substituted",
        "Substituted",
        "MC.FORMULA('LET(t,-LN(1-x)/rate,t*EXP(-t)/(rate*(1-x)))',[parameters])");
    p.sampling(100_000);
    Estimation substituted = integrate("MC.REGION(0,1)", "[substituted]");
    Estimation whole = integrate("MC.REGION(0,'inf')", "[integrand]");
    Estimation weighted = whole.by("importance", "'proposal',MC.DIST('exponential',[rate])");
    Estimation poor = whole.by("importance", "'proposal',MC.DIST('exponential',[poor])");
    String exact = "IF([rate]<2,SQRT(2/[rate]/(2-[rate])^3-1),'none')";
    p.estimate("By substitution", substituted, 1);
    p.estimate("By an exponential proposal", weighted, 1);
    p.standardDeviation("Standard deviation by substitution", substituted, exact, "");
    p.standardDeviation("Standard deviation by the proposal", weighted, exact, "");
    p.gain("The poor proposal's variance is larger by", poor, weighted, 5);
    p.value("doubtful", "Its estimate, which cannot be trusted", poor.value(), Volume.FITTED);
    p.described("warning", "What Montecell says of it", poor.reported(9));
    p.column("t", "t", 41, i -> i / 5.0);
    p.column("f", "integrand", 41, i -> "[t#]*EXP(-[t#])");
    p.column("g", "proposal", 41, i -> "MC.PDF(MC.DIST('exponential',[rate]),[t#])");
    p.column("h", "poor proposal", 41, i -> "MC.PDF(MC.DIST('exponential',[poor]),[t#])");
    p.chart("The integrand and the proposals", "t", "height")
        .line("integrand", "t", "f")
        .line("proposal", "t", "g")
        .line("poor", "t", "h")
        .x(0, 8)
        .y(0, 1);
  }

  private static void inCells(Volume book) {
    Lesson p =
        book.lesson(
            "In cells",
            "Importance sampling in ordinary cells",
            "Each uniform becomes an exponential t. The integrand t exp(-t), divided by the density that t was drawn from, has the integral as its mean. The closer the two shapes are, the less that ratio varies.");
    p.input("rate", "Rate of the proposal", 0.5, "0.00");
    p.seed();
    int count = 25;
    p.data("uniforms", "MC.SAMPLE('uniform'," + count + "," + seed() + ")", count, "uniform draws");
    p.worked(
        "draws",
        count,
        List.of("Draw", "U", "t", "Integrand", "Density", "Ratio"),
        i ->
            List.of(
                i + 1,
                "INDEX([uniforms],[draws.1#])",
                "-LN(1-[draws.2#])/[rate]",
                "[draws.3#]*EXP(-[draws.3#])",
                "[rate]*EXP(-[rate]*[draws.3#])",
                "[draws.4#]/[draws.5#]"));
    p.check("The integral", "AVERAGE([draws.6])", "STDEV([draws.6])/SQRT(" + count + ")", 1, "", 0);
    p.chart("The ratio at each draw", "t", "ratio").dots("ratio", "draws.3", "draws.6");
  }

  private static void drift(Volume book) {
    Lesson p =
        book.lesson(
            "Drift",
            "Brownian motion with a drift",
            "A far out-of-the-money Asian pays on few paths. A drift sends more of them into the money, and a weight takes the bias out again. Small pilot runs show which drift is best.");
    p.input("strike", "Strike", 140, "0.00");
    p.market(100);
    p.described(
        "asian", "Asian, on the geometric average", "MC.ASIAN('call',[strike],1,12,'geometric')");
    p.sampling(100_000);
    Estimation plain = price("[model]", "[asian]");
    p.column("drifts", "drift", 11, i -> i * 0.4);
    p.column(
        "errors",
        "pilot's error",
        11,
        i ->
            plain
                .with(
                    "MC.OPTIONS('method','importance','drift',[drifts#],'paths',20000,'seed',[seed]+1)")
                .stderr());
    p.value(
        "best",
        "Best: the pilots' best drift",
        "INDEX([drifts],MATCH(MIN([errors]),[errors],0))",
        "0.00");
    String exact = "MC.EXACT([model],[asian])";
    Estimation drifted = plain.by("importance", "'drift',[best]");
    p.rare("No drift", plain, exact);
    p.estimate("That drift", drifted, exact);
    p.estimate("A drift that Montecell finds, free to bend", plain.by("importance"), exact);
    p.over("With the pilots' drift, variance falls by", drifted.reported(7), 3);
    p.chart("The pilots' errors", "drift", "standard error")
        .line("error", "drifts", "errors")
        .x(0, 4);
  }

  private static void controls(Volume book) {
    Lesson p =
        book.lesson(
            "Controls",
            "Several controls by least squares",
            "Regress the outcome on controls with known means. One that is uncorrelated with the outcome gains nothing. Low-discrepancy points already cancel what is smooth and slow, so under Sobol the coefficients are fitted to the error that is left, and differ from those for independent draws.");
    p.typed("integrand", "Integrand on the unit square", "EXP(x1+x2)");
    p.typed("controls", "Controls, joined by |", "x1+x2|x1*x2|x1^2+x2^2");
    p.typed("means", "Means of the controls", "1|0.25|0.6666666666666666");
    p.typed("useless", "Useless: a control whose mean is 0", "x1-x2");
    p.sampling(65_536);
    Estimation plain = integrate("MC.REGION(0,1,2)", "[integrand]");
    String controls = "'control',[controls],'controlMean',[means]";
    Estimation controlled = plain.by("control", controls);
    Estimation both = plain.by("sobol+control", controls);
    p.estimate("Plain", plain);
    p.estimate("With the controls", controlled);
    p.estimate("On Sobol points", plain.by("sobol"));
    p.estimate("With both", both);
    p.gain("With the controls, variance falls by", plain, controlled, 100);
    p.gain("On Sobol points, they cut it by a further", plain.by("sobol"), both, 1.5);
    p.noGain(
        "With the useless one, it falls by only",
        plain,
        plain.by("control", "'control',[useless],'controlMean',0"),
        1.1);
    p.described("independent", "Coefficients for independent draws", controlled.reported(9));
    p.described("onSobol", "Coefficients for Sobol points", both.reported(9));
    Map<String, Estimation> runs = new HashMap<>();
    for (String method : List.of("plain", "control", "sobol", "sobol+control")) {
      runs.put(
          method,
          plain.seeded("'method','" + method + "'", method.endsWith("control") ? controls : ""));
    }
    p.convergence("Error against paths", runs);
  }
}
