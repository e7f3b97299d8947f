package io.montecell.benchmark;

import io.montecell.sheet.DeskFunctions;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Five-year notes on three assets, at default options on one thread. These are too slow for JMH.
 */
final class Notes {
  private static final String THREE = "gbm({100,100,100},0.03,{0.2,0.3,0.25},0.02,0.5)";
  private static final String OPTIONS = "threads=1; seconds=600";

  private Notes() {}

  /** The whole table of Greeks against the price. */
  static void greeks() {
    Benchmarks.row("Product", "Price, ms", "Greeks, in prices", "Error of the first delta");
    // The long one goes first, and warms the JIT for the others.
    greeks("typed daily knock-in put", "payoff(IF(MIN(S)<60,MAX(100-MIN(ST),0),0),5,1260)");
    greeks(
        "typed autocallable",
        "cashflows(IF(MIN(ST)>=100,100+8*t,IF(t<5,0,IF(MIN(ST)<60,MIN(ST),100))),5,20,MIN(ST)>=100)");
    greeks("MC.AUTOCALL", note(""));
  }

  /** The built-in note against the same one typed. */
  static void dailyKnockIn() {
    double builtIn = price(note(",1260")).seconds();
    Benchmarks.row(
        "MC.AUTOCALL with a daily knock-in: ms, and over the same typed",
        1000 * builtIn,
        builtIn / price(typedDailyNote()).seconds());
  }

  private static String note(String monitoring) {
    String quarters =
        IntStream.rangeClosed(1, 20)
            .mapToObj(i -> Double.toString(i / 4.0))
            .collect(Collectors.joining(","));
    return "autocall({100,100,100},{%s},1,0.02,0.7,0.6,FALSE%s)".formatted(quarters, monitoring);
  }

  private static Timed price(String product) {
    return Timed.of(() -> new Quote(Workload.price(THREE, product, OPTIONS), 0), 2, 4);
  }

  private static void greeks(String name, String product) {
    double price = price(product).seconds();
    Timed table =
        Timed.of(
            () -> {
              Object[] delta = DeskFunctions.greeks(THREE, product, Workload.fresh(OPTIONS))[1];
              return new Quote((Double) delta[1], (Double) delta[2]);
            },
            2,
            6);
    Benchmarks.row(name, 1000 * price, table.seconds() / price, table.quote().stderr());
  }

  /** The same note as one formula, from its last quarter back, discounted by hand. */
  private static String typedDailyNote() {
    StringBuilder formula = new StringBuilder("LET(d,EXP(-0.03/4)");
    for (int quarter = 20; quarter >= 1; quarter--) {
      formula.append(
          ",w_#,MIN(INDEX(S,@,1),INDEX(S,@,2),INDEX(S,@,3)),v_#,2*(w_#>=70)+"
              .replace("#", Integer.toString(quarter))
              .replace("@", Integer.toString(63 * quarter)));
      formula.append(
          quarter == 20
              ? "IF(MIN(S)<60,MIN(w_20,100),100)"
              : "IF(w_%s>=100,100,d*v_%s)".formatted(quarter, quarter + 1));
    }
    return "payoff(%s,v_1*d*EXP(0.15)),5,1260)".formatted(formula);
  }
}
