package io.montecell.host.poi.builtin;

import static io.montecell.host.poi.builtin.Operands.require;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.poi.ss.formula.eval.BoolEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.StringEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.hipparchus.util.FastMath;

/** Arithmetic, logic and random numbers. */
final class MathBuiltIns {

  private static final double MOST_BITS = 0x1p48;

  private MathBuiltIns() {}

  static void addTo(BuiltInTable table) {
    table.numeric("RAND", "", a -> a.random().getAsDouble());
    table.numeric(
        "RANDBETWEEN",
        "vv",
        a -> between(Math.ceil(a.number(0)), Math.floor(a.number(1)), a.random()));
    table.add("RANDARRAY", "VVVVV", MathBuiltIns::randomArray);
    table.numeric(
        "LOG",
        "vV",
        a -> {
          double base = a.number(1, 10);
          require(a.number(0) > 0 && base > 0);
          require(base != 1, ErrorEval.DIV_ZERO);
          return Math.log10(a.number(0)) / Math.log10(base);
        });
    table.numeric(
        "MOD",
        "vv",
        a -> {
          double divisor = a.number(1);
          require(divisor != 0, ErrorEval.DIV_ZERO);
          double quotient = a.number(0) / divisor;
          // 1.7 is 17 times 0.1 in the digits that a sheet shows, though not in binary.
          boolean multiple =
              divisor != Math.rint(divisor)
                  && Math.abs(quotient - Math.rint(quotient)) <= 0x1p-50 * Math.abs(quotient);
          double remainder = multiple ? 0 : a.number(0) % divisor;
          return remainder != 0 && (remainder < 0) != (divisor < 0)
              ? remainder + divisor
              : remainder;
        });
    table.scalar("TANH", 1, a -> Math.tanh(a[0]));
    table.scalar("ASINH", 1, a -> FastMath.asinh(a[0]));
    table.scalar("FISHER", 1, a -> FastMath.atanh(a[0]));
    table.scalar("FISHERINV", 1, a -> Math.tanh(a[0]));
    table.numeric(
        "CEILING.MATH",
        "vVV",
        a -> multiple(a, a.truth(2, false) ? RoundingMode.UP : RoundingMode.CEILING));
    table.numeric(
        "FLOOR.MATH",
        "vVV",
        a -> multiple(a, a.truth(2, false) ? RoundingMode.DOWN : RoundingMode.FLOOR));
    table.scalar(
        "PERMUT",
        2,
        a -> {
          require(a[1] >= 0 && a[1] < Math.floor(a[0]) + 1 && a[1] < 171);
          return IntStream.range(0, (int) a[1])
              .mapToDouble(i -> Math.floor(a[0]) - i)
              .reduce(1, (x, y) -> x * y);
        });
    table.numeric("GESTEP", "vV", a -> a.number(0) >= a.number(1, 0) ? 1 : 0);
    table.scalar("BITAND", 2, a -> (double) (bits(a[0]) & bits(a[1])));
    table.scalar("BITOR", 2, a -> (double) (bits(a[0]) | bits(a[1])));
    table.scalar("BITXOR", 2, a -> (double) (bits(a[0]) ^ bits(a[1])));
    table.numeric("N", "r", a -> a.single(0) instanceof StringEval ? 0 : a.number(0));
    table.add("XOR", "|r", MathBuiltIns::exclusiveOr);
  }

  private static double between(double least, double most, DoubleSupplier random) {
    require(least <= most);
    return least + Math.floor(random.getAsDouble() * (most - least + 1));
  }

  private static ValueEval randomArray(Operands a) throws EvaluationException {
    int rows = a.integer(0, 1);
    int columns = a.integer(1, 1);
    double least = a.number(2, 0);
    double most = a.number(3, 1);
    boolean whole = a.truth(4, false);
    require(rows > 0 && columns > 0 && least <= most, ErrorEval.VALUE_INVALID);
    return Grids.of(
        rows,
        columns,
        (row, column) ->
            Values.number(
                whole
                    ? between(Math.ceil(least), Math.floor(most), a.random())
                    : least + (most - least) * a.random().getAsDouble()));
  }

  /** Rounds to a multiple of a step, in the 15 decimal digits that a sheet shows. */
  private static double multiple(Operands a, RoundingMode direction) throws EvaluationException {
    MathContext shown = new MathContext(15);
    BigDecimal step = new BigDecimal(Math.abs(a.number(1, 1)), shown);
    return step.signum() == 0
        ? 0
        : new BigDecimal(a.number(0), shown)
            .divide(step, 0, direction)
            .multiply(step)
            .doubleValue();
  }

  private static long bits(double number) {
    require(number >= 0 && number < MOST_BITS && number == Math.floor(number));
    return (long) number;
  }

  private static ValueEval exclusiveOr(Operands a) throws EvaluationException {
    int known = 0;
    boolean odd = false;
    for (ValueEval operand : a.values()) {
      for (ValueEval cell : a.cells(operand)) {
        if (Operands.checked(cell) instanceof NumberEval || cell instanceof BoolEval) {
          known++;
          odd ^= a.number(cell) != 0;
        }
      }
    }
    return known == 0 ? ErrorEval.VALUE_INVALID : BoolEval.valueOf(odd);
  }
}
