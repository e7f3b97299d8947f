package io.montecell.montecarlo.formula;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Walks a tree once, recording its arithmetic in a graph. */
final class Tracer {
  private final Graph graph;
  private final FunctionLibrary.Context context;
  private final Map<String, Supplier<NodeArray>> scope =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** Limited apart from the graph's size, which does not count repeated or constant operations. */
  private long cellsRead;

  Tracer(Graph graph, Comparison ties, Map<String, Supplier<NodeArray>> variables) {
    this.graph = graph;
    this.context = new FunctionLibrary.Context(graph, ties);
    scope.put("TRUE", () -> NodeArray.of(graph.constant(1)));
    scope.put("FALSE", () -> NodeArray.of(graph.constant(0)));
    scope.putAll(variables);
  }

  NodeArray trace(SyntaxTree tree) {
    NodeArray array = value(tree);
    cellsRead += array.cells().size();
    if (cellsRead > 4L * Limits.OPERATIONS) {
      throw new Refusal(
          "the formula's arrays are over the limit of " + Limits.OPERATIONS + " operations");
    }
    return array;
  }

  private NodeArray value(SyntaxTree tree) {
    if (tree instanceof SyntaxTree.Literal literal) {
      List<Node> cells = literal.values().stream().map(graph::constant).toList();
      return new NodeArray(literal.rows(), cells.size() / literal.rows(), cells);
    }
    if (tree instanceof SyntaxTree.Name name) {
      Supplier<NodeArray> variable = scope.get(name.name());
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
    if (isText(tree)) {
      throw new Refusal("text can stand only as a criterion, as in COUNTIF(x, \">0\")");
    }
    if (tree instanceof SyntaxTree.Chain chain) {
      NodeArray result = trace(chain.first());
      for (SyntaxTree.Link link : chain.links()) {
        result = apply(link.operator(), link.position(), List.of(result, trace(link.operand())));
      }
      return result;
    }
    SyntaxTree.Call call = (SyntaxTree.Call) tree;
    String name = call.name();
    if (name.equals("LET")) {
      return let(call);
    }
    if (!FunctionLibrary.names().contains(name)) {
      List<Grid> values =
          call.arguments().stream().map(argument -> argument(name, argument)).toList();
      return located(name, call.position(), () -> ofValues(name, values).asNumbers());
    }
    List<NodeArray> arguments = new ArrayList<>();
    for (SyntaxTree argument : call.arguments()) {
      arguments.add(trace(argument));
    }
    return apply(name, call.position(), arguments);
  }

  private static boolean isText(SyntaxTree tree) {
    return tree instanceof SyntaxTree.Text
        || (tree instanceof SyntaxTree.Chain chain && chain.links().get(0).operator().equals("&"));
  }

  /** An argument of the function, which may be a criterion such as "&gt;"&amp;K if it takes any. */
  private Grid argument(String function, SyntaxTree tree) {
    if (!isText(tree) || !function.matches("(COUNT|SUM|AVERAGE)IFS?")) {
      return Grid.of(trace(tree));
    }
    if (tree instanceof SyntaxTree.Text text) {
      return Grid.of(Scalar.constant(graph, text.text()));
    }
    SyntaxTree.Chain chain = (SyntaxTree.Chain) tree;
    List<Grid> parts = new ArrayList<>(List.of(argument(function, chain.first())));
    chain.links().forEach(link -> parts.add(argument(function, link.operand())));
    return ofValues("&", parts);
  }

  private Grid ofValues(String name, List<Grid> arguments) {
    if (!ValueLibrary.has(name)) {
      throw new Refusal(
          "there is no such function" + Spelling.suggestion(name, ValueLibrary.names()));
    }
    return ValueLibrary.call(name, graph, context.ties(), arguments);
  }

  private NodeArray apply(String name, int position, List<NodeArray> arguments) {
    return located(name, position, () -> FunctionLibrary.call(name, context, arguments));
  }

  private static NodeArray located(String name, int position, Supplier<NodeArray> call) {
    try {
      return call.get();
    } catch (Refusal e) {
      throw new Refusal(name + " at position " + position + ": " + e.reason());
    }
  }

  private NodeArray let(SyntaxTree.Call call) {
    List<SyntaxTree> parts = call.arguments();
    Map<String, Supplier<NodeArray>> outer = new TreeMap<>(scope);
    int i = 0;
    for (; i + 2 < parts.size() && parts.get(i) instanceof SyntaxTree.Name name; i += 2) {
      NodeArray bound = trace(parts.get(i + 1));
      scope.put(name.name(), () -> bound);
    }
    if (i == 0 || i + 1 != parts.size()) {
      throw new Refusal(
          "LET at position "
              + call.position()
              + " takes pairs of a name and a value, then a result");
    }
    NodeArray result = trace(parts.get(i));
    scope.clear();
    scope.putAll(outer);
    return result;
  }
}
