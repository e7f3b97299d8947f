package io.montecell.host.poi;

import static io.montecell.host.Workbooks.array;
import static io.montecell.host.Workbooks.cell;
import static io.montecell.host.Workbooks.dataTable;
import static io.montecell.host.Workbooks.formula;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.montecell.host.FakeFunctions;
import io.montecell.host.Workbooks;
import java.util.Arrays;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhatIfTablesTest {
  private final XSSFWorkbook book = Workbooks.empty();

  @Test
  void tablesOfEachShapeFollowTheirInputs() {
    set("A1=1", "A2=2", "A3=100", "D1=3", "E1=4", "C2=5", "C3=6", "G2=7", "G3=8", "D6=7", "E6=8");
    formula(book, "A4", "10*A1+A2+_xll.MC.TWO(A3)");
    formula(book, "C1", "A4");
    dataTable(book, "D2:E3", "A1", "A2");
    formula(book, "H1", "A4");
    formula(book, "I1", "-A1");
    dataTable(book, "H2:I3", "", "A1");
    formula(book, "C7", "A4");
    dataTable(book, "D7:E7", "A2", "");
    formula(book, "A9", "MULTIPLE.OPERATIONS($A$4,$A$1,G2,$A$2,G3)");
    set("A3=500");

    assertThat(recalculate(1).kept()).isEmpty();
    assertThat(numbers("D2", "E2", "D3", "E3")).containsExactly(1035, 1045, 1036, 1046);
    assertThat(numbers("H2", "I2", "H3", "I3")).containsExactly(1072, -7, 1082, -8);
    assertThat(numbers("D7", "E7", "A9", "A4")).containsExactly(1017, 1018, 1078, 1012);
    assertThatThrownBy(() -> set("E3=1")).hasMessageContaining("data table");
  }

  @Test
  void eachTrialDrawsAnewAndASeedRepeatsThemAll() {
    int trials = 1000;
    formula(book, "A1", "RAND()");
    formula(book, "A2", "A1+RAND()");
    formula(book, "D1", "A2");
    formula(book, "E1", "A2-A2");
    dataTable(book, "D2:E" + (trials + 1), "", "B1");
    formula(book, "A3", "AVERAGE(D2:D1001)");
    formula(book, "A4", "VAR(D2:D1001)");
    formula(book, "A5", "SUMSQ(E:E)");
    array(book, "G1:G2", "RAND()");

    recalculate(1);
    double[] first = numbers("A3", "A4", "A5", "G1", "G2");
    // The sum of two uniforms has variance 1/6 and fourth central moment 1/15.
    assertThat(first[0]).isCloseTo(1, within(4 * Math.sqrt(1.0 / 6 / trials)));
    assertThat(first[1]).isCloseTo(1.0 / 6, within(4 * Math.sqrt((1.0 / 15 - 1.0 / 36) / trials)));
    assertThat(first[2]).isZero();
    assertThat(first[3]).isNotEqualTo(first[4]);

    recalculate(1);
    assertThat(numbers("A3", "A4", "A5", "G1", "G2")).isEqualTo(first);
    recalculate(2);
    assertThat(numbers("A3")[0]).isNotEqualTo(first[0]);
  }

  @Test
  void aTableOfTablesVariesBothInputs() {
    set("A1=1", "A2=1", "C2=2", "C3=3", "F2=10", "F3=20");
    formula(book, "D1", "A1*A2");
    dataTable(book, "D2:D3", "", "A1");
    formula(book, "G1", "SUM(D2:D3)");
    dataTable(book, "G2:G3", "", "A2");

    recalculate(1);

    assertThat(numbers("G1", "G2", "G3")).containsExactly(5, 50, 100);
  }

  @ParameterizedTest
  @CsvSource({"_xll.CB.Uniform(1), CB.UNIFORM", "SUM(D2:D3), circular"})
  void aTableThatCannotBeRunKeepsItsTrials(String output, String cause) {
    set("D3=8");
    formula(book, "D1", output).setCellValue(1);
    dataTable(book, "D2:D3", "", "A1");
    cell(book, "D2").getCTCell().setV("7");

    assertThat(recalculate(1).kept().get("S!D2")).contains(cause);
    assertThat(numbers("D2", "D3")).containsExactly(7, 8);
  }

  private void set(String... settings) {
    for (String setting : settings) {
      String[] parts = setting.split("=", -1);
      Inputs.set(book, parts[0], parts[1]);
    }
  }

  private Recalculation.Report recalculate(long seed) {
    return Recalculation.run(book, FakeFunctions.ALL, seed, (done, total) -> {});
  }

  private double[] numbers(String... addresses) {
    return Arrays.stream(addresses)
        .mapToDouble(at -> cell(book, at).getNumericCellValue())
        .toArray();
  }
}
