package io.montecell.montecarlo.cells;

import io.montecell.montecarlo.formula.SyntaxTree;
import io.montecell.montecarlo.formula.SyntaxTree.Call;
import io.montecell.montecarlo.formula.SyntaxTree.Reference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** What a formula reads, as far as its text shows. It may use any function. */
final class Precedents {
  /** A call such as OFFSET, whose cells are known only once its arguments are. */
  record Computed(Call call, Place place) {}

  /** The functions that look at where a range is, and not at what it holds. */
  private static final Set<String> OF_ADDRESS =
      Set.of("ROW", "ROWS", "COLUMN", "COLUMNS", "OFFSET");

  /** The functions that give the same on every trial, even of random cells. */
  private static final Set<String> OF_FORMULAS = Set.of("MC.CELLS", "FORMULATEXT", "ISFORMULA");

  final List<Area> areas = new ArrayList<>();
  final List<Computed> computed = new ArrayList<>();

  /** Whether it makes a draw itself. */
  boolean draws;

  /** Whether it reads something that the source does not hold, such as another workbook. */
  boolean readsUnknown;

  private final Set<String> bound = new HashSet<>(Set.of("TRUE", "FALSE"));
  private final Set<Reference> followed = new HashSet<>();

  static Precedents of(SyntaxTree tree, Place place) {
    Precedents precedents = new Precedents();
    precedents.add(tree, place);
    return precedents;
  }

  static Precedents of(Place place) {
    if (place.formula().mode() != SheetFormula.EntryMode.DATA_TABLE) {
      return of(SyntaxTree.ofCell(place.formula().text()), place);
    }
    Precedents precedents = new Precedents();
    precedents.areas.addAll(place.formula().headers());
    return precedents;
  }

  private void add(SyntaxTree tree, Place place) {
    if (tree instanceof SyntaxTree.Chain chain) {
      add(chain.first(), place);
      chain.links().forEach(link -> add(link.operand(), place));
    } else if (tree instanceof Call call) {
      add(call, place);
    } else if (tree instanceof Reference reference
        && !bound.contains(Place.text(reference).toUpperCase(Locale.ROOT))) {
      List<Area> found = place.areas(reference);
      areas.addAll(found);
      readsUnknown |=
          found.isEmpty()
              ? !follow(reference, place)
              : !found.stream().allMatch(place.source()::covers);
    }
  }

  private void add(Call call, Place place) {
    String name = call.name();
    if (OF_FORMULAS.contains(name)) {
      return;
    }
    draws |= DrawFunctions.isRandom(name);
    if (CellTracer.COMPUTE_AREAS.contains(name)) {
      computed.add(new Computed(call, place));
    }
    // A name may stand for a LAMBDA.
    follow(new Reference("", name, false), place);
    Set<String> own = new HashSet<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      SyntaxTree argument = call.arguments().get(i);
      if (name.equals("LET")
          && i % 2 == 1
          && call.arguments().get(i - 1) instanceof Reference variable) {
        add(argument, place);
        String key = variable.item().toUpperCase(Locale.ROOT);
        if (bound.add(key)) {
          own.add(key);
        }
      } else if (!(name.equals("LET") && i + 1 < call.arguments().size())
          && !(i == 0
              && OF_ADDRESS.contains(name)
              && argument instanceof Reference at
              && at.isArea())) {
        add(argument, place);
      }
    }
    bound.removeAll(own);
  }

  /** Adds what a defined name reads, and tells whether there is such a name. */
  private boolean follow(Reference name, Place place) {
    Optional<SyntaxTree> definition = place.definition(name);
    if (definition.isPresent() && followed.add(name)) {
      add(definition.get(), place.inName(name.item()));
    }
    return definition.isPresent();
  }
}
