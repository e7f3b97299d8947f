package io.montecell.workbooks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.host.Workbooks;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TutorialTest {
  @ParameterizedTest
  @EnumSource(Tutorial.class)
  void eachCellShowsWhatTheTutorialSays(Tutorial tutorial) throws IOException {
    List<Tutorial.Step> quoted =
        tutorial.steps().stream().filter(step -> !step.shown().isEmpty()).toList();
    assertThat(quoted).hasSizeGreaterThan(2);
    try (XSSFWorkbook workbook = tutorial.typed()) {
      for (Tutorial.Step step : quoted) {
        BigDecimal shown = new BigDecimal(step.shown());
        assertThat(Workbooks.cell(workbook, step.cells()).getNumericCellValue())
            .as(step.cells())
            .isCloseTo(shown.doubleValue(), within(shown.ulp().doubleValue() / 2));
      }
    }
  }
}
