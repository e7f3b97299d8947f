package io.montecell.montecarlo.cells;

import io.montecell.base.Refusal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Walks from some cells back through their precedents, and finds those that depend on a draw. It
 * keeps its own stack, so a chain may be of any length, and looks at each formula once, so many
 * long ranges cost little.
 */
final class Dependencies {
  /** A formula whose precedents are being walked. */
  private static final class Visit {
    final SheetFormula formula;
    final Precedents precedents;
    int area;
    @Nullable Address cursor;
    boolean readsRandom;

    Visit(SheetFormula formula, Precedents precedents) {
      this.formula = formula;
      this.precedents = precedents;
    }
  }

  /** A formula that depends on a draw, and whether any of its precedents does. */
  record RandomFormula(
      SheetFormula formula, boolean draws, boolean readsRandom, List<Area> areas) {}

  private static final int MOST_RANDOM_CELLS = 500_000;

  private final CellSource source;
  private final Function<Precedents.Computed, Area> resolver;
  private final Map<Address, SheetFormula> owners = new HashMap<>();
  private final NavigableSet<Address> unsettled = new TreeSet<>();
  private final NavigableSet<Address> random = new TreeSet<>();
  private final List<RandomFormula> order = new ArrayList<>();
  private final List<Address> readingUnknown = new ArrayList<>();

  /** {@code resolver} finds the cells of a call such as OFFSET, or refuses to. */
  Dependencies(CellSource source, Function<Precedents.Computed, Area> resolver) {
    this.source = source;
    this.resolver = resolver;
    source
        .formulas()
        .forEach(formula -> formula.area().cells().forEach(cell -> owners.put(cell, formula)));
    unsettled.addAll(owners.keySet());
  }

  /** The random formulas met so far, each after its precedents. */
  List<RandomFormula> order() {
    return order;
  }

  /** The cells met so far that are taken as constants, though they read what the source lacks. */
  List<Address> readingUnknown() {
    return readingUnknown;
  }

  @Nullable SheetFormula formulaAt(Address cell) {
    return owners.get(cell);
  }

  /** Whether it is known that no cell of the area depends on a draw. */
  boolean isConstant(Area area) {
    return area.firstOf(random, area.first()) == null
        && area.firstOf(unsettled, area.first()) == null;
  }

  /** Settles the cell and all that it depends on. */
  void walk(Address start) {
    Deque<Visit> stack = new ArrayDeque<>();
    Set<Address> open = new HashSet<>();
    for (Address next = unsettled.contains(start) ? start : null;
        next != null || !stack.isEmpty(); ) {
      if (next != null) {
        SheetFormula formula = Objects.requireNonNull(owners.get(next));
        if (!open.add(formula.anchor())) {
          throw circular(formula, stack);
        }
        stack.push(new Visit(formula, precedents(formula)));
      }
      next = nextUnsettled(stack.getFirst());
      if (next == null) {
        open.remove(stack.getFirst().formula.anchor());
        settle(stack.pop());
      }
    }
  }

  /** Takes the cell as a constant without looking at it, so that a walk of every cell can go on. */
  void skip(Address cell) {
    Objects.requireNonNull(owners.get(cell)).area().cells().forEach(unsettled::remove);
  }

  private Precedents precedents(SheetFormula formula) {
    try {
      return Precedents.of(Place.of(source, formula));
    } catch (Refusal e) {
      throw new CellRefusal(source, formula, e.reason());
    }
  }

  private @Nullable Address nextUnsettled(Visit visit) {
    List<Area> areas = visit.precedents.areas;
    for (; visit.area < areas.size() || addComputed(visit); visit.area++) {
      Area area = areas.get(visit.area);
      visit.cursor = area.firstOf(unsettled, visit.cursor == null ? area.first() : visit.cursor);
      if (visit.cursor != null) {
        return visit.cursor;
      }
      visit.readsRandom |= area.firstOf(random, area.first()) != null;
    }
    return null;
  }

  /** Adds the area of the innermost call that computes one, and tells whether there was any. */
  private boolean addComputed(Visit visit) {
    List<Precedents.Computed> computed = visit.precedents.computed;
    try {
      if (!computed.isEmpty()) {
        Area area = resolver.apply(computed.remove(computed.size() - 1));
        visit.precedents.readsUnknown |= !source.covers(area);
        return visit.precedents.areas.add(area);
      }
    } catch (Refusal unknownCells) {
      // It might read a random cell. Compiling it will say why that cannot be told.
      visit.readsRandom = true;
    }
    return false;
  }

  private void settle(Visit visit) {
    List<Address> cells = visit.formula.area().cells();
    cells.forEach(unsettled::remove);
    if (visit.readsRandom || visit.precedents.draws || !source.calculatesConstants()) {
      random.addAll(cells);
      order.add(
          new RandomFormula(
              visit.formula, visit.precedents.draws, visit.readsRandom, visit.precedents.areas));
      if (random.size() > MOST_RANDOM_CELLS) {
        throw new Refusal(
            "more than the limit of " + MOST_RANDOM_CELLS + " cells depend on a draw");
      }
    } else if (visit.precedents.readsUnknown) {
      readingUnknown.add(visit.formula.anchor());
    }
  }

  private Refusal circular(SheetFormula start, Deque<Visit> stack) {
    List<String> loop =
        stack.stream()
            .map(visit -> visit.formula)
            .takeWhile(formula -> !formula.equals(start))
            .limit(5)
            .map(formula -> source.name(formula.anchor()))
            .toList();
    return new CellRefusal(
        source,
        start,
        "it is part of a circular reference"
            + (loop.isEmpty() ? "" : ", with " + String.join(", ", loop)));
  }
}
