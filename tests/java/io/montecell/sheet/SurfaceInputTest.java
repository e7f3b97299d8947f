package io.montecell.sheet;

import static io.montecell.sheet.Sheet.table;
import static io.montecell.sheet.Sheet.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.montecell.accuracy.SmileCases;
import io.montecell.call.description.SurfaceBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Surfaces as people keep them. */
class SurfaceInputTest {
  private static final String CLEAN = "{0.5,1},{90,100,110},{0.25,0.2,0.19;0.24,0.21,0.2}";

  private static Object fit(String model, String surface) {
    return value("MC.FIT('%s',MC.SURFACE(%s))".formatted(model, surface));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{0.5;1},{90;100;110},{0.25,0.24;0.2,0.21;0.19,0.2}",
        "{'6M','1 year'},{90,100,110},{'25%','20 %','19%';'24%','0,21','0.2'}",
        "{1,0.5},{110,90,100},{0.2,0.24,0.21;0.19,0.25,0.2}",
        "{0.5,1},{'90%','100%','110%'},{0.25,0.2,0.19;0.24,0.21,0.2},100",
        "{0.5,'',0.75,1},{90,100,105,110,120},{0.25,0.2,'',0.19,'';'','','','','';'-','n/a',0,'','';0.24,0.21,'#N/A',0.2,''}"
      })
  void anOrdinarySurfaceReadsAsTheCleanOne(String surface) {
    List<List<Object>> want = table("MC.FIT('gbm(100,0,0.2)',MC.SURFACE(" + CLEAN + "))");
    assertThat(want).hasSize(7);
    assertThat(want.get(1).subList(0, 3)).containsExactly(0.5, 90.0, 0.25);
    assertThat(fit("gbm(100,0,0.2)", surface)).isEqualTo(want);
  }

  @Test
  void datesCountFromTheValuationDateAndDropOutAsTheyPass() {
    assertThat(
            fit(
                "asof(gbm(100,0,0.2),2027-01-01)",
                "{'2028-01-01','15 Mar 2027','2026-12-18'},{90,100},{0.24,0.21;0.25,0.2;0.5,0.5}"))
        .isEqualTo(fit("gbm(100,0,0.2)", "{0.2,1},{90,100},{0.25,0.2;0.24,0.21}"));
    assertThatThrownBy(() -> fit("gbm(100,0,0.2)", "'2028-01-01',100,0.2"))
        .hasMessageContaining("MC.ASOF");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    {0.5,1},{90,100},{25,20;24,21}             | row 1, column 1 of vols is 25, which is 2500%: did you mean 25%?
    {0.5,1},{90,100},{0.2,0.2,0.2;0.2,0.2,0.2} | 2 rows and 3 columns, but there are 2 expiries and 2 strikes
    {0.5,1,2},{90,100,110},{0.2,0.2,0.2}       | 1 rows and 3 columns
    {0.5,'6M'},100,{0.2;0.2}                   | twice
    1,{90,'',110},{0.2,0.2,0.2}                | its strike is blank
    1,{90,100},{0.2,-0.2}                      | at least 0.1%
    1,{90,100},{0.2,'high'}                    | not a number
    {0,1},100,{0.2;0.2}                        | at least 0.001 years
    1,{90,100},{0.2,0.2},100                   | fractions of it
    1,{0.9,1},{0.2,0.2}                        | give MC.SURFACE the spot as its reference
    1,{90,100},{0,0}                           | no quote
    """)
  void aBadSurfaceIsRefusedWithItsCause(String surface, String cause) {
    assertThatThrownBy(() -> fit("gbm(100,0,0.2)", surface)).hasMessageContaining(cause);
  }

  private static String large(int expiries, int strikes) {
    return SmileCases.surface(
        IntStream.rangeClosed(1, expiries).mapToDouble(i -> i / 7.0).toArray(),
        IntStream.range(0, strikes).mapToDouble(i -> 50 + i * 10 / 3.0).toArray(),
        (t, k) -> (float) SmileCases.ssvi(0.2, -0.5, t, Math.log(k / 100)));
  }

  @Test
  void threeLargeSurfacesFitOneDescriptionAndOversizedOnesAreRefused() {
    String surface = SurfaceBuilder.ALL.read("surface", large(20, 30)).text();
    assertThat(
            SmileFunctions.localvol(
                new Object[][] {{100, 100, 100}},
                0.03,
                new Object[][] {{surface, surface, surface}},
                null,
                null))
        .startsWith("localvol(");
    assertThatThrownBy(() -> SurfaceBuilder.ALL.read("surface", large(2, 101)))
        .hasMessageContaining("the limit is 100");
    Object[][] vols = new Object[50][41];
    Arrays.stream(vols).forEach(row -> Arrays.fill(row, 0.2));
    assertThat(
            SmileFunctions.surface(
                new Object[][] {IntStream.rangeClosed(1, 50).boxed().toArray()},
                new Object[][] {IntStream.rangeClosed(80, 120).boxed().toArray()},
                vols,
                null))
        .contains("limit of 2000 quotes");
  }
}
