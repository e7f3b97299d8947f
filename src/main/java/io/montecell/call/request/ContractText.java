package io.montecell.call.request;

import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.call.cell.NumberText;
import io.montecell.call.cell.Syntax;
import io.montecell.call.description.Builder;
import io.montecell.call.description.CarryBuilders;
import io.montecell.call.description.Catalog;
import io.montecell.call.description.Formulas;
import io.montecell.call.description.ModelBuilders;
import io.montecell.call.description.ProductBuilders;
import io.montecell.finance.market.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The descriptions of a model and a product, in which any argument or LET name can be changed. A
 * name may end in a position, as "vol 2" does for the second asset. A name that a description lacks
 * is looked for in those inside it: the model of MC.ASOF, or the dividends of a model.
 */
public record ContractText(String model, String product) {
  private static final int EVERY_POSITION = -1;
  private static final Pattern POSITION = Pattern.compile("(.*\\S)\\s+(\\d{1,4})");

  /** Written out, since making a record's own methods would be a sixth of the first cell's time. */
  @Override
  public int hashCode() {
    return 31 * model.hashCode() + product.hashCode();
  }

  @Override
  public String toString() {
    return model + " " + product;
  }

  Contract contract() {
    return Problems.price(model, product);
  }

  public ContractText with(String input, Object value) {
    return changed(input, old -> value);
  }

  /** The input's value, or a first guess if it is blank or not a number. */
  public double value(String input) {
    double[] found = {0};
    changed(
        input,
        old -> {
          if (old != null && found[0] == 0) {
            String text = Syntax.cell(old);
            found[0] =
                text.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?%?")
                    ? NumberText.parse(input, text)
                    : 0.1;
          }
          return old == null ? 0.0 : old;
        });
    return found[0];
  }

  /** The names of the product's arguments. */
  List<String> productInputs() {
    return Objects.requireNonNull(ProductBuilders.ALL.find(product)).parameters();
  }

  ContractText changed(String input, Function<@Nullable Object, Object> change) {
    Matcher numbered = POSITION.matcher(input);
    String name = numbered.matches() ? numbered.group(1) : input;
    int position = numbered.matches() ? Integer.parseInt(numbered.group(2)) : EVERY_POSITION;
    List<String> names = new ArrayList<>();
    Edit edit = new Edit(name, position, change, names);
    String newModel = edit.apply(Objects.requireNonNull(ModelBuilders.ALL.find(model)), model);
    String newProduct =
        edit.apply(Objects.requireNonNull(ProductBuilders.ALL.find(product)), product);
    if (newModel == null && newProduct == null) {
      // Only now, since a product may have an argument named cash too.
      String own = name.replaceFirst("(?i)^dividends?\\s+", "");
      newModel = inDividends(model, new Edit(own, position, change, new ArrayList<>()));
    }
    if (newModel != null && newProduct != null) {
      throw new Refusal(
          "input is "
              + Spelling.quoted(input)
              + ", which both the model and the product have: rename it in the LET");
    }
    if (newModel == null && newProduct == null) {
      throw new Refusal(
          "input is %s, which neither description has: use %s"
              .formatted(Spelling.quoted(input), String.join(", ", names)));
    }
    return new ContractText(
        Objects.requireNonNullElse(newModel, model),
        Objects.requireNonNullElse(newProduct, product));
  }

  /**
   * The model's description with each dividends(...) in it edited, or null if none has the name.
   */
  private static @Nullable String inDividends(String text, Edit edit) {
    Builder<?> builder = ModelBuilders.ALL.find(text);
    if (builder == null) {
      return text.startsWith(CarryBuilders.DIVIDENDS.name() + "(")
          ? edit.apply(CarryBuilders.DIVIDENDS, text)
          : null;
    }
    @Nullable Object[] cells = builder.cells(Catalog.inside(text));
    boolean found = false;
    for (int i = 0; i < cells.length; i++) {
      Object[][] rows =
          cells[i] instanceof Object[][] array
              ? array
              : new Object[][] {{Objects.requireNonNullElse(cells[i], "")}};
      for (Object[] row : rows) {
        for (int column = 0; column < row.length; column++) {
          String edited = inDividends(row[column].toString(), edit);
          found |= edited != null;
          row[column] = Objects.requireNonNullElse(edited, row[column]);
        }
      }
      cells[i] = rows;
    }
    return found ? builder.build(cells).text() : null;
  }

  /**
   * A change of one input.
   *
   * @param position counted from 1, or EVERY_POSITION
   * @param names gathers every name that is met, to list them if none matches
   */
  private record Edit(
      String name, int position, Function<@Nullable Object, Object> change, List<String> names) {
    /** The new description, or null if it lacks the name. */
    @Nullable String apply(Builder<?> builder, String text) {
      @Nullable Object[] cells = builder.cells(Catalog.inside(text));
      boolean found = false;
      for (int i = 0; i < cells.length; i++) {
        String parameter = builder.parameters().get(i);
        names.add(parameter);
        if (parameter.equalsIgnoreCase(name)
            || (parameter.equals("start") && name.equalsIgnoreCase(Input.SPOT))) {
          // One number stands for a whole matrix, but a list of spots must keep its length.
          cells[i] =
              parameter.equals(Input.CORRELATION) && position == EVERY_POSITION
                  ? change.apply(
                      cells[i] instanceof Object[][] rows ? rows[0][rows.length - 1] : cells[i])
                  : each(cells[i]);
          found = true;
        } else if (cells[i] != null && !parameter.equals("model")) {
          int before = Collections.frequency(names, name.toLowerCase(Locale.ROOT));
          cells[i] =
              cells[i] instanceof Object[][] rows
                  ? Arrays.stream(rows)
                      .map(row -> Arrays.stream(row).map(this::rebound).toArray())
                      .toArray(Object[][]::new)
                  : rebound(cells[i]);
          found |= Collections.frequency(names, name.toLowerCase(Locale.ROOT)) > before;
        }
      }
      int inner = builder.parameters().indexOf("model");
      if (!found && inner >= 0) {
        String model = Syntax.cell(Objects.requireNonNull(cells[inner]));
        cells[inner] = apply(Objects.requireNonNull(ModelBuilders.ALL.find(model)), model);
        found = cells[inner] != null;
      }
      return found ? builder.build(cells).text() : null;
    }

    private Object rebound(Object cell) {
      return Formulas.rebind(
          Syntax.cell(cell),
          (bound, value) -> {
            names.add(bound.toLowerCase(Locale.ROOT));
            if (!bound.equalsIgnoreCase(name)) {
              return value;
            }
            Object changed = each(Syntax.value(value));
            return changed instanceof Object[][] rows
                ? Syntax.array(Arrays.stream(rows).map(List::of).toList())
                : Syntax.cell(changed);
          });
    }

    private Object each(@Nullable Object old) {
      Object[][] rows = old instanceof Object[][] array ? array : new Object[][] {{old}};
      int size = rows.length * rows[0].length;
      if (position == 0 || position > size) {
        throw new Refusal(
            "input is %s %s, but %s has %s: give it one value for each position"
                .formatted(name, position, name, size == 1 ? "one value" : size + " values"));
      }
      for (int i = 0; i < size; i++) {
        if (position == EVERY_POSITION || position == i + 1) {
          rows[i / rows[0].length][i % rows[0].length] =
              change.apply(rows[i / rows[0].length][i % rows[0].length]);
        }
      }
      return size == 1 ? rows[0][0] : rows;
    }
  }
}
