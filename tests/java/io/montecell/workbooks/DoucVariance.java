package io.montecell.workbooks;

import static io.montecell.workbooks.Estimation.expect;
import static io.montecell.workbooks.Estimation.integrate;
import static io.montecell.workbooks.Estimation.price;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Douc's chapter on reducing variance. */
final class DoucVariance {
  private DoucVariance() {}

  static void write(Volume book) {
    controls(book);
    basket(book);
    conditioning(book);
    strata(book);
    sequences(book);
  }

  private static void controls(Volume book) {
    Lesson p =
        book.lesson(
            "Controls",
            "Antithetic draws and controls (exercises 5.7 and 5.8)",
            "Parity prices a call through the put, whose payoff is bounded. Kemna and Vorst control an average with the geometric one. An antithetic pair is itself a control: the difference of its two halves has mean 0, and the best coefficient is 1/2.");
    p.market(100);
    p.typed("call", "Call", "european(call, 90, 1)");
    p.typed("asian", "Asian", "asian(put, 100, 1, continuous)");
    p.sampling(50_000);
    Estimation call = price("[model]", "[call]");
    Estimation parity = call.by("control", "'control','parity'");
    Estimation asian = price("[model]", "[asian]");
    Estimation geometric = asian.by("control", "'control','geometric'");
    p.estimate("Call, plain", call, "MC.EXACT([model],[call])");
    p.estimate("Call, by put-call parity", parity, "MC.EXACT([model],[call])");
    p.gain("Variance falls, by parity, by", call, parity, 4);
    p.gain("And with antithetic draws, by", call, call.by("antithetic"), 2);
    p.estimate("Asian put, geometric control", geometric);
    p.gain("Variance falls by", asian, geometric, 100);
    p.variance(
        "exp(u) controlled by exp(u) - exp(1 - u) has a pair's variance",
        expect("'uniform'", "'EXP(x)'")
            .by("control", "'control','EXP(x)-EXP(1-x)'", "'controlMean',0", "'pilot',50000"),
        0.0039125,
        "");
    p.misprint(
        "The last estimator of section 5.3 adds the fitted multiple of the control. With the coefficient as defined there it must be subtracted: added, it raises the variance.");
  }

  private static void basket(Volume book) {
    Lesson p =
        book.lesson(
            "Basket",
            "A basket and its geometric twin (exercise 5.9)",
            "Weight each asset's log-return by its share of the basket's value today. The result is normal, so its exponential is a lognormal asset, and a put on that has Black and Scholes's price. It follows the basket put closely, so it makes a good control.");
    p.input("spots", "Spots", List.of(100, 95, 105), "0.00");
    p.input("vols", "Vols", List.of(0.2, 0.25, 0.3), "0.0%");
    p.input("weights", "Weights", List.of(0.4, 0.3, 0.3), "0.00");
    p.input("link", "Link: every pair's correlation", 0.5, "0.00");
    p.input("rate", "Rate", 0.05, "0.0%");
    p.input("strike", "Strike", 100, "0.00");
    p.described("model", "Model", "MC.GBM([spots],[rate],[vols],0,[link])");
    p.described("basket", "Basket", "MC.BASKET('put',[strike],1,[weights])");
    p.sampling(50_000);
    p.enter("The geometric basket, over one year");
    p.value("today", "Today: the basket's value", "SUMPRODUCT([weights],[spots])", Volume.FITTED);
    p.value(
        "logMean",
        "The mean of its log-return",
        "[rate]-SUMPRODUCT([weights],[spots],[vols],[vols])/[today]/2",
        Volume.FITTED);
    p.value(
        "logVariance",
        "The variance of its log-return",
        "([link]*SUMPRODUCT([weights],[spots],[vols])^2+(1-[link])*SUMPRODUCT(([weights]*[spots]*[vols])^2))/[today]^2",
        Volume.FITTED);
    p.value(
        "twin",
        "Twin: the exact price of a put on it",
        "MC.EXACT(MC.GBM([today],[rate],SQRT([logVariance]),[rate]-[logMean]-[logVariance]/2),MC.EUROPEAN('put',[strike],1))",
        Volume.FITTED);
    List<String> names = List.of("strike", "today", "first", "second", "third");
    p.column("names", "name", names.size(), i -> "'" + names.get(i) + "'");
    p.column(
        "values",
        "its value",
        names.size(),
        i ->
            i < 2
                ? "[" + names.get(i) + "]"
                : "[weights.#]*[spots.#]/[today]".replace("#", "" + (i - 1)));
    p.described(
        "geometric",
        "Geometric: that put's payoff",
        "MC.PAYOFF(MC.FORMULA('MAX(strike-today*INDEX(ST/S0,1)^first*INDEX(ST/S0,2)^second*INDEX(ST/S0,3)^third,0)',[names]:[values]),1)");
    Estimation plain = price("[model]", "[basket]");
    Estimation controlled = plain.by("control", "'control','geometric'");
    p.estimate("The geometric put, simulated", price("[model]", "[geometric]"), "[twin]");
    p.estimate("Basket put, geometric control", controlled);
    p.gain("Variance falls by", plain, controlled, 30);
  }

  private static void conditioning(Volume book) {
    Lesson p =
        book.lesson(
            "Conditioning",
            "Conditioning on the volatility (exercise 5.11)",
            "Given the whole path of an independent volatility, the price is lognormal, and Black and Scholes's formula averages the rest exactly. Only the volatility's noise is left. Montecell does this for Heston's model. For another process, type the year's mean variance: here a lognormal walk over four quarters.");
    p.input("volOfVariance", "Heston's vol of the variance", 0.4, "0.00");
    p.typed(
        "variance",
        "Variance, from the normals x1 to x4",
        "0.04*AVERAGE(EXP(x1/4),EXP((x1+x2)/4),EXP((x1+x2+x3)/4),EXP((x1+x2+x3+x4)/4))");
    p.described("heston", "Heston", "MC.HESTON(100,0.05,0.04,1.5,0.05,[volOfVariance],0)");
    p.described("call", "Call", "MC.EUROPEAN('call',105,1)");
    p.described(
        "payoff",
        "Payoff: the call, with the price's normal x5",
        "'LET(v,'&[variance]&', MAX(100*EXP(SQRT(v)*x5-v/2)-105*EXP(-0.05),0))'");
    p.described(
        "black",
        "Black: its mean given the variance",
        "'LET(v,'&[variance]&', d,(LN(100/105)+0.05+v/2)/SQRT(v), 100*NORMSDIST(d)-105*EXP(-0.05)*NORMSDIST(d-SQRT(v)))'");
    p.sampling(50_000);
    Estimation plain = price("[heston]", "[call]");
    Estimation typed = expect("'iid(normal,5)'", "[payoff]");
    Estimation black = expect("'iid(normal,5)'", "[black]");
    p.estimate("Call, plain", plain, "MC.EXACT([heston],[call])");
    p.estimate("Call, conditional", plain.by("conditional"), "MC.EXACT([heston],[call])");
    p.gain("Variance falls by", plain, plain.by("conditional"), 10);
    p.againstRun("Under the walk, plain", typed.value(), typed.stderr(), black, "");
    p.estimate("Under the walk, conditional", black);
    p.gain("Variance falls by", typed, black, 10);
    p.convergence(
        "Heston's error, with and without conditioning",
        Map.of(
            "plain",
            plain.seeded("'method','plain'"),
            "conditional",
            plain.seeded("'method','conditional'")));
  }

  private static void strata(Volume book) {
    Lesson p =
        book.lesson(
            "Strata",
            "Proportional, optimal and your own strata",
            "Sampling each of ten equal slices separately removes the variance between them. Giving more draws to the slices that vary most removes more. In the table you choose the slices and their shares of the paths yourself.");
    p.typed("integrand", "Integrand on 0 to 1", "EXP(3*x)");
    p.sampling(100_000);
    p.rows(
        "own",
        List.of("Your own strata, from 0 upwards", "Width", "Share"),
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    List.<Object>of(
                        "Stratum " + (i + 1), List.of(0.45, 0.25, 0.17, 0.13).get(i), 0.25))
            .toList(),
        "General",
        "0.00",
        "0%");
    Estimation plain = integrate("MC.REGION(0,1)", "[integrand]");
    Estimation proportional = plain.by("stratified", "'strata',10");
    Estimation optimal = plain.by("stratified", "'strata',10", "'allocation','optimal'");
    p.estimate("Integral, optimal", optimal);
    Estimation own = plain.by("stratified", "'strata',[own.2]", "'allocation',[own.3]");
    p.estimate("Integral, your own strata", own);
    p.standardDeviation("Standard deviation, plain", plain, p.known(5.15736), "");
    p.standardDeviation("Standard deviation, proportional", proportional, p.known(0.70608), "");
    p.standardDeviation("Standard deviation, optimal", optimal, p.known(0.55054), "");
    p.gain("Optimal allocation cuts variance by", proportional, optimal, 1.2);
    p.gain("Against plain, your own strata cut it by", plain, own, 5);
    p.column("middle", "slice's centre", 10, i -> (i + 0.5) / 10);
    p.column(
        "spread",
        "standard deviation",
        10,
        i ->
            "MC.STDERR(MC.DIST('uniform',[middle#]-0.05,[middle#]+0.05),[integrand],'method=plain; paths=10000')*100");
    p.chart("Optimal draws follow each slice's spread", "x", "standard deviation")
        .bars("standard deviation", "middle", "spread");
  }

  private static void sequences(Volume book) {
    Lesson p =
        book.lesson(
            "Sequences",
            "Low-discrepancy sequences (algorithm 9)",
            "The star discrepancy is the worst gap between a corner box's volume and its share of the points. Times the integrand's variation, it bounds the error of a plain average over the points. Scrambling the points gives an error bar in place of that bound. In the square, Faure's points are Sobol's, so their two lines in the chart coincide.");
    p.typed("integrand", "Integrand on the unit cube, d = 3", "EXP(SUM(x))");
    p.input("points", "Points, unscrambled", 64, "0");
    p.sampling(65_536);
    String points = "MC.SEQUENCE('vandercorput',[points])";
    p.figure(
        "Van der Corput's point 11", "INDEX(MC.SEQUENCE('vandercorput',12),12,1)", "13/16", "", 0);
    p.value(
        "star",
        "Star: the discrepancy of the points",
        "MC.DISCREPANCY(" + points + ",'star')",
        Volume.FITTED);
    p.result(
        "Their mean of exp(x), within Koksma's bound",
        "AVERAGE(EXP(" + points + "))",
        "",
        "EXP(1)-1",
        "(EXP(1)-1)*[star]",
        "ABS(B@-D@)<=E@",
        "");
    Estimation plain = integrate("MC.REGION(0,1,3)", "[integrand]");
    p.estimate("The integral, on scrambled Sobol points", plain.by("sobol"));
    p.figure(
        "On 4,095 unscrambled ones",
        plain.with("'method=sobol; scramble=FALSE; paths=4095'").value(),
        p.known("(EXP(1)-1)^3"),
        "",
        0.002);
    p.column("n", "points", 7, i -> 16 << i);
    Chart chart = p.chart("Star discrepancy in the square", "points", "discrepancy").logX().logY();
    for (String kind : List.of("random", "halton", "faure", "sobol")) {
      if (!kind.equals("random")) {
        p.gain("Variance falls, with " + kind + ", by", plain, plain.by(kind), 3);
      }
      p.column(kind, kind, 7, i -> "MC.DISCREPANCY(MC.SEQUENCE('" + kind + "',[n#],2))");
      chart.line(kind, "n", kind);
    }
    p.data("net", "MC.SEQUENCE('sobol',256,2)", 256, "Sobol x1", "Sobol x2");
    p.chart("256 Sobol points", "x1", "x2").dots("Sobol", "net.1", "net.2").x(0, 1).y(0, 1);
  }
}
