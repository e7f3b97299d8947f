package io.montecell.cli;

import io.montecell.base.Numbers;
import io.montecell.call.simulation.CellSummary;
import io.montecell.call.simulation.SummaryTables;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.summary.Drivers.Driver;
import io.montecell.montecarlo.summary.Histogram;
import io.montecell.montecarlo.summary.Profile;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints a simulation's results for a person to read. */
final class SimulationText {
  private static final int BINS = 16;
  private static final int LONGEST_BAR = 40;
  private static final int MOST_DRIVERS = 8;

  private SimulationText() {}

  static void printLikely(Map<String, String> labels, int more, PrintWriter out) {
    out.println("Likely outputs. Choose with --output CELL.");
    List<List<String>> rows = new ArrayList<>();
    labels.forEach((cell, label) -> rows.add(List.of(cell, label)));
    table(rows, 2, out);
    if (more > 0) {
      out.println("  and " + more + " more");
    }
    out.flush();
  }

  static void print(SimulatedOutput output, boolean first, PrintWriter out) {
    CellSummary summary = output.summary();
    Profile profile = summary.profile();
    out.println(
        (first ? "" : System.lineSeparator())
            + output.title()
            + " ("
            + summary.mean().paths()
            + " trials)");
    List<List<String>> figures = new ArrayList<>();
    figures.add(figure("mean", summary.mean()));
    figures.add(figure("sd", profile.sd()));
    for (int i = 0; i < Profile.LEVELS.size(); i++) {
      figures.add(figure(SummaryTables.percent(Profile.LEVELS.get(i)), profile.quantiles().get(i)));
    }
    table(figures, 1, out);
    out.println();
    histogram(Histogram.of(profile, BINS), out);
    if (!summary.drivers().isEmpty()) {
      out.println();
      drivers(output, out);
    }
    out.flush();
  }

  private static List<String> figure(String label, Estimate estimate) {
    double error = estimate.stderr();
    // An error of rounding alone would show digits that mean nothing.
    boolean hasError = error > 1e-14 * Math.abs(estimate.value());
    return List.of(
        label,
        hasError ? toDigitsOf(estimate.value(), error) : Numbers.rounded(estimate.value(), 13),
        hasError ? "± " + toDigitsOf(error, error) : "");
  }

  /** Rounded at the second digit of the scale. */
  private static String toDigitsOf(double value, double scale) {
    int places = 1 - (int) Math.floor(Math.log10(scale));
    BigDecimal rounded = new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN);
    return Math.abs(places) > 15 ? rounded.toString() : rounded.toPlainString();
  }

  private static void histogram(List<Histogram.Bin> bins, PrintWriter out) {
    double largest = bins.stream().mapToDouble(Histogram.Bin::share).max().orElseThrow();
    table(
        bins.stream()
            .map(
                bin -> {
                  int length = (int) Math.round(LONGEST_BAR * bin.share() / largest);
                  return List.of(
                      bin.label(),
                      percent(bin.share()),
                      "#".repeat(length) + " ".repeat(LONGEST_BAR - length));
                })
            .toList(),
        0,
        out);
  }

  private static void drivers(SimulatedOutput output, PrintWriter out) {
    CellSummary summary = output.summary();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("input", "share of variance", "mean if low", "mean if high"));
    double scale = Math.max(Double.MIN_NORMAL, summary.profile().sd().value() / 10);
    for (Driver driver :
        summary.drivers().subList(0, Math.min(MOST_DRIVERS, summary.drivers().size()))) {
      rows.add(
          List.of(
              SimulatedOutput.titled(driver.input(), output.inputLabel(driver.input())),
              share(driver.share()),
              toDigitsOf(driver.low(), scale),
              toDigitsOf(driver.high(), scale)));
    }
    table(rows, 1, out);
    if (summary.inputs() >= rows.size()) {
      out.println("  and " + (summary.inputs() - rows.size() + 1) + " more");
    }
  }

  private static String share(Estimate share) {
    Estimate percent = share.times(100);
    // At least two digits of the share, and one of its error.
    double scale = Math.max(1e-3, Math.min(percent.value(), 10 * percent.stderr()));
    return toDigitsOf(percent.value(), scale) + "% ± " + toDigitsOf(percent.stderr(), scale) + "%";
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  /** The first columns are set to the left, and the rest to the right. */
  private static void table(List<List<String>> rows, int leftColumns, PrintWriter out) {
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        int column = i;
        String padding =
            " "
                .repeat(
                    rows.stream().mapToInt(other -> other.get(column).length()).max().orElseThrow()
                        - row.get(i).length());
        line.append("  ").append(i < leftColumns ? row.get(i) + padding : padding + row.get(i));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
