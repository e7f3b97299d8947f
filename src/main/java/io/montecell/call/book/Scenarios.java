package io.montecell.call.book;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.Cells;
import io.montecell.call.cell.Syntax;
import io.montecell.call.description.ModelBuilders;
import io.montecell.finance.market.Input;
import io.montecell.finance.market.Shock;
import io.montecell.finance.market.Surface;
import io.montecell.finance.model.Model;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Named sets of shocks, from a table whose header row says what each column moves.
 *
 * @param columns the first shock in each column that has one, by the column's header
 */
public record Scenarios(List<Object> names, List<List<Shock>> shocks, Map<String, Shock> columns) {
  private static final int MOST = 10_000;
  private static final double DAYS_A_YEAR = 365;
  private static final List<String> LABELS = List.of("scenario", "name", "label");
  private static final List<String> INPUTS =
      Stream.concat(ModelBuilders.inputNames().stream(), Stream.of("days", "years")).toList();

  /** An input's name, then any asset's number, then any percent sign. */
  private static final Pattern HEADER =
      Pattern.compile(
          INPUTS.stream()
              .map(Syntax::key)
              .map(Pattern::quote)
              .collect(Collectors.joining("|", "(", ")(\\d{0,3})\\(?(%?)\\)?")));

  /** Whether a header names a column of shocks. */
  public static boolean isShock(String header) {
    return HEADER.matcher(Syntax.key(header)).matches() || ExpiryColumn.of(header).isPresent();
  }

  /** A warning for each column of shocks to an input that none of the models has. */
  List<String> unreached(Stream<Model> models) {
    Map<String, Shock> left = new LinkedHashMap<>(columns);
    left.values().removeIf(shock -> shock.name().equals(Input.TIME));
    Iterator<Model> each = models.iterator();
    while (!left.isEmpty() && each.hasNext()) {
      Model model = each.next();
      left.values().removeIf(shock -> reaches(shock, model));
    }
    return left.keySet().stream()
        .map(
            header ->
                "the shock "
                    + Spelling.quoted(header)
                    + " reaches no trade: no model in the book has that input")
        .toList();
  }

  private static boolean reaches(Shock shock, Model model) {
    // A model does not list a correlation that can move only one way, but a shock still moves it.
    return shock.name().equals(Input.CORRELATION)
        ? model.assets() > 1
        : model.inputs(0).stream()
            .anyMatch(
                input ->
                    input.name().equals(shock.name())
                        && (shock.asset() == Input.ALL || shock.asset() == input.asset()));
  }

  /** {@code place} names a row, counted from 0 at the header, in a refusal. */
  public static Scenarios read(@Nullable Object cells, IntFunction<String> place) {
    List<List<Object>> rows = new Argument("shocks", cells).required().rows();
    if (rows.size() < 2 || rows.size() > MOST + 1) {
      throw new Refusal(
          "shocks needs a header row, such as spot %, vol, rate, days, and then from 1 row to the limit of "
              + MOST);
    }
    List<String> headers = rows.get(0).stream().map(Syntax::cell).toList();
    int label = -1;
    for (int c = 0; c < headers.size(); c++) {
      String key = Syntax.key(headers.get(c));
      if (label < 0 && (LABELS.contains(key) || (c == 0 && key.isEmpty()))) {
        label = c;
      } else if (!isShock(headers.get(c))) {
        if (isRemarks(rows, c)) {
          continue;
        }
        String nearest = Spelling.suggestion(key, INPUTS);
        throw new Refusal(
            "shocks has the header "
                + Spelling.quoted(headers.get(c))
                + (nearest.isEmpty() ? ": use scenario, " + String.join(", ", INPUTS) : nearest));
      } else if (headers.subList(0, c).stream().map(Syntax::key).anyMatch(key::equals)) {
        throw new Refusal(
            "shocks has the header " + Spelling.quoted(headers.get(c)) + " twice: keep one");
      }
    }
    List<ExpiryColumn> byExpiry =
        headers.stream().flatMap(header -> ExpiryColumn.of(header).stream()).toList();
    Scenarios scenarios =
        new Scenarios(new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
    for (int r = 1; r < rows.size(); r++) {
      List<Object> row = rows.get(r);
      if (row.stream().allMatch(Cells.BLANK::equals)) {
        continue;
      }
      List<Shock> shocks = new ArrayList<>();
      for (int c = 0; c < row.size(); c++) {
        if (isShock(headers.get(c)) && !row.get(c).equals(Cells.BLANK)) {
          String header = headers.get(c);
          Argument cell = new Argument(place.apply(r) + ": " + header, row.get(c));
          Shock shock =
              ExpiryColumn.of(header)
                  .map(column -> column.narrow(shock(column.parallel(), cell), byExpiry))
                  .orElseGet(() -> shock(header, cell));
          if (shock.amount() != 0) {
            shocks.add(shock);
            scenarios.columns.putIfAbsent(headers.get(c), shock);
          }
        }
      }
      scenarios.names.add(
          label < 0 || row.get(label).equals(Cells.BLANK)
              ? (Object) (scenarios.names.size() + 1.0)
              : row.get(label));
      scenarios.shocks.add(List.copyOf(shocks));
    }
    return scenarios;
  }

  /**
   * Whether a column holds no number, so that it is comments and not a shock with a misspelt
   * header.
   */
  private static boolean isRemarks(List<List<Object>> rows, int column) {
    return rows.stream()
        .skip(1)
        .noneMatch(
            row -> Syntax.cell(row.get(column)).matches("[^\\p{L}]*\\d([^\\p{L}]|[eE]|bps?)*"));
  }

  private static Shock shock(String header, Argument cell) {
    Matcher parts = HEADER.matcher(Syntax.key(header));
    var unused = parts.matches();
    String name =
        INPUTS.stream()
            .filter(input -> Syntax.key(input).equals(parts.group(1)))
            .findFirst()
            .orElseThrow();
    boolean relative = !parts.group(3).isEmpty();
    int asset = parts.group(2).isEmpty() ? Input.ALL : Integer.parseInt(parts.group(2)) - 1;
    boolean time = name.equals("days") || name.equals("years");
    boolean shared = time || name.equals(Input.RATE) || name.equals(Input.CORRELATION);
    if ((relative && (time || name.equals(Input.CORRELATION) || name.equals(Surface.SKEW)))
        || (!parts.group(2).isEmpty() && (shared || asset < 0))) {
      throw new Refusal(
          "shocks has the header " + Spelling.quoted(header) + ": write just " + name);
    }
    if (time) {
      return new Shock(
          Input.TIME,
          Input.ALL,
          cell.nonNegative() / (name.equals("days") ? DAYS_A_YEAR : 1),
          false);
    }
    double amount = cell.number();
    boolean percent = cell.text().endsWith("%");
    if (name.equals(Input.SPOT) && !relative && percent) {
      throw cell.refuse(", but this column moves the spot by an amount: head it spot %");
    }
    boolean fraction =
        relative || List.of(Input.VOL, Surface.SKEW, Input.RATE, Input.DIVIDEND).contains(name);
    if (fraction && Math.abs(amount) >= 1 && !percent) {
      throw cell.refuse(
          ", which is %s%%: type %s%%, or %s%% as text if you mean it"
              .formatted(
                  Numbers.brief(100 * amount), Numbers.brief(amount), Numbers.brief(100 * amount)));
    }
    return new Shock(name, asset, amount, relative);
  }
}
