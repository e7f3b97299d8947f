package io.montecell.sheet;

import io.montecell.estimate.Deadline;
import io.montecell.estimate.Diagnosis;
import io.montecell.estimate.Engine;
import io.montecell.estimate.Estimate;
import io.montecell.estimate.Problem;
import io.montecell.estimate.Settings;
import io.montecell.numeric.Refusal;
import io.montecell.sheet.Kind.Described;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A problem with its options, as a cell asks for it.
 *
 * @param key the standard spelling of both, under which cells share a run
 */
record Request(
    Problem problem,
    Settings settings,
    double confidence,
    UnaryOperator<Estimate> transform,
    String key) {
  static Request of(Described<Problem> problem, @Nullable Object cells) {
    Options options = new Options(cells);
    Settings settings = Sampling.settings(options);
    double confidence = Sampling.confidence(options.take("confidence"));
    UnaryOperator<Estimate> transform = Sampling.transform(options.take("transform"));
    return new Request(
        problem.value(), settings, confidence, transform, problem.text() + " " + options.close());
  }

  Estimate estimate() {
    return transform.apply(mean());
  }

  private Estimate mean() {
    return cached(
        "estimate", Estimate.class, () -> Engine.estimate(Engine.compile(problem), settings));
  }

  /** What the error bar leaves out, and anything in the problem that may mislead. */
  String note() {
    Estimate estimate = mean();
    String doubt =
        cached(
            "note",
            String.class,
            () -> Diagnosis.note(Engine.compile(problem), settings, estimate));
    String caution = problem.caution();
    return doubt.isEmpty() || caution.isEmpty() ? doubt + caution : doubt + "; " + caution;
  }

  <T> T cached(String part, Class<T> type, Supplier<T> run) {
    try {
      return ResultCache.SHARED.get(part + " " + key, type, run);
    } catch (Refusal e) {
      if (e instanceof Deadline.Exceeded || problem.caution().isEmpty()) {
        throw e;
      }
      throw new Refusal(e.reason() + "; " + problem.caution());
    }
  }
}
