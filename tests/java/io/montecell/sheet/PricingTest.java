package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertEstimates;
import static io.montecell.sheet.Sheet.cell;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.reported;
import static io.montecell.sheet.Sheet.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PricingTest {
  private static final String MODEL = "'gbm(100,0.05,0.2,0.02)',";

  /** Values from QuantLib 1.29 and the lognormal formula. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      european(call,105,1) | 6.986919532055119
      european(put,105,1) | 8.846141773954553
      digital(call,105,1,10) | 4.024720135415522
      asian(put,105,1,252,geometric) | 6.574939232958398
      european(call,50,0) | 50
      """)
  void simulationAndClosedFormMatchTheReference(String product, double want) {
    assertEstimates("MC.PRICE", MODEL + "'" + product + "'", want);
    assertThat(number("MC.EXACT(" + MODEL + "'" + product + "')")).isCloseTo(want, within(1e-9));
  }

  /** Values from SciPy's scrambled Sobol with 2^21 paths. */
  @Test
  void arithmeticAsiansMatchTheReference() {
    assertEstimates("MC.PRICE", MODEL + "MC.ASIAN('call',105,1,12)", 3.40224);
    assertEstimates("MC.PRICE", MODEL + "MC.ASIAN('call',95,1,{0.1,0.25,0.7},,{90,100})", 4.24154);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asian(put,floating,1,{0,0.3,0.8},geometric,{90,120})",
        "asian(call,floating,2,6,geometric)",
        "asian(call,95,1,4,geometric,110)",
        "digital(put,100,1)"
      })
  void simulationAgreesWithTheClosedForm(String product) {
    String pair = MODEL + "'" + product + "'";
    assertEstimates("MC.PRICE", pair + ",'paths=1e6'", number("MC.EXACT(" + pair + ")"));
  }

  /** 92% to 98% of 400 is 2.75 standard deviations either side of 95%. */
  @Test
  void theIntervalCoversTheTruthNineteenTimesInTwenty() {
    int covered = 0;
    for (int seed = 0; seed < 400; seed++) {
      Object[][] report =
          EstimateFunctions.report(
              "gbm(100,0.05,0.2,0.02)", "european(call,105,1)", cell("paths=4096; seed=" + seed));
      covered += (Double) report[2][1] < 6.98692 && 6.98692 < (Double) report[3][1] ? 1 : 0;
    }
    assertThat(covered).isBetween(368, 392);
  }

  @Test
  void manyCallersOnManyThreadsGetTheBitsOfOne() throws Exception {
    List<Callable<Object>> calls = new ArrayList<>();
    List<Object> alone = new ArrayList<>();
    for (int i = 0; i < 96; i++) {
      String product = "asian(call," + (80 + i % 48) + ",1,12)";
      alone.add(
          PricingFunctions.price("gbm(100,0.05,0.2)", product, cell("paths=50001; threads=1")));
      calls.add(
          () ->
              PricingFunctions.price("gbm(100,0.05,0.2)", product, cell("paths=50001; threads=7")));
    }
    ExecutorService callers = Executors.newFixedThreadPool(16);
    List<Object> together = new ArrayList<>();
    for (Future<Object> result : callers.invokeAll(calls)) {
      together.add(result.get());
    }
    callers.shutdown();
    assertThat(together).hasOnlyElementsOfType(Double.class).isEqualTo(alone);
  }

  @Test
  void theReportSaysWhenNoPathPaid() {
    assertThat((String) reported("note", MODEL + "'digital(call,20,1)'"))
        .startsWith("every path gave the same");
    assertThat(
            (String)
                value("INDEX(MC.REPORT(" + MODEL + "'european(call,900,1)','method=plain'),9,2)"))
        .startsWith("no path paid");
    assertThat(value("INDEX(MC.REPORT(" + MODEL + "'european(call,100,1)'),9,2)")).isEqualTo("");
  }
}
