package io.montecell.formula;

import io.montecell.graph.Graph;
import io.montecell.graph.Node;
import io.montecell.numeric.Limits;
import io.montecell.numeric.Refusal;
import io.montecell.numeric.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Walks a tree once, recording its arithmetic in a graph. */
final class Tracer {
  private final Graph graph;
  private final Map<String, Supplier<Grid>> scope = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** Cells read so far. The graph's own limit misses work that repeats or folds away. */
  private long work;

  Tracer(Graph graph, Map<String, Supplier<Grid>> variables) {
    this.graph = graph;
    scope.put("TRUE", () -> Grid.of(graph.constant(1)));
    scope.put("FALSE", () -> Grid.of(graph.constant(0)));
    scope.putAll(variables);
  }

  Grid trace(Tree tree) {
    Grid grid = value(tree);
    work += grid.cells().size();
    if (work > 4L * Limits.OPERATIONS) {
      throw new Refusal(
          "the formula's arrays are over the limit of " + Limits.OPERATIONS + " operations");
    }
    return grid;
  }

  private Grid value(Tree tree) {
    if (tree instanceof Tree.Literal literal) {
      List<Node> cells = literal.values().stream().map(graph::constant).toList();
      return new Grid(literal.rows(), cells.size() / literal.rows(), cells);
    }
    if (tree instanceof Tree.Name name) {
      Supplier<Grid> variable = scope.get(name.name());
      if (variable == null) {
        throw new Refusal(
            "the name %s at position %s is neither a variable nor bound by LET or MC.FORMULA%s"
                .formatted(
                    name.name(),
                    name.position(),
                    Spelling.suggestion(name.name(), scope.keySet())));
      }
      return variable.get();
    }
    if (tree instanceof Tree.Chain chain) {
      Grid result = trace(chain.first());
      for (Tree.Link link : chain.links()) {
        result = apply(link.operator(), link.position(), List.of(result, trace(link.operand())));
      }
      return result;
    }
    Tree.Call call = (Tree.Call) tree;
    String name = call.name().toUpperCase(Locale.ROOT);
    if (name.equals("LET")) {
      return let(call);
    }
    List<Grid> arguments = new ArrayList<>();
    for (Tree argument : call.arguments()) {
      arguments.add(trace(argument));
    }
    return apply(name, call.position(), arguments);
  }

  private Grid apply(String name, int position, List<Grid> arguments) {
    try {
      return Library.call(name, graph, arguments);
    } catch (Refusal e) {
      throw new Refusal(name + " at position " + position + ": " + e.reason());
    }
  }

  private Grid let(Tree.Call call) {
    List<Tree> parts = call.arguments();
    Map<String, Supplier<Grid>> outer = new TreeMap<>(scope);
    int i = 0;
    for (; i + 2 < parts.size() && parts.get(i) instanceof Tree.Name name; i += 2) {
      Grid bound = trace(parts.get(i + 1));
      scope.put(name.name(), () -> bound);
    }
    if (i == 0 || i + 1 != parts.size()) {
      throw new Refusal(
          "LET at position "
              + call.position()
              + " takes pairs of a name and a value, then a result");
    }
    Grid result = trace(parts.get(i));
    scope.clear();
    scope.putAll(outer);
    return result;
  }
}
