package io.montecell.montecarlo.graph;

import io.montecell.montecarlo.graph.Instruction.Form;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.numeric.Elementary;
import io.montecell.montecarlo.numeric.Fused;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The loop of one pass, bound to its registers and numbers. Each form has a class of its own: the
 * JIT would compile one method with a switch together with every loop, which takes it seconds.
 */
@FunctionalInterface
interface Kernel {
  /** Runs on the first {@code n} paths of the registers r. */
  void run(double[][] r, Program.Machine machine, int n);

  /** See {@link Instruction} for the arguments. */
  static Kernel of(
      Form form,
      Op op,
      int out,
      int[] in,
      double[] numbers,
      @Nullable Mapping mapping,
      @Nullable Branch branch) {
    int x = in.length > 0 ? in[0] : 0;
    return switch (form) {
      case FILL -> (r, machine, n) -> Arrays.fill(r[out], 0, n, numbers[0]);
      case DRAW -> (r, machine, n) -> machine.draws.fill(x, r[out], n);
      case EXCHANGE ->
          (r, machine, n) -> Objects.requireNonNull(machine.exchange).exchange(x, r[out], n);
      case BRANCH ->
          (r, machine, n) ->
              Objects.requireNonNull(branch).run(numbers[0], numbers[1], in, r[out], r, machine, n);
      case LINEAR -> linear(out, in, numbers);
      case PLAIN ->
          mapping == null
              ? (r, machine, n) -> op.apply(r[x], r[out], machine.scratch, n)
              : mapped(mapping, out, in);
      default -> fused(form, out, in, numbers);
    };
  }

  private static Kernel linear(int out, int[] in, double[] k) {
    int x = in[0];
    int y = in[1 % in.length];
    int z = in[2 % in.length];
    int w = in[3 % in.length];
    double a = k[0];
    double b = k[1];
    double c = k[in.length];
    return switch (in.length) {
      case 1 -> (r, machine, n) -> Block.linear(a, r[x], c, r[out], n);
      case 2 -> (r, machine, n) -> Block.linear(a, r[x], b, r[y], c, r[out], n);
      case 3 -> (r, machine, n) -> Block.linear(k, r[x], r[y], r[z], c, r[out], n);
      default -> (r, machine, n) -> Block.linear(k, r[x], r[y], r[z], r[w], c, r[out], n);
    };
  }

  private static Kernel fused(Form form, int out, int[] in, double[] numbers) {
    int x = in[0];
    int y = in[1 % in.length];
    int z = in[2 % in.length];
    double a = numbers[0];
    double c = numbers[1];
    double fixed = numbers[2 % numbers.length];
    return switch (form) {
      case COMPARE -> (r, machine, n) -> Fused.step(a, r[x], c, r[y], r[out], n);
      case MULTIPLY -> (r, machine, n) -> Fused.multiply(a, r[x], c, r[y], r[out], n);
      case MULTIPLY_ADD -> (r, machine, n) -> Fused.multiplyAdd(a, r[x], c, r[y], r[z], r[out], n);
      case DIVIDE -> (r, machine, n) -> Fused.divide(a, r[x], c, r[y], r[out], n);
      case GROW -> (r, machine, n) -> Elementary.grow(r[y], a, r[x], c, r[out], n);
      case EXP -> (r, machine, n) -> Elementary.exp(a, r[x], c, r[out], machine.scratch[0], n);
      case SQRT -> (r, machine, n) -> Fused.sqrt(a, r[x], c, r[out], n);
      case MAX -> (r, machine, n) -> Fused.max(a, r[x], c, r[y], r[out], n);
      case MIN -> (r, machine, n) -> Fused.min(a, r[x], c, r[y], r[out], n);
      case FIXED_MAX -> (r, machine, n) -> Fused.max(a, r[x], c, fixed, r[out], n);
      case FIXED_MIN -> (r, machine, n) -> Fused.min(a, r[x], c, fixed, r[out], n);
      case STEP -> (r, machine, n) -> Fused.step(a, r[x], c, r[out], n);
      case BETWEEN -> (r, machine, n) -> Fused.between(a, r[x], c, fixed, numbers[3], r[out], n);
      case SELECT ->
          (r, machine, n) -> Fused.select(a, r[x], c, r[y], r[z], r[out], machine.scratch[0], n);
      case FIXED_SELECT ->
          (r, machine, n) -> Fused.select(a, r[x], c, r[y], fixed, r[out], machine.scratch[0], n);
      default -> throw new IllegalStateException(form + " is not fused");
    };
  }

  private static Kernel mapped(Mapping mapping, int out, int[] in) {
    int x = in[0];
    int y = in[1 % in.length];
    int z = in[in.length - 1];
    return mapping.function() instanceof Table table
        ? (r, machine, n) -> table.apply(r[x], r[out], machine.scratch, n)
        : (r, machine, n) -> mapping.apply(r[x], r[y], r[z], r[out], n);
  }
}
