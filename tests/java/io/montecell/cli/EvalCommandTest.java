package io.montecell.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvalCommandTest {
  @Test
  void printsValuesAndTables() {
    Run run = Run.of("eval", "=MC.SQUARES(2)", "-1/3", "1<2", "\"a\"&CHAR(9)", "1e-20");

    assertThat(run.out())
        .containsExactly("row 1\t1", "row 2\t4", "-0.3333333333333333", "TRUE", "a\\t", "1E-20");
    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aFailureGoesToStderrAndTheRestStillRun() {
    Run run = Run.of("eval", "MC.TWO(-1)", "MC.TWO(1)");

    assertThat(run.out()).containsExactly("2");
    assertThat(run.err()).contains("x is -1.0");
    assertThat(run.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void answersEveryLineWithOneLineOfJson(String charset) {
    String lines = "\uFEFF=MC.SQUARES(1)\r\n\r\nMC.SHOW(\"bad\")\n\"é\"\"\"&CHAR(10)\nTRUE";

    Run run = Run.with(lines.getBytes(Charset.forName(charset)), false, "eval", "--json", "-");

    assertThat(run.out())
        .containsExactly(
            "{\"value\":[[\"row 1\",1]]}",
            "{\"error\":\"the formula is empty\"}",
            "{\"error\":\"single is bad\"}",
            "{\"value\":\"é\\\"\\n\"}",
            "{\"value\":true}");
    assertThat(run.status()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"eval", "eval --jsn 1", "price", "functions nothing", "recalc"})
  void aWrongCallExitsWithTwo(String call) {
    Run run = Run.of((Object[]) call.split(" ", -1));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).isNotEmpty();
  }

  @Test
  void listsAndExplainsFunctions() {
    assertThat(Run.of("functions").out()).hasSize(3).endsWith("MC.TWO(x)\tDoubles a number.");
    assertThat(Run.of("functions", "show").out())
        .containsExactly(
            "MC.SHOW(single, [range])",
            "Shows what arrived.",
            "  single  One value.",
            "  range   Optional. A range.");
  }

  @Property(seed = "1")
  boolean everyNumberReadsBackExactly(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    return !Double.isFinite(value) || Double.parseDouble(CellText.number(value)) == value;
  }
}
