package io.montecell.montecarlo.estimate;

import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.estimate.importance.Periodisation;
import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.points.ShiftedLattice;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem with its methods chosen and fitted. It is immutable, and nothing in it depends on the
 * draws of the main run, so that run's mean is unbiased.
 */
public final class EstimationPlan {
  /** With fewer points in a replicate, a lattice is too coarse to gain on Sobol's points. */
  private static final int FEWEST_LATTICE_POINTS = 32;

  private final Problem problem;
  private final DrawTransform transform;
  private final PointLayout layout;
  private final ControlFit.@Nullable Coefficients controls;

  /** The methods in use, apart from the layout's. */
  private final Set<Method> methods;

  private final List<String> notes;
  private final List<String> warnings;

  EstimationPlan(Problem problem, DrawTransform transform, PointLayout layout) {
    this(problem, transform, layout, null, Set.of(), List.of(), problem.warnings());
  }

  private EstimationPlan(
      Problem problem,
      DrawTransform transform,
      PointLayout layout,
      ControlFit.@Nullable Coefficients controls,
      Set<Method> methods,
      List<String> notes,
      List<String> warnings) {
    this.problem = problem;
    this.transform = transform;
    this.layout = layout;
    this.controls = controls;
    this.methods = Set.copyOf(methods);
    this.notes = List.copyOf(notes);
    this.warnings = List.copyOf(warnings);
  }

  EstimationPlan with(DrawTransform other) {
    return new EstimationPlan(problem, other, layout, controls, methods, notes, warnings);
  }

  EstimationPlan with(PointLayout other) {
    return new EstimationPlan(problem, transform, other, controls, methods, notes, warnings);
  }

  EstimationPlan with(ControlFit.Coefficients other) {
    return new EstimationPlan(problem, transform, layout, other, methods, notes, warnings)
        .with(Method.CONTROL);
  }

  EstimationPlan with(Method method) {
    Set<Method> more = EnumSet.of(method);
    more.addAll(methods);
    return new EstimationPlan(problem, transform, layout, controls, more, notes, warnings);
  }

  EstimationPlan withNote(String note) {
    List<String> more = Stream.concat(notes.stream(), Stream.of(note)).toList();
    return new EstimationPlan(problem, transform, layout, controls, methods, more, warnings);
  }

  EstimationPlan withWarnings(List<String> others) {
    List<String> more = Stream.concat(warnings.stream(), others.stream()).toList();
    return new EstimationPlan(problem, transform, layout, controls, methods, notes, more);
  }

  /**
   * The plan on a {@link ShiftedLattice}, if the outcome is a continuous function of one normal. It
   * has no controls, since the lattice leaves no error in what is smooth.
   */
  public Optional<EstimationPlan> onLattice(long paths) {
    if (changesDraws() || layout.method() != Method.SOBOL) {
      return Optional.empty();
    }
    Program outcome =
        Program.of(List.of(problem.trace(transform.apply(new Graph(), false)).value()));
    List<Draw> draws = outcome.draws();
    if (draws.size() != 1
        || draws.get(0).kind() != Draw.Kind.NORMAL
        || outcome.anyJumps()
        || layout.design(outcome, paths).sizes()[0] < FEWEST_LATTICE_POINTS) {
      return Optional.empty();
    }
    return Optional.of(
        new EstimationPlan(
            problem,
            transform.with(new Periodisation(draws.get(0))),
            new PointLayout.Lattice(layout),
            null,
            methods.contains(Method.CONDITIONAL) ? Set.of(Method.CONDITIONAL) : Set.of(),
            notes,
            warnings));
  }

  /** See {@link #onLattice}. */
  public boolean isOnLattice() {
    return layout instanceof PointLayout.Lattice;
  }

  public Problem problem() {
    return problem;
  }

  DrawTransform transform() {
    return transform;
  }

  PointLayout layout() {
    return layout;
  }

  /** What was fitted, for the report. */
  List<String> notes() {
    return notes;
  }

  boolean uses(Method method) {
    return method == layout.method() || methods.contains(method);
  }

  /** The methods in use, as the option would name them. */
  public String method() {
    return Method.label(with(layout.method()).methods);
  }

  /** Whether outcomes carry importance weights from changed draws. */
  public boolean weighted() {
    return transform.weighted();
  }

  /** Whether a problem sees anything but the engine's own draws, each used once. */
  public boolean changesDraws() {
    return weighted() || uses(Method.ANTITHETIC);
  }

  /** Whether the error falls faster than 1/√paths. */
  public boolean quasi() {
    return layout.method().isQuasi() && layout.method() != Method.LHS;
  }

  /** The node whose mean is the problem's value, with every method applied. */
  public Node integrand(Graph graph) {
    return integrand(graph, problem::trace);
  }

  /** The same methods and coefficients applied to a problem near this one, such as a bumped one. */
  public Node integrand(DrawSource base, Function<DrawSource, Outcome> nearby) {
    return controlled(paths(base, nearby));
  }

  /** The problem's integrand with its bias indicators and the plan's warnings. */
  public Integrand integrandWithBias(Graph graph) {
    return integrandWithBias(graph, problem::trace);
  }

  /** The same for a nearby problem. Indicators are weighted and controlled like the value. */
  public Integrand integrandWithBias(DrawSource base, Function<DrawSource, Outcome> nearby) {
    List<TracedPath> paths = paths(base, nearby);
    double[] coefficients = controls == null ? new double[0] : controls.values();
    return new Integrand(
        controlled(paths),
        nodes(average(paths, path -> path.biasIndicators(coefficients))),
        warnings,
        false);
  }

  /** The outcome, and then each control less its mean, with the given draws as further controls. */
  List<TracedPath.Centred> regressionTerms(Graph graph, List<Draw> draws) {
    return average(paths(graph, problem::trace), path -> path.withControls(draws));
  }

  /** One path, or an antithetic pair. */
  private List<TracedPath> paths(DrawSource base, Function<DrawSource, Outcome> trace) {
    List<TracedPath> paths = new ArrayList<>();
    for (int i = 0; i < pathsPerPoint(); i++) {
      TransformedDraws source = transform.apply(base, i == 1);
      paths.add(new TracedPath(source, trace.apply(source)));
    }
    return paths;
  }

  private Node controlled(List<TracedPath> paths) {
    ControlFit.Coefficients fitted = controls;
    return fitted == null
        ? average(paths, path -> List.of(path.value())).get(0).node()
        : fitted.subtract(nodes(average(paths, path -> path.withControls(fitted.draws()))));
  }

  private static List<Node> nodes(List<TracedPath.Centred> terms) {
    return terms.stream().map(TracedPath.Centred::node).toList();
  }

  private static List<TracedPath.Centred> average(
      List<TracedPath> paths, Function<TracedPath, List<TracedPath.Centred>> terms) {
    List<TracedPath.Centred> first = terms.apply(paths.get(0));
    if (paths.size() == 1) {
      return first;
    }
    List<TracedPath.Centred> mirror = terms.apply(paths.get(1));
    return IntStream.range(0, first.size())
        .mapToObj(i -> first.get(i).averagedWith(mirror.get(i)))
        .toList();
  }

  /** How many paths one point gives: two with antithetics. */
  int pathsPerPoint() {
    return uses(Method.ANTITHETIC) ? 2 : 1;
  }

  /** A design of at least so many paths. */
  public SamplingDesign design(Program program, long paths) {
    return layout.design(program, (paths + pathsPerPoint() - 1) / pathsPerPoint());
  }

  /** The means of a program made of this plan's integrands, with no bias and no warnings. */
  public List<Estimate> run(Program program, RunSettings settings) {
    return Engine.estimate(program, design(program, settings.paths()), settings).stream()
        .map(estimate -> estimate.withPaths(estimate.paths() * pathsPerPoint()))
        .toList();
  }
}
