package io.montecell.montecarlo.cells;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.formula.Grid;
import io.montecell.montecarlo.formula.Scalar;
import io.montecell.montecarlo.formula.ValueKind;
import io.montecell.montecarlo.graph.Graph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The values that formulas read: the source's constants, and the random cells compiled so far. */
final class CellValues {
  /** Limited apart from the graph's size, which does not count repeated or constant operations. */
  private static final long MOST_READINGS = 20L * Limits.OPERATIONS;

  private final CellSource source;
  private final Graph graph;
  private final Predicate<Area> isConstant;
  private final Map<Address, Scalar> values = new HashMap<>();
  private final Map<Address, CellRefusal> refusals = new HashMap<>();
  private final Map<Area, Grid> ranges = new HashMap<>();
  private final Map<Integer, Area> used = new HashMap<>();
  private long readings;

  /** The latest cell read that is an error on every trial. */
  @Nullable Address lastError;

  CellValues(CellSource source, Graph graph, Predicate<Area> isConstant) {
    this.source = source;
    this.graph = graph;
    this.isConstant = isConstant;
  }

  boolean isConstant(Area area) {
    return isConstant.test(area);
  }

  void put(Address cell, Scalar value) {
    values.put(cell, value);
  }

  /** A cell that cannot be compiled matters only if something reads it. */
  void refuse(Address cell, CellRefusal refusal) {
    refusals.put(cell, refusal);
  }

  Scalar read(Address cell) {
    countWork();
    Scalar value = values.get(cell);
    if (value == null) {
      CellRefusal refusal = refusals.get(cell);
      if (refusal != null) {
        throw refusal;
      }
      if (!isConstant(Area.of(cell))) {
        throw new Refusal(
            "the cells that it reads must be the same on every draw, and "
                + source.name(cell)
                + " is random");
      }
      value = inHost(Scalar.constant(graph, source.value(cell)));
      values.put(cell, value);
    }
    if (value.isFixed() && Double.isNaN(value.number().value())) {
      lastError = cell;
    }
    return value;
  }

  /** The value as the source's own spreadsheet would hold it. */
  Scalar inHost(Scalar value) {
    return source.logicalsAreNumbers()
        ? value.recast(kind -> kind.equals(ValueKind.LOGICAL) ? ValueKind.NUMBER : kind)
        : value;
  }

  Grid inHost(Grid values) {
    if (!source.logicalsAreNumbers()
        || values.cells().stream().noneMatch(value -> value.kinds().contains(ValueKind.LOGICAL))) {
      return values;
    }
    return Grid.broadcast(List.of(values), each -> inHost(each.get(0)));
  }

  void countWork() {
    if (++readings > MOST_READINGS) {
      throw new Refusal(
          "the formulas read more than the limit of " + MOST_READINGS + " values in one trial");
    }
  }

  boolean isExhausted() {
    return readings > MOST_READINGS || graph.size() >= Limits.OPERATIONS;
  }

  /** One grid serves every formula that reads an area, so that a table is indexed once. */
  Grid range(Area area) {
    if (!source.covers(area)) {
      throw new Refusal(
          area.text() + " lies outside the block that MC.CELLS was given: make the block larger");
    }
    return area.isSingle() ? grid(area) : ranges.computeIfAbsent(area, this::grid);
  }

  private Area used(Area area) {
    return used.computeIfAbsent(area.first().sheet(), source::used);
  }

  private Grid grid(Area area) {
    int rows = area.rows() == Address.ROWS ? used(area).rows() : area.rows();
    int columns = area.columns() == Address.COLUMNS ? used(area).columns() : area.columns();
    return Grid.range(
        rows,
        columns,
        (row, column) -> read(area.first().plus(row, column)),
        area.size() - (long) rows * columns);
  }
}
