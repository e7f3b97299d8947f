package io.montecell.estimate;

import io.montecell.engine.Design;
import io.montecell.engine.Engine;
import io.montecell.engine.Estimate;
import io.montecell.engine.Settings;
import io.montecell.graph.Graph;
import io.montecell.graph.Node;
import io.montecell.graph.Program;
import java.util.ArrayList;
import java.util.List;

/** One plan's integrand, compiled. */
final class SingleLevel implements Estimator {
  private final Problem given;
  private final Plan plan;
  private final Program program;

  SingleLevel(Problem problem, Recipe recipe, Settings settings) {
    this.plan = Planner.plan(problem, recipe, settings);
    boolean changed =
        plan.methods.contains(Method.CONDITIONAL)
            || (recipe.has(Method.IMPORTANCE) && recipe.proposal() instanceof Proposal.Law);
    this.given = changed ? problem : plan.problem;
    this.program = Program.of(List.of(plan.integrand(new Graph())));
  }

  /** Passes for each evaluation. */
  double cost() {
    return (double) program.length() / plan.copies();
  }

  @Override
  public Estimate run(Settings settings) {
    return plan.run(program, settings).get(0);
  }

  @Override
  public String method() {
    return plan.method();
  }

  @Override
  public boolean quasi() {
    return plan.quasi();
  }

  /** Taken under the plan's tilt, since plain paths may never meet a rare outcome. */
  @Override
  public double plainVariance(Settings settings, double mean) {
    Driver driver = plan.driver(new Graph(), false);
    Node y = given.prepared(settings).trace(driver).value();
    double centre = plan.weighted() ? 0 : mean;
    Program squares = Program.of(List.of(y.minus(centre).square().times(driver.weight())));
    double second =
        Engine.estimate(squares, Design.independent(Diagnosis.PATHS), settings.aside("plain"))
            .get(0)
            .value();
    return Math.max(0, second - (mean - centre) * (mean - centre));
  }

  @Override
  public List<String> notes(Settings settings, Estimate estimate) {
    List<String> notes = new ArrayList<>();
    notes.add(
        Diagnosis.note(program, settings, estimate, plan.methods.contains(Method.IMPORTANCE)));
    notes.add(plan.problem.bias());
    notes.addAll(plan.notes);
    return notes;
  }
}
