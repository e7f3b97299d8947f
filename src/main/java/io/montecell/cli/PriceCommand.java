package io.montecell.cli;

import io.montecell.base.Refusal;
import io.montecell.call.cell.Argument;
import io.montecell.call.live.ErrorBarText;
import io.montecell.call.option.Options;
import io.montecell.call.request.Contract;
import io.montecell.call.request.ExactRequest;
import io.montecell.call.request.GreekRequest;
import io.montecell.call.request.Problems;
import io.montecell.call.request.Request;
import io.montecell.call.request.Warned;
import io.montecell.call.request.Warnings;
import io.montecell.host.SheetFunction;
import io.montecell.host.poi.Calculator;
import io.montecell.montecarlo.engine.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "price",
    description = "Print a price and its Greeks, each rounded to its standard error.")
final class PriceCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "MODEL", description = "Such as \"gbm(100, 5%%, 20%%)\".")
  private String model = "";

  @Parameters(
      index = "1",
      paramLabel = "PRODUCT",
      description = "Such as \"asian(call, 100, 1, 12)\".")
  private String product = "";

  @Option(names = "--options", paramLabel = "TEXT", description = "Such as \"paths=1e6; seed=2\".")
  private String options = "";

  @Option(names = "--no-greeks", description = "Print the price alone.")
  private boolean priceOnly;

  private final List<SheetFunction> functions;
  private final StandardStreams streams;

  /** A line of the table; {@code exact} is empty where there is no closed form. */
  private record PriceRow(String label, ErrorBarText estimate, String exact) {}

  PriceCommand(List<SheetFunction> functions, StandardStreams streams) {
    this.functions = functions;
    this.streams = streams;
  }

  @Override
  public Integer call() {
    try {
      Warned<List<String>> table = Warnings.during(this::lines);
      table.value().forEach(streams.out()::println);
      streams.out().flush();
      table.warnings().forEach(streams::warn);
      return Main.FINE;
    } catch (Refusal e) {
      streams.complain(e.reason());
      return Main.FAILED;
    }
  }

  private List<String> lines() {
    Contract contract = Problems.price(description(model), description(product));
    Request request = Request.of(contract, options);
    Estimate price = request.estimate();
    List<PriceRow> rows = new ArrayList<>();
    rows.add(row("price", price.value(), price.stderr(), contract));
    if (!priceOnly) {
      rows.addAll(greeks(contract));
    }
    List<String> lines = new ArrayList<>();
    lines.add("Model    " + contract.text().model());
    lines.add("Product  " + contract.text().product());
    lines.add(
        String.format(
            Locale.ROOT, "Method   %s, %,d paths", request.account().method(), price.paths()));
    lines.add("");
    lines.addAll(aligned(rows));
    return lines;
  }

  /** A builder's formula, as a sheet would have it, stands for its text. */
  private Object description(String typed) {
    return typed.matches("(?is)\\s*(=|MC\\.).*")
        ? new Calculator(functions).evaluate(typed)
        : typed;
  }

  /** A price is still worth printing when its Greeks cannot be had. */
  private List<PriceRow> greeks(Contract contract) {
    try {
      return Arrays.stream(GreekRequest.all(contract, options))
          .skip(1)
          .map(
              cells ->
                  row(
                      cells[0].toString(),
                      (Double) cells[1],
                      cells[2] instanceof Double error ? error : Double.NaN,
                      contract))
          .toList();
    } catch (Refusal e) {
      Warnings.raise(List.of("no Greeks: " + e.reason()));
      return List.of();
    }
  }

  private PriceRow row(String label, double value, double stderr, Contract contract) {
    return new PriceRow(label, ErrorBarText.of(value, stderr), exact(label, stderr, contract));
  }

  /** Left out where an option changes what is estimated. */
  private String exact(String label, double stderr, Contract contract) {
    if (Options.isGiven(options, "transform")
        || (contract.model().hasFixedGrid() && Options.isGiven(options, "steps"))) {
      return "";
    }
    try {
      return ErrorBarText.of(
              ExactRequest.value(
                  contract, new Argument("greek", label.equals("price") ? null : label), null),
              stderr)
          .value();
    } catch (Refusal noClosedForm) {
      return "";
    }
  }

  private static List<String> aligned(List<PriceRow> rows) {
    List<List<String>> columns =
        List.of(
            column("", rows.stream().map(PriceRow::label).toList(), "-"),
            column("estimate", byPoint(rows, row -> row.estimate().value()), ""),
            column(
                "standard error",
                rows.stream().map(row -> "± " + row.estimate().error()).toList(),
                "-"),
            column(
                rows.stream().allMatch(row -> row.exact().isEmpty()) ? "" : "closed form",
                byPoint(rows, PriceRow::exact),
                ""));
    return IntStream.rangeClosed(0, rows.size())
        .mapToObj(
            i ->
                columns.stream()
                    .map(column -> column.get(i))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .toList();
  }

  /** {@code flag} is that of String.format: "-" to align left. */
  private static List<String> column(String header, List<String> cells, String flag) {
    List<String> all = Stream.concat(Stream.of(header), cells.stream()).toList();
    String format = "%" + flag + all.stream().mapToInt(String::length).reduce(1, Math::max) + "s";
    return all.stream().map(cell -> String.format(Locale.ROOT, format, cell)).toList();
  }

  /** Pads numbers on the right, so that their decimal points line up when aligned right. */
  private static List<String> byPoint(List<PriceRow> rows, Function<PriceRow, String> number) {
    int most = rows.stream().map(number).mapToInt(PriceCommand::fromPoint).reduce(0, Math::max);
    return rows.stream()
        .map(number)
        .map(text -> text + " ".repeat(most - fromPoint(text)))
        .toList();
  }

  private static int fromPoint(String number) {
    return number.contains(".") ? number.length() - number.indexOf('.') : 0;
  }
}
