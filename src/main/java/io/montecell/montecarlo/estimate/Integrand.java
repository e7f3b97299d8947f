package io.montecell.montecarlo.estimate;

import io.montecell.montecarlo.graph.Node;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A node whose mean is wanted, with every method applied, and what its error bar needs.
 *
 * @param biasIndicators as in {@link Outcome}
 * @param warnings doubts that are known before the run
 * @param derived whether it is a difference or a derivative of outcomes, which may rightly be 0 on
 *     every path
 */
public record Integrand(
    Node value, List<Node> biasIndicators, List<String> warnings, boolean derived) {
  /** A difference or derivative with no bias to count. */
  public static Integrand of(Node value) {
    return new Integrand(value, List.of(), List.of(), true);
  }

  /** A linear operation, such as a derivative, applied to the value and to each indicator. */
  public Integrand map(UnaryOperator<Node> linear) {
    return new Integrand(
        linear.apply(value), biasIndicators.stream().map(linear).toList(), warnings, true);
  }

  /** The value, and then the indicators. */
  public Stream<Node> nodes() {
    return Stream.concat(Stream.of(value), biasIndicators.stream());
  }

  public Integrand times(double factor) {
    return map(node -> node.times(factor));
  }

  public Integrand plus(Integrand other) {
    return combine(other, Node::plus);
  }

  public Integrand minus(Integrand other) {
    return combine(other, Node::minus);
  }

  public Integrand withoutBias() {
    return new Integrand(value, List.of(), warnings, derived);
  }

  /** With one more indicator, such as that of a finite difference's own bias. */
  public Integrand withBiasIndicator(Node indicator) {
    return new Integrand(
        value,
        Stream.concat(biasIndicators.stream(), Stream.of(indicator)).toList(),
        warnings,
        derived);
  }

  /**
   * Indicators pair up by position, so that a bias which both sides share cancels in a difference.
   */
  private Integrand combine(Integrand other, BinaryOperator<Node> operation) {
    return new Integrand(
        operation.apply(value, other.value),
        IntStream.range(0, Math.max(biasIndicators.size(), other.biasIndicators.size()))
            .mapToObj(i -> operation.apply(indicator(i), other.indicator(i)))
            .toList(),
        Stream.concat(warnings.stream(), other.warnings.stream()).distinct().toList(),
        true);
  }

  private Node indicator(int index) {
    return index < biasIndicators.size() ? biasIndicators.get(index) : value.graph().constant(0);
  }
}
