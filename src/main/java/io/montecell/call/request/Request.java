package io.montecell.call.request;

import io.montecell.base.Refusal;
import io.montecell.call.option.CallOptions;
import io.montecell.call.option.MethodReader;
import io.montecell.call.option.Options;
import io.montecell.call.option.RunReader;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.Estimator;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Problem;
import io.montecell.montecarlo.estimate.Tolerance;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem with its options, as a cell asks for it.
 *
 * @param key cells with equal keys share one run
 */
public record Request(
    Problem problem,
    MethodOptions methodOptions,
    RunSettings settings,
    Tolerance tolerance,
    UnaryOperator<Estimate> transform,
    RunKey key,
    Execution execution) {

  /** A problem and its options, both in standard spelling. */
  record RunKey(Record problem, String options) {
    // Written out for the first cell's sake, as those of ContractText are.
    @Override
    public int hashCode() {
      return 31 * problem.hashCode() + options.hashCode();
    }

    @Override
    public String toString() {
      return problem + " " + options;
    }
  }

  private record AccountKey(RunKey run) {}

  private record Parts(
      Problem problem,
      MethodOptions methodOptions,
      Tolerance tolerance,
      RunSettings settings,
      UnaryOperator<Estimate> transform) {}

  /** How an estimate was made; the ratio is NaN where there is none. */
  public record Account(String method, double varianceRatio, String note) {}

  public static Request of(ProblemStatement statement, @Nullable Object cells) {
    CallOptions<Parts> read =
        Options.read(
            cells,
            options -> {
              MethodOptions methodOptions = MethodReader.ofEstimate(options, statement.hasPath());
              Problem problem = statement.with(options, methodOptions);
              Tolerance tolerance = RunReader.tolerance(options);
              return new Parts(
                  problem,
                  methodOptions,
                  tolerance,
                  RunReader.settings(options, tolerance),
                  RunReader.transform(options.take("transform")));
            });
    Parts parts = read.value();
    return new Request(
        parts.problem(),
        parts.methodOptions(),
        parts.settings(),
        parts.tolerance(),
        parts.transform(),
        new RunKey(statement.text(), read.text()),
        Execution.of(read, statement.warnings()));
  }

  /** The standard error, for a cell that must hold a number. */
  public static double stderr(Estimate estimate) {
    if (Double.isNaN(estimate.stderr())) {
      throw new Refusal(
          "the grid rule has no error bar, nor have unscrambled points: use another method, such as hybrid, or leave scramble out");
    }
    return estimate.stderr();
  }

  public Estimate estimate() {
    return transform.apply(mean());
  }

  /** Before any transform. */
  Estimate mean() {
    return cautioned(
        () ->
            execution.value(
                key,
                Estimate.class,
                () -> {
                  Estimate mean = run(settings).mean();
                  return new Warned<>(mean, transform.apply(mean).warnings());
                }));
  }

  /** A fresh run, to the tolerance if there is one, which is on the transformed estimate. */
  Estimator.FinalRun run(RunSettings seeded) {
    return estimator(seeded).run(seeded, tolerance, transform);
  }

  Estimator estimator(RunSettings seeded) {
    return Estimator.of(problem, methodOptions, seeded, tolerance);
  }

  public Account account() {
    Estimate mean = mean();
    return execution.value(
        new AccountKey(key),
        Account.class,
        () -> {
          // Only a run shows whether a tolerance made the steps finer, and only a bias can make it
          // so.
          Estimator estimator =
              tolerance.given() && mean.bias() > 0
                  ? run(settings).estimator()
                  : estimator(settings);
          String note =
              Stream.concat(
                      execution.inputWarnings().stream(), estimator.notes(settings, mean).stream())
                  .distinct()
                  .collect(Collectors.joining("; "));
          return Warned.none(
              new Account(estimator.method(), estimator.varianceRatio(settings, mean), note));
        });
  }

  Object[][] table(Record tableKey, Supplier<Warned<Object[][]>> run) {
    return cautioned(() -> execution.table(tableKey, run));
  }

  /** Adds the problem's caution to a refusal, since a misread -x^2 is then the likely cause. */
  private <T> T cautioned(Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal e) {
      if (e instanceof Deadline.Exceeded || e.reason().contains(problem.caution())) {
        throw e;
      }
      throw new Refusal(e.reason() + "; " + problem.caution());
    }
  }
}
