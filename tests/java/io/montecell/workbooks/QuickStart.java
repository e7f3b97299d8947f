package io.montecell.workbooks;

import java.util.ArrayList;
import java.util.List;

/** A first price, its error bar and its Greeks, on one sheet. */
final class QuickStart {
  private QuickStart() {}

  static void write(Volume book) {
    Page p =
        book.page(
            "Price",
            "Montecell quick start",
            "Change a yellow cell, and the descriptions, prices and error bars follow. A model and a product are just text, made by a builder such as MC.GBM. MC.PRICE simulates the pair, and MC.STDERR gives the error of that same run.");
    p.input("Spot", "Spot", 100, "0.00");
    p.input("Rate", "Rate", 0.05, "0.0%");
    p.input("Volatility", "Volatility", 0.2, "0.0%");
    p.input("Strike", "Strike", 100, "0.00");
    p.input("Expiry", "Expiry", 1, "0.00");
    p.input("Paths", "Paths", 65_536, Page.COUNT);
    p.described("Model", "Model", "MC.GBM(Spot,Rate,Volatility)");
    p.described("Options", "Options", "MC.OPTIONS('paths',Paths)");
    p.described("European", "European", "MC.EUROPEAN('call',Strike,Expiry)");
    p.described("Digital", "Digital", "MC.DIGITAL('call',Strike,Expiry)");
    p.described("Asian", "Asian", "MC.ASIAN('call',Strike,Expiry,12)");
    p.described("Typed", "A payoff that you type", "MC.PAYOFF('SMAX-ST',Expiry)");
    p.rows(
        "prices",
        List.of("Prices", "Price", "Std error", "Closed form", Page.AGREES),
        List.of(
            priced("European call", "European", "European"),
            priced("Digital call", "Digital", "Digital"),
            priced("Asian call", "Asian", ""),
            priced("Typed: highest less last", "Typed", "MC.LOOKBACK('put','floating',Expiry)")),
        Page.DECIMALS);
    p.formulas("The first price and its error", "prices.2", "prices.3");
    p.table(
        "report", "Report on the Asian", "MC.REPORT(Model,Asian,Options)", 11, 2, Volume.FITTED);
    p.formulas("Its formula", "report");
    p.table("greeks", "Its Greeks", "MC.GREEKS(Model,Asian,Options)", 6, 4, Page.DECIMALS);
    p.formulas("Its formula", "greeks");
    p.data(
        "path",
        "MC.PATHS(Model,Expiry,100,6)",
        101,
        "years",
        "path 1",
        "path 2",
        "path 3",
        "path 4",
        "path 5",
        "path 6");
    p.chart("Six paths of the model", "years", "price").lines("path.1", "path", 2, 7);
    p.headed("plain", "MC.CONVERGENCE(Model,Asian,'method=plain')", 11, 5);
    p.headed("auto", "MC.CONVERGENCE(Model,Asian)", 11, 5);
    p.chart("The Asian's error as paths grow", "paths", "standard error")
        .logX()
        .logY()
        .line("method=plain", "plain.1", "plain.3")
        .line("the default", "auto.1", "auto.3");
  }

  private static List<Object> priced(String label, String product, String exact) {
    List<Object> row =
        new ArrayList<>(
            List.of(
                label,
                "=MC.PRICE(Model," + product + ",Options)",
                "=MC.STDERR(Model," + product + ",Options)"));
    if (!exact.isEmpty()) {
      row.addAll(
          List.of(
              "=MC.EXACT(Model," + exact + ")",
              "=IF(ABS([prices.2#]-[prices.4#])<=4*[prices.3#]+1E-9,'yes','NO')"));
    }
    return row;
  }
}
