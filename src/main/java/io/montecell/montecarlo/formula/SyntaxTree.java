package io.montecell.montecarlo.formula;

import java.util.List;

/** A parsed formula. Positions count characters from 1. */
public sealed interface SyntaxTree {
  /** A number, or an array constant of numbers row by row. */
  record Literal(int rows, List<Double> values) implements SyntaxTree {}

  /** An array constant in a cell's formula, row by row. It may hold text. */
  record Array(int rows, List<SyntaxTree> elements) implements SyntaxTree {}

  record Text(String text) implements SyntaxTree {}

  /** An error value, such as #N/A. */
  record ErrorValue(String text) implements SyntaxTree {}

  /** An argument that was left empty. */
  record Omitted() implements SyntaxTree {}

  record Name(String name, int position) implements SyntaxTree {}

  /**
   * Cells, or a name or a table's column that stands for some.
   *
   * @param sheet as written before the "!", without quotes; empty for the formula's own
   * @param isArea whether the item is an address, such as $A1:B2 or C:C
   */
  record Reference(String sheet, String item, boolean isArea) implements SyntaxTree {}

  /**
   * A function's call.
   *
   * @param name in capitals, without the prefixes that files give it
   * @param end the position of its last character
   */
  record Call(String name, List<SyntaxTree> arguments, int position, int end)
      implements SyntaxTree {}

  /** Operators of one rank, applied from the left; flat, so that a long sum is not deep. */
  record Chain(SyntaxTree first, List<Link> links) implements SyntaxTree {}

  /** An operator and its right operand. */
  record Link(String operator, SyntaxTree operand, int position) {}

  static SyntaxTree number(double value) {
    return new Literal(1, List.of(value));
  }

  /** Parses a cell's formula, given without its "=". */
  static SyntaxTree ofCell(String formula) {
    return CellParser.RECENT.get(formula, text -> new CellParser(text).parse());
  }
}
