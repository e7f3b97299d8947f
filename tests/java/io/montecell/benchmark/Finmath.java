package io.montecell.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  private Finmath() {}

  static Quote price(Workload workload) {
    try {
      return quote(outcomes(workload));
    } catch (CalculationException e) {
      throw new IllegalStateException(e);
    }
  }

  static Quote asian(int paths) {
    try {
      double[] fixings =
          IntStream.rangeClosed(1, Textbook.FIXINGS).mapToDouble(i -> i / 252.0).toArray();
      return quote(
          new AsianOption(1, 100, new TimeDiscretizationFromArray(Arrays.stream(fixings), 1e-12))
              .getValue(0, gbm(Textbook.FIXINGS, paths)));
    } catch (CalculationException e) {
      throw new IllegalStateException(e);
    }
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
  static Quote greeks() {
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
