package io.montecell.montecarlo.formula;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;

/** Excel's functions of whole arrays. */
final class ArrayFunctions {

  private ArrayFunctions() {}

  static Node sum(List<Node> x) {
    return x.get(0).graph().sum(x);
  }

  static Node average(List<Node> x) {
    return sum(x).over(x.size());
  }

  static Node standardDeviation(List<Node> x) {
    Node mean = average(x);
    return sum(x.stream().map(v -> v.minus(mean).square()).toList()).over(x.size() - 1.0).sqrt();
  }

  static Node median(List<Node> x) {
    List<Node> sorted = sorted(x);
    return sorted.get((x.size() - 1) / 2).plus(sorted.get(x.size() / 2)).times(0.5);
  }

  /** Batcher's odd-even merge network: the same comparisons on every path. */
  static List<Node> sorted(List<Node> values) {
    List<Node> x = new ArrayList<>(values);
    int n = x.size();
    // The network has over n (log₂ n)² / 3 operations: refuse it before building it.
    long depth = 31L - Integer.numberOfLeadingZeros(n);
    Limits.requireOperations(x.get(0).graph().size() + depth * depth * n / 3);
    for (int p = 1; p < n; p *= 2) {
      for (int k = p; k >= 1; k /= 2) {
        for (int j = k % p; j + k < n; j += 2 * k) {
          for (int i = j; i < j + k && i + k < n; i++) {
            if (i / (2 * p) == (i + k) / (2 * p)) {
              Node low = x.get(i).min(x.get(i + k));
              x.set(i + k, x.get(i).max(x.get(i + k)));
              x.set(i, low);
            }
          }
        }
      }
    }
    return x;
  }

  /**
   * The cell at a position counted from 1, which may differ by path; undefined if there is none.
   */
  static Node pick(List<Node> cells, Node position) {
    return Gather.of(cells).apply(Gather.whole(position));
  }

  static NodeArray index(List<NodeArray> in) {
    NodeArray array = in.get(0);
    if (in.size() == 2
        && (array.rows() == 1 || array.columns() == 1)
        && !in.get(1).cells().get(0).is(0)) {
      return NodeArray.broadcast(in.subList(1, 2), at -> pick(array.cells(), at.get(0)));
    }
    if (in.stream().skip(1).anyMatch(place -> place.single().random())) {
      return LookupFunctions.index(in.stream().map(Grid::of).toList()).asNumbers();
    }
    int row = fixed(in.get(1));
    int column = in.size() > 2 ? fixed(in.get(2)) : 0;
    return array.slice(
        row == 0 ? 0 : row - 1, row == 0 ? array.rows() : row,
        column == 0 ? 0 : column - 1, column == 0 ? array.columns() : column);
  }

  /** MMULT. */
  static NodeArray matrixProduct(NodeArray a, NodeArray b) {
    if (a.columns() != b.rows()) {
      throw new Refusal("the first array must have as many columns as the second has rows");
    }
    Limits.requireOperations((long) a.cells().size() * b.columns());
    List<Node> cells = new ArrayList<>();
    for (int i = 0; i < a.rows() * b.columns(); i++) {
      List<Node> terms = new ArrayList<>();
      for (int k = 0; k < a.columns(); k++) {
        terms.add(
            a.cells()
                .get(i / b.columns() * a.columns() + k)
                .product(b.cells().get(k * b.columns() + i % b.columns())));
      }
      cells.add(sum(terms));
    }
    return new NodeArray(a.rows(), b.columns(), cells);
  }

  /** TAKE or DROP rows and columns from the start, or for a negative count from the end. */
  static NodeArray cut(List<NodeArray> in, boolean take) {
    NodeArray array = in.get(0);
    int[] rows = span(fixed(in.get(1)), array.rows(), take);
    int[] columns =
        in.size() > 2
            ? span(fixed(in.get(2)), array.columns(), take)
            : new int[] {0, array.columns()};
    return array.slice(rows[0], rows[1], columns[0], columns[1]);
  }

  private static int[] span(int count, int size, boolean take) {
    int edge = count >= 0 ? Math.min(count, size) : Math.max(0, size + count);
    return (count >= 0) == take ? new int[] {0, edge} : new int[] {edge, size};
  }

  private static int fixed(NodeArray count) {
    if (count.single().random()) {
      throw new Refusal("a count of rows or columns must be the same on every draw");
    }
    return (int) Rounding.truncate(count.single().value());
  }
}
