package io.montecell.montecarlo.engine;

import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.points.Sobol;
import io.montecell.montecarlo.random.Generator;
import java.util.List;

/**
 * Gets the engine ready on a spare core, while the first call is still reading its cells. A new JVM
 * spends most of that call loading classes and filling tables.
 */
public final class WarmUp {
  private static final int PATHS = 16_384;

  private WarmUp() {}

  /** Returns at once. No result depends on whether the work has been done. */
  public static void start() {
    if (Pool.CORES > 1) {
      Thread thread = new Thread(WarmUp::run, "montecell-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** An option on one lognormal draw, on Sobol's points. */
  private static void run() {
    Program option = Program.of(List.of(new Graph().normal(0).exp().minus(1).max(0)));
    RunSettings settings = new RunSettings(PATHS, 0, Generator.DEFAULT, 1, Deadline.none());
    var unused =
        Engine.estimate(
            option, SamplingDesign.replicated(32, PATHS / 32, new Sobol(1, true)), settings);
  }
}
