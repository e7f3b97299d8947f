package io.montecell.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The first few cases of each family of {@link Sweep}, on few paths. */
@Tag("long")
class SweepsTest {
  private static final int CASES = 3;

  /**
   * Student's distribution on 31 degrees passes 4.5 once in 11,000 cases, so once in 150 suites.
   */
  private static final double FARTHEST = 4.5;

  @Test
  void intervalsHoldTheTrueValues() {
    List<Trial> trials =
        Sweep.families().keySet().stream()
            .flatMap(family -> Sweep.run(family, CASES, "paths=4096").stream())
            .toList();
    assertThat(trials)
        .filteredOn(trial -> !trial.warned())
        .allSatisfy(trial -> assertThat(trial.standardised()).as("%s", trial).isLessThan(FARTHEST));
    double spread = Math.sqrt(0.95 * 0.05 * trials.size());
    assertThat((double) trials.stream().filter(Trial::covers).count())
        .isGreaterThan(0.95 * trials.size() - 3 * spread);
  }
}
