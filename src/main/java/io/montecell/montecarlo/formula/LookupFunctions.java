package io.montecell.montecarlo.formula;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.formula.Search.MatchRule;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Excel's functions that find a value in a table, or pick one by its position. */
final class LookupFunctions {
  private LookupFunctions() {}

  /** VLOOKUP, or HLOOKUP on the transposed table. */
  static Grid tableLookup(Comparison ties, List<Grid> in, boolean vertical) {
    Grid table = vertical ? in.get(1) : in.get(1).transposed();
    MatchRule rule =
        in.size() < 4 || in.get(3).fixed("the kind of match") != 0
            ? MatchRule.RISING
            : MatchRule.PATTERN;
    return Grid.broadcast(
        List.of(in.get(0), in.get(2)),
        x ->
            found(
                    x.get(0),
                    table.column(0).search().position(ties, x.get(0), rule),
                    row -> cell(table, row, Gather.whole(x.get(1).asNumber())))
                .missingIf(x.get(1).missing()));
  }

  static Grid match(Comparison ties, List<Grid> in) {
    double type = in.size() < 3 ? 1 : in.get(2).fixed("the kind of match");
    MatchRule rule = type > 0 ? MatchRule.RISING : type < 0 ? MatchRule.FALLING : MatchRule.PATTERN;
    return Grid.broadcast(
        in.subList(0, 1),
        x ->
            found(
                x.get(0),
                in.get(1).search().position(ties, x.get(0), rule),
                position ->
                    Scalar.of(
                        position
                            .positive()
                            .select(position, position.graph().constant(Double.NaN)))));
  }

  /** With no third argument, it searches the table's first line and answers from its last. */
  static Grid lookup(Comparison ties, List<Grid> in) {
    Grid table = in.get(1).columns() > in.get(1).rows() ? in.get(1).transposed() : in.get(1);
    Grid results = in.size() > 2 ? in.get(2) : table.column(table.columns() - 1);
    if (Math.min(results.rows(), results.columns()) > 1
        || results.rows() * results.columns() < table.rows()) {
      throw new Refusal(
          "its results must be one row or column, as long as the list that it searches");
    }
    return Grid.broadcast(
        in.subList(0, 1),
        x ->
            found(
                x.get(0),
                table.column(0).search().position(ties, x.get(0), MatchRule.RISING),
                results::pick));
  }

  static Grid xlookup(Comparison ties, List<Grid> in) {
    boolean vertical = in.get(1).columns() == 1 && in.get(1).rows() == in.get(2).rows();
    Grid keys = vertical ? in.get(1) : in.get(1).transposed();
    Grid results = vertical ? in.get(2) : in.get(2).transposed();
    if (keys.columns() > 1 || keys.rows() != results.rows()) {
      throw new Refusal("it must search one row or column, as long as its results");
    }
    int mode = option(in, 4, "the match mode", 0);
    int direction = option(in, 5, "the search mode", 1);
    if (mode < -1 || mode > 2 || direction == 0 || Math.abs(direction) > 2) {
      throw new Refusal("its match mode must be from -1 to 2, and its search mode 1, -1, 2 or -2");
    }
    MatchRule rule =
        List.of(MatchRule.BELOW, MatchRule.EQUAL, MatchRule.ABOVE, MatchRule.PATTERN).get(mode + 1);
    Grid searched = direction == -1 ? reversed(keys) : keys;
    Grid answers = direction == -1 ? reversed(results) : results;
    boolean hasFallback = in.size() > 3 && !in.get(3).isOmitted();
    BiFunction<Scalar, Integer, Scalar> answer =
        (key, column) -> {
          Node position = searched.search().position(ties, key, rule);
          return hasFallback
              ? Scalar.choose(
                      position.positive(),
                      answers.column(column).pick(position),
                      in.get(3).single())
                  .missingIf(key.missing())
              : found(key, position, answers.column(column)::pick);
        };
    if (!in.get(0).isSingle()) {
      return Grid.broadcast(in.subList(0, 1), x -> answer.apply(x.get(0), 0));
    }
    Grid row =
        Grid.array(
            1, answers.columns(), (unused, column) -> answer.apply(in.get(0).single(), column));
    return vertical ? row : row.transposed();
  }

  private static int option(List<Grid> in, int index, String name, int fallback) {
    return index < in.size() && !in.get(index).isOmitted()
        ? (int) in.get(index).fixed(name)
        : fallback;
  }

  private static Grid reversed(Grid table) {
    return Grid.range(
        table.rows(),
        table.columns(),
        (row, column) -> table.at(table.rows() - 1 - row, column),
        0);
  }

  /** The result at a position that a search gave, which is #N/A where that is 0. */
  private static Scalar found(Scalar key, Node position, Function<Node, Scalar> result) {
    return result.apply(position).missingIf(position.positive().not()).missingIf(key.missing());
  }

  /** A row or column of 0 stands for all of them. */
  static Grid index(List<Grid> in) {
    Grid table = in.get(0);
    if (in.size() == 2 && table.rows() == 1) {
      return rows(table.transposed(), in.get(1), true);
    }
    if (in.size() == 2 || isZero(in.get(2))) {
      return rows(table, in.get(1), false);
    }
    if (isZero(in.get(1))) {
      return rows(table.transposed(), in.get(2), true);
    }
    return asCells(
        Grid.broadcast(
            in.subList(1, 3),
            x ->
                cell(table, Gather.whole(x.get(0).asNumber()), Gather.whole(x.get(1).asNumber()))
                    .missingIf(x.get(1).missing())
                    .missingIf(x.get(0).missing())));
  }

  /** The whole row at a position, or the first cell of the row at each of several. */
  private static Grid rows(Grid table, Grid positions, boolean transposed) {
    BiFunction<Scalar, Integer, Scalar> cell =
        (position, column) ->
            table
                .column(column)
                .pick(Gather.whole(position.asNumber()))
                .missingIf(position.missing());
    if (!positions.isSingle()) {
      return Grid.broadcast(List.of(positions), x -> cell.apply(x.get(0), 0));
    }
    Grid part =
        isZero(positions)
            ? table
            : Grid.array(
                1, table.columns(), (unused, column) -> cell.apply(positions.single(), column));
    return transposed ? part.transposed() : part;
  }

  private static boolean isZero(Grid position) {
    return position.isSingle() && position.single().asNumber().is(0);
  }

  /** INDEX gives a reference, so SUM passes over text in it. */
  private static Grid asCells(Grid grid) {
    return Grid.range(grid.rows(), grid.columns(), grid::at, 0);
  }

  private static Scalar cell(Grid table, Node row, Node column) {
    Node undefined = row.graph().constant(Double.NaN);
    Node inside = column.min(column.from(table.columns() + 1.0)).positive();
    if (Gather.isFixed(column)) {
      return inside.is(1) ? table.column((int) column.value() - 1).pick(row) : Scalar.of(undefined);
    }
    if (Gather.isFixed(row)) {
      return cell(table.transposed(), column, row);
    }
    return table.pick(inside.select(row.minus(1).times(table.columns()).plus(column), undefined));
  }

  static Scalar choose(List<Scalar> x) {
    return Grid.array(x.size() - 1, 1, (row, unused) -> x.get(row + 1))
        .pick(Gather.whole(x.get(0).asNumber()))
        .missingIf(x.get(0).missing());
  }
}
