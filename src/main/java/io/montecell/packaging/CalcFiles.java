package io.montecell.packaging;

import io.montecell.host.SheetFunction;
import io.montecell.host.calc.CalcAddIn;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The parts of the Calc extension that list the functions. */
record CalcFiles(List<SheetFunction> functions) {
  private static final String DOCUMENT = "com.sun.star.beans.XPropertySet document";

  /** The UNO type library, which Calc accepts as source. */
  String idl() {
    return """
        module io { module montecell { module uno {
        interface XMontecell {
        %s
        };
        }; }; };
        """
        .formatted(
            each(
                f ->
                    "  any %s(%s);"
                        .formatted(
                            method(f),
                            parameters(
                                f,
                                "[in] com::sun::star::beans::XPropertySet document",
                                "[in] any ",
                                "[in] sequence< sequence< any > > "))));
  }

  String javaInterface() {
    return """
        package io.montecell.uno;

        public interface XMontecell extends com.sun.star.uno.XInterface {
        %s
        }
        """
        .formatted(
            each(
                f ->
                    "  Object %s(%s);"
                        .formatted(method(f), parameters(f, DOCUMENT, "Object ", "Object[][] "))));
  }

  String javaComponent() {
    return """
        package io.montecell.uno;

        import com.sun.star.lang.XSingleComponentFactory;
        import com.sun.star.lib.uno.helper.Factory;
        import io.montecell.host.calc.CalcMenu;

        public final class Montecell extends io.montecell.host.calc.CalcAddIn implements XMontecell {
          public static XSingleComponentFactory __getComponentFactory(String implementation) {
            return implementation.equals(CalcMenu.class.getName())
                ? Factory.createComponentFactory(CalcMenu.class, new String[] {CalcMenu.SERVICE})
                : Factory.createComponentFactory(Montecell.class, new String[] {SERVICE});
          }

          public Montecell(com.sun.star.uno.XComponentContext context) throws com.sun.star.uno.Exception {
            super(context);
          }

        %s
        }
        """
        .formatted(each(CalcFiles::javaMethod));
  }

  private static String javaMethod(SheetFunction function) {
    return "  public Object %s(%s) { return call(\"%s\", document, new Object[] {%s}); }"
        .formatted(
            method(function),
            parameters(function, DOCUMENT, "Object ", "Object[][] "),
            function.name(),
            parameters(function, "", ""));
  }

  /** The names and help that the function wizard shows. */
  String descriptions() {
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <oor:component-data xmlns:oor="http://openoffice.org/2001/registry"
            oor:name="CalcAddIns" oor:package="org.openoffice.Office">
        <node oor:name="AddInInfo"><node oor:name="%s" oor:op="replace">
        <node oor:name="AddInFunctions">
        %s
        </node></node></node>
        </oor:component-data>
        """
        .formatted(CalcAddIn.SERVICE, each(CalcFiles::description));
  }

  private static String description(SheetFunction function) {
    StringBuilder arguments = new StringBuilder();
    for (int i = 0; i < function.arguments().size(); i++) {
      SheetFunction.Parameter argument = function.arguments().get(i);
      arguments.append(node(parameter(i), argument.name(), argument.help(), ""));
    }
    String details =
        """
        <prop oor:name="Category"><value>Add-In</value></prop>
        <node oor:name="Parameters">
        %s</node>
        """
            .formatted(arguments);
    return node(method(function), function.name(), function.help(), details);
  }

  private static String node(String id, String name, String help, String details) {
    return """
        <node oor:name="%s" oor:op="replace">
        <prop oor:name="DisplayName"><value xml:lang="en-US">%s</value></prop>
        <prop oor:name="Description"><value xml:lang="en-US">%s</value></prop>
        %s</node>
        """
        .formatted(id, escape(name), escape(help), details);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private String each(Function<SheetFunction, String> text) {
    return functions.stream().map(text).collect(Collectors.joining("\n"));
  }

  /** The name after "MC.", left in capitals because {@code sequence} is a keyword of IDL. */
  private static String method(SheetFunction function) {
    if (!function.name().matches("MC\\.[A-Z][A-Z0-9]*")) {
      throw new IllegalArgumentException("Calc cannot offer a function named " + function.name());
    }
    return function.name().substring("MC.".length());
  }

  private static String parameters(SheetFunction function, String first, String any, String table) {
    return function.arguments().isEmpty() ? first : first + ", " + parameters(function, any, table);
  }

  /**
   * Calc takes every parameter of type any as optional, and its wizard says so. A required one is
   * therefore declared as a table, which a single value also fits. MC.FORMULA works with no names.
   */
  private static String parameters(SheetFunction function, String any, String table) {
    IntPredicate required =
        i ->
            !(function.name().equals("MC.FORMULA") && i > 0)
                && function.arguments().stream()
                    .limit(i + 1L)
                    .noneMatch(SheetFunction.Parameter::optional);
    return IntStream.range(0, function.arguments().size())
        .mapToObj(i -> (required.test(i) ? table : any) + parameter(i))
        .collect(Collectors.joining(", "));
  }

  /** Numbered because Calc lists parameters in order of this name, and "type" is a keyword. */
  private static String parameter(int index) {
    return String.format(Locale.ROOT, "p%02d", index);
  }
}
