package io.montecell.finance.calibration;

import io.montecell.base.Refusal;
import io.montecell.finance.analytic.LogPriceTransform;
import io.montecell.finance.market.Curve;
import io.montecell.finance.market.Input;
import io.montecell.finance.model.Bates;
import io.montecell.finance.model.Gbm;
import io.montecell.finance.model.Heston;
import io.montecell.finance.model.Jumps;
import io.montecell.finance.model.Merton;
import io.montecell.finance.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;

/**
 * The parameters of a model that a calibration may move, and the model's options as a function of
 * them. A model that is not in the table is refused.
 *
 * @param starts points to search from, made from the quotes alone
 * @param results each argument of the model's description at a point; a curve's has several values
 */
record ModelFamily(
    List<SearchedParameter> parameters,
    List<double[]> starts,
    Function<double[], LogPriceTransform> transform,
    Function<double[], Map<String, double[]>> results) {
  /**
   * One parameter, as given and with the range that is searched. The search moves an angle whose
   * sine spans that range, on a logarithmic scale if it is positive, so it needs no constraints.
   */
  record SearchedParameter(String name, double given, double least, double most) {
    /** The sine is flat at the very ends, where a search could not start. */
    private static final double INSIDE = 0.98;

    double value(double angle) {
      double scaled = scale(least) + (scale(most) - scale(least)) * (1 + FastMath.sin(angle)) / 2;
      return least > 0 ? FastMath.exp(scaled) : scaled;
    }

    double angle(double value) {
      double share = (scale(Math.max(least, value)) - scale(least)) / (scale(most) - scale(least));
      return FastMath.asin(Math.max(-INSIDE, Math.min(INSIDE, 2 * share - 1)));
    }

    private double scale(double value) {
      return least > 0 ? FastMath.log(value) : value;
    }
  }

  private record FamilyRow<M>(Class<M> model, BiFunction<M, AtTheMoney, ModelFamily> family) {
    ModelFamily of(Model given, AtTheMoney quotes) {
      return family.apply(model.cast(given), quotes);
    }
  }

  /** The vols nearest the money at the first expiry and the last. */
  record AtTheMoney(double first, double last) {}

  private static final double LEAST_VOL = 1e-3;
  private static final double MOST_VOL = 5;

  private static final List<FamilyRow<?>> TABLE =
      List.of(
          new FamilyRow<>(Gbm.class, (gbm, quotes) -> blackScholes(gbm.vols().get(0), quotes)),
          new FamilyRow<>(Heston.class, ModelFamily::heston),
          new FamilyRow<>(
              Merton.class,
              (merton, quotes) ->
                  blackScholes(Curve.flat(merton.vol()), quotes).plus(jumps(merton.jumps()))),
          new FamilyRow<>(
              Bates.class,
              (bates, quotes) -> heston(bates.heston(), quotes).plus(jumps(bates.jumps()))));

  static ModelFamily of(Model model, AtTheMoney quotes) {
    return TABLE.stream()
        .filter(row -> row.model().isInstance(model))
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    "model has no parameters to calibrate: use MC.GBM, MC.HESTON, MC.MERTON or MC.BATES. MC.LOCALVOL fits its surface by itself"))
        .of(model, quotes);
  }

  private static ModelFamily of(
      List<SearchedParameter> parameters,
      List<double[]> starts,
      Function<double[], LogPriceTransform> transform) {
    return new ModelFamily(
        parameters,
        starts,
        transform,
        x ->
            IntStream.range(0, x.length)
                .boxed()
                .collect(
                    Collectors.toMap(i -> parameters.get(i).name(), i -> new double[] {x[i]})));
  }

  /**
   * The unknowns are the forward vols between the curve's times, so every point is a valid curve.
   */
  private static ModelFamily blackScholes(Curve curve, AtTheMoney quotes) {
    double[] times = curve.times();
    IntToDoubleFunction total = i -> i < 0 ? 0 : curve.values()[i] * curve.values()[i] * times[i];
    IntToDoubleFunction length = i -> times[i] - (i == 0 ? 0 : times[i - 1]);
    List<SearchedParameter> forwards =
        IntStream.range(0, times.length)
            .mapToObj(
                i ->
                    new SearchedParameter(
                        Input.VOL,
                        Math.sqrt(
                            Math.max(0, total.applyAsDouble(i) - total.applyAsDouble(i - 1))
                                / length.applyAsDouble(i)),
                        LEAST_VOL,
                        MOST_VOL))
            .toList();
    BiFunction<double[], Double, Double> vol =
        (x, time) -> {
          double end = Math.min(time, times[times.length - 1]);
          double variance = 0;
          for (int i = 0; i < x.length; i++) {
            variance +=
                x[i] * x[i] * Math.max(0, length.applyAsDouble(i) - Math.max(0, times[i] - end));
          }
          return Math.sqrt(variance / end);
        };
    return new ModelFamily(
        forwards,
        List.of(DoubleStream.generate(quotes::last).limit(times.length).toArray()),
        x -> (u, time) -> LogPriceTransform.diffusion(vol.apply(x, time)).at(u, time),
        x -> Map.of(Input.VOL, Arrays.stream(times).map(time -> vol.apply(x, time)).toArray()));
  }

  private static ModelFamily heston(Heston model, AtTheMoney quotes) {
    double v0 = quotes.first() * quotes.first();
    double theta = quotes.last() * quotes.last();
    return of(
        List.of(
            new SearchedParameter("v0", model.v0(), LEAST_VOL * LEAST_VOL, MOST_VOL * MOST_VOL),
            new SearchedParameter("kappa", model.kappa(), 1e-3, 1000),
            new SearchedParameter(
                "theta", model.theta(), LEAST_VOL * LEAST_VOL, MOST_VOL * MOST_VOL),
            new SearchedParameter("xi", model.xi(), LEAST_VOL, 10),
            new SearchedParameter("rho", model.rho(), -0.999, 0.999)),
        List.of(
            new double[] {v0, 1, theta, 2 * quotes.last(), -0.3},
            new double[] {v0, 8, theta, 6 * quotes.last(), -0.3}),
        // A held kappa or xi may be 0, which the formula divides by.
        x ->
            LogPriceTransform.heston(x[0], Math.max(x[1], 1e-6), x[2], Math.max(x[3], 1e-6), x[4]));
  }

  /** From rare crashes, frequent small jumps, and jumps upwards. */
  private static ModelFamily jumps(Jumps jumps) {
    return of(
        List.of(
            new SearchedParameter("intensity", jumps.intensity(), 1e-4, 200),
            new SearchedParameter("jumpMean", jumps.mean(), -2, 2),
            new SearchedParameter("jumpVol", jumps.vol(), LEAST_VOL, 2)),
        List.of(
            new double[] {0.2, -0.25, 0.2},
            new double[] {2, -0.04, 0.06},
            new double[] {0.3, 0.1, 0.1}),
        x -> LogPriceTransform.jumps(x[0], x[1], x[2]));
  }

  /**
   * With an independent part added to ln S. Every start of one is paired with every start of the
   * other.
   */
  private ModelFamily plus(ModelFamily other) {
    int own = parameters.size();
    UnaryOperator<double[]> head = x -> Arrays.copyOf(x, own);
    UnaryOperator<double[]> tail = x -> Arrays.copyOfRange(x, own, x.length);
    return new ModelFamily(
        Stream.concat(parameters.stream(), other.parameters.stream()).toList(),
        starts.stream()
            .flatMap(
                first ->
                    other.starts.stream()
                        .map(
                            second ->
                                DoubleStream.concat(Arrays.stream(first), Arrays.stream(second))
                                    .toArray()))
            .toList(),
        x -> transform.apply(head.apply(x)).plus(other.transform.apply(tail.apply(x))),
        x -> {
          Map<String, double[]> all = new HashMap<>(results.apply(head.apply(x)));
          all.putAll(other.results.apply(tail.apply(x)));
          return all;
        });
  }
}
