package io.montecell.base;

/** The sizes past which input is refused. docs/limits.md lists them for users. */
public final class Limits {
  public static final long PATHS = 1_000_000_000_000L;
  public static final int TABLE_CELLS = 1_000_000;
  public static final int DIMENSIONS = 10_000;
  public static final int STEPS = 10_000;
  public static final int ASSETS = 100;
  public static final int TEXT_LENGTH = 32_767;
  public static final int FORMULA_LENGTH = 8_192;

  /** How deeply brackets may nest in a formula. */
  public static final int DEPTH = 64;

  /** Operations that one path may take. */
  public static final int OPERATIONS = 1_000_000;

  /** Intermediate values that one path may hold at once. */
  public static final int LIVE_VALUES = 12_000;

  private Limits() {}

  /** Refuses a result table with too many cells. */
  public static void requireTable(long rows, long columns) {
    if ((double) rows * columns > TABLE_CELLS) {
      throw new Refusal(
          "the table would have %s rows by %s columns: the limit is %s cells"
              .formatted(rows, columns, TABLE_CELLS));
    }
  }

  public static void requireOperations(long count) {
    if (count > OPERATIONS) {
      throw new Intractable(
          "one path would take more than the limit of %s operations: use fewer steps, assets or dimensions"
              .formatted(OPERATIONS));
    }
  }
}
