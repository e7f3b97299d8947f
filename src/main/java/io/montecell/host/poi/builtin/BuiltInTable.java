package io.montecell.host.poi.builtin;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.jspecify.annotations.Nullable;

/** The functions by name. One that is listed here replaces POI's. */
public final class BuiltInTable {
  private static final BuiltInTable ALL = new BuiltInTable();

  private final Map<String, BuiltIn> functions = new HashMap<>();

  /** A result that is not finite shows as #NUM!. */
  interface Numeric {
    double apply(Operands operands) throws EvaluationException;
  }

  private BuiltInTable() {
    ArrayBuiltIns.addTo(this);
    ConditionalBuiltIns.addTo(this);
    DateBuiltIns.addTo(this);
    DistributionBuiltIns.addTo(this);
    InterestBuiltIns.addTo(this);
    LambdaBuiltIns.addTo(this);
    LookupBuiltIns.addTo(this);
    MathBuiltIns.addTo(this);
    RegressionBuiltIns.addTo(this);
    SampleBuiltIns.addTo(this);
    SubtotalBuiltIns.addTo(this);
    TextBuiltIns.addTo(this);
  }

  public static @Nullable BuiltIn named(String name) {
    return ALL.functions.get(name);
  }

  /** Adds a function under each of the names, which spaces separate. */
  void add(String names, String parameters, BuiltIn.Body body) {
    for (String name : names.split(" ", -1)) {
      functions.put(name, new BuiltIn(parameters, body));
    }
  }

  void numeric(String names, String parameters, Numeric body) {
    add(names, parameters, operands -> Values.number(body.apply(operands)));
  }

  /** A function of exactly {@code count} numbers. */
  void scalar(String names, int count, ToDoubleFunction<double[]> body) {
    numeric(names, "v".repeat(count), operands -> body.applyAsDouble(operands.numbers()));
  }
}
