package io.montecell.finance.risk;

import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.finance.market.Input;
import io.montecell.finance.model.Model;
import io.montecell.finance.pricing.Pricing;
import io.montecell.finance.product.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A first or second derivative of a price, by the name that users know it by.
 *
 * @param inputs one, or two that may be the same
 */
public record Greek(String name, List<Input> inputs) {
  /** Second derivatives that the table leaves out, by the two Greeks that they combine. */
  private static final Map<String, List<String>> MIXED =
      Map.of(
          "vanna",
          List.of("delta", "vega"),
          "volga",
          List.of("vega", "vega"),
          "charm",
          List.of("delta", "theta"),
          "gamma",
          List.of("delta", "delta"));

  private static final Pattern NUMBERED =
      Pattern.compile("(?i)\\s*([a-z]+)\\s*(\\d{1,3})?(?:\\s+(\\d{1,3}))?\\s*");

  Greek(String name, Input input, boolean second) {
    this(name, second ? List.of(input, input) : List.of(input));
  }

  Input input() {
    return inputs.get(0);
  }

  boolean second() {
    return inputs.size() == 2;
  }

  /** The five that every model has. */
  public static final List<String> MAIN = List.of("delta", "gamma", "vega", "theta", "rho");

  /** Every Greek of a contract, asset by asset. */
  public static List<Greek> all(Model model, Product product) {
    List<Input> inputs = model.inputs(product.expiry());
    List<Greek> greeks = new ArrayList<>();
    for (String name : MAIN) {
      String moved = moves(name);
      List<Input> own =
          moved.equals(Input.TIME)
              ? List.of(time(model, product))
              : inputs.stream().filter(input -> input.name().equals(moved)).toList();
      own.forEach(
          input ->
              greeks.add(new Greek(numbered(name, input, model), input, name.equals("gamma"))));
    }
    for (Input input : inputs) {
      if (MAIN.stream().noneMatch(name -> moves(name).equals(input.name()))) {
        // Heston's theta and rho share their names with Greeks.
        String name = MAIN.contains(input.name()) ? "model " + input.name() : input.name();
        greeks.add(new Greek(numbered(name, input, model), input, false));
      }
    }
    return greeks;
  }

  /** The five main Greeks, with every asset's input moved together. */
  public static List<Greek> main(Model model, Product product) {
    List<Greek> all = all(model, product);
    return MAIN.stream().map(name -> together(name, all)).toList();
  }

  /**
   * One by name, in any case and spacing. Without an asset's number it moves every asset's input.
   */
  public static Greek named(String typed, Model model, Product product) {
    List<Greek> all = all(model, product);
    String wanted = typed.replace(" ", "");
    Matcher parts = NUMBERED.matcher(typed);
    if (parts.matches()
        && MIXED.containsKey(parts.group(1).toLowerCase(Locale.ROOT))
        && (parts.group(3) != null || !parts.group(1).equalsIgnoreCase("gamma"))) {
      return mixed(parts, model, product);
    }
    Predicate<String> matches = name -> name.replace(" ", "").equalsIgnoreCase(wanted);
    for (Greek greek : all) {
      if (matches.test(greek.name)
          || (model.assets() == 1 && greek.input().asset() == 0 && matches.test(greek.name + 1))) {
        return greek;
      }
    }
    List<String> names =
        all.stream().map(greek -> greek.name.replaceFirst(" \\d+$", "")).distinct().toList();
    return names.stream()
        .filter(matches)
        .findFirst()
        .map(name -> together(name, all))
        .orElseThrow(
            () ->
                new Refusal(
                    "there is no Greek %s here: use %s"
                        .formatted(
                            Spelling.quoted(typed),
                            String.join(", ", names) + ", vanna, volga, charm")));
  }

  /** One number serves both derivatives: "vanna 2" is in the second asset's spot and vol. */
  private static Greek mixed(Matcher parts, Model model, Product product) {
    List<String> pair = Objects.requireNonNull(MIXED.get(parts.group(1).toLowerCase(Locale.ROOT)));
    String first = Objects.requireNonNullElse(parts.group(2), "");
    String second =
        Objects.requireNonNullElse(parts.group(3), pair.get(1).equals("theta") ? "" : first);
    return new Greek(
        parts.group().strip().toLowerCase(Locale.ROOT),
        List.of(
            named(pair.get(0) + first, model, product).input(),
            named(pair.get(1) + second, model, product).input()));
  }

  /**
   * On a tree the price is piecewise linear in the spot, so a derivative must span several nodes.
   */
  static boolean crossesNodes(Model model, Input input) {
    return model.hasFixedGrid() && input.name().equals(Input.SPOT);
  }

  /** The bump that spans them. */
  double nodeStep() {
    return (second() ? 2 : 1) * input().step();
  }

  /** The Greek in which every asset's input moves at once. */
  private static Greek together(String name, List<Greek> all) {
    List<Greek> parts =
        all.stream()
            .filter(greek -> greek.name.equals(name) || greek.name.startsWith(name + " "))
            .toList();
    Greek first = parts.get(0);
    ToDoubleFunction<ToDoubleFunction<Input>> least =
        part -> parts.stream().map(Greek::input).mapToDouble(part).min().orElseThrow();
    return parts.size() == 1
        ? first
        : new Greek(
            name,
            new Input(
                first.input().name(),
                Input.ALL,
                least.applyAsDouble(Input::step),
                least.applyAsDouble(Input::below),
                least.applyAsDouble(Input::above)),
            first.second());
  }

  private static String moves(String main) {
    return switch (main) {
      case "vega" -> Input.VOL;
      case "theta" -> Input.TIME;
      case "rho" -> Input.RATE;
      default -> Input.SPOT;
    };
  }

  /** Time may not pass the contract's first date, or an ex-dividend date. */
  private static Input time(Model model, Product product) {
    double first =
        Arrays.stream(model.carry().exDates())
            .filter(date -> date > 0)
            .reduce(firstDate(product), Math::min);
    return new Input(Input.TIME, Input.ALL, first / 40, Double.POSITIVE_INFINITY, 0.9 * first);
  }

  /** The first asset's spot. */
  static Input spot(Pricing pricing) {
    return pricing.model().inputs(pricing.product().expiry()).get(0);
  }

  /** The first after today; 1 if there is none. */
  static double firstDate(Product product) {
    return Arrays.stream(product.schedule().withExpiry()).filter(date -> date > 0).min().orElse(1);
  }

  private static String numbered(String name, Input input, Model model) {
    return model.assets() > 1 && input.asset() != Input.ALL
        ? name + " " + (input.asset() + 1)
        : name;
  }
}
