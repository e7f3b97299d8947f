package io.montecell.sheet;

import io.montecell.estimate.Deadline;
import io.montecell.estimate.Engine;
import io.montecell.estimate.Estimate;
import io.montecell.estimate.Settings;
import io.montecell.graph.Program;
import io.montecell.random.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Several runs of one problem, under one time limit. */
final class Repeats {
  private static final long FEWEST_PATHS = 64;

  private Repeats() {}

  /** Paths, value, stderr, low and high as the paths double, ending with the request's own run. */
  static double[][] convergence(Request request) {
    Settings settings = request.settings();
    List<Settings> runs = new ArrayList<>();
    for (long paths = FEWEST_PATHS; paths < settings.paths(); paths *= 2) {
      runs.add(settings.with(paths, settings.seed()));
    }
    runs.add(settings);
    return run(request, runs).stream()
        .map(
            run -> {
              double half = run.halfWidth(request.confidence());
              return new double[] {
                (double) run.paths(),
                run.value(),
                run.stderr(),
                run.value() - half,
                run.value() + half
              };
            })
        .toArray(double[][]::new);
  }

  /** Value and stderr of independent runs. */
  static double[][] replicates(Request request, int times) {
    Settings settings = request.settings();
    List<Settings> runs =
        IntStream.range(0, times)
            .mapToObj(i -> settings.with(settings.paths(), Seeds.derive(settings.seed(), i)))
            .toList();
    return run(request, runs).stream()
        .map(run -> new double[] {run.value(), run.stderr()})
        .toArray(double[][]::new);
  }

  private static List<Estimate> run(Request request, List<Settings> runs) {
    Deadline deadline = new Deadline(request.settings().seconds());
    Program program = Engine.compile(request.problem());
    double total = runs.stream().mapToDouble(run -> (double) run.paths()).sum();
    List<Estimate> estimates = new ArrayList<>();
    double done = 0;
    for (Settings run : runs) {
      double before = done;
      double paths = (double) run.paths();
      Estimate mean =
          Engine.estimate(program, run, part -> deadline.check((before + part * paths) / total));
      estimates.add(request.transform().apply(mean));
      done += paths;
    }
    return estimates;
  }
}
