package io.montecell.workbooks;

import static io.montecell.workbooks.Estimation.expect;
import static io.montecell.workbooks.Estimation.integrate;
import static io.montecell.workbooks.Estimation.price;
import static io.montecell.workbooks.Estimation.seed;

import io.montecell.finance.risk.Greek;
import java.util.List;

/** Magdon-Ismail's notes on antithetic paths, common random numbers and control variates. */
final class MagdonIsmailPricing {
  private MagdonIsmailPricing() {}

  static void write(Volume book) {
    paths(book);
    bestAndWorst(book);
    greeks(book);
    controls(book);
  }

  private static void paths(Volume book) {
    Lesson p =
        book.lesson(
            "Paths",
            "Antithetic paths and cash flows",
            "A path and its mirror image use opposite draws, on a lognormal path or on a tree. A contract that pays along the way is priced by discounting each payment from its own date.");
    p.market(100);
    p.described("tree", "Tree", "MC.BINOMIAL([spot],[rate],EXP([vol]/5),EXP(-[vol]/5),25)");
    p.described("call", "Call", "MC.EUROPEAN('call',100,1)");
    p.sampling(100_000);
    for (String model : List.of("[model]", "[tree]")) {
      String label = model.equals("[tree]") ? "Call on the tree, " : "Call, lognormal, ";
      Estimation plain = price(model, "[call]");
      p.estimate(label + "plain", plain, "MC.EXACT(" + model + ",[call])");
      p.estimate(label + "antithetic", plain.by("antithetic"), "MC.EXACT(" + model + ",[call])");
      p.gain("Variance falls by", plain, plain.by("antithetic"), 1.2);
    }
    p.estimate(
        "A call's payoff every half year",
        price("[model]", "MC.CASHFLOWS('MAX(ST-100,0)',1,2)").by("antithetic"),
        "MC.EXACT([model],[call])+MC.EXACT([model],MC.EUROPEAN('call',100,0.5))");
    String mirrored = seed("'method','antithetic'");
    p.data("smooth", "MC.PATHS([model],1,100,2," + mirrored + ")", 101, "years", "path", "mirror");
    p.data("steps", "MC.PATHS([tree],1,25,2," + mirrored + ")", 26, "years", "path", "mirror");
    p.chart("A lognormal path and its mirror", "years", "price")
        .lines("smooth.1", "smooth", 2, 3)
        .x(0, 1);
    p.chart("A path on the tree and its mirror", "years", "price")
        .lines("steps.1", "steps", 2, 3)
        .x(0, 1);
  }

  private static void bestAndWorst(Volume book) {
    Lesson p =
        book.lesson(
            "Best and worst",
            "When mirrored or common draws help, and when they hurt",
            "Antithetic pairs integrate a straight line exactly. On a symmetric integrand both halves of a pair are equal, so half of the work is wasted. Common random numbers help a difference if its two sides move together, and hurt it if one rises where the other falls.");
    p.typed("line", "Line, on 0 to 1", "1+3*x");
    p.typed("symmetric", "Symmetric about 1/2", "(x-0.5)^2");
    p.typed("rising", "Rising, in u", "EXP(u)");
    p.typed("falling", "Falling, in u", "EXP(-u)");
    p.described(
        "common",
        "Common: both on one uniform",
        "'LET(u,x1,'&[rising]&')-LET(u,x1,'&[falling]&')'");
    p.described(
        "fresh", "Fresh: each on its own", "'LET(u,x1,'&[rising]&')-LET(u,x2,'&[falling]&')'");
    p.sampling(100_000);
    Estimation symmetric = integrate("MC.REGION(0,1)", "[symmetric]");
    Estimation common = expect("'iid(uniform,2)'", "[common]");
    p.under(
        "Antithetic error on the line",
        integrate("MC.REGION(0,1)", "[line]").by("antithetic").stderr(),
        1e-9);
    p.gain("On the symmetric one, variance grows by", symmetric.by("antithetic"), symmetric, 1.4);
    p.estimate("The difference, on common numbers", common);
    p.gain("They make its variance grow by", common, expect("'iid(uniform,2)'", "[fresh]"), 1.25);
  }

  private static void greeks(Volume book) {
    Lesson p =
        book.lesson(
            "Greeks",
            "Five Greeks by differences",
            "A Greek is a small difference of two prices. On fresh paths their noise swamps it; on common random numbers most of the noise cancels.");
    p.market(100);
    p.described("call", "Call", "MC.EUROPEAN('call',100,1)");
    p.sampling(200_000);
    for (String way : List.of("common", "fresh")) {
      p.described(
          way,
          way.equals("common") ? "Common" : "Fresh",
          price("", "")
              .by(
                  "plain",
                  "'greeks','bump'",
                  "'common'," + (way.equals("common") ? "'TRUE'" : "'FALSE'"))
              .options());
    }
    for (String way : List.of("common", "fresh")) {
      for (int i = 0; i < Greek.MAIN.size(); i++) {
        String row = "INDEX(MC.GREEKS([model],[call],[" + way + "])," + (i + 2);
        p.check(
            Greek.MAIN.get(i) + ", " + way + " numbers",
            row + ",2)",
            row + ",3)",
            "MC.EXACT([model],[call],'" + Greek.MAIN.get(i) + "')",
            "",
            0.001);
      }
    }
    p.over(
        "With common numbers, delta's error falls by",
        "INDEX(MC.GREEKS([model],[call],[fresh]),2,3)/INDEX(MC.GREEKS([model],[call],[common]),2,3)",
        5);
    p.column("spots", "spot", 21, i -> "[spot]*" + (80 + 2 * i) + "%");
    Chart chart = p.chart("Delta from 4,000 paths", "spot", "delta");
    for (String way : List.of("common", "fresh")) {
      p.column(
          way + "Delta",
          way,
          21,
          i ->
              "MC.GREEK('delta',MC.GBM([spots#],[rate],[vol]),[call],["
                  + way
                  + "]&'; paths=4000; seed='&([seed]+"
                  + i
                  + "))");
      chart.dots(way + " numbers", "spots", way + "Delta");
    }
  }

  private static void controls(Volume book) {
    Lesson p =
        book.lesson(
            "Controls",
            "Control variates",
            "Subtract from the payoff a multiple of something on the same path whose mean is known. A pilot run fits the multiples. The more closely the control follows the payoff, the more variance it removes.");
    p.market(100);
    p.typed("target", "Target", "asian(call, 100, 1, 12)");
    p.typed("european", "European", "european(call, 100, 1)");
    p.typed("barrier", "Barrier", "barrier(call, 100, 1, down-out, 95)");
    p.typed("geometric", "Geometric", "asian(call, 100, 1, 12, geometric)");
    p.sampling(50_000);
    Estimation plain = price("[model]", "[target]");
    Estimation several = plain.by("control", "'control','stock|'&[geometric]&'|'&[european]");
    Estimation sequential = plain.by("control", "'control',[geometric]", "'pilot','auto'");
    p.estimate("No control", plain);
    p.estimate("Several at once", several);
    p.estimate("The stock's discounted mean", price("[model]", "'payoff(ST,1)'"), "[spot]");
    p.gain(
        "Variance falls, with the stock, by",
        plain,
        plain.by("control", "'control','ST'", "'controlMean',[spot]"),
        2);
    p.gain("With the European call", plain, plain.by("control", "'control',[european]"), 2.2);
    p.gain("With the barrier option", plain, plain.by("control", "'control',[barrier]"), 1.3);
    p.gain("With the geometric Asian", plain, plain.by("control", "'control',[geometric]"), 200);
    p.gain("With several at once", plain, several, 200);
    p.gain("Geometric, pilot by the sequential rule", plain, sequential, 200);
    p.described("pilot", "The rule stops at k > √(n / (1 - ρ²))", sequential.reported(9));
    p.misprint(
        "The notes take the stock itself to have today's price as its mean. Only its discounted value does; undiscounted, the control is off by a year's interest and biases the price.");
  }
}
