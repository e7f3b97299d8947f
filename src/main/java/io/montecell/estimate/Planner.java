package io.montecell.estimate;

import io.montecell.engine.Design;
import io.montecell.engine.Engine;
import io.montecell.engine.Settings;
import io.montecell.engine.Tally;
import io.montecell.graph.Construction;
import io.montecell.graph.Draw;
import io.montecell.graph.Graph;
import io.montecell.graph.Program;
import io.montecell.numeric.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Settles the methods for a problem, choosing for {@code auto} and fitting what needs a pilot. */
public final class Planner {
  private static final int STRATA = 32;

  /** Below this effective share of the paths, an outcome is rare enough to try a tilt. */
  private static final double RARE = 0.03;

  /** A tilt disturbs even points, so auto wants a clear gain from it. */
  private static final double WORTHWHILE = 3;

  private final Recipe recipe;
  private final Settings settings;
  private final Plan plan;
  private final Pilot pilot;
  private final boolean auto;

  private Planner(Plan plan, Recipe recipe, Settings settings) {
    this.plan = plan;
    this.recipe = recipe;
    this.settings = settings;
    this.pilot = new Pilot(plan, settings);
    this.auto = recipe.has(Method.AUTO);
  }

  public static Plan plan(Problem problem, Recipe recipe, Settings settings) {
    return plan(problem, recipe, settings, true);
  }

  /** Without {@code mayTilt}, auto leaves the draws alone, as problems far from this one need. */
  public static Plan plan(Problem given, Recipe recipe, Settings settings, boolean mayTilt) {
    if (recipe.has(Method.MLMC)) {
      throw new Refusal("mlmc gives a single price only: use another method here");
    }
    boolean auto = recipe.has(Method.AUTO);
    Optional<Problem> conditioned =
        auto || recipe.has(Method.CONDITIONAL) ? given.conditioned() : Optional.empty();
    if (conditioned.isEmpty() && recipe.has(Method.CONDITIONAL)) {
      throw new Refusal(
          "conditional has nothing to average out here: it serves continuous barriers, and Europeans and digitals under Heston or Merton");
    }
    Problem problem = conditioned.orElse(given).prepared(settings);
    if (recipe.has(Method.IMPORTANCE) && recipe.proposal() instanceof Proposal.Law law) {
      problem = problem.proposed(law.distribution(), settings);
    }
    Method layout = recipe.layout(auto ? Method.SOBOL : Method.PLAIN);
    boolean ordered = auto || layout != Method.PLAIN || recipe.has(Method.IMPORTANCE);
    Construction construction =
        Objects.requireNonNullElse(
            recipe.construction(), ordered ? problem.construction() : Construction.INCREMENTAL);
    Plan plan = new Plan(problem, construction, new Layout(layout, recipe.replicates()));
    conditioned.ifPresent(unused -> plan.methods.add(Method.CONDITIONAL));
    new Planner(plan, recipe, settings).fit(mayTilt);
    return plan;
  }

  private void fit(boolean mayTilt) {
    boolean plain = plan.layout.method() == Method.PLAIN && !auto && !recipe.has(Method.ANTITHETIC);
    boolean sampled = !plain && pilot.sampled();
    if (sampled) {
      if (recipe.layout(Method.PLAIN) != Method.PLAIN || recipe.has(Method.ANTITHETIC)) {
        throw Pilot.notForSamplers(Method.label(recipe.methods()));
      }
      plan.layout = new Layout(Method.PLAIN, recipe.replicates());
    }
    if (recipe.has(Method.IMPORTANCE)) {
      importance();
    } else if (auto && mayTilt && !sampled) {
      double share = pilot.effectiveShare(null);
      if (share < RARE) {
        findTilt(WORTHWHILE * share);
      }
    }
    if (recipe.has(Method.ANTITHETIC)) {
      plan.methods.add(Method.ANTITHETIC);
    }
    if (plan.layout.method() == Method.STRATIFIED) {
      stratify();
    }
    if (recipe.has(Method.CONTROL) || auto) {
      new ControlFit(plan, recipe, settings).fit();
    }
    if (plan.layout.method() == Method.STRATIFIED && recipe.optimal()) {
      allocate();
    }
    if (plan.layout.method() == Method.HYBRID && recipe.replicates() == 0) {
      plan.notes.add(
          "hybrid's error bar is conservative: it comes from differences between neighbouring cells");
    } else if (plan.layout.method() == Method.GRID) {
      plan.notes.add("the grid rule has no error bar");
    }
  }

  private void importance() {
    plan.methods.add(Method.IMPORTANCE);
    Proposal proposal = recipe.proposal();
    if (proposal instanceof Proposal.Drift drift) {
      if (pilot.draws().stream().noneMatch(draw -> draw.kind() == Draw.Kind.NORMAL)) {
        throw new Refusal("drift moves normal draws, and this problem has none: use proposal");
      }
      plan.drift = drift.rate();
    } else if (proposal instanceof Proposal.Histogram histogram) {
      adopt(Histogram.fit(pilot, histogram.bins()));
    } else if (proposal instanceof Proposal.Kernels) {
      adopt(Kernels.fit(pilot));
    } else if (proposal instanceof Proposal.Found) {
      findTilt(-1);
    }
  }

  /** Adopts the tilt that leaves the largest effective share of paths, if that beats the bar. */
  private void findTilt(double bar) {
    if (bar >= 0 && pilot.draws().isEmpty()) {
      return;
    }
    List<Tilt> tilts = new ArrayList<>(List.of(Shift.fit(pilot), Shift.wide(pilot.leading(2))));
    if (plan.problem.construction() == Construction.INCREMENTAL) {
      tilts.add(Histogram.fit(pilot, 0));
    }
    Tilt best = tilts.get(0);
    double share = pilot.effectiveShare(best);
    for (Tilt other : tilts.subList(1, tilts.size())) {
      double its = pilot.effectiveShare(other);
      if (its > 1.5 * share) {
        best = other;
        share = its;
      }
    }
    if (share > bar) {
      adopt(best);
    }
  }

  private void adopt(Tilt tilt) {
    plan.tilt = tilt;
    plan.methods.add(Method.IMPORTANCE);
    plan.notes.add(tilt.summary());
  }

  private void stratify() {
    double[] chances =
        recipe.has(Method.IMPORTANCE) && recipe.proposal() instanceof Proposal.Law law
            ? law.distribution().shares()
            : new double[0];
    if (chances.length == 0 || recipe.strata() > 0) {
      chances =
          new double
              [recipe.strata() > 0
                  ? recipe.strata()
                  : (int) Math.max(1, Math.min(STRATA, settings.paths() / 256))];
      Arrays.fill(chances, 1.0 / chances.length);
    }
    plan.layout = new Layout(Method.STRATIFIED, 0, chances, chances);
  }

  /** Neyman's allocation, with a tenth kept proportional in case the pilot misses something. */
  private void allocate() {
    double[] chances = plan.layout.chances();
    Program program = Program.of(List.of(plan.integrand(new Graph())));
    Design design = plan.layout.design(program, Math.max(Pilot.PATHS, 32L * chances.length));
    Tally[] strata =
        Engine.tally(program, design, settings.aside("allocation"), 0, chances.length)[0];
    double[] need = new double[chances.length];
    Arrays.setAll(need, i -> chances[i] * Math.sqrt(strata[i].moments().variance()));
    double total = Arrays.stream(need).sum();
    if (total > 0) {
      Arrays.setAll(need, i -> 0.9 * need[i] / total + 0.1 * chances[i]);
      plan.layout = new Layout(Method.STRATIFIED, 0, chances, need);
    }
  }
}
