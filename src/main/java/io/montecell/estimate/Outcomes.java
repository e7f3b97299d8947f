package io.montecell.estimate;

import io.montecell.engine.Design;
import io.montecell.engine.Engine;
import io.montecell.engine.Settings;
import io.montecell.graph.Construction;
import io.montecell.graph.Graph;
import io.montecell.graph.Node;
import io.montecell.graph.Program;
import io.montecell.graph.Source;
import io.montecell.numeric.Refusal;
import io.montecell.random.Lattice;
import io.montecell.random.PointSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Outcomes kept one by one, for tables of draws and paths. */
public final class Outcomes {
  private Outcomes() {}

  /**
   * As {@code [output][draw]}, with {@code settings.paths()} draws. Mirrored pairs lie side by
   * side.
   */
  public static double[][] of(Function<Source, List<Node>> trace, Recipe asked, Settings settings) {
    Recipe recipe = asked.unweighted(Method.PLAIN);
    Method method = recipe.layout(Method.PLAIN);
    int count = Math.toIntExact(settings.paths());
    int copies = recipe.has(Method.ANTITHETIC) ? 2 : 1;
    Construction construction =
        Objects.requireNonNullElse(
            recipe.construction(),
            method == Method.PLAIN ? Construction.INCREMENTAL : Construction.BRIDGE);
    Graph graph = new Graph();
    List<Node> outputs = new ArrayList<>();
    for (int copy = 0; copy < copies; copy++) {
      outputs.addAll(trace.apply(new Driver(graph, copy == 1, construction, 0, null)));
    }
    Program program = Program.of(outputs);
    if ((copies == 2 || method != Method.PLAIN)
        && program.draws().stream().anyMatch(draw -> draw.sampler() != null)) {
      throw Pilot.notForSamplers(Method.label(recipe.methods()));
    }
    int size = (count + copies - 1) / copies;
    PointSet points = new Layout(method, 0).points(program.draws().size(), size);
    if (points instanceof Lattice cells && cells.size() != size && cells.axes() > 0) {
      throw new Refusal(
          "count is %s, which does not fill %s's cells: use %s"
              .formatted(count, method.label(), cells.size() * copies));
    }
    double[][] sample =
        Engine.sample(program, Design.single(size, points, Design.Spread.NONE), settings);
    double[][] paired = new double[outputs.size() / copies][count];
    for (int output = 0; output < paired.length; output++) {
      for (int i = 0; i < count; i++) {
        paired[output][i] = sample[i % copies * paired.length + output][i / copies];
      }
    }
    return paired;
  }
}
