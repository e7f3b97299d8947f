package io.montecell.montecarlo.formula;

import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** COUNTIF and its family, whose criteria are values or texts such as "&gt;5" and "a*". */
final class CriteriaFunctions {
  private CriteriaFunctions() {}

  /** COUNTIF and COUNTIFS: pairs of a range and a criterion. */
  static Grid count(Comparison ties, List<Grid> pairs) {
    return forEachCriterion(
        pairs,
        criteria -> {
          Node count = ArrayFunctions.sum(matches(ties, pairs, criteria));
          long blanks = pairs.get(0).blanksLeftOut();
          if (blanks == 0) {
            return count;
          }
          Scalar blank = Scalar.constant(count.graph(), null);
          Node met =
              criteria.stream()
                  .map(criterion -> meets(ties, blank, criterion))
                  .reduce(Node::product)
                  .orElseThrow();
          return count.plus(met.times((double) blanks));
        });
  }

  /** SUMIF or AVERAGEIF, whose range of values comes last, if at all. */
  static Grid totalIf(Comparison ties, List<Grid> in, boolean average) {
    Grid values = in.size() > 2 && !in.get(2).isOmitted() ? in.get(2) : in.get(0);
    return total(ties, List.of(values, in.get(0), in.get(1)), average);
  }

  /** SUMIFS or AVERAGEIFS: a range of values, then the pairs. */
  static Grid total(Comparison ties, List<Grid> in, boolean average) {
    List<Grid> pairs = in.subList(1, in.size());
    requireSameShape(in.get(0), pairs.get(0));
    List<Scalar> values = in.get(0).cells();
    return forEachCriterion(
        pairs,
        criteria -> {
          List<Node> met = matches(ties, pairs, criteria);
          Node zero = met.get(0).graph().constant(0);
          List<Node> terms = new ArrayList<>();
          List<Node> counted = new ArrayList<>();
          for (int i = 0; i < met.size(); i++) {
            Scalar value = values.get(i);
            terms.add(met.get(i).select(Aggregates.numberOrZero(value), zero));
            counted.add(
                average ? met.get(i).select(value.has(ValueKind.NUMBER::equals), zero) : zero);
          }
          Node sum = ArrayFunctions.sum(terms);
          return average ? sum.over(ArrayFunctions.sum(counted)) : sum;
        });
  }

  /** An array of criteria gives an array of results. */
  private static Grid forEachCriterion(List<Grid> pairs, Function<List<Scalar>, Node> result) {
    if (pairs.size() % 2 != 0) {
      throw new Refusal("it takes pairs of a range and a criterion");
    }
    List<Grid> criteria = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i += 2) {
      requireSameShape(pairs.get(0), pairs.get(i));
      criteria.add(pairs.get(i + 1));
    }
    return Grid.broadcast(criteria, each -> Scalar.of(result.apply(each)));
  }

  private static void requireSameShape(Grid a, Grid b) {
    if (a.rows() != b.rows() || a.columns() != b.columns()) {
      throw new Refusal("its ranges must be of one size");
    }
  }

  /** For each place in the ranges, the flag that it meets every criterion. */
  private static List<Node> matches(Comparison ties, List<Grid> pairs, List<Scalar> criteria) {
    List<Node> met = new ArrayList<>();
    for (int pair = 0; pair < criteria.size(); pair++) {
      List<Scalar> cells = pairs.get(2 * pair).cells();
      for (int i = 0; i < cells.size(); i++) {
        Node flag = meets(ties, cells.get(i), criteria.get(pair));
        if (pair == 0) {
          met.add(flag);
        } else {
          met.set(i, met.get(i).product(flag));
        }
      }
    }
    return met;
  }

  private static Node meets(Comparison ties, Scalar cell, Scalar criterion) {
    cell.refuseJoined();
    return criterion.byCase(
        kind -> {
          String operator =
              ValueOperators.COMPARISONS.stream()
                  .filter(kind.text()::startsWith)
                  .findFirst()
                  .orElse("");
          String operand = kind.text().substring(operator.length());
          if (kind.type() == ValueKind.Type.JOINED && !operand.isEmpty()) {
            throw new Refusal(
                "only an operator such as \">\" may come before a criterion's random number");
          }
          String test = operator.isEmpty() || operator.equals("<>") ? "=" : operator;
          Node holds =
              kind.isText()
                  ? holdsForText(ties, cell, test, operand, operator.isEmpty())
                      .plus(criterion.number())
                  : holds(
                      ties,
                      cell,
                      test,
                      Scalar.of(
                          kind.equals(ValueKind.LOGICAL) ? kind : ValueKind.NUMBER,
                          criterion.number()));
          return operator.equals("<>") ? cell.unlessError(holds).not() : cell.unlessError(holds);
        });
  }

  /** The criterion "" is met by blanks and by empty text, and "=" by blanks alone. */
  private static Node holdsForText(
      Comparison ties, Scalar cell, String test, String operand, boolean bare) {
    double numeral = ValueKind.of(operand).numeral();
    if (!Double.isNaN(numeral)) {
      return holds(ties, cell, test, Scalar.constant(cell.graph(), numeral));
    }
    if (operand.equalsIgnoreCase("TRUE") || operand.equalsIgnoreCase("FALSE")) {
      return holds(
          ties, cell, test, Scalar.constant(cell.graph(), operand.equalsIgnoreCase("TRUE")));
    }
    if (operand.matches("[\\d.,:/$€£ -]*\\d[\\d.,:/$€£ -]*")) {
      throw new Refusal(
          "the criterion "
              + Spelling.quoted(operand)
              + " depends on the locale: join the operator to a cell, as in \">\"&B2");
    }
    if (!test.equals("=")) {
      return holds(ties, cell, test, Scalar.constant(cell.graph(), operand));
    }
    return cell.has(
        kind ->
            operand.isEmpty()
                ? kind.equals(ValueKind.BLANK) || (bare && kind.equals(ValueKind.of("")))
                : kind.fits(operand));
  }

  /** Only a cell of the operand's own type can meet it. */
  private static Node holds(Comparison ties, Scalar cell, String test, Scalar operand) {
    Node alike = ValueOperators.sameType(cell, operand);
    return alike.is(0)
        ? alike
        : alike.select(ValueOperators.compare(ties, test, cell, operand), alike);
  }
}
