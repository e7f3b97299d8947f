package io.montecell.host.calc;

import com.sun.star.beans.XPropertySet;
import com.sun.star.lang.XServiceName;
import com.sun.star.lib.uno.helper.WeakBase;
import com.sun.star.uno.XComponentContext;
import com.sun.star.util.Date;
import io.montecell.host.SheetFunction;
import io.montecell.host.ShiftedDates;
import io.montecell.sheet.CellError;
import io.montecell.sheet.Functions;
import io.montecell.sheet.LiveValue;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The functions as a LibreOffice Calc component. Calc wants a method for each function, so the
 * build generates a subclass whose methods all go to {@link #call}.
 */
public abstract class CalcAddIn extends WeakBase implements XServiceName {
  /**
   * Calc looks up a saved call as "service.method". This name lets it load Excel's "_xll.MC.PRICE".
   */
  public static final String SERVICE = "_xll.MC";

  private final Map<String, SheetFunction> functions = new HashMap<>();
  private final MainThread main;
  private final OpenDocuments documents;

  /** Calc has no volatile add-in functions, so changes are pushed to the cells of MC.ERRORS. */
  private final PushedResult errors = new PushedResult(CalcValues.errors());

  private final AtomicBoolean errorsDue = new AtomicBoolean();

  protected CalcAddIn(XComponentContext context) throws com.sun.star.uno.Exception {
    Functions.host("LibreOffice Calc");
    SheetFunction.in(Functions.CLASSES).forEach(f -> functions.put(f.name(), f));
    main = new MainThread(context);
    documents =
        new OpenDocuments(
            main,
            functions.values().stream()
                .filter(f -> f.method().getReturnType().isArray())
                .map(SheetFunction::name)
                .collect(Collectors.toSet()));
    documents.listen(context);
  }

  @Override
  public final String getServiceName() {
    return SERVICE;
  }

  /** Calc passes the calling document by itself, and hides that argument from the user. */
  protected final Object call(String name, @Nullable XPropertySet document, Object... arguments) {
    SheetFunction function = Objects.requireNonNull(functions.get(name), name);
    OpenDocument open = documents.of(document);
    if (name.equals("MC.ERRORS")) {
      return errors;
    }
    @Nullable Object[] values = new Object[arguments.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = CalcValues.fromCalc(arguments[i], function.arguments().get(i));
    }
    Object result = function.call(values);
    if (result instanceof LiveValue live) {
      if (open != null) {
        return open.live()
            .result(
                values,
                live,
                (cell, value) -> main.later(() -> cell.push(reported(name, value, open))));
      }
      result = live.last();
    }
    return reported(
        name, ShiftedDates.checked(function, values, result, () -> isShifted(document)), open);
  }

  /** The result as Calc takes it, after making any failure or warning behind it known. */
  private Object reported(String function, Object result, @Nullable OpenDocument document) {
    if (!errorsDue.getAndSet(true)) {
      main.later(this::refreshErrors);
    }
    Object first = result instanceof Object[][] table ? table[0][0] : result;
    if (document != null && first instanceof CellError error) {
      document.tell(function + ": " + error.reason());
    } else if (document != null && !function.equals("MC.LIVE")) {
      document.succeeded();
    }
    return CalcValues.toCalc(result);
  }

  private void refreshErrors() {
    errorsDue.set(false);
    errors.push(CalcValues.errors());
  }

  /** Whether the document's day 0 is not the usual 30 December 1899. */
  private static boolean isShifted(@Nullable XPropertySet document) {
    try {
      return document != null
          && document.getPropertyValue("NullDate") instanceof Date zero
          && (zero.Year != 1899 || zero.Month != 12 || zero.Day != 30);
    } catch (com.sun.star.uno.Exception noSuchSetting) {
      return false;
    }
  }
}
