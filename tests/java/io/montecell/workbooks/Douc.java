package io.montecell.workbooks;

import static io.montecell.workbooks.Page.by;
import static io.montecell.workbooks.Page.reported;
import static io.montecell.workbooks.Page.seeded;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Douc, "Numerical methods in mathematical finance". */
final class Douc {
  private static final String PLAIN = by("plain");

  private Douc() {}

  static void write(Volume book) {
    book.contents(
        "Numerical methods in mathematical finance",
        "The algorithms and exercises of Randal Douc's lecture notes \"Numerical methods in mathematical finance\", 17 April 2018, as live formulas. The methods are his; the words and the numbers tried are ours.");
    means(
        book.page(
            "Means",
            "Means, intervals and the delta method",
            "The law of large numbers needs a mean, and an interval needs a variance. A Cauchy law has neither, so its running mean never settles. A smooth function of a mean has the mean's error times its slope."));
    exact(
        book.page(
            "Exact sampling",
            "Inversion, rejection and conditional laws",
            "The generalised inverse is the least x at which the distribution function reaches u, so it serves discrete laws too. A law given that it lies in an interval can be drawn by discarding, or by inverting just that part."));
    gaussians(
        book.page(
            "Gaussians",
            "Box-Muller, Cholesky and mixtures",
            "Two uniforms give a normal, and a triangular root of the covariance gives a normal vector. To draw from a mixture, first draw which component to use."));
    approximate(
        book.page(
            "Weights and chains",
            "Importance sampling and Markov chains",
            "Draw from a law that favours what matters, and weight each draw by the ratio of densities. If a density is known only up to a constant, a Metropolis chain still visits each place in proportion to it."));
    brownian(
        book.page(
            "Brownian motion",
            "Brownian motion, and refining its grid (algorithms 4 and 5)",
            "Independent normal steps give the motion exactly on any grid. Between two known times it is a bridge, so a coarse path can be filled in later without changing what was drawn."));
    schemes(
        book.page(
            "Schemes",
            "Euler, Milstein and Romberg (algorithm 6)",
            "For dx = 0.8 x dt + 0.3 x dW, a scheme's path misses the true one (the strong error), and its mean misses the true mean (the weak error). Romberg's 2 × fine - coarse cancels the weak error's leading term."));
    maxima(
        book.page(
            "Maxima",
            "The maximum between steps (algorithms 7 and 8)",
            "Looking only at the grid misses the peaks between its times. A bridge's maximum has a simple law, so each Euler step can be given its own, which removes nearly all of that bias."));
    controls(
        book.page(
            "Controls",
            "Antithetic draws and controls (exercises 5.7 to 5.9)",
            "Parity prices a call through the put, whose payoff is bounded. Kemna and Vorst control an average with the geometric one, and a basket can be controlled in the same way. References are far longer runs."));
    conditioning(
        book.page(
            "Conditioning",
            "Conditioning on the volatility (exercise 5.11)",
            "Given the whole path of an independent volatility, the price is lognormal, and Black and Scholes's formula averages the rest exactly. Only the volatility's noise is left."));
    strata(
        book.page(
            "Strata",
            "Proportional and optimal strata",
            "Sampling each of ten slices separately removes the variance between them. Giving more draws to the slices that vary most removes more. The integrand is exp(3x) on the unit interval."));
    sequences(
        book.page(
            "Sequences",
            "Low-discrepancy sequences (algorithm 9)",
            "The star discrepancy is the worst gap between a corner box's volume and its share of the points. It bounds the error of an integral, and for these sequences it falls almost as 1/n."));
  }

  private static void means(Page p) {
    p.sampling(100_000);
    p.estimate(
        "Mean of an exponential with rate 2",
        "MC.EXPECT('exponential(2)','x'," + PLAIN + ")",
        0.5,
        "");
    String rate = "'exponential(2)','x'," + by("plain", ",'transform','1/x'");
    p.estimate("Its rate, as one over the mean", "MC.EXPECT(" + rate + ")", 2, "");
    p.deviation("The delta method's deviation", rate, 2, "", 0.03);
    p.figure(
        "Share of 1,000 intervals that hold",
        "SUMPRODUCT(--(ABS(INDEX(#,0,1))<=1.96*INDEX(#,0,2)))/1000"
            .replace(
                "#",
                "MC.REPLICATE('normal','x',1000," + seeded(",'method','plain','paths',500") + ")"),
        0.95,
        "",
        0.03);
    p.described("warning", "The report on a Cauchy mean", reported("'cauchy','x'," + PLAIN, 9));
    Chart chart = p.chart("Running means", "draws", "mean").logX();
    for (String law : List.of("cauchy", "normal")) {
      p.headed(
          law,
          "MC.CONVERGENCE('" + law + "','x'," + seeded(",'method','plain','paths',2^22") + ")",
          17,
          5);
      chart.line(law, law + ".1", law + ".2");
    }
  }

  private static void exact(Page p) {
    p.sampling(100_000);
    p.input("from", "The normal is at least", 1, "0.00");
    p.described("die", "A discrete law", "MC.DISCRETE({1,2,5},{0.5,0.3,0.2})");
    p.described(
        "discard", "By discarding", "MC.REJECTION('(x>=1)*NORM.S.DIST(x,FALSE)','normal',1)");
    p.figure("Generalised inverse at 0.8", "MC.QUANTILE([die],0.8)", 2, "", 0);
    p.estimate("The discrete law's mean", "MC.EXPECT([die],'x'," + PLAIN + ")", 2.1, "");
    p.estimate(
        "exp(-x⁴) by rejection: variance",
        "MC.EXPECT(MC.REJECTION('EXP(-(x^4))','normal'),'x^2'," + PLAIN + ")",
        0.3379891,
        "");
    p.estimate(
        "Mean beyond 1, by discarding",
        "MC.EXPECT([discard],'x'," + PLAIN + ")",
        "MC.PDF('normal',1)/NORMSDIST(-1)",
        "");
    p.estimate(
        "Mean beyond the input, by inversion",
        "MC.EXPECT(MC.TRUNCATE('normal',[from],'inf'),'x'," + PLAIN + ")",
        "MC.PDF('normal',[from])/NORMSDIST(-[from])",
        "");
    p.histogram(
        "tail",
        "The normal's tail, by inversion",
        "MC.SAMPLE(MC.TRUNCATE('normal',[from],'inf'),10000," + seeded("") + ")",
        "MC.PDF('normal',[tail.1#])/NORMSDIST(-[from])");
  }

  private static void gaussians(Page p) {
    p.sampling(100_000);
    p.described("mixture", "Mixture", "MC.MIXTURE({'normal(-2,0.5)','normal(1,1)'},{0.3,0.7})");
    p.estimate(
        "Box-Muller: fourth moment",
        "MC.EXPECT('normal','x^4'," + by("plain", ",'normal','boxmuller'") + ")",
        3,
        "");
    p.estimate(
        "Cholesky: both above 0, correlation 0.5",
        "MC.EXPECT(MC.MULTINORMAL({0,0},{1,0.5;0.5,1},'cholesky'),'AND(x>0)'," + PLAIN + ")",
        "1/4+ASIN(0.5)/2/PI()",
        "");
    p.estimate("The mixture's mean", "MC.EXPECT([mixture],'x'," + PLAIN + ")", 0.1, "");
    p.histogram(
        "draws",
        "The mixture",
        "MC.SAMPLE([mixture],10000," + seeded("") + ")",
        "MC.PDF([mixture],[draws.1#])");
  }

  private static void approximate(Page p) {
    p.sampling(200_000);
    p.input("centre", "Centre of the proposal", 3, "0.00");
    p.described("chain", "Chain", "MC.METROPOLIS('EXP(-(x^4))',0)");
    p.estimate(
        "Chance beyond 3, plain", "MC.EXPECT('normal','x>3'," + PLAIN + ")", "NORMSDIST(-3)", "");
    p.estimate(
        "The same, weighted",
        "MC.EXPECT('normal','x>3',"
            + by("importance", ",'proposal',MC.DIST('normal',[centre],1)")
            + ")",
        "NORMSDIST(-3)",
        "");
    p.estimate(
        "Variance of exp(-x⁴), by the chain",
        "MC.EXPECT([chain],'x^2'," + PLAIN + ")",
        0.3379891,
        "");
    p.histogram(
        "visits",
        "Where the chain goes",
        "MC.SAMPLE([chain],20000," + seeded("") + ")",
        "EXP(-([visits.1#]^4))/1.812805");
  }

  private static void brownian(Page p) {
    p.input("seed", "Seed", 1, "0");
    UnaryOperator<String> at =
        row -> "INDEX(MC.BROWNIAN({0.5,2},10000," + seeded("") + ")," + row + ",0)";
    p.check(
        "Variance at time 2", "SUMSQ(" + at.apply("2") + ")/10000", "2*SQRT(2/10000)", 2, "", 0);
    p.check(
        "Covariance of times 0.5 and 2",
        "SUMPRODUCT(" + at.apply("1") + "," + at.apply("2") + ")/10000",
        "SQRT(1.25/10000)",
        0.5,
        "",
        0);
    p.check(
        "Variance of a bridge's midpoint",
        "SUMSQ(MC.BROWNIAN({0.5,1},10000," + seeded(",'end',0") + "))/10000",
        "0.25*SQRT(2/10000)",
        0.25,
        "",
        0);
    p.column("coarse", "coarse times", 9, i -> i / 8.0);
    p.data("known", "MC.BROWNIAN([coarse],1," + seeded("") + ")", 9, "coarse path");
    p.column("fine", "fine times", 129, i -> i / 128.0);
    p.data(
        "refined",
        "MC.REFINE([coarse],[known],[fine],MC.OPTIONS('seed',[seed]+1))",
        129,
        "refined path");
    p.data(
        "bridges",
        "MC.BROWNIAN([fine],4," + seeded(",'end',0") + ")",
        129,
        "bridge 1",
        "bridge 2",
        "bridge 3",
        "bridge 4");
    p.figure("The refined path at time 1/2", "INDEX([refined],65)", "INDEX([known],5)", "", 0);
    p.chart("A coarse path, filled in", "time", "W")
        .line("refined", "fine", "refined")
        .dots("coarse", "coarse", "known")
        .x(0, 1);
    p.chart("Bridges from 0 to 0", "time", "W").lines("fine", "bridges", 1, 4).x(0, 1);
  }

  private static void schemes(Page p) {
    p.sampling(500_000);
    p.input("steps", "Steps (even)", 4, "0");
    p.described("sde", "Equation", "MC.SDE(1,0,'0.8*x','0.3*x')");
    UnaryOperator<String> mean =
        more -> "MC.PRICE([sde],MC.PAYOFF('ST',1)," + by("plain", ",'steps',[steps]" + more) + ")";
    p.estimate("Euler's mean", mean.apply(""), "(1+0.8/[steps])^[steps]", "");
    p.estimate(
        "Romberg's mean",
        mean.apply(",'romberg',TRUE"),
        "2*(1+0.8/[steps])^[steps]-(1+1.6/[steps])^([steps]/2)",
        "");
    Chart strong = p.chart("Strong error", "steps", "mean miss of the path").logX().logY();
    for (String scheme : List.of("euler", "milstein")) {
      p.headed(
          scheme,
          "MC.SCHEME(MC.GBM(1,0.8,0.3),MC.PAYOFF('ST',1),"
              + seeded(",'scheme','" + scheme + "','steps',1024,'paths',4096")
              + ")",
          10,
          3);
      double order = scheme.equals("euler") ? 0.5 : 1;
      p.figure(
          "Strong order, " + scheme,
          "LN(INDEX([#.2],8)/INDEX([#.2],10))/LN(4)".replace("#", scheme),
          order,
          order,
          0.12);
      strong.line(scheme, scheme + ".1", scheme + ".2");
    }
    p.figure("Weak order, euler", "LN(INDEX([euler.3],3)/INDEX([euler.3],6))/LN(8)", 1, 1, 0.12);
    p.value("truth", "The equation's true mean", "EXP(0.8)", Volume.FITTED);
    p.chart("Euler's weak error", "steps", "miss of the discounted mean")
        .logX()
        .logY()
        .line("euler", "euler.1", "euler.3");
  }

  private static void maxima(Page p) {
    p.sampling(100_000);
    p.input("steps", "Euler steps", 4, "0");
    String maxima = "MC.BRIDGEMAX(1,0,20000," + seeded("") + ")";
    String motion = "MC.SDE(0,0,'0','1')";
    p.check(
        "Mean maximum of a bridge",
        "AVERAGE(" + maxima + ")",
        "STDEV(" + maxima + ")/SQRT(20000)",
        "SQRT(PI()/8)",
        "",
        0);
    p.estimate(
        "Maximum of W, with bridges",
        "MC.PRICE(" + motion + ",MC.PAYOFF('SMAX',1)," + by("plain", ",'steps',[steps]") + ")",
        "SQRT(2/PI())",
        "");
    p.estimate(
        "The same on a grid of two times alone",
        "MC.PRICE(" + motion + ",MC.PAYOFF('MAX(S,0)',1,2)," + by("plain", ",'steps',2") + ")",
        "(1+1/SQRT(2))/2/SQRT(PI())",
        "");
    p.estimate(
        "A lookback put on 64 Euler steps",
        "MC.PRICE('gbm(100,0.05,0.2)','lookback(put,floating,1)',"
            + by("plain", ",'scheme','euler','steps',64")
            + ")",
        "MC.EXACT('gbm(100,0.05,0.2)','lookback(put,floating,1)')",
        "",
        0.004);
    p.histogram(
        "peak", "Maxima of a bridge from 0 to 0", maxima, "4*[peak.1#]*EXP(-2*[peak.1#]^2)");
  }

  private static void controls(Page p) {
    p.sampling(50_000);
    p.market(100, 0.05, 0.2);
    p.described("call", "Call", "MC.EUROPEAN('call',90,1)");
    p.described("asian", "Asian put", "MC.ASIAN('put',100,1,'continuous')");
    p.described("three", "Three assets", "MC.GBM({100,95,105},[rate],{0.2,0.25,0.3},0,0.5)");
    p.described("basket", "Basket put", "MC.BASKET('put',100,1,{0.4,0.3,0.3})");
    p.estimate(
        "Call, plain", "MC.PRICE([model],[call]," + PLAIN + ")", "MC.EXACT([model],[call])", "");
    p.estimate(
        "Call, antithetic",
        "MC.PRICE([model],[call]," + by("antithetic") + ")",
        "MC.EXACT([model],[call])",
        "");
    p.estimate(
        "Call, by put-call parity",
        "MC.PRICE([model],[call]," + by("control", ",'control','parity'") + ")",
        "MC.EXACT([model],[call])",
        "");
    for (List<String> pair :
        List.of(
            List.of("Asian put", "[model],[asian]"), List.of("Basket put", "[three],[basket]"))) {
      String reference = "MC.PRICE(" + pair.get(1) + ",'paths=2.5e5')";
      p.estimate(
          pair.get(0) + ", plain", "MC.PRICE(" + pair.get(1) + "," + PLAIN + ")", reference, "");
      p.estimate(
          pair.get(0) + ", geometric control",
          "MC.PRICE(" + pair.get(1) + "," + by("control", ",'control','geometric'") + ")",
          reference,
          "");
    }
    p.misprint(
        "The last estimator of section 5.3 adds the fitted multiple of the control. With the coefficient as defined there it must be subtracted: added, it raises the variance.");
  }

  private static void conditioning(Page p) {
    p.sampling(50_000);
    p.input("xi", "Volatility of the variance", 0.4, "0.00");
    p.described("heston", "Model", "MC.HESTON(100,0.05,0.04,1.5,0.05,[xi],0)");
    p.described("call", "Call", "MC.EUROPEAN('call',105,1)");
    Chart chart =
        p.chart("Error with and without conditioning", "paths", "standard error").logX().logY();
    for (String method : List.of("plain", "conditional")) {
      p.estimate(
          "Call, " + method,
          "MC.PRICE([heston],[call]," + by(method) + ")",
          "MC.EXACT([heston],[call])",
          "",
          0.002);
      p.headed(
          method,
          "MC.CONVERGENCE([heston],[call]," + seeded(",'method','" + method + "'") + ")",
          11,
          5);
      chart.line(method, method + ".1", method + ".3");
    }
  }

  private static void strata(Page p) {
    p.sampling(100_000);
    Map<String, Double> deviations = new LinkedHashMap<>();
    deviations.put("plain", 5.15736);
    deviations.put("proportional", 0.70608);
    deviations.put("optimal", 0.55054);
    UnaryOperator<String> run =
        way ->
            "MC.REGION(0,1),'EXP(3*x)',"
                + (way.equals("plain")
                    ? PLAIN
                    : by("stratified", ",'strata',10,'allocation','" + way + "'"));
    deviations
        .keySet()
        .forEach(
            way ->
                p.estimate(
                    "Integral, " + way,
                    "MC.INTEGRATE(" + run.apply(way) + ")",
                    "(EXP(3)-1)/3",
                    ""));
    deviations.forEach(
        (way, exact) ->
            p.deviation("Deviation for each draw, " + way, run.apply(way), exact, "", 0.03));
    p.column("middle", "slice's centre", 10, i -> (i + 0.5) / 10);
    p.column(
        "spread",
        "its deviation",
        10,
        i ->
            "MC.STDERR(MC.DIST('uniform',[middle#]-0.05,[middle#]+0.05),'EXP(3*x)','method=plain; paths=10000')*100");
    p.chart("Optimal draws follow each slice's deviation", "x", "deviation")
        .bars("deviation", "middle", "spread");
  }

  private static void sequences(Page p) {
    p.sampling(65_536);
    p.figure(
        "Van der Corput's point 11", "INDEX(MC.SEQUENCE('vandercorput',12),12,1)", "13/16", "", 0);
    p.figure(
        "Star discrepancy of its first 64",
        "MC.DISCREPANCY(MC.SEQUENCE('vandercorput',64),'star')",
        "1/64",
        "",
        0);
    p.column("n", "points", 7, i -> 16 << i);
    Chart chart = p.chart("Star discrepancy in the square", "points", "discrepancy").logX().logY();
    for (String kind : List.of("random", "halton", "faure", "sobol")) {
      p.estimate(
          "exp(x1 + x2 + x3), " + kind,
          "MC.INTEGRATE(MC.REGION(0,1,3),'EXP(SUM(x))',"
              + by(kind.equals("random") ? "plain" : kind)
              + ")",
          "(EXP(1)-1)^3",
          "");
      p.column(kind, kind, 7, i -> "MC.DISCREPANCY(MC.SEQUENCE('" + kind + "',[n#],2))");
      chart.line(kind, "n", kind);
    }
    p.data("net", "MC.SEQUENCE('sobol',256,2)", 256, "Sobol x1", "Sobol x2");
    p.chart("256 Sobol points", "x1", "x2").dots("Sobol", "net.1", "net.2").x(0, 1).y(0, 1);
  }
}
