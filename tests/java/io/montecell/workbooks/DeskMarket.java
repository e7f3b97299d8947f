package io.montecell.workbooks;

import io.montecell.accuracy.Dax;
import io.montecell.call.cell.DateText;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.util.CellRangeAddress;

/** The desk's market data, and the models that are fitted to it. */
final class DeskMarket {
  static final String DATE = "yyyy-mm-dd";

  /** The quoted expiries that the sheet has room for: all but the first, of 13 days. */
  static final int EXPIRIES = 7;

  static final int STRIKES = 13;
  private static final String PERCENT = "0.00%";
  private static final LocalDate TODAY = LocalDate.of(2002, 7, 5);

  /** The row of the strike nearest the index's level on that day. */
  private static final int AT_THE_MONEY = 7;

  private DeskMarket() {}

  static double serial(String date) {
    return DateText.serial(LocalDate.parse(date));
  }

  /** The model that a cell names. */
  static String model(String choice) {
    return "IF(#='gbm',Gbm,IF(#='heston',Heston,IF(#='localvol',LocalVol,IF(#='second',Second,IF(#='pair',Pair,#)))))"
        .replace("#", choice);
  }

  /** The header of a table with a row for each strike and a column for each expiry. */
  static List<String> byExpiry(String title) {
    return Stream.concat(
            Stream.of(title),
            IntStream.rangeClosed(1, EXPIRIES)
                .mapToObj(i -> "=''&ROUND(INDEX(Expiries,1," + i + ")-Today,0)&' days'"))
        .toList();
  }

  /** Names a description that is too long to show. */
  static void working(Page p, String name, String header, String formula) {
    p.column(name, header, 1, unused -> formula);
  }

  private static List<Object> quoted(ToDoubleFunction<List<String>> cell) {
    return Dax.ROWS.stream()
        .skip(Dax.ROWS.size() - EXPIRIES)
        .<Object>map(cell::applyAsDouble)
        .toList();
  }

  static void market(Page p) {
    p.input("Today", "Valuation date", DateText.serial(TODAY), DATE);
    p.input("Spot", "DAX level", 4468.17, Page.MONEY);
    p.input(
        "Expiries",
        "Expiries",
        quoted(row -> DateText.serial(TODAY.plusDays(Long.parseLong(row.get(0))))),
        "d-mmm-yy");
    p.input("Rates", "Zero rates to each", quoted(row -> Double.parseDouble(row.get(1))), PERCENT);
    p.input("SecondLevel", "A second index's level", 3000, Page.MONEY);
    p.input("SecondVol", "Its vol", 0.3, "0.0%");
    p.input("Correlation", "Its correlation with the DAX", 0.8, "0.00");
    p.input(
        "exDates",
        "Its ex-dividend dates",
        List.of(serial("2003-04-25"), serial("2004-04-23")),
        DATE);
    p.input("cash", "Its dividends, in points", List.of(70, 75), Page.MONEY);
    p.input("Paths", "Paths", 8192, Page.COUNT);
    p.described("RateCurve", "Rates", "MC.CURVE(Expiries,Rates)");
    p.described("Dividends", "Dividends", "MC.DIVIDENDS([exDates],[cash])");
    p.described("Options", "Options", "MC.OPTIONS('paths',Paths,'seconds',300)");
    p.rows(
        "History",
        List.of("Past fixings: date", "DAX"),
        List.of(
            List.of(serial("2002-01-18"), 5120),
            List.of(serial("2002-02-18"), 4870),
            List.of(serial("2002-03-18"), 5430),
            List.of(serial("2002-04-18"), 5260),
            List.of(serial("2002-05-20"), 5000),
            List.of(serial("2002-06-18"), 4430)),
        DATE,
        Page.MONEY);
    working(
        p,
        "Second",
        "the second index",
        "MC.ASOF(MC.GBM(SecondLevel,RateCurve,SecondVol,Dividends),Today)");
    p.column("days", "days", EXPIRIES, i -> "INDEX(Expiries,1," + (i + 1) + ")-Today");
    p.column("rates", "rate in %", EXPIRIES, i -> "100*INDEX(Rates,1," + (i + 1) + ")");
    p.chart("Zero rates", "days", "rate in %").line("rate", "days", "rates");
  }

  static void smile(Page p) {
    p.rows(
        "quotes",
        byExpiry("Implied vols, by strike and expiry"),
        IntStream.range(2, 2 + STRIKES)
            .mapToObj(
                k ->
                    Stream.<Object>concat(
                            Stream.of(Double.parseDouble(Dax.ROWS.get(0).get(k))),
                            quoted(row -> Double.parseDouble(row.get(k))).stream())
                        .toList())
            .toList(),
        Page.COUNT,
        PERCENT);
    p.name("Strikes", "quotes.1");
    CellRangeAddress vols = p.range("quotes").copy();
    vols.setFirstColumn(1);
    p.define("Vols", vols);
    p.column(
        "AtTheMoney",
        "vol at the money",
        EXPIRIES,
        i -> "INDEX(Vols," + AT_THE_MONEY + "," + (i + 1) + ")");
    working(p, "Surface", "surface", "MC.SURFACE(Expiries,Strikes,Vols)");
    working(
        p, "LocalVol", "local vol", "MC.ASOF(MC.LOCALVOL(Spot,RateCurve,Surface),Today,History)");
    working(
        p,
        "Heston",
        "Heston",
        "MC.CALIBRATE(MC.ASOF(MC.HESTON(Spot,RateCurve,0.1,1,0.1,0.5,-0.5),Today,History),Surface)");
    working(
        p,
        "Gbm",
        "Black-Scholes",
        "MC.ASOF(MC.GBM(Spot,RateCurve,MC.CURVE(Expiries,AtTheMoney)),Today,History)");
    p.column("prices", "the pair's prices", 2, i -> i == 0 ? "Spot" : "SecondLevel");
    p.column("vols", "its vols", 2, i -> i == 0 ? "INDEX(AtTheMoney,5)" : "SecondVol");
    p.column("paid", "its dividends", 2, i -> i == 0 ? (Object) 0 : "Dividends");
    working(
        p,
        "Pair",
        "the pair",
        "MC.ASOF(MC.GBM([prices],RateCurve,[vols],[paid],Correlation),Today)");
    p.input("shown", "Expiry to chart, from 1 to 7", 3, "0");
    p.formulas("The surface", "Surface");
    p.formulas("Local vol, fitted to it", "LocalVol");
    p.formulas("Heston, calibrated to it", "Heston");
    p.described(
        "found",
        "Heston's parameters",
        "MID(Heston,FIND('v0=',Heston),FIND('), today',Heston)-FIND('v0=',Heston))");
    Chart chart = p.chart("Quotes and models at one expiry", "strike", "implied vol");
    List<List<Object>> errors = new ArrayList<>();
    for (String model : List.of("LocalVol", "Heston", "Gbm")) {
      String fit = "fit" + model;
      String label =
          model.equals("Gbm") ? "Black-Scholes" : model.equals("Heston") ? model : "Local vol";
      p.headed(fit, "MC.FIT(" + model + ",Surface)", EXPIRIES * STRIKES, 5);
      errors.add(
          List.of(
              label,
              "=100*SQRT(SUMSQ([%s.5])/%s)".formatted(fit, EXPIRIES * STRIKES),
              "=100*MAX(MAX([%s.5]),-MIN([%1$s.5]))".formatted(fit)));
      p.column(
          fit + "Shown",
          label,
          STRIKES,
          i -> "INDEX([%s.4],([shown]-1)*%s+%s)".formatted(fit, STRIKES, i + 1));
      chart.line(label, "Strikes", fit + "Shown");
    }
    p.column("quoted", "quote", STRIKES, i -> "INDEX(Vols," + (i + 1) + ",[shown])");
    chart.dots("quote", "Strikes", "quoted").x(3400, 5600);
    p.rows(
        "errors",
        List.of("Errors of MC.FIT, in vol points", "Typical (rms)", "Largest"),
        errors,
        "0.00");
  }
}
