package io.montecell.montecarlo.graph.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.montecell.montecarlo.formula.Formula;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutcomeTermsTest {
  private static Node trace(String formula) {
    Graph graph = new Graph();
    return Formula.parse(formula)
        .trace(graph, Formula.point(List.of(graph.normal(0), graph.normal(1))));
  }

  /**
   * The terms' sizes add up to at least the outcome's, and to exactly that where nothing cancels.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      MAX(x)>0.5 # 2 # false
      AND(x1>0,x2<=1)*EXP(x1) # 1 # true
      ABS(x1-1)>=0.5 # 2 # true
      IF(NOT(2*x1<1),x2^2,3/(1+x1^2)) # 2 # true
      (EXP(-SUMSQ(x))+NORM.S.DIST(x2,TRUE)+x1^2+1)/2 # 3 # true
      MAX(x1-1,-x2,0)-MIN(x1+1,0) # 3 # false
      0*x1 # 0 # true
      """)
  void termsCoverTheOutcome(String formula, int count, boolean exact) {
    Node outcome = trace(formula);
    List<OutcomeTerm> terms = OutcomeTerms.of(outcome, 8);
    assertThat(terms).hasSize(count);
    assertThat(OutcomeTerms.of(outcome, 1)).hasSize(Math.min(1, count));
    Node total = outcome.graph().constant(0);
    for (OutcomeTerm term : terms) {
      total =
          total.plus(
              term.shortfall()
                  .positive()
                  .select(outcome.graph().constant(0), term.logSize().exp()));
    }
    Random random = new Random(1);
    double[][] x = {random.doubles(500, -3, 3).toArray(), random.doubles(500, -3, 3).toArray()};
    double[][] values = Program.of(List.of(outcome.abs(), total)).machine().apply(x, 500);
    for (int i = 0; i < 500; i++) {
      assertThat(values[1][i])
          .isBetween(values[0][i] * (1 - 1e-12), values[0][i] * (exact ? 1 + 1e-12 : 1e6));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "2+0*x1 # true",
        "IF(0*x1>0,x2,0) # true",
        "x1-x1 # true",
        "x1-x2 # false",
        "IF(x1>0,0,1) # false"
      })
  void constancyFollowsFactorsOfZero(String formula, boolean constant) {
    assertThat(Constancy.isConstant(trace(formula))).isEqualTo(constant);
  }
}
