package io.montecell.host.poi.builtin;

import java.time.DateTimeException;
import org.apache.poi.ss.formula.eval.ErrorEval;
import org.apache.poi.ss.formula.eval.EvaluationException;
import org.apache.poi.ss.formula.eval.ValueEval;

/**
 * One function.
 *
 * @param parameters a letter for each: v takes one value, so that an array there repeats the call,
 *     and r takes a range or an array. Capitals are optional, and those after a | repeat
 */
public record BuiltIn(String parameters, Body body) {
  /** An illegal argument shows as #NUM!. */
  interface Body {
    ValueEval apply(Operands operands) throws EvaluationException;
  }

  public boolean takesOneValue(int index) {
    String letters = parameters.replace("|", "");
    int repeatFrom = parameters.indexOf('|');
    if (index >= letters.length() && repeatFrom < 0) {
      return true;
    }
    int at =
        index < letters.length()
            ? index
            : repeatFrom + (index - repeatFrom) % (letters.length() - repeatFrom);
    return Character.toLowerCase(letters.charAt(at)) == 'v';
  }

  public ValueEval apply(Operands operands) {
    if (operands.count() < parameters.chars().filter(Character::isLowerCase).count()
        || (operands.count() > parameters.length() && parameters.indexOf('|') < 0)) {
      return ErrorEval.VALUE_INVALID;
    }
    try {
      return body.apply(operands);
    } catch (EvaluationException e) {
      return e.getErrorEval();
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      return ErrorEval.NUM_ERROR;
    }
  }
}
