package io.montecell.montecarlo.distribution;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.distribution.inversion.Bisection;
import io.montecell.montecarlo.distribution.inversion.LogOdds;
import io.montecell.montecarlo.distribution.inversion.ProbabilityRange;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.adjoint.Adjoints;
import java.util.function.UnaryOperator;
import org.hipparchus.util.FastMath;

/** The distribution with a given quantile function. */
final class QuantileDistribution extends Univariate {
  private final UnaryOperator<Node> quantile;

  QuantileDistribution(UnaryOperator<Node> quantile) {
    this.quantile = quantile;
    // Traced now so that a faulty formula is refused in its own cell.
    var unused = quantile.apply(new Graph().uniform(0));
  }

  @Override
  public Node invert(Node u) {
    return quantile.apply(u);
  }

  @Override
  protected double inverse(double p) {
    return invert(new Graph().constant(p)).value();
  }

  @Override
  public double cdf(double x) {
    if (inverse(0.25) > inverse(0.75)) {
      throw new Refusal(
          "the formula falls as u rises, so it is no quantile function: put 1-u for u");
    }
    double u = Bisection.least(p -> p >= 1 || (p >= Double.MIN_NORMAL && inverse(p) > x));
    return u <= Double.MIN_NORMAL ? 0 : u;
  }

  @Override
  public double pdf(double x) {
    double p = cdf(x);
    if (p == 0 || p == 1) {
      return 0;
    }
    Node u = new Graph().parameter("u", p);
    return 1 / new Adjoints(invert(u)).of(u).value();
  }

  @Override
  public double logOdds(double x) {
    return LogOdds.of(cdf(x));
  }

  @Override
  public double logDensity(double x) {
    return FastMath.log(pdf(x));
  }

  @Override
  public UnaryOperator<Node> inversionWithin(ProbabilityRange range) {
    return u -> invert(range.spread(u));
  }

  /** The formula is all there is, so there is no truer value that a draw could have lost. */
  @Override
  public boolean exceedsDoubles() {
    return false;
  }
}
