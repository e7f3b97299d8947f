package io.montecell.workbooks;

import static io.montecell.workbooks.Estimation.expect;
import static io.montecell.workbooks.Estimation.integrate;
import static io.montecell.workbooks.Lesson.at;
import static io.montecell.workbooks.Lesson.sample;

import java.util.List;

/** Douc, "Numerical methods in mathematical finance": means and samplers. */
final class Douc {
  private Douc() {}

  static void write(Volume book) {
    book.lecture(
        "Numerical methods in mathematical finance",
        "The algorithms and exercises of Randal Douc's lecture notes \"Numerical methods in mathematical finance\", 17 April 2018, as live formulas. The methods are his; the words and the numbers tried are ours.");
    means(book);
    exact(book);
    gaussians(book);
    approximate(book);
    DoucPaths.write(book);
    DoucVariance.write(book);
  }

  private static void means(Volume book) {
    Lesson p =
        book.lesson(
            "Means",
            "Means, intervals and the delta method",
            "The law of large numbers needs a mean, and an interval needs a variance. A Cauchy distribution has neither, so its running mean never settles. A smooth function of a mean has the mean's error times its slope.");
    p.input("rate", "Rate of an exponential", 2, "0.00");
    p.described("draws", "Draws", "MC.DIST('exponential',[rate])");
    p.sampling(100_000);
    Estimation mean = expect("[draws]", "'x'");
    Estimation rate = mean.by("plain", "'transform','1/x'");
    Estimation small = expect("'normal'", "'x'").seeded("'method','plain'", "'paths',500");
    p.estimate("Its mean", mean, "1/[rate]");
    p.estimate("Its rate, as one over the mean", rate, "[rate]");
    p.standardDeviation("The delta method's standard deviation", rate, "[rate]", "");
    p.check(
        "Share of 1,000 intervals that hold",
        "SUMPRODUCT(--(ABS("
            + small.replicated(1000, 1)
            + ")<=1.96*"
            + small.replicated(1000, 2)
            + "))/1000",
        "SQRT(0.95*0.05/1000)",
        0.95,
        "",
        0);
    p.described("warning", "The report on a Cauchy mean", expect("'cauchy'", "'x'").reported(9));
    Chart chart = p.chart("Running means", "draws", "mean").logX();
    for (String name : List.of("cauchy", "normal")) {
      p.headed(
          name,
          expect("'" + name + "'", "'x'")
              .seeded("'method','plain'", "'paths',2^22")
              .call("MC.CONVERGENCE"),
          17,
          5);
      chart.line(name, name + ".1", name + ".2");
    }
  }

  private static void exact(Volume book) {
    Lesson p =
        book.lesson(
            "Exact sampling",
            "Inversion, rejection and conditional distributions",
            "The generalised inverse is the least x at which the distribution function reaches u, so it serves discrete distributions too. A normal given that it is at least the bound can be drawn by discarding, or by inverting just that part. Independent gammas of one scale add up to a gamma.");
    p.parameters("bound", 1);
    p.typed("density", "Density to sample by rejection", "EXP(-(x^4))");
    p.input("shapes", "Shapes of two gammas", List.of(1.5, 2), "0.0");
    p.described("discrete", "Discrete", "MC.DISCRETE({1,2,5},{0.5,0.3,0.2})");
    p.described(
        "discarded",
        "Discarded: by throwing away",
        "MC.REJECTION(MC.FORMULA('(x>=bound)*NORM.S.DIST(x,FALSE)',[parameters]),'normal',1)");
    p.described("inverted", "Inverted", "MC.TRUNCATE('normal',[bound],'inf')");
    p.column("gammas", "the two gammas", 2, i -> "MC.DIST('gamma',[shapes." + (i + 1) + "],1)");
    p.nameLocally("gammas");
    p.sampling(100_000);
    String tailMean = "MC.PDF('normal',[bound])/NORMSDIST(-[bound])";
    p.figure("Generalised inverse at 0.8", "MC.QUANTILE([discrete],0.8)", 2, "", 0);
    p.estimate("The discrete distribution's mean", expect("[discrete]", "'x'"), 2.1);
    p.estimate(
        "The density's second moment",
        expect("MC.REJECTION([density],'normal')", "'x^2'"),
        p.known(0.3379891));
    p.estimate("Mean beyond the bound, by discarding", expect("[discarded]", "'x'"), tailMean);
    p.estimate("Mean beyond the bound, by inversion", expect("[inverted]", "'x'"), tailMean);
    p.estimate(
        "Probability that the gammas add to under 3",
        expect("MC.JOINT([gammas])", "'x1+x2<3'"),
        "MC.CDF(MC.DIST('gamma',SUM([shapes]),1),3)");
    p.histogram(
        "tail",
        "The normal's tail, by inversion",
        sample("[inverted]"),
        "density",
        "MC.PDF('normal',[tail.1#])/NORMSDIST(-[bound])");
  }

  private static void gaussians(Volume book) {
    Lesson p =
        book.lesson(
            "Gaussians",
            "Box-Muller, Cholesky and mixtures",
            "Two uniforms give a normal, and a triangular root of the covariance gives a normal vector. To draw from a mixture, first draw which component to use.");
    p.parameters("rho", 0.5);
    p.typed("mixture", "Mixture", "mixture({normal(-2,0.5),normal(1,1)}, {0.3,0.7})");
    p.described(
        "both",
        "Both: Cholesky's pair is above 0",
        "MC.FORMULA('AND(x1>0,rho*x1+SQRT(1-rho^2)*x2>0)',[parameters])");
    p.sampling(100_000);
    p.estimate(
        "Box-Muller: fourth moment",
        expect("'normal'", "'x^4'").by("plain", "'normal','boxmuller'"),
        3);
    p.estimate(
        "Probability that both are above 0",
        expect("'iid(normal,2)'", "[both]"),
        "1/4+ASIN([rho])/2/PI()");
    p.estimate("The mixture's mean", expect("[mixture]", "'x'"), p.known(0.1));
    p.histogram(
        "draws", "The mixture", sample("[mixture]"), "density", "MC.PDF([mixture],[draws.1#])");
  }

  private static void approximate(Volume book) {
    Lesson p =
        book.lesson(
            "Weights and chains",
            "Importance sampling and Markov chains",
            "Draw from a distribution that favours what matters, and weight each draw by the ratio of densities. The optimal proposal, here the normal's tail itself, leaves no variance. If a density is known only up to a constant, a Metropolis chain still visits each place in proportion to it.");
    p.parameters("level", 3);
    p.input("centre", "Centre of the proposal", 3, "0.00");
    p.typed("density", "Density for the chain", "EXP(-(x^4))");
    p.described(
        "beyond", "Beyond: 1 if x is above the level", "MC.FORMULA('x>level',[parameters])");
    p.described("chain", "Chain", "MC.METROPOLIS([density],0)");
    p.sampling(200_000);
    Estimation plain = expect("'normal'", "[beyond]");
    Estimation weighted = plain.by("importance", "'proposal',MC.DIST('normal',[centre],1)");
    p.rare("Probability beyond the level, plain", plain, "NORMSDIST(-[level])");
    p.estimate("The same, weighted", weighted, "NORMSDIST(-[level])");
    p.over(
        "Variance falls by",
        "NORMSDIST([level])*NORMSDIST(-[level])/[paths]/" + weighted.stderr() + "^2",
        10);
    p.under(
        "Error with the optimal proposal",
        plain.by("importance", "'proposal',MC.TRUNCATE('normal',[level],'inf')").stderr(),
        1e-9);
    p.estimate("Second moment, by the chain", expect("[chain]", "'x^2'"), p.known(0.3379891));
    p.histogram(
        "visits",
        "Where the chain goes",
        sample("[chain]"),
        "density",
        at("[density]", "[visits.1#]")
            + "/"
            + integrate("MC.REGION('-inf','inf')", "[density]").longRun().value());
  }
}
