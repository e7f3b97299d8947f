package io.montecell.call.description;

import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.call.cell.Argument;
import io.montecell.call.cell.Cells;
import io.montecell.call.cell.DateText;
import io.montecell.call.cell.Syntax;
import io.montecell.call.cell.ValuationDate;
import io.montecell.finance.market.Surface;
import io.montecell.finance.product.History;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The description of a surface of implied vols, read as people keep one in a sheet. */
public final class SurfaceBuilder {
  public static final Builder<Surface> SURFACE =
      new Builder<>("surface", "expiries strikes vols reference", SurfaceBuilder::surface);
  public static final Catalog<Surface> ALL = new Catalog<>("surface", List.of(SURFACE));

  private static final int MOST_EXPIRIES = 100;
  private static final int MOST_STRIKES = 100;
  private static final int MOST_QUOTES = 2000;

  /** Vols are rounded to ten decimal places, so that three large surfaces fit one cell. */
  private static final double PLACES = 1e10;

  /** The least vol, which is a tenth of a vol point. */
  private static final double LEAST_VOL = 1e-3;

  /** What people and data vendors put where there is no quote. */
  private static final Pattern MISSING = Pattern.compile("(?i)|[-–—]+|#?n/?a( n/a)?|nan");

  /**
   * The expiries or the strikes: those that are not blank, by increasing value, and their places in
   * the range.
   */
  private record QuoteAxis(
      List<Integer> places, List<Double> values, List<String> texts, int length, int extent) {
    static QuoteAxis of(
        String name, List<Integer> places, List<Double> values, List<String> texts, int extent) {
      List<Integer> order =
          IntStream.range(0, places.size())
              .boxed()
              .sorted(Comparator.comparing(values::get))
              .toList();
      for (int i = 1; i < order.size(); i++) {
        if (values.get(order.get(i)) - values.get(order.get(i - 1))
            <= 1e-9 * Math.abs(values.get(order.get(i)))) {
          throw new Refusal("%s has %s twice: keep one".formatted(name, texts.get(order.get(i))));
        }
      }
      return new QuoteAxis(
          order.stream().map(places::get).toList(),
          order.stream().map(values::get).toList(),
          order.stream().map(texts::get).toList(),
          places.get(places.size() - 1) + 1,
          extent);
    }

    String spelling() {
      return texts.size() == 1 ? texts.get(0) : Syntax.array(List.of(texts));
    }

    /** Whether so many rows or columns, blank ones at the end included, can belong to it. */
    boolean spans(int cells) {
      return cells >= length && cells <= extent;
    }
  }

  private SurfaceBuilder() {}

  private static Surface surface(NamedArguments in) {
    Argument times = in.get("expiries");
    List<TimePoint> points = new ArrayList<>();
    QuoteAxis expiries = expiries(times, in.extent("expiries"), points);
    QuoteAxis strikes = strikes(in.get("strikes"), in.extent("strikes"));
    times.spellAs(expiries.spelling());
    in.get("strikes").spellAs(strikes.spelling());
    double reference = reference(in.get("reference"), strikes);
    double[][] vols = vols(in, expiries, strikes);
    List<Surface.Smile> smiles = new ArrayList<>();
    for (int row = 0; row < vols.length; row++) {
      double[] own = vols[row];
      int[] quoted = IntStream.range(0, own.length).filter(column -> own[column] > 0).toArray();
      // A dated quote drops out as the valuation date reaches it.
      if (quoted.length > 0 && expiries.values().get(row) > 0) {
        smiles.add(
            new Surface.Smile(
                expiries.values().get(row),
                Arrays.stream(quoted)
                    .mapToDouble(column -> decimalProduct(reference, strikes.values().get(column)))
                    .toArray(),
                Arrays.stream(quoted).mapToDouble(column -> own[column]).toArray()));
      }
    }
    if (smiles.isEmpty()) {
      throw new Refusal("vols has no quote that expires after today");
    }
    return new Surface(
        smiles,
        times.valuationDate().isKnown()
            && points.stream().noneMatch(TimePoint.Day.class::isInstance));
  }

  /** So that 110% of 100 is 110 to the last digit. */
  private static double decimalProduct(double a, double b) {
    return BigDecimal.valueOf(a).multiply(BigDecimal.valueOf(b)).doubleValue();
  }

  private static List<Integer> places(Argument argument, List<Object> cells, int most) {
    if (argument.rows().size() > 1 && argument.rows().get(0).size() > 1) {
      throw new Refusal(
          argument.name() + " has several rows and columns: give one row or one column");
    }
    List<Integer> places =
        IntStream.range(0, cells.size())
            .filter(i -> !cells.get(i).equals(Cells.BLANK))
            .boxed()
            .toList();
    if (places.size() > most) {
      throw new Refusal(
          "%s has %s values: the limit is %s".formatted(argument.name(), places.size(), most));
    }
    return places;
  }

  private static List<Object> cells(Argument argument) {
    return argument.required().rows().stream().flatMap(List::stream).toList();
  }

  /** Adds each expiry to {@code points}. */
  private static QuoteAxis expiries(Argument argument, int extent, List<TimePoint> points) {
    List<Object> cells = cells(argument);
    List<Integer> places = places(argument, cells, MOST_EXPIRIES);
    DateText.Order order = DateText.order(argument.name(), cells);
    places.forEach(place -> points.add(TimePoint.of(argument, cells.get(place), order)));
    TimeList.requireOneKind(argument.name(), points);
    ValuationDate date = argument.valuationDate();
    // Before the valuation date is known, the day before the first date stands in for it.
    Optional<LocalDate> first = TimeList.of(points).dates().min(Comparator.naturalOrder());
    ValuationDate from =
        date.isPending() && first.isPresent()
            ? ValuationDate.of(History.NONE.on(first.get().minusDays(1)))
            : date;
    List<Double> years = points.stream().map(point -> point.years(argument.name(), from)).toList();
    for (int i = 0; i < years.size(); i++) {
      if (!(points.get(i) instanceof TimePoint.Day) && years.get(i) < 1e-3) {
        throw new Refusal(
            "expiries has %s: each must be at least 0.001 years, which is about 9 hours"
                .formatted(points.get(i).text()));
      }
    }
    boolean mixed =
        date.isPending()
            && first.isPresent()
            && !points.stream().allMatch(TimePoint.Day.class::isInstance);
    if (mixed) {
      throw new Refusal("expiries mixes dates with tenors: give one kind");
    }
    return QuoteAxis.of(
        argument.name(), places, years, points.stream().map(TimePoint::text).toList(), extent);
  }

  private static QuoteAxis strikes(Argument argument, int extent) {
    List<Object> cells = cells(argument);
    List<Integer> places = places(argument, cells, MOST_STRIKES);
    List<Double> values =
        places.stream()
            .map(place -> new Argument("a strike", cells.get(place)).positive())
            .toList();
    return QuoteAxis.of(
        argument.name(), places, values, values.stream().map(Numbers::exact).toList(), extent);
  }

  private static double reference(Argument argument, QuoteAxis strikes) {
    if (!argument.given()) {
      return 1;
    }
    double lowest = strikes.values().get(0);
    if (lowest > 5) {
      throw new Refusal(
          "strikes starts at %s, but with a reference they are fractions of it: give %s%% for that strike, or leave reference out"
              .formatted(Numbers.brief(lowest), Numbers.brief(lowest)));
    }
    return argument.positive();
  }

  /** By expiry and strike in increasing order, with 0 for a missing quote. */
  private static double[][] vols(NamedArguments in, QuoteAxis expiries, QuoteAxis strikes) {
    Argument argument = in.get("vols").required();
    List<List<Object>> rows = argument.rows();
    boolean byExpiry = rowsAreExpiries(in.shape("vols"), rows, expiries, strikes);
    double[][] vols = new double[expiries.places().size()][strikes.places().size()];
    int quotes = 0;
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < rows.get(r).size(); c++) {
        Object cell = rows.get(r).get(c);
        if (cell instanceof String text && MISSING.matcher(text).matches()) {
          continue;
        }
        Argument vol =
            new Argument("the vol in row %s, column %s of vols".formatted(r + 1, c + 1), cell);
        // Calc passes a blank cell as 0.
        if (vol.number() == 0) {
          continue;
        }
        int expiry = expiries.places().indexOf(byExpiry ? r : c);
        int strike = strikes.places().indexOf(byExpiry ? c : r);
        if (expiry < 0 || strike < 0) {
          throw vol.refuse(", but its %s is blank".formatted(expiry < 0 ? "expiry" : "strike"));
        }
        if (ModelBuilders.fraction(vol, vol.number(), ModelBuilders.MOST_VOL) < LEAST_VOL) {
          throw vol.refuse(": it must be at least 0.1%, or blank if there is no quote");
        }
        vols[expiry][strike] = Math.rint(vol.number() * PLACES) / PLACES;
        if (++quotes > MOST_QUOTES) {
          throw new Refusal("vols has more than the limit of " + MOST_QUOTES + " quotes");
        }
      }
    }
    argument.spellAs(
        Syntax.array(
            Arrays.stream(vols)
                .map(
                    row ->
                        Arrays.stream(row)
                            .mapToObj(vol -> vol == 0 ? "" : Numbers.exact(vol))
                            .toList())
                .toList()));
    return vols;
  }

  /** A square table has a row for each expiry. */
  private static boolean rowsAreExpiries(
      NamedArguments.Shape given, List<List<Object>> used, QuoteAxis expiries, QuoteAxis strikes) {
    for (NamedArguments.Shape shape :
        List.of(given, new NamedArguments.Shape(used.size(), used.get(0).size()))) {
      if (expiries.spans(shape.rows()) && strikes.spans(shape.columns())) {
        return true;
      }
      if (strikes.spans(shape.rows()) && expiries.spans(shape.columns())) {
        return false;
      }
    }
    throw new Refusal(
        "vols has %s rows and %s columns, but there are %s expiries and %s strikes: give a row for each expiry and a column for each strike, or the other way round"
            .formatted(given.rows(), given.columns(), expiries.length(), strikes.length()));
  }

  /** Refuses strikes that all lie far to one side of the spot, as percentages of it would. */
  public static void requireNear(Surface surface, double spot) {
    DoubleSummaryStatistics strikes =
        surface.smiles().stream()
            .flatMapToDouble(smile -> Arrays.stream(smile.strikes()))
            .summaryStatistics();
    if (strikes.getMin() > 5 * spot || strikes.getMax() < spot / 5) {
      throw new Refusal(
          "the surface's strikes run from %s to %s, far from the spot of %s: if they are fractions of it, give MC.SURFACE the spot as its reference"
              .formatted(
                  Numbers.brief(strikes.getMin()),
                  Numbers.brief(strikes.getMax()),
                  Numbers.brief(spot)));
    }
  }
}
