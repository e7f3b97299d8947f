package io.montecell.montecarlo.estimate;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.estimate.importance.Pilot;
import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.Cholesky;
import io.montecell.montecarlo.numeric.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Fits the coefficients of control variates by least squares, on a pilot laid out as the run is.
 */
final class ControlFit {

  private static final int REPLICATES = 64;

  /** Where a problem offers no control, so many of its first draws serve. */
  private static final int DRAWS_AS_CONTROLS = 8;

  /** With less than this share of the variance left, the controls are the outcome itself. */
  private static final double EXACT_MATCH = 1e-14;

  /**
   * The correlation with the outcome that a control needs under importance sampling. The proposal
   * suits the outcome, so an unlike control has heavy tails once it is weighted.
   */
  private static final double LEAST_CORRELATION = 0.9;

  /**
   * A control whose standard deviation is below this share of its mean varies mostly by rounding.
   * Its coefficient would be huge, and would turn that rounding into a bias.
   */
  private static final double ROUNDING = 1e-10;

  /**
   * A regression of the outcome on the controls.
   *
   * @param residualShare 1 - R², the share of the variance that the controls leave
   */
  private record Fit(double[] coefficients, double residualShare, long paths) {
    String summary() {
      return "control coefficients %s from a pilot of %s paths"
          .formatted(
              Arrays.stream(coefficients)
                  .mapToObj(b -> Numbers.rounded(b, 4))
                  .collect(Collectors.joining(", ")),
              paths);
    }
  }

  /**
   * Fitted control variates: the integrand is Y - Σ b(i)·(C(i) - E C(i)).
   *
   * @param draws standard draws that serve as controls, after any that the problem offers
   * @param values b(i), which is 0 for a control that is left out
   */
  record Coefficients(List<Draw> draws, double[] values) {
    /** The controlled outcome, from Y followed by each C(i) - E C(i). */
    Node subtract(List<Node> terms) {
      Node sum = terms.get(0);
      for (int i = 0; i < Math.min(values.length, terms.size() - 1); i++) {
        sum = values[i] == 0 ? sum : sum.minus(terms.get(i + 1).times(values[i]));
      }
      return sum;
    }
  }

  private final EstimationPlan plan;
  private final MethodOptions options;
  private final RunSettings settings;

  ControlFit(EstimationPlan plan, MethodOptions options, RunSettings settings) {
    this.plan = plan;
    this.options = options;
    this.settings = settings;
  }

  /** The plan with its controls, if they are worth having. */
  EstimationPlan fitted() {
    boolean asked = options.has(Method.CONTROL);
    List<Draw> draws = List.of();
    List<TracedPath.Centred> terms = terms(draws);
    if (terms.size() == 1 && asked) {
      draws =
          compile(terms).draws().stream()
              .filter(draw -> draw.sampler() == null)
              .limit(DRAWS_AS_CONTROLS)
              .toList();
      terms = terms(draws);
      if (terms.size() == 1) {
        throw new Refusal(
            "method control has no control to use here: give control and controlMean");
      }
    }
    if (terms.size() == 1) {
      return plan;
    }
    Fit fit =
        options.pilot() instanceof PilotSize.NoPilot
            ? new Fit(DoubleStream.generate(() -> 1).limit(terms.size() - 1L).toArray(), 1, 0)
            : piloted(terms);
    boolean useful = fit.residualShare() > EXACT_MATCH && (asked || fit.residualShare() < 0.8);
    if (!useful && !options.ownControls()) {
      return asked
          ? plan.withNote(
              "the controls are left out: they match the outcome exactly, so nothing would be simulated")
          : plan;
    }
    EstimationPlan controlled = plan.with(new Coefficients(draws, fit.coefficients()));
    return asked ? controlled.withNote(fit.summary()) : controlled;
  }

  private List<TracedPath.Centred> terms(List<Draw> draws) {
    return plan.regressionTerms(new Graph(), draws);
  }

  private Fit piloted(List<TracedPath.Centred> terms) {
    Program program = compile(terms);
    long paths = settings.paths();
    if (options.pilot() instanceof PilotSize.Fixed fixed) {
      return regress(program, terms, fixed.paths());
    }
    if (!independent()) {
      return regress(program, terms, Math.max(1024, Math.min(16_384, paths / 16)));
    }
    // Magdon-Ismail's rule: stop once the pilot exceeds √(paths / (1 - R²)).
    Fit fit =
        regress(program, terms, options.pilot() instanceof PilotSize.Sequential ? 32 : Pilot.PATHS);
    while (fit.paths() < Math.min(paths, PilotSize.MOST_PATHS)
        && (double) fit.paths() <= Math.sqrt((double) paths / fit.residualShare())) {
      fit = regress(program, terms, 2 * fit.paths());
    }
    return fit;
  }

  private static Program compile(List<TracedPath.Centred> terms) {
    return Program.of(terms.stream().map(TracedPath.Centred::node).toList());
  }

  private boolean independent() {
    return plan.layout().method() == Method.PLAIN || plan.layout().method() == Method.STRATIFIED;
  }

  private Fit regress(Program program, List<TracedPath.Centred> terms, long paths) {
    Method method = plan.layout().method();
    PointLayout layout =
        method == Method.STRATIFIED
            ? plan.layout()
            : new PointLayout.Unstratified(
                method == Method.GRID ? Method.HYBRID : method,
                independent() ? OptionalInt.empty() : OptionalInt.of(REPLICATES));
    SamplingDesign design =
        layout.design(program, (paths + plan.pathsPerPoint() - 1) / plan.pathsPerPoint());
    RunSettings aside = settings.aside("controls");
    // Low-discrepancy points cancel much of the variance by themselves, so the regression is on
    // the means of replicates, which hold only the error that is left.
    double[][] columns =
        independent()
            ? Engine.sample(program, design, aside)
            : Arrays.stream(Engine.tally(program, design, aside, 0, design.groups()))
                .map(SamplingDesign::means)
                .toArray(double[][]::new);
    double[] units = new double[columns.length];
    for (int k = 0; k < columns.length; k++) {
      if (k > 0 && !usable(Moments.of(columns[k]), terms.get(k).mean())) {
        Arrays.fill(columns[k], 0);
      }
      units[k] = Moments.unit(columns[k], columns[k].length);
      Block.linear(1 / units[k], columns[k], 0, columns[k], columns[k].length);
    }
    long[] groups = method == Method.STRATIFIED ? design.sizes() : new long[] {columns[0].length};
    Arrays.stream(columns).forEach(column -> centre(column, groups));
    double[] y = columns[0];
    int n = y.length;
    double before = Block.dot(y, y, n);
    double[][] controls = Arrays.copyOfRange(columns, 1, columns.length);
    for (double[] control : controls) {
      double covariance = Block.dot(control, y, n);
      if (plan.weighted()
          && !options.ownControls()
          && covariance * covariance
              < LEAST_CORRELATION * LEAST_CORRELATION * before * Block.dot(control, control, n)) {
        Arrays.fill(control, 0);
      }
    }
    double[] coefficients = Cholesky.regress(controls, y, n);
    for (int k = 0; k < controls.length; k++) {
      Block.linear(1, y, -coefficients[k], controls[k], 0, y, n);
      coefficients[k] *= units[0] / units[k + 1];
    }
    return new Fit(
        coefficients,
        before > 0 ? Block.dot(y, y, n) / before : 1,
        design.size() * plan.pathsPerPoint());
  }

  /** A sample mean far from the known one shows that a control rests on draws too rare to fit. */
  private boolean usable(Moments centred, Node mean) {
    boolean varies =
        mean.random() || centred.standardDeviation() > ROUNDING * Math.abs(mean.value());
    return varies && (options.ownControls() || !centred.differsFromZero());
  }

  /** Subtracts from each group of consecutive values its own mean. */
  private static void centre(double[] column, long[] groups) {
    int from = 0;
    for (long size : groups) {
      int to = from + (int) size;
      double mean = Moments.of(Arrays.copyOfRange(column, from, to)).mean();
      for (; from < to; from++) {
        column[from] -= mean;
      }
    }
  }
}
