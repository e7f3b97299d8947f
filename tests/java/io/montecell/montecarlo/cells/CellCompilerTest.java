package io.montecell.montecarlo.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.montecell.base.Refusal;
import io.montecell.host.Workbooks;
import io.montecell.montecarlo.engine.Estimate;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Program;
import java.util.List;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models whose moments are known exactly. Lines of a model are separated by " ; ". */
class CellCompilerTest {
  private static final int PATHS = 8192;

  private static CellModel compile(String model) {
    return Models.compile(Models.workbook(model.split(" ; ", -1)), "S!Z1");
  }

  private static void assertMoments(CellModel model, double mean, Double sd, int paths) {
    List<Estimate> moments = Models.moments(model, paths);
    assertThat(moments.get(0).value()).isCloseTo(mean, within(4 * moments.get(0).stderr() + 1e-9));
    if (sd != null) {
      assertThat(moments.get(1).value())
          .isCloseTo(mean * mean + sd * sd, within(4 * moments.get(1).stderr() + 1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      Z1=RAND()-RAND() | 0 | 0.408248
      A1=RAND() ; Z1=A1-A1 | 0 | 0
      Z1=_xlfn.LET(_xlpm.u,RAND(),_xlpm.u-_xlpm.u+1) | 1 | 0
      Z1=RANDBETWEEN(-1.5,2.5) | 0.5 | 1.118034
      Z1=RANDBETWEEN(1,RANDBETWEEN(1,2)) | 1.25 | 0.433013
      A1:A12=RAND() ; A13:total ; Z1=SUM(A:A) | 6 | 1
      A3:C3=RAND() ; Z1=AVERAGE(3:3) | 0.5 | 0.166667
      A1:A4=IF(RAND()<0.5,'',3) ; Z1=COUNT(A1:A4)+IFERROR(AVERAGE(A1:A4),3) | 5 | 1
      A1:A3=RAND()<0.5 ; Z1=SUM(A1:A3)+COUNTIF(A1:A3,TRUE) | 1.5 | 0.866025
      A1:A2=IF(RAND()<0.5,'a','') ; Z1=COUNTIF(A:A,'<>a')-1048574 | 1 | 0.707107
      A1:A2=IF(RAND()<0.5,'',RANDBETWEEN(1,2)) ; Z1=IF(A1='',0,COUNTIF(A1:A2,'='&A1)) | 0.625 | 0.695971
      A1:up down ; B1:0.9 0.4 ; C1:up ; C2:C3=IF(RAND()<VLOOKUP(C1,$A$1:$B$2,2,FALSE),'up','DOWN') ; Z1=--(C3='UP') | 0.85 | 0.357071
      A1:ab ac ; B1:2 6 ; Z1=SUMIF(A1:A2,'a'&IF(RAND()<0.5,'b','c'),B1:B2) | 4 | 2
      A1:0.9 0.2 0.5 ; B1:3 1 2 ; Z1=_xlfn.XLOOKUP(RAND(),A1:A3,B1:B3,10,1) | 3 | 2.449490
      A1:0.9 0.2 0.5 ; B1:3 1 2 ; Z1=_xlfn.XLOOKUP(RAND(),A1:A3,B1:B3,0,-1) | 1.4 | 0.916515
      A1:A3=RAND() ; Z1=_xlfn.XLOOKUP(2,A1:A3,A1:A3,,-1) | 0.75 | 0.193649
      A1:1 2 1 ; B1:5 6 7 ; Z1=_xlfn.XLOOKUP(RANDBETWEEN(1,2),A1:A3,B1:B3,,0,-1) | 6.5 | 0.5
      A1:0 ; A2=RAND() ; B1:1 0 ; Z1=LOOKUP(RAND(),A1:A2,B1:B2) | 0.5 | 0.5
      A1:A3=RAND() ; Z1=MATCH(MAX(A1:A3),A1:A3,0) | 2 | 0.816497
      A1:1 2 ; Z1=_xlfn.IFNA(2*MATCH(RANDBETWEEN(1,3),A1:A2,0),0) | 2 | 1.632993
      Z1=IFERROR(_xlfn.IFNA(1/RANDBETWEEN(0,1),5),3) | 2 | 1
      Z1=IFERROR(MIN(1/RANDBETWEEN(0,1),5),3) | 2 | 1
      Z1=_xlfn.SWITCH(RANDBETWEEN(1,3),1,10,2,20,0) | 10 | 8.164966
      A1:1 0.6 ; B1:0 0.8 ; C1:C2=NORMSINV(RAND()) ; D1:D2{=MMULT(A1:B2,C1:C2) ; Z1=D1*D2 | 0.6 | 1.166190
      A1:A3{=_xlfn.RANDARRAY(3,1,1,6,TRUE) ; Z1=SUM(_xlfn.ANCHORARRAY(A1)) | 10.5 | 2.958040
      A1:A4=RAND() ; Z1{=SUM(IF(A1:A4>0.5,1,0)) | 2 | 1
      A1:A4=RAND() ; Z1=A1:A4*2 | 1 | 0.577350
      A1:A4=RAND() ; B1:3 ; Z1=SUM(OFFSET(A1,0,0,B1))+SUM(A4:INDEX(A1:A4,4)) | 2 | 0.577350
      A1=RAND() ; B1=INDIRECT('A'&1) ; Z1=B1 | 0.5 | 0.288675
      A1:A9=RAND()*ROWS($A$1:A1) ; B1:B9=SUM($A$1:A1) ; Z1=B9 | 22.5 | 4.873397
      A1=LEN('four') ; Z1=RAND()*A1*FACT(3) | 12 | 6.928203
      A1:4 ; B1:B3=RAND()*0+LEN(A1) ; Z1=SUM(B1:B3) | 1 | 0
      A1:FALSE ; B1=FACT(RAND()) ; Z1=IF(A1,B1,RAND()) | 0.5 | 0.288675
      'My sheet'!A1=RAND() ; Z1=`My sheet`!A1 | 0.5 | 0.288675
      Z1=_xll.MC.QUANTILE('pert(1,2,5)',RAND()) | 2.333333 | 0.712697
      A1:3 ; Z1=_xll.MC.QUANTILE(_xll.MC.DIST('poisson',A1),1-RAND()) | 3 | 1.732051
      Z1=_xlfn.BINOM.INV(RANDBETWEEN(1,3),RAND(),RAND()) | 1 | 0.942809
      A1:1 2 3 ; Z1=PERCENTILE(A1:A3,RAND()) | 2 | 0.577350
      A1:-100 0 ; A3=110+40*RAND() ; Z1=IRR(A1:A3) | 0.139046 | 0.050738
      A1:-100 ; A2=200*RAND() ; A3=IF(RAND()<2,'',1) ; Z1=IRR(A1:A3) | 0 | 0.577350
      A1:-1000 ; A2:A360=10+0*RAND() ; A361=-1 ; Z1=ROUND(IRR(A1:A361),4) | 0.0097 | 0
      A1:-100 ; A2=220*RAND() ; B1:45000 45365 ; Z1=XNPV(0.1,A1:A2,B1:B2) | 0 | 57.735027
      """)
  void aModelHasItsMoments(String model, double mean, double sd) {
    assertMoments(compile(model), mean, sd, PATHS);
  }

  /** By the textbook formulas for each distribution. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      RiskNormal(7,2,RiskName("a"),RiskStatic(1)) | 7 | 2
      [1]!RiskLogNorm(20,6) | 20 | 6
      RiskLognorm2(0,0.5) | 1.133148 | 0.603901
      RiskUniform(2,8,RiskShift(1)) | 6 | 1.732051
      RiskIntUniform(1,6) | 3.5 | 1.707825
      RiskTriang(2,5,11) | 6 | 1.870829
      RiskTriang(2,2,2) | 2 | 0
      RiskTrigen(0.5,1,1.5,12.5,87.5) | 1 | 0.408248
      RiskTrigen(2,5,11,0,100) | 6 | 1.870829
      RiskPert(1,2,5) | 2.333333 | 0.712697
      RiskPert(0,RAND(),1) | 0.5 | 0.260849
      RiskBeta(2,3) | 0.4 | 0.2
      RiskBetaGeneral(2,3,10,20) | 14 | 2
      RiskGamma(4,3) | 12 | 6
      RiskErlang(4,3) | 12 | 6
      RiskChiSq(8) | 8 | 4
      RiskStudent(10) | 0 | 1.118034
      RiskExpon(5) | 5 | 5
      RiskWeibull(2,3) | 2.658681 | 1.389754
      RiskPareto(9,2) | 2.25 | 0.283473
      RiskLogistic(1,2) | 1 | 3.627599
      RiskExtValue(1,2) | 2.154431 | 2.565100
      RiskBernoulli(0.2) | 0.2 | 0.4
      RiskBinomial(10,0.2) | 2 | 1.264911
      RiskPoisson(4) | 4 | 2
      RiskPoisson(RiskGamma(4,1)) | 4 | 2.828427
      RiskNegbin(3,0.5) | 3 | 2.449490
      RiskGeomet(0.25) | 3 | 3.464102
      RiskDiscrete({10,0},{1,3}) | 2.5 | 4.330127
      RiskDiscrete({10,0},{1,3}*(1+RAND())) | 2.5 | 4.330127
      RiskDUniform({1,2,6}) | 3 | 2.160247
      RiskCumul(0,3,{1},{0.5}) | 1.25 | 0.877971
      RiskNormal(0,1,RiskTruncate(0,)) | 0.797885 | 0.602810
      RiskUniform(0,10,RiskShift(5),RiskTruncate(0,6)) | 8 | 1.732051
      RiskUniform(0,10,RiskShift(5),RiskTruncate2(0,11)) | 8 | 1.732051
      RiskUniform(0,10,RiskTruncateP(0.2,0.8)) | 5 | 1.732051
      RiskIntUniform(0,9,RiskTruncate(1,6)) | 3.5 | 1.707825
      RiskOutput("Cost")+RiskMakeInput(RAND()) | 0.5 | 0.288675
      """)
  void aDistributionOfAtRiskHasItsMoments(String formula, double mean, double sd) {
    assertMoments(
        Models.compile(List.of("A1=" + formula.replaceFirst("^Risk", "_xll.Risk")), "A1"),
        mean,
        sd,
        PATHS / 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      A1=RAND() ; B1:B2=FACT(A1) ; A2=RAND() ; Z1=B2+1 | S!B2, =FACT(A2): FACT is not supported
      A1=Z1+RAND() ; Z1=A1 | S!Z1, =A1: it is part of a circular reference, with S!A1
      A1=RAND() ; Z1=SUM(Z:Z)+A1 | circular reference
      A1=ZUFALLSZAHL() ; Z1=A1+RAND() | S!A1, =ZUFALLSZAHL(): ZUFALLSZAHL: the formula's text is localised
      Z1=ROUND(RAND();2) | localised
      A1=_xll.CB.Normal(1,2) ; Z1=A1+RAND() | S!A1, =_xll.CB.Normal(1,2): CB.NORMAL: this add-in
      Z1=_xll.RiskNormal(0,1,_xll.RiskCorrmat(A1:B2,1)) | RISKCORRMAT is not supported
      Z1=_xll.RiskNormalAlt(5%,1,95%,2) | RISKNORMALALT: this function of @RISK is not supported
      A1=RANDBETWEEN(1,3) ; B1=OFFSET(C1,A1,0) ; Z1=B1 | S!B1, =OFFSET(C1,A1,0): OFFSET: a random move
      A1=INDIRECT('B'&RANDBETWEEN(1,3)) ; Z1=A1 | a random address is not supported
      A1:3 1 2 ; Z1=MATCH(RAND(),A1:A3) | out of order at position 2
      A1:A2{=RAND() ; Z1=A1 | array formula of several cells
      Z1=IF(RAND()<0.5,'a','b') | it is text
      Z1=IF(RAND()<0.5,'a',1) | about 50% of the trials: a value is out of its range, or is text
      A1=RAND()&'x' ; Z1=--(A1='1x') | text that holds a random number can serve only as a criterion
      A1:1 ; Z1=A1*2 | S!Z1 depends on no random cell
      Z1=RAND()*Nowhere | Nowhere cannot be followed
      Z1=RAND()*[1]Prices!A1 | [1]Prices!A1 cannot be followed
      A1=NORMINV(RAND(),0,-1) ; Z1=A1*2 | S!A1, =NORMINV(RAND(),0,-1), gives an error in 100% of the trials
      A1=RAND()-0.25 ; B1=LN(A1) ; Z1=MAX(B1,0)+1 | S!B1, =LN(A1), gives an error in about 25% of the trials: LN(-0.
      A1:A2=NORMSINV(RAND()) ; B1=SQRT(A1+A2) ; Z1=B1+1 | S!B1, =SQRT(A1+A2), gives an error in about 50%
      A1:0.5 ; Z1=VLOOKUP(RAND(),A1:A1,1) | gives an error in about 50% of the trials: what it looks up is not there
      A1=1/0 ; Z1=IF(RAND()<0.1,A1,0) | about 10% of the trials: S!A1 gives an error in 100%
      """)
  void aRefusalNamesTheCellAndTheCause(String model, String cause) {
    assertThatThrownBy(() -> Models.moments(compile(model), PATHS))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aNameMayDrawOrMoveWithItsCellOrNameATable() {
    XSSFWorkbook book =
        Models.workbook("A1:Cost 1 2", "B1:B2=Draw-Draw", "C2=Left+SUM(Costs[Cost])");
    Workbooks.name(book, "Draw", "RAND()");
    Workbooks.name(book, "Left", "S!XFD1");
    book.getSheetAt(0)
        .createTable(new AreaReference("A1:A3", book.getSpreadsheetVersion()))
        .setName("Costs");
    assertMoments(Models.compile(book, "C2"), 3, Math.sqrt(1.0 / 6), PATHS);
  }

  /** Each cell draws before it reads the one above, and a running total reads all those above. */
  @Test
  void aChainOf100000CellsNeedsNoStackAndFewRegisters() {
    CellModel model =
        Models.compile(
            List.of("A2:A50001=(RAND()-0.5)+A1", "B2:B50001=MAX(A$1:A2)", "C1=B50001"), "C1");
    assertThat(Program.of(model.draw(new Graph(), 0)).registers()).isLessThan(10);
    // The maximum of a walk of n steps has the mean σ(√(2n/π) - 0.5826), by Siegmund's correction.
    assertMoments(
        model, Math.sqrt(1.0 / 12) * (Math.sqrt(2 * 50_000 / Math.PI) - 0.5826), null, 512);
  }

  /** A term that something else reads too must keep its own draw. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      3-(A1+A2)/2-2*A3 | 1 | 0 | 4.242641
      A1+A2+A3+A1 | 3 | 4 | 4.898979
      (A1-A2)*(A3-A2) | 3 | 4 | 8.944272
      -2*EXP(A1/10)*EXP(-A2/10)*EXP(A3/10) | 1 | -2.347022 | 0.838027
      EXP(A1/10)+EXP(A2/10) | 2 | 2.254994 | 0.322120
      MAX(A1+A2-2,0)+A3 | 2 | 2.128379 | 2.593600
      """)
  void normalsThatAreOnlyAddedUpShareOneDraw(String formula, int draws, double mean, double sd) {
    CellModel model = Models.compile(List.of("A1:A3=NORMINV(RAND(),1,2)", "B1=" + formula), "B1");
    assertThat(Program.of(model.draw(new Graph(), 0)).draws()).hasSize(draws);
    assertMoments(model, mean, sd, PATHS);
  }

  @Test
  void tooManyDrawsAreRefused() {
    assertThatThrownBy(() -> Models.compile(List.of("A1=SUM(RANDARRAY(100001))"), "A1"))
        .hasMessageContaining("limit of 100000 draws");
  }
}
