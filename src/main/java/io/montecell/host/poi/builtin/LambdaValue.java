package io.montecell.host.poi.builtin;

import org.apache.poi.ss.formula.eval.ValueEval;

/** What LAMBDA gives: a function that a formula can name, call or pass to MAP. */
public interface LambdaValue extends ValueEval {
  ValueEval call(ValueEval... arguments);
}
