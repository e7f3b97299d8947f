package io.montecell.montecarlo.cells;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.distribution.Univariate;
import io.montecell.montecarlo.formula.Grid;
import io.montecell.montecarlo.formula.Quantiles;
import io.montecell.montecarlo.formula.Scalar;
import io.montecell.montecarlo.formula.ScalarFunctions;
import io.montecell.montecarlo.formula.SyntaxTree;
import io.montecell.montecarlo.formula.SyntaxTree.Call;
import io.montecell.montecarlo.formula.ValueKind;
import io.montecell.montecarlo.formula.ValueLibrary;
import io.montecell.montecarlo.formula.ValueLibrary.ParameterShape;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The functions that make draws, each call its own, and MC.QUANTILE, which shapes one. */
final class DrawFunctions {
  /** Works out an argument of the call. */
  interface Arguments {
    Grid read(SyntaxTree tree, ParameterShape parameter);
  }

  private static final int MOST_DRAWS = 100_000;
  private static final Set<String> BUILT_IN = Set.of("RAND", "RANDBETWEEN", "RANDARRAY");

  /** RAND and RANDBETWEEN in the commonest other languages. */
  private static final Pattern LOCALISED =
      Pattern.compile(
          "ZUFALLS.*|AL[EÉ]A.*|CASUALE.*|ASELECT.*|SLUMP.*|TILFELDIG.*|SATUNNAISLUKU.*|LOS|LOS\\..*|N[AÁ]H[CČ][IÍ]SLO|V[EÉ]L|V[EÉ]LETLEN.*|S_SAYI_.*|RASTGELE.*|СЛЧИС.*|СЛУЧМЕЖДУ.*");

  /**
   * Other add-ins' functions, and Excel's data table. They are not read, but must not pass for
   * constants.
   */
  private static final Pattern FOREIGN =
      Pattern.compile("(PSI|CB\\.|VOSE|RTA|NTRAND|RAND\\.|RANDBETWEEN\\.).+|TABLE");

  private static final Mapping FLOOR = Mapping.jumping("RANDBETWEEN", Math::floor);

  private final Graph graph;
  private final DistributionReader distributions;
  private final Map<String, Univariate> described = new HashMap<>();
  private final List<Node> draws = new ArrayList<>();
  private final RiskFunctions risk;

  DrawFunctions(Graph graph, DistributionReader distributions) {
    this.graph = graph;
    this.distributions = distributions;
    this.risk = new RiskFunctions(graph);
  }

  /** Whether the function gives another value on each trial. */
  static boolean isRandom(String name) {
    return BUILT_IN.contains(name)
        || (name.startsWith("RISK") && !RiskFunctions.isAnnotation(name))
        || LOCALISED.matcher(name).matches()
        || FOREIGN.matcher(name).matches();
  }

  static boolean handles(String name) {
    return name.startsWith("RISK")
        || name.equals("MC.QUANTILE")
        || name.equals("MC.DIST")
        || name.equals("MULTIPLE.OPERATIONS")
        || isRandom(name);
  }

  /** Every draw made so far, in order. */
  List<Node> draws() {
    return draws;
  }

  Grid call(Call call, Arguments arguments, SheetFormula formula) {
    String name = call.name();
    if (LOCALISED.matcher(name).matches()) {
      throw new Refusal("the formula's text is localised: only English names can be read");
    }
    if (name.equals("TABLE") || name.equals("MULTIPLE.OPERATIONS")) {
      throw new Refusal(CellCompiler.DATA_TABLE);
    }
    if (FOREIGN.matcher(name).matches()) {
      throw new Refusal(
          "this add-in's functions are not supported: draw with MC.QUANTILE(distribution, RAND())");
    }
    if (isRandom(name) && !name.equals("RANDARRAY") && !formula.area().isSingle()) {
      throw new Refusal(
          "spreadsheets disagree on how often it draws in an array formula of several cells: use RANDARRAY, or a cell for each draw");
    }
    if (name.startsWith("RISK")) {
      return Grid.of(risk.call(call, arguments, this::uniform));
    }
    List<Grid> in =
        call.arguments().stream().map(tree -> arguments.read(tree, ParameterShape.VALUE)).toList();
    return switch (name) {
      case "RAND" -> counted(in, 0, 0, () -> Grid.of(Scalar.of(uniform())));
      case "RANDBETWEEN" ->
          counted(
              in,
              2,
              2,
              () ->
                  Grid.of(
                      Scalar.of(
                          between(in.get(0).single().asNumber(), in.get(1).single().asNumber()))));
      case "RANDARRAY" -> counted(in, 0, 5, () -> array(in));
      case "MC.DIST" ->
          counted(
              in,
              1,
              5,
              () -> Grid.of(Scalar.constant(graph, distributions.describe(constants(in)))));
      default ->
          counted(
              in, 2, 2, () -> Grid.of(quantile(in.get(0).single(), in.get(1).single().asNumber())));
    };
  }

  private static Grid counted(List<Grid> in, int least, int most, Supplier<Grid> result) {
    ValueLibrary.requireArguments(least, most, in.size());
    return result.get();
  }

  private Node uniform() {
    if (draws.size() == MOST_DRAWS) {
      throw new Refusal("one trial would make more than the limit of " + MOST_DRAWS + " draws");
    }
    draws.add(graph.uniform(draws.size()));
    return draws.get(draws.size() - 1);
  }

  private Node between(Node bottom, Node top) {
    return wholeBetween(uniform(), bottom, top);
  }

  /** Each whole number from bottom to top is as likely as another. */
  static Node wholeBetween(Node u, Node bottom, Node top) {
    Node low = bottom.negate().map(FLOOR).negate();
    Node count = top.map(FLOOR).minus(low).max(0).plus(1);
    return ScalarFunctions.where(bottom.above(top).not(), u.product(count).map(FLOOR).plus(low));
  }

  private Grid array(List<Grid> in) {
    double[] defaults = {1, 1, 0, 1, 0};
    IntFunction<Grid> given =
        i ->
            i < in.size() && !in.get(i).isOmitted()
                ? in.get(i)
                : Grid.of(Scalar.constant(graph, defaults[i]));
    int rows = (int) given.apply(0).fixed("its size");
    int columns = (int) given.apply(1).fixed("its size");
    if (rows < 1 || columns < 1) {
      throw new Refusal("it needs at least one row and one column");
    }
    Node low = given.apply(2).single().asNumber();
    Node high = given.apply(3).single().asNumber();
    boolean whole = given.apply(4).fixed("the choice of whole numbers") != 0;
    return Grid.array(
        rows,
        columns,
        (row, column) ->
            Scalar.of(
                whole
                    ? between(low, high)
                    : ScalarFunctions.where(
                        low.above(high).not(), uniform().product(high.minus(low)).plus(low))));
  }

  private static List<@Nullable Object> constants(List<Grid> in) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Grid grid : in) {
      Scalar value = grid.single();
      ValueKind kind = value.kinds().get(0);
      if (!value.isFixed()) {
        throw new Refusal(
            "its parameters must be the same on every draw: for random ones use a function such as NORM.INV or GAMMA.INV");
      }
      values.add(
          kind.isText()
              ? kind.text()
              : kind.equals(ValueKind.BLANK) ? null : (Object) value.number().value());
    }
    return values;
  }

  /** The description may be one of several texts, by a random choice. */
  private Scalar quantile(Scalar description, Node probability) {
    Node value =
        description.byCase(
            kind -> {
              if (!kind.isText()) {
                throw new Refusal(
                    "its distribution must be a description that holds no random number, such as \"pert(1,2,5)\"");
              }
              Univariate distribution = described.computeIfAbsent(kind.text(), distributions::read);
              return probability.random()
                  ? Quantiles.of(distribution, probability)
                  : graph.constant(distribution.quantile(probability.value()));
            });
    return Scalar.of(value.plus(description.number()));
  }
}
