package io.montecell.montecarlo.formula;

import static io.montecell.montecarlo.formula.ScalarFunctions.where;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.distribution.Univariate;
import io.montecell.montecarlo.distribution.family.Family;
import io.montecell.montecarlo.distribution.family.NamedDistributions;
import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Subgraph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Quantile functions whose parameters may be random too. Fixed parameters get the fast table of a
 * named distribution; random ones need a root search on each path. Each is undefined unless its
 * probability lies strictly between 0 and 1.
 */
public final class Quantiles {
  private static final Mapping INSIDE =
      Mapping.continuous("the probability", u -> u > 0 && u < 1 ? u : 0.5);

  /** Many cells use one distribution, and a formula is traced many times. */
  private static final Cache<List<Object>, Optional<Univariate>> TABLES =
      Caffeine.newBuilder().executor(Runnable::run).maximumSize(1024).build();

  /** The families that have no closed form, by their names among the named distributions. */
  public enum Searched {
    GAMMA((u, shape, unused) -> GammaDistribution.of(shape, 1).inverseCumulativeProbability(u)),
    BETA((u, a, b) -> BetaDistribution.of(a, b).inverseCumulativeProbability(u)),
    STUDENT((u, df, unused) -> TDistribution.of(df).inverseCumulativeProbability(u)),
    BINOMIAL((u, n, p) -> BinomialDistribution.of(count(n), p).inverseCumulativeProbability(u)),
    POISSON(
        (u, mean, unused) ->
            mean == 0 ? 0 : count(PoissonDistribution.of(mean).inverseCumulativeProbability(u))),
    NEGBINOMIAL(
        (u, n, p) -> count(PascalDistribution.of(count(n), p).inverseCumulativeProbability(u)));

    @SuppressWarnings("ImmutableEnumChecker") // A mapping is a pure function.
    private final Mapping search;

    Searched(Mapping.OfThree quantile) {
      search =
          Mapping.ofThree(
              "the " + name().toLowerCase(Locale.ROOT) + " quantile",
              (u, a, b) -> {
                try {
                  return u > 0 && u < 1 && Double.isFinite(a + b)
                      ? quantile.apply(u, a, b)
                      : Double.NaN;
                } catch (IllegalArgumentException
                    | IllegalStateException
                    | ArithmeticException outsideItsDomain) {
                  return Double.NaN;
                }
              });
    }

    /** The library holds a count in an int. */
    private static int count(double n) {
      if (n != Math.rint(n) || n >= Integer.MAX_VALUE) {
        throw new IllegalArgumentException("not a count");
      }
      return (int) n;
    }

    public Node at(Node u, Node... parameters) {
      if (u.random() && Arrays.stream(parameters).allMatch(Gather::isFixed)) {
        List<Double> values = Arrays.stream(parameters).map(Node::value).toList();
        return TABLES
            .get(List.of(this, values), key -> named(values))
            .map(distribution -> of(distribution, u))
            .orElse(u.graph().constant(Double.NaN));
      }
      return search.at(u, parameters[0], parameters[parameters.length - 1]);
    }

    private Optional<Univariate> named(List<Double> values) {
      Family family =
          NamedDistributions.ALL.stream()
              .filter(each -> each.name().equalsIgnoreCase(name()))
              .findFirst()
              .orElseThrow();
      Map<String, Double> given = new HashMap<>();
      for (int i = 0; i < values.size(); i++) {
        given.put(family.parameters().get(i), values.get(i));
      }
      try {
        return Optional.of(family.of(given));
      } catch (Refusal outsideItsDomain) {
        return Optional.empty();
      }
    }
  }

  private Quantiles() {}

  /** The distribution's quantile at a probability that may be anything. */
  public static Node of(Univariate distribution, Node u) {
    return Subgraph.isUniformDraw(u)
        ? distribution.invert(u)
        : where(
            u.min(u.from(1)).positive(),
            distribution.invert(u.hasKnownComplement() ? u : u.map(INSIDE)));
  }

  /** Adds Excel's quantile functions to a library, each under its new and its old name. */
  static void addTo(FunctionLibrary.Elementwise library) {
    library.add("NORM.INV NORMINV", 3, 3, Quantiles::normal);
    library.add("LOGNORM.INV LOGINV", 3, 3, x -> normal(x).exp());
    library.add(
        "GAMMA.INV GAMMAINV",
        3,
        3,
        x ->
            where(
                x.get(2).positive(),
                fromZero(x.get(0), Searched.GAMMA.at(x.get(0), x.get(1))).times(x.get(2))));
    library.add("BETA.INV BETAINV", 3, 5, Quantiles::beta);
    library.add("CHISQ.INV", 2, 2, x -> chiSquare(x.get(0), x.get(1)));
    library.add("CHISQ.INV.RT CHIINV", 2, 2, x -> chiSquare(x.get(0).from(1), x.get(1)));
    library.add("T.INV", 2, 2, x -> Searched.STUDENT.at(x.get(0), Gather.whole(x.get(1))));
    library.add(
        "T.INV.2T TINV",
        2,
        2,
        x ->
            where(
                x.get(0).minus(1).positive().not(),
                Searched.STUDENT.at(x.get(0).times(0.5), Gather.whole(x.get(1))).negate()));
    library.add("F.INV", 3, 3, x -> fisher(x.get(0), x.get(1), x.get(2)));
    library.add("F.INV.RT FINV", 3, 3, x -> fisher(x.get(0).from(1), x.get(1), x.get(2)));
    library.add(
        "BINOM.INV CRITBINOM",
        3,
        3,
        x -> Searched.BINOMIAL.at(x.get(2), Gather.whole(x.get(0)), x.get(1)));
  }

  /** For the functions that allow a probability of 0. */
  private static Node fromZero(Node u, Node quantile) {
    return Subgraph.isUniformDraw(u) ? quantile : ScalarFunctions.truth(u).select(quantile, u);
  }

  private static Node normal(List<Node> x) {
    return where(x.get(2).positive(), x.get(0).normalQuantile().times(x.get(2)).plus(x.get(1)));
  }

  private static Node beta(List<Node> x) {
    Node low = x.size() > 3 ? x.get(3) : x.get(0).graph().constant(0);
    Node width = (x.size() > 4 ? x.get(4) : x.get(0).graph().constant(1)).minus(low);
    return where(
        width.positive(), Searched.BETA.at(x.get(0), x.get(1), x.get(2)).times(width).plus(low));
  }

  private static Node chiSquare(Node u, Node df) {
    return fromZero(u, Searched.GAMMA.at(u, Gather.whole(df).times(0.5))).times(2);
  }

  /** F = (n / m)·B / (1 - B), where B is beta with the shapes m / 2 and n / 2. */
  private static Node fisher(Node u, Node numeratorDf, Node denominatorDf) {
    Node m = Gather.whole(numeratorDf);
    Node n = Gather.whole(denominatorDf);
    Node beta = Searched.BETA.at(u, m.times(0.5), n.times(0.5));
    return fromZero(u, beta.over(beta.from(1)).times(n.over(m)));
  }
}
