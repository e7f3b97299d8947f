package io.montecell.montecarlo.formula;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The value of a function's argument: one value, an array or a range. A range's cells are read only
 * when they are needed, and what look-ups learn about them is kept for the next one.
 */
public final class Grid {
  /** Where it comes from, which decides whether SUM and its like count TRUE and "1". */
  enum GridSource {
    VALUE,
    OMITTED,
    CELLS
  }

  /** The value in a row and a column, both from 0. */
  public interface GridContents {
    Scalar at(int row, int column);
  }

  private final int rows;
  private final int columns;
  private final GridContents contents;
  private final GridSource source;
  private final long blanksLeftOut;
  private @Nullable Map<Integer, Grid> lines;
  private @Nullable Function<Node, Scalar> picker;
  private @Nullable Search search;

  private Grid(
      int rows, int columns, GridContents contents, GridSource source, long blanksLeftOut) {
    this.rows = rows;
    this.columns = columns;
    this.contents = contents;
    this.source = source;
    this.blanksLeftOut = blanksLeftOut;
  }

  public static Grid of(Scalar value) {
    return new Grid(1, 1, (row, column) -> value, GridSource.VALUE, 0);
  }

  public static Grid omitted(Graph graph) {
    Scalar blank = Scalar.constant(graph, null);
    return new Grid(1, 1, (row, column) -> blank, GridSource.OMITTED, 0);
  }

  /** An array, whose values are all worked out now. */
  public static Grid array(int rows, int columns, GridContents contents) {
    NodeArray.requireSize(rows, columns);
    Scalar[] values = new Scalar[rows * columns];
    Arrays.setAll(values, i -> contents.at(i / columns, i % columns));
    return range(rows, columns, (row, column) -> values[row * columns + column], 0);
  }

  /** A range. That of a whole column or row leaves out the blank cells after the sheet's last. */
  public static Grid range(int rows, int columns, GridContents contents, long blanksLeftOut) {
    return new Grid(rows, columns, contents, GridSource.CELLS, blanksLeftOut);
  }

  static Grid of(NodeArray array) {
    return array(
        array.rows(),
        array.columns(),
        (row, column) -> Scalar.of(array.cells().get(row * array.columns() + column)));
  }

  /** Applies a function cell by cell, repeating single rows and columns as Excel does. */
  public static Grid broadcast(List<Grid> grids, Function<List<Scalar>, Scalar> function) {
    int rows = 1;
    int columns = 1;
    for (Grid grid : grids) {
      rows = Math.max(rows, grid.rows);
      columns = Math.max(columns, grid.columns);
    }
    for (Grid grid : grids) {
      NodeArray.requireFit(grid.rows, grid.columns, rows, columns);
    }
    GridContents each =
        (row, column) -> {
          List<Scalar> operands = new ArrayList<>(grids.size());
          grids.forEach(grid -> operands.add(grid.at(row % grid.rows, column % grid.columns)));
          return function.apply(operands);
        };
    return rows == 1 && columns == 1 ? of(each.at(0, 0)) : array(rows, columns, each);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public Scalar at(int row, int column) {
    return contents.at(row, column);
  }

  public boolean isSingle() {
    return rows == 1 && columns == 1;
  }

  public boolean isOmitted() {
    return source == GridSource.OMITTED;
  }

  GridSource source() {
    return source;
  }

  long blanksLeftOut() {
    return blanksLeftOut;
  }

  public Scalar single() {
    if (!isSingle()) {
      throw new Refusal("one value is needed, not an array of " + rows + " by " + columns);
    }
    return at(0, 0);
  }

  /** Its one number, which must depend on no draw; {@code name} says what it is for. */
  public double fixed(String name) {
    Node number = single().asNumber();
    if (number.random()) {
      throw new Refusal(name + " must be the same on every draw");
    }
    if (!Double.isFinite(number.value())) {
      throw new Refusal(name + " is not a number");
    }
    return number.value();
  }

  /** Row by row. */
  public List<Scalar> cells() {
    NodeArray.requireSize(rows, columns);
    List<Scalar> cells = new ArrayList<>(rows * columns);
    for (int i = 0; i < rows * columns; i++) {
      cells.add(at(i / columns, i % columns));
    }
    return cells;
  }

  /** As arithmetic reads it. */
  NodeArray asNumbers() {
    return new NodeArray(rows, columns, cells().stream().map(Scalar::asNumber).toList());
  }

  public Grid transposed() {
    return line(Integer.MAX_VALUE, () -> range(columns, rows, (row, column) -> at(column, row), 0));
  }

  /** One column, from 0. */
  Grid column(int index) {
    return columns == 1
        ? this
        : line(index, () -> range(rows, 1, (row, unused) -> at(row, index), 0));
  }

  private Grid line(int key, Supplier<Grid> maker) {
    if (lines == null) {
      lines = new HashMap<>();
    }
    return lines.computeIfAbsent(key, unused -> maker.get());
  }

  /** The value at a whole position, counted from 1 row by row; an error if there is none. */
  Scalar pick(Node position) {
    if (Gather.isFixed(position)) {
      double index = position.value() - 1;
      return index >= 0 && index < (double) rows * columns
          ? at((int) (index / columns), (int) (index % columns))
          : Scalar.of(position.graph().constant(Double.NaN));
    }
    if (picker == null) {
      picker = Scalar.picker(cells(), Gather::of);
    }
    return picker.apply(position);
  }

  /** Finds values in this row or column. */
  Search search() {
    if (rows > 1 && columns > 1) {
      throw new Refusal("it must search one row or one column");
    }
    if (search == null) {
      search = new Search(cells());
    }
    return search;
  }
}
