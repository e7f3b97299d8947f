package io.montecell.montecarlo.cells;

import io.montecell.montecarlo.distribution.Distribution;
import io.montecell.montecarlo.distribution.RandomInput;
import io.montecell.montecarlo.graph.DrawSource;
import io.montecell.montecarlo.graph.Graph;
import io.montecell.montecarlo.graph.Node;
import io.montecell.montecarlo.graph.Subgraph;
import java.util.ArrayList;
import java.util.List;

/** The joint distribution of some cells of a sheet. It is compiled once and copied for each use. */
public final class CellModel implements Distribution {
  private final List<Node> outputs;
  private final MergedNormals merged;
  private final Subgraph trial;
  private final List<RandomInput> inputs;
  private final List<Address> inputCells;
  private final int width;
  private final ErrorReport errors;
  private final List<String> cautions;

  CellModel(
      List<Node> outputs,
      List<RandomInput> inputs,
      List<Address> inputCells,
      int width,
      ErrorReport errors,
      List<String> cautions) {
    this.outputs = outputs;
    this.merged = new MergedNormals(outputs);
    this.trial = new Subgraph(merged.outputs());
    this.inputs = inputs;
    this.inputCells = inputCells;
    this.width = width;
    this.errors = errors;
    this.cautions = cautions;
  }

  /** How many operations one trial takes. */
  public int operations() {
    return trial.size();
  }

  /** The cells that make draws. */
  public List<Address> inputCells() {
    return inputCells;
  }

  @Override
  public int dimension() {
    return outputs.size();
  }

  @Override
  public int width() {
    return Math.max(1, width);
  }

  @Override
  public List<Node> draw(DrawSource source, int first) {
    return trial.copy(
        source,
        draw -> first + Subgraph.dimension(draw),
        (node, operation) -> explain(merged.original(node), operation));
  }

  private String explain(Node node, String operation) {
    return errors.explain(outputs, node, operation);
  }

  /** Each input keeps its own draws here, so no normals are merged. */
  @Override
  public Point point(Graph graph, List<RandomInput> found) {
    List<Node> wanted = new ArrayList<>(outputs);
    for (RandomInput input : inputs) {
      wanted.add(input.value());
      wanted.addAll(input.draws());
    }
    List<Node> copies = new Subgraph(wanted).copy(graph, Subgraph::dimension, this::explain);
    int at = outputs.size();
    for (RandomInput input : inputs) {
      int end = at + 1 + input.draws().size();
      found.add(new RandomInput(input.name(), copies.get(at), copies.subList(at + 1, end)));
      at = end;
    }
    return new Point(copies.subList(0, outputs.size()), graph.constant(1));
  }

  @Override
  public List<String> cautions() {
    return cautions;
  }
}
