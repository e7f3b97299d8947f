package io.montecell.montecarlo.distribution;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A density that the user typed as a formula in x. It need not integrate to 1.
 *
 * @param caution what in the formula may not mean what it seems to; empty if nothing
 */
public record TypedDensity(Function<List<Node>, Node> formula, String caution) {
  /** Variables for a program that is run on given points: component i is dimension i. */
  public static List<Node> variables(int dimension) {
    return IntStream.range(0, dimension).mapToObj(new Graph()::uniform).toList();
  }

  public static boolean isValid(double value) {
    return value >= 0 && Double.isFinite(value);
  }

  public Node at(List<Node> x) {
    return formula.apply(x);
  }

  /** Refuses the value at one of the points, which are held as {@code x[component][point]}. */
  public Refusal invalid(double value, double[][] x, int point) {
    String at =
        Arrays.stream(x)
            .limit(5)
            .map(c -> Numbers.brief(c[point]))
            .collect(Collectors.joining(", "));
    return refusal(
        "density is %s at x = %s: it must be finite and 0 or more, so use IF to make it 0 outside its range"
            .formatted(Numbers.brief(value), at));
  }

  /** Adds the formula's caution, since EXP(-x^2) means EXP(x^2) and is the usual cause. */
  public Refusal refusal(String reason) {
    return new Refusal(caution.isEmpty() ? reason : reason + "; " + caution);
  }
}
