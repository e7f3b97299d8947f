package io.montecell.estimate;

import io.montecell.graph.Construction;
import io.montecell.graph.Draw;
import io.montecell.graph.Graph;
import io.montecell.graph.Node;
import io.montecell.graph.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The source that a problem sees: the engine's draws, mirrored, tilted or drifted. */
public final class Driver implements Source {
  private final Source base;
  private final boolean mirrored;
  private final Construction construction;
  private final double drift;
  private final Map<Draw, Node> changed = new HashMap<>();
  private final Tilt.Moved moved;
  private Node logWeight;

  Driver(
      Source base, boolean mirrored, Construction construction, double drift, @Nullable Tilt tilt) {
    this.base = base;
    this.mirrored = mirrored;
    this.construction = construction;
    this.drift = drift;
    this.logWeight = base.graph().constant(0);
    if (tilt == null) {
      moved = new Tilt.Moved(List.of(), base.graph().constant(1));
      return;
    }
    List<Draw> axes = tilt.axes();
    moved =
        tilt.move(
            axes.stream().map(axis -> convert(raw(axis), axis.kind(), tilt.scale())).toList(),
            base);
    for (int i = 0; i < axes.size(); i++) {
      changed.put(axes.get(i), convert(moved.draws().get(i), tilt.scale(), axes.get(i).kind()));
    }
  }

  /** Plain draws on a new graph, from which paths are built in the given way. */
  public static Source building(Construction construction) {
    return new Driver(new Graph(), false, construction, 0, null);
  }

  private static Node convert(Node draw, Draw.Kind from, Draw.Kind to) {
    if (from == to) {
      return draw;
    }
    return to == Draw.Kind.NORMAL
        ? draw.normalQuantile()
        : draw.normalCdf().max(0x1p-53).min(Math.nextDown(1.0));
  }

  private Node raw(Draw axis) {
    if (axis.kind() == Draw.Kind.NORMAL) {
      Node z = base.normal(axis.dimension());
      return mirrored ? z.negate() : z;
    }
    Node u = base.uniform(axis.dimension());
    return mirrored ? u.from(1).min(Math.nextDown(1.0)) : u;
  }

  /** The likelihood ratio of every draw asked for so far. */
  Node weight() {
    return moved.weight().times(logWeight.exp());
  }

  /** The tilt's draws, on its own scale. */
  List<Node> tilted() {
    return moved.draws();
  }

  @Override
  public Graph graph() {
    return base.graph();
  }

  @Override
  public Construction construction() {
    return construction;
  }

  @Override
  public Node normal(int dimension) {
    return normal(dimension, 1);
  }

  @Override
  public Node normal(int dimension, double loading) {
    return changed.computeIfAbsent(
        new Draw(Draw.Kind.NORMAL, dimension, null, 0),
        axis -> {
          double shift = drift * loading;
          if (shift != 0) {
            logWeight = logWeight.minus(raw(axis).times(shift).plus(shift * shift / 2));
          }
          return raw(axis).plus(shift);
        });
  }

  @Override
  public Node uniform(int dimension) {
    return changed.computeIfAbsent(new Draw(Draw.Kind.UNIFORM, dimension, null, 0), this::raw);
  }
}
