package io.montecell.finance.calibration;

import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.finance.analytic.FourierPrices;
import io.montecell.finance.analytic.LogPriceTransform;
import io.montecell.finance.market.Surface;
import io.montecell.finance.model.Model;
import io.montecell.finance.smile.Black;
import io.montecell.montecarlo.engine.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;

/**
 * The parameters that minimise the squared errors in implied vol, by Levenberg and Marquardt's
 * method. It searches from a few points that the quotes suggest and from the given parameters, and
 * refines the best result. Nothing is random.
 */
public final class Calibration {
  /** A search stops when a step cuts the squared errors by less than this share. */
  private static final double ROUGH = 1e-3;

  private static final double FINE = 1e-10;
  private static final int ROUGH_ITERATIONS = 40;
  private static final int FINE_ITERATIONS = 300;

  /** A root-mean-square error below this is that of the prices themselves. */
  private static final double EXACT = 1e-8;

  /** At its limit, a search has converged if its last tenth cut the error by less than this. */
  private static final double STALLED = 1e-6;

  /** The step in a parameter's angle over which a derivative is measured. */
  private static final double STEP = 1e-6;

  /**
   * What was found.
   *
   * @param arguments those of the model's description that were not held
   * @param error the root mean square, in vol
   */
  public record Calibrated(Map<String, double[]> arguments, double error, boolean converged) {}

  private record Expiry(FourierPrices prices, List<Black> options) {}

  private record SearchResult(double[] angles, double error, boolean converged) {}

  private final ModelFamily family;
  private final int[] free;
  private final List<Expiry> expiries = new ArrayList<>();
  private final List<Black> options;
  private final double[] quotes;
  private final Deadline deadline;

  private Calibration(Model model, Surface surface, List<String> fixed, Deadline deadline) {
    this.deadline = deadline;
    List<Surface.Smile> smiles = surface.smiles();
    double last = smiles.get(smiles.size() - 1).expiry();
    family =
        ModelFamily.of(
            model,
            new ModelFamily.AtTheMoney(
                surface.nearestVol(0, model.quote(0)), surface.nearestVol(last, model.quote(0))));
    if (model.until(last).carry().paysCash()) {
      throw new Refusal(
          "this model's options have no closed form with a cash dividend before the last expiry: give proportional dividends, or use MC.LOCALVOL");
    }
    free = free(family.parameters(), fixed);
    ImpliedVols vols = new ImpliedVols(model);
    for (Surface.Smile smile : smiles) {
      List<Black> own =
          Arrays.stream(smile.strikes())
              .mapToObj(strike -> vols.black(strike, smile.expiry()))
              .toList();
      double stdDev = Arrays.stream(smile.vols()).max().orElseThrow() * Math.sqrt(smile.expiry());
      expiries.add(
          new Expiry(
              new FourierPrices(
                  smile.expiry(),
                  own.stream().mapToDouble(Black::moneyness).toArray(),
                  stdDev,
                  FourierPrices.Effort.QUICK),
              own));
    }
    options = expiries.stream().flatMap(expiry -> expiry.options().stream()).toList();
    quotes = surface.vols();
    if (quotes.length < free.length) {
      throw new Refusal(
          "the surface has %s quotes for %s free parameters: give more quotes, or name some parameters in fixed"
              .formatted(quotes.length, free.length));
    }
  }

  /** {@code fixed} names the parameters that keep their given values. */
  public static Calibrated of(Model model, Surface surface, List<String> fixed, Deadline deadline) {
    return new Calibration(model.withCarry(model.carry().inOwnCurrency()), surface, fixed, deadline)
        .run();
  }

  private static int[] free(List<ModelFamily.SearchedParameter> parameters, List<String> fixed) {
    List<String> names =
        parameters.stream().map(ModelFamily.SearchedParameter::name).distinct().toList();
    for (String name : fixed) {
      if (names.stream().noneMatch(name::equalsIgnoreCase)) {
        throw new Refusal(
            "fixed has %s, which is not a parameter of this model: use %s"
                .formatted(Spelling.quoted(name), String.join(", ", names)));
      }
    }
    int[] free =
        IntStream.range(0, parameters.size())
            .filter(i -> fixed.stream().noneMatch(parameters.get(i).name()::equalsIgnoreCase))
            .toArray();
    if (free.length == 0) {
      throw new Refusal("fixed holds every parameter, which leaves nothing to calibrate");
    }
    return free;
  }

  private Calibrated run() {
    SearchResult best =
        family.starts().stream()
            .map(start -> search(angles(start), ROUGH, ROUGH_ITERATIONS))
            .min(Comparator.comparingDouble(SearchResult::error))
            .orElseThrow();
    best = search(best.angles(), FINE, FINE_ITERATIONS);
    // The given parameters win only if they lead clearly lower, so that the fit does not depend on
    // them.
    SearchResult given = search(angles(givenValues()), ROUGH, ROUGH_ITERATIONS);
    if (given.error() < (1 - ROUGH) * best.error() - EXACT) {
      best = search(given.angles(), FINE, FINE_ITERATIONS);
    }
    Map<String, double[]> arguments = new HashMap<>(family.results().apply(values(best.angles())));
    arguments
        .keySet()
        .retainAll(Arrays.stream(free).mapToObj(i -> family.parameters().get(i).name()).toList());
    return new Calibrated(arguments, best.error(), best.converged());
  }

  private SearchResult search(double[] start, double tolerance, int iterations) {
    List<Double> errors = new ArrayList<>();
    LeastSquaresProblem problem =
        new LeastSquaresBuilder()
            .start(start)
            .target(quotes)
            .model(new Residuals())
            .lazyEvaluation(true)
            .checker(
                (iteration, before, after) -> {
                  errors.add(after.getRMS());
                  return iteration >= iterations || after.getRMS() < EXACT;
                })
            .maxIterations(Integer.MAX_VALUE)
            .maxEvaluations(Integer.MAX_VALUE)
            .build();
    LeastSquaresOptimizer.Optimum optimum =
        new LevenbergMarquardtOptimizer()
            .withInitialStepBoundFactor(1)
            .withCostRelativeTolerance(tolerance)
            .withParameterRelativeTolerance(FINE)
            .optimize(problem);
    boolean converged =
        optimum.getIterations() < iterations
            || errors.get(errors.size() * 9 / 10) - optimum.getRMS() < STALLED;
    return new SearchResult(optimum.getPoint().toArray(), optimum.getRMS(), converged);
  }

  /** The model's implied vols. The Jacobian reuses the prices and vols of the last point. */
  private final class Residuals implements ValueAndJacobianFunction {
    private double[] point = new double[0];
    private double[] prices = new double[0];
    private double[] vols = new double[0];

    @Override
    public RealVector computeValue(double[] angles) {
      if (!Arrays.equals(angles, point)) {
        point = angles.clone();
        prices = timeValues(angles);
        vols =
            IntStream.range(0, quotes.length)
                .mapToDouble(i -> options.get(i).impliedVol(prices[i], quotes[i]))
                .toArray();
      }
      return new ArrayRealVector(vols);
    }

    @Override
    public RealMatrix computeJacobian(double[] angles) {
      computeValue(angles);
      double[] slopes =
          IntStream.range(0, quotes.length)
              .mapToDouble(i -> options.get(i).volSlope(vols[i]) / STEP)
              .toArray();
      double[][] jacobian = new double[quotes.length][angles.length];
      for (int j = 0; j < angles.length; j++) {
        double[] moved = angles.clone();
        moved[j] += STEP;
        double[] others = timeValues(moved);
        for (int i = 0; i < quotes.length; i++) {
          jacobian[i][j] = (others[i] - prices[i]) * slopes[i];
        }
      }
      return new Array2DRowRealMatrix(jacobian, false);
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector angles) {
      return new Pair<>(computeValue(angles.toArray()), computeJacobian(angles.toArray()));
    }
  }

  private double[] timeValues(double[] angles) {
    deadline.check();
    LogPriceTransform transform = family.transform().apply(values(angles));
    return expiries.stream()
        .flatMapToDouble(expiry -> Arrays.stream(expiry.prices().timeValues(transform)))
        .toArray();
  }

  private double[] givenValues() {
    return family.parameters().stream().mapToDouble(ModelFamily.SearchedParameter::given).toArray();
  }

  /** Every parameter, from the angles of the free ones. */
  private double[] values(double[] angles) {
    double[] values = givenValues();
    for (int j = 0; j < free.length; j++) {
      values[free[j]] = family.parameters().get(free[j]).value(angles[j]);
    }
    return values;
  }

  private double[] angles(double[] values) {
    return Arrays.stream(free)
        .mapToDouble(i -> family.parameters().get(i).angle(values[i]))
        .toArray();
  }
}
