package io.montecell.montecarlo.estimate.importance;

import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Node;
import java.util.List;

/**
 * One normal draw as z = a·t + b·t⁵ of a uniform t from -1 to 1. Its weight 2·φ(z)·dz/dt and all of
 * that weight's derivatives vanish at both ends, which is what a lattice rule needs.
 */
public record Periodisation(Draw axis) implements ImportanceProposal {
  /** a: near the middle, points are twice as far apart as those of the normal itself. */
  private static final double SLOPE = 2.5;

  /** a + b, the farthest draw. A normal passes it with a probability of 1e-57. */
  private static final double REACH = 16;

  @Override
  public List<Draw> axes() {
    return List.of(axis);
  }

  @Override
  public Draw.Kind scale() {
    return Draw.Kind.NORMAL;
  }

  /** It takes a uniform in place of the normal, and so needs no normal quantile. */
  @Override
  public Moved move(List<Node> draws, DrawSource source) {
    Node t = source.uniform(axis.dimension()).times(2).minus(1);
    Node fourth = t.square().square();
    Node z = fourth.times(REACH - SLOPE).plus(SLOPE).times(t);
    Node stretch = fourth.times(10 * (REACH - SLOPE)).plus(2 * SLOPE);
    return new Moved(List.of(z), stretch.times(z.normalDensity()));
  }

  @Override
  public String summary() {
    return "the draw runs over a shifted lattice";
  }
}
