package io.montecell.montecarlo.formula;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Finds a value's position in a row or column, as MATCH and the look-up functions do. */
final class Search {
  /** Which cell is wanted. Cells of another type than the key, and errors, are passed over. */
  enum MatchRule {
    /** The first equal one, with wildcards in a text. */
    PATTERN,
    /** The first equal one. */
    EQUAL,
    /** The last at or below the key, in a rising list. */
    RISING,
    /** The last at or above the key, in a falling list. */
    FALLING,
    /** The first of the greatest at or below the key, in any list. */
    BELOW,
    /** The first of the least at or above the key, in any list. */
    ABOVE;

    boolean isExact() {
      return this == PATTERN || this == EQUAL;
    }

    boolean needsOrder() {
      return this == RISING || this == FALLING;
    }

    /** Turning the sign makes a search upwards into one downwards. */
    int sign() {
      return this == FALLING || this == ABOVE ? -1 : 1;
    }
  }

  private record Question(ValueKind key, MatchRule rule) {}

  private final List<Scalar> cells;
  private final boolean fixed;
  private final Map<Question, UnaryOperator<Node>> answers = new HashMap<>();

  Search(List<Scalar> cells) {
    this.cells = cells;
    this.fixed = cells.stream().allMatch(Scalar::isFixed);
  }

  /** The position from 1; 0 if there is none, and undefined if the key is an error. */
  Node position(Comparison ties, Scalar key, MatchRule rule) {
    key.refuseJoined();
    return key.byCase(
        kind -> {
          if (kind.equals(ValueKind.BLANK) && rule.isExact()) {
            return key.number().times(0);
          }
          ValueKind read = kind.equals(ValueKind.BLANK) ? ValueKind.NUMBER : kind;
          if (!fixed) {
            return scan(ties, Scalar.of(read, key.number()), rule).plus(key.number().times(0));
          }
          return answers
              .computeIfAbsent(new Question(read, rule), question -> inFixed(ties, read, rule))
              .apply(key.number());
        });
  }

  private UnaryOperator<Node> inFixed(Comparison ties, ValueKind key, MatchRule rule) {
    int[] candidates =
        IntStream.range(0, cells.size())
            .filter(i -> kind(i).type() == key.type() && Double.isFinite(number(i)))
            .toArray();
    Comparator<Integer> rising =
        key.isText()
            ? Comparator.comparing(i -> kind(i).text(), String.CASE_INSENSITIVE_ORDER)
            : Comparator.comparingDouble(this::number);
    Comparator<Integer> order = rule.sign() > 0 ? rising : rising.reversed();
    for (int i = 1; rule.needsOrder() && i < candidates.length; i++) {
      if (order.compare(candidates[i - 1], candidates[i]) > 0) {
        throw new Refusal(
            "an approximate match needs a sorted list, and this one is out of order at position %s: sort it, or ask for an exact match"
                .formatted(candidates[i] + 1));
      }
    }
    // Among equal cells, the wanted one comes last.
    int[] sorted =
        Arrays.stream(candidates)
            .boxed()
            .sorted(order.thenComparingInt(i -> rule.needsOrder() ? i : -i))
            .mapToInt(i -> i)
            .toArray();
    if (key.isText()) {
      int position = textPosition(key.text(), rule, rule.isExact() ? candidates : sorted);
      return error -> error.plus(position);
    }
    double[] values = Arrays.stream(sorted).mapToDouble(i -> rule.sign() * number(i)).toArray();
    Mapping search =
        Mapping.jumping(
            "MATCH",
            x -> {
              int count = countUpTo(ties, values, rule.sign() * x);
              boolean found = count > 0 && !(rule.isExact() && ties.above(x, values[count - 1]));
              return !Double.isFinite(x) ? Double.NaN : found ? sorted[count - 1] + 1 : 0;
            });
    return x -> x.map(search);
  }

  private int textPosition(String key, MatchRule rule, int[] candidates) {
    int position = 0;
    for (int i : candidates) {
      int order = rule.sign() * kind(i).text().compareToIgnoreCase(key);
      if (rule == MatchRule.PATTERN ? kind(i).fits(key) : rule == MatchRule.EQUAL && order == 0) {
        return i + 1;
      }
      position = !rule.isExact() && order <= 0 ? i + 1 : position;
    }
    return position;
  }

  /** How many of the rising values are at or below x, by bisection. */
  private static int countUpTo(Comparison ties, double[] values, double x) {
    int low = 0;
    int high = values.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ties.above(values[middle], x)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private ValueKind kind(int index) {
    return cells.get(index).kinds().get(0);
  }

  private double number(int index) {
    return cells.get(index).number().value();
  }

  /** For a list that differs from path to path, where each cell is tested in turn. */
  private Node scan(Comparison ties, Scalar key, MatchRule rule) {
    Graph graph = key.graph();
    Node position = graph.constant(0);
    Node passed = graph.constant(0);
    Scalar best = key;
    String beyond = rule.sign() > 0 ? ">" : "<";
    for (int step = 0; step < cells.size(); step++) {
      int i = rule.isExact() ? cells.size() - 1 - step : step;
      Scalar cell = cells.get(i);
      Node candidate = cell.unlessError(ValueOperators.sameType(cell, key));
      if (candidate.is(0)) {
        continue;
      }
      Node here = graph.constant(i + 1.0);
      Node test =
          rule == MatchRule.PATTERN && key.kinds().get(0).isText()
              ? cell.has(kind -> kind.fits(key.kinds().get(0).text()))
              : ValueOperators.compare(ties, rule.isExact() ? "=" : beyond, cell, key);
      Node wanted = candidate.select(rule.isExact() ? test : test.not(), graph.constant(0));
      if (rule.needsOrder()) {
        // Where the list is out of order about the key, a spreadsheet's answer is an accident.
        here = passed.select(graph.constant(Double.NaN), here);
        passed = passed.max(candidate.minus(wanted));
      } else if (!rule.isExact()) {
        Node nearer =
            ValueOperators.compare(ties, beyond, cell, best).max(position.positive().not());
        wanted = wanted.select(nearer, wanted);
        best = Scalar.choose(wanted, cell, best);
      }
      position = wanted.select(here, position);
    }
    return position;
  }
}
