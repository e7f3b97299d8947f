package io.montecell.montecarlo.formula;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** An array in a formula, row by row. Its shape is fixed when the formula is traced. */
public record NodeArray(int rows, int columns, List<Node> cells) {
  public static NodeArray of(Node cell) {
    return new NodeArray(1, 1, List.of(cell));
  }

  public static NodeArray column(List<Node> cells) {
    return new NodeArray(cells.size(), 1, cells);
  }

  /** Applies a function cell by cell, repeating single rows and columns as Excel does. */
  static NodeArray broadcast(List<NodeArray> arrays, Function<List<Node>, Node> function) {
    int rows = arrays.stream().mapToInt(NodeArray::rows).max().orElse(1);
    int columns = arrays.stream().mapToInt(NodeArray::columns).max().orElse(1);
    arrays.forEach(array -> requireFit(array.rows, array.columns, rows, columns));
    requireSize(rows, columns);
    List<Node> cells = new ArrayList<>();
    for (int i = 0; i < rows * columns; i++) {
      List<Node> operands = new ArrayList<>();
      for (NodeArray array : arrays) {
        operands.add(
            array.cells.get(
                i / columns % array.rows * array.columns + i % columns % array.columns));
      }
      cells.add(function.apply(operands));
    }
    return new NodeArray(rows, columns, cells);
  }

  /** Refuses an array that cannot be repeated to fill a block. */
  static void requireFit(int rows, int columns, int blockRows, int blockColumns) {
    if ((rows != 1 && rows != blockRows) || (columns != 1 && columns != blockColumns)) {
      throw new Refusal(
          "an array of %s by %s does not fit one of %s by %s"
              .formatted(rows, columns, blockRows, blockColumns));
    }
  }

  static void requireSize(int rows, int columns) {
    if ((long) rows * columns > Limits.OPERATIONS) {
      throw new Refusal(
          "an array would have more than the limit of " + Limits.OPERATIONS + " cells");
    }
  }

  /** The block between the given rows and columns, each end excluded. */
  NodeArray slice(int top, int bottom, int left, int right) {
    if (top < 0 || left < 0 || bottom > rows || right > columns || top >= bottom || left >= right) {
      throw new Refusal("the part asked for lies outside an array of " + shape());
    }
    List<Node> part = new ArrayList<>();
    for (int row = top; row < bottom; row++) {
      part.addAll(cells.subList(row * columns + left, row * columns + right));
    }
    return new NodeArray(bottom - top, right - left, part);
  }

  Node single() {
    if (cells.size() != 1) {
      throw new Refusal("one value is needed, not an array of " + shape() + ": use SUM or INDEX");
    }
    return cells.get(0);
  }

  private String shape() {
    return rows + " by " + columns;
  }
}
