package io.montecell.montecarlo.graph;

import io.montecell.montecarlo.graph.Instruction.Form;
import io.montecell.montecarlo.random.Fingerprint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Which passes of a program read which, and a fingerprint of what each computes. Passes with equal
 * fingerprints give the same bits, in whatever programs they stand. Passes are numbered in the
 * order in which they run.
 */
public final class Dataflow {
  private final Program program;
  private final Instruction[] code;

  /** By pass, the passes that it reads. */
  private final int[][] sources;

  /** The pass that gives each output. */
  private final int[] results;

  private final @Nullable Fingerprint[] fingerprints;

  /** {@code draws} gives a fingerprint by a draw's index, or null if it has none. */
  public Dataflow(Program program, IntFunction<@Nullable Fingerprint> draws) {
    this.program = program;
    code = program.code;
    sources = new int[code.length][];
    fingerprints = new Fingerprint[code.length];
    int[] writers = new int[program.registers()];
    for (int pass = 0; pass < code.length; pass++) {
      Instruction instruction = code[pass];
      sources[pass] = isDraw(pass) ? new int[0] : lookUp(writers, instruction.in());
      fingerprints[pass] =
          isDraw(pass) ? draws.apply(instruction.in()[0]) : combined(instruction, sources[pass]);
      writers[instruction.out()] = pass;
    }
    results = lookUp(writers, program.results);
  }

  private static int[] lookUp(int[] table, int[] places) {
    int[] entries = new int[places.length];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = table[places[i]];
    }
    return entries;
  }

  private @Nullable Fingerprint combined(Instruction instruction, int[] inputs) {
    Fingerprint all = instruction.fingerprint();
    for (int input : inputs) {
      Fingerprint next = fingerprints[input];
      all = all == null || next == null ? null : all.with(next);
    }
    return all;
  }

  /** Null if the pass depends on a draw or a function that has none. */
  public @Nullable Fingerprint fingerprint(int pass) {
    return fingerprints[pass];
  }

  public boolean isDraw(int pass) {
    return code[pass].form() == Form.DRAW;
  }

  /** The passes that the outputs need, if the values of some are given. Those may be among them. */
  public BitSet needed(BitSet given) {
    BitSet needed = new BitSet(code.length);
    for (int result : results) {
      needed.set(result);
    }
    for (int pass = code.length; (pass = needed.previousSetBit(pass - 1)) >= 0; ) {
      for (int i = 0; !given.get(pass) && i < sources[pass].length; i++) {
        needed.set(sources[pass][i]);
      }
    }
    return needed;
  }

  /** Those of the shared passes that the program's other passes read. */
  public BitSet lastOf(BitSet shared) {
    BitSet last = new BitSet(code.length);
    BitSet own = needed(shared);
    own.andNot(shared);
    for (int pass = -1; (pass = own.nextSetBit(pass + 1)) >= 0; ) {
      for (int source : sources[pass]) {
        last.set(source, shared.get(source) && code[source].form() != Form.FILL);
      }
    }
    return last;
  }

  /** In simple passes, the work that is left if the values of some passes are given. */
  public long cost(BitSet given) {
    long cost = 0;
    BitSet needed = needed(given);
    for (int pass = -1; (pass = needed.nextSetBit(pass + 1)) >= 0; ) {
      cost += given.get(pass) ? 0 : code[pass].cost();
    }
    return cost;
  }

  /**
   * The program without the passes that the given ones make needless. Its machine's {@link
   * Program.Exchange} supplies the given values, and is shown the watched ones. Each given pass has
   * a new register that no pass writes, so its values are read where they lie.
   */
  public Program shortened(BitSet given, BitSet watched) {
    List<Instruction> kept = new ArrayList<>();
    int[] registers = new int[code.length];
    BitSet needed = needed(given);
    int count = program.registers();
    for (int pass = -1; (pass = needed.nextSetBit(pass + 1)) >= 0; ) {
      Instruction instruction = code[pass];
      if (given.get(pass)) {
        registers[pass] = count++;
      } else {
        registers[pass] = instruction.out();
        kept.add(
            isDraw(pass) ? instruction : instruction.reading(lookUp(registers, sources[pass])));
      }
      if (given.get(pass) || watched.get(pass)) {
        kept.add(instruction.exchanged(registers[pass], pass));
      }
    }
    return program.with(kept, lookUp(registers, results), count);
  }
}
