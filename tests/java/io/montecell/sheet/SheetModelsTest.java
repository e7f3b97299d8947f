package io.montecell.sheet;

import static io.montecell.sheet.Sheet.assertEstimates;
import static io.montecell.sheet.Sheet.assertRow;
import static io.montecell.sheet.Sheet.number;
import static io.montecell.sheet.Sheet.row;
import static io.montecell.sheet.Sheet.table;
import static io.montecell.sheet.Sheet.value;
import static io.montecell.sheet.Sheet.warnings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.montecell.call.cell.Syntax;
import io.montecell.call.description.CellsBuilder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** MC.CELLS, MC.PROFILE and MC.DRIVERS, and the functions that typed formulas share with cells. */
class SheetModelsTest {
  private static final String SMALL = ",'paths=8192'";

  @Test
  void theDescriptionHoldsNoDrawnValueAndNothingUnused() {
    String formulas = "{'','=A1*RAND()';'','=A2*RAND()';'=1+1','=SUM(B1:B2)+A3';'','=RAND()'}";
    Object text = value("MC.CELLS('B3'," + formulas + ",{4,0.3;-6,-2;2,0.3;'unused',0.9})");
    assertThat(text)
        .isEqualTo(
            "cells(outputs=B3, formulas={\"B1:B2=A1*RAND()\",\"B3=SUM(B1:B2)+A3\"}, values=\"A1:A3=4;-6;2\")")
        .isEqualTo(value("MC.CELLS('B3'," + formulas + ",{4,0.1;-6,-1;2,1.1;'unused',0.2})"));
    assertEstimates("MC.EXPECT", Syntax.quote((String) text) + ",'x'" + SMALL, 1);
  }

  @Test
  void severalOutputsShareTheirDraws() {
    String cells = "MC.CELLS('A1, B1',{'=RAND()','=IF(A1>0.5,C1,0)',''},{0,0,3})";
    assertEstimates("MC.EXPECT", cells + ",'x1*x2'" + SMALL, 1.125);
    assertRow(row(table("MC.RISK(" + cells + ",'x1',0.9" + SMALL + ")"), "mean above"), 0.95, 0);
    assertThat(table("MC.SAMPLE(" + cells + ",20)"))
        .allMatch(x -> x.get(1).equals((Double) x.get(0) > 0.5 ? 3.0 : 0.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"'=A1:A2*2';''", "'{=A1:A2*2}';'{=A1:A2*2}'"})
  void theCellsOfAnArrayAreNotTakenForConstants(String column) {
    String[] array = column.split(";", -1);
    assertEstimates(
        "MC.EXPECT",
        "MC.CELLS('C1',{'=RAND()',%s,'=A1+B2';'=RAND()',%s,''},{0,0,0;0.1,0.2,''}),'x'"
                .formatted(array[0], array[1])
            + SMALL,
        1.5);
  }

  @Test
  void calcCountsTrueAsOneAndExcelDoesNot() {
    Object[][] formulas = {{"=RAND()<2", "=SUM(A1:A1)+(A1=1)"}};
    for (boolean inCalc : List.of(true, false)) {
      String cells = CellsBuilder.describe("B1", formulas, new Object[][] {{1.0, 0.0}}, inCalc);
      assertThat(table("MC.SAMPLE(" + Syntax.quote(cells) + ",2)").get(0))
          .containsExactly(inCalc ? 2.0 : 0.0);
    }
  }

  @Test
  void whatLiesOutsideTheBlockIsRefusedOrPointedOut() {
    assertThatThrownBy(() -> value("MC.CELLS('A1',{'=RAND()*C9',''},{0,0})"))
        .hasMessageContaining("A1, =RAND()*C9: C9 lies outside the block");
    assertThat(
            warnings(
                "MC.EXPECT(MC.CELLS('A1',{'=RAND()*B1','=$Inputs.A1'},{0,2}),'x'" + SMALL + ")"))
        .singleElement()
        .asString()
        .endsWith("taken as a constant: B1");
    for (String function : List.of("MC.EXPECT", "MC.DRIVERS")) {
      assertThatThrownBy(
              () -> value(function + "(MC.CELLS('B1',{'=SQRT(RAND()-0.1)','=A1'},{0,0}),'x')"))
          .hasMessageContaining("A1, =SQRT(RAND()-0.1), gives an error in about 10%");
    }
  }

  @Test
  void theProfileOfAGammaIsTheTextbooks() {
    List<List<Object>> profile = table("MC.PROFILE('gamma(4,3)','x'" + SMALL + ")");
    assertThat(profile)
        .extracting(line -> line.get(0))
        .containsExactly(
            "mean", "sd", "skewness", "kurtosis", "1%", "5%", "25%", "50%", "75%", "95%", "99%");
    double[] want = {
      12, 6, 1, 1.5, 2.469746, 4.098955, 7.605961, 11.016182, 15.328282, 23.260970, 30.135353
    };
    IntStream.range(0, want.length).forEach(i -> assertRow(profile.get(i), want[i], 0));
    assertThat(row(table("MC.PROFILE('normal(3,0)','x')"), "skewness"))
        .containsExactly("skewness", "none", "none");
  }

  /** The excess kurtosis is 6. Of 200 intervals, 190 should hold it, give or take 3. */
  @Test
  void theIntervalOfASkewedDistributionsKurtosisHolds() {
    long held =
        IntStream.rangeClosed(1, 200)
            .mapToObj(
                seed ->
                    row(
                        table("MC.PROFILE('exponential(1)','x','paths=4096; seed=" + seed + "')"),
                        "kurtosis"))
            .filter(row -> Math.abs((Double) row.get(1) - 6) <= 2.04 * (Double) row.get(2))
            .count();
    assertThat(held).isGreaterThanOrEqualTo(181);
  }

  @Test
  void aQuantileOnAJumpHasAnErrorThatReachesAcrossIt() {
    assertThat((Double) row(table("MC.PROFILE('bernoulli(0.5)','x'" + SMALL + ")"), "50%").get(2))
        .isGreaterThanOrEqualTo(0.5);
  }

  @Test
  void aPriceHasAProfileAndDrivers() {
    String call = "'gbm(100,5%,20%)','european(call,105,1)'" + SMALL;
    assertRow(row(table("MC.PROFILE(" + call + ")"), "sd"), 13.192590, 0);
    assertRow(row(table("MC.DRIVERS(" + call + ")"), "draw 1"), 1, 0);
  }

  /** Ishigami and Homma's function, whose total indices are known in closed form. */
  @Test
  void sharesAreSobolsTotalIndices() {
    List<List<Object>> drivers =
        table(
            "MC.DRIVERS('iid(uniform(-3.14159265,3.14159265),3)','SIN(x1)+7*SIN(x2)^2+0.1*x3^4*SIN(x1)'"
                + SMALL
                + ")");
    assertThat(drivers).extracting(line -> line.get(0)).containsExactly("input", "x1", "x2", "x3");
    assertRow(drivers.get(1), 0.557589, 0);
    assertRow(drivers.get(2), 0.442411, 0);
    assertRow(drivers.get(3), 0.243684, 0);
  }

  @Test
  void lowAndHighAreMeansOverATenthWithTiesShared() {
    List<Object> driver = table("MC.DRIVERS('bernoulli(0.05)','10*x'" + SMALL + ")").get(1);
    assertThat((Double) driver.get(3)).isZero();
    // Each of 32 groups misses its share of the ones by less than two points.
    assertThat((Double) driver.get(4)).isCloseTo(5, within(10 * 64 / 819.2));
  }

  @Test
  void componentsThatShareDrawsAreOneInput() {
    List<List<Object>> drivers =
        table("MC.DRIVERS(MC.MULTINORMAL({0,0},{1,0.5;0.5,1}),'x1+x2'" + SMALL + ")");
    assertThat(drivers).hasSize(2);
    assertRow(row(drivers, "x1, x2"), 1, 0);
  }

  /**
   * Each formula is worked out with u as a constant, as a draw's function with fixed parameters,
   * and with random ones. The values are from SciPy, or worked by hand.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      NORM.INV(u,40,p) | 0.908789 | 1.5 | 42.000002
      LOGINV(u,3.5,p) | 0.039084 | 1.2 | 4.0000252
      GAMMA.INV(u,p,2) | 0.068094 | 9 | 10.0000112
      BETAINV(u,p,10,1,3) | 0.685470581 | 8 | 2
      CHISQ.INV(u,p) | 0.93 | 1 | 3.283020287
      CHIINV(u,p) | 0.050001 | 10 | 18.306973
      T.INV(u,p) | 0.75 | 2 | 0.8164966
      TINV(u,p) | 0.05 | 10 | 2.228139
      F.INV(u,p,4) | 0.01 | 6 | 0.10930991
      FINV(u,p,4) | 0.01 | 6 | 15.206865
      CRITBINOM(p,0.5,u) | 0.75 | 6 | 4
      IRR({-70000,12000,15000,18000,21000,26000}*p,u) | 0.1 | 1 | 0.08663095
      IRR({-70000,12000,15000}*p,u) | 0.1 | 1 | -0.44350694
      IRR({-100,230,-132}*p,u) | 0.3 | 1 | 0.2
      IRR({-100,1,0,0,1}*p,u) | 0.1 | 1 | -0.68124238
      XNPV(u,{-10000,2750,4250,3250,2750}*p,{39448,39508,39751,39859,39904}) | 0.09 | 1 | 2086.647602
      PMT(u/12,p,10000) | 0.08 | 10 | -1037.032089
      PMT(0*u,p,10000) | 0.08 | 10 | -1000
      INDEX(MMULT({1,2;3,4},{1;2}*u),p,1) | 0.5 | 2 | 5.5
      COUNTIF({1,2,3}*u,''>''&p)+SUMIF({1,2,3},''<3'') | 0.5 | 0.7 | 5
      IFERROR(LN(-u),XLOOKUP(p,{1,2},{5,6})) | 0.5 | 2 | 6
      """)
  void typedFormulasHaveTheNumericFunctions(String formula, double u, double p, double want) {
    for (String drawn : List.of("u,%s,p,%s", "u,%s+0*x,p,%s", "u,%s+0*x,p,%s+0*x")) {
      assertThat(
              number(
                  "MC.EXPECT('uniform','LET("
                      + drawn.formatted(u, p)
                      + ","
                      + formula
                      + ")','paths=2;method=plain')"))
          .as(drawn)
          .isCloseTo(want, within(2e-7 * Math.abs(want)));
    }
  }
}
