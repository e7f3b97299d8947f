package io.montecell.distribution;

import io.montecell.graph.Node;
import io.montecell.graph.Source;
import io.montecell.numeric.Refusal;
import java.util.List;

/** The law of a random number or vector. Instances are immutable. */
public interface Distribution {
  int dimension();

  /** How many of a source's dimensions a draw takes. */
  int width();

  /** One draw, from the source's dimensions that start at {@code first}. */
  List<Node> draw(Source source, int first);

  /** The density, or for a discrete law the chance. */
  default double density(double[] x) {
    throw new Refusal("this distribution's density is not known: use one that has a formula");
  }

  /** Its distribution and quantile functions. */
  default Univariate univariate() {
    throw new Refusal(
        "this needs a one-dimensional distribution with a known distribution function");
  }
}
