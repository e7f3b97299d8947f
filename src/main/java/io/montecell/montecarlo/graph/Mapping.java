package io.montecell.montecarlo.graph;

import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A pure function of up to three numbers that has no block form, applied path by path. It returns
 * NaN where it is undefined, and never throws.
 *
 * @param name how a failure names it to the user
 * @param slopeA its derivative in the first argument, or null if it jumps or none is known
 * @param slopeB the same for the second argument
 * @param continuous whether it is free of jumps, which it may be without a known derivative
 */
public record Mapping(
    String name,
    DoubleBinaryOperator function,
    @Nullable BinaryOperator<Node> slopeA,
    @Nullable BinaryOperator<Node> slopeB,
    boolean continuous) {
  public Mapping(
      String name,
      DoubleBinaryOperator function,
      @Nullable BinaryOperator<Node> slopeA,
      @Nullable BinaryOperator<Node> slopeB) {
    this(name, function, slopeA, slopeB, slopeA != null);
  }

  /** A function of three numbers, for {@link #at}. */
  public interface OfThree extends DoubleBinaryOperator {
    double apply(double a, double b, double c);

    @Override
    default double applyAsDouble(double a, double b) {
      throw new IllegalStateException("the function takes three numbers");
    }
  }

  /** A function of three numbers that may jump. */
  public static Mapping ofThree(String name, OfThree f) {
    return new Mapping(name, f, null, null);
  }

  /** Records a function of three numbers. */
  public Node at(Node a, Node b, Node c) {
    return a.graph.apply(Op.MAP, a, b, c, this);
  }

  /** Its value, given as many of the numbers as it takes. */
  double apply(double a, double b, double c) {
    return function instanceof OfThree f ? f.apply(a, b, c) : function.applyAsDouble(a, b);
  }

  /** A continuous function whose derivative is not known. */
  public static Mapping continuous(String name, DoubleUnaryOperator f) {
    return new Mapping(name, (a, b) -> f.applyAsDouble(a), null, null, true);
  }

  /** A continuous function with a known derivative. */
  public static Mapping smooth(String name, DoubleUnaryOperator f, UnaryOperator<Node> slope) {
    return new Mapping(name, (a, b) -> f.applyAsDouble(a), (a, b) -> slope.apply(a), null);
  }

  /** A function that may jump, so that nothing is differentiated through it. */
  public static Mapping jumping(String name, DoubleUnaryOperator f) {
    return new Mapping(name, (a, b) -> f.applyAsDouble(a), null, null);
  }
}
