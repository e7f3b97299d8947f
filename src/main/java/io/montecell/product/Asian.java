package io.montecell.product;

import io.montecell.graph.Graph;
import io.montecell.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * An option on the average A of the past and scheduled fixings. A call pays max(A - K, 0), or with
 * a floating strike max(S - A, 0) on the price at expiry.
 *
 * @param strike empty if it floats
 */
public record Asian(
    OptionType type, OptionalDouble strike, Schedule fixings, Average average, double[] past)
    implements Scheduled {

  /** The kind of mean. */
  public enum Average {
    ARITHMETIC,
    GEOMETRIC
  }

  @Override
  public Node payoff(Node spot, List<Node> prices) {
    Graph graph = spot.graph();
    List<Node> terms = new ArrayList<>();
    for (Node price : prices.subList(0, fixings.size())) {
      terms.add(term(price));
    }
    Node sum = graph.sum(terms);
    for (double fixing : past) {
      sum = sum.plus(term(graph.constant(fixing)));
    }
    Node mean = sum.over(fixings.size() + past.length);
    Node level = average == Average.GEOMETRIC ? mean.exp() : mean;
    Node gain =
        strike.isPresent()
            ? type.gain(level, strike.getAsDouble())
            : type.gain(prices.get(fixings.size()), level);
    return gain.max(0);
  }

  private Node term(Node price) {
    return average == Average.GEOMETRIC ? price.log() : price;
  }
}
