package io.montecell.finance.risk;

import io.montecell.base.Intractable;
import io.montecell.base.Refusal;
import io.montecell.montecarlo.engine.GroupSums;
import io.montecell.montecarlo.engine.RunSettings;
import io.montecell.montecarlo.engine.SamplingDesign;
import io.montecell.montecarlo.estimate.EstimationPlan;
import io.montecell.montecarlo.graph.Draw;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.Table;
import io.montecell.montecarlo.graph.adjoint.Adjoints;
import io.montecell.montecarlo.numeric.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The derivative of a node's mean in every entry of the tables that it reads, in each replicate.
 *
 * @param offsets where each table's entries begin in a row of {@code sums}
 * @param sums a row for each replicate, over its {@code points}
 */
record TableGradient(Map<Table, Integer> offsets, double[][] sums, double points) {
  /** The most numbers that are held for all the replicates, which take 200 MB. */
  private static final long MOST_SUMS = 25_000_000;

  /** A look-up, with the place of its table's sums. */
  private record Placed(Adjoints.LookUp read, int offset) {}

  /**
   * One for each node, under a plan with replicates.
   *
   * @param pathByPath whether to sweep each coupled path in a run of its own, which needs less
   *     memory
   */
  static List<TableGradient> of(
      List<Node> nodes, EstimationPlan plan, RunSettings settings, boolean pathByPath) {
    Map<Integer, List<Placed>> runs = new TreeMap<>(Map.of(0, new ArrayList<>()));
    List<Map<Table, Integer>> offsets = new ArrayList<>();
    int sums = 0;
    for (Node node : nodes) {
      Map<Table, Integer> own = new LinkedHashMap<>();
      for (Adjoints.LookUp read : new Adjoints(node).lookUps()) {
        int offset = own.getOrDefault(read.table(), sums);
        sums += own.put(read.table(), offset) == null ? read.table().sums() : 0;
        runs.computeIfAbsent(
                pathByPath && read.adjoint().random() ? read.chain() : 0,
                unused -> new ArrayList<>())
            .add(new Placed(read, offset));
      }
      offsets.add(own);
    }
    // Every run makes all the draws, so that each draw has the same axis of the points in all.
    Program whole = Program.of(nodes);
    Graph graph = nodes.get(0).graph();
    Node draws =
        graph.sum(
            whole.draws().stream()
                .map(
                    draw ->
                        draw.kind() == Draw.Kind.NORMAL
                            ? graph.normal(draw.dimension())
                            : graph.uniform(draw.dimension()))
                .toList());
    Map<Integer, Program> programs = new TreeMap<>();
    runs.forEach((chain, run) -> programs.put(chain, program(run, draws)));
    // A kink in the outcome is a jump in its derivative, and jumps need points of another kind.
    SamplingDesign design =
        plan.design(
            programs.values().stream().filter(Program::anyJumps).findFirst().orElse(whole),
            settings.paths());
    if ((long) sums * design.groups() > MOST_SUMS) {
      throw new Refusal(
          "the derivatives of %s replicates would not fit in memory: use fewer replicates or quotes"
              .formatted(design.groups()));
    }
    double[][] totals = new double[design.groups()][sums];
    programs.forEach(
        (chain, program) ->
            GroupSums.add(
                program,
                design,
                settings,
                totals,
                () -> adder(Objects.requireNonNull(runs.get(chain)))));
    if (!Arrays.stream(totals).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      throw new Intractable("the derivative of the outcome is not finite on some draw");
    }
    return offsets.stream()
        .map(own -> new TableGradient(own, totals, (double) design.sizes()[0]))
        .toList();
  }

  /** Its outputs are {@code draws}, and then each look-up's argument and adjoint. */
  private static Program program(List<Placed> run, Node draws) {
    boolean random = run.stream().anyMatch(placed -> placed.read().adjoint().random());
    return Program.of(
        Stream.concat(
                Stream.of(random ? draws : draws.graph().constant(0)),
                run.stream()
                    .flatMap(
                        placed -> Stream.of(placed.read().argument(), placed.read().adjoint())))
            .toList());
  }

  private static GroupSums.Adder adder(List<Placed> run) {
    double[][] scratch = new double[2][Block.SIZE];
    return (outcomes, n, sums) -> {
      for (int i = 0; i < run.size(); i++) {
        Placed placed = run.get(i);
        placed
            .read()
            .table()
            .scatter(outcomes[2 * i + 1], outcomes[2 * i + 2], n, sums, placed.offset(), scratch);
      }
    };
  }

  /** Each replicate's derivative in one input, given that of each table. */
  double[] along(UnaryOperator<Table> derivative) {
    double[] slopes = new double[sums.length];
    offsets.forEach(
        (table, offset) -> {
          Table moved = derivative.apply(table);
          for (int replicate = 0; replicate < slopes.length; replicate++) {
            slopes[replicate] += moved.dot(sums[replicate], offset) / points;
          }
        });
    return slopes;
  }
}
