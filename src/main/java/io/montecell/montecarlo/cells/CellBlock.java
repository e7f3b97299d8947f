package io.montecell.montecarlo.cells;

import io.montecell.base.Limits;
import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.montecarlo.cells.SheetFormula.EntryMode;
import io.montecell.montecarlo.formula.SyntaxTree;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A block of cells from A1, as a worksheet function gets it: the text of each formula, and each
 * value. It keeps the constants that are read from it.
 */
public final class CellBlock implements CellSource {
  /** Arrays may spill from arrays that spill, so finding them all can take a few passes. */
  private static final int MOST_PASSES = 10;

  private static final Pattern MAY_SPILL = Pattern.compile("(?is).*([:#{]|RANDARRAY).*");
  private static final Pattern SPILLS =
      Pattern.compile(
          "(?is)(SORT|SORTBY|FILTER|UNIQUE|MAP|SCAN|MAKEARRAY|BYROW|BYCOL|[HV]STACK|CHOOSE(ROW|COL)S|TO(ROW|COL)|MINVERSE|FREQUENCY)\\(.*");
  private static final Pattern DRAWS =
      Pattern.compile("(?is).*\\b(RAND|RANDBETWEEN|Risk\\w+)\\(.*");

  private final @Nullable Object[][] texts;
  private final @Nullable Object[][] values;
  private final boolean inCalc;
  private final Area block;
  private final Map<Address, SheetFormula> formulas = new TreeMap<>();
  private final NavigableMap<Address, Object> read = new TreeMap<>();

  private CellBlock(@Nullable Object[][] texts, @Nullable Object[][] values, boolean inCalc) {
    if (texts.length != values.length || texts[0].length != values[0].length) {
      throw new Refusal(
          "formulas has %s rows by %s columns, and values %s by %s: give one block from A1 for both, and enter MC.CELLS as an array formula"
              .formatted(texts.length, texts[0].length, values.length, values[0].length));
    }
    Limits.requireTable(texts.length, texts[0].length);
    this.texts = texts;
    this.values = values;
    this.inCalc = inCalc;
    block = new Area(new Address(0, 0, 0), texts.length, texts[0].length);
    Set<Address> inArrays = new HashSet<>();
    for (Address cell : block.cells()) {
      String text = text(cell);
      if (text.startsWith("=")) {
        formulas.put(
            cell,
            new SheetFormula(Area.of(cell), text.substring(1), cell, CellList.modeOfPlain(inCalc)));
      } else if (text.startsWith("{=") && text.endsWith("}") && !inArrays.contains(cell)) {
        Area area = arrayAt(cell);
        inArrays.addAll(area.cells());
        formulas.put(
            cell,
            new SheetFormula(area, text.substring(2, text.length() - 1), cell, EntryMode.ARRAY));
      } else if (!text.isEmpty() && !inArrays.contains(cell)) {
        throw new Refusal(
            "formulas has %s for %s, which is no formula: give IFERROR(FORMULATEXT(block),\"\")"
                .formatted(Spelling.quoted(text), cell.text()));
      }
    }
  }

  /**
   * The cells behind the outputs: the formulas that depend on a draw, and the constants that they
   * read.
   */
  public static CellList extract(
      List<Address> outputs,
      @Nullable Object[][] texts,
      @Nullable Object[][] values,
      boolean inCalc,
      DistributionReader distributions) {
    CellBlock cells = new CellBlock(texts, values, inCalc);
    for (Address output : outputs) {
      if (!cells.block.contains(output)) {
        throw new Refusal(
            "outputs has "
                + output.text()
                + ", which lies outside the block "
                + cells.block.text());
      }
    }
    for (int pass = 0; !inCalc && pass < MOST_PASSES && cells.findSpills(distributions); ) {
      pass++;
    }
    cells.read.clear();
    CellCompiler compiler = new CellCompiler(cells, distributions);
    var unused = compiler.compile(outputs);
    Dependencies found = compiler.dependencies();
    return new CellList(
        found.order().stream().map(Dependencies.RandomFormula::formula).toList(),
        cells.read,
        inCalc,
        found.readingUnknown());
  }

  private String text(Address cell) {
    Object text = block.contains(cell) ? texts[cell.row()][cell.column()] : null;
    return text == null || text instanceof Exception ? "" : text.toString().strip();
  }

  /** Each cell of an array formula shows its text. Neighbours that draw are taken as separate. */
  private Area arrayAt(Address first) {
    String text = text(first);
    int rows = 1;
    int columns = 1;
    while (!DRAWS.matcher(text).matches() && text(first.plus(0, columns)).equals(text)) {
      columns++;
    }
    while (!DRAWS.matcher(text).matches()
        && new Area(first.plus(rows, 0), 1, columns)
            .cells().stream().map(this::text).allMatch(text::equals)) {
      rows++;
    }
    return new Area(first, rows, columns);
  }

  /**
   * The cells into which Excel spills an array show no formula, and would pass for constants. This
   * widens each random formula to its result, and tells whether it found any to widen.
   */
  private boolean findSpills(DistributionReader distributions) {
    CellCompiler compiler = new CellCompiler(this, distributions);
    boolean found = false;
    for (SheetFormula formula : formulas()) {
      Address cell = formula.anchor();
      if (text(cell).startsWith("=")
          && formula.area().isSingle()
          && (mayBeSpilled(cell.plus(1, 0)) || mayBeSpilled(cell.plus(0, 1)))
          && MAY_SPILL.matcher(formula.text()).matches()) {
        Area area = spill(compiler, formula);
        if (!area.isSingle()
            && area.cells().stream().skip(1).allMatch(other -> text(other).isEmpty())) {
          formulas.put(cell, new SheetFormula(area, formula.text(), cell, EntryMode.ARRAY));
          found = true;
        }
      }
    }
    return found;
  }

  private Area spill(CellCompiler compiler, SheetFormula formula) {
    try {
      return compiler
          .resultOf(formula)
          .map(result -> new Area(formula.anchor(), result.rows(), result.columns()))
          .orElse(formula.area());
    } catch (Refusal e) {
      if (SPILLS.matcher(formula.text()).matches()) {
        throw new CellRefusal(this, formula, "it spills random values, and " + e.reason());
      }
      return formula.area();
    }
  }

  private boolean mayBeSpilled(Address cell) {
    return block.contains(cell)
        && text(cell).isEmpty()
        && values[cell.row()][cell.column()] != null
        && !"".equals(values[cell.row()][cell.column()]);
  }

  @Override
  public List<SheetFormula> formulas() {
    return List.copyOf(formulas.values());
  }

  @Override
  public @Nullable Object value(Address cell) {
    Object given = block.contains(cell) ? values[cell.row()][cell.column()] : null;
    // Calc passes a blank as empty text.
    if (given == null || ("".equals(given) && text(cell).isEmpty())) {
      return null;
    }
    Object value = given;
    if (given instanceof Number number && Double.isFinite(number.doubleValue())) {
      value = number.doubleValue();
    } else if (!(given instanceof String || given instanceof Boolean)) {
      value =
          new SyntaxTree.ErrorValue(
              given instanceof Exception error && "#N/A".equals(error.getMessage())
                  ? "#N/A"
                  : "#VALUE!");
    }
    read.put(cell, value);
    return value;
  }

  @Override
  public Area used(int sheet) {
    return block;
  }

  /** A whole column or row stands for its part in the block. */
  @Override
  public boolean covers(Area area) {
    Address last = area.last();
    return block.contains(
        new Address(
            0,
            area.rows() == Address.ROWS ? 0 : last.row(),
            area.columns() == Address.COLUMNS ? 0 : last.column()));
  }

  @Override
  public boolean logicalsAreNumbers() {
    return inCalc;
  }
}
