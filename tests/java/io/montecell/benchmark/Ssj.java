package io.montecell.benchmark;

import io.montecell.sheet.PricingFunctions;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import umontreal.ssj.hups.PointSetIterator;
import umontreal.ssj.hups.SobolSequence;
import umontreal.ssj.randvar.NormalACRGen;
import umontreal.ssj.randvar.NormalGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.stochprocess.BrownianMotion;
import umontreal.ssj.stochprocess.BrownianMotionBridge;
import umontreal.ssj.stochprocess.GeometricBrownianMotion;
import umontreal.ssj.stochprocess.MultivariateBrownianMotionPCA;
import umontreal.ssj.stochprocess.MultivariateGeometricBrownianMotion;

/**
 * The contracts in SSJ, which has processes and point sets but leaves payoffs to its user. It has
 * no Heston model or early exercise.
 */
final class Ssj {
  private static final int REPLICATES = 32;
  private static final double DISCOUNT = Math.exp(-0.05);
  private static final int FIXINGS = Textbook.FIXINGS;
  private static final double GEOMETRIC =
      (Double) PricingFunctions.exact(Workload.GBM, "asian(call,100,1,252,geometric)", null);

  private Ssj() {}

  /** With scrambled Sobol points, and whatever else helps. */
  static Optional<Supplier<Quote>> best(Workload workload) {
    return Optional.ofNullable(
        switch (workload) {
          case EUROPEAN -> () -> onEnd(end -> DISCOUNT * Math.max(end - 100, 0));
          case ASIAN -> () -> asian(11);
          case BARRIER ->
              () ->
                  onEnd(
                      end ->
                          end >= 130
                              ? 0
                              : DISCOUNT
                                  * Math.max(end - 100, 0)
                                  * -Math.expm1(-2 * Math.log(1.3) * Math.log(130 / end) / 0.04));
          case ACCRUAL -> Ssj::accrual;
          case BASKET -> Ssj::basket;
          // Pathwise delta alone, which flatters SSJ: the other four would cost a little more.
          case GREEKS -> () -> onEnd(end -> end > 100 ? DISCOUNT * end / 100 : 0);
          default -> null;
        });
  }

  /** If {@code tuned}, with its quickest generator and normal method instead of its usual ones. */
  static Quote plainAsian(int paths, boolean tuned) {
    NormalGen normals = tuned ? new NormalACRGen(new LFSR113()) : new NormalGen(new MRG32k3a());
    GeometricBrownianMotion process = process(new BrownianMotion(0, 0, 1, normals), FIXINGS);
    return Quote.ofReplicates(paths, path -> average(process.generatePath()));
  }

  /**
   * Sobol points on a bridge with the geometric control, 2 to the given power in each replicate.
   */
  static Quote asian(int power) {
    return sobol(
        power,
        FIXINGS,
        points -> {
          BrownianMotion motion = new BrownianMotionBridge(0, 0, 1, points);
          GeometricBrownianMotion process = process(motion, FIXINGS);
          return () -> {
            double payoff = average(process.generatePath());

            double logs = 0;
            double[] path = motion.getPath();
            for (int i = 1; i <= FIXINGS; i++) {
              logs += path[i];
            }
            // About the least-squares coefficient.
            return payoff
                - 1.035
                    * (DISCOUNT * Math.max(100 * Math.exp(logs / FIXINGS) - 100, 0) - GEOMETRIC);
          };
        });
  }

  private static Quote accrual() {
    return sobol(
        9,
        FIXINGS,
        points -> {
          GeometricBrownianMotion process =
              process(new BrownianMotionBridge(0, 0, 1, points), FIXINGS);
          return () -> {
            double[] path = process.generatePath();
            int days = 0;
            for (int i = 1; i <= FIXINGS; i++) {
              days += path[i] > 90 && path[i] < 110 ? 1 : 0;
            }
            return DISCOUNT * days;
          };
        });
  }

  private static double average(double[] path) {
    double sum = 0;
    for (int i = 1; i <= FIXINGS; i++) {
      sum += path[i];
    }
    return DISCOUNT * Math.max(sum / FIXINGS - 100, 0);
  }

  private static Quote onEnd(DoubleUnaryOperator payoff) {
    return sobol(
        11,
        1,
        points -> {
          GeometricBrownianMotion process = process(new BrownianMotion(0, 0, 1, points), 1);
          return () -> payoff.applyAsDouble(process.generatePath()[1]);
        });
  }

  private static Quote basket() {
    Function<Double, double[]> each =
        value -> DoubleStream.generate(() -> value).limit(10).toArray();
    double[][] correlation = new double[10][];
    Arrays.setAll(
        correlation, i -> IntStream.range(0, 10).mapToDouble(j -> i == j ? 1 : 0.5).toArray());
    return sobol(
        11,
        10,
        points -> {
          var motion =
              new MultivariateBrownianMotionPCA(
                  10, each.apply(0.0), each.apply(0.0), each.apply(1.0), correlation, points);
          var process =
              new MultivariateGeometricBrownianMotion(
                  10, each.apply(100.0), each.apply(0.05), each.apply(0.2), motion);
          process.setObservationTimes(new double[] {0, 1}, 1);
          return () -> {
            double[] path = process.generatePath();
            double sum = 0;
            for (int i = 10; i < 20; i++) {
              sum += path[i];
            }
            return DISCOUNT * Math.max(sum / 10 - 100, 0);
          };
        });
  }

  private static GeometricBrownianMotion process(BrownianMotion motion, int steps) {
    GeometricBrownianMotion process = new GeometricBrownianMotion(100, 0.05, 0.2, motion);
    process.setObservationTimes(1.0 / steps, steps);
    return process;
  }

  private static Quote sobol(
      int power, int dimensions, Function<RandomStream, DoubleSupplier> model) {
    SobolSequence net = new SobolSequence(power, 31, dimensions);
    RandomStream noise = new LFSR113();
    return Quote.ofReplicates(
        REPLICATES,
        replicate -> {
          net.leftMatrixScramble(noise);
          net.addRandomShift(noise);
          PointSetIterator points = net.iterator();
          DoubleSupplier outcome = model.apply(points);
          double sum = 0;
          for (int i = 0; i < 1 << power; i++) {
            sum += outcome.getAsDouble();
            points.resetNextSubstream();
          }
          return sum / (1 << power);
        });
  }
}
