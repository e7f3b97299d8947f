package io.montecell.host.poi.builtin;

import io.montecell.base.Refusal;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.formula.CacheAreaEval;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.RefEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** Treats any of POI's values as a grid: a single value has one row and one column. */
public final class Grids {
  private static final int MOST_CELLS = 5_000_000;

  /** Gives the value at each place of a grid. */
  public interface Elements {
    ValueEval at(int row, int column);
  }

  private Grids() {}

  public static int height(ValueEval value) {
    return value instanceof AreaEval area ? area.getHeight() : 1;
  }

  public static int width(ValueEval value) {
    return value instanceof AreaEval area ? area.getWidth() : 1;
  }

  public static boolean isSingle(ValueEval value) {
    return height(value) == 1 && width(value) == 1;
  }

  /** One element, by Excel's rule: a lone row or column repeats, and past the edge is #N/A. */
  public static ValueEval at(ValueEval value, int row, int column) {
    if (value instanceof AreaEval area) {
      int r = area.getHeight() == 1 ? 0 : row;
      int c = area.getWidth() == 1 ? 0 : column;
      return r < area.getHeight() && c < area.getWidth()
          ? area.getRelativeValue(r, c)
          : ErrorEval.NA;
    }
    return value instanceof RefEval cell
        ? cell.getInnerValueEval(cell.getFirstSheetIndex())
        : value;
  }

  public static ValueEval first(ValueEval value) {
    return at(value, 0, 0);
  }

  /** Every element, row by row. */
  public static List<ValueEval> elements(ValueEval value) {
    return fill(height(value), width(value), (row, column) -> at(value, row, column));
  }

  /** An array that belongs to no sheet. */
  public static AreaEval of(int height, int width, Elements cells) {
    ValueEval[] values = fill(height, width, cells).toArray(ValueEval[]::new);
    return new CacheAreaEval(0, 0, height - 1, width - 1, values);
  }

  private static List<ValueEval> fill(int height, int width, Elements cells) {
    requireSize(height, width);
    List<ValueEval> values = new ArrayList<>(height * width);
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        values.add(cells.at(row, column));
      }
    }
    return values;
  }

  static void requireSize(long height, long width) {
    if (height * width > MOST_CELLS) {
      throw new Refusal(
          "a range of " + height + " by " + width + " cells is over the limit of " + MOST_CELLS);
    }
  }

  public static AreaEval transposed(ValueEval value) {
    return of(width(value), height(value), (row, column) -> at(value, column, row));
  }

  /** A list as one column. */
  static AreaEval column(List<ValueEval> cells) {
    return of(cells.size(), 1, (row, column) -> cells.get(row));
  }
}
