package io.montecell.montecarlo.formula;

import io.montecell.base.Refusal;
import io.montecell.montecarlo.formula.FunctionLibrary.Context;
import io.montecell.montecarlo.graph.Comparison;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Subgraph;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Every operator and function, on values as cells hold them. Those that need only numbers are
 * passed on to {@link FunctionLibrary}, and typed formulas come here for the rest.
 */
public final class ValueLibrary {
  /** What a function makes of a range in one of its arguments. */
  public enum ParameterShape {
    /** It wants one value, so an ordinary formula gives it the cell in its own row or column. */
    VALUE,
    /** It takes the whole range. */
    RANGE,
    /**
     * It takes the whole range, and arithmetic in the argument goes cell by cell in any formula.
     */
    ARRAY
  }

  /** The functions of finite numbers that can be infinite without overflow. */
  private static final Pattern HAS_POLES =
      Pattern.compile("[/^]|POWER|LN|LOG|LOG10|GAMMA|PMT|PV|FV|(LOG)?NORM.*INV|LOGINV");

  private ValueLibrary() {}

  public static boolean has(String name) {
    return ValueFunctions.ENTRIES.containsKey(name) || FunctionLibrary.names().contains(name);
  }

  static List<String> names() {
    return Stream.concat(FunctionLibrary.names().stream(), ValueFunctions.ENTRIES.keySet().stream())
        .toList();
  }

  /** How the function takes its argument at this index, from 0. */
  public static ParameterShape parameter(String name, int index) {
    ValueFunctions.ValueFunction entry = ValueFunctions.ENTRIES.get(name);
    if (entry == null || index >= entry.most()) {
      return ParameterShape.VALUE;
    }
    String letters = entry.parameters();
    int open = letters.indexOf('(');
    int at =
        open < 0 || index < open
            ? index
            : open + 1 + (index - open) % (letters.length() - open - 2);
    return ParameterShape.values()["VRA".indexOf(letters.charAt(at))];
  }

  /** Calls a function that the library {@link #has}. */
  public static Grid call(String name, Graph graph, Comparison ties, List<Grid> arguments) {
    Context context = new Context(graph, ties);
    ValueFunctions.ValueFunction entry = ValueFunctions.ENTRIES.get(name);
    if (entry == null) {
      return Grid.broadcast(arguments, x -> ofNumbers(context, name, x));
    }
    requireArguments(entry.least(), entry.most(), arguments.size());
    return entry.body().apply(context, arguments);
  }

  public static void requireArguments(int least, int most, int given) {
    if (given < least || given > most) {
      throw new Refusal(
          "it takes " + least + (most > least ? " to " + most : "") + " arguments, not " + given);
    }
  }

  /** A cell cannot hold infinity, so MIN(1/0, 5) is an error. */
  private static Scalar ofNumbers(Context context, String name, List<Scalar> x) {
    List<NodeArray> numbers = new ArrayList<>(x.size());
    x.forEach(value -> numbers.add(NodeArray.of(value.asNumber())));
    Node result = FunctionLibrary.call(name, context, numbers).single();
    Scalar value =
        Scalar.of(
            !result.random() || mayBeInfinite(name, numbers)
                ? ScalarFunctions.finite(result)
                : result);
    return x.isEmpty() ? value : value.missingIf(ValueFunctions.missing(x));
  }

  private static boolean mayBeInfinite(String name, List<NodeArray> x) {
    if (!HAS_POLES.matcher(name).matches()) {
      return false;
    }
    Node last = x.get(x.size() - 1).single();
    return name.matches("[/^]")
        ? last.random() || !(last.value() > 0)
        : !(name.endsWith("INV") && Subgraph.isUniformDraw(x.get(0).single()));
  }
}
