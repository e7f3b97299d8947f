package io.montecell.workbooks;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;

/** The desk's trades, with their values, scenarios and value at risk. */
final class DeskBook {
  private static final String BOOK = "Models,Products,Quantities";
  private static final int TRADES = 20;

  /** The first so many trades are on the DAX alone. */
  private static final int INDEX_TRADES = 15;

  private DeskBook() {}

  static void trades(Page p) {
    p.trades(
        "trades",
        List.of(
            List.of("Call 4500, September", 50, "gbm", "MC.EUROPEAN('call',4500,'2002-09-20')"),
            List.of("Call 5000, June", -80, "gbm", "MC.EUROPEAN('call',5000,'2003-06-20')"),
            List.of("Put 4200, December", -55, "gbm", "MC.EUROPEAN('put',4200,'2002-12-20')"),
            List.of("Put 4500, two years", 25, "gbm", "MC.EUROPEAN('put',4500,'2004-06-18')"),
            List.of("Put 3600, on the smile", 70, "heston", "MC.EUROPEAN('put',3600,'2002-12-20')"),
            List.of(
                "Call 5200, on the smile", -35, "heston", "MC.EUROPEAN('call',5200,'2002-12-20')"),
            List.of("Digital call", -30, "gbm", "MC.DIGITAL('call',4700,'2003-06-20',400)"),
            List.of(
                "Asian call, half fixed",
                55,
                "gbm",
                "MC.ASIAN('call',4700,'2002-12-18',MC.SCHEDULE('2001-12-18','2002-12-18','1M','EUTA'))"),
            List.of(
                "Asian put, three fixings past",
                -40,
                "gbm",
                "MC.ASIAN('put',4800,'2003-03-18',MC.SCHEDULE('2002-03-18','2003-03-18','1M','EUTA'))"),
            List.of(
                "Up-and-out call, since March",
                -50,
                "gbm",
                "MC.BARRIER('call',4500,'2003-03-18','up-out',6000,MC.WINDOW('2002-03-18','2003-03-18'))"),
            List.of(
                "Down-and-in put, on the smile",
                35,
                "localvol",
                "MC.BARRIER('put',4500,'2003-06-18','down-in',3500,MC.WINDOW('2002-06-18','2003-06-18'))"),
            List.of(
                "Lookback call, since April",
                -10,
                "gbm",
                "MC.LOOKBACK('call',5000,'2003-04-17',MC.WINDOW('2002-04-18','2003-04-17'))"),
            List.of(
                "Call spread, typed",
                35,
                "gbm",
                "MC.PAYOFF('MIN(MAX(ST-4500,0),700)','2003-06-20')"),
            List.of(
                "Range accrual",
                -15,
                "gbm",
                "MC.CASHFLOWS('40*AND(ST>4000,ST<5200)','2003-04-17',MC.SCHEDULE('2002-04-18','2003-04-17','1M','EUTA'))"),
            List.of(
                "Autocallable, from June",
                -500,
                "gbm",
                "MC.AUTOCALL(4430,MC.SCHEDULE('2002-06-18','2004-06-18','6M','EUTA'),1,0.04,0.8,0.7,TRUE)"),
            List.of(
                "Second index: call, over a dividend",
                50,
                "second",
                "MC.EUROPEAN('call',3100,'2003-06-20')"),
            List.of("Second index: put", -40, "second", "MC.EUROPEAN('put',2700,'2003-12-19')"),
            List.of(
                "Second index: Bermudan put",
                -30,
                "second",
                "MC.AMERICAN('put',3000,'2003-01-06',MC.SCHEDULE('2002-06-06','2003-01-06','1M','EUTA'))"),
            List.of("Basket call", 35, "pair", "MC.BASKET('call',3750,'2003-03-21',{0.5,0.5})"),
            List.of(
                "Worst-of put, typed",
                700,
                "pair",
                "MC.PAYOFF('100*MAX(0.9-MIN(ST/{4468,3000}),0)','2003-03-21')")));
    p.name("TradeNames", "trades.1");
    p.name("Quantities", "trades.2");
    p.name("Products", "trades.4");
    p.column(
        "Models",
        "model in full",
        TRADES,
        i -> DeskMarket.model("INDEX([trades.3]," + (i + 1) + ")"));
    for (String column : List.of("Models", "Products", "Quantities")) {
      CellRangeAddress first = p.range(column).copy();
      first.setLastRow(first.getFirstRow() + INDEX_TRADES - 1);
      p.define("Dax" + column, first);
    }
  }

  static void values(Page p) {
    p.headed("Positions", "MC.BOOK(" + BOOK + ",Options)", TRADES + 1, 8);
    IntFunction<List<Object>> row =
        i ->
            IntStream.rangeClosed(1, 8)
                .<Object>mapToObj(
                    c ->
                        c > 1
                            ? "=INDEX(Positions," + i + "," + c + ")"
                            : i > TRADES ? "Total" : "=" + i + "&'  '&INDEX(TradeNames," + i + ")")
                .toList();
    p.rows(
        "book",
        List.of("Trade", "Value", "Std error", "Delta", "Gamma", "Vega", "Theta", "Rho"),
        IntStream.rangeClosed(1, TRADES + 1).mapToObj(row).toList(),
        "General",
        Page.COUNT,
        "0.0",
        "0.0",
        "0.000",
        Page.COUNT);
    for (String greek : List.of("delta", "vega")) {
      p.column(greek + "Of", "trade", TRADES, i -> "''&" + (i + 1));
      p.column(
          greek,
          greek,
          TRADES,
          i -> "INDEX(Positions," + (i + 1) + (greek.equals("delta") ? ",4)" : ",6)"));
      p.chart("The " + greek + " of each trade", "trade", greek).bars(greek, greek + "Of", greek);
    }
  }

  static void ladder(Page p) {
    p.rows(
        "shocks",
        List.of("scenario", "spot %", "vol", "skew", "rate", "days"),
        List.of(
            List.of("crash", -0.25, 0.12, 0.01, -0.01, 5),
            List.of("sell-off", -0.1, 0.05, 0, 0, 1),
            List.of("dip", -0.05, 0.02, 0, 0, 1),
            List.of("overnight", 0, 0, 0, 0, 1),
            List.of("rise", 0.05, -0.01, 0, 0, 1),
            List.of("rally", 0.1, -0.02, 0, 0, 1),
            List.of("melt-up", 0.2, 0.02, 0, 0, 5),
            List.of("rates up", 0, 0, 0, 0.01, 0),
            List.of("quiet month", 0, -0.03, 0, 0, 30)),
        "General",
        "0%",
        "0%",
        "0.0%",
        "0.0%",
        "0");
    p.name("table", "shocks", -1);
    p.table(
        "ladder",
        "Profit and loss",
        "MC.SCENARIOS(" + BOOK + ",[table],Options&'; '&MC.OPTIONS('paths',ROUNDUP(Paths/2,0)))",
        10,
        3,
        "General",
        Page.COUNT,
        "0.0");
    p.name("results", "ladder", 1);
    p.chart("Profit and loss by scenario", "scenario", "P&L").bars("P&L", "results.1", "results.2");
  }

  static void risk(Page p) {
    p.input("days", "Horizon in days", 10, "0");
    p.input("level", "Probability of a worse loss", 0.01, "0.0%");
    p.input("volOfVol", "Yearly standard deviation of implied vol", 0.15, "0%");
    p.input("link", "Correlation of the DAX and its vol", -0.7, "0.00");
    p.input(
        "profit",
        "Profit, for standard normals x1 and x2",
        "delta*ds*x1 + gamma*(ds*x1)^2/2 + vega*dv*x2",
        "General");
    p.sheet.addMergedRegion(new CellRangeAddress(p.row - 1, p.row - 1, 1, Page.LAST_COLUMN));
    // As far as the tail lies, in standard deviations, but at least 1.
    String reach = "MAX(1,-NORMSINV([level]))";
    String move = reach + "*INDEX(AtTheMoney,1)*SQRT([days]/365)";
    p.rows(
        "bumps",
        List.of("scenario", "spot %", "vol"),
        List.of(
            List.of("index up", "=" + move, 0),
            List.of("index down", "=-" + move, 0),
            List.of("vol up", 0, "=" + reach + "*[volOfVol]*SQRT([days]/365)")),
        "0.0%");
    p.name("table", "bumps", -1);
    p.headed("moved", "MC.SCENARIOS(DaxModels,DaxProducts,DaxQuantities,[table],Options)", 3, 3);
    String points = "(Spot*INDEX([bumps],1,2))";
    p.rows(
        "terms",
        List.of("Terms of the profit", "Value"),
        List.of(
            List.of("delta", "=(INDEX([moved],1,2)-INDEX([moved],2,2))/2/" + points),
            List.of("gamma", "=(INDEX([moved],1,2)+INDEX([moved],2,2))/" + points + "^2"),
            List.of("vega", "=INDEX([moved],3,2)/INDEX([bumps],3,3)"),
            List.of("ds", "=" + points + "/" + reach),
            List.of("dv", "=INDEX([bumps],3,3)/" + reach)),
        "#,##0.000");
    p.prose(
        "ds and dv are one standard deviation of the DAX and of its vol over the horizon. The Greeks are differences over the three scenarios, which reach the tail, so they differ from those on Book.");
    p.column("moves", "moves", 1, i -> "MC.JOINT({'normal','normal'},[link])");
    p.column("formula", "profit", 1, i -> "MC.FORMULA([profit],[terms])");
    p.data("tail", "MC.RISK([moves],[formula],[level])", 2, "tail", "value", "stderr");
    // The profit in the tail is about that of one move of the index and one of its vol.
    String noise = "(MAX(INDEX([moved],1,3),INDEX([moved],2,3))+INDEX([moved],3,3))";
    p.rows(
        "losses",
        List.of("Losses over the horizon", "Amount", "Std error"),
        List.of(
            List.of("Value at risk (VaR)", "=-INDEX([tail],1,2)", "=INDEX([tail],1,3)+" + noise),
            List.of(
                "Expected shortfall: mean loss beyond it",
                "=-INDEX([tail],2,2)",
                "=INDEX([tail],2,3)+"
                    + noise
                    + "*MAX(1,NORMDIST(NORMSINV([level]),0,1,FALSE)/[level]/"
                    + reach
                    + ")^2")),
        Page.COUNT);
    p.prose(
        "Most of each standard error is the noise of the Greeks. More paths on Market reduce it.");
    String linear = "MC.RISK([moves],MC.FORMULA('delta*ds*x1',[terms]),[level])";
    p.check(
        "VaR from delta alone",
        "-INDEX(" + linear + ",1,2)",
        "INDEX(" + linear + ",1,3)",
        "-ABS(INDEX([terms.2],1)*INDEX([terms.2],4))*NORMSINV([level])",
        "",
        0);
    p.column("share", "probability", 19, i -> (i + 1) / 20.0);
    p.column(
        "quantile",
        "profit",
        19,
        i -> "INDEX(MC.RISK([moves],[formula],[share#],'paths=4096'),1,2)");
    p.chart("Distribution of the profit", "profit", "probability of less")
        .line("probability", "quantile", "share");
  }
}
