package io.montecell.montecarlo.engine;

import io.montecell.montecarlo.random.Fingerprint;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values on every path of a run, kept for later runs that would compute the very same. The least
 * recently used go first, but never while a run holds them.
 */
final class KeptPaths {
  /** It holds 48 MB, or an eighth of a small heap. */
  static final KeptPaths SHARED =
      new KeptPaths(Math.min(6 << 20, Runtime.getRuntime().maxMemory() / 8 / Double.BYTES));

  /** One pass's values, by block. */
  static final class Column {
    final Fingerprint fingerprint;
    final double[][] blocks;
    private final long size;
    private int holders = 1;
    private boolean complete;

    private Column(Fingerprint fingerprint, int blocks, long size) {
      this.fingerprint = fingerprint;
      this.blocks = new double[blocks][];
      this.size = size;
    }
  }

  private final long capacity;
  private final Map<Fingerprint, Column> columns = new LinkedHashMap<>(16, 0.75f, true);
  private long size;

  /**
   * Half of each recent fingerprint, at the place that its other half gives. It may forget, and
   * needs no lock, since a wrong answer costs only time.
   */
  private final long[] met = new long[1 << 16];

  /** With room for so many numbers. */
  KeptPaths(long capacity) {
    this.capacity = capacity;
  }

  long capacity() {
    return capacity;
  }

  /** Notes a fingerprint, and says whether it was met before. */
  boolean meet(Fingerprint fingerprint) {
    int place = (int) fingerprint.low() & (met.length - 1);
    boolean before = met[place] == fingerprint.high();
    met[place] = fingerprint.high();
    return before;
  }

  /** A complete column, held until it is released. */
  synchronized @Nullable Column find(Fingerprint fingerprint) {
    Column column = columns.get(fingerprint);
    if (column == null || !column.complete) {
      return null;
    }
    column.holders++;
    return column;
  }

  /** An empty column to fill, held likewise. Null if there is one already, or no room. */
  synchronized @Nullable Column add(Fingerprint fingerprint, int blocks, long numbers) {
    if (columns.containsKey(fingerprint)) {
      return null;
    }
    Iterator<Column> oldest = columns.values().iterator();
    while (size + numbers > capacity) {
      if (!oldest.hasNext()) {
        return null;
      }
      Column column = oldest.next();
      if (column.holders == 0) {
        oldest.remove();
        size -= column.size;
      }
    }
    Column column = new Column(fingerprint, blocks, numbers);
    columns.put(fingerprint, column);
    size += numbers;
    return column;
  }

  /** A new column is dropped unless its run has filled it. */
  synchronized void release(Column column, boolean filled) {
    column.holders--;
    column.complete |= filled;
    if (!column.complete) {
      columns.remove(column.fingerprint);
      size -= column.size;
    }
  }
}
