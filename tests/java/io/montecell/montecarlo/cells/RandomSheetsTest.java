package io.montecell.montecarlo.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.montecell.call.description.CellsBuilder;
import io.montecell.montecarlo.distribution.RandomInput;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.Subgraph;
import io.montecell.montecarlo.random.Seeds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.util.CellUtil;
import org.junit.jupiter.api.Test;

/**
 * Random sheets give what POI's own evaluator gives for the same draws. Column A draws, column B
 * holds random formulas of the cells before, and D1:F5 is a table.
 */
class RandomSheetsTest {
  private static final int SHEETS = Integer.getInteger("sheets", 60);
  private static final int DRAWING = 4;
  private static final int FORMULAS = 12;
  private static final int TRIALS = 6;
  private static final double ERROR = -7777;

  /** # is a fresh draw. Whole numbers make ties common. */
  private static final List<String> DRAWS =
      List.of(
          "#",
          "INT(6*#)",
          "NORMSINV(#)",
          "NORMINV(#,2,3)",
          "#-#",
          "ROUNDUP(4*#,0)",
          "INT(3*#)+INT(3*#)");

  /**
   * POI looks up -0 as less than 0, so a key has 0 added. n is a number, b a condition, t a text, c
   * a cell and r a range of any kind of value.
   */
  private static final Map<Character, List<String>> GRAMMAR =
      Map.of(
          'n',
              List.of(
                  "(n+n)",
                  "(n-n)",
                  "n*n",
                  "n/n",
                  "-n",
                  "(n)^2",
                  "(n)%",
                  "ABS(n)",
                  "SQRT(n)",
                  "LN(n)",
                  "EXP(MIN(n,3))",
                  "INT(n)",
                  "SIGN(n)",
                  "ROUND(n,1)",
                  "ROUNDUP(n,0)",
                  "ROUNDDOWN(n,1)",
                  "MOD(INT(n),3)",
                  "IF(b,n,n)",
                  "IFERROR(n,n)",
                  "IFERROR(c+0,n)",
                  "(b)*n",
                  "SUM(r)",
                  "SUM(r,n)",
                  "MIN(r)",
                  "MAX(r,n)",
                  "AVERAGE(r)",
                  "COUNT(r)",
                  "SUMSQ(r)",
                  "PRODUCT(r,2)",
                  "MEDIAN(r,n)",
                  "STDEV(r,n,7)",
                  "LARGE(A1:A4,2)",
                  "SMALL(r,1)",
                  "SUMPRODUCT(A1:A4,E1:E4)",
                  "SUMPRODUCT((A1:A4>1)*E2:E5)",
                  "CHOOSE(1+MOD(INT(n),3),n,n,n)",
                  "VLOOKUP(n+0,D1:F5,2)",
                  "VLOOKUP(INT(n)+0,D1:F5,2,FALSE)",
                  "HLOOKUP(n+0,{0,1,3;5,6,7},2)",
                  "LOOKUP(n+0,D1:D5,E1:E5)",
                  "MATCH(n+0,D1:D5)",
                  "MATCH(n+0,{4,2,0},-1)",
                  "MATCH(t,F1:F5,0)",
                  "MATCH(INT(n)+0,A1:A4,0)",
                  "INDEX(E1:E5,1+MOD(INT(n),6))",
                  "INDEX(A1:A4,1+MOD(INT(n),4))",
                  "INDEX(D1:E5,1+MOD(INT(n),5),1+MOD(INT(n),2))",
                  "COUNTIF(r,\">0.5\")",
                  "COUNTIF(r,\"ok\")",
                  "COUNTIF(A1:A4,A2)",
                  "COUNTIF(D1:D5,\"<=\"&INT(A1))",
                  "COUNTIFS(A1:A4,\">0\",E1:E4,\"<30\")",
                  "SUMIF(A1:A4,\">=1\")",
                  "SUMIF(F1:F4,\"s*\",A1:A4)",
                  "SUMIFS(E1:E4,A1:A4,\">0.5\",D1:D4,\"<>1\")",
                  "NPV(0.1,A1:A4,n)",
                  "PMT(0.02+ABS(A1)/50,10,n)",
                  "FV(0.03,5,n,n,1)",
                  "PV(0.01+ABS(A2)/50,7,n,n)"),
          'b',
              List.of(
                  "n>n",
                  "n<=n",
                  "n=n",
                  "n<>n",
                  "t=t",
                  "t<t",
                  "c=\"ok\"",
                  "c>c",
                  "AND(b,b)",
                  "OR(b,b)",
                  "NOT(b)",
                  "ISNUMBER(c)",
                  "ISERROR(n)"),
          't',
              List.of(
                  "IF(b,t,t)",
                  "VLOOKUP(n+0,D1:F5,3)",
                  "CHOOSE(1+MOD(INT(n),2),t,t)",
                  "INDEX(F1:F5,1+MOD(INT(n),5))"));

  private static final List<String> TABLE =
      List.of("D1:-1 0 1 2.5 4", "E1:10 20 35 -5 0.5", "F1:short ok Long spare none");

  /** Writes the formulas of one sheet. */
  private record Writer(Random random, int row) {
    String any(List<String> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    String expand(char symbol, int depth) {
      if (symbol == 'c' || symbol == 'r') {
        int last = 1 + random.nextInt(Math.max(1, row - 1));
        return row == 1
            ? "A1" + (symbol == 'r' ? ":A4" : "")
            : symbol == 'c'
                ? "B" + last
                : any(List.of("B1:B", "A1:B", "$B$" + (1 + random.nextInt(last)) + ":B")) + last;
      }
      if (depth == 0 && symbol != 'b') {
        return symbol == 't'
            ? any(List.of("\"ok\"", "\"SHORT\"", "\"long\"", "F2"))
            : any(List.of("A1", "A2", "$A3", "A$4", "1", "2", "0.5", "E1"));
      }
      String rule = any(GRAMMAR.get(symbol));
      return Pattern.compile("\\b[nbtcr]\\b")
          .matcher(rule)
          .replaceAll(
              found ->
                  Matcher.quoteReplacement(
                      expand(found.group().charAt(0), random.nextInt(Math.max(1, depth)))));
    }
  }

  @Test
  void everyCellAgreesWithPoi() throws IOException {
    Map<Boolean, Integer> compared = new HashMap<>();
    for (int seed = 0; seed < SHEETS; seed++) {
      compare(seed, compared);
    }
    assertThat(compared.get(true)).as("values").isGreaterThan(SHEETS * FORMULAS * TRIALS / 2);
    assertThat(compared.get(false)).as("errors").isGreaterThan(SHEETS);
  }

  private static void compare(int seed, Map<Boolean, Integer> compared) throws IOException {
    Random random = new Random(Seeds.derive(1, seed));
    Map<String, String> formulas = new LinkedHashMap<>();
    for (int row = 1; row <= DRAWING; row++) {
      formulas.put("A" + row, DRAWS.get(random.nextInt(DRAWS.size())));
    }
    for (int row = 1; row <= FORMULAS; row++) {
      Writer writer = new Writer(random, row);
      formulas.put("B" + row, writer.expand("nnnnnnbt".charAt(random.nextInt(8)), 3));
      // A number that tells any two of the cell's values apart.
      formulas.put(
          "C" + row,
          "IF(ISERROR(@),%s,IF(ISTEXT(@),1000+MATCH(@,F1:F5,0),IF(ISNUMBER(@),@,2000+@)))"
              .formatted(ERROR)
              .replace("@", "B" + row));
    }
    CellList list =
        CellList.parse(
            formulas.entrySet().stream()
                .map(cell -> cell.getKey() + "=" + cell.getValue().replace("#", "RAND()"))
                .toList(),
            TABLE.stream()
                .map(
                    column ->
                        column
                            .replaceFirst("(.)1:", "$11:$15=")
                            .replaceAll("[A-Za-z]{2,}", "\"$0\"")
                            .replace(' ', ';'))
                .toList(),
            false,
            List.of());
    List<Address> outputs =
        Stream.of("A1:A" + DRAWING, "C1:C" + FORMULAS)
            .flatMap(area -> Area.parse(0, area).cells().stream())
            .toList();
    List<RandomInput> inputs = new ArrayList<>();
    List<Node> x =
        new CellCompiler(list, CellsBuilder.DISTRIBUTIONS)
            .compile(outputs)
            .point(new Graph(), inputs)
            .x();
    double[][] draws = new double[2 * DRAWING][];
    Arrays.setAll(draws, dimension -> random.doubles(TRIALS).toArray());
    double[][] ours = Program.of(x).machine().apply(draws, TRIALS);

    // In POI's copy each draw is a cell of column H.
    for (RandomInput input : inputs) {
      input
          .draws()
          .forEach(
              draw ->
                  formulas.compute(
                      input.name(),
                      (cell, text) ->
                          text.replaceFirst("#", "H" + (Subgraph.dimension(draw) + 1))));
    }
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      var sheet = book.createSheet();
      Function<Address, Cell> cell =
          at -> CellUtil.getCell(CellUtil.getRow(at.row(), sheet), at.column());
      list.constants()
          .forEach(
              (at, value) -> {
                if (value instanceof Double number) {
                  cell.apply(at).setCellValue(number);
                } else {
                  cell.apply(at).setCellValue((String) value);
                }
              });
      formulas.forEach((at, text) -> cell.apply(Area.parse(0, at).first()).setCellFormula(text));
      for (int trial = 0; trial < TRIALS; trial++) {
        for (int dimension = 0; dimension < draws.length; dimension++) {
          cell.apply(new Address(0, dimension, 7)).setCellValue(draws[dimension][trial]);
        }
        FormulaEvaluator poi = book.getCreationHelper().createFormulaEvaluator();
        for (int i = 0; i < outputs.size(); i++) {
          double want = poi.evaluate(cell.apply(outputs.get(i))).getNumberValue();
          assertThat(ours[i][trial])
              .as(
                  "seed %s, trial %s: %s",
                  seed, trial, formulas.get(outputs.get(i).text().replace('C', 'B')))
              .isCloseTo(want, within(1e-8 * (1 + Math.abs(want))));
          compared.merge(want != ERROR, i < DRAWING ? 0 : 1, Integer::sum);
        }
      }
    }
  }
}
