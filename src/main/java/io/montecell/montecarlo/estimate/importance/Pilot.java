package io.montecell.montecarlo.estimate.importance;

import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.engine.Tally;
import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.points.Sobol;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Small runs of a problem, each on draws of its own, to fit a proposal to. */
public final class Pilot {
  /** The usual size of one run. */
  public static final int PATHS = 2048;

  /** The problem on a new graph: its unweighted outcome, its weight, and the proposal's draws. */
  public record Traced(Node outcome, Node weight, List<Node> proposed) {}

  /**
   * One run.
   *
   * @param magnitudes the absolute outcome at each point, unweighted
   * @param weights the likelihood ratio at each point
   * @param draws the draws that the proposal made, on its own scale, as {@code [axis][point]}
   */
  record Sample(double[] magnitudes, double[] weights, double[][] draws) {
    /** The absolute weighted outcomes. */
    double[] weighted() {
      double[] terms = new double[magnitudes.length];
      Arrays.setAll(terms, i -> magnitudes[i] * weights[i]);
      return terms;
    }
  }

  /** A run, and its estimate of the mean of the unweighted outcome. */
  record Measured(Sample sample, Estimate mean) {}

  private final Function<Optional<ImportanceProposal>, Traced> tracer;
  private final boolean buildsPath;
  private final RunSettings settings;
  private @Nullable Program plain;
  private int runs;

  /**
   * A pilot of the problem that the tracer gives.
   *
   * @param tracer traces the problem under a proposal, or on its own draws
   * @param buildsPath whether the draws build a Brownian path, whose first few decide most of it
   */
  public Pilot(
      Function<Optional<ImportanceProposal>, Traced> tracer,
      boolean buildsPath,
      RunSettings settings) {
    this.tracer = tracer;
    this.buildsPath = buildsPath;
    this.settings = settings;
  }

  /** The problem's draws, lowest dimension first. */
  public List<Draw> draws() {
    return plain().draws();
  }

  /** Whether some draw comes from a rejection or Metropolis sampler. */
  public boolean usesSampler() {
    return draws().stream().anyMatch(draw -> draw.sampler() != null);
  }

  boolean buildsPath() {
    return buildsPath;
  }

  /** The first draws, at most so many, and at most 8 of a path's. */
  List<Draw> leading(int most) {
    return draws().stream().limit(buildsPath ? Math.min(most, 8) : most).toList();
  }

  /** The seed and the deadline for a search. */
  RunSettings searchSettings() {
    return settings.aside("search");
  }

  /** The unweighted outcome on a new graph, as a function of the draws that the proposal makes. */
  Node trace(ImportanceProposal proposal) {
    return tracer.apply(Optional.of(proposal)).outcome();
  }

  /** Runs on the problem's own draws. */
  Sample run(int paths) {
    return run(plain(), paths);
  }

  Sample run(ImportanceProposal proposal, int paths) {
    return run(compile(Optional.of(proposal)), paths);
  }

  private Sample run(Program program, int paths) {
    SamplingDesign design =
        SamplingDesign.single(
            paths, new Sobol(program.draws().size(), true), SamplingDesign.Spread.NONE);
    return sample(Engine.sample(program, design, settings.aside("pilot " + runs++)));
  }

  /** Runs on points whose layout gives an error bar. */
  Measured measure(ImportanceProposal proposal, Function<Program, SamplingDesign> layout) {
    Program program = compile(Optional.of(proposal));
    SamplingDesign design = layout.apply(plain());
    double[][] outputs = new double[program.outputs()][Math.toIntExact(design.size())];
    Tally[][] tallies = Engine.tally(program, design, settings.aside("pilot " + runs++), outputs);
    return new Measured(sample(outputs), design.combine(tallies[0]));
  }

  private static Sample sample(double[][] sample) {
    Arrays.setAll(sample[0], i -> Math.abs(sample[0][i]));
    return new Sample(sample[0], sample[1], Arrays.copyOfRange(sample, 2, sample.length));
  }

  private Program plain() {
    if (plain == null) {
      plain = compile(Optional.empty());
    }
    return plain;
  }

  private Program compile(Optional<ImportanceProposal> proposal) {
    Traced traced = tracer.apply(proposal);
    return Program.of(
        Stream.concat(Stream.of(traced.outcome(), traced.weight()), traced.proposed().stream())
            .toList());
  }
}
