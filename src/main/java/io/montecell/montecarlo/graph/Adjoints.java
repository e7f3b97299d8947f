package io.montecell.montecarlo.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of one node with respect to every parameter, from one reverse sweep. They are
 * nodes themselves, so they compile like any outcome and can be differentiated again.
 */
public final class Adjoints {

  /** Past so many parameters, it is cheaper to sweep on through a fixed node's operands. */
  private static final int FEW_PARAMETERS = 5;

  private final Graph graph;
  private final @Nullable Node[] adjoints;

  public Adjoints(Node output) {
    graph = output.graph;
    adjoints = new Node[output.id + 1];

    List<@Nullable Map<Node, Node>> gradients = fixedGradients(output);
    boolean finite = hasFiniteSlopes(output);
    adjoints[output.id] = graph.constant(1);
    for (int id = output.id; id >= 0; id--) {
      Node node = graph.node(id);
      Node adjoint = adjoints[id];
      if (!node.active) {
        continue;
      }
      Map<Node, Node> gradient = gradients.get(id);
      if (adjoint != null && gradient != null && node.op != Op.PARAMETER) {
        gradient.forEach((parameter, derivative) -> add(parameter, adjoint.times(derivative)));
        continue;
      }
      for (int i = 0; i < node.arity(); i++) {
        Node operand = node.operand(i);
        if (!operand.active) {
          continue;
        }

        if (adjoint != null && movesTable(node, i)) {
          for (Node parameter : terms(operand)) {
            add(parameter, adjoint.times(tableDerivative(node, parameter)));
          }
        } else if (adjoint != null && !jumps(node, i)) {
          add(operand, chainRule(node, i, adjoint, finite));
        }
      }
    }
  }

  /**
   * By id, the derivatives of nodes that are the same on every path, such as a step's drift. They
   * are worked out once, where a sweep through those nodes would repeat the work on each path. Null
   * for one that has many, or one that is not finite.
   */
  private static List<@Nullable Map<Node, Node>> fixedGradients(Node output) {
    List<@Nullable Map<Node, Node>> gradients =
        new ArrayList<>(Collections.nCopies(output.id + 1, null));
    boolean[] needed = needed(output);
    for (int id = 0; id <= output.id; id++) {
      Node node = output.graph.node(id);
      if (needed[id] && node.active && !node.random && node.table() == null) {
        gradients.set(
            id,
            node.op == Op.PARAMETER
                ? Map.of(node, output.graph.constant(1))
                : gradient(node, gradients));
      }
    }
    return gradients;
  }

  private static @Nullable Map<Node, Node> gradient(
      Node node, List<@Nullable Map<Node, Node>> gradients) {
    Map<Node, Node> sum = new LinkedHashMap<>();
    for (int i = 0; i < node.arity(); i++) {
      if (node.operand(i).active && !jumps(node, i)) {
        Map<Node, Node> own = gradients.get(node.operand(i).id);
        if (own == null) {
          return null;
        }
        for (Map.Entry<Node, Node> part : own.entrySet()) {
          Node derivative = chainRule(node, i, part.getValue(), false);
          if (!Double.isFinite(derivative.value)) {
            return null;
          }
          sum.merge(part.getKey(), derivative, Node::plus);
        }
      }
    }
    return sum.size() <= FEW_PARAMETERS ? sum : null;
  }

  /** Whether no operation of a path has a singular slope, or is guarded as if it had. */
  private static boolean hasFiniteSlopes(Node output) {
    return Multilinear.cone(output).stream()
        .allMatch(
            node ->
                switch (node.op) {
                  case SQRT, LOG, MAP, SELECT -> false;
                  case DIVIDE -> !node.operand(1).random && node.operand(1).value != 0;
                  case NORMAL_QUANTILE -> isKeptInside(node.operand(0));
                  default -> true;
                });
  }

  /** Whether it is MIN(MAX(x, low), high), with bounds that keep it well off 0 and 1. */
  private static boolean isKeptInside(Node probability) {
    if (probability.op != Op.MIN || probability.operand(0).op != Op.MAX) {
      return false;
    }
    Node low = probability.operand(0).operand(1);
    Node high = probability.operand(1);
    return !low.random && low.value > 1e-30 && !high.random && high.value < 1;
  }

  /** By id, the nodes through which a parameter may reach the output. */
  private static boolean[] needed(Node output) {
    boolean[] needed = new boolean[output.id + 1];
    needed[output.id] = true;
    for (int id = output.id; id >= 0; id--) {
      Node node = output.graph.node(id);
      for (int i = 0; needed[id] && node.active && i < node.arity(); i++) {
        needed[node.operand(i).id] = true;
      }
    }
    return needed;
  }

  private void add(Node node, Node part) {
    Node sum = adjoints[node.id];
    adjoints[node.id] = sum == null ? part : sum.plus(part);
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
        chains[id] = Math.max(chains[id], chains[node.operand(i).id]);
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

  /** Whether the operand is the sum of the parameters that move a look-up's table. */
  private static boolean movesTable(Node node, int operand) {
    return operand == 1 && node.table() != null;
  }

  private static List<Node> terms(Node sum) {
    return sum.op == Op.ADD
        ? Stream.concat(terms(sum.operand(0)).stream(), terms(sum.operand(1)).stream()).toList()
        : List.of(sum);
  }

  private static Node tableDerivative(Node lookUp, Node parameter) {
    Table table = Objects.requireNonNull(lookUp.table());
    return lookUp.operand(0).lookUp(table.derivative(Objects.requireNonNull(parameter.detail)));
  }

  /** The derivative on each path. */
  public Node of(Node parameter) {
    Node derivative = parameter.id < adjoints.length ? adjoints[parameter.id] : null;
    return derivative == null ? graph.constant(0) : derivative;
  }

  /**
   * The same derivative in one parameter, by the chain rule taken forwards. It costs a sweep for
   * each parameter, but runs beside the path, where a reverse sweep must hold all of it in memory.
   */
  public static Node forward(Node output, Node parameter) {
    @Nullable Node[] tangent = new Node[output.id + 1];
    boolean[] needed = needed(output);
    for (int id = parameter.id; id <= output.id; id++) {
      Node node = output.graph.node(id);
      if (needed[id] && node.active) {
        tangent[id] =
            node == parameter ? output.graph.constant(1) : tangent(node, tangent, parameter);
      }
    }
    return Objects.requireNonNullElse(tangent[output.id], output.graph.constant(0));
  }

  /** A node's derivative from those of its operands; null stands for 0. */
  private static @Nullable Node tangent(Node node, @Nullable Node[] tangent, Node parameter) {
    if (node.op == Op.MAX || node.op == Op.MIN) {
      Node a = tangent[node.operand(0).id];
      Node b = tangent[node.operand(1).id];
      int winner = node.op == Op.MAX ? 0 : 1;
      if (a != null && b != null) {
        return node.operand(winner).above(node.operand(1 - winner)).select(a, b);
      }
    }
    Node sum = null;
    for (int i = 0; i < node.arity(); i++) {
      Node own = tangent[node.operand(i).id];
      if (own != null && !own.is(0) && !jumps(node, i)) {
        Node part =
            movesTable(node, i) ? tableDerivative(node, parameter) : chainRule(node, i, own, false);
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
    boolean[] reached = new boolean[output.id + 1];
    boolean[] feedsJump = new boolean[output.id + 1];
    reached[output.id] = true;
    for (int id = output.id; id >= 0; id--) {
      Node node = output.graph.node(id);
      for (int i = 0; reached[id] && node.active && i < node.arity(); i++) {
        reached[node.operand(i).id] = true;
        feedsJump[node.operand(i).id] |= feedsJump[id] || jumps(node, i);
      }
    }
    return node -> node.id < feedsJump.length && feedsJump[node.id];
  }

  private static boolean jumps(Node node, int operand) {
    return switch (node.op) {
      case STEP -> true;
      case SELECT -> operand == 0;
      case MAP -> node.table() == null && partial(node, operand) == null;
      default -> false;
    };
  }

  private static @Nullable BinaryOperator<Node> partial(Node node, int operand) {
    return operand == 0 ? node.mapping().slopeA() : node.mapping().slopeB();
  }

  /** The chain rule: the node's adjoint times its partial derivative in one operand. */
  private static Node chainRule(Node node, int operand, Node adjoint, boolean finite) {
    Node a = node.operand(0);
    Node b = node.operand(1 % node.arity());
    boolean first = operand == 0;
    return switch (node.op) {
      case ADD -> adjoint;
      case SUBTRACT -> first ? adjoint : adjoint.negate();
      case MULTIPLY -> adjoint.times(first ? b : a);
      case DIVIDE -> first ? adjoint.over(b) : adjoint.over(b).times(node).negate();
      case MAX -> masked(a.above(b), first, adjoint, finite);
      case MIN -> masked(b.above(a), first, adjoint, finite);
      case SELECT -> masked(a, operand == 1, adjoint, finite);
      case ABS -> adjoint.times(a.positive().times(2).minus(1));
      case SQRT -> adjoint.over(node).times(0.5);
      case EXP -> adjoint.times(node);
      case GROW -> first ? adjoint.grow(b) : adjoint.times(node);
      case LOG -> adjoint.over(a);
      case NORMAL_CDF -> adjoint.times(a.normalDensity());
      case NORMAL_QUANTILE -> adjoint.over(node.normalDensity());
      case MAP -> adjoint.times(Objects.requireNonNull(partial(node, operand)).apply(a, b));
      default -> throw new IllegalStateException(node.op + " has no derivative");
    };
  }

  /**
   * The adjoint on paths where the flag is as wanted, and 0 on the others. Unless it is known to be
   * finite this selects, because 0 times an infinite one is NaN.
   */
  private static Node masked(Node flag, boolean whenSet, Node adjoint, boolean finite) {
    Node zero = adjoint.graph.constant(0);
    if (adjoint.random ? finite && flag.random : Double.isFinite(adjoint.value)) {
      Node mask = whenSet ? flag : flag.not();
      // Outside, a fixed factor joins a later sum at no cost.
      return adjoint.scaled()
          ? adjoint.operand(0).times(adjoint.operand(1).times(mask))
          : adjoint.times(mask);
    }

    return whenSet ? flag.select(adjoint, zero) : flag.select(zero, adjoint);
  }
}
