package io.montecell.model;

import io.montecell.graph.Node;
import io.montecell.graph.Source;
import java.util.List;

/** Risk-neutral dynamics of an asset. Times are years from today. */
public interface Model {
  double spot();

  /** The asset's price at each of the times, which do not decrease. */
  List<Node> path(Source source, double[] times);

  /** Today's value of 1 paid at the time. */
  double discount(double time);
}
