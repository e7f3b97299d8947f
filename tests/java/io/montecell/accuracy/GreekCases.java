package io.montecell.accuracy;

import io.montecell.sheet.PricingFunctions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random contracts with known Greeks, aimed at barriers, near fixings and exercise boundaries. */
final class GreekCases {
  private static final List<String> GREEKS =
      List.of("delta", "gamma", "vega", "theta", "rho", "vanna", "volga", "charm");

  private final PriceCases terms;

  private GreekCases(SplittableRandom random) {
    terms = new PriceCases(random);
  }

  static Map<String, Function<SplittableRandom, Case>> families() {
    Map<String, Function<SplittableRandom, Case>> families = new LinkedHashMap<>();
    families.put(
        "Greeks of barriers, built in and typed", random -> new GreekCases(random).barrier());
    families.put("Greeks of Europeans", random -> new GreekCases(random).european());
    families.put("Greeks before a fixing", random -> new GreekCases(random).coupons());
    families.put("Greeks under Heston and Merton", random -> new GreekCases(random).otherModel());
    families.put("Greeks with early exercise", random -> new GreekCases(random).exercised());
    return families;
  }

  private String greek(int among) {
    return GREEKS.get(terms.random.nextInt(among));
  }

  private static double exact(String model, String product, String greek) {
    return (Double) PricingFunctions.exact(model, product, greek);
  }

  private static Case of(String model, String product, String greek, double truth) {
    return new Case(model, product, greek, truth, 1e-6 * Math.abs(truth) + 1e-9);
  }

  private Case european() {
    String greek = greek(GREEKS.size());
    String product = "european(%s,%s,%s)".formatted(terms.type(), terms.strike, terms.years);
    double truth = exact(terms.gbm(), product, greek);
    return new Case(terms.gbm(), product, greek, truth, 1e-12 * Math.abs(truth));
  }

  private Case barrier() {
    double level = terms.level();
    String greek = greek(GREEKS.size());
    String typed =
        "payoff(IF(%s%s,MAX(%s*(ST-%s),0),0),%s)"
            .formatted(
                terms.sign > 0 ? "SMIN>" : "SMAX<", level, terms.sign, terms.strike, terms.years);
    return of(
        terms.gbm(),
        terms.random.nextBoolean() ? typed : terms.barrier(level),
        greek,
        exact(terms.gbm(), terms.barrier(level), greek));
  }

  /**
   * A strip of digitals, whose level is within reach on a first date from a day to a month away.
   */
  private Case coupons() {
    double first = terms.logUniform(0.003, 0.08);
    double level =
        PriceCases.round(
            100 * Math.exp(terms.vol * Math.sqrt(first) * terms.random.nextGaussian()));
    double[] dates =
        IntStream.range(0, terms.random.nextInt(2, 13))
            .mapToDouble(i -> PriceCases.round(first + 0.25 * i))
            .toArray();
    String greek = greek(GREEKS.size());
    String product =
        "cashflows(ST>%s,%s,{%s})"
            .formatted(
                level,
                dates[dates.length - 1],
                Arrays.stream(dates).mapToObj(Double::toString).collect(Collectors.joining(",")));
    return of(
        terms.gbm(),
        product,
        greek,
        Arrays.stream(dates)
            .map(date -> exact(terms.gbm(), "digital(call,%s,%s)".formatted(level, date), greek))
            .sum());
  }

  private Case otherModel() {
    Case price = terms.random.nextBoolean() ? terms.heston() : terms.merton();
    String greek = greek(6);
    return of(price.over(), price.what(), greek, exact(price.over(), price.what(), greek));
  }

  /**
   * The true value is a difference of inductions, and its error the change when the bump doubles.
   */
  private Case exercised() {
    String greek = List.of("delta", "gamma", "vega", "rho").get(terms.random.nextInt(4));
    int dates = terms.random.nextBoolean() ? 0 : (int) terms.logUniform(2, 20);
    double spread = terms.vol * Math.sqrt(terms.years);
    double step =
        switch (greek) {
          case "vega" -> terms.vol / 30;
          case "rho" -> Math.min(spread / terms.years / 30, 0.004);
          default -> 5 * spread;
        };
    DoubleUnaryOperator price =
        move -> {
          Induction moved =
              new Induction(
                  terms.sign,
                  100 + (greek.equals("delta") || greek.equals("gamma") ? move : 0),
                  terms.strike,
                  terms.rate + (greek.equals("rho") ? move : 0),
                  terms.yield,
                  terms.vol + (greek.equals("vega") ? move : 0),
                  terms.years);
          return dates == 0 ? moved.american(5000) : moved.bermudan(dates);
        };
    DoubleUnaryOperator difference =
        h ->
            greek.equals("gamma")
                ? (price.applyAsDouble(h) - 2 * price.applyAsDouble(0) + price.applyAsDouble(-h))
                    / (h * h)
                : (price.applyAsDouble(h) - price.applyAsDouble(-h)) / (2 * h);
    double truth = difference.applyAsDouble(step);
    String product =
        dates == 0
            ? "american(%s,%s,%s)".formatted(terms.type(), terms.strike, terms.years)
            : "bermudan(%s*(ST-%s),%s,%s)".formatted(terms.sign, terms.strike, terms.years, dates);
    return new Case(
        terms.gbm(),
        product,
        greek,
        truth,
        Math.abs(difference.applyAsDouble(2 * step) - truth) + 1e-4 * Math.abs(truth) + 1e-9);
  }
}
