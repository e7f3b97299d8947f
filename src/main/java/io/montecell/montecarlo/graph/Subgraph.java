package io.montecell.montecarlo.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What some nodes depend on, ready to be copied into other graphs on other draws. That is much
 * faster than tracing it again. Parameters are copied as constants.
 */
public final class Subgraph {
  /** Words a failure for the user. */
  public interface Blame {
    /**
     * The cause, with where it lies.
     *
     * @param node the last random node of the original that is not finite, going towards the cause
     * @param operation what went wrong, such as "LN(-2) is undefined"; empty if the node only
     *     passes on a constant that is not finite
     */
    String explain(Node node, String operation);
  }

  /** The node that stands in another graph for each of {@code originals}. */
  record Copy(Node[] originals, Node[] nodes, Blame blame) {
    /** For the nodes that pass a failure on, outermost first. */
    Optional<String> explain(List<Node> trail, String cause) {
      IdentityHashMap<Node, Node> sources = new IdentityHashMap<>();
      for (int i = nodes.length - 1; i >= 0; i--) {
        sources.put(nodes[i], originals[i]);
      }
      String operation = trail.get(trail.size() - 1).random ? cause : "";
      return trail.stream()
          .filter(node -> node.random && sources.containsKey(node))
          .reduce((outer, inner) -> inner)
          .map(sources::get)
          .map(node -> blame.explain(node, operation));
    }
  }

  private final List<Node> outputs;

  /** Each node comes after its operands. */
  private final Node[] order;

  /** By id, a node's place in the order. */
  private final int[] places;

  /** By id, whether anything but a normal quantile reads the node. */
  private final boolean[] readAsItIs;

  public Subgraph(List<Node> outputs) {
    this.outputs = List.copyOf(outputs);
    int size = outputs.stream().mapToInt(node -> node.id).max().orElseThrow() + 1;
    places = new int[size];
    readAsItIs = new boolean[size];
    order = deepestFirst(outputs, size);
    outputs.forEach(output -> readAsItIs[output.id] = true);
    for (int place = 0; place < order.length; place++) {
      Node node = order[place];
      places[node.id] = place;
      for (int i = 0; i < node.arity(); i++) {
        readAsItIs[node.operand(i).id] |= node.op != Op.NORMAL_QUANTILE;
      }
    }
  }

  /**
   * Finishing the deepest operand first makes each draw just before it is needed, so that a long
   * chain holds few values at once however its formulas are written.
   */
  private static Node[] deepestFirst(List<Node> outputs, int size) {
    int[] depth = new int[size];
    for (int id = 0; id < size; id++) {
      Node node = outputs.get(0).graph.node(id);
      for (int i = 0; node.random && i < node.arity(); i++) {
        depth[id] = Math.max(depth[id], depth[node.operand(i).id] + 1);
      }
    }
    boolean[] done = new boolean[size];
    List<Node> order = new ArrayList<>();
    Deque<Node> waiting = new ArrayDeque<>(outputs);
    while (!waiting.isEmpty()) {
      Node node = waiting.getFirst();
      Node next = null;
      for (int i = 0; node.random && i < node.arity(); i++) {
        Node operand = node.operand(i);
        if (!done[operand.id] && (next == null || depth[operand.id] > depth[next.id])) {
          next = operand;
        }
      }
      if (next != null) {
        waiting.push(next);
      } else if (!done[waiting.pop().id]) {
        done[node.id] = true;
        order.add(node);
      }
    }
    return order.toArray(Node[]::new);
  }

  /** How many nodes it has. */
  public int size() {
    return order.length;
  }

  /** The draws that it depends on, lowest dimension first. */
  public List<Node> draws() {
    return Arrays.stream(order)
        .filter(node -> node.op == Op.DRAW)
        .sorted(Comparator.comparingInt(Subgraph::dimension))
        .toList();
  }

  /** Whether the node is a bare uniform draw, and so lies strictly between 0 and 1. */
  public static boolean isUniformDraw(Node node) {
    return node.detail instanceof Draw draw && draw.kind() == Draw.Kind.UNIFORM;
  }

  public static int dimension(Node draw) {
    return draw.draw().dimension();
  }

  /**
   * The outputs on the source's graph, with each draw taken from the dimension that is given for
   * it.
   */
  public List<Node> copy(DrawSource source, ToIntFunction<Node> dimension) {
    List<Copy> earlier = outputs.get(0).graph.copies;
    Blame inherited =
        (node, operation) ->
            earlier.stream()
                .flatMap(copy -> copy.explain(List.of(node), operation).stream())
                .findFirst()
                .orElse(operation);
    return copy(source, dimension, earlier.isEmpty() ? null : inherited);
  }

  /** The same, with a way to word any failure in the copy. */
  public List<Node> copy(DrawSource source, ToIntFunction<Node> dimension, @Nullable Blame blame) {
    Graph graph = source.graph();
    Node[] nodes = new Node[order.length];
    for (int place = 0; place < order.length; place++) {
      Node node = order[place];
      if (!node.random) {
        nodes[place] = graph.constant(node.value);
      } else if (node.op == Op.DRAW) {
        nodes[place] = draw(node, source, dimension.applyAsInt(node));
      } else {
        nodes[place] = operation(node, nodes);
      }
    }
    if (blame != null) {
      graph.copies.add(new Copy(order, nodes, blame));
    }
    return outputs.stream().map(output -> nodes[places[output.id]]).toList();
  }

  /** Whether it is a uniform that only NORM.S.INV reads, so that a normal can be drawn instead. */
  private boolean standsForNormal(Node node) {
    return isUniformDraw(node) && !readAsItIs[node.id];
  }

  private Node draw(Node node, DrawSource source, int dimension) {
    Draw draw = node.draw();
    if (draw.sampler() != null) {
      return source.graph().sampled(draw.sampler(), dimension).get(draw.component());
    }
    return draw.kind() == Draw.Kind.NORMAL || standsForNormal(node)
        ? source.normal(dimension)
        : source.uniform(dimension);
  }

  private Node operation(Node node, Node[] nodes) {
    Node a = nodes[places[node.operand(0).id]];
    Node b = node.b == null ? null : nodes[places[node.b.id]];
    Node c = node.c == null ? null : nodes[places[node.c.id]];
    // These go through Node, which folds them and may know a draw's far tail better.
    if (node.op == Op.NORMAL_QUANTILE) {
      return standsForNormal(node.operand(0)) ? a : a.normalQuantile();
    }
    return repeated(node, a, b, c);
  }

  /** The node's operation on operands from another graph. */
  public static Node repeated(Node node, Node a, @Nullable Node b, @Nullable Node c) {
    if (node.op == Op.SUBTRACT && b != null) {
      return a.minus(b);
    }
    if (node.op == Op.SELECT && b != null && c != null) {
      return a.select(b, c);
    }
    return a.graph.apply(node.op, a, b, c, node.op == Op.MAP ? node.mapping() : null);
  }
}
