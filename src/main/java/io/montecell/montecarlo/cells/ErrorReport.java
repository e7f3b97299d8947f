package io.montecell.montecarlo.cells;

import io.montecell.base.Numbers;
import io.montecell.montecarlo.distribution.BlockSampler;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Mapping;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Program;
import io.montecell.montecarlo.graph.Subgraph;
import io.montecell.montecarlo.numeric.Block;
import io.montecell.montecarlo.random.Generator;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which cell an error comes from, and in what share of the trials. */
final class ErrorReport {
  private static final int MOST_BLOCKS = 128;

  /** Passes over a block that counting the errors may take, which is about a second. */
  private static final int BUDGET = 4_000_000;

  private static final Mapping FAILED = Mapping.jumping("ISERROR", x -> Double.isFinite(x) ? 0 : 1);

  private final CellSource source;

  /** Each formula under the number of the first node that it recorded. */
  private final NavigableMap<Integer, SheetFormula> byNode = new TreeMap<>();

  private final Map<Address, SheetFormula> byCell = new HashMap<>();

  /** For a cell that read one which is always an error, that one. */
  private final Map<Address, Address> inherited = new HashMap<>();

  ErrorReport(CellSource source) {
    this.source = source;
  }

  void record(SheetFormula formula, int firstNode, @Nullable Address errorRead) {
    byNode.put(firstNode, formula);
    byCell.put(formula.anchor(), formula);
    if (errorRead != null) {
      inherited.put(formula.anchor(), errorRead);
    }
  }

  /** For a cell that is an error whatever the draws. */
  String always(Address cell) {
    Address origin = cell;
    for (Address earlier; (earlier = inherited.get(origin)) != null; ) {
      origin = earlier;
    }
    SheetFormula formula = byCell.get(origin);
    return (formula == null ? source.name(origin) : CellRefusal.named(source, formula) + ",")
        + " gives an error in 100% of the trials";
  }

  /** For a node at which some trial of the outputs failed. */
  String explain(List<Node> outputs, Node node, String operation) {
    SheetFormula formula = Objects.requireNonNull(byNode.floorEntry(node.id())).getValue();
    Address errorRead = inherited.get(formula.anchor());
    String cause =
        operation.startsWith("INDEX(")
            ? "what it looks up is not there, or is an error"
            : operation;
    if (operation.isEmpty()) {
      cause =
          errorRead == null
              ? "a value is out of its range, or is text where a number is needed"
              : always(errorRead);
    }
    return "%s, gives an error in %s: %s"
        .formatted(CellRefusal.named(source, formula), share(outputs, node), cause);
  }

  /** Of the trials in which the node fails and an output does too, on draws of its own. */
  private static String share(List<Node> outputs, Node node) {
    List<Node> copies =
        new Subgraph(Stream.concat(Stream.of(node), outputs.stream()).toList())
            .copy(new Graph(), Subgraph::dimension);
    Node any =
        copies.stream().skip(1).map(output -> output.map(FAILED)).reduce(Node::max).orElseThrow();
    Program program = Program.of(List.of(copies.get(0).map(FAILED).min(any)));
    BlockSampler sampler = new BlockSampler(program, Generator.DEFAULT, 0);
    int blocks = Math.max(2, Math.min(MOST_BLOCKS, BUDGET / program.length()));
    double failures = 0;
    for (int block = 0; block < blocks; block++) {
      failures += Arrays.stream(sampler.next()[0], 0, Block.SIZE).sum();
    }
    int trials = blocks * Block.SIZE;
    return failures == 0
        ? "fewer than about 1 in " + trials + " trials"
        : (failures < trials ? "about " : "")
            + Numbers.rounded(100 * failures / trials, 2)
            + "% of the trials";
  }
}
