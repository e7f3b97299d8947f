package io.montecell.model;

import io.montecell.graph.Node;
import io.montecell.graph.Source;
import io.montecell.numeric.Elementary;
import java.util.ArrayList;
import java.util.List;

/** Geometric Brownian motion, dS/S = (rate - dividend) dt + vol dW, stepped exactly. */
public record Gbm(double spot, double rate, double vol, double dividend) implements Model {
  /** A normal draw is beyond this once in 10¹⁶; past it a short step loses digits only slowly. */
  private static final double WIDEST_DRAW = 8.3;

  /** The drift of ln S. */
  public double logDrift() {
    return rate - dividend - vol * vol / 2;
  }

  @Override
  public List<Node> path(Source source, double[] times) {
    Node start = source.graph().constant(spot);
    Node growth = source.graph().constant(1);
    Node logGrowth = source.graph().constant(0);
    List<Node> path = new ArrayList<>();
    double now = 0;
    for (double time : times) {
      if (time > now) {
        double mean = logDrift() * (time - now);
        double sd = vol * Math.sqrt(time - now);
        Node move = source.normal(path.size()).times(sd).plus(mean);
        logGrowth = logGrowth.plus(move);
        boolean small = Math.abs(mean) + WIDEST_DRAW * sd <= Elementary.SMALL_EXPONENT;
        growth = small ? growth.grow(move) : logGrowth.exp();
        now = time;
      }
      path.add(start.times(growth).withLog(start.log().plus(logGrowth)));
    }
    return path;
  }

  @Override
  public double discount(double time) {
    return StrictMath.exp(-rate * time);
  }
}
