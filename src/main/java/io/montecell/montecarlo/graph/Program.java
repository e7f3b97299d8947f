package io.montecell.montecarlo.graph;

import io.montecell.montecarlo.numeric.Block;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one form of every integrand: a function from a block of draws to blocks of outcomes. */
public final class Program {
  /** 518 doubles and a 16-byte array header fill 65 cache lines, so all registers align alike. */
  static final int REGISTER_LENGTH = Block.SIZE + 6;

  private final List<Node> outputs;
  private final List<Draw> draws;
  final Instruction[] code;
  final int[] results;
  private final int registers;

  Program(
      List<Node> outputs, List<Draw> draws, List<Instruction> code, int[] results, int registers) {
    this.outputs = List.copyOf(outputs);
    this.draws = List.copyOf(draws);
    this.code = code.toArray(new Instruction[0]);
    this.results = results;
    this.registers = registers;
  }

  /** Compiles one or more nodes of one graph. */
  public static Program of(List<Node> outputs) {
    return Assembler.assemble(outputs.get(0).graph, outputs);
  }

  /** The same outputs by other passes. */
  Program with(List<Instruction> passes, int[] otherResults, int otherRegisters) {
    return new Program(outputs, draws, passes, otherResults, otherRegisters);
  }

  /** The draws it needs, lowest dimension first. */
  public List<Draw> draws() {
    return draws;
  }

  public int outputs() {
    return results.length;
  }

  /** Whether an output may be discontinuous in the draws. */
  public boolean jumps(int output) {
    return outputs.get(output).jumps;
  }

  /** Whether any may be. */
  public boolean anyJumps() {
    return outputs.stream().anyMatch(output -> output.jumps);
  }

  /** Passes over a block: a measure of cost that is the same on every machine. */
  public int length() {
    return code.length;
  }

  /** The blocks of memory that one thread needs. */
  public int registers() {
    return registers;
  }

  /** Why an output is not finite, given the value of each of {@link #draws()} on that path. */
  public String explain(int output, double[] drawn) {
    return NonFiniteDiagnosis.cause(outputs.get(output), draws, drawn);
  }

  /** Memory in which one thread runs the program. */
  public Machine machine() {
    return new Machine();
  }

  /** Supplies the random inputs of one block. */
  @FunctionalInterface
  public interface DrawSupplier {
    /** Writes {@code n} values of the draw at this index in {@link Program#draws()}. */
    void fill(int index, double[] out, int n);
  }

  /** Where a program that {@link Dataflow} has shortened gets or leaves a pass's values. */
  @FunctionalInterface
  public interface Exchange {
    /** Either returns the values that it has, or copies the register and returns that. */
    double[] exchange(int pass, double[] register, int n);
  }

  /** One thread's registers. */
  public final class Machine {

    private final double[][] memory = new double[registers][];
    final double[][] scratch = new double[2][REGISTER_LENGTH];
    private final double[][] outcomes = new double[results.length][];

    DrawSupplier draws = (index, out, n) -> {};
    @Nullable Exchange exchange;
    private Branch.@Nullable Workspace workspace;

    private Machine() {
      for (Instruction instruction : code) {
        if (memory[instruction.out()] == null && instruction.form() != Instruction.Form.EXCHANGE) {
          memory[instruction.out()] = new double[REGISTER_LENGTH];
        }
      }
    }

    /**
     * Runs {@code n} paths. The result, by output and path, is only to be read, and only until the
     * next run.
     */
    public double[][] run(DrawSupplier source, int n) {
      draws = source;
      for (Instruction instruction : code) {
        instruction.run(memory, this, n);
      }
      for (int i = 0; i < results.length; i++) {
        outcomes[i] = memory[results[i]];
      }
      return outcomes;
    }

    /** The same for a shortened program. */
    public double[][] run(DrawSupplier source, Exchange values, int n) {
      exchange = values;
      return run(source, n);
    }

    Branch.Workspace workspace() {
      workspace = workspace == null ? new Branch.Workspace() : workspace;
      return workspace;
    }

    /** Runs on given numbers: the draw of dimension d takes {@code columns[d]}. */
    public double[][] apply(double[][] columns, int n) {
      return apply(columns, 0, n);
    }

    /** The same from a position in the columns. */
    public double[][] apply(double[][] columns, int from, int n) {
      return run(
          (index, out, count) ->
              System.arraycopy(columns[draws().get(index).dimension()], from, out, 0, count),
          n);
    }
  }
}
