package io.montecell.montecarlo.graph;

import io.montecell.montecarlo.graph.Instruction.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Groups nodes into as few passes over a block as the kernels allow. A node that is used once is
 * absorbed by its user, in ways that round exactly as the separate operations would.
 */
final class Fusion {
  private static final int MAX_TERMS = 4;

  /**
   * A pass before registers are chosen. An input that is not random is filled in first.
   *
   * @param body the passes of a {@link Branch}
   */
  record Pass(Form form, Node node, List<Node> inputs, double[] numbers, List<Pass> body) {
    Pass(Form form, Node node, List<Node> inputs, double[] numbers) {
      this(form, node, inputs, numbers, List.of());
    }
  }

  private record Term(double factor, Node node) {}

  /** factor·input + constant, which a fused pass works out as it goes. */
  private record LinearInput(double factor, Node input, double constant) {
    Pass pass(Form form, Node node, Node... others) {
      List<Node> inputs = new ArrayList<>(others.length + 1);
      inputs.add(input);
      Collections.addAll(inputs, others);
      return new Pass(form, node, inputs, new double[] {factor, constant});
    }

    Pass pass(Form form, Node node, List<Node> inputs, double... fixed) {
      double[] numbers = Arrays.copyOf(new double[] {factor, constant}, 2 + fixed.length);
      System.arraycopy(fixed, 0, numbers, 2, fixed.length);
      return new Pass(form, node, inputs, numbers);
    }
  }

  private final int[] uses;

  private Fusion(int size) {
    uses = new int[size];
  }

  /** The passes that compute the random outputs, each after those it reads. */
  static List<Pass> passes(Graph graph, List<Node> outputs) {
    Fusion fusion = new Fusion(graph.size());
    boolean[] wanted = new boolean[graph.size()];
    for (Node output : outputs) {
      fusion.uses[output.id]++;
      wanted[output.id] = true;
    }
    for (int id = graph.size() - 1; id >= 0; id--) {
      Node node = graph.node(id);
      for (int i = 0; node.random && fusion.uses[id] > 0 && i < node.arity(); i++) {
        fusion.uses[node.operand(i).id]++;
      }
    }
    List<Pass> passes = new ArrayList<>();
    for (int id = graph.size() - 1; id >= 0; id--) {
      if (wanted[id] && graph.node(id).random) {
        Pass pass = fusion.pass(graph.node(id));
        passes.add(pass);
        for (Node input : pass.inputs()) {
          wanted[input.id] = true;
        }
      }
    }
    Collections.reverse(passes);
    return passes;
  }

  private Pass pass(Node node) {
    if (node.op == Op.DRAW) {
      return new Pass(Form.DRAW, node, List.of(), new double[0]);
    }
    Pass between = between(node);
    if (between != null) {
      return between;
    }
    Node a = node.operand(0);
    Node b = node.operand(node.arity() - 1);
    return switch (node.op) {
      case EXP -> line(a).pass(Form.EXP, node);
      case SQRT -> line(a).pass(Form.SQRT, node);
      case ADD, SUBTRACT -> Objects.requireNonNullElseGet(multiplyAdd(node), () -> linear(node));
      case MULTIPLY ->
          node.scaled() ? linear(node) : line(fusable(node)).pass(Form.MULTIPLY, node, other(node));
      case DIVIDE -> line(b).pass(Form.DIVIDE, node, a);
      case GROW -> line(b).pass(Form.GROW, node, a);
      case MAX, MIN -> extreme(node);
      case STEP, DECISION -> step(node);
      case SELECT -> select(node);
      default ->
          new Pass(
              Form.PLAIN,
              node,
              IntStream.range(0, node.arity()).mapToObj(node::operand).toList(),
              new double[0]);
    };
  }

  /** The node as a line in one other node, or else in itself. */
  private LinearInput line(Node node) {
    if (node.scaled()) {
      return new LinearInput(node.operand(0).value, node.operand(1), 0);
    }
    if (node.random && node.op.isSum() && node.operand(0).random != node.operand(1).random) {
      Pass sum = linear(node);
      if (sum.inputs().size() == 1) {
        return new LinearInput(sum.numbers()[0], sum.inputs().get(0), sum.numbers()[1]);
      }
    }
    return new LinearInput(1, node, 0);
  }

  /** The operand of a symmetric operation that gains more from being read as a line. */
  private Node fusable(Node node) {
    Node a = node.operand(0);
    Node b = node.operand(1);
    return !b.random || (line(a).input() != a && (usedOnce(a) || line(b).input() == b)) ? a : b;
  }

  private Node other(Node node) {
    return node.operand(fusable(node) == node.operand(0) ? 1 : 0);
  }

  private Pass extreme(Node node) {
    LinearInput line = line(fusable(node));
    Node other = other(node);
    boolean max = node.op == Op.MAX;
    return other.random
        ? line.pass(max ? Form.MAX : Form.MIN, node, other)
        : line.pass(
            max ? Form.FIXED_MAX : Form.FIXED_MIN, node, List.of(line.input()), other.value);
  }

  private Pass step(Node node) {
    Node tested = node.operand(0);
    if (usedOnce(tested) && tested.op.isSum()) {
      Pass sum = linear(tested);
      if (sum.inputs().size() == 2 && sum.numbers()[2] == 0) {
        return new Pass(Form.COMPARE, node, sum.inputs(), sum.numbers());
      }
    }
    return line(tested).pass(Form.STEP, node);
  }

  /**
   * One step for the two ends of a range. The lines are nowhere both negative, so their product is
   * positive just where both are.
   */
  private @Nullable Pass between(Node node) {
    boolean both =
        node.op == Op.MULTIPLY
            || node.op == Op.MIN
            || (node.op == Op.SELECT && node.operand(2).is(0));
    if (!both || !isOwnStep(node.operand(0)) || !isOwnStep(node.operand(1))) {
      return null;
    }
    LinearInput one = line(node.operand(0).operand(0));
    LinearInput two = line(node.operand(1).operand(0));
    double reach = one.constant() / Math.abs(one.factor());
    double width = reach + two.constant() / Math.abs(two.factor());
    // A line through 0 can be so near 0 that the product underflows.
    boolean range =
        one.input() == two.input()
            && one.factor() * two.factor() < 0
            && width > 1e-9 * Math.abs(reach)
            && Math.min(Math.abs(one.constant()), Math.abs(two.constant())) > 1e-100;
    return range
        ? one.pass(Form.BETWEEN, node, List.of(one.input()), two.factor(), two.constant())
        : null;
  }

  private boolean isOwnStep(Node node) {
    return usedOnce(node) && node.op == Op.STEP;
  }

  private Pass select(Node node) {
    Node flag = node.operand(0);
    Node set = node.operand(1);
    Node clear = node.operand(2);
    if (set.random && clear.random) {
      return line(flag).pass(Form.SELECT, node, set, clear);
    }
    if (!set.random && clear.is(0) && Double.isFinite(set.value)) {
      return new Pass(Form.LINEAR, node, List.of(flag), new double[] {set.value, 0});
    }
    LinearInput line = clear.random ? new LinearInput(-1, flag, 1) : line(flag);
    return line.pass(
        Form.FIXED_SELECT,
        node,
        List.of(line.input(), clear.random ? clear : set),
        clear.random ? set.value : clear.value);
  }

  private @Nullable Pass multiplyAdd(Node node) {
    for (int side = 1; node.op == Op.ADD && side >= 0; side--) {
      Node product = node.operand(side);
      Node addend = node.operand(1 - side);
      if (usedOnce(product) && product.op == Op.MULTIPLY && !product.scaled() && addend.random) {
        return line(fusable(product)).pass(Form.MULTIPLY_ADD, node, other(product), addend);
      }
    }
    return null;
  }

  /** Reads the node as ((k₀x₀ + k₁x₁) + …) + c. */
  private Pass linear(Node node) {
    List<Term> terms = new ArrayList<>();
    double constant = 0;
    double sign = node.op == Op.SUBTRACT ? -1 : 1;
    if (node.scaled()) {
      terms.add(new Term(node.operand(0).value, node.operand(1)));
    } else if (!node.operand(1).random) {
      constant = sign * node.operand(1).value;
      chain(node.operand(0), 1, terms);
    } else if (!node.operand(0).random) {
      constant = node.operand(0).value;
      chain(node.operand(1), sign, terms);
    } else {
      terms.add(term(node.operand(1), sign));
      chain(node.operand(0), 1, terms);
    }
    List<Node> inputs = new ArrayList<>();
    double[] numbers = new double[terms.size() + 1];
    numbers[terms.size()] = constant;
    for (int i = terms.size() - 1; i >= 0; i--) {
      numbers[inputs.size()] = terms.get(i).factor();
      inputs.add(terms.get(i).node());
    }
    return new Pass(Form.LINEAR, node, inputs, numbers);
  }

  /** Adds the terms of a running sum, last first. */
  private void chain(Node sum, double sign, List<Term> terms) {
    Node rest = sum;
    while (terms.size() + 1 < MAX_TERMS
        && usedOnce(rest)
        && rest.op.isSum()
        && rest.operand(0).random
        && rest.operand(1).random) {
      terms.add(term(rest.operand(1), rest.op == Op.SUBTRACT ? -sign : sign));
      rest = rest.operand(0);
    }
    terms.add(term(rest, sign));
  }

  /** A linear pass multiplies each input anyway, so k·x joins it even if other nodes use k·x. */
  private static Term term(Node node, double sign) {
    return node.scaled()
        ? new Term(sign * node.operand(0).value, node.operand(1))
        : new Term(sign, node);
  }

  private boolean usedOnce(Node node) {
    return node.random && uses[node.id] == 1;
  }
}
