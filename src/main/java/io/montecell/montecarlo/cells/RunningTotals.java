package io.montecell.montecarlo.cells;

import io.montecell.montecarlo.formula.Aggregates;
import io.montecell.montecarlo.formula.Grid;
import io.montecell.montecarlo.formula.Scalar;
import io.montecell.montecarlo.graph.Graph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * SUM, MIN, MAX and AVERAGE of a range that grows as it is copied, such as $B$1:B9. Each goes on
 * from the one before, so that a column of them takes linear time. So do many totals of one range.
 */
final class RunningTotals {
  private static final Set<String> FUNCTIONS = Set.of("SUM", "MIN", "MAX", "AVERAGE");

  /** A shorter range is quicker to read again. */
  private static final int SHORTEST = 8;

  /** Ranges that differ only in their last row, or for a single row in their last column. */
  private record Run(String function, Address first, int width, boolean across) {}

  /** The result for a range, and how many numbers that has. */
  private record Total(Scalar value, int count) {}

  private final Graph graph;
  private final CellValues cells;
  private final Map<Run, NavigableMap<Integer, Total>> totals = new HashMap<>();

  RunningTotals(Graph graph, CellValues cells) {
    this.graph = graph;
    this.cells = cells;
  }

  /** Empty for another function, and where it differs by trial which cells hold numbers. */
  Optional<Scalar> of(String name, Area area) {
    if (!FUNCTIONS.contains(name) || area.size() < SHORTEST) {
      return Optional.empty();
    }
    String function = name.equals("AVERAGE") ? "SUM" : name;
    boolean across = area.rows() == 1;
    Grid whole = across ? cells.range(area).transposed() : cells.range(area);
    NavigableMap<Integer, Total> known =
        totals.computeIfAbsent(
            new Run(function, area.first(), whole.columns(), across), family -> new TreeMap<>());
    Map.Entry<Integer, Total> start = known.floorEntry(whole.rows());
    int done = start == null ? 0 : start.getKey();
    List<Grid> parts = new ArrayList<>();
    int count = 0;
    if (start != null) {
      parts.add(Grid.of(start.getValue().value()));
      count = start.getValue().count() - 1;
    }
    parts.add(
        Grid.range(
            whole.rows() - done,
            whole.columns(),
            (row, column) -> whole.at(done + row, column),
            0));
    Aggregates numbers = Aggregates.of(graph, parts);
    if (!numbers.allCount() || numbers.values().isEmpty()) {
      return Optional.empty();
    }
    Total total = new Total(numbers.apply(function), count + numbers.values().size());
    known.put(whole.rows(), total);
    Scalar value = total.value();
    return Optional.of(
        name.equals("AVERAGE")
            ? new Scalar(
                value.number().over(total.count()), value.kinds(), value.kind(), value.missing())
            : value);
  }
}
