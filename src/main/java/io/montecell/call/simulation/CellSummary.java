package io.montecell.call.simulation;

import io.montecell.base.Refusal;
import io.montecell.call.option.Options;
import io.montecell.call.request.ProblemStatement;
import io.montecell.call.request.Request;
import io.montecell.call.request.Warned;
import io.montecell.call.request.Warnings;
import io.montecell.montecarlo.cells.CellModel;
import io.montecell.montecarlo.distribution.Distribution;
import io.montecell.montecarlo.distribution.Distributions;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.Expectation;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Problem;
import io.montecell.montecarlo.formula.Formula;
import io.montecell.montecarlo.summary.Drivers;
import io.montecell.montecarlo.summary.Drivers.Driver;
import io.montecell.montecarlo.summary.Profile;
import java.util.ArrayList;
import java.util.List;

/**
 * All that a simulation says about one cell.
 *
 * @param drivers largest first; only the leading ones if there are very many inputs
 * @param inputs how many random inputs it has
 */
public record CellSummary(
    Estimate mean, Profile profile, List<Driver> drivers, int inputs, List<String> warnings) {
  /** How many inputs are measured when there are too many to measure them all. */
  private static final int LEADING = 8;

  /** Nobody's window is frozen while the command line runs, so it may take longer than a cell. */
  private static final String DEFAULT_SECONDS = "seconds=600;";

  /**
   * In a trial with more operations, auto's search for rare outcomes could pass a path's limits.
   */
  private static final int MOST_SEARCHED = 20_000;

  /** Operations times trials that take a few seconds. The largest model still gets 4,096 trials. */
  private static final long BUDGET = 1L << 32;

  private static final int USUAL_TRIALS = 65_536;

  private static final List<String> METHOD_OPTIONS =
      List.of(
          "method",
          "generator",
          "normal",
          "pilot",
          "proposal",
          "drift",
          "bins",
          "strata",
          "allocation");

  /** A model has no text, so its runs are cached under a token of its own. */
  private record SummaryKey(Object token) {}

  private record Statement(Distribution model, SummaryKey text) implements ProblemStatement {
    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public boolean hasPath() {
      return false;
    }

    @Override
    public Problem with(Options options, MethodOptions methodOptions) {
      return new Expectation(model, Formula.parse("x"));
    }
  }

  /** Reads the options, so that a wrong one is refused before anything runs. */
  public static void checkOptions(String options) {
    var unused = request(Distributions.constant(0), options);
  }

  private static Request request(Distribution model, String options) {
    return SummaryTables.request(
        new Statement(model, new SummaryKey(new Object())),
        Options.isGiven(options, "seconds") ? options : DEFAULT_SECONDS + options);
  }

  /**
   * Runs it. The known doubts about the model join its warnings, which {@code strict} makes errors.
   */
  public static CellSummary of(CellModel model, String options, List<String> known) {
    Request request = request(model, defaults(model.operations(), options) + options);
    Warned<CellSummary> result =
        Warnings.during(() -> request.execution().uncached(() -> run(request, known)));
    CellSummary summary = result.value();
    return new CellSummary(
        summary.mean, summary.profile, summary.drivers, summary.inputs, result.warnings());
  }

  /** What a large model needs in front of the user's options, of which the later wins. */
  private static String defaults(int operations, String options) {
    boolean search =
        operations <= MOST_SEARCHED
            || METHOD_OPTIONS.stream().anyMatch(name -> Options.isGiven(options, name));
    long affordable = Long.highestOneBit(BUDGET / operations);
    return (search ? "" : "method=sobol;")
        + (affordable < USUAL_TRIALS ? "paths=" + affordable + ";" : "");
  }

  private static Warned<CellSummary> run(Request request, List<String> known) {
    Estimate mean = request.estimate();
    Profile profile = SummaryTables.profile(request);
    List<String> warnings = new ArrayList<>(known);
    warnings.addAll(profile.sd().warnings());
    RunSettings settings = request.settings();
    List<Driver> drivers = List.of();
    int inputs = 0;
    try {
      Drivers all = Drivers.of(request.problem());
      inputs = all.inputs();
      Drivers leading = all.screened(LEADING, settings);
      drivers =
          leading.run(
              request.methodOptions(),
              settings.with(Math.min(settings.paths(), leading.defaultPaths()), settings.seed()));
      drivers.forEach(driver -> warnings.addAll(driver.share().warnings()));
    } catch (Refusal e) {
      // Drivers take twice a trial's operations and many runs, and the rest is good without them.
      warnings.add("the inputs that matter most could not be found: " + e.reason());
    }
    return new Warned<>(new CellSummary(mean, profile, drivers, inputs, warnings), warnings);
  }
}
