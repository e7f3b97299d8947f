package io.montecell.montecarlo.graph.adjoint;

import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Op;
import io.montecell.montecarlo.graph.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of one node with respect to every parameter, from one reverse sweep. They are
 * nodes themselves, so they compile like any outcome and can be differentiated again.
 */
public final class Adjoints {

  private final Graph graph;
  private final @Nullable Node[] adjoints;

  public Adjoints(Node output) {
    this(output, FixedGradients.of(output), ChainRule.hasFiniteSlopes(output));
  }

  private Adjoints(Node output, List<@Nullable Map<Node, Node>> gradients, boolean finite) {
    this(output, gradients, finite, finite ? Bottlenecks.of(output) : List.of());
  }

  /** The sweep stops at each bottleneck, and goes on from there as a sweep of its own. */
  private Adjoints(
      Node output,
      List<@Nullable Map<Node, Node>> gradients,
      boolean finite,
      List<Node> bottlenecks) {
    graph = output.graph();
    adjoints = new Node[output.id() + 1];
    adjoints[output.id()] = graph.constant(1);
    Map<Node, Node> elasticities = new HashMap<>();
    for (int id = output.id(); id >= 0; id--) {
      Node node = graph.node(id);
      Node adjoint = adjoints[id];
      if (!node.active()) {
        continue;
      }
      if (isExponential(node)) {
        sweepExponential(node, elasticities);
        continue;
      }
      if (adjoint != null && bottlenecks.contains(node)) {
        addThrough(new Adjoints(node, gradients, finite, List.of()), adjoint);
        continue;
      }
      Map<Node, Node> gradient = gradients.get(id);
      if (adjoint != null && gradient != null && node.op() != Op.PARAMETER) {
        gradient.forEach((parameter, derivative) -> add(parameter, adjoint.times(derivative)));
        continue;
      }
      for (int i = 0; i < node.arity(); i++) {
        Node operand = node.operand(i);
        if (!operand.active()) {
          continue;
        }

        if (adjoint != null && ChainRule.movesTable(node, i)) {
          for (Node parameter : terms(operand)) {
            add(parameter, adjoint.times(ChainRule.tableDerivative(node, parameter)));
          }
        } else if (adjoint != null && !ChainRule.jumps(node, i)) {
          add(operand, ChainRule.of(node, i, adjoint, finite));
        }
      }
    }
  }

  /** Adds a bottleneck's own derivatives, times its adjoint. */
  private void addThrough(Adjoints own, Node adjoint) {
    for (int id = 0; id < own.adjoints.length; id++) {
      Node derivative = own.adjoints[id];
      if (derivative != null && graph.node(id).op() == Op.PARAMETER) {
        add(graph.node(id), adjoint.times(derivative));
      }
    }
  }

  private static boolean isExponential(Node node) {
    return node.random() && (node.op() == Op.EXP || node.op() == Op.GROW);
  }

  /**
   * Along S' = S·exp(b) the sweep carries elasticities, each a node times its adjoint. One passes
   * from S' to S unchanged, where an adjoint would need exp(b) again.
   */
  private void sweepExponential(Node node, Map<Node, Node> elasticities) {
    Node adjoint = adjoints[node.id()];
    Node total =
        adjoint == null
            ? elasticities.get(node)
            : elasticities.merge(node, adjoint.times(node), Node::plus);
    if (total == null) {
      return;
    }
    add(node.operand(node.arity() - 1), total);
    Node level = node.operand(0);
    if (node.op() == Op.GROW && isExponential(level)) {
      elasticities.merge(level, total, Node::plus);
    } else if (node.op() == Op.GROW) {
      add(level, total.over(level));
    }
  }

  private void add(Node node, Node part) {
    Node sum = adjoints[node.id()];
    adjoints[node.id()] = sum == null ? part : sum.plus(part);
  }

  /**
   * A reading of a table at {@code argument}, and the output's derivative in the value read.
   *
   * @param chain the same for look-ups that follow from one another, as those along one path do
   */
  public record LookUp(Table table, Node argument, Node adjoint, int chain) {}

  /**
   * The output's look-ups in tables that move with parameters. {@link Table#scatter} turns them
   * into its derivative in every entry, at a cost that does not grow with the entries.
   */
  public List<LookUp> lookUps() {
    List<LookUp> found = new ArrayList<>();
    int[] chains = new int[adjoints.length];
    for (int id = 0; id < adjoints.length; id++) {
      Node node = graph.node(id);
      Table table = node.table();
      Node adjoint = adjoints[id];
      for (int i = 0; i < node.arity(); i++) {
        chains[id] = Math.max(chains[id], chains[node.operand(i).id()]);
      }
      if (table != null && node.arity() == 2) {
        chains[id] = chains[id] == 0 ? id : chains[id];
        if (adjoint != null) {
          found.add(new LookUp(table, node.operand(0), adjoint, chains[id]));
        }
      }
    }
    return found;
  }

  private static List<Node> terms(Node sum) {
    return sum.op() == Op.ADD
        ? Stream.concat(terms(sum.operand(0)).stream(), terms(sum.operand(1)).stream()).toList()
        : List.of(sum);
  }

  /** The derivative on each path. */
  public Node of(Node parameter) {
    Node derivative = parameter.id() < adjoints.length ? adjoints[parameter.id()] : null;
    return derivative == null ? graph.constant(0) : derivative;
  }

  /**
   * The same derivative in one parameter, by the chain rule taken forwards. It costs a sweep for
   * each parameter, but runs beside the path, where a reverse sweep must hold all of it in memory.
   */
  public static Node forward(Node output, Node parameter) {
    @Nullable Node[] tangent = new Node[output.id() + 1];
    boolean[] needed = FixedGradients.needed(output);
    for (int id = parameter.id(); id <= output.id(); id++) {
      Node node = output.graph().node(id);
      if (needed[id] && node.active()) {
        tangent[id] =
            node == parameter ? output.graph().constant(1) : tangent(node, tangent, parameter);
      }
    }
    return Objects.requireNonNullElse(tangent[output.id()], output.graph().constant(0));
  }

  /** A node's derivative from those of its operands; null stands for 0. */
  private static @Nullable Node tangent(Node node, @Nullable Node[] tangent, Node parameter) {
    if (node.op() == Op.MAX || node.op() == Op.MIN) {
      Node a = tangent[node.operand(0).id()];
      Node b = tangent[node.operand(1).id()];
      int winner = node.op() == Op.MAX ? 0 : 1;
      if (a != null && b != null) {
        return node.operand(winner).above(node.operand(1 - winner)).select(a, b);
      }
    }
    Node sum = null;
    for (int i = 0; i < node.arity(); i++) {
      Node own = tangent[node.operand(i).id()];
      if (own != null && !own.is(0) && !ChainRule.jumps(node, i)) {
        Node part =
            ChainRule.movesTable(node, i)
                ? ChainRule.tableDerivative(node, parameter)
                : ChainRule.of(node, i, own, false);
        sum = sum == null ? part : sum.plus(part);
      }
    }
    return sum;
  }

  /**
   * Tests whether a node moves a discontinuity of the output. For a parameter that does, the mean
   * of the pathwise derivatives is not the derivative of the mean.
   */
  public static Predicate<Node> jumpsWith(Node output) {
    boolean[] reached = FixedGradients.needed(output);
    boolean[] feedsJump = new boolean[output.id() + 1];
    for (int id = output.id(); id >= 0; id--) {
      Node node = output.graph().node(id);
      for (int i = 0; reached[id] && node.active() && i < node.arity(); i++) {
        feedsJump[node.operand(i).id()] |= feedsJump[id] || ChainRule.jumps(node, i);
      }
    }
    return node -> node.id() < feedsJump.length && feedsJump[node.id()];
  }
}
