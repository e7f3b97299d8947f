package io.montecell.montecarlo.engine;

import io.montecell.montecarlo.graph.Dataflow;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.points.PointSet;
import io.montecell.montecarlo.random.Fingerprint;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one run takes from earlier runs, and leaves for later ones. The trades of a book and the
 * cells of a sheet use one seed, so those on one model and one set of dates have the same paths.
 * The second such run finds what it has in common with the first, and keeps the last values of that
 * part. The third only reads them. A result has the same bits either way.
 */
final class PathSharing implements AutoCloseable {
  /**
   * Keeping a value must save at least so many simple passes, since it comes from slower memory.
   */
  private static final int LEAST_SAVING = 5;

  /** A program that is longer than this for its run would spend too much of its time looking. */
  private static final int MOST_PASSES_A_BLOCK = 256;

  private final KeptPaths store;
  private final long firstBlock;
  private final BitSet given = new BitSet();

  /** By pass. */
  private final KeptPaths.@Nullable Column[] columns;

  private final Program program;
  private boolean finished;

  /** For the groups of a design from one up to another. */
  PathSharing(
      KeptPaths store,
      Program whole,
      SamplingDesign design,
      Batches batches,
      long seed,
      int from,
      int to) {
    this.store = store;
    this.firstBlock = batches.blocksBefore(from);
    this.columns = new KeptPaths.Column[whole.length()];
    long blocks = batches.blocksBefore(to) - firstBlock;
    // A column, and the array of each of its blocks, take the room of a few more numbers.
    long numbers = batches.pointsBefore(to) - batches.pointsBefore(from) + 4 * blocks + 24;
    // No run takes more than half the memory, or it would push out what its pilots have kept.
    long most = store.capacity() / 2 / numbers;
    PointSet points = design.points();
    if (points == null
        || most == 0
        || whole.length() > MOST_PASSES_A_BLOCK * numbers / Block.SIZE) {
      program = whole;
      return;
    }
    Fingerprint run = design.fingerprint().with(seed).with(from).with(to).with(batches.pack());
    Dataflow flow =
        new Dataflow(
            whole,
            axis ->
                PointDraws.fingerprint(whole.draws(), points, axis).map(run::with).orElse(null));
    BitSet wanted = worthKeeping(flow, find(flow), most);
    BitSet watched = new BitSet();
    for (int pass = -1; (pass = wanted.nextSetBit(pass + 1)) >= 0; ) {
      columns[pass] =
          store.add(Objects.requireNonNull(flow.fingerprint(pass)), (int) blocks, numbers);
      watched.set(pass, columns[pass] != null);
    }
    program = given.isEmpty() && watched.isEmpty() ? whole : flow.shortened(given, watched);
  }

  /** Takes what is kept, and returns the passes that earlier runs have had. */
  private BitSet find(Dataflow flow) {
    BitSet shared = new BitSet();
    for (int pass = 0; pass < columns.length; pass++) {
      Fingerprint fingerprint = flow.fingerprint(pass);
      if (fingerprint != null && store.meet(fingerprint)) {
        shared.set(pass);
        columns[pass] = store.find(fingerprint);
        given.set(pass, columns[pass] != null);
      }
    }
    return shared;
  }

  /** The last shared values. If there are too many, then as many draws as there is room for. */
  private BitSet worthKeeping(Dataflow flow, BitSet shared, long most) {
    BitSet wanted = shared.isEmpty() ? shared : flow.lastOf(shared);
    if (wanted.cardinality() > most) {
      wanted.clear();
      shared.stream().filter(flow::isDraw).limit(most).forEach(wanted::set);
      wanted.and(flow.needed(given));
    }
    wanted.andNot(given);
    BitSet all = (BitSet) wanted.clone();
    all.or(given);
    if (!wanted.isEmpty()
        && flow.cost(given) - flow.cost(all) < (long) LEAST_SAVING * wanted.cardinality()) {
      wanted.clear();
    }
    return wanted;
  }

  /** The program to run, which needs {@link #at}. */
  Program program() {
    return program;
  }

  /** The values of the block with this index in the design. */
  Program.Exchange at(long block) {
    int place = (int) (block - firstBlock);
    return (pass, register, n) -> {
      double[][] blocks = Objects.requireNonNull(columns[pass]).blocks;
      if (given.get(pass)) {
        return blocks[place];
      }
      blocks[place] = Arrays.copyOf(register, n);
      return register;
    };
  }

  /** Says that every block has run. */
  void finish() {
    finished = true;
  }

  @Override
  public void close() {
    for (KeptPaths.Column column : columns) {
      if (column != null) {
        store.release(column, finished);
      }
    }
  }
}
