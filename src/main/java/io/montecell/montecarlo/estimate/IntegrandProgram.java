package io.montecell.montecarlo.estimate;

import io.montecell.montecarlo.engine.Engine;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.engine.Tally;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.Simplifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Integrands of one graph, compiled together with their bias indicators. */
final class IntegrandProgram {

  private final List<Integrand> integrands;

  /** Its outputs are every value, and then each integrand's indicators in turn. */
  private final Program program;

  IntegrandProgram(List<Integrand> integrands) {
    this(integrands, false);
  }

  /** See {@link JointRun#simplified}. */
  IntegrandProgram(List<Integrand> integrands, boolean simplified) {
    this.integrands = List.copyOf(integrands);
    List<Node> outputs =
        Stream.concat(
                integrands.stream().map(Integrand::value),
                integrands.stream().flatMap(integrand -> integrand.biasIndicators().stream()))
            .toList();
    this.program =
        Program.of(simplified ? Simplifier.of(outputs, exactOutputs()::contains) : outputs);
  }

  /** Those that are not derived, and so must keep their bits. */
  private Set<Node> exactOutputs() {
    return integrands.stream()
        .filter(integrand -> !integrand.derived())
        .flatMap(Integrand::nodes)
        .collect(Collectors.toSet());
  }

  Program program() {
    return program;
  }

  List<Integrand> integrands() {
    return integrands;
  }

  /** Each integrand's mean, with its bias and its warnings, on the plan's layout. */
  List<Estimate> estimate(EstimationPlan plan, RunSettings settings) {
    SamplingDesign design = plan.design(program, settings.paths());
    return tally(plan, settings, 0, 1).stream()
        .map(
            tallies ->
                design
                    .combine(tallies.value())
                    .withBias(tallies.biasIndicators().stream().map(design::combine).toList())
                    .withPaths(design.size() * plan.pathsPerPoint())
                    .withWarnings(tallies.warnings()))
        .toList();
  }

  /** The tallies of one of so many equal shares of the design's groups, numbered from 0. */
  List<JointRun.Tallies> tally(EstimationPlan plan, RunSettings settings, int part, int parts) {
    SamplingDesign design = plan.design(program, settings.paths());
    double[][] kept = parts == 1 ? ErrorBarDiagnosis.worthKeeping(this, design) : new double[0][];
    Tally[][] outputs =
        kept.length > 0
            ? Engine.tally(program, design, settings, kept)
            : Engine.tally(
                program,
                design,
                settings,
                part * design.groups() / parts,
                (part + 1) * design.groups() / parts);
    List<String> samplers = Engine.samplerWarnings(program, settings.deadline());
    List<Optional<String>> doubts =
        new ErrorBarDiagnosis(this, plan, settings).warnings(design, outputs, kept);
    List<JointRun.Tallies> results = new ArrayList<>();
    int next = integrands.size();
    for (int i = 0; i < integrands.size(); i++) {
      int first = next;
      next += integrands.get(i).biasIndicators().size();
      List<String> warnings = new ArrayList<>(doubts.get(i).stream().toList());
      warnings.addAll(samplers);
      warnings.addAll(integrands.get(i).warnings());
      results.add(
          new JointRun.Tallies(
              outputs[i], Arrays.asList(outputs).subList(first, next), List.copyOf(warnings)));
    }
    return results;
  }
}
