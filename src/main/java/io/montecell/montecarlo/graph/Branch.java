package io.montecell.montecarlo.graph;

import io.montecell.montecarlo.graph.Fusion.Pass;
import io.montecell.montecarlo.graph.Instruction.Form;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.random.Fingerprint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Costly passes that only one side of a select reads, such as the exponential case of Heston's QE
 * step. Where few paths of a block take that side, the passes run on those paths alone. Each path's
 * result is the same either way.
 *
 * @param code reads its inputs from the first of its own registers
 */
record Branch(List<Instruction> code, int result) {
  /**
   * Each input is held until the select's flag is known, and gathered, so there may be only few.
   */
  private static final int MOST_INPUTS = 4;

  private static final int MOST_PASSES = 16;

  /** Picking out the paths takes about as long as this many simple passes. */
  private static final int LEAST_COST = 20;

  /** The paths that are counted to see whether picking out will pay. */
  private static final int SAMPLE = 32;

  /**
   * Paths run in multiples of this: a JIT that sees short loops compiles them without long vectors.
   */
  private static final int UNIT = 32;

  /** The memory in which one thread runs branches. */
  static final class Workspace {
    /** A pass has at most four inputs to fill in, beside its output. */
    private final double[][] registers =
        new double[MOST_INPUTS + MOST_PASSES + 4][Program.REGISTER_LENGTH];

    private final int[] paths = new int[Block.SIZE];
  }

  /**
   * The passes, with each branch made one pass just before its select. Its first input x decides
   * the paths: it is needed where a·x + c is 1.
   */
  static List<Pass> extracted(List<Pass> passes, List<Node> outputs, int size) {
    int[] reads = new int[size];
    @Nullable Pass[] byId = new Pass[size];
    outputs.forEach(output -> reads[output.id]++);
    for (Pass pass : passes) {
      byId[pass.node().id] = pass;
      for (Node input : pass.inputs()) {
        reads[input.id]++;
      }
    }
    List<Pass> kept = new ArrayList<>(passes.size());
    for (int k = passes.size() - 1; k >= 0; k--) {
      Pass pass = passes.get(k);
      if (byId[pass.node().id] == null) {
        continue;
      }
      kept.add(pass);
      boolean select = pass.form() == Form.SELECT || pass.form() == Form.FIXED_SELECT;
      for (int side = 1; select && side < pass.inputs().size(); side++) {
        Pass branch = reads[pass.inputs().get(side).id] == 1 ? of(pass, side, byId, reads) : null;
        if (branch != null) {
          branch.body().forEach(inner -> byId[inner.node().id] = null);
          kept.add(branch);
        }
      }
    }
    Collections.reverse(kept);
    return kept;
  }

  /** Null if the side is cheap, or reads too much. */
  private static @Nullable Pass of(Pass select, int side, @Nullable Pass[] byId, int[] reads) {
    Node result = select.inputs().get(side);
    NavigableMap<Node, Integer> waiting = new TreeMap<>(Comparator.comparingInt(Node::id));
    waiting.put(result, 1);
    List<Pass> body = new ArrayList<>();
    List<Node> inputs = new ArrayList<>(List.of(select.inputs().get(0)));
    int cost = 0;
    for (Map.Entry<Node, Integer> last; (last = waiting.pollLastEntry()) != null; ) {
      Node node = last.getKey();
      Pass pass = byId[node.id];
      if (pass != null
          && pass.form() != Form.DRAW
          && last.getValue() == reads[node.id]
          && body.size() < MOST_PASSES) {
        body.add(0, pass);
        cost += node.op.cost();
        pass.inputs().stream()
            .filter(Node::random)
            .forEach(input -> waiting.merge(input, 1, Integer::sum));
      } else {
        inputs.add(node);
      }
    }
    double a = select.numbers()[0];
    double c = select.numbers()[1];
    return cost < LEAST_COST || inputs.size() > MOST_INPUTS + 1
        ? null
        : new Pass(
            Form.BRANCH,
            result,
            inputs,
            side == 1 ? new double[] {a, c} : new double[] {-a, 1 - c},
            body);
  }

  /** A fingerprint followed by that of this code, or null if a pass of it has none. */
  @Nullable Fingerprint fingerprint(Fingerprint start) {
    Fingerprint all = start;
    for (Instruction instruction : code) {
      Fingerprint next = instruction.fingerprint();
      if (next == null) {
        return null;
      }
      all = all.with(next).with(instruction.out());
      for (int register : instruction.in()) {
        all = all.with(register);
      }
    }
    return all;
  }

  /** Runs as this instruction of the program whose registers are r. Other paths may be left 0. */
  void run(Instruction call, double[][] r, Program.Machine machine, int n) {
    Workspace space = machine.workspace();
    int[] in = call.in();
    double[] x = r[in[0]];
    double[] out = r[call.out()];
    double a = call.numbers()[0];
    double c = call.numbers()[1];
    int[] paths = space.paths;
    if (n <= UNIT || 2 * pick(a, x, c, paths, SAMPLE) > SAMPLE) {
      for (int i = 1; i < in.length; i++) {
        System.arraycopy(r[in[i]], 0, space.registers[i - 1], 0, n);
      }
      System.arraycopy(run(space, machine, n), 0, out, 0, n);
      return;
    }
    int count = pick(a, x, c, paths, n);
    Arrays.fill(out, 0, n, 0);
    if (count > 0) {
      int padded = (count + UNIT - 1) / UNIT * UNIT;
      Arrays.fill(paths, count, padded, paths[0]);
      for (int i = 1; i < in.length; i++) {
        gather(r[in[i]], paths, space.registers[i - 1], padded);
      }
      scatter(run(space, machine, padded), paths, out, count);
    }
  }

  private double[] run(Workspace space, Program.Machine machine, int n) {
    for (Instruction instruction : code) {
      instruction.run(space.registers, machine, n);
    }
    return space.registers[result];
  }

  /** Lists the paths on which the flag a·x + c is 1, and returns their number. */
  private static int pick(double a, double[] x, double c, int[] paths, int n) {
    int count = 0;
    for (int from = 0; from < n; from += Long.SIZE) {
      // A mask first: a test would be mispredicted, and a store for each path would hold up the
      // next.
      long mask = 0;
      for (int i = Math.min(n, from + Long.SIZE) - 1; i >= from; i--) {
        // This bit is set in 1 and clear in 0.
        mask = 2 * mask + ((Double.doubleToRawLongBits(a * x[i] + c) >>> 61) & 1);
      }
      for (; mask != 0; mask &= mask - 1) {
        paths[count++] = from + Long.numberOfTrailingZeros(mask);
      }
    }
    return count;
  }

  private static void gather(double[] from, int[] paths, double[] to, int n) {
    for (int i = 0; i < n; i++) {
      to[i] = from[paths[i]];
    }
  }

  private static void scatter(double[] from, int[] paths, double[] to, int n) {
    for (int i = 0; i < n; i++) {
      to[paths[i]] = from[i];
    }
  }
}
