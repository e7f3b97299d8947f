package io.montecell.host.poi;

import io.montecell.base.Refusal;
import io.montecell.host.poi.builtin.LambdaValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.MissingArgEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.jspecify.annotations.Nullable;

/** The names that LET and LAMBDA bind while one formula runs. */
final class LocalNames {
  /** Stops a recursion that would not end in any useful time. */
  private static final int MOST_CALLS = 10_000_000;

  private final Function<Expression, ValueEval> evaluator;
  private Map<String, ValueEval> scope = Map.of();
  private int calls;

  LocalNames(Function<Expression, ValueEval> evaluator) {
    this.evaluator = evaluator;
  }

  /** The value of a LET, a LAMBDA or a use of one of their names; null for anything else. */
  @Nullable ValueEval evaluate(Expression expression) {
    String function = expression.function();
    List<Expression> parts = expression.operands();
    if (function.equals("LET")) {
      return let(parts);
    }
    if (function.equals("LAMBDA")) {
      return lambda(parts);
    }
    if (function.startsWith(FormulaText.LOCAL)) {
      return bound(function.substring(FormulaText.LOCAL.length()));
    }
    if (function.startsWith(FormulaText.LOCAL_CALL)) {
      return call(bound(function.substring(FormulaText.LOCAL_CALL.length())), parts);
    }
    return null;
  }

  ValueEval call(ValueEval function, List<Expression> arguments) {
    return function instanceof LambdaValue lambda
        ? lambda.call(arguments.stream().map(evaluator).toArray(ValueEval[]::new))
        : ErrorEval.VALUE_INVALID;
  }

  private ValueEval bound(String name) {
    ValueEval value = scope.get(name);
    if (value == null) {
      throw new Refusal(
          "the name " + name + " is used outside its LET or LAMBDA, or before it has a value");
    }
    return value;
  }

  private ValueEval let(List<Expression> parts) {
    if (parts.size() < 3 || parts.size() % 2 == 0) {
      throw new Refusal("LET needs pairs of a name and a value, and then a calculation");
    }
    Map<String, ValueEval> names = scope;
    for (int i = 0; i + 1 < parts.size(); i += 2) {
      ValueEval value = within(names, parts.get(i + 1));
      names = new HashMap<>(names);
      names.put(declared(parts.get(i)), value);
    }
    return within(names, parts.get(parts.size() - 1));
  }

  private LambdaValue lambda(List<Expression> parts) {
    if (parts.isEmpty()) {
      throw new Refusal("LAMBDA needs a calculation");
    }
    Map<String, ValueEval> captured = scope;
    List<String> parameters =
        parts.subList(0, parts.size() - 1).stream().map(LocalNames::declared).toList();
    return arguments -> {
      if (++calls > MOST_CALLS) {
        throw new Refusal("the formula calls a LAMBDA over " + MOST_CALLS + " times");
      }
      if (arguments.length > parameters.size()) {
        return ErrorEval.VALUE_INVALID;
      }
      Map<String, ValueEval> names = new HashMap<>(captured);
      for (int i = 0; i < parameters.size(); i++) {
        names.put(parameters.get(i), i < arguments.length ? arguments[i] : MissingArgEval.instance);
      }
      return within(names, parts.get(parts.size() - 1));
    };
  }

  private static String declared(Expression name) {
    if (!name.function().startsWith(FormulaText.LOCAL)) {
      throw new Refusal("LET or LAMBDA has something else where it needs a name");
    }
    return name.function().substring(FormulaText.LOCAL.length());
  }

  private ValueEval within(Map<String, ValueEval> names, Expression expression) {
    Map<String, ValueEval> outer = scope;
    scope = names;
    try {
      return evaluator.apply(expression);
    } finally {
      scope = outer;
    }
  }
}
