package io.montecell.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class PriceCommandTest {
  private static final String MODEL = "gbm(100, 5%, 20%)";
  private static final Pattern ROW = Pattern.compile("(\\w+) +(\\S+) +± (\\S+)(?: +(\\S+))?");

  private static List<Matcher> rows(List<String> lines) {
    return lines.stream().map(ROW::matcher).filter(Matcher::matches).toList();
  }

  private static double number(Matcher row, int column) {
    return Double.parseDouble(row.group(column));
  }

  @Test
  void theReadmeShowsWhatItsFirstCommandPrints() throws IOException {
    List<String> readme = Files.readAllLines(Path.of("README.md"));
    String[] words =
        readme.stream()
            .filter(line -> line.startsWith("./montecell "))
            .findFirst()
            .orElseThrow()
            .split("\"", -1);
    Run run = Run.real("price", words[1], words[3]);
    List<Matcher> printed = rows(run.out());
    List<Matcher> shown = rows(readme);

    assertThat(words[0]).isEqualTo("./montecell price ");
    assertThat(readme).containsSequence(run.out().subList(0, 3));
    assertThat(printed).hasSize(7).hasSameSizeAs(shown);
    for (int i = 0; i < printed.size(); i++) {
      assertThat(printed.get(i).group(1)).isEqualTo(shown.get(i).group(1));
      assertThat(number(printed.get(i), 2))
          .isCloseTo(number(shown.get(i), 2), within(6 * number(shown.get(i), 3)));
    }
  }

  @Test
  void aClosedFormStandsBesideItsEstimate() {
    Run run =
        Run.real(
            "price",
            "=MC.GBM(100,5%,20%)",
            "european(call,100,1)",
            "--no-greeks",
            "--options=method=plain; paths=10000");
    List<Matcher> rows = rows(run.out());

    assertThat(rows).hasSize(1);
    assertThat(rows.get(0).group(4)).isEqualTo("10.45");
    assertThat(number(rows.get(0), 2)).isCloseTo(10.45, within(4 * number(rows.get(0), 3)));
  }

  @Test
  void aMistakeFailsAndADoubtWarns() {
    Run wrong = Run.real("price", "gbm(100, 5%, 20)", "european(call,100,1)");
    assertThat(wrong.status()).isOne();
    assertThat(wrong.out()).isEmpty();
    assertThat(wrong.err()).contains("did you mean 20%");

    Run doubtful =
        Run.real(
            "price",
            MODEL,
            "digital(call,900,1)",
            "--no-greeks",
            "--options=method=plain; paths=4096");
    assertThat(doubtful.status()).isZero();
    assertThat(doubtful.err()).contains("warning: no path paid");
  }
}
