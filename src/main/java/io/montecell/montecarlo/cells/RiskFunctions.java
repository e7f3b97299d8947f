package io.montecell.montecarlo.cells;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.formula.Grid;
import io.montecell.montecarlo.formula.Scalar;
import io.montecell.montecarlo.formula.SyntaxTree;
import io.montecell.montecarlo.formula.SyntaxTree.Call;
import io.montecell.montecarlo.formula.ValueKind;
import io.montecell.montecarlo.formula.ValueLibrary;
import io.montecell.montecarlo.formula.ValueLibrary.ParameterShape;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * Reads a call of the add-in {@code @RISK}: a distribution, with any properties after its
 * parameters.
 */
final class RiskFunctions {
  static final String LOGNORMAL_WARNING =
      "RiskLognorm is read as in @RISK, with the mean and standard deviation of the variable itself. XLRisk takes those of its logarithm: for that, write RiskLognorm2";

  /** What only labels a cell or says what it shows outside a simulation. */
  private static final Set<String> ANNOTATIONS =
      Set.of(
          "RISKOUTPUT",
          "RISKNAME",
          "RISKSTATIC",
          "RISKUNITS",
          "RISKCATEGORY",
          "RISKCOLLECT",
          "RISKFIT",
          "RISKLIBRARY",
          "RISKISDATE",
          "RISKISDISCRETE",
          "RISKMAKEINPUT");

  private static final Set<String> MODIFIERS =
      Set.of("RISKSHIFT", "RISKTRUNCATE", "RISKTRUNCATE2", "RISKTRUNCATEP");
  private static final Set<String> UNSUPPORTED =
      Set.of("RISKCORRMAT", "RISKCOPULA", "RISKDEPC", "RISKINDEPC", "RISKLOCK", "RISKSEED");

  /** With less probability than this between its bounds, a truncated draw would lose digits. */
  private static final double LEAST_MASS = 1e-9;

  private final Graph graph;

  RiskFunctions(Graph graph) {
    this.graph = graph;
  }

  static boolean isAnnotation(String name) {
    return ANNOTATIONS.contains(name);
  }

  Scalar call(Call call, DrawFunctions.Arguments arguments, Supplier<Node> uniform) {
    if (call.name().equals("RISKMAKEINPUT")
        && !call.arguments().isEmpty()
        && call.arguments().stream()
            .skip(1)
            .allMatch(part -> part instanceof Call property && isAnnotation(property.name()))) {
      return arguments.read(call.arguments().get(0), ParameterShape.VALUE).single();
    }
    if (call.name().equals("RISKOUTPUT")) {
      return Scalar.constant(graph, 0.0);
    }
    RiskDistributions.RiskFamily family = RiskDistributions.named(call.name());
    List<List<Node>> parameters = new ArrayList<>();
    Map<String, List<Grid>> modifiers = new TreeMap<>();
    for (SyntaxTree part : call.arguments()) {
      String name = part instanceof Call property ? property.name() : "";
      if (UNSUPPORTED.contains(name)) {
        throw new Refusal(
            name
                + " is not supported"
                + (name.matches("RISKLOCK|RISKSEED")
                    ? ""
                    : ": build correlated draws in cells, with MMULT and NORM.S.INV"));
      } else if (MODIFIERS.contains(name)) {
        modifiers.put(
            name,
            ((Call) part)
                .arguments().stream()
                    .map(tree -> arguments.read(tree, ParameterShape.VALUE))
                    .toList());
      } else if (!isAnnotation(name)
          && !(part instanceof SyntaxTree.Omitted && parameters.size() >= family.least())) {
        boolean list = parameters.size() >= family.firstList();
        Grid grid = arguments.read(part, list ? ParameterShape.ARRAY : ParameterShape.VALUE);
        parameters.add(list ? numbers(grid) : List.of(grid.single().asNumber()));
      }
    }
    ValueLibrary.requireArguments(family.least(), family.most(), parameters.size());
    List<Grid> shifts = modifiers.getOrDefault("RISKSHIFT", List.of());
    Node shift = shifts.isEmpty() ? graph.constant(0) : shifts.get(0).single().asNumber();
    modifiers.remove("RISKSHIFT");
    if (modifiers.size() > 1) {
      throw new Refusal("it can be truncated in one way only");
    }
    Node u = uniform.get();
    for (Map.Entry<String, List<Grid>> truncation : modifiers.entrySet()) {
      u =
          truncated(
              u,
              truncation.getKey(),
              truncation.getValue(),
              shift,
              p -> quantile(family, parameters, p));
    }
    return Scalar.of(family.quantile().apply(u, parameters).plus(shift));
  }

  private static List<Node> numbers(Grid grid) {
    List<Node> numbers =
        grid.cells().stream()
            .filter(cell -> !cell.is(ValueKind.BLANK))
            .map(Scalar::asNumber)
            .toList();
    if (numbers.isEmpty()) {
      throw new Refusal("a list of its parameters is blank");
    }
    return numbers;
  }

  /** On a graph of its own, so that a search leaves nothing in the model's. */
  private static double quantile(
      RiskDistributions.RiskFamily family, List<List<Node>> parameters, double p) {
    if (parameters.stream().flatMap(List::stream).anyMatch(Node::random)) {
      throw new Refusal("a truncated distribution's parameters must be the same on every draw");
    }
    Graph scratch = new Graph();
    return family
        .quantile()
        .apply(
            scratch.constant(p),
            parameters.stream()
                .map(list -> list.stream().map(x -> scratch.constant(x.value())).toList())
                .toList())
        .value();
  }

  /** Squeezes the uniform into the probabilities at which the quantile lies between the bounds. */
  private static Node truncated(
      Node u, String kind, List<Grid> bounds, Node shift, DoubleUnaryOperator quantile) {
    ValueLibrary.requireArguments(1, 2, bounds.size());
    // RiskTruncate bounds the draw before its shift, and RiskTruncate2 after.
    double offset = kind.equals("RISKTRUNCATE2") ? Grid.of(Scalar.of(shift)).fixed("its shift") : 0;
    double[] ends = {0, 1};
    for (int i = 0; i < bounds.size(); i++) {
      if (!bounds.get(i).single().is(ValueKind.BLANK)) {
        double bound = bounds.get(i).fixed("a bound") - offset;
        boolean lower = i == 0;
        ends[i] =
            kind.equals("RISKTRUNCATEP")
                ? bound
                : threshold(
                    p ->
                        lower
                            ? quantile.applyAsDouble(p) >= bound
                            : quantile.applyAsDouble(p) > bound);
      }
    }
    if (!(ends[0] >= 0 && ends[1] <= 1 && ends[1] - ends[0] > LEAST_MASS)) {
      throw new Refusal("its parameters leave next to no probability between its bounds");
    }
    return u.times(ends[1] - ends[0]).plus(ends[0]).insideUnitInterval();
  }

  /** The probability from which on the test holds, by bisection to 2⁻⁵². */
  private static double threshold(DoublePredicate holds) {
    double low = 0;
    for (double step = 0.5; step >= 0x1p-52; step /= 2) {
      low += holds.test(low + step) ? 0 : step;
    }
    return low;
  }
}
