package io.montecell.montecarlo.cells;

import static io.montecell.montecarlo.formula.ScalarFunctions.where;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.distribution.Distributions;
import io.montecell.montecarlo.distribution.inversion.Bisection;
import io.montecell.montecarlo.formula.Grid;
import io.montecell.montecarlo.formula.Quantiles.Searched;
import io.montecell.montecarlo.formula.Scalar;
import io.montecell.montecarlo.formula.ValueLibrary;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The common distributions of {@code @RISK}, with its parameters, as quantile functions. */
final class RiskDistributions {
  /**
   * A distribution that takes from {@code least} to {@code most} parameters.
   *
   * @param firstList the parameters from this index on are lists; those before it hold one number
   */
  record RiskFamily(
      int least, int most, int firstList, BiFunction<Node, List<List<Node>>, Node> quantile) {}

  /** Of a uniform and the parameters, each a single number. */
  private interface Quantile {
    Node at(Node u, Node[] x);
  }

  private static final Mapping CEILING = Mapping.jumping("RiskGeomet", Math::ceil);
  private static final Map<String, RiskFamily> FAMILIES = new TreeMap<>();

  static {
    add("NORMAL", 2, (u, x) -> scaled(u.normalQuantile(), x[0], x[1]));
    add(
        "LOGNORM",
        2,
        (u, x) -> {
          Node variance = x[1].over(x[0]).square().plus(1).log();
          return where(
              atLeast(x[1], 0),
              scaled(u.normalQuantile(), x[0].log().minus(variance.times(0.5)), variance.sqrt())
                  .exp());
        });
    add("LOGNORM2", 2, (u, x) -> scaled(u.normalQuantile(), x[0], x[1]).exp());
    add("UNIFORM", 2, (u, x) -> between(u, x[0], x[1]));
    add("INTUNIFORM", 2, (u, x) -> DrawFunctions.wholeBetween(u, x[0], x[1]));
    add("TRIANG", 3, (u, x) -> triangular(u, x[0], x[1], x[2]));
    add("TRIGEN", 5, RiskDistributions::triangularByPercentiles);
    add(
        "PERT",
        3,
        (u, x) -> {
          Node mode = mode(x[0], x[1], x[2]).times(4);
          return between(Searched.BETA.at(u, mode.plus(1), mode.from(5)), x[0], x[2]);
        });
    Quantile beta =
        (u, x) -> {
          ValueLibrary.requireArguments(x.length == 2 ? 2 : 4, 4, x.length);
          Node standard = Searched.BETA.at(u, x[0], x[1]);
          return x.length == 2 ? standard : between(standard, x[2], x[3]);
        };
    add("BETA", 2, 4, beta);
    add("BETAGENERAL", 4, beta);
    add("GAMMA", 2, (u, x) -> scaled(Searched.GAMMA.at(u, x[0]), x[1]));
    add("ERLANG", 2, (u, x) -> scaled(Searched.GAMMA.at(u, x[0]), x[1]));
    add("CHISQ", 1, (u, x) -> Searched.GAMMA.at(u, x[0].times(0.5)).times(2));
    add("STUDENT", 1, (u, x) -> Searched.STUDENT.at(u, x[0]));
    add("EXPON", 1, (u, x) -> scaled(exponential(u), x[0]));
    add(
        "WEIBULL",
        2,
        (u, x) -> where(x[0].positive(), scaled(exponential(u).log().over(x[0]).exp(), x[1])));
    add(
        "PARETO",
        2,
        (u, x) -> where(x[0].positive(), scaled(exponential(u).over(x[0]).exp(), x[1])));
    add("LOGISTIC", 2, (u, x) -> scaled(u.over(u.from(1)).log(), x[0], x[1]));
    add("EXTVALUE", 2, (u, x) -> scaled(u.log().negate().log().negate(), x[0], x[1]));
    add("BERNOULLI", 1, (u, x) -> where(atLeast(x[0].min(x[0].from(1)), 0), x[0].above(u.from(1))));
    add("BINOMIAL", 2, (u, x) -> Searched.BINOMIAL.at(u, x[0], x[1]));
    add("POISSON", 1, (u, x) -> Searched.POISSON.at(u, x[0]));
    add("NEGBIN", 2, (u, x) -> Searched.NEGBINOMIAL.at(u, x[0], x[1]));
    add(
        "GEOMET",
        1,
        (u, x) ->
            where(
                x[0].positive(),
                u.from(1).log().over(x[0].from(1).log()).map(CEILING).minus(1).max(0)));
    FAMILIES.put(
        "RISKDISCRETE", new RiskFamily(2, 2, 0, (u, x) -> discrete(u, x.get(0), x.get(1))));
    FAMILIES.put(
        "RISKDUNIFORM",
        new RiskFamily(
            1,
            1,
            0,
            (u, x) ->
                discrete(
                    u, x.get(0), Collections.nCopies(x.get(0).size(), u.graph().constant(1)))));
    FAMILIES.put("RISKCUMUL", new RiskFamily(4, 4, 2, RiskDistributions::cumulative));
  }

  private RiskDistributions() {}

  static RiskFamily named(String name) {
    RiskFamily family = FAMILIES.get(name);
    if (family == null) {
      throw new Refusal("this function of @RISK is not supported");
    }
    return family;
  }

  private static void add(String name, int parameters, Quantile quantile) {
    add(name, parameters, parameters, quantile);
  }

  private static void add(String name, int least, int most, Quantile quantile) {
    FAMILIES.put(
        "RISK" + name,
        new RiskFamily(
            least,
            most,
            most,
            (u, lists) ->
                quantile.at(u, lists.stream().map(list -> list.get(0)).toArray(Node[]::new))));
  }

  private static Node atLeast(Node x, double least) {
    return x.from(least).positive().not();
  }

  private static Node scaled(Node standard, Node scale) {
    return where(atLeast(scale, 0), standard.times(scale));
  }

  private static Node scaled(Node standard, Node location, Node scale) {
    return scaled(standard, scale).plus(location);
  }

  private static Node between(Node fraction, Node min, Node max) {
    return scaled(fraction, min, max.minus(min));
  }

  private static Node exponential(Node u) {
    return u.from(1).log().negate();
  }

  /** Where the mode lies between the ends, from 0 to 1. */
  private static Node mode(Node min, Node mode, Node max) {
    Node fraction =
        max.above(min).select(mode.minus(min).over(max.minus(min)), min.graph().constant(0.5));
    return where(atLeast(mode.minus(min).min(max.minus(mode)), 0), fraction);
  }

  private static Node triangular(Node u, Node min, Node likeliest, Node max) {
    Node mode = mode(min, likeliest, max);
    return between(
        u.above(mode).select(u.from(1).times(mode.from(1)).sqrt().from(1), u.times(mode).sqrt()),
        min,
        max);
  }

  /**
   * From a low value, the mode, a high value, and the percentages of draws below the low and the
   * high one. With the width w, the left side's length a solves (a - d)² = p·a·w for the low
   * value's distance d from the mode, and the right side likewise. The sides must add up to w.
   */
  private static Node triangularByPercentiles(Node u, Node[] given) {
    double[] x =
        Arrays.stream(given)
            .mapToDouble(node -> Grid.of(Scalar.of(node)).fixed("a parameter"))
            .toArray();
    double below = x[3] / 100;
    double above = 1 - x[4] / 100;
    if (!(x[0] <= x[1]
        && x[1] <= x[2]
        && x[0] < x[2]
        && below >= 0
        && above >= 0
        && below + above < 1)) {
      throw new Refusal("its values must rise, and so must its percentages, from 0 to 100");
    }
    double width =
        Bisection.least(
            w -> w > 0 && side(x[1] - x[0], below, w) + side(x[2] - x[1], above, w) <= w);
    double min = x[1] - side(x[1] - x[0], below, width);
    Graph graph = u.graph();
    return triangular(
        u, graph.constant(min), given[1], graph.constant(x[1] + side(x[2] - x[1], above, width)));
  }

  private static double side(double distance, double probability, double width) {
    double half = probability * width / 2;
    return distance + half + Math.sqrt(half) * Math.sqrt(half + 2 * distance);
  }

  /** Fixed values are taken in rising order, so that the draw rises with u and can be truncated. */
  private static Node discrete(Node u, List<Node> values, List<Node> weights) {
    if (values.size() != weights.size()) {
      throw new Refusal("it needs a probability for each value");
    }
    if (Stream.concat(values.stream(), weights.stream())
        .noneMatch(node -> node.random() || Double.isNaN(node.value()))) {
      return Distributions.discrete(
              values.stream().mapToDouble(Node::value).toArray(),
              weights.stream().mapToDouble(Node::value).toArray())
          .invert(u);
    }
    Node total = u.graph().sum(weights);
    Node passed = weights.get(0);
    Node result = values.get(0);
    for (int i = 1; i < values.size(); i++) {
      result = u.product(total).above(passed).select(values.get(i), result);
      passed = passed.plus(weights.get(i));
    }
    return where(atLeast(u.graph().extreme(weights, false), 0).min(total.positive()), result);
  }

  /**
   * From the least and the greatest value, some between them, and their cumulative probabilities.
   */
  private static Node cumulative(Node u, List<List<Node>> x) {
    if (x.get(2).size() != x.get(3).size()) {
      throw new Refusal("it needs a probability for each value");
    }
    Graph graph = u.graph();
    List<Node> values = Stream.of(x.get(0), x.get(2), x.get(1)).flatMap(List::stream).toList();
    List<Node> levels =
        Stream.of(List.of(graph.constant(0)), x.get(3), List.of(graph.constant(1)))
            .flatMap(List::stream)
            .toList();
    Node result = values.get(0);
    Node rising = graph.constant(1);
    for (int i = 1; i < values.size(); i++) {
      Node rise = values.get(i).minus(values.get(i - 1));
      Node mass = levels.get(i).minus(levels.get(i - 1));
      rising = rising.min(atLeast(rise.min(mass), 0));
      result =
          u.above(levels.get(i - 1))
              .select(
                  u.minus(levels.get(i - 1)).times(rise.over(mass)).plus(values.get(i - 1)),
                  result);
    }
    return where(rising, result);
  }
}
