package io.montecell.montecarlo.graph;

import io.montecell.base.Intractable;
import io.montecell.base.Limits;
import io.montecell.montecarlo.graph.Fusion.Pass;
import io.montecell.montecarlo.graph.Instruction.Form;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Orders the passes and gives them registers. Each pass runs as soon as its last draw is made, and
 * a register is reused after its last read, so a sum or an extreme along a path needs no more
 * memory for more steps.
 */
final class Assembler {
  private final List<Instruction> code = new ArrayList<>();
  private final Deque<Integer> free = new ArrayDeque<>();
  private final List<Node> draws = new ArrayList<>();

  // These four are by node.
  private final int[] register;
  private final int[] readsLeft;
  private final int[] lastDraw;
  private final int[] drawIndex;

  private int registers;

  private Assembler(int size) {
    register = new int[size];
    readsLeft = new int[size];
    lastDraw = new int[size];
    drawIndex = new int[size];
  }

  static Program assemble(Graph graph, List<Node> outputs) {
    List<Pass> passes = Branch.extracted(Fusion.passes(graph, outputs), outputs, graph.size());
    Assembler assembler = new Assembler(graph.size());
    // Each loop is a method of its own. Together they would take the JIT seconds to compile.
    passes.forEach(assembler::count);
    outputs.forEach(output -> assembler.readsLeft[output.id]++);
    List<Draw> draws = assembler.numberDraws();
    passes.sort(Comparator.comparingInt(pass -> assembler.lastDraw[pass.node().id]));
    passes.forEach(assembler::emit);
    int[] results = outputs.stream().mapToInt(assembler::load).toArray();
    return new Program(outputs, draws, assembler.code, results, assembler.registers);
  }

  /** Notes what a pass reads, and the last draw that it waits for. */
  private void count(Pass pass) {
    int id = pass.node().id;
    if (pass.form() == Form.DRAW) {
      lastDraw[id] = id;
      draws.add(pass.node());
    }
    for (Node input : pass.inputs()) {
      lastDraw[id] = Math.max(lastDraw[id], lastDraw[input.id]);
      readsLeft[input.id]++;
    }
  }

  /** The draws, lowest dimension first. */
  private List<Draw> numberDraws() {
    draws.sort(Comparator.comparingInt(node -> node.draw().dimension()));
    List<Draw> numbered = new ArrayList<>();
    for (Node node : draws) {
      drawIndex[node.id] = numbered.size();
      numbered.add(node.draw());
    }
    return numbered;
  }

  private void emit(Pass pass) {
    List<Node> inputs = pass.inputs();
    int[] in =
        pass.form() == Form.DRAW ? new int[] {drawIndex[pass.node().id]} : new int[inputs.size()];
    for (int i = 0; i < inputs.size(); i++) {
      in[i] = load(inputs.get(i));
    }
    // Writing over an input that is done with keeps the blocks in use few, and so in the cache.
    boolean inPlace = pass.form().isOneLoop();
    if (inPlace) {
      release(inputs, in);
    }
    int out = allocate();
    register[pass.node().id] = out;
    code.add(
        Instruction.of(
            pass.form(),
            pass.node(),
            out,
            in,
            pass.numbers(),
            pass.form() == Form.BRANCH ? branch(pass) : null));
    if (!inPlace) {
      release(inputs, in);
    }
  }

  /** The first input's register is freed last, and so is the next to be used. */
  private void release(List<Node> inputs, int[] in) {
    for (int i = inputs.size() - 1; i >= 0; i--) {
      if (!inputs.get(i).random || --readsLeft[inputs.get(i).id] == 0) {
        free.push(in[i]);
      }
    }
  }

  /** A branch has few passes, so each keeps a register of its own. */
  private static Branch branch(Pass branch) {
    List<Node> held = new ArrayList<>(branch.inputs().subList(1, branch.inputs().size()));
    List<Instruction> code = new ArrayList<>();
    for (Pass pass : branch.body()) {
      int[] in = new int[pass.inputs().size()];
      for (int i = 0; i < in.length; i++) {
        Node input = pass.inputs().get(i);
        // The registers after its own are still free, and hold the numbers that are filled in.
        in[i] = input.random ? held.indexOf(input) : held.size() + 1 + i;
        if (!input.random) {
          code.add(fill(input, in[i]));
        }
      }
      code.add(Instruction.of(pass.form(), pass.node(), held.size(), in, pass.numbers(), null));
      held.add(pass.node());
    }
    return new Branch(code, held.size() - 1);
  }

  private static Instruction fill(Node fixed, int out) {
    return Instruction.of(Form.FILL, fixed, out, new int[0], new double[] {fixed.value}, null);
  }

  private int load(Node node) {
    if (node.random) {
      return register[node.id];
    }
    int out = allocate();
    code.add(fill(node, out));
    return out;
  }

  private int allocate() {
    if (!free.isEmpty()) {
      return free.pop();
    }
    if (registers == Limits.LIVE_VALUES) {
      throw new Intractable(
          "one path would hold more than the limit of %s values at once: use fewer steps, assets or dimensions"
              .formatted(Limits.LIVE_VALUES));
    }
    return registers++;
  }
}
