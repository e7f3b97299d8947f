package io.montecell.montecarlo.formula;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;

/** Excel's functions that choose between values of any kind, or ask what kind a value has. */
final class LogicFunctions {
  private LogicFunctions() {}

  static Scalar logical(Node flag) {
    return Scalar.of(ValueKind.LOGICAL, flag);
  }

  static Scalar notAvailable(Graph graph) {
    return Scalar.constant(graph, new SyntaxTree.ErrorValue("#N/A"));
  }

  /** IF. */
  static Scalar branch(List<Scalar> x) {
    Scalar otherwise = x.size() > 2 ? x.get(2) : Scalar.constant(x.get(0).graph(), false);
    return Scalar.choose(x.get(0).asFlag(), x.get(1), otherwise).missingIf(x.get(0).missing());
  }

  /** IFS. */
  static Scalar firstTrue(List<Scalar> x) {
    if (x.size() % 2 != 0) {
      throw new Refusal("it takes pairs of a condition and a value");
    }
    Scalar result = notAvailable(x.get(0).graph());
    for (int i = x.size() - 2; i >= 0; i -= 2) {
      result = branch(List.of(x.get(i), x.get(i + 1), result));
    }
    return result;
  }

  /** SWITCH: a value, pairs of a case and its result, and perhaps a default. */
  static Scalar firstEqual(Comparison ties, List<Scalar> x) {
    Scalar result = x.size() % 2 == 0 ? x.get(x.size() - 1) : notAvailable(x.get(0).graph());
    for (int i = (x.size() - 1) / 2 * 2 - 1; i > 0; i -= 2) {
      result =
          Scalar.choose(
              ValueOperators.compare(ties, "=", x.get(0), x.get(i)), x.get(i + 1), result);
    }
    return result.missingIf(x.get(0).missing());
  }

  static Node isMissing(Scalar value) {
    return value.missing().is(0)
        ? value.missing()
        : value.isError().select(value.missing(), value.graph().constant(0));
  }

  /** AND or OR, which pass over text and blanks in a range. */
  static Scalar combined(Graph graph, List<Grid> arguments, boolean all) {
    List<Grid> flags =
        arguments.stream()
            .map(
                grid ->
                    grid.source() != Grid.GridSource.CELLS
                        ? grid
                        : Grid.array(
                            grid.rows(),
                            grid.columns(),
                            (row, column) ->
                                grid.at(row, column)
                                    .recast(
                                        kind ->
                                            kind.equals(ValueKind.LOGICAL)
                                                ? ValueKind.NUMBER
                                                : kind)))
            .toList();
    Aggregates given = Aggregates.of(graph, flags);
    Node count = graph.sum(given.counted());
    Node set = graph.sum(given.values().stream().map(ScalarFunctions::truth).toList());
    Node holds = all ? count.above(set).not() : set.positive();
    return logical(ScalarFunctions.where(count.positive(), holds)).missingIf(given.missing());
  }

  /** COUNT, which counts numbers, or COUNTA, which counts all but blanks. */
  static Node count(Graph graph, List<Grid> arguments, boolean numbersOnly) {
    List<Node> flags = new ArrayList<>();
    for (Grid argument : arguments) {
      boolean direct = argument.source() != Grid.GridSource.CELLS;
      for (Scalar cell : argument.cells()) {
        Node filled = cell.has(kind -> !kind.equals(ValueKind.BLANK));
        Node number =
            direct
                ? Scalar.of(cell.asNumber()).unlessError(filled)
                : cell.unlessError(cell.has(ValueKind.NUMBER::equals));
        flags.add(
            numbersOnly
                ? number
                : filled.random() ? Scalar.either(cell.isError(), filled) : filled);
      }
    }
    return graph.sum(flags);
  }
}
