package io.montecell.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.BrownianMotion;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.assetderivativevaluation.AssetModelMonteCarloSimulationModel;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloAssetModel;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloBlackScholesModel;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloMultiAssetBlackScholesModel;
import net.finmath.montecarlo.assetderivativevaluation.models.HestonModel;
import net.finmath.montecarlo.assetderivativevaluation.products.AsianOption;
import net.finmath.montecarlo.assetderivativevaluation.products.BasketOption;
import net.finmath.montecarlo.assetderivativevaluation.products.BermudanOption;
import net.finmath.montecarlo.assetderivativevaluation.products.EuropeanOption;
import net.finmath.stochastic.RandomVariable;
import net.finmath.time.TimeDiscretization;
import net.finmath.time.TimeDiscretizationFromArray;

/**
 * The contracts in finmath-lib, on as few steps as each allows. Its Sobol points are not scrambled
 * and give no error.
 */
final class Finmath {
  private static final int PATHS = 65_536;

  /** For daily steps, since it stores every path. */
  private static final int LONG_PATHS = 16_384;

  private Finmath() {}

  /** Empty for a contract that it has no method for. */
  static Optional<Supplier<Quote>> best(Workload workload) {
    return Optional.ofNullable(
        switch (workload) {
          case GREEKS -> Finmath::greeks;
          case ASIAN -> () -> asian(LONG_PATHS);
          case AMERICAN_AT_ANY_TIME -> null;
          default -> () -> price(workload);
        });
  }

  private static Quote price(Workload workload) {
    try {
      return quote(outcomes(workload));
    } catch (CalculationException e) {
      throw new IllegalStateException(e);
    }
  }

  static Quote asian(int paths) {
    try {
      return quote(dailyAsian().getValue(0, gbm(Textbook.FIXINGS, paths)));
    } catch (CalculationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static AsianOption dailyAsian() {
    return new AsianOption(
        1,
        100,
        new TimeDiscretizationFromArray(
            IntStream.rangeClosed(1, Textbook.FIXINGS).mapToDouble(i -> i / 252.0), 1e-12));
  }

  private static Quote quote(RandomVariable outcomes) {
    return new Quote(outcomes.getAverage(), outcomes.getStandardError());
  }

  private static RandomVariable outcomes(Workload workload) throws CalculationException {
    EuropeanOption call = new EuropeanOption(1, 100);
    return switch (workload) {
      case EUROPEAN -> call.getValue(0, gbm(1, PATHS));
      case BARRIER -> {
        var model = gbm(1, PATHS);
        RandomVariable gap = model.getAssetValue(1, 0).div(130).log().cap(0);
        yield call.getValue(0, model)
            .mult(gap.mult(2 * Math.log(1.3) / 0.04).exp().mult(-1).add(1));
      }
      case ACCRUAL -> {
        var model = gbm(Textbook.FIXINGS, LONG_PATHS);
        RandomVariable one = model.getRandomVariableForConstant(1);
        RandomVariable zero = model.getRandomVariableForConstant(0);
        RandomVariable days = zero;
        for (int day = 1; day <= Textbook.FIXINGS; day++) {
          days = days.add(model.getAssetValue(day, 0).sub(100).abs().sub(10).choose(zero, one));
        }
        yield days.mult(Math.exp(-0.05));
      }
      case HESTON_ASIAN ->
          dailyAsian()
              .getValue(
                  0,
                  new MonteCarloAssetModel(
                      new HestonModel(
                          100, 0.02, 0.2, 0.04, 1.5, 0.6, -0.7, HestonModel.Scheme.FULL_TRUNCATION),
                      motion(Textbook.FIXINGS, 2, LONG_PATHS / 2)));
      case BASKET -> {
        double[][] correlation = new double[10][];
        Arrays.setAll(
            correlation, i -> IntStream.range(0, 10).mapToDouble(j -> i == j ? 1 : 0.5).toArray());
        yield new BasketOption(1, 100, filled(10, 0.1))
            .getValue(
                0,
                new MonteCarloMultiAssetBlackScholesModel(
                    motion(1, 10, PATHS), filled(10, 100), 0.05, filled(10, 0.2), correlation));
      }
      case HESTON ->
          call.getValue(
              0,
              new MonteCarloAssetModel(
                  new HestonModel(
                      100, 0.05, 0.2, 0.05, 1.5, 0.4, -0.6, HestonModel.Scheme.FULL_TRUNCATION),
                  motion(24, 2, PATHS)));
      case AMERICAN ->
          new BermudanOption(
                  IntStream.rangeClosed(1, 50).mapToDouble(i -> i / 50.0).toArray(),
                  filled(50, -1),
                  filled(50, 100),
                  BermudanOption.ExerciseMethod.ESTIMATE_COND_EXPECTATION)
              .getValue(0, gbm(50, PATHS));
      default -> throw new IllegalArgumentException(workload.name());
    };
  }

  /** Bumps of spot, vol and rate on one set of draws; theta follows from them at no cost. */
  private static Quote greeks() {
    BrownianMotion motion = motion(1, 1, PATHS);
    List<RandomVariable> prices = new ArrayList<>();
    for (double[] in :
        new double[][] {
          {101, 0.05, 0.2}, {99, 0.05, 0.2}, {100, 0.05, 0.2}, {100, 0.051, 0.2}, {100, 0.05, 0.21}
        }) {
      try {
        prices.add(
            new EuropeanOption(1, 100)
                .getValue(0, new MonteCarloBlackScholesModel(in[0], in[1], in[2], motion)));
      } catch (CalculationException e) {
        throw new IllegalStateException(e);
      }
    }
    return quote(prices.get(0).sub(prices.get(1)).div(2));
  }

  private static AssetModelMonteCarloSimulationModel gbm(int steps, int paths) {
    return new MonteCarloBlackScholesModel(100, 0.05, 0.2, motion(steps, 1, paths));
  }

  private static BrownianMotion motion(int steps, int factors, int paths) {
    return new BrownianMotionFromMersenneRandomNumbers(times(steps), factors, paths, 1);
  }

  private static TimeDiscretization times(int steps) {
    return new TimeDiscretizationFromArray(
        IntStream.rangeClosed(0, steps).mapToDouble(i -> (double) i / steps), 1e-12);
  }

  private static double[] filled(int count, double value) {
    return DoubleStream.generate(() -> value).limit(count).toArray();
  }
}
