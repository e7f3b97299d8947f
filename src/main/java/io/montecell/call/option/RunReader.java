package io.montecell.call.option;

import io.montecell.base.Limits;
import io.montecell.call.cell.Argument;
import io.montecell.call.description.Formulas;
import io.montecell.montecarlo.engine.Deadline;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.engine.Pool;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.estimate.DeltaMethod;
import io.montecell.montecarlo.estimate.Tolerance;
import io.montecell.montecarlo.random.Generator;
import io.montecell.montecarlo.random.NormalMethod;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.simple.RandomSource;

/** Reads the options that size, seed and stop a run. */
public final class RunReader {
  private static final long DEFAULT_PATHS = 65_536;

  /** The paths of the first run towards a tolerance. */
  private static final long FIRST_PATHS = 8192;

  /** A cell holds a double, which has every whole number only up to this. */
  public static final long LARGEST_WHOLE = 1L << 53;

  private RunReader() {}

  public static RunSettings settings(Options options, Tolerance tolerance) {
    Argument paths = options.take("paths");
    return settings(
        options,
        paths.given()
            ? paths.whole(2, Limits.PATHS)
            : tolerance.given() ? FIRST_PATHS : DEFAULT_PATHS);
  }

  /** For a function whose own argument gives the number of paths. */
  public static RunSettings settings(Options options, long paths) {
    Argument seed = options.take("seed");
    Argument threads = options.take("threads");
    return new RunSettings(
        paths,
        seed.given() ? seed.whole(-LARGEST_WHOLE, LARGEST_WHOLE) : 1,
        generator(options.take("generator"), options.take("normal")),
        threads.given() ? threads.count(1, 1024) : Pool.CORES,
        deadline(options));
  }

  /** The time limit, which starts now. */
  public static Deadline deadline(Options options) {
    Argument seconds = options.take("seconds");
    return new Deadline(seconds.given() ? seconds.positive() : 30);
  }

  public static Tolerance tolerance(Options options) {
    Argument absolute = options.take("tolerance");
    Argument relative = options.take("relTolerance");
    return new Tolerance(
        absolute.optionalPositive(),
        relative.optionalPositive(),
        confidence(options.take("confidence")));
  }

  public static double confidence(Argument argument) {
    double confidence = argument.number(0.95);
    if (!(confidence > 0 && confidence < 1)) {
      throw argument.refuse(": it must lie between 0 and 1, such as 95%");
    }
    return confidence;
  }

  public static UnaryOperator<Estimate> transform(Argument argument) {
    return argument.given()
        ? new DeltaMethod(Formulas.read(argument))::apply
        : UnaryOperator.identity();
  }

  private static Generator generator(Argument source, Argument normal) {
    // Commons RNG needs two more arguments for this generator, and an option cannot give them.
    if (source.is("twocmresselect")) {
      throw source.refuse(", which needs further arguments: use two_cmres");
    }
    return new Generator(
        source.given() ? source.choice(RandomSource.values()) : null,
        normal.given() ? normal.choice(NormalMethod.values()) : Generator.DEFAULT.normal());
  }
}
