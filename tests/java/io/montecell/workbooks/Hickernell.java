package io.montecell.workbooks;

import static io.montecell.workbooks.Page.by;
import static io.montecell.workbooks.Page.reported;
import static io.montecell.workbooks.Page.seeded;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Hickernell, "Improving Efficiency". */
final class Hickernell {
  private static final String KEISTER = "'COS(SQRT(SUMSQ(x)))*EXP(-SUMSQ(x))'";

  private Hickernell() {}

  static void write(Volume book) {
    book.contents(
        "Improving efficiency",
        "The examples of Fred Hickernell's slides \"Improving Efficiency\", MATH 565 Monte Carlo Methods, Fall 2025, as live formulas. The examples are his; the words and the numbers tried are ours.");
    keister(
        book.page(
            "Keister",
            "Keister's integral",
            "The integral of cos|t| exp(-|t|²) over all of space. Writing t as a standard normal divided by a gives the same mean for every a, but not the same variance; below a = 2 it is finite."));
    transformation(
        book.page(
            "Transformation",
            "A change of variable is importance sampling",
            "Substituting t = ψ(x) with a uniform x, and multiplying by the Jacobian, is the same as drawing t from the density that ψ implies. Both rows below integrate t exp(-t) over the half-line with t = -2 ln(1 - x)."));
    drift(
        book.page(
            "Drift",
            "Brownian motion with a drift",
            "A far out-of-the-money Asian pays on few paths. A drift sends more of them into the money, and a weight takes the bias out again. Small pilot runs show which drift is best."));
    controls(
        book.page(
            "Controls",
            "Several controls by least squares",
            "Regress the outcome on controls with known means. Even points already cancel what is smooth and slow, so under Sobol the coefficients are fitted to the error that is left, and differ from those for independent draws."));
  }

  private static String scaled(String dimensions, String a) {
    return "MC.REGION('-inf','inf',"
        + dimensions
        + "),"
        + KEISTER
        + ","
        + by("importance", ",'proposal',MC.DIST('normal',0,1/" + a + ")");
  }

  private static void keister(Page p) {
    p.sampling(100_000);
    p.input("a", "Scaling a", 1.414, "0.000");
    new TreeMap<>(Map.of(1, 1.3803884, 2, 1.8081864, 3, 2.1683091, 6, -2.3273037, 8, -30.609075))
        .forEach(
            (d, exact) ->
                p.estimate(
                    "d = " + d, "MC.INTEGRATE(" + scaled(d.toString(), "[a]") + ")", exact, ""));
    p.estimate(
        "d = 8, by the default methods",
        "MC.INTEGRATE(MC.REGION('-inf','inf',8)," + KEISTER + "," + by("auto") + ")",
        -30.609075,
        "");
    p.column("scale", "a", 13, i -> (6 + i) / 10.0);
    Chart chart =
        p.chart("Variance against the scaling", "a", "variance of one draw").logY().x(0.6, 1.8);
    for (int d : List.of(1, 3, 6)) {
      p.column(
          "d" + d, "d = " + d, 13, i -> "MC.STDERR(" + scaled("" + d, "[scale#]") + ")^2*[paths]");
      chart.line("d = " + d, "scale", "d" + d);
    }
  }

  private static void transformation(Page p) {
    p.sampling(100_000);
    String substituted = "MC.REGION(0,1),'LET(t,-2*LN(1-x),t*EXP(-t)*2/(1-x))'," + by("plain");
    String weighted =
        "MC.REGION(0,'inf'),'x*EXP(-x)'," + by("importance", ",'proposal','exponential(0.5)'");
    p.estimate("By substitution", "MC.INTEGRATE(" + substituted + ")", 1, "");
    p.estimate("By an exponential proposal", "MC.INTEGRATE(" + weighted + ")", 1, "");
    p.deviation("Deviation by substitution", substituted, "SQRT(5/27)", "", 0.02);
    p.deviation("Deviation by the proposal", weighted, "SQRT(5/27)", "", 0.02);
    p.column("t", "t", 41, i -> i / 5.0);
    p.column("f", "integrand", 41, i -> "[t#]*EXP(-[t#])");
    p.column("g", "proposal", 41, i -> "MC.PDF('exponential(0.5)',[t#])");
    p.chart("The integrand and the proposal", "t", "height")
        .line("integrand", "t", "f")
        .line("proposal", "t", "g")
        .x(0, 8);
  }

  private static void drift(Page p) {
    p.sampling(100_000);
    p.input("strike", "Strike", 140, "0.00");
    p.market(100, 0.05, 0.2);
    p.described("asian", "Geometric Asian", "MC.ASIAN('call',[strike],1,12,'geometric')");
    p.column("drifts", "drift", 11, i -> i * 0.4);
    p.column(
        "errors",
        "pilot's error",
        11,
        i ->
            "MC.STDERR([model],[asian],MC.OPTIONS('method','importance','drift',[drifts#],'paths',20000,'seed',[seed]+1))");
    p.value(
        "best",
        "The pilots' best drift",
        "INDEX([drifts],MATCH(MIN([errors]),[errors],0))",
        "0.00");
    String exact = "MC.EXACT([model],[asian])";
    p.estimate("No drift", "MC.PRICE([model],[asian]," + by("plain") + ")", exact, "");
    p.estimate(
        "That drift",
        "MC.PRICE([model],[asian]," + by("importance", ",'drift',[best]") + ")",
        exact,
        "");
    p.estimate(
        "A drift that Montecell finds, free to bend",
        "MC.PRICE([model],[asian]," + by("importance") + ")",
        exact,
        "");
    p.chart("The pilots' errors", "drift", "standard error")
        .line("error", "drifts", "errors")
        .x(0, 4);
  }

  private static void controls(Page p) {
    p.sampling(65_536);
    String problem = "'iid(uniform,2)','EXP(x1+x2)',";
    String controls =
        ",'control','x1+x2|x1*x2|x1^2+x2^2','controlMean','1|0.25|0.6666666666666666'";
    Chart chart = p.chart("Error against paths", "paths", "standard error").logX().logY();
    for (String method : List.of("plain", "control", "sobol", "sobol+control")) {
      String more = method.endsWith("control") ? controls : "";
      String id = method.replace("+", "");
      p.estimate(
          "exp(x1 + x2), " + method,
          "MC.EXPECT(" + problem + by(method, more) + ")",
          "(EXP(1)-1)^2",
          "");
      p.headed(
          id,
          "MC.CONVERGENCE(" + problem + seeded(",'method','" + method + "'" + more) + ")",
          11,
          5);
      chart.line(method, id + ".1", id + ".3");
    }
    p.described(
        "independent", "For independent draws", reported(problem + by("control", controls), 9));
    p.described("even", "For Sobol points", reported(problem + by("sobol+control", controls), 9));
  }
}
