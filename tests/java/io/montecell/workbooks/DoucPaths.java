package io.montecell.workbooks;

import static io.montecell.workbooks.Estimation.price;
import static io.montecell.workbooks.Estimation.seed;

import java.util.List;
import java.util.function.UnaryOperator;

/** Douc's algorithms for Brownian motion and for stochastic differential equations. */
final class DoucPaths {
  private DoucPaths() {}

  static void write(Volume book) {
    brownian(book);
    inCells(book);
    schemes(book);
    maxima(book);
  }

  private static void brownian(Volume book) {
    Lesson p =
        book.lesson(
            "Brownian motion",
            "Brownian motion, and refining its grid (algorithms 4 and 5)",
            "Independent normal steps give the motion exactly on any grid. Between two known times it is a bridge, so a coarse path can be filled in later without changing what was drawn. The second chart is the notes' figure 4.1.");
    p.input("finish", "Finish: where the bridges end", 1, "0.00");
    p.seed();
    UnaryOperator<String> atTime =
        row -> "INDEX(MC.BROWNIAN({0.5,2},10000," + seed() + ")," + row + ",0)";
    String pinned = seed("'end',[finish]");
    String middle = "INDEX(MC.BROWNIAN({0.5,1},10000," + pinned + "),1,0)";
    p.check(
        "Variance at time 2",
        "SUMSQ(" + atTime.apply("2") + ")/10000",
        "2*SQRT(2/10000)",
        2,
        "",
        0);
    p.check(
        "Covariance of times 0.5 and 2",
        "SUMPRODUCT(" + atTime.apply("1") + "," + atTime.apply("2") + ")/10000",
        "SQRT(1.25/10000)",
        0.5,
        "",
        0);
    p.check(
        "Mean of a bridge's midpoint",
        "AVERAGE(" + middle + ")",
        "0.5/SQRT(10000)",
        "[finish]/2",
        "",
        0);
    p.check(
        "Variance of a bridge's midpoint",
        "VAR(" + middle + ")",
        "0.25*SQRT(2/10000)",
        0.25,
        "",
        0);
    p.column("coarse", "coarse times", 9, i -> i / 8.0);
    p.data("known", "MC.BROWNIAN([coarse],1," + seed() + ")", 9, "coarse path");
    p.column("fine", "fine times", 129, i -> i / 128.0);
    p.data(
        "refined",
        "MC.REFINE([coarse],[known],[fine],MC.OPTIONS('seed',[seed]+1))",
        129,
        "refined path");
    p.data(
        "bridges",
        "MC.BROWNIAN([fine],4," + pinned + ")",
        129,
        "bridge 1",
        "bridge 2",
        "bridge 3",
        "bridge 4");
    p.nameLocally("refined");
    p.figure("The refined path at time 1/2", "INDEX([refined],65)", "INDEX([known],5)", "", 0);
    p.chart("A coarse path, filled in", "time", "W")
        .line("refined", "fine", "refined")
        .dots("coarse", "coarse", "known")
        .x(0, 1);
    p.chart("Four bridges", "time", "W").lines("fine", "bridges", 1, 4).x(0, 1);
  }

  private static void inCells(Volume book) {
    Lesson p =
        book.lesson(
            "In cells",
            "Euler's and Milstein's schemes in ordinary cells (algorithm 6)",
            "For dx = drift x dt + vol x dW, each scheme steps along the same Brownian path. Milstein's adds a term in dW² - dt. This equation also has an exact solution, which shows what each scheme misses.");
    p.input("drift", "Drift", 0.1, "0.00");
    p.input("vol", "Vol", 0.6, "0.00");
    p.input("step", "Step, in years", 0.04, "0.000");
    p.seed();
    int steps = 25;
    p.data("normals", "MC.SAMPLE('normal'," + steps + "," + seed() + ")", steps, "normal draws");
    p.worked(
        "path",
        steps + 1,
        List.of("Step", "dW", "Euler", "Milstein", "Exact"),
        i ->
            i == 0
                ? List.of(0, 0, 1, 1, 1)
                : List.of(
                    i,
                    "SQRT([step])*INDEX([normals],[path.1#])",
                    "C^^*(1+[drift]*[step]+[vol]*[path.2#])",
                    "D^^*(1+[drift]*[step]+[vol]*[path.2#]+[vol]^2*([path.2#]^2-[step])/2)",
                    "E^^*EXP(([drift]-[vol]^2/2)*[step]+[vol]*[path.2#])"));
    p.over(
        "Euler's squared error over Milstein's",
        "SUMXMY2([path.3],[path.5])/SUMXMY2([path.4],[path.5])",
        1);
    p.chart("One path, three ways", "step", "x")
        .line("Euler", "path.1", "path.3")
        .line("Milstein", "path.1", "path.4")
        .dots("exact", "path.1", "path.5");
  }

  private static void schemes(Volume book) {
    Lesson p =
        book.lesson(
            "Schemes",
            "Euler, Milstein and Romberg",
            "For dx = growth x dt + vol x dW, a scheme's path misses the true one (the strong error), and its mean misses the true mean (the weak error). Romberg's 2 × fine - coarse cancels the weak error's leading term.");
    p.parameters("growth", 0.8, "vol", 0.3);
    p.input("steps", "Steps (even)", 4, "0");
    p.described(
        "equation",
        "Equation",
        "MC.SDE(1,0,MC.FORMULA('growth*x',[parameters]),MC.FORMULA('vol*x',[parameters]))");
    p.sampling(500_000);
    Estimation mean = price("[equation]", "'payoff(ST,1)'");
    String euler = "(1+[growth]/[steps])^[steps]";
    p.estimate("Euler's mean", mean.by("plain", "'steps',[steps]"), euler);
    p.estimate(
        "Romberg's mean",
        mean.by("plain", "'steps',[steps]", "'romberg',TRUE"),
        "2*" + euler + "-(1+2*[growth]/[steps])^([steps]/2)");
    p.value("truth", "The equation's true mean", "EXP([growth])", Volume.FITTED);
    Chart strong = p.chart("Strong error", "steps", "mean error of the path").logX().logY();
    for (String scheme : List.of("euler", "milstein")) {
      p.headed(
          scheme,
          "MC.SCHEME(MC.GBM(1,[growth],[vol]),MC.PAYOFF('ST',1),"
              + seed("'scheme','" + scheme + "'", "'steps',1024", "'paths',4096")
              + ")",
          10,
          3);
      p.nameLocally(scheme);
      p.figure(
          "Strong order, " + scheme,
          "LN(INDEX([#],8,2)/INDEX([#],10,2))/LN(4)".replace("#", scheme),
          scheme.equals("euler") ? 0.5 : 1,
          "",
          0.12);
      strong.line(scheme, scheme + ".1", scheme + ".2");
    }
    p.figure("Weak order, euler", "LN(INDEX([euler],3,3)/INDEX([euler],6,3))/LN(8)", 1, "", 0.12);
    p.chart("Euler's weak error", "steps", "error of the discounted mean")
        .logX()
        .logY()
        .line("euler", "euler.1", "euler.3");
  }

  private static void maxima(Volume book) {
    Lesson p =
        book.lesson(
            "Maxima",
            "The maximum between steps (algorithms 7 and 8)",
            "Looking only at the grid misses the peaks between its times. A bridge's maximum has a simple distribution, so each Euler step can be given its own, which removes nearly all of that bias.");
    p.input("steps", "Steps", 4, "0");
    p.described("motion", "Motion: W itself", "MC.SDE(0,0,'0','1')");
    p.market(100);
    p.described("lookback", "Lookback", "MC.LOOKBACK('put','floating',1)");
    p.sampling(100_000);
    String maxima = "MC.BRIDGEMAX(1,0,20000," + seed() + ")";
    Estimation lookback =
        price("[model]", "[lookback]").by("plain", "'scheme','euler'", "'steps',64");
    p.check(
        "Mean maximum of a bridge",
        "AVERAGE(" + maxima + ")",
        "STDEV(" + maxima + ")/SQRT(20000)",
        "SQRT(PI()/8)",
        "",
        0);
    p.estimate(
        "Maximum of W, with bridges",
        price("[motion]", "MC.PAYOFF('SMAX',1)").by("plain", "'steps',[steps]"),
        "SQRT(2/PI())");
    p.estimate(
        "The same on a grid of two times alone",
        price("[motion]", "MC.PAYOFF('MAX(S,0)',1,2)").by("plain", "'steps',2"),
        "(1+1/SQRT(2))/2/SQRT(PI())");
    p.check(
        "A lookback put on 64 Euler steps, allowing 0.4% for their bias",
        lookback.value(), lookback.stderr(), "MC.EXACT([model],[lookback])", "", 0.004);
    p.histogram(
        "peak",
        "Maxima of a bridge from 0 to 0",
        maxima,
        "density",
        "4*[peak.1#]*EXP(-2*[peak.1#]^2)");
  }
}
