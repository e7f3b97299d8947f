package io.montecell.product;

import io.montecell.formula.Formula;
import io.montecell.formula.Grid;
import io.montecell.graph.Node;
import io.montecell.model.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A product whose terms are formulas in S, S0, ST, t, SMAX and SMIN. */
public interface Typed extends Product {
  List<Formula> formulas();

  /** A formula on a date, by which so many fixings have come. */
  static Node evaluate(Formula formula, Path path, Schedule schedule, int fixings, double date) {
    int assets = path.assets();
    Function<Boolean, Grid> extremes =
        highest ->
            new Grid(
                1,
                assets,
                IntStream.range(0, assets).mapToObj(i -> path.extreme(i, date, highest)).toList());
    Map<String, Supplier<Grid>> variables =
        Map.of(
            "S",
                () ->
                    new Grid(
                        fixings,
                        assets,
                        Arrays.stream(schedule.times(), 0, fixings)
                            .mapToObj(path::prices)
                            .flatMap(List::stream)
                            .toList()),
            "S0", () -> new Grid(1, assets, path.prices(0)),
            "ST", () -> new Grid(1, assets, path.prices(date)),
            "t", () -> Grid.of(path.graph().constant(date)),
            "SMAX", () -> extremes.apply(true),
            "SMIN", () -> extremes.apply(false));
    return formula.trace(path.graph(), variables);
  }

  default boolean mentions(String name) {
    return formulas().stream().anyMatch(formula -> formula.mentions(name));
  }

  @Override
  default Watch watch() {
    boolean high = mentions("SMAX");
    boolean low = mentions("SMIN");
    return high && low ? Watch.EXTREMES : high || low ? Watch.EXTREME : Watch.NOTHING;
  }

  @Override
  default boolean takesManyAssets() {
    return true;
  }

  @Override
  default boolean averages() {
    return mentions("S");
  }

  @Override
  default boolean readsSpot() {
    return mentions("S0");
  }

  @Override
  default String caution() {
    return formulas().stream()
        .map(Formula::caution)
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }
}
