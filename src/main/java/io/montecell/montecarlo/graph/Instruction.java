package io.montecell.montecarlo.graph;

import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.Elementary;
import io.montecell.montecarlo.numeric.Fused;
import io.montecell.montecarlo.random.Fingerprint;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a block.
 *
 * @param mapping that of a MAP
 * @param in the registers it reads; for a draw, the draw's index; for an exchange, the pass's
 * @param numbers for LINEAR, each input's factor and then the constant; for a fused form, a and c,
 *     and then any fixed operands
 */
record Instruction(
    Form form,
    Op op,
    int out,
    int[] in,
    double[] numbers,
    @Nullable Mapping mapping,
    @Nullable Branch branch) {
  /**
   * It holds copies of all that it reads, side by side in memory. A long program would otherwise
   * spend a sixth of its time fetching them.
   */
  static Instruction of(
      Form form, Node node, int out, int[] in, double[] numbers, @Nullable Branch branch) {
    return new Instruction(
        form,
        node.op,
        out,
        in.clone(),
        numbers.clone(),
        node.op == Op.MAP ? node.mapping() : null,
        branch);
  }

  /**
   * The kinds of pass. From BRANCH on, they are fused: they read a·x + c of their first input x.
   */
  enum Form {
    FILL,
    DRAW,
    /** See {@link Program.Exchange}. */
    EXCHANGE,
    LINEAR,
    /** A function of one number, or a {@link Mapping}. */
    PLAIN,
    /** The flag that a linear combination of two inputs is positive. */
    COMPARE,
    BRANCH,
    MULTIPLY,
    MULTIPLY_ADD,
    /** The second input over the first. */
    DIVIDE,
    /** The second input times the exponential of the first. */
    GROW,
    EXP,
    SQRT,
    MAX,
    MIN,
    FIXED_MAX,
    FIXED_MIN,
    STEP,
    /** The flag that two lines in the first input are both positive. */
    BETWEEN,
    SELECT,
    FIXED_SELECT;

    /** Whether it never reads a path's input again after writing its output. */
    boolean isOneLoop() {
      return switch (this) {
        case FILL, DRAW, PLAIN, BRANCH, EXP, SELECT, FIXED_SELECT -> false;
        default -> true;
      };
    }
  }

  /** The same on other inputs. */
  Instruction reading(int[] registers) {
    return new Instruction(form, op, out, registers, numbers, mapping, branch);
  }

  /** The exchange of this pass's values, under its number. */
  Instruction exchanged(int register, int pass) {
    return new Instruction(Form.EXCHANGE, op, register, new int[] {pass}, numbers, null, null);
  }

  /** In simple passes. */
  int cost() {
    return form == Form.FILL ? 1 : op.cost();
  }

  /** Of what it does to its inputs. Null if it applies a function that has none. */
  @Nullable Fingerprint fingerprint() {
    Fingerprint own = Fingerprint.of(form == Form.PLAIN ? op.name() : form.name()).with(numbers);
    if (branch != null) {
      return branch.fingerprint(own);
    }
    if (form != Form.PLAIN || mapping == null) {
      return own;
    }
    return mapping.function() instanceof Table table ? own.with(table.fingerprint()) : null;
  }

  void run(double[][] r, Program.Machine machine, int n) {
    double[][] scratch = machine.scratch;
    switch (form) {
      case FILL -> Arrays.fill(r[out], 0, n, numbers[0]);
      case DRAW -> machine.draws.fill(in[0], r[out], n);
      case EXCHANGE -> r[out] = Objects.requireNonNull(machine.exchange).exchange(in[0], r[out], n);
      case BRANCH -> Objects.requireNonNull(branch).run(this, r, machine, n);
      case LINEAR -> linear(r, n);
      case PLAIN -> plain(r[in[0]], r[in[1 % in.length]], r[in[in.length - 1]], r[out], scratch, n);
      case COMPARE -> Fused.step(numbers[0], r[in[0]], numbers[1], r[in[1]], r[out], n);
      default -> fused(numbers[0], r[in[0]], numbers[1], r, scratch[0], n);
    }
  }

  private void linear(double[][] r, int n) {
    double c = numbers[in.length];
    switch (in.length) {
      case 1 -> Block.linear(numbers[0], r[in[0]], c, r[out], n);
      case 2 -> Block.linear(numbers[0], r[in[0]], numbers[1], r[in[1]], c, r[out], n);
      case 3 -> Block.linear(numbers, r[in[0]], r[in[1]], r[in[2]], c, r[out], n);
      default -> Block.linear(numbers, r[in[0]], r[in[1]], r[in[2]], r[in[3]], c, r[out], n);
    }
  }

  private void fused(double a, double[] x, double c, double[][] r, double[] scratch, int n) {
    switch (form) {
      case MULTIPLY -> Fused.multiply(a, x, c, r[in[1]], r[out], n);
      case MULTIPLY_ADD -> Fused.multiplyAdd(a, x, c, r[in[1]], r[in[2]], r[out], n);
      case DIVIDE -> Fused.divide(a, x, c, r[in[1]], r[out], n);
      case GROW -> Elementary.grow(r[in[1]], a, x, c, r[out], n);
      case EXP -> Elementary.exp(a, x, c, r[out], scratch, n);
      case SQRT -> Fused.sqrt(a, x, c, r[out], n);
      case MAX -> Fused.max(a, x, c, r[in[1]], r[out], n);
      case MIN -> Fused.min(a, x, c, r[in[1]], r[out], n);
      case FIXED_MAX -> Fused.max(a, x, c, numbers[2], r[out], n);
      case FIXED_MIN -> Fused.min(a, x, c, numbers[2], r[out], n);
      case STEP -> Fused.step(a, x, c, r[out], n);
      case BETWEEN -> Fused.between(a, x, c, numbers[2], numbers[3], r[out], n);
      case SELECT -> Fused.select(a, x, c, r[in[1]], r[in[2]], r[out], scratch, n);
      case FIXED_SELECT -> Fused.select(a, x, c, r[in[1]], numbers[2], r[out], scratch, n);
      default -> throw new IllegalStateException(form + " is not fused");
    }
  }

  private void plain(
      double[] a, double[] b, double[] c, double[] result, double[][] scratch, int n) {
    if (mapping == null) {
      op.apply(a, result, scratch, n);
    } else if (mapping.function() instanceof Table table) {
      table.apply(a, result, scratch, n);
    } else if (mapping.function() instanceof Mapping.OfThree function) {
      for (int i = 0; i < n; i++) {
        result[i] = function.apply(a[i], b[i], c[i]);
      }
    } else {
      DoubleBinaryOperator function = mapping.function();
      for (int i = 0; i < n; i++) {
        result[i] = function.applyAsDouble(a[i], b[i]);
      }
    }
  }
}
