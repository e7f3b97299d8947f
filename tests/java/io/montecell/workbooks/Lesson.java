package io.montecell.workbooks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/**
 * A page that teaches: its inputs have names, each result shows its formula, and each claim is
 * checked.
 */
final class Lesson extends Page {
  /** Independent runs that measure how much a standard error itself varies. */
  private static final int REPLICATES = 20;

  /** A test for each typed formula, that it is still the original. */
  private final List<String> original = new ArrayList<>();

  private final Map<Estimation, String> errors = new HashMap<>();
  private boolean footnote;

  Lesson(Volume volume, XSSFSheet sheet, String title, String explanation) {
    super(volume, sheet, title, explanation);
  }

  /** Defines [paths], [seed] and the options [plain]. It goes after the other inputs. */
  void sampling(int paths) {
    input("paths", "Paths", paths, COUNT);
    seed();
    described(
        "plain",
        "Plain: options for independent draws",
        "MC.OPTIONS('method','plain','paths',[paths],'seed',[seed])");
  }

  void seed() {
    input("seed", "Seed", 1, "0");
  }

  /** Black and Scholes's inputs as [spot], [rate] and [vol], and their [model]. */
  void market(double spot) {
    input("spot", "Spot", spot, "0.00");
    input("rate", "Rate", 0.05, "0.0%");
    input("vol", "Vol", 0.2, "0.0%");
    described("model", "Model", "MC.GBM([spot],[rate],[vol])");
  }

  @Override
  void input(String id, String label, Object values, String format) {
    super.input(id, label, values, format);
    nameLocally(id);
  }

  @Override
  void described(String id, String label, String formula) {
    super.described(id, label, formula);
    nameLocally(id);
  }

  @Override
  void value(String id, String label, String formula, String format) {
    super.value(id, label, formula, format);
    nameLocally(id);
    showFormula();
  }

  /** An input that is an integrand, a distribution or other text. */
  void typed(String id, String label, String text) {
    enter("Inputs");
    put(row, 0, label, Look.LABEL, "General");
    wide(row, 1, text, Look.TYPED, 1);
    put(row, 1, text, Look.TYPED, "@"); // Or an edit that starts with a minus would be a formula.
    define(id, new CellRangeAddress(row, row++, 1, 1));
    nameLocally(id);
    original.add("[" + id + "]='" + text + "'");
  }

  /** Inputs that typed formulas use by name, through MC.FORMULA and [parameters]. */
  void parameters(Object... namesAndValues) {
    enter("Inputs");
    int first = row;
    for (int i = 0; i < namesAndValues.length; i += 2) {
      input(
          (String) namesAndValues[i], (String) namesAndValues[i], namesAndValues[i + 1], "General");
    }
    define("parameters", new CellRangeAddress(first, row - 1, 0, 1));
    nameLocally("parameters");
  }

  /** A reference that holds only while the typed inputs are the original ones. */
  String known(Object reference) {
    return "IF(AND(" + String.join(",", original) + ")," + reference + ",'none')";
  }

  /** A typed formula's value at a point, for a chart or a table. */
  static String at(String formula, String x) {
    return "MC.EXPECT(MC.DISCRETE(" + x + ")," + formula + ",'method=plain; paths=4096')";
  }

  void estimate(String label, Estimation run, Object reference) {
    estimate(label, run, reference, "");
  }

  void estimate(String label, Estimation run, Object reference, Object lecture) {
    check(label, run.value(), run.stderr(), reference, lecture, 0);
    errors.put(run, "C" + (row - 1));
  }

  /** Against a more accurate simulation of the same problem, which follows the inputs. */
  void estimate(String label, Estimation run) {
    simulated(label, run, "");
  }

  void simulated(String label, Estimation run, Object lecture) {
    againstRun(label, run.value(), run.stderr(), run, lecture);
    errors.put(run, "C" + (row - 1));
  }

  /** Any formula and its error, against a more accurate simulation of a problem. */
  void againstRun(String label, String formula, String error, Estimation problem, Object lecture) {
    Estimation reference = problem.longRun();
    result(
        label,
        formula,
        error,
        reference.value(),
        "4*SQRT(C@^2+" + reference.stderr() + "^2)+1E-9",
        "ABS(B@-D@)<=E@",
        lecture);
    put(row - 2, 3, "", Look.NUMBER, Volume.FITTED + "\"*\"");
    footnote = true;
  }

  /**
   * For a plain run in which few paths pay, so that its own standard error may be far too small.
   */
  void rare(String label, Estimation run, Object reference) {
    String typical =
        run.with("'method=plain; paths=250000; seed=0'").stderr() + "*SQRT(250000/[paths])";
    result(
        label,
        run.value(),
        run.stderr(),
        reference,
        "4*MAX(C@," + typical + ")",
        "ABS(B@-D@)<=E@",
        "");
  }

  /**
   * A figure with no sampling error, or one from a run of fixed size, within a share of its
   * reference.
   */
  void figure(String label, String formula, Object reference, Object lecture, double share) {
    check(label, formula, "", reference, lecture, share);
  }

  /** The standard deviation of one path, as the run's standard error implies it. */
  void standardDeviation(String label, Estimation run, Object reference, Object lecture) {
    spread(label, "#*SQRT([paths])", run, reference, lecture);
  }

  void variance(String label, Estimation run, Object reference, Object lecture) {
    spread(label, "#^2*[paths]", run, reference, lecture);
  }

  /** A function of the run's standard error, for which # stands. */
  void spread(String label, String function, Estimation run, Object reference, Object lecture) {
    check(
        label,
        function.replace("#", stderr(run)),
        "STDEV(" + function.replace("#", run.replicated(REPLICATES, 2)) + ")",
        reference,
        lecture,
        0);
  }

  /** Checks that the second run has less variance than the first, by at least a factor. */
  void gain(String label, Estimation before, Estimation after, double least) {
    over(label, ratio(before, after), least);
  }

  /** Checks that it does not: the factor stays under a limit. */
  void noGain(String label, Estimation before, Estimation after, double most) {
    under(label, ratio(before, after), most);
  }

  private String ratio(Estimation before, Estimation after) {
    return "(" + stderr(before) + "/" + stderr(after) + ")^2";
  }

  void over(String label, String formula, double limit) {
    bounded(label, formula, ">", "over", limit);
  }

  void under(String label, String formula, double limit) {
    bounded(label, formula, "<", "under", limit);
  }

  private void bounded(String label, String formula, String comparison, String word, double limit) {
    result(label, formula, "", limit, "", "B@" + comparison + "D@", "");
    put(
        row - 2,
        3,
        limit,
        Look.NUMBER,
        "\"" + word + " \"" + (limit > 0 && limit < 1e-4 ? "0E+00" : "General"));
  }

  @Override
  void result(
      String label,
      String formula,
      String error,
      Object reference,
      String gap,
      String test,
      Object lecture) {
    super.result(label, formula, error, reference, gap, test, lecture);
    showFormula();
  }

  /** Marks the lecture's figure in the latest result as wrong. */
  void wrongInLecture() {
    put(row - 2, LECTURE_COLUMN + 1, " see below", Look.MISPRINT, "General");
  }

  /** Where the lecture is wrong, and why. */
  void misprint(String text) {
    enter("Where the lecture differs");
    wide(row++, 0, text, Look.MISPRINT, 1);
  }

  /**
   * A table worked in ordinary cells, with the formulas of its columns beneath. The function gives
   * each row's numbers and formulas, in which ^^ is the number of the row above.
   */
  void worked(String id, int count, List<String> headers, IntFunction<List<Object>> cells) {
    enter(headers.toArray(String[]::new));
    int first = row;
    define(id, new CellRangeAddress(first, first + count - 1, 0, headers.size() - 1));
    for (int i = 0; i < count; i++, row++) {
      List<Object> line = cells.apply(i);
      for (int c = 0; c < line.size(); c++) {
        boolean formula = line.get(c) instanceof String;
        Object cell =
            formula ? "=" + line.get(c).toString().replace("^^", String.valueOf(row)) : line.get(c);
        put(row, c, cell, c == 0 ? Look.LABEL : Look.NUMBER, c == 0 ? "General" : Volume.FITTED);
      }
    }
    List<Object> second = cells.apply(1);
    for (int c = 0; c < headers.size(); c++) {
      if (second.get(c) instanceof String) {
        put(row, 0, headers.get(c) + ", in row " + (first + 2), Look.NOTE, "General");
        wide(
            row++,
            1,
            "=_xlfn.FORMULATEXT(" + (char) ('A' + c) + (first + 2) + ")",
            Look.FORMULA,
            1);
      }
    }
  }

  /** A sample's histogram against a density in [id.1#], the bin's centre. */
  void histogram(String id, String title, String sample, String curve, String density) {
    headed(id, "MC.HISTOGRAM(" + sample + ",30)", 30, 3);
    column(id + "Curve", "exact", 30, i -> density);
    chart(title, "x", "density")
        .bars("sample", id + ".1", id + ".3")
        .line(curve, id + ".1", id + "Curve");
  }

  /** 10,000 draws, for a histogram. */
  static String sample(String distribution, String... options) {
    return "MC.SAMPLE(" + distribution + ",10000," + Estimation.seed(options) + ")";
  }

  /** A chart of the standard errors of several runs as the paths double. */
  void convergence(String title, Map<String, Estimation> runs) {
    Chart chart = chart(title, "paths", "standard error").logX().logY();
    new TreeMap<>(runs)
        .forEach(
            (name, run) -> {
              String id = "run" + name.replaceAll("\\W", "");
              headed(id, run.call("MC.CONVERGENCE"), 11, 5);
              put(range(id).getFirstRow() - 1, 0, "Working data: " + name, Look.HEADING, "General");
              chart.line(name, id + ".1", id + ".3");
            });
  }

  /** The cell that holds a run's standard error, or else the call that gives it. */
  private String stderr(Estimation run) {
    return errors.getOrDefault(run, run.stderr());
  }

  private void showFormula() {
    wide(row, 0, "=_xlfn.FORMULATEXT(B" + row + ")", Look.FORMULA, 1);
    row++;
  }

  @Override
  void finish() {
    if (footnote) {
      put(
          ++row,
          0,
          "* This reference is not exact, but comes from a far more accurate run on other draws.",
          Look.NOTE,
          "General");
    }
    super.finish();
  }
}
