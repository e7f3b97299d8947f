package io.montecell.host.poi.builtin;

import static io.montecell.host.poi.builtin.Operands.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.ValueEval;

/** Functions that make, reshape, sort and filter arrays. An empty result is #VALUE!. */
final class ArrayBuiltIns {

  private ArrayBuiltIns() {}

  static void addTo(BuiltInTable table) {
    table.add(
        "SEQUENCE",
        "VVVV",
        a -> {
          int rows = a.integer(0, 1);
          int columns = a.integer(1, 1);
          double start = a.number(2, 1);
          double step = a.number(3, 1);
          return sized(rows, columns, (r, c) -> Values.number(start + step * (r * columns + c)));
        });
    table.add(
        "MUNIT",
        "v",
        a -> sized(a.integer(0, 0), a.integer(0, 0), (r, c) -> new NumberEval(r == c ? 1 : 0)));
    table.add("TRANSPOSE", "r", a -> Grids.transposed(a.grid(0)));
    table.add("TAKE", "rVV", a -> turned(take(turned(take(a.grid(0), a, 1)), a, 2)));
    table.add("DROP", "rVV", a -> turned(drop(turned(drop(a.grid(0), a, 1)), a, 2)));
    table.add("CHOOSEROWS", "r|r", a -> chosen(a.grid(0), a));
    table.add("CHOOSECOLS", "r|r", a -> turned(chosen(turned(a.grid(0)), a)));
    table.add("VSTACK", "|r", a -> stacked(a.values()));
    table.add(
        "HSTACK",
        "|r",
        a -> turned(stacked(a.values().stream().map(ArrayBuiltIns::turned).toList())));
    table.add("TOCOL", "rVV", ArrayBuiltIns::flattened);
    table.add("TOROW", "rVV", a -> turned(flattened(a)));
    table.add("FILTER", "rrR", ArrayBuiltIns::filtered);
    table.add(
        "UNIQUE",
        "rVV",
        a ->
            a.truth(1, false)
                ? turned(unique(turned(a.grid(0)), a.truth(2, false)))
                : unique(a.grid(0), a.truth(2, false)));
    table.add(
        "SORT",
        "rRRV",
        a -> a.truth(3, false) ? turned(sorted(turned(a.grid(0)), a)) : sorted(a.grid(0), a));
    table.add("SORTBY", "r|rV", ArrayBuiltIns::sortedBy);
  }

  static ValueEval sized(int height, int width, Grids.Elements cells) throws EvaluationException {
    require(height > 0 && width > 0, ErrorEval.VALUE_INVALID);
    return Grids.of(height, width, cells);
  }

  /** Each operation is written for rows, and reaches columns through this. */
  private static ValueEval turned(ValueEval grid) {
    return Grids.transposed(grid);
  }

  private static ValueEval rows(ValueEval grid, IntStream indices) throws EvaluationException {
    int[] rows = indices.toArray();
    return sized(rows.length, Grids.width(grid), (r, c) -> Grids.at(grid, rows[r], c));
  }

  private static ValueEval take(ValueEval grid, Operands a, int i) throws EvaluationException {
    int height = Grids.height(grid);
    int count = a.integer(i, height);
    return rows(
        grid,
        count >= 0
            ? IntStream.range(0, Math.min(count, height))
            : IntStream.range(Math.max(0, height + count), height));
  }

  private static ValueEval drop(ValueEval grid, Operands a, int i) throws EvaluationException {
    int count = a.integer(i, 0);
    return rows(grid, IntStream.range(Math.max(count, 0), Grids.height(grid) + Math.min(count, 0)));
  }

  private static ValueEval chosen(ValueEval grid, Operands a) throws EvaluationException {
    int height = Grids.height(grid);
    int[] rows =
        Arrays.stream(a.data(1, a.count()))
            .mapToInt(n -> (int) n < 0 ? height + (int) n : (int) n - 1)
            .toArray();
    require(Arrays.stream(rows).allMatch(row -> row >= 0 && row < height), ErrorEval.VALUE_INVALID);
    return rows(grid, Arrays.stream(rows));
  }

  private static ValueEval stacked(List<ValueEval> grids) throws EvaluationException {
    int width = grids.stream().mapToInt(Grids::width).max().orElseThrow();
    Grids.requireSize(grids.stream().mapToLong(Grids::height).sum(), width);
    List<ValueEval> cells = new ArrayList<>();
    for (ValueEval grid : grids) {
      for (int r = 0; r < Grids.height(grid); r++) {
        for (int c = 0; c < width; c++) {
          cells.add(c < Grids.width(grid) ? Grids.at(grid, r, c) : ErrorEval.NA);
        }
      }
    }
    return sized(cells.size() / width, width, (r, c) -> cells.get(r * width + c));
  }

  private static ValueEval flattened(Operands a) throws EvaluationException {
    int ignored = a.integer(1, 0);
    List<ValueEval> cells =
        Grids.elements(a.truth(2, false) ? turned(a.grid(0)) : a.grid(0)).stream()
            .filter(cell -> (ignored & 1) == 0 || !(cell instanceof BlankEval))
            .filter(cell -> (ignored & 2) == 0 || !(cell instanceof ErrorEval))
            .toList();
    return sized(cells.size(), 1, (r, c) -> cells.get(r));
  }

  /** Whether a row or column of keys runs down the grid, rather than across it. */
  static boolean runsDown(ValueEval keys, ValueEval grid) throws EvaluationException {
    boolean down = Grids.width(keys) == 1 && Grids.height(keys) == Grids.height(grid);
    require(
        down || (Grids.height(keys) == 1 && Grids.width(keys) == Grids.width(grid)),
        ErrorEval.VALUE_INVALID);
    return down;
  }

  private static ValueEval filtered(Operands a) throws EvaluationException {
    boolean down = runsDown(a.grid(1), a.grid(0));
    List<ValueEval> tests = Grids.elements(a.grid(1));
    List<Integer> kept = new ArrayList<>();
    for (int i = 0; i < tests.size(); i++) {
      if (a.number(tests.get(i)) != 0) {
        kept.add(i);
      }
    }
    if (kept.isEmpty() && a.has(2)) {
      return a.values().get(2);
    }
    IntStream indices = kept.stream().mapToInt(i -> i);
    return down ? rows(a.grid(0), indices) : turned(rows(turned(a.grid(0)), indices));
  }

  private static Comparator<Integer> byColumn(ValueEval grid, int column, double direction) {
    return (i, j) -> {
      ValueEval first = Grids.at(grid, i, column);
      ValueEval second = Grids.at(grid, j, column);
      boolean blankLast = first instanceof BlankEval || second instanceof BlankEval;
      return direction < 0 && !blankLast
          ? Values.compare(second, first)
          : Values.compare(first, second);
    };
  }

  private static IntStream inOrder(int count, List<Comparator<Integer>> keys) {
    return IntStream.range(0, count).boxed().sorted(lexicographic(keys)).mapToInt(i -> i);
  }

  private static Comparator<Integer> lexicographic(List<Comparator<Integer>> keys) {
    return (i, j) ->
        keys.stream()
            .mapToInt(key -> key.compare(i, j))
            .filter(order -> order != 0)
            .findFirst()
            .orElse(0);
  }

  private static ValueEval unique(ValueEval grid, boolean exactlyOnce) throws EvaluationException {
    Map<Integer, Integer> counts =
        new TreeMap<>(
            lexicographic(
                IntStream.range(0, Grids.width(grid))
                    .mapToObj(c -> byColumn(grid, c, 1))
                    .toList()));
    IntStream.range(0, Grids.height(grid)).forEach(row -> counts.merge(row, 1, Integer::sum));
    return rows(
        grid,
        counts.entrySet().stream()
            .filter(row -> !exactlyOnce || row.getValue() == 1)
            .mapToInt(Map.Entry::getKey)
            .sorted());
  }

  private static ValueEval sorted(ValueEval grid, Operands a) throws EvaluationException {
    double[] columns = a.has(1) ? a.data(1) : new double[] {1};
    double[] directions = a.has(2) ? a.data(2) : new double[] {1};
    List<Comparator<Integer>> keys = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      require(
          columns[i] >= 1 && columns[i] <= Grids.width(grid) && directions.length > 0,
          ErrorEval.VALUE_INVALID);
      keys.add(
          byColumn(grid, (int) columns[i] - 1, directions[Math.min(i, directions.length - 1)]));
    }
    return rows(grid, inOrder(Grids.height(grid), keys));
  }

  private static ValueEval sortedBy(Operands a) throws EvaluationException {
    boolean down = runsDown(a.grid(1), a.grid(0));
    List<Comparator<Integer>> keys = new ArrayList<>();
    for (int i = 1; i < a.count(); i += 2) {
      require(runsDown(a.grid(i), a.grid(0)) == down, ErrorEval.VALUE_INVALID);
      keys.add(byColumn(Grids.column(Grids.elements(a.grid(i))), 0, a.number(i + 1, 1)));
    }
    ValueEval grid = down ? a.grid(0) : turned(a.grid(0));
    ValueEval result = rows(grid, inOrder(Grids.height(grid), keys));
    return down ? result : turned(result);
  }
}
