package io.montecell.formula;

import java.util.List;

/** A parsed formula. Positions count characters from 1. */
sealed interface Tree {
  /** A number, or an array constant row by row. */
  record Literal(int rows, List<Double> values) implements Tree {}

  record Name(String name, int position) implements Tree {}

  record Call(String name, List<Tree> arguments, int position) implements Tree {}

  /** Operators of one rank, applied from the left; flat, so that a long sum is not deep. */
  record Chain(Tree first, List<Link> links) implements Tree {}

  record Link(String operator, Tree operand, int position) {}

  static Tree number(double value) {
    return new Literal(1, List.of(value));
  }
}
