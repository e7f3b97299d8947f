package io.montecell.call.simulation;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.call.cell.Tables;
import io.montecell.call.option.CallOptions;
import io.montecell.call.option.MethodReader;
import io.montecell.call.option.Options;
import io.montecell.call.option.RunReader;
import io.montecell.call.request.Execution;
import io.montecell.call.request.ProblemStatement;
import io.montecell.call.request.Request;
import io.montecell.call.request.Warned;
import io.montecell.finance.pricing.Pricing;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.Method;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Problem;
import io.montecell.montecarlo.estimate.Tolerance;
import io.montecell.montecarlo.summary.Drivers;
import io.montecell.montecarlo.summary.Drivers.Driver;
import io.montecell.montecarlo.summary.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** MC.PROFILE and MC.DRIVERS. */
public final class SummaryTables {
  private record ProfileKey(Record run) {}

  private record DriversKey(Record problem, String options) {}

  private record DriverOptions(
      MethodOptions methods, Problem problem, RunSettings settings, boolean sized) {}

  private SummaryTables() {}

  /**
   * The mean is that of MC.EXPECT or MC.PRICE, and the other rows come from outcomes as they are.
   */
  public static Object[][] profile(ProblemStatement statement, @Nullable Object options) {
    Request request = request(statement, options);
    Estimate mean = request.estimate();
    return request
        .execution()
        .table(
            new ProfileKey(request.key()),
            () -> {
              Profile profile = profile(request);
              List<Object[]> rows = new ArrayList<>();
              rows.add(row("mean", mean));
              rows.add(row("sd", profile.sd()));
              rows.add(row("skewness", profile.skewness()));
              rows.add(row("kurtosis", profile.kurtosis()));
              for (int i = 0; i < Profile.LEVELS.size(); i++) {
                rows.add(row(percent(Profile.LEVELS.get(i)), profile.quantiles().get(i)));
              }
              return new Warned<>(
                  rows.toArray(Object[][]::new),
                  profile.kurtosis().withWarnings(profile.sd().warnings()).warnings());
            });
  }

  /** A quantile's label, such as "5%". */
  public static String percent(double level) {
    return Numbers.brief(100 * level) + "%";
  }

  static Request request(ProblemStatement statement, @Nullable Object options) {
    if (Options.isGiven(options, "transform")) {
      throw new Refusal("option transform does not apply here: leave it out");
    }
    return Request.of(statement, options);
  }

  static Profile profile(Request request) {
    return Profile.of(
        pathByPath(request.problem(), request.settings()),
        request.methodOptions(),
        request.settings());
  }

  private static Problem pathByPath(Problem problem, RunSettings settings) {
    return problem instanceof Pricing pricing
        ? pricing.pathByPath(settings)
        : problem.prepared(settings);
  }

  private static Object[] row(String label, Estimate estimate) {
    return new Object[] {label, Tables.orNone(estimate.value()), Tables.orNone(estimate.stderr())};
  }

  public static Object[][] drivers(ProblemStatement statement, @Nullable Object cells) {
    CallOptions<DriverOptions> read =
        Options.read(
            cells,
            options -> {
              MethodOptions methods = MethodReader.ofDraws(options, false);
              if (!Set.of(
                      Method.AUTO,
                      Method.PLAIN,
                      Method.SOBOL,
                      Method.LHS,
                      Method.HALTON,
                      Method.FAURE)
                  .containsAll(methods.methods())) {
                throw new Refusal(
                    "method is "
                        + Method.label(methods.methods())
                        + ": use plain, sobol, halton, faure or lhs here");
              }
              return new DriverOptions(
                  methods,
                  statement.with(options, methods),
                  RunReader.settings(options, Tolerance.NONE),
                  options.has("paths"));
            });
    return Execution.of(read, statement.warnings())
        .table(new DriversKey(statement.text(), read.text()), () -> drivers(read.value()));
  }

  private static Warned<Object[][]> drivers(DriverOptions options) {
    RunSettings settings = options.settings();
    Drivers drivers = Drivers.of(pathByPath(options.problem(), settings));
    List<Driver> rows =
        drivers.run(
            options.methods(),
            options.sized() ? settings : settings.with(drivers.defaultPaths(), settings.seed()));
    if (rows.isEmpty()) {
      throw new Refusal(
          "the outcome was the same on every path, so it has no variance to share out");
    }
    return new Warned<>(
        Tables.headed(
            rows.stream()
                .map(
                    row ->
                        new Object[] {
                          row.input(),
                          row.share().value(),
                          row.share().stderr(),
                          row.low(),
                          row.high()
                        }),
            "input",
            "share",
            "stderr",
            "low",
            "high"),
        Stream.concat(
                options.problem().warnings().stream(),
                rows.stream().flatMap(row -> row.share().warnings().stream()))
            .distinct()
            .toList());
  }
}
