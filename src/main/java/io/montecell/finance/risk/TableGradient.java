package io.montecell.finance.risk;

import io.montecell.base.Intractable;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.engine.GroupSums;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.graph.Adjoints;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.Table;
import io.montecell.montecarlo.numeric.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/**
 * The derivative of a node's mean in every entry of the tables that it reads, in each replicate.
 *
 * @param offsets where each table's entries begin in a row of {@code means}
 * @param means a row for each replicate
 */
record TableGradient(Map<Table, Integer> offsets, double[][] means) {
  /** The most numbers that are held for all the replicates, which take 200 MB. */
  private static final long MOST_SUMS = 25_000_000;

  /** A look-up, by the outputs that hold its argument and its adjoint. */
  private record Scatter(Table table, int argument, int adjoint, int offset) {}

  /** One for each node, from one run of the plan, which must have replicates. */
  static List<TableGradient> of(List<Node> nodes, EstimationPlan plan, RunSettings settings) {
    Map<Node, Integer> outputs = new LinkedHashMap<>(Map.of(nodes.get(0).graph().constant(0), 0));
    ToIntFunction<Node> output = node -> outputs.computeIfAbsent(node, unused -> outputs.size());
    List<Scatter> scatters = new ArrayList<>();
    List<Map<Table, Integer>> offsets = new ArrayList<>();
    int sums = 0;
    for (Node node : nodes) {
      Map<Table, Integer> own = new LinkedHashMap<>();
      for (Adjoints.LookUp read : new Adjoints(node).lookUps()) {
        if (own.putIfAbsent(read.table(), sums) == null) {
          sums += read.table().size();
        }
        scatters.add(
            new Scatter(
                read.table(),
                output.applyAsInt(read.argument()),
                output.applyAsInt(read.adjoint()),
                Objects.requireNonNull(own.get(read.table()))));
      }
      offsets.add(own);
    }
    Program program = Program.of(List.copyOf(outputs.keySet()));
    SamplingDesign design = plan.design(program, settings.paths());
    if ((long) sums * design.groups() > MOST_SUMS) {
      throw new Refusal(
          "the derivatives of %s replicates would not fit in memory: use fewer replicates or quotes"
              .formatted(design.groups()));
    }
    double[][] means =
        GroupSums.means(
            program,
            design,
            settings,
            sums,
            () -> {
              double[] scratch = new double[Block.SIZE];
              return (outcomes, n, totals) -> {
                for (Scatter scatter : scatters) {
                  scatter
                      .table()
                      .scatter(
                          outcomes[scatter.argument()],
                          outcomes[scatter.adjoint()],
                          n,
                          totals,
                          scatter.offset(),
                          scratch);
                }
              };
            });
    if (!Arrays.stream(means).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      throw new Intractable("the derivative of the outcome is not finite on some draw");
    }
    return offsets.stream().map(own -> new TableGradient(own, means)).toList();
  }

  /** Each replicate's derivative in one input, given that of each table. */
  double[] along(UnaryOperator<Table> derivative) {
    double[] slopes = new double[means.length];
    offsets.forEach(
        (table, offset) -> {
          Table moved = derivative.apply(table);
          for (int replicate = 0; replicate < slopes.length; replicate++) {
            slopes[replicate] += moved.dot(means[replicate], offset);
          }
        });
    return slopes;
  }
}
