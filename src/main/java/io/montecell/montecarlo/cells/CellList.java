package io.montecell.montecarlo.cells;

import io.montecell.base.Limits;
import io.montecell.base.Numbers;
import io.montecell.base.Refusal;
import io.montecell.base.Spelling;
import io.montecell.montecarlo.cells.SheetFormula.EntryMode;
import io.montecell.montecarlo.formula.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model's cells as lines of text, which a description holds. A formula is {@code B2=B1*RAND()},
 * copies of one are {@code B2:B9=B1*RAND()}, an array formula is {@code
 * C1:C2{=MMULT(A1:B2,D1:D2)}}, and constants are {@code A1:A3=1;2;"text"}.
 *
 * @param logicalsAreNumbers whether it follows Calc's rules rather than Excel's
 * @param assumed the cells that were taken as constants, though they read outside the block
 */
public record CellList(
    List<SheetFormula> formulas,
    NavigableMap<Address, Object> constants,
    boolean logicalsAreNumbers,
    List<Address> assumed)
    implements CellSource {
  private static final Pattern LINE = Pattern.compile("(?s)([$\\w:]+)\\s*(?:=(.+)|\\{=(.+)})");

  /** Today's Excel works through a range cell by cell in any formula. */
  static EntryMode modeOfPlain(boolean inCalc) {
    return inCalc ? EntryMode.ORDINARY : EntryMode.ARRAY;
  }

  public static CellList parse(
      List<String> formulaLines,
      List<String> constantLines,
      boolean inCalc,
      List<Address> assumed) {
    List<SheetFormula> formulas = new ArrayList<>();
    NavigableMap<Address, Object> constants = new TreeMap<>();
    Set<Address> given = new HashSet<>();
    for (String line : formulaLines) {
      Matcher parts = parts(line);
      Area area = claim(parts.group(1), given);
      String plain = parts.group(2);
      if (plain == null) {
        formulas.add(new SheetFormula(area, parts.group(3), area.first(), EntryMode.ARRAY));
      } else {
        area.cells()
            .forEach(
                cell ->
                    formulas.add(
                        new SheetFormula(Area.of(cell), plain, area.first(), modeOfPlain(inCalc))));
      }
    }
    for (String line : constantLines) {
      Matcher parts = parts(line);
      List<Address> cells = claim(parts.group(1), given).cells();
      if (!(SyntaxTree.ofCell("{" + parts.group(2) + "}") instanceof SyntaxTree.Array array)
          || array.elements().size() != cells.size()) {
        throw new Refusal(Spelling.quoted(line) + " must have a value for each of its cells");
      }
      for (int i = 0; i < cells.size(); i++) {
        constants.put(cells.get(i), constant(array.elements().get(i), line));
      }
    }
    return new CellList(formulas, constants, inCalc, assumed);
  }

  private static Matcher parts(String line) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      throw new Refusal(
          Spelling.quoted(line) + " should be a cell and what it holds, such as B2=B1*RAND()");
    }
    return parts;
  }

  private static Area claim(String address, Set<Address> given) {
    Area area = Area.parse(0, address);
    if (given.size() + area.size() > Limits.TABLE_CELLS) {
      throw new Refusal("it has more than the limit of " + Limits.TABLE_CELLS + " cells");
    }
    for (Address cell : area.cells()) {
      if (!given.add(cell)) {
        throw new Refusal(cell.text() + " is given twice");
      }
    }
    return area;
  }

  private static Object constant(SyntaxTree tree, String line) {
    if (tree instanceof SyntaxTree.Literal number) {
      return number.values().get(0);
    }
    if (tree instanceof SyntaxTree.Text text) {
      return text.text();
    }
    if (tree instanceof SyntaxTree.ErrorValue) {
      return tree;
    }
    if (tree instanceof SyntaxTree.Reference word && word.item().matches("(?i)TRUE|FALSE")) {
      return Boolean.parseBoolean(word.item());
    }
    if (tree instanceof SyntaxTree.Chain signed
        && signed.first() instanceof SyntaxTree.Literal number
        && signed.links().size() == 1
        && signed.links().get(0).operand().equals(SyntaxTree.number(-1))
        && signed.links().get(0).operator().equals("*")) {
      return -number.values().get(0);
    }
    throw new Refusal(
        Spelling.quoted(line) + " may hold only numbers, texts in quotes, TRUE and FALSE");
  }

  /** Copies down a column share a line, and so do such runs side by side. */
  public List<String> formulaLines() {
    List<SheetFormula> runs =
        merged(
            formulas.stream().sorted(Comparator.comparing(SheetFormula::anchor)).toList(), false);
    Comparator<SheetFormula> byRow = Comparator.comparingInt(run -> run.anchor().row());
    return merged(runs.stream().sorted(byRow).toList(), true).stream()
        .map(run -> run.area().text() + (isPlain(run) ? "=" + run.text() : "{=" + run.text() + "}"))
        .toList();
  }

  /** A run of copies is held as one ordinary formula over their area. */
  private List<SheetFormula> merged(List<SheetFormula> sorted, boolean across) {
    List<SheetFormula> runs = new ArrayList<>();
    for (SheetFormula given : sorted) {
      SheetFormula next =
          across
              ? given
              : new SheetFormula(
                  given.area(),
                  given.shown().substring(1),
                  given.anchor(),
                  given.area().isSingle() && given.mode() == modeOfPlain(logicalsAreNumbers)
                      ? EntryMode.ORDINARY
                      : EntryMode.ARRAY);
      SheetFormula last = runs.isEmpty() ? next : runs.get(runs.size() - 1);
      int down = across ? 0 : last.area().rows();
      int right = across ? last.area().columns() : 0;
      if (isPlain(last)
          && isPlain(next)
          && next.anchor().equals(last.anchor().plus(down, right))
          && (!across || next.area().rows() == last.area().rows())
          && ReferenceText.isCopy(last.text(), next.text(), down, right)) {
        runs.set(
            runs.size() - 1,
            new SheetFormula(
                Area.between(last.anchor(), next.area().last()),
                last.text(),
                last.anchor(),
                EntryMode.ORDINARY));
      } else {
        runs.add(next);
      }
    }
    return runs;
  }

  private static boolean isPlain(SheetFormula run) {
    return run.mode() == EntryMode.ORDINARY;
  }

  /** Constants that follow each other down a column share a line. */
  public List<String> constantLines() {
    List<String> lines = new ArrayList<>();
    for (Address first : constants.keySet()) {
      if (first.row() == 0 || !constants.containsKey(first.plus(-1, 0))) {
        List<String> run =
            Stream.iterate(first, constants::containsKey, cell -> cell.plus(1, 0))
                .map(cell -> literal(Objects.requireNonNull(constants.get(cell))))
                .toList();
        lines.add(new Area(first, run.size(), 1).text() + "=" + String.join(";", run));
      }
    }
    return lines;
  }

  private static String literal(Object value) {
    if (value instanceof Double number) {
      return Numbers.exact(number);
    }
    if (value instanceof String text) {
      return '"' + text.replace("\"", "\"\"") + '"';
    }
    return value instanceof SyntaxTree.ErrorValue error
        ? error.text()
        : value.toString().toUpperCase(Locale.ROOT);
  }

  @Override
  public @Nullable Object value(Address cell) {
    return constants.get(cell);
  }

  @Override
  public Area used(int sheet) {
    Address last =
        Stream.concat(
                constants.keySet().stream(),
                formulas.stream().map(formula -> formula.area().last()))
            .reduce(new Address(0, 0, 0), (a, b) -> Area.between(a, b).last());
    return Area.between(new Address(0, 0, 0), last);
  }

  @Override
  public boolean calculatesConstants() {
    return false;
  }
}
