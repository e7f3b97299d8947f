package io.montecell.sheet;

import io.montecell.base.Refusal;
import io.montecell.call.description.Builder;
import io.montecell.call.request.Warned;
import io.montecell.call.request.Warnings;
import io.montecell.montecarlo.engine.WarmUp;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a function's body so that no exception reaches the host, and remembers failures and
 * warnings.
 */
final class Calls {
  private static final int REMEMBERED = 50;
  private static final Deque<List<String>> FAILURES = new ArrayDeque<>();
  private static final Deque<List<String>> WARNINGS = new ArrayDeque<>();

  static {
    WarmUp.start();
  }

  private Calls() {}

  static Object number(String function, DoubleSupplier body) {
    return guard(function, () -> (Object) finite(body.getAsDouble()), CellError::new);
  }

  static Object[][] table(String function, Supplier<Object[][]> body) {
    return guard(
        function,
        () -> {
          Object[][] table = body.get();
          for (Object[] row : table) {
            for (int column = 0; column < row.length; column++) {
              if (row[column] instanceof Double number) {
                finite(number);
              } else if (row[column] instanceof Refusal failure) {
                row[column] = new CellError(failure.reason());
              }
            }
          }
          return table;
        },
        cause -> new Object[][] {{new CellError(cause)}});
  }

  /** What a builder function shows: the description, or the cause of its failure. */
  static String describe(Builder<?> builder, @Nullable Object... cells) {
    return description(builder.name(), () -> builder.build(cells).text());
  }

  static String description(String function, Supplier<String> body) {
    return guard(function, body, cause -> CellError.PREFIX + cause);
  }

  /**
   * The function and cause of the latest failures, and then of the latest warnings, each newest
   * first. They are kept apart so that many warnings cannot push out a failure.
   */
  static synchronized List<List<String>> log() {
    return Stream.concat(FAILURES.stream(), WARNINGS.stream()).toList();
  }

  static <T> T guard(String function, Supplier<T> body, Function<String, T> failed) {
    String cause;
    try {
      Warned<T> result = Warnings.during(body);
      result.warnings().forEach(warning -> remember(WARNINGS, function, "warning: " + warning));
      Warnings.raise(result.warnings());
      return result.value();
    } catch (Refusal e) {
      cause = e.reason();
    } catch (OutOfMemoryError e) {
      cause = "Java ran out of memory: use a smaller problem or raise its heap with -Xmx";
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      cause = "internal error: " + e;
    }
    remember(FAILURES, function, cause);
    return failed.apply(cause);
  }

  private static synchronized void remember(
      Deque<List<String>> log, String function, String cause) {
    List<String> entry = List.of("MC." + function.toUpperCase(Locale.ROOT), cause);
    log.remove(entry);
    log.addFirst(entry);
    if (log.size() > REMEMBERED) {
      log.removeLast();
    }
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new Refusal("the result is not a finite number: check the size of the inputs");
    }
    return value;
  }
}
