package io.montecell.montecarlo.cells;

import io.montecell.montecarlo.cells.Dependencies.RandomFormula;
import io.montecell.montecarlo.formula.SyntaxTree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the cells of a workbook that its author most likely meant as results. */
public final class LikelyOutputs {
  private LikelyOutputs() {}

  /**
   * Those that RiskOutput marks, then those that a data table repeats, then the random cells that
   * no other reads. Each kind is in reading order. What sums up a data table's trials is left out.
   *
   * @param obstacles is told of each cell whose precedents cannot be followed
   */
  public static List<Address> of(
      CellSource source, DistributionReader distributions, Consumer<String> obstacles) {
    Dependencies dependencies = new CellCompiler(source, distributions).dependencies();
    source.formulas().forEach(formula -> walk(dependencies, formula.anchor(), obstacles));
    NavigableSet<Address> trial = new TreeSet<>();
    NavigableSet<Address> summaries = new TreeSet<>();
    List<Address> marked = new ArrayList<>();
    List<Area> repeated = new ArrayList<>();
    List<Area> read = new ArrayList<>();
    // The cell at the head of a data table is usually a bare copy of the real output.
    Map<Address, Address> copies = new HashMap<>();
    for (RandomFormula random : dependencies.order()) {
      SheetFormula formula = random.formula();
      boolean table = formula.mode() == SheetFormula.EntryMode.DATA_TABLE;
      boolean summary =
          table
              || random.areas().stream()
                  .anyMatch(area -> area.firstOf(summaries, area.first()) != null);
      (summary ? summaries : trial).addAll(formula.area().cells());
      if (table || !summary) {
        (table ? repeated : read).addAll(random.areas());
      }
      if (random.areas().size() == 1
          && random.areas().get(0).isSingle()
          && !table
          && SyntaxTree.ofCell(formula.text()) instanceof SyntaxTree.Reference) {
        copies.put(formula.anchor(), random.areas().get(0).first());
      }
      if (formula.text().toUpperCase(Locale.ROOT).contains("RISKOUTPUT(")) {
        marked.add(formula.anchor());
      }
    }
    List<Address> heads =
        take(new TreeSet<>(trial), repeated).stream()
            .map(cell -> copies.getOrDefault(cell, cell))
            .toList();
    copies.keySet().stream()
        .filter(cell -> heads.contains(copies.get(cell)))
        .forEach(trial::remove);
    take(trial, read);
    Comparator<Address> reading =
        Comparator.comparingInt(Address::sheet)
            .thenComparingInt(Address::row)
            .thenComparingInt(Address::column);
    return Stream.of(marked, heads, trial)
        .flatMap(cells -> cells.stream().sorted(reading))
        .distinct()
        .toList();
  }

  /** Walks on past a cell that cannot be followed. */
  private static void walk(Dependencies dependencies, Address cell, Consumer<String> obstacles) {
    while (true) {
      try {
        dependencies.walk(cell);
        return;
      } catch (CellRefusal e) {
        obstacles.accept(e.reason());
        dependencies.skip(e.cell());
      }
    }
  }

  /** Removes the cells that lie in the areas, and returns them. */
  private static List<Address> take(NavigableSet<Address> cells, List<Area> areas) {
    List<Address> taken = new ArrayList<>();
    for (Area area : areas) {
      for (Address cell = area.first(); (cell = area.firstOf(cells, cell)) != null; ) {
        cells.remove(cell);
        taken.add(cell);
      }
    }
    return taken;
  }
}
