package io.montecell.montecarlo.distribution;

import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.function.Function;

/** What a formula in x is averaged or integrated over. */
public interface Domain {
  /** A random point, such that the mean of f(x)·weight is the integral of f against the density. */
  record Point(List<Node> x, Node weight) {}

  int dimension();

  Point point(DrawSource source);

  Node density(List<Node> x);

  /** A point on the graph's own draws. Its independent inputs are added to the list. */
  default Point point(Graph graph, List<RandomInput> inputs) {
    Point point = point(graph);
    inputs.addAll(RandomInput.componentsOf(point.x()));
    return point;
  }

  /** Reasons to doubt the mean of this function of x, which lie in how x is drawn. */
  default List<String> warnings(Function<List<Node>, Node> integrand) {
    return List.of();
  }
}
