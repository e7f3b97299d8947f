package io.montecell.host.poi.builtin;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.poi.ss.formula.CacheAreaEval;
import org.apache.poi.ss.formula.eval.AreaEval;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.MissingArgEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.OperandResolver;
import org.apache.poi.ss.formula.eval.RefEval;
import org.apache.poi.ss.formula.eval.RefListEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one call, read by a spreadsheet's rules. Reading an error value throws it.
 *
 * @param random the calling formula's uniform draws
 * @param library POI's function of the same name
 */
public record Operands(
    List<ValueEval> values,
    Surroundings workbook,
    DoubleSupplier random,
    Function<List<ValueEval>, ValueEval> library) {
  /** Gives #NUM! unless the arguments are in the function's domain. */
  static void require(boolean inDomain) {
    if (!inDomain) {
      throw new IllegalArgumentException("outside the function's domain");
    }
  }

  static void require(boolean condition, ErrorEval otherwise) throws EvaluationException {
    if (!condition) {
      throw new EvaluationException(otherwise);
    }
  }

  static ValueEval checked(ValueEval value) throws EvaluationException {
    if (value instanceof ErrorEval error) {
      throw new EvaluationException(error);
    }
    return value;
  }

  int count() {
    return values.size();
  }

  boolean has(int i) {
    return i < count() && !(values.get(i) instanceof MissingArgEval);
  }

  /** The same call with other arguments. */
  Operands with(List<ValueEval> others) {
    return new Operands(others, workbook, random, library);
  }

  ValueEval grid(int i) throws EvaluationException {
    return checked(values.get(i));
  }

  ValueEval single(int i) throws EvaluationException {
    return has(i) ? checked(Grids.first(values.get(i))) : BlankEval.instance;
  }

  double number(int i) throws EvaluationException {
    return number(single(i));
  }

  double number(int i, double omitted) throws EvaluationException {
    return has(i) ? number(i) : omitted;
  }

  double number(ValueEval value) throws EvaluationException {
    return OperandResolver.coerceValueToDouble(workbook.dates().numberIfPossible(checked(value)));
  }

  double[] numbers() throws EvaluationException {
    double[] numbers = new double[count()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = number(i);
    }
    return numbers;
  }

  int integer(int i, int omitted) throws EvaluationException {
    return (int) number(i, omitted);
  }

  boolean truth(int i, boolean omitted) throws EvaluationException {
    return number(i, omitted ? 1 : 0) != 0;
  }

  String text(int i) throws EvaluationException {
    return OperandResolver.coerceValueToString(single(i));
  }

  /** The numbers in the arguments from one index up to another. In a range, only numbers count. */
  double[] data(int from, int to) throws EvaluationException {
    DoubleStream.Builder data = DoubleStream.builder();
    for (ValueEval value : values.subList(from, Math.min(to, count()))) {
      if (value instanceof AreaEval || value instanceof RefEval || value instanceof RefListEval) {
        for (ValueEval cell : cells(value)) {
          if (checked(cell) instanceof NumberEval number) {
            data.add(number.getNumberValue());
          }
        }
      } else {
        data.add(value instanceof MissingArgEval ? 0 : number(value));
      }
    }
    return data.build().toArray();
  }

  double[] data(int i) throws EvaluationException {
    return data(i, i + 1);
  }

  /** Two ranges' numbers, in the places where both have one. */
  double[][] pairs(int i, int j) throws EvaluationException {
    ValueEval first = grid(i);
    ValueEval second = grid(j);
    require(
        (long) Grids.height(first) * Grids.width(first)
            == (long) Grids.height(second) * Grids.width(second),
        ErrorEval.NA);
    List<ValueEval> left = cells(first);
    List<ValueEval> right = cells(second);
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    for (int k = 0; k < Math.min(left.size(), right.size()); k++) {
      ValueEval other = checked(right.get(k));
      if (checked(left.get(k)) instanceof NumberEval x && other instanceof NumberEval y) {
        xs.add(x.getNumberValue());
        ys.add(y.getNumberValue());
      }
    }
    return new double[][] {xs.build().toArray(), ys.build().toArray()};
  }

  /** Every cell, on each sheet and in each area of a reference, but for a sheet's empty end. */
  List<ValueEval> cells(ValueEval value) {
    if (value instanceof RefListEval union) {
      return union.getList().stream().flatMap(part -> cells(part).stream()).toList();
    }
    AreaEval range = range(value);
    if (range == null) {
      return Grids.elements(value);
    }
    List<ValueEval> cells = new ArrayList<>();
    for (int sheet = range.getFirstSheetIndex(); sheet <= range.getLastSheetIndex(); sheet++) {
      int height = Math.min(range.getHeight(), workbook.lastRow(sheet) + 1 - range.getFirstRow());
      Grids.requireSize(height, range.getWidth());
      for (int row = 0; row < height; row++) {
        for (int column = 0; column < range.getWidth(); column++) {
          cells.add(range.getValue(sheet, row, column));
        }
      }
    }
    return cells;
  }

  /** The cells that a value refers to, or null if it is no reference. */
  static @Nullable AreaEval range(ValueEval value) {
    if (value instanceof RefEval cell) {
      return cell.offset(0, 0, 0, 0);
    }
    return value instanceof AreaEval area && !(value instanceof CacheAreaEval) ? area : null;
  }
}
