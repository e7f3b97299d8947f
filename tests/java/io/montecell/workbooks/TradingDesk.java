package io.montecell.workbooks;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An index's market, a pricer, a book of trades and a structured note, with their risk. */
final class TradingDesk {
  private TradingDesk() {}

  static void write(Volume book) {
    book.contents(
        "An equity derivatives desk",
        "The DAX on 5 July 2002, a pricer, a book of twenty trades and its risk. The rates and implied vols are from Artur Sepp's paper on jump diffusions with stochastic volatility, as quoted in QuantLib's tests. The second index, the past fixings and the trades are made up.");
    DeskMarket.market(
        book.page(
            "Market",
            "Market data",
            "Every sheet follows this one. The DAX reinvests its dividends, so only the second index has any. Trades read their past fixings from the history: if you move the valuation date past a fixing, insert a row for it there."));
    DeskMarket.smile(
        book.page(
            "Smile",
            "The smile, and three models of it",
            "Local vol matches the quotes as nearly as it can without arbitrage. Heston's model comes close with five parameters. Black-Scholes uses only the vols at the strike of 4,500. The quotes stay at their strikes when the DAX moves."));
    pricer(
        book.page(
            "Pricer",
            "Term-sheet pricer",
            "Choose a product and a model from the lists, and fill in the terms. A barrier or a lookback is watched at every moment. An Asian is fixed, and an American may be exercised, on the schedule."));
    DeskBook.trades(
        book.page(
            "Trades",
            "The book's trades",
            "Each trade is a quantity, a model and a product. The model is gbm, heston or localvol for the DAX, second for the second index, or pair for both. Edit a product's formula to change its terms."));
    DeskBook.values(
        book.page(
            "Book",
            "Values and Greeks",
            "MC.BOOK prices every trade on the same random numbers, so the total's error allows for what offsets. Delta and gamma are per index point, vega and rho are per 1.00, and theta is per year. At these paths a few Greeks come with a warning that they are noisy; more paths on Market cure that."));
    heatMap(
        book.page(
            "Heat map",
            "Spot and vol heat map",
            "The pricer's product under Black-Scholes with a flat vol. Every cell uses the same paths, so the map is smooth. Choose the price or a Greek."));
    DeskBook.ladder(
        book.page(
            "Scenarios",
            "Scenario ladder",
            "The whole book, priced again under each row of shocks. Prices move by a share of themselves, and vols and rates by the amount. Skew raises the quotes at low strikes, for trades on local vol. It runs half the paths, so a few trades may warn that their error bars are rough."));
    DeskBook.risk(
        book.page(
            "VaR",
            "Value at risk and expected shortfall",
            "The delta, gamma and vega of the 15 DAX trades give their profit for a move of the index and its vol, and MC.RISK finds the tail of that profit. This suits moderate moves: see Scenarios for large ones."));
    autocallable(
        book.page(
            "Autocallable",
            "An autocallable note on the smile",
            "On each date the note pays its coupon, and any that it missed, if the DAX is at the coupon level or above. At the call level it also repays 100 and ends. If it ends below the knock-in level, the holder takes the index's loss."));
  }

  private static void pricer(Page p) {
    p.choice("kind", "Product", "barrier", "european", "digital", "asian", "lookback", "american");
    p.choice("type", "Call or put", "call", "put");
    p.choice("dynamics", "Model", "gbm", "heston", "localvol");
    p.input("strike", "Strike", 4500, Page.MONEY);
    p.input("expiry", "Expiry", DeskMarket.serial("2003-06-20"), DeskMarket.DATE);
    p.choice("knock", "Barrier", "up-out", "up-in", "down-out", "down-in");
    p.input("level", "Barrier level", 6500, Page.MONEY);
    p.choice("every", "Schedule: every", "1M", "1W", "3M");
    p.column("model", "its model", 1, i -> DeskMarket.model("[dynamics]"));
    p.column("window", "its window", 1, i -> "MC.WINDOW(Today,[expiry])");
    p.column("dates", "its schedule", 1, i -> "MC.SCHEDULE(Today,[expiry],[every])");
    p.described(
        "TermSheet",
        "Its terms",
        "IF([kind]='barrier',MC.BARRIER(#,[knock],[level],[window]),IF([kind]='european',MC.EUROPEAN(#),IF([kind]='digital',MC.DIGITAL(#),IF([kind]='asian',MC.ASIAN(#,[dates]),IF([kind]='lookback',MC.LOOKBACK(#,[window]),MC.AMERICAN(#,[dates]))))))"
            .replace("#", "[type],[strike],[expiry]"));
    p.described("check", "Check", "MC.CHECK([model],TermSheet,Options)");
    p.table("report", "Price", "MC.REPORT([model],TermSheet,Options)", 11, 2, Volume.FITTED);
    p.table("greeks", "Greeks", "MC.GREEKS([model],TermSheet,Options)", 6, 4, Page.DECIMALS);
    p.column("spots", "spot", 11, i -> "Spot*" + (60 + 8 * i) + "%");
    p.data("profile", "MC.WHATIF([model],TermSheet,'spot',[spots],,,Options)", 11, "price");
    p.chart("Price against the DAX", "DAX", "price").line("price", "spots", "profile");
  }

  private static void heatMap(Page p) {
    p.choice("measure", "Show", "price", "delta", "gamma", "vega", "theta");
    p.described("terms", "Product", "TermSheet");
    p.heatMap(
        "Down: DAX / its level. Across: vol",
        List.of(0.8, 0.9, 0.95, 1.0, 1.05, 1.1, 1.2),
        List.of(0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4),
        "MC.WHATIF(Gbm,TermSheet,'spot',Spot*[down],'vol',[across],MC.OPTIONS('paths',Paths,'measure',[measure]))",
        "0.0000");
  }

  private static void autocallable(Page p) {
    p.input("initial", "Initial level of the DAX", 4468.17, Page.MONEY);
    p.input("start", "Strike date", DeskMarket.serial("2002-07-05"), DeskMarket.DATE);
    p.input("end", "Maturity", DeskMarket.serial("2004-01-05"), DeskMarket.DATE);
    p.choice("every", "Observed every", "6M", "3M");
    p.input("levels", "Call, coupon and knock-in levels", List.of(1, 0.9, 0.8), "0%");
    p.input("coupon", "Coupon on each date", 0.05, "0.00%");
    p.input("issue", "Issue price", 98.5, "0.00");
    p.described(
        "note",
        "The note",
        "MC.AUTOCALL([initial],MC.SCHEDULE([start],[end],[every],'EUTA'),[levels.1],[coupon],[levels.2],[levels.3],TRUE)");
    p.rows(
        "values",
        List.of("Value per 100", "Value", "Std error"),
        Stream.of("LocalVol", "Gbm")
            .map(
                model ->
                    List.<Object>of(
                        model.equals("Gbm") ? "With no smile" : "On local vol",
                        "=MC.PRICE(" + model + ",[note],Options)",
                        "=MC.STDERR(" + model + ",[note],Options)"))
            .toList(),
        "0.000");
    p.value(
        "FairCoupon",
        "Coupon that gives the issue price",
        "MC.SOLVE(LocalVol,[note],'coupon',[issue],Options)",
        "0.000%");
    p.check(
        "Value at that coupon, on other paths",
        "INDEX(MC.WHATIF(LocalVol,[note],'coupon',FairCoupon,,,MC.OPTIONS('paths',Paths,'seed',2)),1,1)",
        "INDEX([values],1,3)*SQRT(2)",
        "[issue]",
        "",
        0);
    p.headed(
        "vegas",
        "MC.VEGAS(LocalVol,[note],MC.OPTIONS('paths',4*Paths,'seconds',300))",
        DeskMarket.EXPIRIES * DeskMarket.STRIKES,
        5);
    byQuote(p, "vega", "Vega for a point on each quote", 4);
    byQuote(p, "error", "Std error of each", 5);
    p.column(
        "days",
        "days",
        DeskMarket.EXPIRIES,
        i -> "''&ROUND(INDEX(Expiries,1," + (i + 1) + ")-Today,0)");
    p.column("sums", "vega", DeskMarket.EXPIRIES, i -> "SUM([vega." + (i + 2) + "])");
    p.chart("Vega by expiry", "days", "for a vol point").bars("vega", "days", "sums");
  }

  /** A column of MC.VEGAS, laid out as the quotes are. */
  private static void byQuote(Page p, String id, String title, int column) {
    p.rows(
        id,
        DeskMarket.byExpiry(title),
        IntStream.rangeClosed(1, DeskMarket.STRIKES)
            .mapToObj(
                strike ->
                    Stream.<Object>concat(
                            Stream.of("=INDEX(Strikes," + strike + ")"),
                            IntStream.range(0, DeskMarket.EXPIRIES)
                                .mapToObj(
                                    expiry ->
                                        "=INDEX([vegas],"
                                            + (expiry * DeskMarket.STRIKES + strike)
                                            + ","
                                            + column
                                            + ")/100"))
                        .toList())
            .toList(),
        "General",
        "0.000");
  }
}
