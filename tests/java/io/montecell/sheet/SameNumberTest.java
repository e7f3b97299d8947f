package io.montecell.sheet;

import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.table;
import static io.montecell.sheet.Sheet.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A what-if cell and a book's trade are the number that MC.PRICE gives, to the last bit. */
class SameNumberTest {
  private static final List<String> EXACT_MODELS =
      List.of("gbm(100,0.05,0.2)", "binomial(100,0.05,1.05,0.96,6)");
  private static final List<String> STEPPED_MODELS =
      List.of(
          "heston(100,0.05,0.04,1.5,0.05,0.4,-0.6)",
          "merton(100,0.05,0.15,1,-0.1,0.1)",
          "sde(100,0.05,0.05*x,0.2*x)");

  /** Each has a place for its strike and one for its expiry. */
  private static final List<String> PRODUCTS =
      List.of(
          "european(call,%s,%s)",
          "digital(put,%s,%s)",
          "asian(call,%s,%s,6)",
          "asian(put,%s,%s,6,geometric)",
          "barrier(call,%s,%s,down-out,80)",
          "barrier(call,%s,%s,up-in,120,3)");

  private static final List<String> BOOK_METHODS =
      List.of(
          "auto",
          "plain",
          "antithetic",
          "control",
          "importance",
          "lhs",
          "halton",
          "hybrid",
          "plain; replicates=8",
          "auto; generator=mt");
  private static final List<String> GRID_METHODS =
      List.of(
          "stratified; allocation=optimal",
          "faure",
          "auto; tolerance=0.2",
          "plain; relTolerance=0.5");

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("cases", 14));
  }

  /** Every fourth case has a model that takes many steps, since those are slow to plan. */
  private static String model(SplittableRandom random, int seed) {
    return pick(random, seed % 4 == 0 ? STEPPED_MODELS : EXACT_MODELS);
  }

  private static String pick(SplittableRandom random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String options(SplittableRandom random, String method) {
    return "'method=%s; paths=%s; seed=%s'"
        .formatted(
            method, pick(random, List.of("50", "1000", "2048", "5000")), random.nextInt(1000));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aCellDoesNotDependOnItsNeighbours(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String model = model(random, seed);
    String product = pick(random, PRODUCTS);
    List<String> methods = Stream.concat(GRID_METHODS.stream(), BOOK_METHODS.stream()).toList();
    String options = options(random, methods.get(seed % methods.size()));
    int[] strikes = {140, 100};
    double[] expiries = {0.1, 0.5};
    List<List<Object>> grid =
        table(
            "MC.WHATIF('%s','%s','strike',{140,100},'expiry',{0.1,0.5},%s)"
                .formatted(model, product.formatted(1, 1), options));
    for (int r = 0; r < 2; r++) {
      for (int c = 0; c < 2; c++) {
        String price =
            "MC.PRICE('%s','%s',%s)"
                .formatted(model, product.formatted(strikes[r], expiries[c]), options);
        assertThat(grid.get(r).get(c)).as(price).isEqualTo(number(price) + 0.0);
      }
    }
  }

  @Test
  void cellsWithDifferentDatesKeepTheirOwnDraws() {
    List<List<Object>> grid =
        table(
            "MC.WHATIF('gbm(100,0.05,0.2)','barrier(call,100,1,up-out,130)','monitoring',{'continuous',2,12})");
    List<String> monitoring = List.of("continuous", "2", "12");
    for (int r = 0; r < 3; r++) {
      assertThat(grid.get(r).get(0))
          .isEqualTo(
              number(
                  "MC.PRICE('gbm(100,0.05,0.2)','barrier(call,100,1,up-out,130,"
                      + monitoring.get(r)
                      + ")')"));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aTradeIsItsPriceTimesItsQuantity(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String contract =
        "'%s','%s',"
            .formatted(
                model(random, seed),
                pick(random, PRODUCTS).formatted(random.nextInt(80, 130), 0.25));
    String options = options(random, BOOK_METHODS.get(seed % BOOK_METHODS.size()));
    List<Object> trade = table("MC.BOOK(" + contract + "-3," + options + ")").get(1);
    assertThat(trade.get(1))
        .as(contract + options)
        .isEqualTo(-3 * number("MC.PRICE(" + contract + options + ")") + 0.0);
    double stderr = 3 * number("MC.STDERR(" + contract + options + ")");
    assertThat((Double) trade.get(2))
        .as(contract + options)
        .isCloseTo(stderr, within(1e-9 * stderr));
  }

  @Test
  void namingPlainBesideAnotherMethodChangesNothing() {
    // Different time limits keep the two calls from sharing a cached table.
    assertThat(
            value(
                "MC.COMPARE('uniform','EXP(x)','paths=1024; seconds=31; method=plain+antithetic')"))
        .isEqualTo(
            value("MC.COMPARE('uniform','EXP(x)','paths=1024; seconds=32; method=antithetic')"));
  }
}
