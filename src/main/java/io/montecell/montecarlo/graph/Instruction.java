package io.montecell.montecarlo.graph;

import io.montecell.montecarlo.random.Fingerprint;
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

  static Instruction of(
      Form form, Node node, int out, int[] in, double[] numbers, @Nullable Branch branch) {
    return new Instruction(
        form, node.op, out, in, numbers, node.op == Op.MAP ? node.mapping() : null, branch);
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

  /** The exchange of this pass's values, under its number. */
  Instruction exchanged(int pass) {
    return new Instruction(Form.EXCHANGE, op, out, new int[] {pass}, numbers, null, null);
  }

  /** In simple passes. */
  int cost() {
    return form == Form.FILL ? 1 : op.cost();
  }

  /** Of what it does to its inputs. Null if it applies a function that has none. */
  @Nullable Fingerprint fingerprint() {
    Fingerprint own = Fingerprint.of(form == Form.PLAIN ? op.name() : form.name());
    for (double number : numbers) {
      own = own.with(Double.doubleToRawLongBits(number));
    }
    if (branch != null) {
      return branch.fingerprint(own);
    }
    if (form != Form.PLAIN || mapping == null) {
      return own;
    }
    return mapping.function() instanceof Table table ? own.with(table.serial()) : null;
  }

  Kernel kernel() {
    return Kernel.of(form, op, out, in, numbers, mapping, branch);
  }
}
