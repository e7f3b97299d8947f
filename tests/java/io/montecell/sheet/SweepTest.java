package io.montecell.sheet;

import static io.montecell.sheet.Sheet.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.montecell.base.Refusal;
import io.montecell.call.request.GreekRequest;
import io.montecell.call.request.Problems;
import io.montecell.call.request.Request;
import io.montecell.finance.risk.Greek;
import io.montecell.montecarlo.engine.Estimate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every model, product, method and Greek estimator together. Each mix agrees with plain sampling,
 * unless this class lists it as one that cannot apply. Over so many comparisons, five standard
 * errors give a false alarm about once in 100 sweeps.
 */
@Tag("long")
class SweepTest {
  private static final List<String> MODELS =
      List.of(
          "gbm(100,0.05,0.2,0.02)",
          "gbm({100,95},curve({0.4,1},{0.02,0.05}),{0.25,curve({0.5,1},{0.3,0.25})},0,0.4)",
          "binomial(100,0.05,1.07,0.935)",
          "heston(100,0.05,0.04,1.5,0.05,0.4,-0.6)",
          "merton(100,0.05,0.15,1,-0.1,0.1)",
          "sde(100,0.05,0.05*x,2*SQRT(ABS(x)))");
  private static final List<String> PRODUCTS =
      List.of(
          "european(put,100,1)",
          "digital(call,101,1)",
          "asian(call,100,1,4)",
          "asian(put,floating,1,continuous)",
          "barrier(call,100,1,up-out,140)",
          "barrier(put,100,1,down-in,85,4,1)",
          "lookback(call,floating,1)",
          "basket(call,95,1,best)",
          "american(put,100,1,4)",
          "payoff(MAX(SMAX)-MIN(S),1,2)",
          "cashflows(5*(MIN(ST)>90),1,4,MIN(ST)>108)",
          "bermudan(105-AVERAGE(S),1,4)");
  private static final String PAYING =
      "quanto(gbm(100,0.05,0.2,dividends(0.5,2,0.01)),0.02,0.1,0.3)";
  private static final String LOCAL_VOL =
      "localvol(100,0.05,surface({0.5,1},{80,100,120},{0.27,0.2,0.18;0.25,0.2,0.18}),dividends(0.7,2))";
  private static final String BATES = "bates(100,0.05,0.04,1.5,0.05,0.4,-0.6,1,-0.1,0.1)";
  private static final String DOUBLE_BARRIER = "doublebarrier(put,100,1,out,70,135,,2,hit)";
  private static final String NOTE = "autocall(100,{0.5,1},1,0.03,0.8,0.7,TRUE)";

  /** Further models and products, in chosen pairs: every pair would take too long. */
  private static final List<Arguments> FURTHER =
      List.of(
          Arguments.of(PAYING, "asian(call,100,1,4)"),
          Arguments.of(PAYING, "american(put,100,1,4)"),
          Arguments.of(PAYING, DOUBLE_BARRIER),
          Arguments.of(LOCAL_VOL, "barrier(call,100,1,up-out,140)"),
          Arguments.of(BATES, "european(put,100,1)"),
          Arguments.of(MODELS.get(0), NOTE),
          Arguments.of(MODELS.get(1), NOTE),
          Arguments.of(MODELS.get(2), DOUBLE_BARRIER),
          Arguments.of(MODELS.get(4), "touch(one-touch,1,85,120,10,hit,4)"));

  private static final List<String> METHODS =
      List.of(
          "auto",
          "antithetic",
          "control",
          "importance",
          "importance; drift=0.3",
          "importance; proposal=histogram",
          "importance; proposal=kernel",
          "conditional",
          "stratified",
          "hybrid",
          "lhs",
          "sobol",
          "halton",
          "faure",
          "mlmc",
          "sobol+antithetic+control+importance");

  private static final List<String> ESTIMATORS =
      List.of(
          "auto",
          "auto; method=antithetic+control",
          "pathwise",
          "likelihood",
          "bump; method=importance");

  private static boolean fits(String model, String product) {
    return !model.startsWith("gbm({") || product.matches("(basket|payoff|cashflows|bermudan).*");
  }

  private static Stream<Arguments> pairs(boolean fitting) {
    return MODELS.stream()
        .flatMap(
            model ->
                PRODUCTS.stream()
                    .filter(product -> fits(model, product) == fitting)
                    .map(product -> Arguments.of(model, product)));
  }

  static Stream<Arguments> contracts() {
    return Stream.concat(pairs(true), FURTHER.stream());
  }

  static Stream<Arguments> misfits() {
    return pairs(false);
  }

  @ParameterizedTest
  @MethodSource("misfits")
  void aProductOnOneAssetIsRefusedUnderSeveral(String model, String product) {
    assertThatThrownBy(() -> Request.of(Problems.any(model, product), null))
        .hasMessageContaining("reads one");
  }

  /** Why the method must be refused for the contract, if it must. */
  private static Optional<String> methodRefusal(String model, String product, String method) {
    boolean conditions =
        product.matches("(barrier\\(call|doublebarrier).*")
            || (product.equals(NOTE) && model.startsWith("gbm(100"))
            || (model.matches("(heston|merton|bates).*")
                && product.matches("(european|digital).*"));
    boolean hasLevels =
        model.matches("(heston|bates|localvol|sde).*") && !product.matches("(american|bermudan).*");
    if (method.equals("conditional") && !conditions) {
      return Optional.of("nothing to average out");
    }
    return method.equals("mlmc") && !hasLevels ? Optional.of("mlmc needs") : Optional.empty();
  }

  /**
   * Whether the theory promises that the estimator gives the Greek, so that no refusal may pass.
   */
  private static boolean isValid(String model, String product, String greek, String estimator) {
    return switch (estimator) {
      // QE jumps between two distributions as the variance or the step moves.
      case "pathwise" ->
          !model.startsWith("binomial")
              && !(model.matches("(heston|bates).*") && greek.matches("vega|theta"))
              && product.matches("(european|asian|lookback|basket|payoff).*");
      case "likelihood" ->
          model.startsWith("gbm")
              && product.matches("(european|digital|basket|asian\\(call|barrier\\(put).*");
      default -> true;
    };
  }

  @ParameterizedTest
  @MethodSource("contracts")
  void everyMethodAgreesWithPlainSampling(String model, String product) {
    Function<String, Estimate> run =
        options -> Request.of(Problems.any(model, product), "steps=8; " + options).estimate();
    Estimate plain = run.apply("method=plain");
    int compared = 0;
    for (String method : METHODS) {
      String options = "paths=4096; method=" + method;
      Optional<String> refusal = methodRefusal(model, product, method);
      if (refusal.isPresent()) {
        assertThatThrownBy(() -> run.apply(options), method).hasMessageContaining(refusal.get());
        continue;
      }
      Estimate mix = run.apply(options);
      assertThat(mix.value())
          .as(method)
          .isCloseTo(plain.value(), within(5 * Math.hypot(plain.stderr(), mix.stderr())));
      compared++;
    }
    assertThat(compared).isGreaterThanOrEqualTo(METHODS.size() - 2);
  }

  /**
   * The allowance of 3% is for the bias of bumps of different sizes, and of an exercise rule held
   * fixed.
   */
  @ParameterizedTest
  @MethodSource("contracts")
  void everyEstimatorAgreesWithPlainBumps(String model, String product) {
    BiFunction<String, String, Object[]> run =
        (greek, options) ->
            GreekRequest.named(
                greek, Problems.price(model, product), "steps=8; paths=4096; " + options);
    int compared = 0;
    // Two of the five Greeks, in turn from one contract to the next.
    int turn = Math.floorMod((model + product).hashCode(), Greek.MAIN.size());
    List<String> greeks =
        List.of(Greek.MAIN.get(turn), Greek.MAIN.get((turn + 2) % Greek.MAIN.size()));
    for (String greek : greeks) {
      Object[] plain = run.apply(greek, "method=plain; greeks=bump");
      for (String estimator : ESTIMATORS) {
        Object[] other;
        try {
          other = run.apply(greek, "greeks=" + estimator);
        } catch (Refusal e) {
          assertThat(isValid(model, product, greek, estimator))
              .as("%s by %s is refused: %s", greek, estimator, e.reason())
              .isFalse();
          assertThat(e.reason()).matches(estimator + " (cannot|needs) .*");
          continue;
        }
        double gap =
            5 * Math.hypot((Double) plain[2], (Double) other[2])
                + 0.03 * Math.abs((Double) plain[1])
                + 1e-9;
        assertThat((Double) other[1])
            .as("%s by %s: %s", greek, estimator, other[3])
            .isCloseTo((Double) plain[1], within(gap));
        compared++;
      }
    }
    assertThat(compared).isGreaterThanOrEqualTo(greeks.size() * (ESTIMATORS.size() - 2));
  }

  static Stream<String> oneAssetModels() {
    return MODELS.stream().filter(model -> !model.startsWith("gbm({"));
  }

  /** On the same plain paths each holds path by path, so to rounding. */
  @ParameterizedTest
  @MethodSource("oneAssetModels")
  void paritiesHold(String model) {
    ToDoubleFunction<String> price =
        product ->
            number(
                "MC.PRICE('" + model + "','" + product + "','method=plain; steps=8; paths=4096')");
    Map<List<String>, String> sums =
        Map.of(
            List.of("european(put,100,1)", "payoff(ST-100,1)"), "european(call,100,1)",
            List.of("barrier(call,100,1,ui,120)", "barrier(call,100,1,uo,120)"),
                "european(call,100,1)",
            List.of("barrier(put,100,1,di,90,4)", "barrier(put,100,1,do,90,4)"),
                "european(put,100,1)",
            List.of("payoff(MAX(AVERAGE(S)-100,0),1,4)"), "asian(call,100,1,4)",
            List.of("payoff(IF(ST<99,2,0),1)"), "digital(put,99,1,2)",
            List.of("payoff(ST-SMIN,1)"), "lookback(call,floating,1)",
            List.of("payoff((SMAX<130)*MAX(ST-100,0),1)"), "barrier(call,100,1,uo,130)",
            List.of("bermudan(100-ST,1,1)"), "european(put,100,1)");
    sums.forEach(
        (parts, whole) ->
            assertThat(parts.stream().mapToDouble(price).sum())
                .as("%s", parts)
                .isCloseTo(price.applyAsDouble(whole), within(1e-9)));
  }
}
