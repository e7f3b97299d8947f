package io.montecell.host.poi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.montecell.base.Refusal;
import io.montecell.host.FakeFunctions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalculatorTest {
  private final Calculator calculator = new Calculator(FakeFunctions.ALL);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          =MC.TWO(4)                          | 8.0
          _xll.MC.TWO(_XLL.mc.two(1e-2))      | 0.04
          MC.SHOW(5%)                         | [0.05, null]
          MC.SHOW(,TRUE)                      | [null, [[true]]]
          MC.SHOW(A1,)                        | [null, null]
          MC.SHOW({7},{1,-2.5;"a",FALSE})     | [7.0, [[1.0, -2.5], [a, false]]]
          MC.SHOW({1,2})                      | [[[1.0, 2.0]], null]
          MC.SHOW(1/0)                        | [java.lang.Exception: #DIV/0!, null]
          MC.SHOW("MC.TWO(1e3) ""x"" [")      | [MC.TWO(1e3) "x" [, null]
          MC.SQUARES(2)                       | [[row 1, 1.0], [row 2, 4.0]]
          TRANSPOSE(MC.SQUARES(2))            | [[row 1, row 2], [1.0, 4.0]]
          INDEX(MC.SQUARES(3),3,2)            | 9.0
          SUM(INDEX(MC.SQUARES(3),0,2))       | 14.0
          VLOOKUP("row 2",MC.SQUARES(3),2,0)  | 4.0
          ROWS(MC.SQUARES(3))                 | 3.0
          ISERROR(MC.TWO(-1))+0               | 1.0
          ISERROR(MC.SQUARES(0))              | true
          IFERROR(MC.TWO(-1),"none")          | none
          SQRT({1,4;9,16})                    | [[1.0, 2.0], [3.0, 4.0]]
          {1;2}*{10,20}                       | [[10.0, 20.0], [20.0, 40.0]]
          IF({1,0},"yes","no")&"!"            | [[yes!, no!]]
          SUM(ROW(1:10))                      | 55.0
          MMULT({1,2},{3;4})                  | 11.0
          -2^2                                | 4.0
          LET(k,2,x1y,k+1,k*x1y)              | 6.0
          LET(k,2,LET(k,k+1,k)*k)&"k"         | 6k
          LET(sum,{1,2},SUM(sum))             | 3.0
          LET(u,RAND(),u-u)                   | 0.0
          LET(n,3,f,LAMBDA(x,x+n),LET(n,9,f(1))) | 4.0
          MAKEARRAY(2,2,LAMBDA(r,c,10*r+c))   | [[11.0, 12.0], [21.0, 22.0]]
          MAP({1,2},{3,4},LAMBDA(a,b,a*b))    | [[3.0, 8.0]]
          SCAN(1,{2,3},LAMBDA(a,b,a*b))       | [[2.0, 6.0]]
          REDUCE(,{2,3},LAMBDA(a,b,a*b))      | 6.0
          BYROW({1,2;3,4},LAMBDA(r,SUM(r)))   | [[3.0], [7.0]]
          BYCOL({1,2;3,4},LAMBDA(c,MAX(c)))   | [[3.0, 4.0]]
          SEQUENCE(2,2,0,5)                   | [[0.0, 5.0], [10.0, 15.0]]
          SORT({2,"a";3,"b";1,"c"},1,-1)      | [[3.0, b], [2.0, a], [1.0, c]]
          SORTBY({"a","b","c"},{2,3,1})       | [[c, a, b]]
          UNIQUE({2;"a";2;"A";1})             | [[2.0], [a], [1.0]]
          UNIQUE({2,1,2},TRUE,TRUE)           | 1.0
          FILTER({1,2;3,4;5,6},{1;0;1})       | [[1.0, 2.0], [5.0, 6.0]]
          FILTER({1,2},{0,0},"none")          | none
          TAKE({1,2;3,4;5,6},-2,1)            | [[3.0], [5.0]]
          DROP({1,2;3,4;5,6},1,-1)            | [[3.0], [5.0]]
          CHOOSECOLS({1,2,3},-1,1)            | [[3.0, 1.0]]
          HSTACK({1;2},VSTACK(3,4))           | [[1.0, 3.0], [2.0, 4.0]]
          TOROW({1,2;3,4},,TRUE)              | [[1.0, 3.0, 2.0, 4.0]]
          XLOOKUP(2.5,{3,1,2},{"c","a","b"},,-1) | b
          XLOOKUP(9,{1;2},{3;4},7)+XMATCH("b*",{"a","bc"},2) | 9.0
          XLOOKUP(1,{1;1},{3,4;5,6},,,-1)     | [[5.0, 6.0]]
          FREQUENCY({1,2,3},{2,2})            | [[2.0], [0.0], [1.0]]
          SUM(SIGN(RANDARRAY(3,2,1,6,TRUE)))  | 6.0
          MOD(1.7,0.1)                        | 0.0
          """)
  void evaluates(String formula, String expected) {
    assertThat(calculator.evaluate(formula)).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MC.TWO(-1)                          | x is -1.0
          1+SQRT(MC.TWO(MC.TWO(-1)))          | x is -1.0
          SUM(MC.SQUARES(0))                  | rows is 0.0
          {1,2}*MC.TWO(-1)                    | x is -1.0
          MC.SHOW("bad")                      | single is bad
          1+MC.SHOW("bad")                    | single is bad
          IFERROR(MC.TWO(-1),0)+"a"           | the formula gives #VALUE!
          1/{1,0}                             | the formula gives #DIV/0!
          MC.TWO(1,2)                         | 2 arguments are too many for MC.TWO(x)
          MC.THREE(1)                         | MC.THREE is not a function
          LOGEST({1,2})                       | LOGEST is not a function
          MC.TWO(1                            | cannot read the formula
          MC.SHOW(1,A1:Z999999)                | over the limit
          =                                   | empty
          T.INV.2T(1.5,3)                     | #NUM!
          QUARTILE({1,2},5)                   | #NUM!
          SKEW(1,2,NA())                      | #N/A
          """)
  void namesTheInnermostCause(String formula, String cause) {
    assertThatThrownBy(() -> calculator.evaluate(formula))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause);
  }

  @Test
  void skipsTheBranchNotTaken() {
    int before = FakeFunctions.TABLE_CALLS.get();
    assertThat(calculator.evaluate("IF(1>2,MC.SQUARES(1),5)")).isEqualTo(5.0);
    assertThat(FakeFunctions.TABLE_CALLS).hasValue(before);
  }

  @Test
  void takesTextLongerThanExcelAllowsInAFormula() {
    String text = "a\"b".repeat(300);
    assertThat(calculator.evaluate('"' + text.replace("\"", "\"\"") + '"')).isEqualTo(text);
  }

  @Test
  void survivesAFormulaThatIsNestedTooDeeply() {
    String deep = "(".repeat(20_000) + 1 + ")".repeat(20_000);
    assertThatThrownBy(() -> calculator.evaluate(deep)).isInstanceOf(Refusal.class);
    assertThat(calculator.evaluate("1+1")).isEqualTo(2.0);
  }

  /** Each statistical function beside a closed form of the same value. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          _xlfn.NORM.S.DIST(1.959963984540054,TRUE) | 0.975
          NORM.S.DIST(1,FALSE)                | EXP(-0.5)/SQRT(2*PI())
          NORMSDIST(-10)                      | 7.619853024160527E-24
          LOGNORM.DIST(EXP(1),1,2,FALSE)      | 1/(EXP(1)*2*SQRT(2*PI()))
          LOGNORM.INV(0.975,1,2)              | EXP(1+2*1.959963984540054)
          EXPON.DIST(0.2,10,TRUE)             | 1-EXP(-2)
          GAMMA.DIST(4,2,3,FALSE)             | 4/9*EXP(-4/3)
          GAMMA.INV(0.5,1,3)                  | 3*LN(2)
          WEIBULL.DIST(1,3,2,TRUE)            | 1-EXP(-1/8)
          CHISQ.DIST(3,2,TRUE)                | 1-EXP(-1.5)
          CHISQ.DIST.RT(3,2.9)                | EXP(-1.5)
          CHISQ.INV(0.75,2)                   | 2*LN(4)
          CHISQ.INV.RT(0.75,2)                | -2*LN(0.75)
          T.INV(0.9,1)                        | TAN(0.4*PI())
          T.INV.2T(0.2,1)                     | TAN(0.4*PI())
          BINOM.DIST(1,3,0.25,FALSE)          | 27/64
          BINOM.DIST(1,3,0.25,TRUE)           | 54/64
          BETA.DIST(0.5,2,1,TRUE)             | 0.25
          BETA.DIST(2,2,1,FALSE,1,5)          | 0.125
          CONFIDENCE.NORM(0.05,3,4)           | 1.5*1.959963984540054
          CONFIDENCE.T(0.5,3,2)               | 3/SQRT(2)
          GAMMA(0.5)                          | SQRT(PI())
          GAMMALN(5)                          | LN(24)
          ERF(1.959963984540054/SQRT(2))      | 0.95
          ERF(1,2)                            | ERFC(1)-ERFC(2)
          PERCENTILE.INC({1,3,2,4},0.3)       | 1.9
          QUARTILE({1,2,4,7,8,9,10,12,"a"},1) | 3.5
          QUARTILE.INC({5,2},0)               | 2
          SKEW(0,0,3)                         | SQRT(3)
          KURT({0,0},1,1)                     | -6
          NORM.S.INV(7.619853024160527E-24)   | -10
          NORM.DIST(-19,1,2,TRUE)             | 7.619853024160527E-24
          BINOM.DIST(0,1E10,1E-10,FALSE)      | EXP(-1-5E-11)
          BINOM.DIST(1,1E10,1E-10,TRUE)       | 2*EXP(-1)
          BINOM.INV(4000000001,0.5,0.49999999) | 2000000000
          POISSON.DIST(0,0,FALSE)+POISSON(2,0,TRUE) | 2
          """)
  void addsStatisticalFunctions(String formula, String closedForm) {
    assertThat((Double) calculator.evaluate(formula))
        .isCloseTo((Double) calculator.evaluate(closedForm), withinPercentage(1e-10));
  }
}
