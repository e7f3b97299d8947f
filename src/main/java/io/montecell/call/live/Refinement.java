package io.montecell.call.live;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.call.cell.Argument;
import io.montecell.call.option.Options;
import io.montecell.call.request.ProblemStatement;
import io.montecell.call.request.Problems;
import io.montecell.call.request.Request;
import io.montecell.call.request.Warned;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.Estimator;
import io.montecell.montecarlo.estimate.MethodOptions;
import io.montecell.montecarlo.estimate.Problem;
import io.montecell.montecarlo.estimate.Tolerance;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a problem at twice the paths each time, and last as MC.PRICE would. It bypasses the cache,
 * so that no other cell waits for it or fails when it is cancelled.
 */
public final class Refinement {
  private static final double DEFAULT_SECONDS = 600;
  private static final long FIRST_PATHS = 4096;

  /** What the cell shows. */
  enum Shown {
    TEXT,
    VALUE,
    STDERR
  }

  private final Request request;
  private final RunSettings settings;
  private final Shown shown;

  /** Whether only the time limit ends the run. */
  private final boolean untilTimeIsUp;

  private @Nullable Estimate latest;

  public Refinement(@Nullable Object over, @Nullable Object what, @Nullable Object options) {
    LiveStatement statement = new LiveStatement(Problems.any(over, what));
    request = Request.of(statement, options);
    shown = statement.shown;
    boolean timed = Options.isGiven(options, "seconds");
    untilTimeIsUp = timed && !request.tolerance().given() && !Options.isGiven(options, "paths");
    RunSettings read = request.settings();
    settings =
        timed
            ? read
            : new RunSettings(
                read.paths(),
                read.seed(),
                read.generator(),
                read.threads(),
                new Deadline(DEFAULT_SECONDS));
  }

  /** Takes the option show while the others are read. */
  private static final class LiveStatement implements ProblemStatement {
    private final ProblemStatement inner;
    private Shown shown = Shown.TEXT;

    LiveStatement(ProblemStatement inner) {
      this.inner = inner;
    }

    @Override
    public Record text() {
      return inner.text();
    }

    @Override
    public List<String> warnings() {
      return inner.warnings();
    }

    @Override
    public boolean hasPath() {
      return inner.hasPath();
    }

    @Override
    public Problem with(Options options, MethodOptions methodOptions) {
      Argument show = options.take("show");
      shown = show.given() ? show.choice(Shown.values()) : shown;
      return inner.with(options, methodOptions);
    }
  }

  /** Any thread may call this. */
  public void cancel() {
    settings.deadline().cancel();
  }

  /** Gives {@code preview} each early value, and returns the last: a Double or a String. */
  public Object run(Consumer<Object> preview) {
    return request
        .execution()
        .uncached(
            () -> {
              Estimate last = refine(preview);
              return new Warned<>(shown(last), last.warnings());
            });
  }

  private Estimate refine(Consumer<Object> preview) {
    try {
      preview(preview);
      return untilTimeIsUp && latest != null ? latest : estimate(settings, request.tolerance());
    } catch (Deadline.Exceeded e) {
      if (latest == null) {
        throw e;
      }
      return untilTimeIsUp
          ? latest
          : latest.withWarnings(
              List.of(
                  "the run stopped early, at "
                      + latest.paths()
                      + " paths: raise seconds for the full result"));
    }
  }

  private void preview(Consumer<Object> preview) {
    long most = untilTimeIsUp || request.tolerance().given() ? Limits.PATHS : settings.paths() / 2;
    for (long paths = FIRST_PATHS; paths <= most && !isNearTolerance(); paths *= 2) {
      try {
        latest = estimate(settings.with(paths, settings.seed()), Tolerance.NONE);
      } catch (Deadline.Exceeded e) {
        throw e;
      } catch (Refusal e) {
        return; // Some methods cannot run small. If the fault is the problem's, the last run says
        // so.
      }
      preview.accept(shown(latest));
    }
  }

  /** Only the sampling error counts, since more paths do not cut a bias. */
  private boolean isNearTolerance() {
    Tolerance tolerance = request.tolerance();
    return latest != null
        && tolerance.given()
        && !(latest.sampling()
            > Math.max(
                tolerance.absolute().orElse(0),
                tolerance.relative().orElse(0) * Math.abs(latest.value())));
  }

  private Estimate estimate(RunSettings sized, Tolerance tolerance) {
    Estimator estimator =
        Estimator.of(request.problem(), request.methodOptions(), sized, tolerance);
    return request.transform().apply(estimator.run(sized, tolerance, request.transform()).mean());
  }

  private Object shown(Estimate estimate) {
    if (!Double.isFinite(estimate.value()) || Double.isInfinite(estimate.stderr())) {
      throw new Refusal("the result is not a finite number: check the size of the inputs");
    }
    return switch (shown) {
      case VALUE -> estimate.value();
      case STDERR -> Request.stderr(estimate);
      case TEXT -> ErrorBarText.of(estimate.value(), estimate.stderr()).toString();
    };
  }
}
