package io.montecell.accuracy;

import io.montecell.call.cell.Argument;
import io.montecell.call.description.SurfaceBuilder;
import io.montecell.call.request.ExactRequest;
import io.montecell.call.request.Problems;
import io.montecell.call.smile.ImpliedRequest;
import io.montecell.finance.market.Surface;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Random local-vol and Bates contracts with known values, by family. Each case is made from its own
 * seed. A surface is made from a model with closed forms, so its true prices are that model's.
 */
public final class SmileCases {
  /** How far, in vol, a spline through a smooth surface's quotes may be from the surface. */
  private static final double INTERPOLATION = 2e-5;

  private final SplittableRandom random;
  private final String type;
  private final double rate;
  private final double vol;
  private final double years;

  static Map<String, Function<SplittableRandom, Case>> families() {
    Map<String, Function<SmileCases, Case>> makers = new LinkedHashMap<>();
    makers.put("local vol: barriers, digitals and lookbacks", SmileCases::displaced);
    makers.put("local vol: quoted options and their Greeks", SmileCases::quoted);
    makers.put("local vol: noisy quotes", SmileCases::noisy);
    makers.put("Bates", SmileCases::bates);
    Map<String, Function<SplittableRandom, Case>> families = new LinkedHashMap<>();
    makers.forEach((name, maker) -> families.put(name, maker.compose(SmileCases::new)));
    return families;
  }

  private SmileCases(SplittableRandom random) {
    this.random = random;
    type = random.nextBoolean() ? "call" : "put";
    rate = random.nextDouble(-0.02, 0.1);
    vol = 0.1 * Math.pow(5, random.nextDouble());
    years = 0.03 * Math.pow(Math.min(5, 0.4 / (vol * vol)) / 0.03, random.nextDouble());
  }

  /** The description of a surface with these vols by expiry and strike. */
  public static String surface(double[] expiries, double[] strikes, DoubleBinaryOperator vols) {
    return "surface({%s},{%s},{%s})"
        .formatted(
            joined(Arrays.stream(expiries)),
            joined(Arrays.stream(strikes)),
            Arrays.stream(expiries)
                .mapToObj(t -> joined(Arrays.stream(strikes).map(k -> vols.applyAsDouble(t, k))))
                .collect(Collectors.joining(";")));
  }

  private static String joined(DoubleStream numbers) {
    return numbers.mapToObj(String::valueOf).collect(Collectors.joining(","));
  }

  /**
   * Gatheral and Jacquier's SSVI, at ln(strike / forward). It is free of arbitrage for a mild
   * correlation.
   */
  public static double ssvi(
      double atTheMoney, double correlation, double expiry, double moneyness) {
    double x = 0.8 * moneyness / (atTheMoney * Math.sqrt(expiry));
    return atTheMoney
        * Math.sqrt(
            (1
                    + correlation * x
                    + Math.sqrt(
                        (x + correlation) * (x + correlation) + 1 - correlation * correlation))
                / 2);
  }

  private static double exact(String model, String product, String greek) {
    return ExactRequest.value(Problems.price(model, product), new Argument("greek", greek), null);
  }

  private double stdDev() {
    return vol * Math.sqrt(years);
  }

  private double price(double stdDevs) {
    return 100 * Math.exp(stdDevs * stdDev());
  }

  private double[] strikes() {
    return IntStream.rangeClosed(-8, 8).mapToDouble(i -> price(i * 0.45)).toArray();
  }

  /** S + d is lognormal, so each price is Black and Scholes's with every level raised by d. */
  private Case displaced() {
    double d = random.nextDouble(-0.5, 1) * price(-4.5);
    String shifted = "gbm(%s,%s,%s,%s)".formatted(100 + d, rate, vol * 100 / (100 + d), rate);
    String lognormal = "gbm(100,%s,0.2,%s)".formatted(rate, rate);
    double last = years * random.nextDouble(0.9, 1.3);
    String surface =
        surface(
            new double[] {0.4 * last, 0.7 * last, last},
            strikes(),
            (t, k) -> {
              String option = "european(" + (k < 100 ? "put" : "call") + ",%s," + t + ")";
              return ImpliedRequest.vol(
                  Problems.price(lognormal, option.formatted(k)),
                  new Argument("price", exact(shifted, option.formatted(k + d), "")));
            });
    double strike = price(random.nextDouble(-1.5, 1.5));
    double distance = 0.02 * Math.pow(100, random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
    String kind = (distance > 0 ? "up-" : "down-") + (random.nextBoolean() ? "in" : "out");
    DoubleFunction<String> product =
        switch (random.nextInt(4)) {
          case 0 -> shift -> "digital(%s,%s,%s)".formatted(type, strike + shift, years);
          case 1 ->
              shift ->
                  "lookback(type=%s,strike=%s,expiry=%s)".formatted(type, strike + shift, years);
          default ->
              shift ->
                  "barrier(%s,%s,%s,%s,%s)"
                      .formatted(type, strike + shift, years, kind, price(distance) + shift);
        };
    return new Case(
        "localvol(100,%s,%s,%s)".formatted(rate, surface, rate),
        product.apply(0),
        exact(shifted, product.apply(d), ""),
        INTERPOLATION * Math.abs(exact(shifted, product.apply(d), "vega")));
  }

  private String skewed(double noise) {
    double correlation = random.nextDouble(-0.7, 0.3);
    return surface(
        new double[] {0.1 * years, 0.4 * years, years, 2 * years},
        strikes(),
        (t, k) ->
            ssvi(vol, correlation, t, Math.log(k / 100) - rate * t)
                * (1 + noise * random.nextGaussian()));
  }

  /**
   * With the quotes held, a quoted option has the price and Greeks of Black and Scholes at its own
   * vol.
   */
  private Case quoted() {
    String surface = skewed(0);
    int index = random.nextInt(4, 13);
    Surface.Smile smile = SurfaceBuilder.ALL.read("surface", surface).value().smiles().get(2);
    String option = "european(%s,%s,%s)".formatted(type, smile.strikes()[index], years);
    String flat = "gbm(100,%s,%s)".formatted(rate, smile.vols()[index]);
    String greek = List.of("", "", "delta", "gamma", "vega", "theta", "rho").get(random.nextInt(7));
    String moved = "gbm(100,%s,%s)".formatted(rate, smile.vols()[index] + INTERPOLATION);
    double truth = exact(flat, option, greek);
    return new Case(
        "localvol(100,%s,%s)".formatted(rate, surface),
        option,
        greek,
        truth,
        Math.abs(exact(moved, option, greek) - truth));
  }

  /**
   * Quotes with 1% of noise allow arbitrage. The true value is the fitted model's, from Dupire's
   * equation.
   */
  private Case noisy() {
    String model = "localvol(100,%s,%s)".formatted(rate, skewed(0.01));
    double expiry = years * random.nextDouble(0.2, 3);
    double strike = price(random.nextDouble(-2, 1.5) * Math.sqrt(expiry / years));
    DoubleUnaryOperator option =
        k -> exact(model, "european(%s,%s,%s)".formatted(type, k, expiry), "");
    if (random.nextBoolean()) {
      return new Case(
          model,
          "european(%s,%s,%s)".formatted(type, strike, expiry),
          option.applyAsDouble(strike),
          0);
    }
    double step = stdDev() / 10;
    return new Case(
        model,
        "digital(%s,%s,%s)".formatted(type, strike, expiry),
        Math.abs(option.applyAsDouble(strike + step) - option.applyAsDouble(strike - step))
            / (2 * step),
        1e-6);
  }

  private Case bates() {
    String model =
        "bates(100,%s,%s,%s,%s,%s,%s,%s,%s,%s)"
            .formatted(
                rate,
                vol * vol,
                random.nextDouble(0.3, 6),
                vol * vol * random.nextDouble(0.5, 2),
                random.nextDouble(0.1, 1),
                random.nextDouble(-0.95, 0.3),
                0.1 * Math.pow(50, random.nextDouble()),
                random.nextDouble(-0.3, 0.1),
                random.nextDouble(0, 0.25));
    String option = "european(%s,%s,%s)".formatted(type, price(random.nextDouble(-2, 2)), years);
    return new Case(model, option, exact(model, option, ""), 1e-9);
  }
}
