package io.montecell.host.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.exceljava.jinx.ExcelAddIn;
import com.exceljava.jinx.Rtd;
import io.montecell.call.live.ErrorBarText;
import io.montecell.host.LatestErrors;
import io.montecell.sheet.CellError;
import io.montecell.sheet.LiveFunctions;
import io.montecell.sheet.LiveValue;
import io.montecell.sheet.PricingFunctions;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * MC.LIVE through Jinx's own Rtd class, driven by the private members that its native code uses.
 */
@Timeout(300) // Only so that a fault fails instead of hanging.
class RtdTest {
  private static final String MODEL = "gbm(100, 0.05, 0.2)";
  private static final String CALL = "european(call, 100, 1)";

  private final BlockingQueue<Object> shown = new LinkedBlockingQueue<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=plain; tolerance=0.05",
        "paths=20000",
        "seed=3",
        "relTolerance=1e-4; transform=x^2"
      })
  void itEndsWhereThePriceDoes(String options) throws Exception {
    finish(connect(MODEL, options + "; show=value"));
    assertThat(shown)
        .hasSizeGreaterThan(1)
        .last()
        .isEqualTo(PricingFunctions.price(MODEL, CALL, new Object[][] {{options}}));
  }

  @Test
  void theErrorBarNarrowsAndHoldsBlackAndScholes() throws Exception {
    finish(connect(MODEL, "method=plain; paths=262144"));
    List<String[]> texts = shown.stream().map(text -> text.toString().split(" ± ", -1)).toList();

    assertThat(texts.stream().map(text -> Double.valueOf(text[1])))
        .hasSize(7)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .last()
        .isEqualTo(0.03);
    texts.forEach(
        text ->
            assertThat(Double.valueOf(text[0]))
                .isCloseTo(10.4506, within(4 * Double.parseDouble(text[1]))));
  }

  @Test
  void clearingTheCellEndsTheRunSilently() throws Exception {
    LiveValue cell = connect(MODEL, "method=plain; seconds=100000");
    shown.take();
    reach(Rtd.class.getDeclaredMethod("disconnect")).invoke(cell);
    finish(cell);

    assertThat(shown).allMatch(value -> value.toString().contains("±"));
    assertThat(LatestErrors.text()).doesNotContain("cancelled", "stopped early");
  }

  @Test
  void aMistakeBecomesAnError() throws Exception {
    connect("gbm(100, 0.05, 20)", "");
    assertThat((CellError) shown.take()).hasMessageContaining("did you mean 20%");
  }

  @ParameterizedTest
  @CsvSource({
    "10.450583, 0.00021, 10.4506 ± 0.0002",
    "10.450583, 0.0143, 10.451 ± 0.014",
    "-32627.4, 340, -32600 ± 300",
    "0.5, 0, 0.5 ± 0",
    "0.99996, 0.00097, 1.000 ± 0.001",
    "1.234e-12, 2e-14, 1.23E-12 ± 2E-14"
  })
  void theTextIsRoundedToItsError(double value, double stderr, String text) {
    assertThat(ErrorBarText.of(value, stderr)).hasToString(text);
  }

  private LiveValue connect(String model, String options) throws ReflectiveOperationException {
    Rtd<Object> rtd = LiveFunctions.live(model, CALL, new Object[][] {{options}});
    Object excel =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {ExcelAddIn.class},
            (proxy, method, arguments) -> {
              Object error = reach(Rtd.class.getDeclaredField("error")).get(rtd);
              shown.add(
                  error != null ? error : reach(Rtd.class.getDeclaredField("value")).get(rtd));
              return null;
            });
    reach(Rtd.class.getDeclaredField("xl")).set(rtd, excel);
    reach(Rtd.class.getDeclaredMethod("connect")).invoke(rtd);
    return (LiveValue) rtd;
  }

  private static void finish(LiveValue cell) throws InterruptedException {
    while (cell.isRunning()) {
      Thread.sleep(5);
    }
  }

  private static <T extends AccessibleObject> T reach(T member) {
    member.setAccessible(true);
    return member;
  }
}
