package io.montecell.host.poi;

import io.montecell.base.Refusal;
import io.montecell.host.poi.builtin.BuiltIn;
import io.montecell.host.poi.builtin.BuiltInTable;
import io.montecell.host.poi.builtin.Grids;
import io.montecell.host.poi.builtin.Operands;
import io.montecell.host.poi.builtin.Surroundings;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.apache.poi.ss.formula.EvaluationWorkbook;
import org.apache.poi.ss.formula.OperationEvaluationContext;
import org.apache.poi.ss.formula.WorkbookEvaluator;
import org.apache.poi.ss.formula.atp.AnalysisToolPak;
import org.apache.poi.ss.formula.eval.NotImplementedException;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.functions.FreeRefFunction;
import org.apache.poi.ss.formula.ptg.AbstractFunctionPtg;
import org.apache.poi.ss.formula.ptg.AddPtg;
import org.apache.poi.ss.formula.ptg.DividePtg;
import org.apache.poi.ss.formula.ptg.MultiplyPtg;
import org.apache.poi.ss.formula.ptg.NameXPxg;
import org.apache.poi.ss.formula.ptg.PercentPtg;
import org.apache.poi.ss.formula.ptg.PowerPtg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.SubtractPtg;
import org.apache.poi.ss.formula.ptg.UnaryMinusPtg;
import org.apache.poi.ss.formula.ptg.ValueOperatorPtg;

/** The spreadsheet's own operators and functions, run one at a time for one cell. */
final class BuiltIns extends OperationEvaluationContext {
  /** Stands in a list of tokens for an operand that is already known. */
  private static final NameXPxg OPERAND = new NameXPxg("operand");

  /** Newer functions of single values, which POI's table of parameters does not cover. */
  private static final Set<String> ELEMENTWISE =
      Set.of(
          ("CEILING.PRECISE DELTA FACTDOUBLE FLOOR.PRECISE IFERROR IFNA IFS ISEVEN ISODD MROUND"
                  + " NUMBERVALUE QUOTIENT SQRTPI SWITCH")
              .split(" ", -1));

  private static final Set<Class<?>> ARITHMETIC =
      Set.of(
          AddPtg.class,
          SubtractPtg.class,
          MultiplyPtg.class,
          DividePtg.class,
          PowerPtg.class,
          UnaryMinusPtg.class,
          PercentPtg.class);

  private final WorkbookEvaluator poi;
  private final Surroundings surroundings;
  private final DoubleSupplier random;
  private Iterator<ValueEval> pending = List.<ValueEval>of().iterator();

  BuiltIns(
      WorkbookEvaluator poi,
      EvaluationWorkbook workbook,
      Position cell,
      Surroundings surroundings,
      DoubleSupplier random) {
    super(poi, workbook, cell.sheet(), cell.row(), cell.column());
    this.poi = poi;
    this.surroundings = surroundings;
    this.random = random;
  }

  /** Whether the operand at this index is one value, so that an array there repeats the call. */
  static boolean takesOneValue(Expression call, int index) {
    BuiltIn own = BuiltInTable.named(call.function());
    if (own != null) {
      return own.takesOneValue(index);
    }
    if (call.isExternalCall()) {
      return ELEMENTWISE.contains(call.function());
    }
    if (call.token() instanceof AbstractFunctionPtg function) {
      return function.getParameterClass(index) == Ptg.CLASS_VALUE
          || call.function().matches("IF|CHOOSE");
    }
    return call.token() instanceof ValueOperatorPtg;
  }

  /** Whether the operand at this index is worked out as an array even in an ordinary formula. */
  static boolean takesArray(Expression call, int index) {
    if (call.isExternalCall()) {
      return !takesOneValue(call, index);
    }
    return (call.token() instanceof AbstractFunctionPtg function
            && function.getParameterClass(index) == Ptg.CLASS_ARRAY)
        || (call.function().equals("INDEX") && index == 0)
        || (call.function().equals("LOOKUP") && index > 0);
  }

  /** The value of a constant, a reference, or an operation on the given operands. */
  ValueEval apply(Expression expression, ValueEval[] operands) {
    BuiltIn own = BuiltInTable.named(expression.function());
    if (own != null) {
      return own.apply(
          new Operands(
              Arrays.asList(operands), surroundings, random, others -> byPoi(expression, others)));
    }
    List<ValueEval> values = Arrays.asList(operands);
    if (ARITHMETIC.contains(expression.token().getClass())) {
      values =
          values.stream()
              .map(value -> surroundings.dates().numberIfPossible(Grids.first(value)))
              .toList();
    }
    return byPoi(expression, values);
  }

  private ValueEval byPoi(Expression expression, List<ValueEval> operands) {
    try {
      return expression.isExternalCall()
          ? newerFunction(expression.function()).evaluate(operands.toArray(ValueEval[]::new), this)
          : classic(expression.token(), operands);
    } catch (NotImplementedException e) {
      throw unknown(expression.function());
    }
  }

  private static FreeRefFunction newerFunction(String name) {
    FreeRefFunction function = AnalysisToolPak.instance.findFunction(name);
    if (function == null) {
      throw unknown(name);
    }
    return function;
  }

  private ValueEval classic(Ptg token, List<ValueEval> operands) {
    Ptg[] tokens = new Ptg[operands.size() + 1];
    Arrays.fill(tokens, OPERAND);
    tokens[operands.size()] = token;
    pending = operands.iterator();
    return poi.evaluateFormula(this, tokens);
  }

  private static Refusal unknown(String name) {
    return new Refusal(name + Recalculation.UNKNOWN_FUNCTION);
  }

  @Override
  public ValueEval getNameXEval(NameXPxg name) {
    return pending.hasNext() ? pending.next() : super.getNameXEval(name);
  }

  @Override
  public boolean isSingleValue() {
    return false;
  }
}
