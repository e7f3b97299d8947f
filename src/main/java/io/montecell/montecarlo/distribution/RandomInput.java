package io.montecell.montecarlo.distribution;

import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Subgraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A source of randomness that is independent of every other, such as a cell that holds RAND().
 *
 * @param value what is high or low when the input is
 * @param draws the draws that belong to it
 */
public record RandomInput(String name, Node value, List<Node> draws) {
  /** Each of the node's draws by itself, or together with the others of its sampler. */
  public static List<RandomInput> drawsOf(Node outcome) {
    Map<Integer, List<Node>> byDimension =
        new Subgraph(List.of(outcome))
            .draws().stream()
                .collect(
                    Collectors.groupingBy(Subgraph::dimension, TreeMap::new, Collectors.toList()));
    List<RandomInput> inputs = new ArrayList<>();
    byDimension
        .values()
        .forEach(
            draws ->
                inputs.add(new RandomInput("draw " + (inputs.size() + 1), draws.get(0), draws)));
    return inputs;
  }

  /**
   * The components x1, x2 and so on of a point. Those that share draws are not independent, so they
   * make one input, which is high or low with the first of them.
   */
  static List<RandomInput> componentsOf(List<Node> x) {
    int[] group = IntStream.range(0, x.size()).toArray();
    Map<Integer, Integer> firstReader = new HashMap<>();
    List<List<Node>> draws = x.stream().map(node -> new Subgraph(List.of(node)).draws()).toList();
    for (int i = 0; i < x.size(); i++) {
      for (Node draw : draws.get(i)) {
        Integer earlier = firstReader.putIfAbsent(Subgraph.dimension(draw), i);
        if (earlier != null && group[earlier] != group[i]) {
          int kept = Math.min(group[earlier], group[i]);
          int dropped = Math.max(group[earlier], group[i]);
          Arrays.setAll(group, j -> group[j] == dropped ? kept : group[j]);
        }
      }
    }
    Map<Integer, List<Integer>> members =
        IntStream.range(0, x.size())
            .filter(i -> x.get(i).random())
            .boxed()
            .collect(Collectors.groupingBy(i -> group[i], TreeMap::new, Collectors.toList()));
    return members.values().stream()
        .map(
            together ->
                new RandomInput(
                    x.size() == 1
                        ? "x"
                        : together.stream()
                            .map(i -> "x" + (i + 1))
                            .collect(Collectors.joining(", ")),
                    x.get(together.get(0)),
                    together.stream().flatMap(i -> draws.get(i).stream()).distinct().toList()))
        .toList();
  }
}
