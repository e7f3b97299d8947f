package io.montecell.call.description;

import io.montecell.base.Refusal;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.Cells;
import io.montecell.call.cell.Described;
import io.montecell.call.cell.Transcript;
import io.montecell.call.cell.ValuationDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The arguments of one description, which its {@link Builder}'s factory reads by name. */
final class NamedArguments {
  /** The size of a range as it was given, with any blanks at its ends. */
  record Shape(int rows, int columns) {}

  private final String builder;
  private final Map<String, Argument> arguments = new LinkedHashMap<>();
  private final Map<String, Shape> shapes = new HashMap<>();
  private final Transcript transcript = new Transcript();

  private NamedArguments(
      String builder, List<String> names, @Nullable Object[] cells, ValuationDate date) {
    this.builder = builder;
    for (int i = 0; i < names.size(); i++) {
      shapes.put(
          names.get(i),
          cells[i] instanceof Object[][] rows && rows.length > 0 && rows[0] != null
              ? new Shape(
                  rows.length,
                  Arrays.stream(rows)
                      .filter(Objects::nonNull)
                      .mapToInt(row -> row.length)
                      .max()
                      .orElseThrow())
              : new Shape(1, 1));
      arguments.put(names.get(i), new Argument(names.get(i), cells[i]).on(date));
    }
  }

  /**
   * What the factory makes of the cells, with its description: {@code builder(name=value, ...)}.
   *
   * @throws IllegalStateException if the factory ignores an argument, which would then stand in the
   *     description without changing any result
   */
  static <T> Described<T> read(
      String builder,
      List<String> names,
      @Nullable Object[] cells,
      ValuationDate date,
      Function<NamedArguments, T> factory) {
    NamedArguments in = new NamedArguments(builder, names, cells, date);
    T value = factory.apply(in);
    Map<String, String> spellings = in.transcript.finish();
    StringJoiner text = new StringJoiner(", ", builder + "(", ")");
    for (String name : names) {
      if (!in.transcript.tracks(name)) {
        throw new IllegalStateException(builder + " never reads its argument " + name);
      }
      if (spellings.containsKey(name)) {
        text.add(name + "=" + spellings.get(name));
      }
    }
    return new Described<>(value, text.toString(), in.transcript.caveats());
  }

  /**
   * Drops the titles and blank rows of a range of dates, and turns it round if the latest comes
   * first, together with the ranges that have a value for each date. Call it before reading them.
   */
  void tidy(String dates, String... beside) {
    List<Object> cells = line(dates);
    List<Integer> kept = TimeList.tidyOrder(get(dates));
    Map<String, List<Object>> tidied = new HashMap<>();
    tidied.put(dates, kept.stream().map(cells::get).toList());
    for (String name : beside) {
      List<Object> values = line(name);
      if (kept.isEmpty() || extent(name) == 1 || values.isEmpty()) {
        continue;
      }
      if (extent(name) == kept.size() && kept.size() < cells.size()) {
        // This range leaves out the titles and blanks that the dates have.
        List<Integer> places = kept.stream().sorted().toList();
        tidied.put(
            name, kept.stream().map(i -> at(values, Collections.binarySearch(places, i))).toList());
        continue;
      }
      Set<Integer> dated = Set.copyOf(kept);
      for (int i = 0; i < values.size(); i++) {
        if (!dated.contains(i)
            && !values.get(i).equals(Cells.BLANK)
            && !TimeList.isTitle(values.get(i))) {
          throw new Refusal(
              "%s has a value at position %s, where %s has no date".formatted(name, i + 1, dates));
        }
      }
      if (extent(name) < cells.size()) {
        throw new Refusal(
            "%s has %s values for %s dates: give one for each"
                .formatted(name, extent(name), kept.size()));
      }
      tidied.put(name, kept.stream().map(i -> at(values, i)).toList());
    }
    if (!kept.isEmpty()) {
      tidied.forEach(
          (name, values) -> {
            arguments.put(name, new Argument(name, values.toArray()).on(get(name).valuationDate()));
            shapes.put(name, new Shape(values.size(), 1));
          });
    }
  }

  /** The cells of a row or column; none for a table, which its reader refuses. */
  private List<Object> line(String name) {
    List<List<Object>> rows = get(name).rows();
    return rows.size() > 1 && rows.get(0).size() > 1
        ? List.of()
        : rows.stream().flatMap(List::stream).toList();
  }

  private static Object at(List<Object> cells, int index) {
    return index < cells.size() ? cells.get(index) : Cells.BLANK;
  }

  /** The length of the row or column that was given, with the blanks at its end. */
  int extent(String name) {
    return Math.max(shape(name).rows(), shape(name).columns());
  }

  Shape shape(String name) {
    return shapes.getOrDefault(name, new Shape(1, 1));
  }

  /** The argument, which is blank if it was left out. */
  Argument get(String name) {
    Argument argument = arguments.get(name);
    if (argument == null) {
      throw new IllegalArgumentException(builder + " declares no argument " + name);
    }
    return transcript.track(argument);
  }
}
